package ett

import (
	"slices"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestReadersShareAForest(t *testing.T) {
	const n = 100
	f := New(n)
	ones := NewValues(f, 0, func(a, b int) int { return a + b })
	for v := range n {
		ones.Set(v, 1)
		f.Link(v, max(v-1, 0))
	}
	f.Mark(7)
	var readers sync.WaitGroup
	for range 4 {
		readers.Go(func() {
			for v := range f.Members(0) {
				marked, _ := f.FindMarked(v)
				assert.Equal(t, []int{0, n, n, 1, 7}, []int{f.Root(v), f.Size(v), ones.Tree(v), ones.Get(v), marked})
				assert.Equal(t, []bool{true, v == 1, v == 7}, []bool{f.Connected(0, v), f.HasEdge(0, v), f.Marked(v)})
			}
			side, _ := ones.Side(10, 9)
			assert.Equal(t, []int{n - 10, n - 10, n, n - 1}, []int{side, f.SideSize(10, 9), f.NumVertices(), f.NumEdges()})
			assert.Len(t, slices.Collect(f.Tour(0)), 2*n-1)
		})
	}
	readers.Wait()
}
