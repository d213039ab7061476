package cutset

import (
	"sync"

	"github.com/dynconn/dynconn/internal/engine/adjacency"
	"github.com/dynconn/dynconn/internal/engine/core"
	"github.com/dynconn/dynconn/internal/engine/tour"
	"github.com/dynconn/dynconn/internal/engine/view"
)

// A WhatIf is a view.Graph with view.Fingerprints. It only reads.
type WhatIf struct {
	*core.Graph
	Prints *Prints
	Sums   *Sums // over the graph's own forest

	// OpenLimit is the most sets that are left to Group: at most tour.MaxGrouped.
	OpenLimit int
	// LightWeight is the most that a part may weigh to be searched exhaustively at once. That saves it a sketch,
	// which is far larger than a few edges.
	LightWeight core.Weight
}

// Fingerprints implements view.Graph.
func (g *WhatIf) Fingerprints() view.Fingerprints { return g }

// IsBridge implements view.Fingerprints: a tree edge is a bridge if no non-tree edge leaves its side.
func (g *WhatIf) IsBridge(u, v int) bool {
	note, found := g.Lists.Find(tour.Vertex(u), tour.Vertex(v))
	switch {
	case !found:
		return false
	case len(g.Open.Trees) > 0 && g.Prints.HasCut(g.Forest.Tree(tour.Vertex(u))):
		return g.splits([][2]int{{min(u, v), max(u, v)}}, nil)
	}
	return note != adjacency.NonTree && g.Prints.Between(note.Pair()).Print.IsZero()
}

// IsCutVertex implements view.Fingerprints.
func (g *WhatIf) IsCutVertex(v int) bool { return g.splits(nil, []int{v}) }

// NewDivision implements view.Fingerprints.
func (g *WhatIf) NewDivision() view.Division { return &division{graph: g} }

// divisions lends the storage for one question, which a graph cannot: readers share it.
var divisions = sync.Pool{New: func() any { return new(division) }}

// splits reports whether the failures add a component.
func (g *WhatIf) splits(edges [][2]int, vertices []int) bool {
	d := divisions.Get().(*division)
	d.graph = g
	d.Set(edges, vertices)
	splits := d.Added() > 0
	d.graph = nil // so that the pool keeps no graph alive
	divisions.Put(d)
	return splits
}
