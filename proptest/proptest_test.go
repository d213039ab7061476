package proptest_test

import (
	"errors"
	"fmt"
	"os"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/oracle"
	"github.com/dynconn/dynconn/proptest"
)

// small returns options for quick, repeatable runs, followed by more.
func small(more ...proptest.Option) []proptest.Option {
	return append([]proptest.Option{
		proptest.WithSeed(1), proptest.WithRuns(35), proptest.WithVertices(48), proptest.WithSteps(300),
	}, more...)
}

func failureOf(t *testing.T, err error) *proptest.Failure {
	t.Helper()
	var f *proptest.Failure
	require.ErrorAs(t, err, &f)
	return f
}

// operations returns the lines of a failure's file that are neither header nor comment.
func operations(f *proptest.Failure) []string {
	lines := strings.Split(strings.TrimSpace(f.Operations), "\n")[1:]
	return slices.DeleteFunc(lines, func(line string) bool { return strings.HasPrefix(line, "#") })
}

func TestSoundStructuresPass(t *testing.T) {
	proptest.Test(t, oracle.New, small()...)
	proptest.Test(t, withFault(noFault), small()...)
	proptest.Test(t, newFullGraph, small(proptest.WithVertices(16))...)
	proptest.TestInsertOnly(t, newFullGraph, small(proptest.WithVertices(16), proptest.WithSteps(60))...)
	proptest.TestInsertOnly(t, newLabels, small()...)
	proptest.TestDeleteOnly(t, forestOf(noFault), small()...)
}

func TestSmallestLimits(t *testing.T) {
	for vertices := 1; vertices <= 3; vertices++ {
		for _, steps := range []int{1, 2, 20} {
			opts := small(proptest.WithVertices(vertices), proptest.WithSteps(steps))
			proptest.Test(t, newFullGraph, opts...)
			proptest.TestInsertOnly(t, newLabels, opts...)
			proptest.TestDeleteOnly(t, forestOf(noFault), opts...)
		}
	}
}

func TestBrokenConnectivityIsCaughtAndShrunk(t *testing.T) {
	for name, c := range map[string]struct {
		fault fault
		kind  proptest.Kind
		most  int // operations
	}{
		"no replacement":      {noReplacement, proptest.WrongDisconnected, 5},
		"short search":        {shortSearch, proptest.WrongDisconnected, 35},
		"stale non-tree edge": {staleNonTree, proptest.WrongConnected, 6},
		"one-way removal":     {oneWayRemoval, proptest.WrongAnswer, 4},
		"accepts loops":       {acceptsLoops, proptest.WrongAnswer, 1},
		"lazy split":          {lazySplit, proptest.WrongConnected, 3},
		"small trees only":    {smallTreesOnly, proptest.Panicked, 41},
		"replaced only once":  {replacedOnlyOnce, proptest.WrongDisconnected, 8},
	} {
		t.Run(name, func(t *testing.T) {
			f := failureOf(t, proptest.Check(withFault(c.fault), small()...))
			assert.Equal(t, c.kind, f.Kind, f)
			assert.LessOrEqual(t, len(operations(f)), c.most, f)

			again := proptest.Check(withFault(c.fault), small(proptest.WithSeed(f.Seed), proptest.WithRuns(1))...)
			assert.Equal(t, f.Operations, failureOf(t, again).Operations, "the seed repeats the failure")
		})
	}
}

func wrapped[G ~struct{ *fullGraph }]() func(int) dynconn.Connectivity {
	return func(n int) dynconn.Connectivity { return any(G{newFullGraph(n)}).(dynconn.Connectivity) }
}

func TestBrokenGraphMethodsAreCaughtAndShrunk(t *testing.T) {
	for _, c := range []struct {
		newGraph func(int) dynconn.Connectivity
		message  string
		most     int // operations
	}{
		{wrapped[countsFreedIDs](), `^NumComponents\(\) = 1, want 0`, 2},
		{wrapped[reusesSmallestID](), `^AddVertex\(\) = 0, want 1`, 3},
		{wrapped[ownRepresentative](), `^Representative\(1\) = 1, but`, 1},
		{wrapped[cappedDegree](), `^Degree\(\d\) = 3, want 4`, 4},
		{wrapped[backwardEdges](), `^Edges\(\) yields \[\[1 0\]\]`, 1},
		{wrapped[snapshotNeighbors](), `^ranging over Neighbors\(\d\) went on after`, 2},
		{wrapped[neighborsAsComponent](), `^Component\(\d\) yields`, 2},
		{wrapped[verticesAsComponents](), `^Components\(\) yields 1, but`, 1},
		{wrapped[loopBeforeCheck](), `^Connected\(-1, -1\) did not panic`, 0},
		{wrapped[anonymousPanic](), `^Degree\(-1\) panicked with .* does not name`, 0},
		{wrapped[allEdgesInForest](), `has a cycle`, 3},
		{wrapped[everyEdgeSpans](), `^HasForestEdge\(\d, \d\) = true, want false`, 3},
		{wrapped[loadsHalfway](), `= true, want false \(in the check of misuse\)`, 3},
		{wrapped[resetKeepsEdges](), `= true, want false|, want merged`, 9},
	} {
		t.Run(fmt.Sprintf("%T", c.newGraph(1)), func(t *testing.T) {
			f := failureOf(t, proptest.Check(c.newGraph, small(proptest.WithVertices(16), proptest.WithRuns(200))...))
			assert.Regexp(t, c.message, f.Message)
			assert.LessOrEqual(t, len(operations(f)), c.most, f)
		})
	}
}

// labels is an insert-only structure that stores no edges.
type labels struct {
	of   []int
	lazy bool // relabels only the end of the edge
}

func newLabels(n int) *labels {
	l := &labels{}
	for v := range n {
		l.of = append(l.of, v)
	}
	return l
}

func (l *labels) Connected(u, v int) bool { return l.of[u] == l.of[v] }

func (l *labels) AddEdge(u, v int) dynconn.Change {
	from, to := l.of[u], l.of[v]
	if u == v {
		return dynconn.Ignored
	} else if from == to {
		return dynconn.Updated
	}
	for w := range l.of {
		if l.of[w] == from && (w == u || !l.lazy) {
			l.of[w] = to
		}
	}
	return dynconn.Merged
}

func TestBrokenInsertOnlyIsCaught(t *testing.T) {
	f := failureOf(t, proptest.CheckInsertOnly(func(n int) *labels {
		l := newLabels(n)
		l.lazy = true
		return l
	}, small()...))
	assert.Equal(t, proptest.WrongDisconnected, f.Kind)
	assert.LessOrEqual(t, len(operations(f)), 4, f)
}

func forestOf(f fault) func(int, [][2]int) (proptest.DeleteOnly, error) {
	return func(n int, edges [][2]int) (proptest.DeleteOnly, error) {
		g := withFault(f)(n)
		for _, e := range edges {
			if g.AddEdge(e[0], e[1]) != dynconn.Merged {
				return nil, fmt.Errorf("%v closes a cycle", e)
			}
		}
		return struct{ proptest.DeleteOnly }{g}, nil // hides AddEdge
	}
}

func TestBrokenDeleteOnlyIsCaught(t *testing.T) {
	f := failureOf(t, proptest.CheckDeleteOnly(forestOf(lazySplit), small()...))
	assert.Equal(t, []string{"add 0 1", "del 0 1", "conn 0 1"}, operations(f))

	tooLarge := errors.New("too large")
	err := proptest.CheckDeleteOnly(func(n int, edges [][2]int) (proptest.DeleteOnly, error) {
		if len(edges) > 2 {
			return nil, tooLarge
		}
		return forestOf(noFault)(n, edges)
	}, small()...)
	require.ErrorIs(t, err, tooLarge)
	assert.Len(t, operations(failureOf(t, err)), 3)
}

func TestInvariantRunsAfterEveryStep(t *testing.T) {
	calls := 0
	proptest.Test(t, withFault(noFault), small(proptest.WithRuns(1), proptest.WithSteps(50),
		proptest.WithInvariant(func(*forestGraph) error { calls++; return nil }))...)
	assert.Equal(t, 1+50+1, calls, "the constructor, the steps and the closing audit")

	crowded := errors.New("two non-tree edges")
	err := proptest.Check(withFault(noFault), small(proptest.WithInvariant(func(g *forestGraph) error {
		if len(g.nonTree) >= 2 {
			return crowded
		}
		return nil
	}))...)
	require.ErrorIs(t, err, crowded)
	assert.Equal(t, proptest.BrokenInvariant, failureOf(t, err).Kind)
	assert.LessOrEqual(t, len(operations(failureOf(t, err))), 6)
}

func TestPanicIsReportedWithItsStack(t *testing.T) {
	err := proptest.Check(func(n int) *oracle.Graph { return oracle.New(-n - 1) }, small()...)
	assert.Equal(t, proptest.Panicked, failureOf(t, err).Kind)
	assert.ErrorContains(t, err, "the constructor panicked: oracle: New: negative")
	assert.ErrorContains(t, err, "oracle/oracle.go:")

	err = proptest.Check(oracle.New, small(proptest.WithInvariant(func(any) error { runtime.Goexit(); return nil }))...)
	assert.ErrorContains(t, err, "the goroutine was ended")
}

type stuck struct {
	dynconn.Connectivity
	release chan struct{}
}

func (s stuck) RemoveEdge(u, v int) dynconn.Change {
	<-s.release
	return s.Connectivity.RemoveEdge(u, v)
}

func TestHangIsAFailure(t *testing.T) {
	release := make(chan struct{})
	defer close(release)
	f := failureOf(t, proptest.Check(func(n int) stuck { return stuck{oracle.New(n), release} },
		small(proptest.WithTimeout(400*time.Millisecond))...))
	assert.Equal(t, proptest.TimedOut, f.Kind)
	assert.Regexp(t, `^RemoveEdge\(\d+, \d+\) took more than 400ms`, f.Message)
	assert.Regexp(t, `\ndel \d+ \d+\n#[^\n]*\n$`, f.Operations)
}

type recorder struct {
	testing.TB
	fatal, log string
}

func (r *recorder) Fatal(args ...any) { r.fatal = fmt.Sprint(args...) }
func (r *recorder) Log(args ...any)   { r.log = fmt.Sprint(args...) }

// savedBy returns what Test says of a faulty structure, and the file that it names.
func savedBy[G dynconn.Connectivity](t *testing.T, newGraph func(int) G, opts ...proptest.Option) (message, file string) {
	r := &recorder{TB: t}
	proptest.Test(r, newGraph, opts...)
	path := regexp.MustCompile(`saved in (.*)\n`).FindStringSubmatch(r.fatal)
	require.NotNil(t, path, r.fatal)
	saved, err := os.ReadFile(path[1])
	require.NoError(t, err)
	require.NoError(t, os.Remove(path[1]))
	return r.fatal, string(saved)
}

func TestTestPrintsAndSavesTheOperationFile(t *testing.T) {
	message, file := savedBy(t, withFault(acceptsLoops), small()...)
	assert.Equal(t, "1 1\nadd 0 0\n# AddEdge(0, 0) = updated, want ignored\n", file)
	assert.Contains(t, message+"\n", file)
	assert.Regexp(t, `WithSeed\(\d+\)`, message)
}

// counting counts the results of its updates.
type counting struct {
	dynconn.Connectivity
	added, removed map[dynconn.Change]int
}

func (g counting) AddEdge(u, v int) dynconn.Change {
	change := g.Connectivity.AddEdge(u, v)
	g.added[change]++
	return change
}

func (g counting) RemoveEdge(u, v int) dynconn.Change {
	change := g.Connectivity.RemoveEdge(u, v)
	g.removed[change]++
	return change
}

func TestTestLogsWhatItCovered(t *testing.T) {
	r, added, removed := &recorder{TB: t}, map[dynconn.Change]int{}, map[dynconn.Change]int{}
	proptest.Test(r, func(n int) counting { return counting{oracle.New(n), added, removed} },
		proptest.WithRuns(1), proptest.WithVertices(16), proptest.WithSteps(777), proptest.WithSeed(2))
	require.Positive(t, min(added[dynconn.Merged], added[dynconn.Updated], removed[dynconn.Split], removed[dynconn.Updated]))
	assert.Regexp(t, fmt.Sprintf(`^proptest: passed 1 run\(s\) on up to \d+ vertices: 778 operations, %d merges, %d splits$`,
		added[dynconn.Merged], removed[dynconn.Split]), r.log)
}

func TestBadOptionsPanic(t *testing.T) {
	for want, call := range map[string]func(){
		"WithRuns: 0 is not positive":           func() { proptest.WithRuns(0) },
		"WithVertices: -3 is not positive":      func() { proptest.WithVertices(-3) },
		"WithSteps: 0 is not positive":          func() { proptest.WithSteps(0) },
		"WithTimeout: 0s is not positive":       func() { proptest.WithTimeout(0) },
		"WithErrorBudget: 5 is not from 0 to 1": func() { proptest.WithErrorBudget(5) },
		"WithReport: nil report":                func() { proptest.WithReport(nil) },
		"WithInvariant: nil function":           func() { proptest.WithInvariant[any](nil) },
		"WithInvariant: the function takes a string, but the structure is a *oracle.Graph": func() {
			proptest.Test(t, oracle.New, proptest.WithInvariant(func(string) error { return nil }))
		},
	} {
		assert.PanicsWithValue(t, "proptest: "+want, call)
	}
}

func TestKindsHaveDistinctNames(t *testing.T) {
	names := map[string]bool{}
	for k := proptest.WrongDisconnected; k <= proptest.TimedOut; k++ {
		assert.NotContains(t, k.String(), "Kind(")
		names[k.String()] = true
	}
	assert.Len(t, names, 6)
	assert.Equal(t, "Kind(0)", proptest.Kind(0).String())
}

func FuzzConnectivity(f *testing.F) { proptest.Fuzz(f, withFault(noFault)) }
func FuzzGraph(f *testing.F)        { proptest.Fuzz(f, newFullGraph, proptest.WithVertices(24)) }
func FuzzInsertOnly(f *testing.F)   { proptest.FuzzInsertOnly(f, newLabels) }
func FuzzDeleteOnly(f *testing.F)   { proptest.FuzzDeleteOnly(f, forestOf(noFault)) }
