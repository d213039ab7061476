// Package snapshot takes what dynconn.Save, Load and Copy carry from one graph to another: it writes and reads
// its parts, which docs/services.md lists, and checks them. It never changes a graph.
package snapshot

import (
	"errors"
	"slices"

	"github.com/dynconn/dynconn/internal/graph/reader"
	"github.com/dynconn/dynconn/internal/graph/snapshot/wire"
	"github.com/dynconn/dynconn/internal/graph/wrapper/copies"
	"github.com/dynconn/dynconn/internal/graph/wrapper/labels"
)

// Kept is what the wrappers of a graph keep for a snapshot. Each field may be nil.
type Kept struct {
	Copies copies.Table
	Labels *labels.Table
	Names  Names
}

// Exceeds reports whether k, which is kept by a wrapper around that of inner, adds anything to a snapshot.
func (k Kept) Exceeds(inner Kept) bool {
	return len(k.Copies) > len(inner.Copies) || k.Labels != inner.Labels || k.Names != inner.Names
}

// Names are the names of the vertices, of any type.
type Names interface {
	Column() (Column, error)
	// CopyFrom prepares to take the names of g, and returns what puts them in place.
	CopyFrom(g reader.Queries, names Names) (install func(), err error)
}

// A Column is a part of a snapshot that has an item of the caller's type for each vertex.
type Column struct {
	What  string // for errors
	Shape string // of the type's encoding
	Write func(out *wire.Writer, v int)
	// Read reads the items of the vertices, and returns what puts them in place once the graph is loaded.
	Read func(in *wire.Reader, vertices []int) (install func())
}

// ColumnOf returns the column of the values that get and set reach, or an error if T has no encoding.
func ColumnOf[T any](get func(v int) T, set func(v int, value T)) (Column, error) {
	codec, err := wire.NewCodec[T](false)
	write := func(out *wire.Writer, v int) { codec.Write(out, get(v)) }
	read := func(in *wire.Reader, vertices []int) func() {
		var items []T
		for len(items) < len(vertices) && in.Err() == nil {
			items = append(items, codec.Read(in))
		}
		return func() {
			for i, v := range vertices {
				set(v, items[i])
			}
		}
	}
	return Column{Shape: codec.Shape, Write: write, Read: read}, err
}

// A Subject is a graph to be saved or filled.
type Subject struct {
	Graph reader.Graph
	Kept
	Values []Column
}

// Contents returns what a snapshot of s would hold.
func (s *Subject) Contents() wire.Contents {
	return wire.Contents{Copies: s.hasCopies(), Labels: s.Labels != nil, Names: s.Names != nil, Values: len(s.Values)}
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

// extra returns the number of copies of an edge beyond the first.
func (s *Subject) extra(u, v int) int {
	if s.Copies != nil {
		return s.Copies.Extra(u, v)
	}
	return s.Graph.Copies(u, v) - 1
}

// canHold returns an error if s would lose some of the contents, or lack its names.
func (s *Subject) canHold(c wire.Contents) error {
	switch {
	case c.Copies && s.Graph.Counter == nil:
		return errors.New("the parallel edges would be lost: the graph to fill needs a Multigraph")
	case c.Labels && s.Labels == nil:
		return errors.New("the labels would be lost: the graph to fill needs a Labeled")
	case c.Names && s.Names == nil:
		return errors.New("the names would be lost: the graph to fill must be the Graph of a Named")
	case !c.Names && s.Names != nil:
		return errors.New("there are no names for the Named to fill")
	}
	return nil
}

// A State is a graph on its way into another. All of it is read before the other is touched.
type State struct {
	Limit     int
	Free      []int    // in the order of AddVertex
	Edges     [][2]int // the smaller end first
	Copies    copies.Table
	Anchored  []uint64 // by id: the label that the vertex holds, or labels.None; nil without labels
	NextLabel uint64
	Installs  []func() // each puts the names or one Values in place
}

// Take returns the state of from, which has the given free ids, if it suits into.
func Take(from *Subject, free []int, into *Subject) (*State, error) {
	g, c := &from.Graph, from.Contents()
	if err := into.canHold(c); err != nil {
		return nil, err
	}
	s := &State{Limit: g.VertexLimit(), Free: free, Edges: make([][2]int, 0, g.NumEdges()), Copies: copies.Table{}}
	if c.Names {
		install, err := into.Names.CopyFrom(g, from.Names)
		if err != nil {
			return nil, err
		}
		s.Installs = append(s.Installs, install)
	}
	for u, v := range g.Edges() {
		s.Edges = append(s.Edges, [2]int{u, v})
		if c.Copies && from.extra(u, v) > 0 {
			s.Copies[[2]int{u, v}] = from.extra(u, v)
		}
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
	if s.Anchored == nil {
		return nil
	}
	damaged := errors.New("the snapshot is damaged: its labels are not one for each component")
	var all []uint64
	hasAnchor := make([]bool, s.Limit) // by representative
	for v, label := range s.Anchored {
		if label == labels.None {
			continue
		}
		r := g.Representative(v)
		if hasAnchor[r] {
			return damaged
		}
		hasAnchor[r] = true
		all = append(all, label)
	}
	slices.Sort(all)
	if len(all) != g.NumComponents() || len(slices.Compact(all)) != len(all) {
		return damaged
	}
	return nil
}
