package hybrid

import (
	"github.com/dynconn/dynconn/internal/engine/core"
	"github.com/dynconn/dynconn/internal/engine/tour"
)

// backDoor is the view.Graph through which the root package reads the graph: that of core, but for the ranked form.
type backDoor struct {
	*core.Graph
	g *Graph
}

func (b backDoor) HasTours() bool { return b.g.inLevels }

func (b backDoor) NeedTours() {
	if !b.g.inLevels {
		b.g.moveToLevels()
		b.IDs.Reordered()
	}
}

func (b backDoor) AppendTrees(trees []tour.Tree, v int) []tour.Tree {
	if b.g.inLevels {
		return b.Graph.AppendTrees(trees, v)
	}
	b.g.eachMember(vertex(v), func(w vertex) bool {
		trees = append(trees, tour.Alone(w))
		return true
	})
	return trees
}

func (b backDoor) IsTreeEdge(u, v int) bool { return b.g.HasForestEdge(u, v) }

func (b backDoor) IsNonTree(u, v int) bool { return !b.g.HasForestEdge(u, v) }

func (b backDoor) Drop(v int) {
	g := b.g
	if g.inLevels {
		b.Graph.Drop(v)
		return
	}
	if g.nodes[v].label == alone {
		return
	}
	members, ends := b.AppendTrees(nil, v), 0
	g.components.Free(g.nodes[v].label)
	g.treeEdges -= len(members) - 1
	for _, member := range members {
		w := member.Vertex()
		ends += b.Lists.Degree(w)
		b.Lists.Empty(w)
		g.nodes[w] = isolated
	}
	b.CountRemoved(ends / 2)
}
