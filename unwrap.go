package dynconn

import (
	"iter"

	"github.com/dynconn/dynconn/internal/graph/misuse"
	"github.com/dynconn/dynconn/internal/graph/reader"
)

// This file has how the package looks at a Graph that it is given, which may be of the caller's own type.

type unwrapper interface{ Unwrap() Graph }

// unwrap returns the graph below g, or nil if g is the backend.
func unwrap(g Graph) Graph {
	switch w := g.(type) {
	case wrapper:
		return w.ownLayer().wrapped
	case unwrapper:
		return w.Unwrap()
	}
	return nil
}

// find returns the outermost of g and the graphs below it that is a T.
func find[T any](g Graph) (found T, ok bool) {
	for ; g != nil && !ok; g = unwrap(g) {
		found, ok = g.(T)
	}
	return found, ok
}

// layerOf returns the layer of the outermost wrapper in g, or nil.
func layerOf(g Graph) *layer {
	if w, ok := find[wrapper](g); ok {
		return w.ownLayer()
	}
	return nil
}

// backendOf returns the lowest graph that can be seen in g.
func backendOf(g Graph) Graph {
	for below := unwrap(g); below != nil; below = unwrap(g) {
		g = below
	}
	return g
}

// asWrapper returns g if it is one of our wrappers itself, so that no method of it can be overridden.
func asWrapper(g Graph) (w wrapper, ok bool) {
	w, ok = g.(wrapper)
	return w, ok && w == w.ownLayer().self
}

// readerOf returns a reader of g, with what the layers below g offer.
func readerOf(g Graph) (r reader.Graph) {
	if w, ok := g.(wrapper); ok {
		r = w.ownLayer().inner
	} else if below := unwrap(g); below != nil {
		r = readerOf(below)
	} else {
		r = reader.Of(g)
	}
	r.Queries = g
	if counter, ok := g.(reader.Counter); ok {
		r.Counter = counter
	}
	return r
}

// asOneUpdate runs several changes of g as one update of its wrappers, if it has any.
func asOneUpdate(call string, g Graph, changes func()) {
	if l := layerOf(g); l != nil {
		l.update(call, changes)
	} else {
		changes()
	}
}

// quietly is asOneUpdate in quiet mode.
func quietly(call string, g Graph, changes func()) {
	if l := layerOf(g); l != nil {
		l.updateIn(quiet, call, changes)
	} else {
		changes()
	}
}

func mustNotBeNil(call string, g Graph) {
	if g == nil {
		misuse.Panicf(call, "the graph is nil")
	}
}

// mustHave panics if v is not a vertex of g.
func mustHave(call string, g Graph, v int) {
	if !g.HasVertex(v) {
		misuse.UnknownVertex(call, v)
	}
}

// mustHaveAll panics unless the ends of the edges and the vertices are all in g.
func mustHaveAll(call string, g Graph, edges [][2]int, vertices []int) {
	limit := g.VertexLimit()
	gaps := g.NumVertices() < limit
	for _, e := range edges {
		if gaps || max(uint(e[0]), uint(e[1])) >= uint(limit) {
			mustHave(call, g, e[0])
			mustHave(call, g, e[1])
		}
	}
	for _, v := range vertices {
		mustHave(call, g, v)
	}
}

// A brokenGraph takes the place of what a broken wrapper wraps, so that the queries that it passes on panic too.
type brokenGraph struct{ stack *stack }

func (g brokenGraph) why(call string) string { return "dynconn: " + call + ": " + g.stack.broken }

func (g brokenGraph) AddEdge(_, _ int) Change     { panic(g.why("AddEdge")) }
func (g brokenGraph) RemoveEdge(_, _ int) Change  { panic(g.why("RemoveEdge")) }
func (g brokenGraph) Connected(_, _ int) bool     { panic(g.why("Connected")) }
func (g brokenGraph) AddVertex() int              { panic(g.why("AddVertex")) }
func (g brokenGraph) RemoveVertex(int)            { panic(g.why("RemoveVertex")) }
func (g brokenGraph) HasVertex(int) bool          { panic(g.why("HasVertex")) }
func (g brokenGraph) HasEdge(_, _ int) bool       { panic(g.why("HasEdge")) }
func (g brokenGraph) Degree(int) int              { panic(g.why("Degree")) }
func (g brokenGraph) Representative(int) int      { panic(g.why("Representative")) }
func (g brokenGraph) ComponentSize(int) int       { panic(g.why("ComponentSize")) }
func (g brokenGraph) VertexLimit() int            { panic(g.why("VertexLimit")) }
func (g brokenGraph) NumVertices() int            { panic(g.why("NumVertices")) }
func (g brokenGraph) NumEdges() int               { panic(g.why("NumEdges")) }
func (g brokenGraph) NumComponents() int          { panic(g.why("NumComponents")) }
func (g brokenGraph) Vertices() iter.Seq[int]     { panic(g.why("Vertices")) }
func (g brokenGraph) Edges() iter.Seq2[int, int]  { panic(g.why("Edges")) }
func (g brokenGraph) Neighbors(int) iter.Seq[int] { panic(g.why("Neighbors")) }
func (g brokenGraph) Component(int) iter.Seq[int] { panic(g.why("Component")) }
func (g brokenGraph) Components() iter.Seq[int]   { panic(g.why("Components")) }
