package experiment

import (
	"math"
	"math/bits"
	"slices"

	"github.com/dynconn/dynconn/internal/engine/sampling"
	"github.com/dynconn/dynconn/sketch"
)

// The shapes of a cut.
const (
	randomEdges      = "random"      // pairs of 31-bit ids, drawn anew for each trial
	consecutiveEdges = "consecutive" // {0, 1}, {1, 2}, {2, 3}, …
	gridEdges        = "grid"        // the first edges of a square grid numbered row by row
	bipartiteEdges   = "bipartite"   // the first edges of a complete bipartite graph with equal sides
)

var edgeSets = []string{randomEdges, consecutiveEdges, gridEdges, bipartiteEdges}

// runColumn puts a cut into a sketch. The trial fails unless the sample is an edge of that cut.
func (t *trial) runColumn() {
	edges := edgeSet(t.Edges, t.Cut, t.inputSeed)
	for _, e := range edges {
		t.logUpdate(Update{U: e[0], V: e[1]}, "")
	}
	sample := t.sampleSketch
	if t.hash.New != nil {
		sample = t.sampleByHash
	}
	t.counts[0].Failures = oneIf(!sample(edges))
}

// sampleSketch reports whether a sketch of the edges shows one of them.
func (t *trial) sampleSketch(edges [][2]int) bool {
	s := sketch.New(t.structureSeed, t.Columns, t.Depth)
	for _, e := range edges {
		s.Toggle(e[0], e[1])
	}
	u, v, outcome := s.Sample()
	t.logf("# sketch.New(%d, %d, %d)", t.structureSeed, t.Columns, t.Depth)
	t.logf("# Sample: %d %d %v", u, v, outcome)
	return outcome == sketch.Found && slices.Contains(edges, [2]int{u, v})
}

// sampleByHash is sampleSketch for another family of hashes. The stored format of package sketch ties it to
// xxh3, so this only counts the edges in each bucket. A bucket that holds exactly one would show it.
func (t *trial) sampleByHash(edges [][2]int) bool {
	seeds := sampling.Seeds(t.structureSeed)
	for column := range t.Columns {
		seed := seeds.Uint64()
		hash := t.hash.New(seed)
		buckets := make([]int, t.Depth)
		for _, e := range edges {
			zeros := bits.LeadingZeros64(hash(sampling.Key(uint32(e[0]), uint32(e[1]))))
			buckets[min(zeros, t.Depth-1)]++
		}
		t.logf("# column %d, hash seed %d: edges by depth %v", column+1, seed, buckets)
		if slices.Contains(buckets, 1) {
			return true
		}
	}
	return false
}

// edgeSet returns cut distinct edges, each as u < v.
func edgeSet(shape string, cut int, seed uint64) [][2]int {
	edges := make([][2]int, cut)
	side := int(math.Ceil(math.Sqrt(float64(cut))))
	random := newRand(seed)
	for i := range edges {
		switch shape {
		case randomEdges: // each edge takes its lower end from a range of its own, so none repeats
			const half = 1 << 30
			width := half / cut
			edges[i] = [2]int{i*width + random.IntN(width), half + random.IntN(half)}
		case consecutiveEdges:
			edges[i] = [2]int{i, i + 1}
		case gridEdges: // each of side cells in a row has an edge to the right and one downward
			cell, rowLength := i/2, side+1
			u := cell/side*rowLength + cell%side
			edges[i] = [2]int{u, u + 1}
			if i%2 == 1 {
				edges[i] = [2]int{u, u + rowLength}
			}
		case bipartiteEdges:
			edges[i] = [2]int{i / side, side + i%side}
		}
	}
	return edges
}
