// Package proptest tests a dynamic connectivity structure against package oracle.
//
// Hand [Test] a constructor, and it runs long random sequences of operations on the structure and
// on the oracle, comparing every answer and every [dynconn.Change]:
//
//	func TestGraph(t *testing.T) { proptest.Test(t, mygraph.New) }
//	func FuzzGraph(f *testing.F) { proptest.Fuzz(f, mygraph.New) }
//
// [Check] returns the failure instead. Each of the three has a twin for structures that only add
// edges, and one for forests that only lose them.
//
// # Runs
//
// Most runs build one shape of graph, change it and take it apart, several times over. The shapes are
// sparse and dense random graphs, paths, grids, cliques with few bridges, hubs, two halves whose few
// links are replaced again and again, and a sparse graph whose vertices come and go. Runs have four sizes,
// from a handful of vertices up to the limit set by [WithVertices]. The first 4 runs cover the sizes, and
// the first 32 every shape at every size. Self-loops, repeated edges and removals of absent edges are mixed in.
//
// Runs 33 to 35 are long, for faults that come with age. On small graphs they make more than 2^16
// replacements, splits and removals of vertices, and return to parts that were left alone for exactly
// 2^16 of them. That catches counters of up to 16 bits that wrap.
//
// Runs 36 to 41 are barbells, for faults past a threshold on a degree, the size of a side or the length of
// a path. Two stars, paths or fans grow to 300 vertices each and shrink again. Around each power of two,
// the loss of a link between them leaves one route: over the newest edges of both, or over the oldest.
//
// Runs 42 to 48 are large. Four have up to a million vertices, with edges that collide under the key u*B+v
// for every B up to 2^14, and for the usual larger ones, as in u<<16|v. Three are barbells with sides of
// 1,100 to 4,200 vertices.
//
// A large run compares each result, but checks neither invariants nor the whole graph, so it is cheap
// even for a structure that searches afresh at each query. It is skipped if the structure has no room for
// it: if its memory grows with n² or would pass 256 MB, or if its constructor or the first use of its last
// vertex panics. [WithVertices] turns the large runs into small ones.
//
// # Further methods
//
// Each method of [dynconn.Graph] that the structure has is held to the meaning given there, and so
// are these:
//
//	HasForestEdge(u, v int) bool      // whether {u, v} is in the spanning forest
//	ForestEdges() iter.Seq2[int, int] // each edge of that forest once, as u < v
//	AddEdges(edges [][2]int)          // like an AddEdge for each
//	Reset(n int)                      // back to the vertices 0..n-1 and no edges
//
// A structure with AddVertex must accept n = 0. One that is a whole Graph must also panic where
// that interface says so: on an unknown vertex, before anything changes, and in an iterator that is used
// further after a change. The answers of [dynconn.IsBridge], [dynconn.IsCutVertex] and [dynconn.Outage]
// on it are compared with a count of the components without the failed edges and vertices.
//
// # Failures
//
// The first wrong answer, panic or hang ends the test. Its run is shrunk to a few operations, which
// the [Failure] holds as a file for "dynconn run". Shrinking calls the constructor many times and
// works best if the same calls give the same results, so give a randomized structure a fixed seed.
package proptest

import (
	"testing"

	"github.com/dynconn/dynconn"
)

// InsertOnly is a structure whose edges are only added. It need not store them: for an edge that is
// already there, AddEdge may return Updated as well as Ignored.
type InsertOnly interface {
	AddEdge(u, v int) dynconn.Change
	Connected(u, v int) bool
}

// DeleteOnly is a forest, given in advance, whose edges are only removed.
type DeleteOnly interface {
	RemoveEdge(u, v int) dynconn.Change
	Connected(u, v int) bool
}

// Check tests the structures that newGraph returns, each of which must have the vertices 0..n-1 and
// no edges. It returns nil or a [*Failure].
//
// A step costs the oracle a search, so the time is O(runs · steps · (vertices + edges)) besides the
// structure's own: a second or so with the default options. Shrinking stops after 30 seconds.
func Check[G dynconn.Connectivity](newGraph func(n int) G, opts ...Option) error {
	return newTester(dynamic, edgeless(newGraph), opts).check()
}

// Test is like [Check], but ends the test t with the failure, whose operations it saves in a temporary
// file that the message names. If there is none, it logs the [Report].
func Test[G dynconn.Connectivity](t testing.TB, newGraph func(n int) G, opts ...Option) {
	t.Helper()
	newTester(dynamic, edgeless(newGraph), opts).test(t)
}

// Fuzz makes f a fuzz target with the checks of [Check]. Every input, even an empty one, stands for
// a run of operations on at most 256 vertices. Fuzz adds seeds that build and dismantle rings,
// cliques and stars, which a plain "go test" runs. [WithRuns], [WithSeed] and [WithErrorBudget] have no
// effect on it.
func Fuzz[G dynconn.Connectivity](f *testing.F, newGraph func(n int) G, opts ...Option) {
	f.Helper()
	newTester(dynamic, edgeless(newGraph), opts).fuzz(f)
}

// CheckInsertOnly is like [Check], but never removes an edge or a vertex.
func CheckInsertOnly[G InsertOnly](newGraph func(n int) G, opts ...Option) error {
	return newTester(insertOnly, edgeless(newGraph), opts).check()
}

// TestInsertOnly is like [Test], with the checks of [CheckInsertOnly].
func TestInsertOnly[G InsertOnly](t testing.TB, newGraph func(n int) G, opts ...Option) {
	t.Helper()
	newTester(insertOnly, edgeless(newGraph), opts).test(t)
}

// FuzzInsertOnly is like [Fuzz], with the checks of [CheckInsertOnly].
func FuzzInsertOnly[G InsertOnly](f *testing.F, newGraph func(n int) G, opts ...Option) {
	f.Helper()
	newTester(insertOnly, edgeless(newGraph), opts).fuzz(f)
}

// CheckDeleteOnly is like [Check], but gives newForest the edges of a forest on the vertices 0..n-1,
// and then only removes edges. An error from newForest is a failure. In the failure's operation
// file, the leading adds are the forest.
func CheckDeleteOnly[G DeleteOnly](newForest func(n int, edges [][2]int) (G, error), opts ...Option) error {
	return newTester(deleteOnly, newForest, opts).check()
}

// TestDeleteOnly is like [Test], with the checks of [CheckDeleteOnly].
func TestDeleteOnly[G DeleteOnly](t testing.TB, newForest func(n int, edges [][2]int) (G, error), opts ...Option) {
	t.Helper()
	newTester(deleteOnly, newForest, opts).test(t)
}

// FuzzDeleteOnly is like [Fuzz], with the checks of [CheckDeleteOnly].
func FuzzDeleteOnly[G DeleteOnly](f *testing.F, newForest func(n int, edges [][2]int) (G, error), opts ...Option) {
	f.Helper()
	newTester(deleteOnly, newForest, opts).fuzz(f)
}

func edgeless[G any](newGraph func(n int) G) func(int, [][2]int) (G, error) {
	return func(n int, _ [][2]int) (G, error) { return newGraph(n), nil }
}
