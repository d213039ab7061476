package snapshot

import (
	"reflect"

	"github.com/dynconn/dynconn/internal/graph/stack"
)

// A Column is a part of a snapshot that has an item of the caller's type for each vertex. It is an [Items].
type Column interface {
	codeShape(s *stream)
	// codeItems and copyFrom take an item for each of the vertices, and return the function that puts them in
	// place. It is nil if the items were written.
	codeItems(s *stream, vertices []int) (install func())
	copyFrom(source Column, vertices []int) (install func())
}

// Items are the names of a graph, or the values of one Values.
type Items[T any] struct {
	What   string // what errors call them
	OrElse string // a further cure for a type without an encoding, to end that error
	Keys   bool   // whether each item must be read back as an equal one
	Get    func(v int) T
	// Prepare checks the items of the vertices, and returns the function that puts them in place once the graph is loaded.
	Prepare func(vertices []int, items []T) (install func(), err error)
}

func (c Items[T]) codeShape(s *stream) {
	shape, _ := c.coderOf(reflect.TypeFor[T]())
	saved := s.text(shape)
	if saved != shape {
		failf("the %s are saved as %.80q, and cannot be loaded as %q", c.What, saved, shape)
	}
}

func (c Items[T]) codeItems(s *stream, vertices []int) (install func()) {
	_, code := c.coderOf(reflect.TypeFor[T]())
	var item T
	value := reflect.ValueOf(&item).Elem()
	if s.isWriting() {
		for _, v := range vertices {
			item = c.Get(v)
			code(s, value)
		}
		return nil
	}

	var items []T // grows as it is read, so that a damaged snapshot cannot claim memory
	for range vertices {
		value.SetZero()
		code(s, value)
		items = append(items, item)
	}
	install, err := c.Prepare(vertices, items)
	if err != nil {
		s.damagedf("%v", err)
	}
	return install
}

func (c Items[T]) copyFrom(source Column, vertices []int) (install func()) {
	from, ok := source.(Items[T])
	if !ok {
		failf("the %s of the two graphs have different types", c.What)
	}
	install, _ = c.Prepare(vertices, stack.Map(vertices, from.Get)) // they have passed the same check in the source
	return install
}
