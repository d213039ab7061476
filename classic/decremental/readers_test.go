package decremental

import (
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// The readers assert nothing themselves: an assertion takes a lock, which would hide races from the detector.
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

	read := func() (answers []any) {
		for v := range n - 1 {
			answers = append(answers, linear.Connected(0, v), linear.HasEdge(v, v+1), simple.Connected(0, v), simple.HasEdge(v, v+1))
		}
		return append(answers, linear.NumVertices(), linear.NumEdges(), linear.NumComponents())
	}
	var readers sync.WaitGroup
	answers := make([][]any, 4)
	for i := range answers {
		readers.Go(func() { answers[i] = read() })
	}
	readers.Wait()
	for _, got := range answers {
		assert.Equal(t, read(), got)
	}
}
