package naming

import (
	"slices"

	"github.com/dynconn/dynconn/internal/graph/reader"
	"github.com/dynconn/dynconn/internal/graph/wrapper/journal"
)

// Moved returns the names that have left or joined the component of a name, which may be unknown.
func (t *Table[K]) Moved(p *journal.Past, name K, dir journal.Direction) []K {
	now := t.Find(name)
	if ids, ok := p.MovedSimply(now, dir); ok {
		return Map(ids, t.Key)
	}
	past := t.atCheckpoint(p.Log)
	nameInFrom, idInTo := past.name, t.Find
	if dir == journal.Joining {
		nameInFrom, idInTo = t.Key, past.find
	}

	var ids []int
	p.Compare(past.find(name), now, dir, func(from, to journal.Region) {
		// An id that kept its name moved just when the name did. For the others, follow the name.
		ids = slices.DeleteFunc(from.Without(to), past.renamed)
		for v := range past.names {
			if from.Has(v) && !to.Has(idInTo(nameInFrom(v))) {
				ids = append(ids, v)
			}
		}
	})
	slices.Sort(ids)
	return Map(ids, nameInFrom)
}

// pastNames is the naming at a checkpoint, held as its difference from the present one.
type pastNames[K comparable] struct {
	present *Table[K]
	names   map[int]K // for each id added or removed since: the name it had, the zero K if it was free
	ids     map[K]int // the inverse of names, without the ids that were free
}

// atCheckpoint returns the naming as it was at the last checkpoint.
func (t *Table[K]) atCheckpoint(log *journal.Log) pastNames[K] {
	past := pastNames[K]{present: t}
	removed := t.removed.Len()
	for e := range log.Backward() {
		if !e.IsOfVertex() {
			continue
		}
		if past.names == nil {
			past.names, past.ids = map[int]K{}, map[K]int{}
		}
		var name K
		v := int(e.V)
		if e.Kind == journal.VertexAdded {
			delete(past.ids, past.name(v))
		} else {
			removed--
			name = *t.removed.At(removed)
			past.ids[name] = v
		}
		past.names[v] = name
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
	if name, ok := p.names[v]; ok {
		return name
	}
	return p.present.Key(v)
}

// find returns the id that the name had, or NoVertex.
func (p pastNames[K]) find(name K) int {
	if v, ok := p.ids[name]; ok {
		return v
	}
	v := p.present.Find(name)
	if !p.renamed(v) {
		return v
	}
	return reader.NoVertex
}
