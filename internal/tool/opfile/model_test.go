package opfile

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/internal/tool/formats"
	"github.com/dynconn/dynconn/internal/tool/ops"
	"github.com/dynconn/dynconn/internal/tool/textin"
	"github.com/dynconn/dynconn/internal/tool/workload"
	"github.com/dynconn/dynconn/oracle"
)

// A model is the operation format's meaning, as plainly as it can be put.
type model struct {
	vertices map[string]bool
	copies   map[[2]string]int // in both directions
	lineages map[string]*lineage
	parallel bool
	saved    *model
}

func (m *model) component(v string) map[string]bool {
	found := map[string]bool{v: true}
	for before := 0; before < len(found); {
		before = len(found)
		for e := range m.copies {
			if found[e[0]] {
				found[e[1]] = true
			}
		}
	}
	return found
}

func (m *model) clone() *model {
	return &model{maps.Clone(m.vertices), maps.Clone(m.copies), m.lineages, m.parallel, m.saved}
}

func (m *model) count() (count int) {
	seen := map[string]bool{}
	for w := range m.vertices {
		if !seen[w] {
			count++
			maps.Copy(seen, m.component(w))
		}
	}
	return count
}

func (m *model) setCopies(u, v string, n int) {
	for _, e := range [][2]string{{u, v}, {v, u}} {
		m.copies[e] = n
		if n <= 0 {
			delete(m.copies, e)
		}
	}
}

func (m *model) update(kind ops.Kind, u, v string) {
	switch copies := m.copies[[2]string{u, v}]; kind {
	case ops.Add:
		m.vertices[u], m.vertices[v] = true, true
		m.relabel()
		if u != v && (m.parallel || copies == 0) {
			m.setCopies(u, v, copies+1)
		}
	case ops.Del:
		m.setCopies(u, v, copies-1)
	case ops.AddVertex:
		m.vertices[u] = true
	case ops.DelVertex:
		delete(m.vertices, u)
		for w := range m.vertices {
			m.setCopies(u, w, 0)
		}
	case ops.Checkpoint:
		m.saved = m.clone()
	case ops.Undo:
		*m = *m.saved
	}
	m.relabel()
}

// apply returns the answer to a query, or nil.
func (m *model) apply(kind ops.Kind, u, v string) any {
	splitBy := func(kind ops.Kind) bool {
		after := m.clone()
		after.update(kind, u, v)
		return after.count() > m.count()
	}
	switch kind {
	case ops.Conn:
		return m.component(u)[v]
	case ops.Has:
		return m.copies[[2]string{u, v}] > 0
	case ops.Count:
		return m.count()
	case ops.Bridge:
		return splitBy(ops.Del)
	case ops.CutVertex:
		return splitBy(ops.DelVertex)
	case ops.Size, ops.Label:
		if !m.vertices[u] {
			return 0
		} else if kind == ops.Label {
			return m.lineages[u]
		}
		return len(m.component(u))
	}
	m.update(kind, u, v)
	return nil
}

// randomFile returns an operation file, its answers, and the answers to conn alone.
func randomFile(seed uint64, parallel bool) (text string, all []any, conn []string) {
	rng := rand.New(rand.NewPCG(seed, 0))
	names := []string{"0", "1", "2", "3", "4", "02", "x", "4000000000"}
	m := &model{vertices: map[string]bool{}, copies: map[[2]string]int{}, parallel: parallel}
	declared := rng.IntN(7)
	for v := range declared {
		m.vertices[strconv.Itoa(v)] = true
	}
	m.relabel()
	kinds := []ops.Kind{ops.Add, ops.Add, ops.Add, ops.Label, ops.Label, ops.Label, ops.Undo}
	for kind := range ops.Label + 1 {
		kinds = append(kinds, kind)
	}
	lines := []string{fmt.Sprint(declared, 0)}
	for i := range 120 {
		kind := kinds[rng.IntN(len(kinds))]
		if i == 0 && rng.IntN(2) == 0 { // so that vertices wake, and labels start, under one
			kind = ops.Checkpoint
		}
		if kind == ops.Undo && m.saved == nil {
			continue
		}
		ends := []string{names[rng.IntN(len(names))], names[rng.IntN(len(names))]}
		lines = append(lines, kind.String()+" "+strings.Join(ends[:kind.Arity()], " "))
		if answer := m.apply(kind, ends[0], ends[1]); answer != nil {
			all = append(all, answer)
			if kind == ops.Conn {
				conn = append(conn, fmt.Sprint(answer))
			}
		}
	}
	return strings.Join(lines, "\n"), all, conn
}

// randomRun returns a file, the options to run it with, and its answers.
func randomRun(seed uint64) (text string, opts Options, want []any) {
	opts.Parallel = seed%2 == 1
	text, want, _ = randomFile(seed, opts.Parallel)
	if seed%8 > 1 { // beside a graph, declared vertices are dormant
		opts.Start = &formats.Graph{Names: []string{"gone"}}
		text = strings.Replace(text, "\n", "\ndelv gone\n", 1)
	}
	return text, opts, want
}

func TestRunAgreesWithTheModel(t *testing.T) {
	for seed := range uint64(100) {
		text, opts, want := randomRun(seed)
		got := mustAnswer(t, text, opts)
		checkLabels(t, want, strings.Fields(got))
		require.Equal(t, fmt.Sprintln(want...), got+"\n", "seed %d", seed)
	}
}

func load(text string) (s ops.Sequence, notes string, err error) {
	var noted strings.Builder
	s, err = Load("-", textin.Options{Stdin: strings.NewReader(text), Notes: &noted})
	return s, noted.String(), err
}

// replayPlain returns the answers to s, and fails the test if an update is ignored.
func replayPlain(t *testing.T, s ops.Sequence) (conn []string) {
	t.Helper()
	g := oracle.New(s.N)
	for _, o := range s.Ops {
		switch o.Kind {
		case ops.Add:
			require.NotEqual(t, dynconn.Ignored, g.AddEdge(o.Ends()))
		case ops.Del:
			require.NotEqual(t, dynconn.Ignored, g.RemoveEdge(o.Ends()))
		default:
			require.Equal(t, ops.Conn, o.Kind)
			conn = append(conn, strconv.FormatBool(g.Connected(o.Ends())))
		}
	}
	return conn
}

func TestLoadAgreesWithTheModel(t *testing.T) {
	for seed := range uint64(50) {
		text, all, conn := randomFile(seed, false)
		s, notes, err := load(text)
		require.NoError(t, err)
		require.Equal(t, conn, replayPlain(t, s), "seed %d", seed)
		require.Contains(t, notes, fmt.Sprintf("left out: %d\n", len(all)-len(conn)))
	}
}

func TestLoadKeepsAPlainFile(t *testing.T) {
	for _, f := range workload.Families() {
		want := f.Generate(6, 1)
		var text strings.Builder
		require.NoError(t, want.Write(&text))
		got, notes, err := load(text.String())
		require.NoError(t, err)
		assert.Equal(t, want, got, f.Name)
		assert.Empty(t, notes)
	}
}

func TestLoadIgnoresAHugeDeclaration(t *testing.T) {
	s, _, err := load("2000000000 1\nadd 1999999999 5\n")
	require.NoError(t, err)
	assert.Equal(t, ops.Sequence{N: 2, Ops: []ops.Op{ops.New(ops.Add, 0, 1)}}, s)
}

// FuzzRunAndLoad holds the two readers to the same errors and the same answers, on any bytes.
func FuzzRunAndLoad(f *testing.F) {
	sample, err := os.ReadFile("testdata/sample.ops")
	require.NoError(f, err)
	f.Add(string(sample))
	f.Add("9 3\na 1 2\ncheckpoint\ndelv 1\nq 1 2\nundo\n?;1;2\nundo")
	f.Add("\"add\",\"a b\",c\r\nconn,c,a b\r\n")
	f.Add("\ufeffADD\tNew York\t16000000\r?\t16000000\tNew York # why\r")
	f.Add("2000000000 2\ndelv 7\nq 7 1999999999\n")
	f.Fuzz(func(t *testing.T, text string) {
		got, _, runErr := answers(text, Options{})
		s, notes, loadErr := load(text)
		require.Equal(t, runErr == nil, loadErr == nil, "Run: %v; Load: %v", runErr, loadErr)
		if runErr == nil && !strings.Contains(notes, "left out") {
			require.Equal(t, got, strings.Join(replayPlain(t, s), " "))
		}
	})
}
