// Package snapshot carries what dynconn.Save, Load and Copy take from one graph to another. It writes, reads and
// checks the parts that docs/formats.md lists. It never changes a graph.
package snapshot

import (
	"slices"

	"github.com/dynconn/dynconn/internal/graph/reader"
	"github.com/dynconn/dynconn/internal/graph/stack"
)

// A Subject is a graph to be saved or filled, with the tables of its wrappers. Each table may be nil.
type Subject struct {
	Graph  reader.Graph
	Free   []int // of a graph to be saved, in the order of AddVertex
	Copies stack.Copies
	Labels *stack.Labels
	Times  *stack.Times
	Names  Column
	Values []Column
	// Listed is the number of the Values that the caller has asked for by name, and that a Load must fill.
	Listed int
}

// Contents say what a snapshot holds besides vertices and edges.
type Contents struct {
	Copies bool // whether some edge has parallel copies
	Labels bool
	Names  bool
	Values int // the number of Values
	Times  bool
	Clock  int64 // if there are times
}

// A State is a graph on its way into another. All of it is read before the other is touched.
type State struct {
	Contents
	Limit     int
	Free      []int    // in the order of AddVertex
	Edges     [][2]int // the smaller end first
	Extra     stack.Copies
	Expiries  []stack.Expiry
	Anchored  []uint64 // by id: the label that the vertex holds, or NoLabel
	NextLabel uint64   // NoLabel if there are no labels
	Installs  []func() // each puts the names or one Values in place
}

// state returns the state of g, without the edges and the columns.
func (g *Subject) state() *State {
	st := &State{Limit: g.Graph.VertexLimit(), Free: slices.Clone(g.Free), Extra: stack.Copies{}}
	st.Contents = Contents{Copies: len(g.Copies) > 0, Labels: g.Labels != nil, Names: g.Names != nil, Values: len(g.Values)}
	if g.Times != nil {
		st.Times, st.Clock = true, g.Times.Now()
	}
	if g.Labels != nil {
		st.NextLabel, st.Anchored = g.Labels.Next(), make([]uint64, st.Limit)
		for v := range g.Graph.Vertices() {
			st.Anchored[v] = g.Labels.AnchoredAt(v)
		}
	}
	return st
}

// A detail is what a snapshot holds of an edge besides its ends.
type detail struct {
	extra    int    // the number of copies beyond the first
	lifetime uint64 // how far the edge's time is ahead of the clock, or 0 if it has none
}

func (g *Subject) detailOf(c *Contents, u, v int) (d detail) {
	d.extra = g.Copies[reader.EdgeOf(u, v)]
	if !c.Times {
		return d
	}
	if until, ok := g.Times.Until(u, v); ok {
		d.lifetime = uint64(until - c.Clock)
	}
	return d
}

func (st *State) addEdge(u, v int, d detail) {
	st.Edges = append(st.Edges, [2]int{u, v})
	if d.extra > 0 {
		st.Extra[reader.EdgeOf(u, v)] = d.extra
	}
	if d.lifetime > 0 {
		st.Expiries = append(st.Expiries, stack.Expiry{U: u, V: v, Until: st.Clock + int64(d.lifetime)})
	}
}

// columns returns the column of the names, if there are any, and those of the first n Values.
func (g *Subject) columns(n int) []Column {
	if g.Names == nil {
		return g.Values[:n]
	}
	return append([]Column{g.Names}, g.Values[:n]...)
}

// mustHold fails if g would lose some of the contents, or lack something that it needs.
func (g *Subject) mustHold(c Contents) {
	switch {
	case c.Copies && g.Graph.Counter == nil:
		failf("the parallel edges would be lost: the graph to fill needs a Multigraph")
	case c.Labels && g.Labels == nil:
		failf("the labels would be lost: the graph to fill needs a Labeled")
	case c.Names && g.Names == nil:
		failf("the names would be lost: the graph to fill needs a Named")
	case c.Times && g.Times == nil:
		failf("the times of the edges would be lost: the graph to fill needs a Window")
	case !c.Names && g.Names != nil:
		failf("there are no names for the Named to fill")
	case c.Values > len(g.Values):
		failf("%d Values would be lost: attach the like to the graph to fill with NewValues, or leave them behind with SetTransient", c.Values-len(g.Values))
	case c.Values < g.Listed:
		failf("the snapshot has %d Values, and LoadWithValues was given %d", c.Values, g.Listed)
	}
}

// Take returns the state of from, if into can hold it.
func Take(from, into *Subject) (st *State, err error) {
	defer catch(&err)
	st = from.state()
	into.mustHold(st.Contents)
	for i, column := range into.columns(st.Values) {
		st.Installs = append(st.Installs, column.copyFrom(from.columns(st.Values)[i], slices.Collect(from.Graph.Vertices())))
	}
	st.Edges = make([][2]int, 0, from.Graph.NumEdges())
	for u, v := range from.Graph.Edges() {
		st.addEdge(u, v, from.detailOf(&st.Contents, u, v))
	}
	return st, nil
}
