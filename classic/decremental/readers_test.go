package decremental

import (
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestReadersShareAForest(t *testing.T) {
	const n, cut = 300, 100
	var path [][2]int
	for v := range n - 1 {
		path = append(path, [2]int{v, v + 1})
	}
	linear, err := New(n, path)
	require.NoError(t, err)
	simple, err := NewEvenShiloach(n, path)
	require.NoError(t, err)
	linear.RemoveEdge(cut, cut+1)
	simple.RemoveEdge(cut, cut+1)

	var readers sync.WaitGroup
	for range 4 {
		readers.Go(func() {
			for v := range n - 1 {
				assert.Equal(t, []bool{v <= cut, v != cut}, []bool{linear.Connected(0, v), linear.HasEdge(v, v+1)})
				assert.Equal(t, []bool{v <= cut, v != cut}, []bool{simple.Connected(0, v), simple.HasEdge(v, v+1)})
			}
			assert.Equal(t, []int{n, n - 2, 2}, []int{linear.NumVertices(), linear.NumEdges(), linear.NumComponents()})
		})
	}
	readers.Wait()
}
