package snapshot

import (
	"io"
	"math"
	"slices"

	"github.com/dynconn/dynconn/internal/engine/storage"
	"github.com/dynconn/dynconn/internal/graph/search"
	"github.com/dynconn/dynconn/internal/graph/stack"
)

// This file has the parts of a snapshot, in their order. Every id and every edge takes at least a byte, and storage
// grows as they are read, so a damaged count cannot claim memory by itself.

// A snapshot with times has version 2. Any other is written as version 1, which older releases read too.
const plainVersion, timedVersion = 1, 2

// Write writes a snapshot of g.
func Write(w io.Writer, g *Subject) (err error) {
	defer catch(&err)
	g.state().code(&stream{to: w}, g)
	return nil
}

// Read reads a snapshot, if into can hold it.
func Read(r io.Reader, into *Subject) (st *State, err error) {
	defer catch(&err)
	st = &State{Extra: stack.Copies{}}
	st.code(&stream{from: r}, into)
	return st, nil
}

// Peek reads the start of a snapshot. The numbers of ids and edges mean nothing if it has Values.
func Peek(r io.Reader) (c Contents, ids, edges uint64, err error) {
	defer catch(&err)
	s := &stream{from: r}
	c.code(s)
	if c.Names {
		s.text("") // their shape
	}
	return c, s.number(0), s.number(0), nil
}

// code writes the state of g, or reads a state for g.
func (st *State) code(s *stream, g *Subject) {
	st.Contents.code(s)
	g.mustHold(st.Contents)
	columns := g.columns(st.Values)
	for _, column := range columns {
		column.codeShape(s)
	}
	st.Limit = s.below(storage.MaxVertices+1, st.Limit, "the number of ids")
	numEdges := s.below(storage.MaxEdges+1, g.Graph.NumEdges(), "the number of edges")
	if s.isWriting() {
		st.writeEdges(s, g, numEdges)
	} else {
		st.readEdges(s, numEdges)
	}
	vertices := st.codeFreeIDs(s)
	if st.Labels {
		st.codeLabels(s, vertices)
	}
	if st.Labels && !s.isWriting() && !st.hasOneLabelEach(vertices) {
		s.damagedf("its labels are not one for each component")
	}
	for _, column := range columns {
		st.Installs = append(st.Installs, column.codeItems(s, vertices))
	}
	s.end()
}

func (c *Contents) code(s *stream) {
	version := byte(plainVersion)
	if c.Times {
		version = timedVersion
	}
	version = s.begin(version)
	if version < plainVersion || version > timedVersion {
		failf("the snapshot has version %d, and this release reads up to %d", version, timedVersion)
	}
	c.Copies = s.flag(c.Copies)
	c.Labels = s.flag(c.Labels)
	c.Names = s.flag(c.Names)
	c.Values = s.below(math.MaxInt32, c.Values, "the number of Values")
	c.Times = version == timedVersion
	if c.Times {
		c.Clock = s.signed(c.Clock)
	}
}

// writeEdges writes for each id its greater neighbors, as the gaps between them. It reads them straight from the graph,
// so that Save needs no list of all edges.
func (st *State) writeEdges(s *stream, g *Subject, numEdges int) {
	var neighbors []int
	listed := 0
	for u := range st.Limit {
		neighbors = neighbors[:0]
		if g.Graph.HasVertex(u) {
			neighbors = g.Graph.AppendNeighbors(neighbors, u)
		}
		greater := slices.DeleteFunc(neighbors, func(v int) bool { return v < u })
		slices.Sort(greater)
		s.number(uint64(len(greater)))
		last := u
		for _, v := range greater {
			s.number(uint64(v - last - 1))
			st.codeDetail(s, g.detailOf(&st.Contents, u, v))
			last = v
			listed++
		}
	}
	if listed != numEdges {
		failf("Neighbors shows %d edges, and NumEdges %d: a type that overrides one must override both", listed, numEdges)
	}
}

func (st *State) readEdges(s *stream, numEdges int) {
	for u := range st.Limit {
		v := u
		for range s.below(numEdges-len(st.Edges)+1, 0, "a number of neighbors") {
			v += 1 + s.below(st.Limit-v-1, 0, "the gap to a neighbor")
			n := len(st.Edges)
			if n == cap(st.Edges) { // grow eightfold, since the many copies that append makes would show in the time
				st.Edges = slices.Grow(st.Edges, min(numEdges-n, 7*min(n, numEdges/7)+64))
			}
			st.addEdge(u, v, st.codeDetail(s, detail{}))
		}
	}
	if len(st.Edges) != numEdges {
		s.damagedf("it has %d edges, and claims %d", len(st.Edges), numEdges)
	}
}

func (c *Contents) codeDetail(s *stream, d detail) detail {
	if c.Copies {
		d.extra = s.below(math.MaxInt/2, d.extra, "a number of copies")
	}
	if c.Times {
		d.lifetime = s.number(d.lifetime)
	}
	if c.Clock+int64(d.lifetime) < c.Clock {
		s.damagedf("the time of an edge has over 64 bits")
	}
	return d
}

// codeFreeIDs transfers the free ids, and returns the others in increasing order.
func (st *State) codeFreeIDs(s *stream) (vertices []int) {
	st.Free = padded(st.Free, s.below(st.Limit+1, len(st.Free), "the number of free ids"))
	isFree := make([]bool, st.Limit)
	for i := range st.Free {
		v := s.below(st.Limit, st.Free[i], "a free id")
		if isFree[v] {
			s.damagedf("the id %d is free twice", v)
		}
		st.Free[i], isFree[v] = v, true
	}
	hasFreeEnd := func(e [2]int) bool { return isFree[e[0]] || isFree[e[1]] }
	if len(st.Free) > 0 && slices.ContainsFunc(st.Edges, hasFreeEnd) {
		s.damagedf("a free id has an edge")
	}
	vertices = make([]int, 0, st.Limit-len(st.Free))
	for v, free := range isFree {
		if !free {
			vertices = append(vertices, v)
		}
	}
	return vertices
}

func (st *State) codeLabels(s *stream, vertices []int) {
	st.NextLabel = s.number(st.NextLabel)
	if st.NextLabel == stack.NoLabel || st.NextLabel > math.MaxInt64 {
		s.damagedf("the next label is %d", st.NextLabel)
	}
	st.Anchored = padded(st.Anchored, st.Limit)
	for _, v := range vertices {
		st.Anchored[v] = s.number(st.Anchored[v])
		if st.Anchored[v] >= st.NextLabel {
			s.damagedf("the label %d was never given out", st.Anchored[v])
		}
	}
}

// hasOneLabelEach reports whether each component has one anchor, and a label of its own.
func (st *State) hasOneLabelEach(vertices []int) bool {
	// The root of a set is its anchor, if it has one.
	sets := search.NewSets(st.Limit)
	for _, e := range st.Edges {
		u, v := sets.Find(int32(e[0])), sets.Find(int32(e[1]))
		if st.Anchored[u] == stack.NoLabel {
			sets[u] = v
		} else {
			sets[v] = u
		}
	}
	labels := slices.DeleteFunc(slices.Clone(st.Anchored), func(label uint64) bool { return label == stack.NoLabel })
	slices.Sort(labels)
	isOutOfPlace := func(v int) bool { return (int(sets[v]) == v) != (st.Anchored[v] != stack.NoLabel) }
	return !slices.ContainsFunc(vertices, isOutOfPlace) && len(slices.Compact(labels)) == len(labels)
}

// padded adds zeros to a list up to the given length, to make room for what is read.
func padded[T any](list []T, length int) []T { return append(list, make([]T, length-len(list))...) }
