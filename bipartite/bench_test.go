package bipartite

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/dynconn/dynconn/internal/tool/ops"
	"github.com/dynconn/dynconn/internal/tool/workload"
)

// BenchmarkUpdate replays the updates of churn on 2^16 vertices, and reports the time for one,
// construction included.
func BenchmarkUpdate(b *testing.B) {
	family, err := workload.Lookup("churn")
	require.NoError(b, err)
	seq := family.Generate(16, 1)
	for b.Loop() {
		g := New(seq.N)
		for _, op := range seq.Ops {
			switch op.Kind {
			case ops.Add:
				g.AddEdge(op.Ends())
			case ops.Del:
				g.RemoveEdge(op.Ends())
			}
		}
	}
	b.ReportMetric(float64(b.Elapsed())/float64(b.N*seq.Updates()), "ns/update")
}
