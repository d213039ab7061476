package snapshot

import (
	"fmt"
	"iter"
	"reflect"

	"github.com/dynconn/dynconn/internal/graph/stack"
)

// A Column is a part of a snapshot that has an item of the caller's type for each vertex. It is an [Items].
type Column interface {
	// shape describes the encoding of the items, or returns an error if they have none.
	shape() (string, error)
	what() string
	write(out *Writer, vertices iter.Seq[int])
	// read and copyFrom take an item for each of the vertices, and return the function that puts them in place.
	read(in *Reader, vertices []int) (install func())
	copyFrom(source Column, vertices []int) (install func(), err error)
}

// Items are the names of a graph, or the values of one Values.
type Items[T any] struct {
	What string // for errors
	Keys bool   // whether each item must be read back as an equal one
	Get  func(v int) T
	// Prepare checks the items of the vertices, and returns the function that puts them in place once the graph is loaded.
	Prepare func(vertices []int, items []T) (install func(), err error)
}

func (c Items[T]) what() string { return c.What }

func (c Items[T]) coder() (coder, error) { return coderOf(reflect.TypeFor[T](), c.Keys) }

func (c Items[T]) shape() (string, error) {
	coder, err := c.coder()
	if err != nil {
		return "", fmt.Errorf("%s: %w", c.What, err)
	}
	return coder.shape, nil
}

func (c Items[T]) write(out *Writer, vertices iter.Seq[int]) {
	coder, _ := c.coder() // shape has reported any error
	var item T
	value := reflect.ValueOf(&item).Elem()
	for v := range vertices {
		item = c.Get(v)
		coder.write(out, value)
	}
}

func (c Items[T]) read(in *Reader, vertices []int) (install func()) {
	coder, _ := c.coder()
	var items []T // grows as it is read, so that a damaged snapshot cannot claim memory
	for len(items) < len(vertices) && in.Err() == nil {
		items = append(items, *new(T))
		coder.read(in, reflect.ValueOf(&items[len(items)-1]).Elem())
	}
	install, err := c.Prepare(vertices, items)
	if err != nil {
		in.damagedf("%v", err)
	}
	return install
}

func (c Items[T]) copyFrom(source Column, vertices []int) (install func(), err error) {
	from, ok := source.(Items[T])
	if !ok {
		return nil, fmt.Errorf("the %s of the two graphs have different types", c.What)
	}
	return c.Prepare(vertices, stack.Map(vertices, from.Get))
}
