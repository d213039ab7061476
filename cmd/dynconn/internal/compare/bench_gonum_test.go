package compare

import (
	"testing"

	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/graph/topo"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/internal/tool/ops"
	"github.com/dynconn/dynconn/internal/tool/workload"
	"github.com/dynconn/dynconn/oracle"
)

// searched is what one does without this library: keep a gonum graph, and search it for each query.
// Its updates always say Updated, so that they are not charged for a search.
type searched struct{ g *simple.UndirectedGraph }

func buildSearched(s ops.Sequence, _ uint64) (dynconn.Connectivity, int) {
	g := simple.NewUndirectedGraph()
	for v := range s.N {
		g.AddNode(simple.Node(v))
	}
	return searched{g}, 0
}

func (s searched) AddEdge(u, v int) dynconn.Change {
	s.g.SetEdge(simple.Edge{F: simple.Node(u), T: simple.Node(v)})
	return dynconn.Updated
}

func (s searched) RemoveEdge(u, v int) dynconn.Change {
	s.g.RemoveEdge(int64(u), int64(v))
	return dynconn.Updated
}

func (s searched) Connected(u, v int) bool {
	return topo.PathExistsIn(s.g, simple.Node(u), simple.Node(v))
}

func TestBaselineAnswersRightly(t *testing.T) {
	for _, f := range workload.Families() {
		s := f.Generate(5, seed)
		baseline, _ := buildSearched(s, seed)
		truth := oracle.New(s.N)
		for i, o := range s.Ops {
			if got, want := apply(baseline, o), apply(truth, o); o.Kind == ops.Conn {
				require.Equal(t, want, got, "%s: operation %d", f.Name, i+1)
			}
		}
	}
}
