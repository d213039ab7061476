package core

import (
	"github.com/dynconn/dynconn/internal/engine/adjacency"
	"github.com/dynconn/dynconn/internal/engine/storage"
	"github.com/dynconn/dynconn/internal/engine/tour"
	"github.com/dynconn/dynconn/internal/engine/view"
)

// Tours implements view.Graph.
func (g *Graph) Tours() *tour.Forest { return &g.Forest }

// HasTours implements view.Graph.
func (*Graph) HasTours() bool { return true }

// NeedTours implements view.Graph.
func (*Graph) NeedTours() {}

// Groups implements view.Graph.
func (g *Graph) Groups() *tour.Groups { return &g.Open }

// AppendTrees implements view.Graph.
func (g *Graph) AppendTrees(trees []tour.Tree, v int) []tour.Tree {
	for t := range g.Open.Of(g.Forest.Tree(tour.Vertex(v))) {
		trees = append(trees, t)
	}
	return trees
}

// Adjacency implements view.Graph.
func (g *Graph) Adjacency() *adjacency.Lists { return g.Shown }

// VertexSet implements view.Graph.
func (g *Graph) VertexSet() *storage.VertexSet { return &g.IDs }

// IsNonTree implements view.Graph.
func (g *Graph) IsNonTree(u, v int) bool {
	return !g.IsTreeEdge(u, v) && g.Forest.Connected(tour.Vertex(u), tour.Vertex(v))
}

// IsTreeEdge implements view.Graph.
func (g *Graph) IsTreeEdge(u, v int) bool {
	note, _ := g.Lists.FindEither(tour.Vertex(u), tour.Vertex(v))
	return note.IsTree()
}

// Fingerprints implements view.Graph, for a backend that has none.
func (*Graph) Fingerprints() view.Fingerprints { return nil }
