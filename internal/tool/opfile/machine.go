package opfile

import (
	"bufio"
	"strconv"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/internal/tool/ops"
)

// A machine applies operations on numbered vertices to the graph, and prints the answers.
//
// In a query or a Del, a vertex may be unknown or dormant. A Conn with such a vertex has U = V only if
// the names are the same. An AddVertex has in U and V the place of the dormant vertex that it wakes.
type machine struct {
	g      *dynconn.Undoable
	base   dynconn.Graph // what g wraps
	newest int           // the vertex that was added last

	labels      *dynconn.Labeled  // nil until one is asked for
	journal     []ops.Op          // until then, the pending checkpoints and the updates under them
	firstLabels map[place]uint64  // of the vertices that woke under a checkpoint
	shownAs     map[uint64]uint64 // their later labels → their first

	out                         *bufio.Writer // an error stays with it, and comes back from Flush
	changes                     bool          // whether to print them
	ignoredAdds, ignoredDeletes int
}

func (m *machine) setBase(g dynconn.Graph) { m.base, m.g = g, dynconn.NewUndoable(g) }

func (m *machine) run(batch []ops.Op) {
	for _, o := range batch {
		u, v := o.Ends()
		there := u >= 0 && v >= 0
		switch o.Kind {
		case ops.Add:
			m.changed(m.update(o), &m.ignoredAdds)
		case ops.Del:
			change := dynconn.Ignored
			if there {
				change = m.update(o)
			}
			m.changed(change, &m.ignoredDeletes)
		case ops.Conn:
			m.print(strconv.FormatBool(u == v || there && m.g.Connected(u, v)))
		case ops.Has:
			m.print(strconv.FormatBool(there && m.g.HasEdge(u, v)))
		case ops.Bridge:
			m.print(strconv.FormatBool(there && dynconn.IsBridge(m.g, u, v)))
		case ops.CutVertex:
			m.print(strconv.FormatBool(there && dynconn.IsCutVertex(m.g, u)))
		case ops.Size:
			m.print(strconv.Itoa(m.size(u)))
		case ops.Label:
			var label uint64
			if there {
				label = m.label(u)
			}
			m.print(strconv.FormatUint(label, 10))
		default:
			m.update(o)
		}
	}
}

// update applies an operation that is no query. For one on an edge it returns the change.
func (m *machine) update(o ops.Op) dynconn.Change {
	if m.labels == nil && (len(m.journal) > 0 || o.Kind == ops.Checkpoint) {
		m.note(o)
	}
	switch o.Kind {
	case ops.Add:
		return m.g.AddEdge(o.Ends())
	case ops.Del:
		return m.g.RemoveEdge(o.Ends())
	case ops.AddVertex:
		m.newest = m.g.AddVertex()
		if m.labels != nil && o.U != undeclared {
			m.keepLabel(place{o.U, o.V}, m.newest)
		}
	case ops.DelVertex:
		m.g.RemoveVertex(int(o.U))
	case ops.Checkpoint:
		m.g.Checkpoint()
	case ops.Undo:
		m.g.Undo()
	}
	return dynconn.Updated
}

func (m *machine) size(v int) int {
	switch v {
	case unknown:
		return 0
	case dormant:
		return 1
	}
	return m.g.ComponentSize(v)
}

func (m *machine) changed(c dynconn.Change, ignored *int) {
	if c == dynconn.Ignored {
		*ignored++
	}
	if m.changes {
		m.print(c.String())
	}
}

func (m *machine) print(line string) {
	_, _ = m.out.WriteString(line)
	_ = m.out.WriteByte('\n')
}
