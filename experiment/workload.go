package experiment

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"fmt"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/internal/tool/formats"
	"github.com/dynconn/dynconn/internal/tool/opfile"
	"github.com/dynconn/dynconn/internal/tool/ops"
	"github.com/dynconn/dynconn/internal/tool/textin"
	"github.com/dynconn/dynconn/internal/tool/workload"
)

// An Update adds the edge {U, V}, or removes it.
type Update struct {
	U, V   int
	Remove bool
}

// apply makes the update on g.
func (u Update) apply(g dynconn.Connectivity) dynconn.Change {
	if u.Remove {
		return g.RemoveEdge(u.U, u.V)
	}
	return g.AddEdge(u.U, u.V)
}

// op returns u as a line of an operation file has it.
func (u Update) op() ops.Op {
	if u.Remove {
		return ops.New(ops.Del, u.U, u.V)
	}
	return ops.New(ops.Add, u.U, u.V)
}

// checkUpdates refuses an update that a graph of n vertices cannot take. For the message, the updates come from the
// workload or caller of the given name, after so many earlier ones.
func checkUpdates(what, name string, n, earlier int, updates ...Update) error {
	for i, u := range updates {
		if min(u.U, u.V) < 0 || max(u.U, u.V) >= n {
			return fmt.Errorf("%s %s: update %d: edge {%d, %d} is not within 0..%d", what, name, earlier+i+1, u.U, u.V, n-1)
		}
	}
	return nil
}

// A Workload is an oblivious caller: it fixes the updates of each trial in advance, on a graph that starts as
// N isolated vertices.
type Workload struct {
	Name string
	N    int
	// Updates returns the updates of one trial. It must depend on nothing but seed, which it may
	// ignore, and be safe to call concurrently. The result is only read. The seed is unrelated to that
	// of the structure under test.
	Updates func(seed uint64) []Update
	// Notes are lines for the user, on how [ReadWorkload] took a graph file.
	Notes string
}

// NewWorkload returns a built-in workload on about 2^scale vertices, 3 ≤ scale ≤ 24, drawn anew for
// each trial. The names are those of "dynconn gen", such as "churn", "drain", "lattice" and "ring", and
// those that are built against kkm, which are "tower", "trunks", "mesh", "sieve", "ballast" and "chains".
func NewWorkload(name string, scale int) (Workload, error) {
	_, unknown := workload.Lookup(name)
	if err := cmp.Or(unknown, workload.CheckScale(scale)); err != nil {
		return Workload{}, err
	}
	return builtIn(name, scale), nil
}

// builtIn is NewWorkload for a name and a scale that are known to be good.
func builtIn(name string, scale int) Workload {
	family, _ := workload.Lookup(name)
	draw := func(seed uint64) []Update { return updatesOf(family.Generate(scale, seed)) }
	return Workload{Name: family.Name, N: family.Generate(scale, 0).N, Updates: draw}
}

// ReadWorkload returns the workload of a file, under its base name. The path "-" is standard input. The
// encoding, such as "shift_jis", is for text without a byte-order mark; "" detects the usual ones.
//
// An operation file gives the same updates for every trial. Queries are left out: a trial judges all pairs
// at once. Any other file is read as a graph, whose edges fail and are repaired as in "dynconn gen outage",
// in an order drawn anew for each trial.
func ReadWorkload(path, encoding string) (Workload, error) {
	var notes strings.Builder
	in, err := textin.Open(path, textin.Options{Encoding: encoding, Notes: &notes})
	if err != nil {
		return Workload{}, err
	}
	defer in.Close()
	name := filepath.Base(path)
	if checkName("workload", name) != nil { // such as one that starts with a space
		name = strconv.Quote(name)
	}
	if formats.IsUpdateSequence(in) || holdsOperations(in) {
		sequence, err := opfile.LoadInput(in)
		if err != nil {
			return Workload{}, err
		}
		updates := updatesOf(sequence)
		return Workload{Name: name, N: sequence.N, Updates: func(uint64) []Update { return updates }}, nil
	}
	g, err := formats.Read(in, formats.Options{})
	if err != nil {
		return Workload{}, fmt.Errorf(`%w (read as a graph file; "dynconn gen outage" takes flags that describe one)`, err)
	}
	n, edges := len(g.Names), g.Edges
	in.Notef(0, "read as a graph of %d vertices and %d edges, which fail at random and are repaired", n, len(edges))
	outage := func(seed uint64) []Update { return updatesOf(workload.Outage(n, edges, seed)) }
	return Workload{Name: name, N: n, Updates: outage, Notes: notes.String()}, nil
}

// holdsOperations reports whether at least half of the first lines of in are operations. So a slip in an
// operation file is reported, and does not turn it into a graph.
func holdsOperations(in *textin.Input) bool {
	var splitter ops.Splitter
	var lines, operations int64
	begun := false
	for line := range bytes.FieldsFuncSeq(in.Head(), func(r rune) bool { return r == '\n' || r == '\r' }) {
		words, err := splitter.Split(line)
		lines += oneIf(err != nil)
		if len(words) > 0 {
			_, isHeader, _ := ops.ParseHeader(words)
			_, err = ops.Parse(words)
			lines += oneIf(begun || !isHeader)
			operations += oneIf(err == nil)
			begun = true
		}
	}
	return 2*operations >= lines
}

func updatesOf(sequence ops.Sequence) []Update {
	updates := make([]Update, 0, len(sequence.Ops))
	for _, op := range sequence.Ops {
		if op.Kind != ops.Conn {
			updates = append(updates, Update{int(op.U), int(op.V), op.Kind == ops.Del})
		}
	}
	return updates
}

// enter checks w, and makes it the workload of c. Its digest is a hash of one draw, which tells it from other
// workloads of the same name.
func (w Workload) enter(c *cell) error {
	if w.Updates == nil {
		return fmt.Errorf("workload %s: Updates is nil", w.Name)
	}
	updates := w.Updates(0)
	if len(updates) == 0 {
		return fmt.Errorf("workload %s has no updates", w.Name)
	}
	var data []byte
	for _, u := range updates {
		data = append(data, byte(u.op().Kind))
		data = binary.LittleEndian.AppendUint64(data, uint64(u.U)<<32|uint64(u.V))
	}
	c.workload, c.Workload, c.N, c.Digest = w, storedName(w.Name), w.N, digestOf(data)
	return checkUpdates("workload", w.Name, w.N, 0, updates...)
}
