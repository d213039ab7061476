package hybrid

import (
	"github.com/dynconn/dynconn/internal/engine/work"
)

// Reading a neighbor is one step. What waits for memory counts for more, so that a step takes about the same time
// on any graph.
const (
	bucketSteps = 6  // to fetch the neighbors of a vertex
	stallSteps  = 16 // more, in a large graph, if too few others are being fetched to hide the wait
	climbSteps  = 2  // to follow a parent
)

// An account decides when the graph moves.
type account struct {
	credit   int64
	updates  int64 // since the last move, or since the credit last ran out in the level form
	patience int64 // the wait in the level form, as a multiple of n + m
	stats    Stats
}

// Stats counts the updates that took time linear in the graph.
type Stats struct {
	MovesToLevels uint64 // from the ranked form to that of package hdt
	MovesToRanks  uint64 // back
	Reranks       uint64 // the ranks ran out, and the forest was ranked afresh
}

// Stats returns the statistics since New or Reset. The graph is in the ranked form if it has moved as often each way.
func (g *Graph) Stats() Stats { return g.stats }

// size returns n + m.
func (g *Graph) size() int64 { return int64(g.core.IDs.Limit()) + int64(g.core.NumEdges()) }

// openAccount starts the count of updates again, with full savings.
func (g *Graph) openAccount() {
	g.credit = g.savings*g.size() + g.grant
	g.updates = 0
}

// earn adds the credit for an update.
func (g *Graph) earn() {
	g.credit = min(g.credit+g.wage, g.savings*g.size()+g.grant)
	g.updates++
}

func (g *Graph) pay(steps int64) {
	g.credit -= steps
	work.Nodes(int(steps))
}
