package cutset

import (
	"github.com/dynconn/dynconn/internal/engine/adjacency"
	"github.com/dynconn/dynconn/internal/engine/core"
	"github.com/dynconn/dynconn/internal/engine/sampling"
	"github.com/dynconn/dynconn/internal/engine/tour"
	"github.com/dynconn/dynconn/internal/engine/work"
)

// This file draws the depths of the edges again, a few at a time. A lap goes through the edges by their lower ends.
// Those that it has passed have the seed of this lap, and the others still have that of the last.

// A renewal is where the lap has come to.
type renewal struct {
	lap              uint64
	oldSeed, newSeed uint64
	vertex           tour.Vertex
	cursor           adjacency.Cursor
}

// beginLap takes the next seed. Its number is no edge's key, so the seed is no edge's hash.
func (p *sampler) beginLap() {
	p.renewal = renewal{lap: p.lap + 1, oldSeed: p.newSeed, newSeed: sampling.Mix(p.Seed, ^p.lap)}
}

// restart goes back to the first seed, for a graph without edges.
func (p *sampler) restart() {
	p.renewal = renewal{newSeed: p.Seed}
	p.beginLap()
}

// seedOf returns the seed that an edge has now.
func (r *renewal) seedOf(k key) uint64 {
	e := k.edge()
	if e.U < r.vertex || e.U == r.vertex && r.cursor.IsPast(e.V) {
		return r.newSeed
	}
	return r.oldSeed
}

// Renew goes on with the lap for at least so many vertices and edges, at O(log n) each. These must be the only
// sums of their source.
func (s *Sums) Renew(steps int) {
	g := s.source.Graph
	for steps > 0 {
		v := s.vertex
		neighbors, next := g.Lists.NonTreeBucket(v, s.cursor)
		s.toggleFrom(v, neighbors) // out
		s.cursor = next
		s.toggleFrom(v, neighbors) // and in, with the new seed
		steps -= 1 + len(neighbors)
		if next == adjacency.End {
			s.vertex, s.cursor = v+1, 0
		}
		if int(s.vertex) == g.IDs.Limit() {
			s.beginLap()
		}
	}
}

// toggleFrom toggles the edges from v to its higher neighbors.
func (s *Sums) toggleFrom(v tour.Vertex, neighbors []tour.Vertex) {
	work.Nodes(1 + len(neighbors))
	for _, w := range neighbors {
		if w > v {
			s.source.Toggle(core.Edge{U: v, V: w}, s.source.Sums)
		}
	}
}
