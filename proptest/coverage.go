package proptest

import (
	"fmt"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/internal/tool/script"
)

// A coverage is what some runs did, by the oracle's account.
type coverage struct {
	runs, operations         int
	merges, splits, survived int // survived counts the removals that split nothing
	longest, mostVertices    int
}

// coverageOf returns what can be told of a run before it starts.
func coverageOf(s script.Script) coverage {
	c := coverage{runs: 1, operations: s.Length(), mostVertices: s.N}
	for _, step := range s.Steps {
		if step.Op == script.AddVertex {
			c.mostVertices = max(c.mostVertices, step.U+1)
		}
	}
	c.longest = c.operations
	return c
}

// note counts an update of an edge.
func (c *coverage) note(op script.Op, change dynconn.Change) {
	switch {
	case change == dynconn.Merged:
		c.merges++
	case change == dynconn.Split:
		c.splits++
	case change == dynconn.Updated && op == script.RemoveEdge:
		c.survived++
	}
}

func (c *coverage) add(other coverage) {
	c.runs += other.runs
	c.operations += other.operations
	c.merges += other.merges
	c.splits += other.splits
	c.survived += other.survived
	c.longest = max(c.longest, other.longest)
	c.mostVertices = max(c.mostVertices, other.mostVertices)
}

func (c coverage) String() string {
	return fmt.Sprintf("proptest: passed %d run(s), the longest of %d operations, on up to %d vertices: %d operations, %d merges, %d splits, %d other removals",
		c.runs, c.longest, c.mostVertices, c.operations, c.merges, c.splits, c.survived)
}
