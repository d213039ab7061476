package opfile

import (
	"slices"

	"github.com/dynconn/dynconn/internal/tool/formats"
	"github.com/dynconn/dynconn/internal/tool/ops"
	"github.com/dynconn/dynconn/internal/tool/textin"
)

// Load reads the operation file at path as a plain [ops.Sequence] whose Conn queries have the same
// answers as the file's. The file may also be an update sequence, which has no queries.
//
// Every name becomes a vertex that exists from the start. delv and undo become the edge updates that
// they stand for, and updates that change nothing are left out. So are the other queries, with a
// note. A plain file comes back as it is, unless it declares far more vertices than it could use.
func Load(path string, opts textin.Options) (ops.Sequence, error) {
	in, err := textin.Open(path, opts)
	if err != nil {
		return ops.Sequence{}, err
	}
	defer in.Close()
	return LoadInput(in)
}

// LoadInput is [Load] for an input of which nothing is read yet.
func LoadInput(in *textin.Input) (ops.Sequence, error) {
	l := &loader{ids: newTable(), present: make(map[[2]int32]struct{})}
	if err := l.read(in); err != nil {
		return ops.Sequence{}, err
	}
	if l.otherQueries > 0 {
		in.Notef(0, "only conn queries are replayed; others left out: %d", l.otherQueries)
	}
	return l.sequence(), nil
}

// read takes in an operation file, or an update sequence: "# n k", then "1 u v" and "0 u v".
func (l *loader) read(in *textin.Input) error {
	if !formats.IsUpdateSequence(in) {
		return read(in, l)
	}
	log, err := formats.ReadLog(in, formats.Options{Format: "updates"})
	if err != nil {
		return err
	}
	l.begin(log.Declared)
	for _, r := range log.Records {
		o := ops.Op{Kind: ops.Add, U: l.vertex(nameOf(log.Names[r.U])), V: l.vertex(nameOf(log.Names[r.V]))}
		if r.Remove {
			o.Kind = ops.Del
		}
		l.update(o)
	}
	return nil
}

// A loader numbers vertices in the order of their first use, and follows which edges are present.
type loader struct {
	ops          []ops.Op
	otherQueries int

	declared int
	ids      table
	numbers  []int32 // vertex → its name if the header declares it, else -1

	present   map[[2]int32]struct{}
	neighbors [][]int32 // vertex → its neighbors, and perhaps some that it no longer has
	log       []ops.Op  // the updates since the outermost pending checkpoint
	marks     []int     // the length of log at each pending checkpoint
}

func (l *loader) begin(declared int) { l.declared = declared }

func (l *loader) visit(s *step) error {
	switch kind, names := s.kind, &s.names; kind {
	case ops.Add, ops.Del:
		l.update(ops.Op{Kind: kind, U: l.vertex(names[0]), V: l.vertex(names[1])})
	case ops.Conn:
		l.ops = append(l.ops, ops.Op{Kind: kind, U: l.vertex(names[0]), V: l.vertex(names[1])})
	case ops.AddVertex:
		l.vertex(names[0])
	case ops.DelVertex:
		v := l.vertex(names[0])
		for _, w := range l.neighbors[v] {
			l.update(ops.Op{Kind: ops.Del, U: v, V: w})
		}
		l.neighbors[v] = nil
	case ops.Has, ops.Size, ops.Count, ops.Bridge, ops.CutVertex, ops.Label:
		l.otherQueries++
	case ops.Checkpoint:
		l.marks = append(l.marks, len(l.log))
	case ops.Undo:
		l.undo()
	}
	return nil
}

func (l *loader) vertex(name name) int32 {
	if id := l.ids.get(name); id >= 0 {
		return int32(id)
	}
	n := name.number
	if n >= int64(l.declared) {
		n = -1
	}
	l.numbers, l.neighbors = append(l.numbers, int32(n)), append(l.neighbors, nil)
	l.ids.set(name, len(l.numbers)-1)
	return int32(len(l.numbers) - 1)
}

// update appends an Add or a Del to the sequence, if it changes the graph.
func (l *loader) update(o ops.Op) {
	edge := [2]int32{min(o.U, o.V), max(o.U, o.V)}
	switch _, there := l.present[edge]; {
	case o.Kind == ops.Add && !there && o.U != o.V:
		l.present[edge] = struct{}{}
		l.neighbors[o.U] = append(l.neighbors[o.U], o.V)
		l.neighbors[o.V] = append(l.neighbors[o.V], o.U)
	case o.Kind == ops.Del && there:
		delete(l.present, edge)
	default:
		return
	}
	l.ops = append(l.ops, o)
	if len(l.marks) > 0 {
		l.log = append(l.log, o)
	}
}

var inverse = [...]ops.Kind{ops.Add: ops.Del, ops.Del: ops.Add}

func (l *loader) undo() {
	mark := l.marks[len(l.marks)-1]
	for _, o := range slices.Backward(l.log[mark:]) {
		l.update(ops.Op{Kind: inverse[o.Kind], U: o.U, V: o.V})
	}
	l.log, l.marks = l.log[:mark], l.marks[:len(l.marks)-1]
}

// sequence gives the declared vertices their own numbers back, since the layout of ids affects
// timings, and puts the others after them. But memory must follow the file's length and not its header.
func (l *loader) sequence() ops.Sequence {
	const alwaysAffordable = 1 << 12
	if l.declared > max(alwaysAffordable, 2*len(l.ops)) {
		return ops.Sequence{N: len(l.numbers), Ops: l.ops}
	}
	n := l.declared
	for v, own := range l.numbers {
		if own < 0 {
			l.numbers[v] = int32(n)
			n++
		}
	}
	for i, o := range l.ops {
		l.ops[i].U, l.ops[i].V = l.numbers[o.U], l.numbers[o.V]
	}
	return ops.Sequence{N: n, Ops: l.ops}
}
