package decremental

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/dynconn/dynconn/internal/check/backendtest"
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

	read := func() (answers []any) {
		for v := range n - 1 {
			answers = append(answers, linear.Connected(0, v), linear.HasEdge(v, v+1), simple.Connected(0, v), simple.HasEdge(v, v+1))
		}
		return append(answers, linear.NumVertices(), linear.NumEdges(), linear.NumComponents())
	}
	backendtest.ReadTogether(t, read)
}
