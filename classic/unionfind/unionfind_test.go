package unionfind

import (
	"fmt"
	"math/bits"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/dynconn/dynconn"
)

func (s *Sets) depthAndRoot(v int) (depth, root int) {
	for ; s.parent[v] >= 0; v = int(s.parent[v]) {
		depth++
	}
	return depth, v
}

// verify recounts the sizes and components, and checks that no tree is deeper than log₂ of its size.
func (s *Sets) verify() error {
	sizes, components := make([]int, len(s.parent)), 0
	for v := range s.parent {
		depth, root := s.depthAndRoot(v)
		sizes[root]++
		size := s.size(int32(root))
		if depth >= bits.Len(uint(size)) {
			return fmt.Errorf("vertex %d is at depth %d in a tree of %d", v, depth, size)
		}
	}
	for root, size := range sizes {
		if size == 0 {
			continue
		}
		components++
		got := s.size(int32(root))
		if got != size {
			return fmt.Errorf("root %d counts %d of its %d vertices", root, got, size)
		}
	}
	if components != s.components {
		return fmt.Errorf("%d components, counted as %d", components, s.components)
	}
	return nil
}

// Verify is for the property test, which is outside the package because proptest imports it.
var Verify = (*Sets).verify

// binomialTree returns the deepest tree of n vertices, for n a power of two. Its root is 0.
func binomialTree(n int) *Sets {
	s := New(n)
	for half := 1; half < n; half *= 2 {
		for v := 0; v < n; v += 2 * half {
			s.AddEdge(v, v+half)
		}
	}
	return s
}

// BinomialTree is for the test of readers, which is outside the package for the same reason as the property test.
var BinomialTree = binomialTree

func TestQueriesCompressPaths(t *testing.T) {
	s := binomialTree(16)
	depth := func(v int) int {
		depth, _ := s.depthAndRoot(v)
		return depth
	}
	assert.Equal(t, []int{4, 3, 2}, []int{depth(15), depth(14), depth(12)})
	s.Representative(15)
	assert.Equal(t, []int{1, 1, 1}, []int{depth(15), depth(14), depth(12)})
}

func TestZeroValueGrows(t *testing.T) {
	var s Sets
	assert.Equal(t, []int{0, 1, 2}, []int{s.AddVertex(), s.AddVertex(), s.AddVertex()})
	assert.Equal(t, dynconn.Ignored, s.AddEdge(1, 1))
	assert.Equal(t, dynconn.Merged, s.AddEdge(1, 2))
	assert.Equal(t, dynconn.Updated, s.AddEdge(1, 2))
	assert.Equal(t, []int{0, s.Representative(2)}, slices.Collect(s.Components()))
	assert.Equal(t, []int{3, 2, 2}, []int{s.NumVertices(), s.NumComponents(), s.ComponentSize(1)})
}

func TestMisuse(t *testing.T) {
	assert.PanicsWithValue(t, "unionfind: New: vertex count -1 is not in 0..2147483647", func() { New(-1) })
	s := New(2)
	for _, v := range []int{-1, 2} {
		for call, f := range map[string]func(u, v int){
			"AddEdge":        func(u, v int) { s.AddEdge(u, v) },
			"Connected":      func(u, v int) { s.Connected(u, v) },
			"Representative": func(u, v int) { s.Representative(u + v) },
			"ComponentSize":  func(u, v int) { s.ComponentSize(u + v) },
		} {
			want := fmt.Sprintf("unionfind: %s: unknown vertex %d", call, v)
			assert.PanicsWithValue(t, want, func() { f(0, v) })
			assert.PanicsWithValue(t, want, func() { f(v, 0) })
		}
	}
	assert.Equal(t, 2, s.NumComponents())
}

func TestChangingWhileRanging(t *testing.T) {
	const want = "unionfind: Components: the graph changed while it was ranged over; collect the sequence first"
	s := New(4)
	during := func(change func()) func() {
		return func() {
			for range s.Components() {
				change()
			}
		}
	}
	assert.PanicsWithValue(t, want, during(func() { s.AddEdge(0, 1) }))
	assert.PanicsWithValue(t, want, during(func() { s.AddEdge(0, s.AddVertex()) }))
	assert.NotPanics(t, during(func() { s.AddEdge(0, 1) }))
}
