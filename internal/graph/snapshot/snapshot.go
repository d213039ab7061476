// Package snapshot carries what dynconn.Save, Load and Copy take from one graph to another. It writes, reads and
// checks the parts that docs/formats.md lists. It never changes a graph.
package snapshot

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/dynconn/dynconn/internal/graph/reader"
	"github.com/dynconn/dynconn/internal/graph/stack"
)

// A Subject is a graph to be saved or filled, with the tables of its wrappers. Each table may be nil.
type Subject struct {
	Graph  reader.Graph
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

func (s *Subject) contents() Contents {
	c := Contents{Copies: s.hasCopies(), Labels: s.Labels != nil, Names: s.Names != nil, Values: len(s.Values)}
	if s.Times != nil {
		c.Times, c.Clock = true, s.Times.Now()
	}
	return c
}

func (s *Subject) hasCopies() bool {
	if s.Copies != nil || s.Graph.Counter == nil {
		return len(s.Copies) > 0
	}
	for u, v := range s.Graph.Edges() { // a type from elsewhere counts them
		if s.extra(u, v) > 0 {
			return true
		}
	}
	return false
}

// extra returns the number of copies of an edge beyond the first. u is the smaller end.
func (s *Subject) extra(u, v int) int {
	if s.Copies != nil {
		return s.Copies[[2]int{u, v}]
	}
	return s.Graph.Copies(u, v) - 1
}

// lifetime returns how far the time of an edge is ahead of the clock, or 0 if the edge has no time.
func (s *Subject) lifetime(u, v int) uint64 {
	until, ok := s.Times.Until(u, v)
	if !ok {
		return 0
	}
	return uint64(until - s.Times.Now())
}

// columns returns the column of the names, if there are any, and those of the first n Values.
func (s *Subject) columns(n int) []Column {
	if s.Names == nil {
		return s.Values[:n]
	}
	return append([]Column{s.Names}, s.Values[:n]...)
}

// canHold returns an error if s would lose some of the contents, or lack something that it needs.
func (s *Subject) canHold(c Contents) error {
	switch {
	case c.Copies && s.Graph.Counter == nil:
		return errors.New("the parallel edges would be lost: the graph to fill needs a Multigraph")
	case c.Labels && s.Labels == nil:
		return errors.New("the labels would be lost: the graph to fill needs a Labeled")
	case c.Names && s.Names == nil:
		return errors.New("the names would be lost: the graph to fill needs a Named")
	case c.Times && s.Times == nil:
		return errors.New("the times of the edges would be lost: the graph to fill needs a Window")
	case !c.Names && s.Names != nil:
		return errors.New("there are no names for the Named to fill")
	case c.Values > len(s.Values):
		return fmt.Errorf("%d Values would be lost: attach the like to the graph to fill with NewValues, or leave them behind with SetTransient", c.Values-len(s.Values))
	case c.Values < s.Listed:
		return fmt.Errorf("the snapshot has %d Values, and LoadWithValues was given %d", c.Values, s.Listed)
	}
	return nil
}

// A State is a graph on its way into another. All of it is read before the other is touched.
type State struct {
	Contents
	Limit     int
	Free      []int    // in the order of AddVertex
	Edges     [][2]int // the smaller end first
	Extra     stack.Copies
	Expiries  []stack.Expiry
	Anchored  []uint64 // by id: the label that the vertex holds, or NoLabel; nil without labels
	NextLabel uint64
	Installs  []func() // each puts the names or one Values in place
}

// addEdge adds an edge, its extra copies, and its time unless the lifetime is 0.
func (s *State) addEdge(u, v, extra int, lifetime uint64) {
	s.Edges = append(s.Edges, [2]int{u, v})
	if extra > 0 {
		s.Extra[[2]int{u, v}] = extra
	}
	if lifetime > 0 {
		s.Expiries = append(s.Expiries, stack.Expiry{U: u, V: v, Until: s.Clock + int64(lifetime)})
	}
}

// Take returns the state of from, which has the given free ids, if into can hold it.
func Take(from *Subject, free []int, into *Subject) (*State, error) {
	g, c := &from.Graph, from.contents()
	if err := into.canHold(c); err != nil {
		return nil, err
	}
	s := &State{Contents: c, Limit: g.VertexLimit(), Free: free, Edges: make([][2]int, 0, g.NumEdges()), Extra: stack.Copies{}}
	for i, column := range into.columns(c.Values) {
		install, err := column.copyFrom(from.columns(c.Values)[i], slices.Collect(g.Vertices()))
		if err != nil {
			return nil, err
		}
		s.Installs = append(s.Installs, install)
	}
	for u, v := range g.Edges() {
		extra, lifetime := 0, uint64(0)
		if c.Copies {
			extra = from.extra(u, v)
		}
		if c.Times {
			lifetime = from.lifetime(u, v)
		}
		s.addEdge(u, v, extra, lifetime)
	}
	if c.Labels {
		s.NextLabel, s.Anchored = from.Labels.Next(), make([]uint64, s.Limit)
		for v := range g.Vertices() {
			s.Anchored[v] = from.Labels.AnchoredAt(v)
		}
	}
	return s, nil
}

// CheckLabels takes a graph with the vertices and edges of s. If there are labels, it returns an error unless each
// component has one anchor and a label of its own.
func (s *State) CheckLabels(g reader.Queries) error {
	var (
		labels     []uint64
		components []int
	)
	for v, label := range s.Anchored {
		if label != stack.NoLabel {
			labels = append(labels, label)
			components = append(components, g.Representative(v))
		}
	}
	if s.Labels && (len(labels) != g.NumComponents() || hasRepeats(labels) || hasRepeats(components)) {
		return errors.New("the snapshot is damaged: its labels are not one for each component")
	}
	return nil
}

// hasRepeats reports whether two of the items are equal. It overwrites the list.
func hasRepeats[T cmp.Ordered](items []T) bool {
	slices.Sort(items)
	return len(slices.Compact(items)) < len(items)
}
