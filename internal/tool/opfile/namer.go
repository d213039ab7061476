package opfile

import (
	"slices"
	"strconv"

	"github.com/dynconn/dynconn/internal/tool/ops"
)

// A namer turns operations on names into operations on vertices, and queues them for the machine.
//
// A vertex that is only declared stays dormant, with no place in the graph, until an add or a label
// names it. So a header costs no memory, whatever it declares.
type namer struct {
	queue *queue
	ids   table // name → vertex + 1, or removed
	next  int32 // the id of the next new vertex, or unsure

	declared   declarations
	numDormant int64

	log   []renaming // since the outermost pending checkpoint
	marks []int      // the length of log at each pending checkpoint

	tally Tally // without the edges, which the machine counts
}

// A renaming holds what undo puts back after a name has got or lost a vertex.
type renaming struct {
	name       name
	entry      int32
	numDormant int64
}

// removed is the entry of a declared name that is no vertex now. Without an entry it would be dormant.
const removed = -1

// What stands for a name that has no vertex in the graph.
const (
	unknown = -1
	dormant = -2
)

// unsure says that the graph may have a freed id to give out, and must be asked.
const unsure = -1

// declare makes the names 0..count-1 vertices, and counts the dormant ones.
func (n *namer) declare(count int64) {
	n.declared, n.numDormant = n.declared.withHeader(count), 0
	for _, r := range n.declared {
		n.numDormant += r.Count
	}
	for name, entry := range n.ids.all {
		if entry == removed && name.word == nil && name.number < count {
			n.ids.set(name, 0)
		} else if n.declared.has(name) {
			n.numDormant--
		}
	}
}

func (n *namer) translate(s *step) {
	o := ops.Op{Kind: s.kind}
	switch a, b := s.names[0], s.names[1]; s.kind {
	case ops.Add:
		o.U = n.wake(a)
		o.V = n.wake(b)
	case ops.Del:
		o.U, o.V = n.find(a), n.find(b)
	case ops.Conn, ops.Has, ops.Bridge:
		o.U, o.V = n.find(a), n.find(b)
		n.countUnknown(o)
		if o.U < 0 && !a.equal(b) {
			o.U, o.V = unknown, dormant
		}
	case ops.Size, ops.CutVertex:
		o.U = n.find(a)
		n.countUnknown(o)
	case ops.Label:
		o.U = n.find(a)
		if o.U == dormant {
			o.U = n.wake(a)
		}
		n.countUnknown(o)
	case ops.Count:
		m := n.queue.settle()
		m.print(strconv.FormatInt(int64(m.g.NumComponents())+n.numDormant, 10))
		return
	case ops.AddVertex:
		n.addVertex(a)
		return
	case ops.DelVertex:
		o.U = n.removeVertex(a)
		if o.U < 0 {
			return
		}
	case ops.Checkpoint:
		n.marks = append(n.marks, len(n.log))
	case ops.Undo:
		n.undo()
	}
	n.queue.push(o)
}

func (n *namer) countUnknown(query ops.Op) {
	if query.U == unknown || query.V == unknown {
		n.tally.UnknownQueries++
	}
}

// find returns the vertex of that name, or unknown, or dormant.
func (n *namer) find(name name) int32 {
	switch entry := n.ids.get(name); {
	case entry > 0:
		return entry - 1
	case entry != removed && n.declared.has(name):
		return dormant
	}
	return unknown
}

// wake returns the vertex of that name, which it first puts in the graph if need be.
func (n *namer) wake(name name) int32 {
	was := n.find(name)
	if was >= 0 {
		return was
	}
	p := place{index: undeclared}
	if was == dormant {
		p, _ = n.declared.placeOf(name)
	}
	n.queue.push(ops.Op{Kind: ops.AddVertex, U: p.index, V: p.offset})
	v := n.next
	if v != unsure {
		n.next++
	} else {
		m := n.queue.settle()
		v = int32(m.newest)
		if m.g.NumVertices() == m.g.VertexLimit() {
			n.next = int32(m.g.VertexLimit())
		}
	}
	n.rename(name, was, v+1)
	return v
}

func (n *namer) addVertex(name name) {
	if n.find(name) == unknown {
		n.wake(name)
	} else {
		n.tally.IgnoredAdds++
	}
}

// removeVertex takes the name from its vertex, and returns what find did.
func (n *namer) removeVertex(name name) int32 {
	was := n.find(name)
	switch {
	case was == unknown:
		n.tally.IgnoredDeletes++
	case n.declared.has(name):
		n.rename(name, was, removed)
	default:
		n.rename(name, was, 0)
	}
	if was >= 0 {
		n.next = unsure
	}
	return was
}

// rename gives a new entry to a name for which find returned was.
func (n *namer) rename(name name, was, entry int32) {
	if len(n.marks) > 0 {
		n.log = append(n.log, renaming{name.clone(), n.ids.get(name), n.numDormant})
	}
	n.ids.set(name, entry)
	if was == dormant {
		n.numDormant--
	}
}

func (n *namer) undo() {
	mark := n.marks[len(n.marks)-1]
	for _, r := range slices.Backward(n.log[mark:]) {
		n.ids.set(r.name, r.entry)
		n.numDormant, n.next = r.numDormant, unsure
	}
	n.log, n.marks = n.log[:mark], n.marks[:len(n.marks)-1]
}
