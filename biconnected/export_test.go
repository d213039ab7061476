package biconnected

import (
	"flag"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/internal/tool/ops"
)

// Scale is the flag -scale.
var Scale = flag.Int("scale", 14, "benchmarks, and the larger run of each test of counted work, have about 2^scale vertices")

// Levels returns the number of levels in use.
func (g *Graph) Levels() int { return len(g.forest.Sums) }

// Replay makes the updates among some operations.
func Replay(g dynconn.Connectivity, list []ops.Op) {
	for _, op := range list {
		switch op.Kind {
		case ops.Add:
			g.AddEdge(op.Ends())
		case ops.Del:
			g.RemoveEdge(op.Ends())
		}
	}
}
