package dynconn

import (
	"iter"

	"github.com/dynconn/dynconn/internal/graph/reader"
	"github.com/dynconn/dynconn/internal/graph/search"
	"github.com/dynconn/dynconn/internal/graph/stack"
)

// This file has the questions that a Named answers by name. Each takes an unknown name for a vertex without edges.

// Label is [Labeled.Label] by name, and 0 for an unknown name. It panics unless n stands on a Labeled.
func (n *Named[K]) Label(name K) uint64 { return ask(n, "Label", name, n.withLabels("Label").label) }

// Member is [Labeled.Member] by name. It panics unless n stands on a Labeled.
func (n *Named[K]) Member(label uint64) (name K, ok bool) {
	if v := n.withLabels("Member").labels.Anchor(label); v != reader.NoVertex {
		return n.names.Key(v), true
	}
	return name, false
}

// withLabels returns the pipeline, and panics if that has no labels.
func (n *Named[K]) withLabels(call string) *pipeline {
	n.g.check(call)
	if n.g.pipe.labels == nil {
		reader.Panicf(call, "the graph has no labels: put a Labeled below the Named")
	}
	return &n.g.pipe
}

// Path is the function [Path] by name. An unknown name has a path only to itself.
func (n *Named[K]) Path(a, b K) []K { return n.NewOutage().Path(a, b) }

// Separators is the function [Separators] by name.
func (n *Named[K]) Separators(a, b K) []K { return n.NewOutage().Separators(a, b) }

// NumEdgeDisjointPaths is the function [NumEdgeDisjointPaths] by name.
func (n *Named[K]) NumEdgeDisjointPaths(a, b K, limit int) int {
	return n.NewOutage().NumEdgeDisjointPaths(a, b, limit)
}

// NumVertexDisjointPaths is the function [NumVertexDisjointPaths] by name.
func (n *Named[K]) NumVertexDisjointPaths(a, b K, limit int) int {
	return n.NewOutage().NumVertexDisjointPaths(a, b, limit)
}

// MinEdgeCut is the function [MinEdgeCut] by name, in the order of the ids.
func (n *Named[K]) MinEdgeCut(a, b K, limit int) (edges [][2]K, ok bool) {
	return n.NewOutage().MinEdgeCut(a, b, limit)
}

// MinVertexCut is the function [MinVertexCut] by name, in the order of the ids.
func (n *Named[K]) MinVertexCut(a, b K, limit int) (names []K, ok bool) {
	return n.NewOutage().MinVertexCut(a, b, limit)
}

// Blocks is the function [Blocks] by name, in the order of the ids.
func (n *Named[K]) Blocks() [][]K { return stack.Map(Blocks(n.given), n.Names) }

// IsBridge is the function [IsBridge] by name.
func (n *Named[K]) IsBridge(a, b K) bool {
	return askBoth(n, "IsBridge", a, b, func(u, v int) bool { return IsBridge(n.given, u, v) }, false)
}

// IsCutVertex is the function [IsCutVertex] by name.
func (n *Named[K]) IsCutVertex(name K) bool {
	return ask(n, "IsCutVertex", name, func(v int) bool { return IsCutVertex(n.given, v) })
}

// Bridges is the function [Bridges] by name, in the order of the ids.
func (n *Named[K]) Bridges() []Bridge[K] {
	return stack.Map(Bridges(n.given), func(b Bridge[int]) Bridge[K] {
		return Bridge[K]{n.Name(b.U), n.Name(b.V), b.SizeU, b.SizeV}
	})
}

// CutVertices is the function [CutVertices] by name, in the order of the ids.
func (n *Named[K]) CutVertices() []CutVertex[K] {
	return stack.Map(CutVertices(n.given), func(v CutVertex[int]) CutVertex[K] {
		return CutVertex[K]{n.Name(v.Vertex), v.Parts, v.CutOff}
	})
}

// A NamedOutage is an [Outage] by name, with the same rules and costs and a lookup for each name. As in
// its [Named], an unknown name has no edges, is connected only to itself, and has an empty component.
// Make one with [Named.NewOutage].
type NamedOutage[K comparable] struct {
	named  *Named[K]
	outage Outage
	// Room for the arguments of Set.
	edges    [][2]int
	vertices []int
}

// NewOutage returns an outage of n in which nothing is down. It takes O(1) time.
func (n *Named[K]) NewOutage() *NamedOutage[K] {
	return &NamedOutage[K]{named: n, outage: Outage{studyOf(n.given)}}
}

// Outage returns the same outage with ids for vertices, as [Values.ComponentIn] takes it.
func (o *NamedOutage[K]) Outage() *Outage { return &o.outage }

// Set takes the edges and the vertices down, in place of the last set. It ignores unknown names.
func (o *NamedOutage[K]) Set(edges [][2]K, vertices []K) {
	o.edges = o.named.appendEdges("Set", o.edges[:0], edges)
	o.vertices = o.named.appendVertices("Set", o.vertices[:0], vertices)
	o.outage.Set(o.edges, o.vertices)
}

// Connected reports whether a path that is up joins a and b. A vertex that is down is connected to none.
func (o *NamedOutage[K]) Connected(a, b K) bool {
	return askBoth(o.named, "Connected", a, b, o.outage.Connected, true)
}

// ComponentSize returns the number of vertices that are connected to the named one, 0 if it is down.
func (o *NamedOutage[K]) ComponentSize(name K) int {
	return ask(o.named, "ComponentSize", name, o.outage.ComponentSize)
}

// NumComponents returns the number of components. A vertex that is down is in none.
func (o *NamedOutage[K]) NumComponents() int { return o.outage.NumComponents() }

// Component yields the vertices that are connected to the named one, none if it is down.
func (o *NamedOutage[K]) Component(name K) iter.Seq[K] {
	return func(yield func(K) bool) {
		if v := o.named.lookUp("Component", name); v != reader.NoVertex {
			o.outage.study.EachMember(v, func(w int) bool { return yield(o.named.Name(w)) })
		}
	}
}

// Parts yields the parts of every component that the outage splits, as [Outage.Parts] does.
func (o *NamedOutage[K]) Parts() iter.Seq[Part[K]] {
	return func(yield func(Part[K]) bool) {
		o.outage.study.EachPart(func(v, size int, largest bool) bool { return yield(Part[K]{o.named.Name(v), size, largest}) })
	}
}

// Path is [Outage.Path] by name. An unknown name has a path only to itself.
func (o *NamedOutage[K]) Path(a, b K) []K {
	path := func(u, v int) []K { return o.named.Names(o.outage.Path(u, v)) }
	return askBoth(o.named, "Path", a, b, path, []K{a})
}

// Separators is [Outage.Separators] by name.
func (o *NamedOutage[K]) Separators(a, b K) []K {
	return o.named.Names(askBoth(o.named, "Separators", a, b, o.outage.Separators, nil))
}

// NumEdgeDisjointPaths is [Outage.NumEdgeDisjointPaths] by name.
func (o *NamedOutage[K]) NumEdgeDisjointPaths(a, b K, limit int) int {
	return o.countPaths("NumEdgeDisjointPaths", a, b, limit, search.ByEdges)
}

// NumVertexDisjointPaths is [Outage.NumVertexDisjointPaths] by name.
func (o *NamedOutage[K]) NumVertexDisjointPaths(a, b K, limit int) int {
	return o.countPaths("NumVertexDisjointPaths", a, b, limit, search.ByVertices)
}

func (o *NamedOutage[K]) countPaths(call string, a, b K, limit int, by search.Disjoint) int {
	search.CheckLimit(call, limit)
	count := func(u, v int) int { return o.outage.study.CountPaths(call, u, v, limit, by) }
	return askBoth(o.named, call, a, b, count, limit)
}

// MinEdgeCut is [Outage.MinEdgeCut] by name, in the order of the ids.
func (o *NamedOutage[K]) MinEdgeCut(a, b K, limit int) (edges [][2]K, ok bool) {
	search.CheckLimit("MinEdgeCut", limit)
	u, v, known := o.named.lookUpBoth("MinEdgeCut", a, b)
	if !known {
		return nil, a != b
	}
	cut, ok := o.outage.MinEdgeCut(u, v, limit)
	return stack.Map(cut, func(e [2]int) [2]K { return [2]K{o.named.Name(e[0]), o.named.Name(e[1])} }), ok
}

// MinVertexCut is [Outage.MinVertexCut] by name, in the order of the ids.
func (o *NamedOutage[K]) MinVertexCut(a, b K, limit int) (names []K, ok bool) {
	search.CheckLimit("MinVertexCut", limit)
	u, v, known := o.named.lookUpBoth("MinVertexCut", a, b)
	if !known {
		return nil, a != b
	}
	cut, ok := o.outage.MinVertexCut(u, v, limit)
	return o.named.Names(cut), ok
}
