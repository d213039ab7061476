package snapshot

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/dynconn/dynconn/internal/engine/storage"
	"github.com/dynconn/dynconn/internal/graph/stack"
)

// This file has the parts of a snapshot, in their order. Every id and every edge takes at least a byte, and storage
// grows as they are read, so a damaged count cannot claim memory by itself.

// Write writes a snapshot of s, which has the given free ids.
func Write(w io.Writer, s *Subject, free []int) error {
	c := s.contents()
	columns := s.columns(c.Values)
	out := NewWriter(w, c)
	for _, column := range columns {
		shape, err := column.shape()
		if err != nil {
			return err
		}
		out.String(shape)
	}
	s.writeEdges(out, c)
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
		column.write(out, s.Graph.Vertices())
	}
	return out.Close()
}

// Read reads a snapshot, if into can hold it.
func Read(r io.Reader, into *Subject) (*State, error) {
	in := NewReader(r)
	s := &State{Contents: in.Contents(), Extra: stack.Copies{}}
	if err := cmp.Or(in.Err(), into.canHold(s.Contents)); err != nil {
		return nil, err
	}
	columns := into.columns(s.Values)
	for _, column := range columns {
		shape, err := column.shape()
		if err != nil {
			return nil, err
		}
		saved := string(in.Bytes())
		if saved != shape {
			in.fail(fmt.Errorf("the %s are saved as %.80q, and cannot be loaded as %q", column.what(), saved, shape))
		}
	}
	s.readEdges(in)
	vertices := s.readFree(in)
	if s.Labels {
		s.readLabels(in, vertices)
	}
	for _, column := range columns {
		s.Installs = append(s.Installs, column.read(in, vertices))
	}
	return s, in.Close()
}

// writeEdges writes for each id its greater neighbors, as the gaps between them, and perhaps the extra
// copies and the lifetime of each edge.
func (s *Subject) writeEdges(out *Writer, c Contents) {
	g := &s.Graph
	limit := g.VertexLimit()
	out.Int(limit)
	out.Int(g.NumEdges())
	var neighbors []int
	for u := 0; u < limit && out.err == nil; u++ {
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
			if c.Copies {
				out.Int(s.extra(u, v))
			}
			if c.Times {
				out.Uint(s.lifetime(u, v))
			}
		}
	}
}

func (s *State) readEdges(in *Reader) {
	s.Limit = in.Int("the number of ids", storage.MaxVertices+1)
	total := in.Int("the number of edges", storage.MaxEdges+1)
	for u := 0; u < s.Limit && in.Err() == nil; u++ {
		v := u
		for left := in.Int("a number of neighbors", total-len(s.Edges)+1); left > 0 && in.Err() == nil; left-- {
			v += 1 + in.Int("the gap to a neighbor", s.Limit-v-1)
			extra, lifetime := 0, uint64(0)
			if s.Copies {
				extra = in.Int("a number of copies", math.MaxInt/2)
			}
			if s.Times {
				lifetime = in.Uint()
			}
			if s.Clock+int64(lifetime) < s.Clock {
				in.damagedf("the time of an edge has over 64 bits")
			}
			n := len(s.Edges)
			if n == cap(s.Edges) { // grow eightfold, since the many copies that append makes would show in the time
				s.Edges = slices.Grow(s.Edges, min(total-n, 7*min(n, total/7)+64))
			}
			s.addEdge(u, v, extra, lifetime)
		}
	}
	if len(s.Edges) != total {
		in.damagedf("it has %d edges, and claims %d", len(s.Edges), total)
	}
}

// readFree reads the free ids, and returns the others in increasing order.
func (s *State) readFree(in *Reader) (vertices []int) {
	count := in.Int("the number of free ids", s.Limit+1)
	if in.Err() != nil {
		s.Limit = 0 // no bytes have backed it up
		return nil
	}
	isFree := make([]bool, s.Limit)
	for ; count > 0 && in.Err() == nil; count-- {
		v := in.Int("a free id", s.Limit)
		if isFree[v] {
			in.damagedf("the id %d is free twice", v)
		}
		isFree[v] = true
		s.Free = append(s.Free, v)
	}
	hasFreeEnd := func(e [2]int) bool { return isFree[e[0]] || isFree[e[1]] }
	if len(s.Free) > 0 && in.Err() == nil && slices.ContainsFunc(s.Edges, hasFreeEnd) {
		in.damagedf("a free id has an edge")
	}
	vertices = make([]int, 0, s.Limit-len(s.Free))
	for v, free := range isFree {
		if !free {
			vertices = append(vertices, v)
		}
	}
	return vertices
}

func (s *State) readLabels(in *Reader, vertices []int) {
	s.NextLabel, s.Anchored = in.Uint(), make([]uint64, s.Limit)
	if s.NextLabel == stack.NoLabel || s.NextLabel > math.MaxInt64 {
		in.damagedf("the next label is %d", s.NextLabel)
	}
	for _, v := range vertices {
		s.Anchored[v] = in.Uint()
		if s.Anchored[v] >= s.NextLabel {
			in.damagedf("the label %d was never given out", s.Anchored[v])
			return
		}
	}
}
