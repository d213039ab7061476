package plane

import (
	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/internal/engine/core"
	"github.com/dynconn/dynconn/internal/engine/tour"
)

// RemoveEdge removes the edge {u, v}, in O(log² n) time. It returns Split if the edge was a bridge, Updated if its two
// faces have become one, and Ignored if it was not there.
func (g *Graph) RemoveEdge(u, v int) dynconn.Change {
	note, found := g.core.Delete(g.begin("RemoveEdge", u, v))
	if !found {
		return dynconn.Ignored
	}
	d := g.find("RemoveEdge", u, v)
	g.walks.Prefetch(d, twin(d))
	change := dynconn.Updated
	if note.IsTree() {
		g.core.Cut(note.Pair())
		if g.isBridge(d) {
			change = dynconn.Split
		} else {
			g.linkReplacement(g.bisect(g.onShorterWalk(d)))
		}
	}
	g.unembed(d)
	return change
}

// onShorterWalk returns d or its twin, whichever is on the shorter walk. Either walk has a replacement.
func (g *Graph) onShorterWalk(d dart) dart {
	left, right := g.walks.Trees(d, twin(d))
	if g.walks.Size(right) < g.walks.Size(left) {
		return twin(d)
	}
	return d
}

// bisect returns a replacement for the tree edge of d, which was cut and is no bridge. The rest of d's walk leads
// from d's head round to its tail, so somewhere it steps from the one tree into the other.
func (g *Graph) bisect(d dart) core.Edge {
	walk, start := g.walks.Rank(tour.ItemOf(d))
	length := g.walks.Size(walk)
	dartAfter := func(steps int) dart { return g.walks.Select(walk, (start+steps)%length) }
	headSide := g.core.Forest.Tree(g.rotations.head(d))

	// The dart after inside steps ends on the head's side, and the dart after outside steps does not.
	inside, outside := 0, length-1
	for outside-inside > 1 {
		middle := (inside + outside) / 2
		if g.core.Forest.Tree(g.rotations.head(dartAfter(middle))) == headSide {
			inside = middle
		} else {
			outside = middle
		}
	}
	return g.rotations.ends(dartAfter(outside))
}

// linkReplacement makes a non-tree edge between two trees a tree edge.
func (g *Graph) linkReplacement(e core.Edge) {
	g.core.Prefetch(e)
	g.core.Unlist(e)
	g.link(e)
}

// unembed takes the darts of an edge out of the walks and the rotations. It undoes embed.
func (g *Graph) unembed(d dart) {
	g.walks.Splice(d, twin(d))
	g.walks.Remove(d)
	g.walks.Remove(twin(d))
	g.rotations.remove(d)
}
