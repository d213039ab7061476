package dynconn

import (
	"errors"
	"fmt"
	"reflect"
	"slices"
	"sync"

	"github.com/dynconn/dynconn/internal/engine/view"
	"github.com/dynconn/dynconn/internal/graph/reader"
)

// This file finds the graphs of ours that an opaque type holds, so that a call can refuse what it would get wrong.

// hidingDepth is how many pointers and structs deep the search goes. The limit also ends a cycle.
const hidingDepth = 12

// appendHidden appends the record of each graph of ours that v holds.
func appendHidden(records []*view.Record, v reflect.Value, depth int) []*view.Record {
	if v.Kind() == reflect.Interface {
		v = v.Elem()
	}
	if v.Kind() == reflect.Pointer && !v.IsNil() {
		// Package reflect gives no value out of an unexported field, but it does make a new pointer to the same place.
		switch g := reflect.NewAt(v.Type().Elem(), v.UnsafePointer()).Interface().(type) {
		case wrapper:
			return append(append(records, g.ownLayer().inner.Record), g.ownLayer().inner.Hidden...)
		case view.Owner:
			return append(records, view.Of(g))
		}
		v = v.Elem()
	}
	if v.Kind() == reflect.Struct && depth > 0 {
		fields, ok := graphFieldsByType.Load(v.Type())
		if !ok {
			fields = graphFields(v.Type(), 2)
			graphFieldsByType.Store(v.Type(), fields)
		}
		for _, i := range fields.([]int) {
			records = appendHidden(records, v.Field(i), depth-1)
		}
	}
	return records
}

var graphFieldsByType sync.Map

// graphFields returns the indexes of the fields of a struct that hold a graph. If it has none, it returns those that
// hold a struct with such a field, up to depth structs down. Other fields are never read: they may be the caller's
// own state, behind the caller's own lock.
func graphFields(t reflect.Type, depth int) []int {
	if t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	if t.Kind() != reflect.Struct {
		return nil
	}
	var near, far []int
	for i := range t.NumField() {
		field := t.Field(i).Type
		if field.Implements(reflect.TypeFor[Connectivity]()) {
			near = append(near, i)
		} else if depth > 0 && graphFields(field, depth-1) != nil {
			far = append(far, i)
		}
	}
	if near != nil {
		return near
	}
	return far
}

// tablesOn returns the tables of the wrappers that are in use on a backend.
func tablesOn(record *view.Record) tables {
	if top := registryOf(record).top.ifInUse(); top != nil {
		return top.pipe.tables
	}
	return tables{}
}

func countsCopies(record *view.Record) bool { return tablesOn(record).copies != nil }
func hasCopies(record *view.Record) bool    { return len(tablesOn(record).copies) > 0 }
func hasNames(record *view.Record) bool     { return tablesOn(record).names != nil }

// hiddenCopies counts the copies of an opaque type that hides a Multigraph. It can while no edge has two.
type hiddenCopies struct {
	graph  Graph
	hidden []*view.Record
}

func (h hiddenCopies) Multiplicity(u, v int) int {
	switch {
	case !h.graph.HasEdge(u, v):
		return 0
	case slices.ContainsFunc(h.hidden, hasCopies):
		panic("dynconn: " + h.refusal().Error())
	}
	return 1
}

func (h hiddenCopies) refusal() error {
	return fmt.Errorf("a %T hides parallel edges: give it the method Unwrap, or Multiplicity", h.graph)
}

// hiddenTables returns an error if an opaque type in g hides labels, names or values. A snapshot and an undo need
// those, and the methods of Graph do not show them.
func hiddenTables(g *reader.Graph) error {
	for _, record := range g.Hidden {
		t := tablesOn(record)
		if t.labels != nil || t.names != nil || len(registryOf(record).values) > 0 {
			return errors.New("a type of the caller's hides the labels, names or Values below it: give it the method Unwrap")
		}
	}
	return nil
}

// coveredByOthers returns an error if the stack whose outermost wrapper is top, which may be nil, lies under an opaque
// type with wrappers around it that keep something for a snapshot.
func coveredByOthers(g *reader.Graph, top *layer) error {
	for _, record := range append([]*view.Record{g.Record}, g.Hidden...) {
		cover := registryOf(record).cover.ifInUse()
		if cover == nil || cover == top || slices.Contains(g.Hidden, cover.inner.Record) {
			continue
		}
		if cover.pipe.keepsMoreThan(tables{}) || cover.pipe.log.NumCheckpoints() > 0 {
			return errors.New("the graph has a wrapper around it: pass the outermost one, or the Graph of a Named")
		}
	}
	return nil
}
