package trial

import (
	"cmp"
	"context"
	"io"
	"math"
	"math/bits"
	"slices"

	"github.com/dynconn/dynconn/internal/engine/sampling"
	"github.com/dynconn/dynconn/internal/tool/hashes"
	"github.com/dynconn/dynconn/sketch"
)

// The kinds of edge set.
const (
	Random      = "random"      // pairs of 31-bit ids, drawn anew for each trial
	Consecutive = "consecutive" // {0, 1}, {1, 2}, {2, 3}, …
	Grid        = "grid"        // the first edges of a square grid numbered row by row
	Bipartite   = "bipartite"   // the first edges of a complete bipartite graph with equal sides
)

// EdgeSets lists the kinds of edge set.
var EdgeSets = []string{Random, Consecutive, Grid, Bipartite}

// maxColumnCut is the most edges in a cut. A trial holds them all in memory.
const maxColumnCut = 1 << 24

// A Column trial puts a cut into a sketch, and fails unless the sample is an edge of that cut.
type Column struct {
	Edges               string
	Cut, Columns, Depth int
	Hash                hashes.Draw // nil for package sketch itself
}

// Validate implements Trial.
func (c Column) Validate() error {
	return cmp.Or(checkChoice("edge set", c.Edges, EdgeSets), checkRange("cut", c.Cut, 1, maxColumnCut), sketch.Validate(c.Columns, c.Depth))
}

// Run implements Trial, with one moment.
func (c Column) Run(ctx context.Context, seed uint64, outcomes []Outcome, log io.Writer) error {
	sketchSeed, edgeSeed := split(seed)
	sample := c.sampleSketch
	if c.Hash != nil {
		sample = c.sampleByHash
	}
	failed := !sample(sketchSeed, c.edgeSet(edgeSeed), log)
	outcomes[0] = Outcome{Failed: failed, EverFailed: failed}
	return ctx.Err()
}

// sampleSketch reports whether a sketch of the edges shows one of them.
func (c Column) sampleSketch(seed uint64, edges [][2]int, log io.Writer) bool {
	s := sketch.New(seed, c.Columns, c.Depth)
	for _, e := range edges {
		s.Toggle(e[0], e[1])
	}
	u, v, outcome := s.Sample()
	if log != nil {
		logf(log, "# sketch.New(%d, %d, %d)", seed, c.Columns, c.Depth)
		for _, e := range edges {
			logf(log, "add %d %d", e[0], e[1])
		}
		logf(log, "# Sample: %d %d %v", u, v, outcome)
	}
	return outcome == sketch.Found && slices.Contains(edges, [2]int{u, v})
}

// sampleByHash is sampleSketch for the depths that c.Hash gives. Package sketch is tied to xxh3 by its stored
// form, so this counts the edges in each bucket: one that holds just one shows it.
func (c Column) sampleByHash(seed uint64, edges [][2]int, log io.Writer) (found bool) {
	if log != nil {
		for _, e := range edges {
			logf(log, "add %d %d", e[0], e[1])
		}
	}
	seeds := sampling.Seeds(seed)
	for column := 0; column < c.Columns && !found; column++ {
		columnSeed := seeds.Uint64()
		hash := c.Hash(columnSeed)
		var buckets [sketch.MaxDepth]int
		for _, e := range edges {
			zeros := bits.LeadingZeros64(hash(sampling.Key(uint32(e[0]), uint32(e[1]))))
			buckets[min(zeros, c.Depth-1)]++
		}
		found = slices.Contains(buckets[:], 1)
		if log != nil {
			logf(log, "# column %d, hash seed %d: edges by depth %v", column+1, columnSeed, slices.Clone(buckets[:c.Depth]))
		}
	}
	return found
}

// edgeSet returns c.Cut distinct edges, each as u < v.
func (c Column) edgeSet(seed uint64) [][2]int {
	edges := make([][2]int, c.Cut)
	side := int(math.Ceil(math.Sqrt(float64(c.Cut))))
	random := newRand(seed)
	for i := range edges {
		switch c.Edges {
		case Random: // each edge takes its lower end from a range of its own, so none repeats
			const half = 1 << 30
			width := half / c.Cut
			edges[i] = [2]int{i*width + random.IntN(width), half + random.IntN(half)}
		case Consecutive:
			edges[i] = [2]int{i, i + 1}
		case Grid: // each of side cells in a row has an edge to the right and one downward
			cell, rowLength := i/2, side+1
			u := cell/side*rowLength + cell%side
			edges[i] = [2]int{u, u + [2]int{1, rowLength}[i%2]}
		case Bipartite:
			edges[i] = [2]int{i / side, side + i%side}
		}
	}
	return edges
}
