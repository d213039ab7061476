package ett

import (
	"slices"
	"testing"

	"github.com/dynconn/dynconn/internal/check/backendtest"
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
	read := func() (answers []any) {
		for v := range f.Members(0) {
			marked, _ := f.FindMarked(v)
			side, _ := ones.Side(v, max(v-1, 0))
			answers = append(answers, f.Root(v), f.Size(v), f.SideSize(v, max(v-1, 0)), ones.Tree(v), ones.Get(v), side)
			answers = append(answers, f.Connected(0, v), f.HasEdge(0, v), f.Marked(v), marked)
		}
		return append(answers, f.NumVertices(), f.NumEdges(), slices.Collect(f.Tour(0)))
	}
	backendtest.ReadTogether(t, read)
}
