package stack

import (
	"fmt"
	"slices"

	"github.com/dynconn/dynconn/internal/engine/storage"
	"github.com/dynconn/dynconn/internal/graph/reader"
)

// Names has a name for each vertex.
type Names[K comparable] struct {
	storage.KeyTable[K]
	removed pile[K] // the name of each vertex whose removal is in the log, in the log's order
}

// EqualsItself reports whether a name can be found again, as a NaN cannot.
func EqualsItself[K comparable](name K) bool {
	same := name
	return same == name
}

// Prepare returns a function that gives the vertices the names, in place of all that the table has. It is an error
// if the names are not distinct.
func (t *Names[K]) Prepare(vertices []int, names []K) (install func(), err error) {
	table := storage.NewKeyTable[K](0, len(vertices))
	for i, name := range names {
		if !EqualsItself(name) || table.Find(name) != storage.NoID {
			return nil, fmt.Errorf("the name %.80s is repeated, or does not equal itself", fmt.Sprintf("%#v", name))
		}
		table.Insert(vertices[i], name)
	}
	return func() { t.KeyTable = table }, nil
}

// Remove takes the name from a vertex that has been removed. If the log is recording, the name is kept for Return.
func (t *Names[K]) Remove(v int, log *Log) {
	if log.Recording() {
		t.removed.push(t.Key(v))
	}
	t.Delete(v)
}

// Return gives its name back to a vertex whose removal has been undone.
func (t *Names[K]) Return(v int) { t.Insert(v, t.removed.pop()) }

// Forget lets go of the removed names, once no checkpoint is left to restore them.
func (t *Names[K]) Forget() { t.removed.release() }

// Moved is [Log.Moved] by name, which may be unknown. A name that was removed and added again is the same vertex,
// whatever its id.
func (t *Names[K]) Moved(log *Log, g *reader.Graph, name K, dir Direction) []K {
	past := t.atCheckpoint(log)
	nameBefore, idAfter := past.name, t.Find
	if dir == Joining {
		nameBefore, idAfter = t.Key, past.find
	}
	from, to := log.compare(g, past.find(name), t.Find(name), dir)

	// An id that kept its name moved just if the name did. For the other ids, follow the name.
	ids := slices.DeleteFunc(from.without(to), past.renamed)
	for v := range past.names {
		if from.has(v) && !to.has(idAfter(nameBefore(v))) {
			ids = append(ids, v)
		}
	}
	slices.Sort(ids)
	return Map(ids, nameBefore)
}

// Map returns f of each item, or nil if there are none.
func Map[A, B any](items []A, f func(A) B) []B {
	mapped := slices.Grow([]B(nil), len(items))
	for _, item := range items {
		mapped = append(mapped, f(item))
	}
	return mapped
}

// pastNames is the naming at a checkpoint, held as its difference from the present one.
type pastNames[K comparable] struct {
	present *Names[K]
	names   map[int]K // for each id added or removed since: the name that it had, or the zero K if it was free
	ids     map[K]int // the inverse of names, without the ids that were free
}

// atCheckpoint returns the naming as it was at the last checkpoint.
func (t *Names[K]) atCheckpoint(log *Log) pastNames[K] {
	past := pastNames[K]{t, map[int]K{}, map[K]int{}}
	removed := t.removed.len
	for e := range log.backward {
		v := int(e.V)
		switch e.Kind {
		case VertexAdded:
			delete(past.ids, past.name(v))
			past.names[v] = *new(K)
		case VertexRemoved:
			removed--
			past.names[v] = *t.removed.at(removed)
			past.ids[past.names[v]] = v
		}
	}
	return past
}

// renamed reports whether the id v was given out or freed since the checkpoint.
func (p pastNames[K]) renamed(v int) bool {
	_, ok := p.names[v]
	return ok
}

// name returns the name that the vertex v had.
func (p pastNames[K]) name(v int) K {
	if p.renamed(v) {
		return p.names[v]
	}
	return p.present.Key(v)
}

// find returns the id that the name had, or NoVertex.
func (p pastNames[K]) find(name K) int {
	if v, ok := p.ids[name]; ok {
		return v
	}
	v := p.present.Find(name)
	if p.renamed(v) {
		return reader.NoVertex
	}
	return v
}
