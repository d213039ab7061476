package snapshot

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/dynconn/dynconn/internal/engine/storage"
	"github.com/dynconn/dynconn/internal/graph/snapshot/wire"
	"github.com/dynconn/dynconn/internal/graph/wrapper/copies"
	"github.com/dynconn/dynconn/internal/graph/wrapper/labels"
)

// Every id and every edge takes at least a byte, and storage grows as they are read, so no count can claim
// memory by itself.

// columns returns the columns of the names, if there are any, and of the values.
func (s *Subject) columns() ([]Column, error) {
	if s.Names == nil {
		return s.Values, nil
	}
	names, err := s.Names.Column()
	if err != nil {
		return nil, fmt.Errorf("names: %w", err)
	}
	return append([]Column{names}, s.Values...), nil
}

// Write writes a snapshot of s, which has the given free ids.
func Write(w io.Writer, s *Subject, free []int) error {
	columns, err := s.columns()
	if err != nil {
		return err
	}
	out, c := wire.NewWriter(w), s.Contents()
	out.Contents(c)
	for _, column := range columns {
		out.String(column.Shape)
	}
	s.writeEdges(out, c.Copies)
	out.Int(len(free))
	for _, v := range free {
		out.Int(v)
	}
	if c.Labels {
		out.Uint(s.Labels.Next())
		for v := range s.Graph.Vertices() {
			out.Uint(s.Labels.AnchoredAt(v))
		}
	}
	for _, column := range columns {
		for v := range s.Graph.Vertices() {
			column.Write(out, v)
		}
	}
	return out.Close()
}

// Read reads a snapshot, if it suits into.
func Read(r io.Reader, into *Subject) (*State, error) {
	in := wire.NewReader(r)
	c := in.Contents()
	if err := cmp.Or(in.Err(), into.canHold(c)); err != nil {
		return nil, err
	}
	if c.Values != len(into.Values) {
		return nil, fmt.Errorf("the snapshot has %d Values, and LoadWithValues was given %d", c.Values, len(into.Values))
	}
	columns, err := into.columns()
	if err != nil {
		return nil, err
	}
	for _, column := range columns {
		shape := string(in.Bytes())
		if shape != column.Shape {
			in.Fail(fmt.Errorf("the %s are saved as %.80q, and cannot be loaded as %q", column.What, shape, column.Shape))
		}
	}

	s := &State{}
	s.readEdges(in, c.Copies)
	vertices := s.readFree(in)
	if c.Labels {
		s.readLabels(in, vertices)
	}
	for _, column := range columns {
		s.Installs = append(s.Installs, column.Read(in, vertices))
	}
	return s, in.Close()
}

// writeEdges writes for each id its greater neighbors, as the gaps between them, and perhaps the extra
// copies of each edge.
func (s *Subject) writeEdges(out *wire.Writer, withCopies bool) {
	g := &s.Graph
	limit := g.VertexLimit()
	out.Int(limit)
	out.Int(g.NumEdges())
	var neighbors []int
	for u := 0; u < limit && out.Err() == nil; u++ {
		neighbors = neighbors[:0]
		if g.HasVertex(u) {
			neighbors = g.SortedNeighbors(neighbors, u)
		}
		lesser, _ := slices.BinarySearch(neighbors, u)
		out.Int(len(neighbors) - lesser)
		last := u
		for _, v := range neighbors[lesser:] {
			out.Int(v - last - 1)
			last = v
			if withCopies {
				out.Int(s.extra(u, v))
			}
		}
	}
}

func (s *State) readEdges(in *wire.Reader, withCopies bool) {
	s.Limit = in.Int("the number of ids", storage.MaxVertices+1)
	total := in.Int("the number of edges", storage.MaxEdges+1)
	s.Copies = copies.Table{}
	for u := 0; u < s.Limit && in.Err() == nil; u++ {
		v := u
		for left := in.Int("a number of neighbors", total-len(s.Edges)+1); left > 0 && in.Err() == nil; left-- {
			v += 1 + in.Int("the gap to a neighbor", s.Limit-v-1)
			if n := len(s.Edges); n == cap(s.Edges) {
				s.Edges = slices.Grow(s.Edges, min(total-n, 7*min(n, total/7)+64)) // append's many copies would show
			}
			s.Edges = append(s.Edges, [2]int{u, v})
			if !withCopies {
				continue
			}
			extra := in.Int("a number of copies", math.MaxInt/2)
			if extra > 0 {
				s.Copies[[2]int{u, v}] = extra
			}
		}
	}
	if len(s.Edges) != total {
		in.Damagedf("it has %d edges, and claims %d", len(s.Edges), total)
	}
}

// readFree reads the free ids, and returns the others in increasing order.
func (s *State) readFree(in *wire.Reader) (vertices []int) {
	count := in.Int("the number of free ids", s.Limit+1)
	if in.Err() != nil {
		s.Limit = 0 // it is only claimed
		return nil
	}
	isFree := make([]bool, s.Limit)
	for ; count > 0 && in.Err() == nil; count-- {
		v := in.Int("a free id", s.Limit)
		if isFree[v] {
			in.Damagedf("the id %d is free twice", v)
		}
		isFree[v] = true
		s.Free = append(s.Free, v)
	}
	hasFreeEnd := func(e [2]int) bool { return isFree[e[0]] || isFree[e[1]] }
	if len(s.Free) > 0 && in.Err() == nil && slices.ContainsFunc(s.Edges, hasFreeEnd) {
		in.Damagedf("a free id has an edge")
	}
	vertices = make([]int, 0, s.Limit-len(s.Free))
	for v, free := range isFree {
		if !free {
			vertices = append(vertices, v)
		}
	}
	return vertices
}

func (s *State) readLabels(in *wire.Reader, vertices []int) {
	s.NextLabel, s.Anchored = in.Uint(), make([]uint64, s.Limit)
	if s.NextLabel == labels.None || s.NextLabel > math.MaxInt64 {
		in.Damagedf("the next label is %d", s.NextLabel)
	}
	for _, v := range vertices {
		s.Anchored[v] = in.Uint()
		if s.Anchored[v] >= s.NextLabel {
			in.Damagedf("the label %d was never given out", s.Anchored[v])
			return
		}
	}
}
