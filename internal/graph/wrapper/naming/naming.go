// Package naming keeps the names of vertices for dynconn.Named, also through an undo and a snapshot.
package naming

import (
	"errors"
	"fmt"
	"slices"

	"github.com/dynconn/dynconn/internal/engine/storage"
	"github.com/dynconn/dynconn/internal/graph/reader"
	"github.com/dynconn/dynconn/internal/graph/snapshot"
	"github.com/dynconn/dynconn/internal/graph/snapshot/wire"
	"github.com/dynconn/dynconn/internal/graph/wrapper/journal"
	"github.com/dynconn/dynconn/internal/graph/wrapper/pile"
)

// A Table has a name for each vertex.
type Table[K comparable] struct {
	storage.KeyTable[K]
	removed pile.Pile[K] // the name of each vertex whose removal is in the log, in the log's order
}

// New returns an empty table with room for the vertices of g.
func New[K comparable](g reader.Queries) Table[K] {
	return Table[K]{KeyTable: storage.NewKeyTable[K](g.VertexLimit(), g.NumVertices())}
}

// EqualsItself reports whether a name can be found again, as a NaN cannot.
func EqualsItself[K comparable](name K) bool {
	same := name
	return same == name
}

// Map returns f of each item, or nil if there are none.
func Map[A, B any](items []A, f func(A) B) []B {
	mapped := slices.Grow([]B(nil), len(items))
	for _, item := range items {
		mapped = append(mapped, f(item))
	}
	return mapped
}

// Remember keeps the name of v, whose removal is about to be logged.
func (t *Table[K]) Remember(v int) { t.removed.Push(t.Key(v)) }

// TakeBack follows the undoing of a vertex's addition or removal.
func (t *Table[K]) TakeBack(e journal.Entry) {
	if e.Kind == journal.VertexAdded {
		t.Delete(int(e.V))
	} else {
		t.Insert(int(e.V), t.removed.Pop())
	}
}

// Forget lets go of the removed names, since no checkpoint is left to restore them.
func (t *Table[K]) Forget() { t.removed.Release() }

// Column implements snapshot.Names.
func (t *Table[K]) Column() (snapshot.Column, error) {
	codec, err := wire.NewCodec[K](true)
	write := func(out *wire.Writer, v int) { codec.Write(out, t.Key(v)) }
	read := func(in *wire.Reader, vertices []int) func() {
		loaded := storage.NewKeyTable[K](0, len(vertices))
		for _, v := range vertices {
			name := codec.Read(in)
			if !EqualsItself(name) || loaded.Find(name) != storage.NoID {
				in.Damagedf("the name %.80v is repeated, or does not equal itself", fmt.Sprint(name))
			}
			if in.Err() != nil {
				break
			}
			loaded.Insert(v, name)
		}
		return func() { t.KeyTable = loaded }
	}
	return snapshot.Column{What: "names", Shape: codec.Shape, Write: write, Read: read}, err
}

// CopyFrom implements snapshot.Names.
func (t *Table[K]) CopyFrom(g reader.Queries, names snapshot.Names) (install func(), err error) {
	source, ok := names.(*Table[K])
	if !ok {
		return nil, errors.New("the names of the two graphs have different types")
	}
	copied := New[K](g)
	for v := range g.Vertices() {
		copied.Insert(v, source.Key(v))
	}
	return func() { t.KeyTable = copied.KeyTable }, nil
}
