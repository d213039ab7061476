package stacks

import (
	"iter"
	"maps"
	"slices"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/classic/frederickson"
	"github.com/dynconn/dynconn/hdt"
	"github.com/dynconn/dynconn/hybrid"
	"github.com/dynconn/dynconn/internal/engine/cutset"
	"github.com/dynconn/dynconn/internal/engine/view"
	"github.com/dynconn/dynconn/kkm"
	"github.com/dynconn/dynconn/oracle"
)

// Backends are the graphs that the wrappers are tested on.
var Backends = map[string]func(n int) dynconn.Graph{
	"oracle":       func(n int) dynconn.Graph { return oracle.New(n) },
	"hybrid":       func(n int) dynconn.Graph { return hybrid.New(n) },
	"hdt":          func(n int) dynconn.Graph { return hdt.New(n) },
	"kkm":          func(n int) dynconn.Graph { return kkm.New(n, kkm.WithSeed(1)) },
	"kkm-tiered":   func(n int) dynconn.Graph { return kkm.NewTiered(n, kkm.WithSeed(1), kkm.WithCapacity(max(n, 8))) },
	"frederickson": func(n int) dynconn.Graph { return frederickson.New(n) },

	"kkm, open trees":        func(n int) dynconn.Graph { return kkm.New(n, slowToMend(kkm.WithoutFirstTries())...) },
	"kkm-tiered, open trees": func(n int) dynconn.Graph { return kkm.NewTiered(n, slowToMend(kkm.WithTiers(2))...) },
}

// slowToMend returns options under which kkm misses most replacements, and leaves the trees open for long.
func slowToMend(more kkm.Option) []kkm.Option {
	return []kkm.Option{more, kkm.WithSeed(1), kkm.WithColumns(1), func(c *cutset.Config) { c.ConstantDepths, c.Slice = true, new(0) }}
}

// SortedEdges sorts the edges and returns them.
func SortedEdges(edges [][2]int) [][2]int {
	slices.SortFunc(edges, func(a, b [2]int) int { return slices.Compare(a[:], b[:]) })
	return edges
}

// CollectEdges returns the edges of a sequence, sorted.
func CollectEdges(seq iter.Seq2[int, int]) [][2]int {
	var edges [][2]int
	for u, v := range seq {
		edges = append(edges, [2]int{u, v})
	}
	return SortedEdges(edges)
}

// ValueBackends are the backends that keep values.
func ValueBackends() map[string]func(n int) dynconn.Graph {
	all := maps.Clone(Backends)
	maps.DeleteFunc(all, func(_ string, newGraph func(n int) dynconn.Graph) bool {
		return !keepsValues(newGraph(0))
	})
	return all
}

// A Meter counts the updates made to a Graph and the vertices that it lists.
type Meter struct {
	dynconn.Graph
	Updates, Listed int
}

// AddEdge counts, and passes the call on.
func (m *Meter) AddEdge(u, v int) dynconn.Change {
	m.Updates++
	return m.Graph.AddEdge(u, v)
}

// RemoveEdge counts, and passes the call on.
func (m *Meter) RemoveEdge(u, v int) dynconn.Change {
	m.Updates++
	return m.Graph.RemoveEdge(u, v)
}

func (m *Meter) count(seq iter.Seq[int]) iter.Seq[int] {
	m.Listed += len(slices.Collect(seq))
	return seq
}

// Vertices counts, and passes the call on.
func (m *Meter) Vertices() iter.Seq[int] { return m.count(m.Graph.Vertices()) }

// Components counts, and passes the call on.
func (m *Meter) Components() iter.Seq[int] { return m.count(m.Graph.Components()) }

// Component counts, and passes the call on.
func (m *Meter) Component(v int) iter.Seq[int] { return m.count(m.Graph.Component(v)) }

// Neighbors counts, and passes the call on.
func (m *Meter) Neighbors(v int) iter.Seq[int] { return m.count(m.Graph.Neighbors(v)) }

// keepsValues reports whether Values can be attached to a backend.
func keepsValues(backend dynconn.Graph) bool {
	owner, ok := backend.(view.Owner)
	return ok && view.Of(owner).View != nil
}
