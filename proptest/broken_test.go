package proptest_test

import (
	"fmt"
	"iter"
	"slices"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/oracle"
)

// A fault is a mistake that forestGraph can be told to make.
type fault int

const (
	noFault          fault = iota
	noReplacement          // never looks for a replacement edge
	shortSearch            // gives up after eight candidates
	staleNonTree           // keeps a removed non-tree edge as a candidate
	oneWayRemoval          // removes a non-tree edge only if given as it was added
	acceptsLoops           // takes a self-loop for an edge
	lazySplit              // reports a split but keeps the labels
	smallTreesOnly         // panics when a tree of more than 40 vertices is cut
	replacedOnlyOnce       // forgets that a replacement is in the forest
)

// forestGraph is a small Connectivity of the usual design: a spanning forest, and non-tree edges among
// which a lost forest edge's replacement is sought.
type forestGraph struct {
	fault        fault
	forest       *oracle.Graph
	nonTree      [][2]int
	replacements [][2]int
	stale        [][2]int
}

func withFault(f fault) func(int) *forestGraph {
	return func(n int) *forestGraph { return &forestGraph{fault: f, forest: oracle.New(n)} }
}

func indexOf(edges [][2]int, u, v int) int {
	return slices.IndexFunc(edges, func(e [2]int) bool { return e == [2]int{u, v} || e == [2]int{v, u} })
}

func (g *forestGraph) Connected(u, v int) bool {
	return g.forest.Connected(u, v) || g.fault == lazySplit && indexOf(g.stale, u, v) >= 0
}

func (g *forestGraph) AddEdge(u, v int) dynconn.Change {
	switch {
	case u == v && g.fault != acceptsLoops, g.forest.HasEdge(u, v), indexOf(g.nonTree, u, v) >= 0:
		return dynconn.Ignored
	case g.forest.Connected(u, v):
		g.nonTree = append(g.nonTree, [2]int{u, v})
		return dynconn.Updated
	}
	return g.forest.AddEdge(u, v)
}

func (g *forestGraph) RemoveEdge(u, v int) dynconn.Change {
	i := indexOf(g.nonTree, u, v)
	if i >= 0 {
		if g.fault == oneWayRemoval && g.nonTree[i][0] != u {
			return dynconn.Ignored
		}
		if g.fault == staleNonTree {
			g.stale = append(g.stale, g.nonTree[i])
		}
		g.nonTree = slices.Delete(g.nonTree, i, i+1)
		return dynconn.Updated
	}
	if !g.forest.HasEdge(u, v) {
		return dynconn.Ignored
	}
	if g.fault == smallTreesOnly && g.forest.ComponentSize(u) > 40 {
		panic("stack overflow")
	}
	g.forest.RemoveEdge(u, v)
	if g.replace(u, v) {
		return dynconn.Updated
	}
	if g.fault == lazySplit {
		g.stale = append(g.stale, [2]int{u, v})
	}
	return dynconn.Split
}

func (g *forestGraph) replace(u, v int) bool {
	candidates := g.nonTree
	switch {
	case g.fault == noReplacement, g.fault == replacedOnlyOnce && indexOf(g.replacements, u, v) >= 0:
		return false
	case g.fault == shortSearch:
		candidates = candidates[:min(8, len(candidates))]
	case g.fault == staleNonTree:
		candidates = slices.Concat(g.nonTree, g.stale)
	}
	inside := make([]bool, g.forest.VertexLimit())
	for w := range g.forest.Component(u) {
		inside[w] = true
	}
	for i, e := range candidates {
		if inside[e[0]] != inside[e[1]] {
			g.forest.AddEdge(e[0], e[1])
			g.replacements = append(g.replacements, e)
			if i < len(g.nonTree) {
				g.nonTree = slices.Delete(g.nonTree, i, i+1)
			}
			return true
		}
	}
	return false
}

// fullGraph is the oracle with the optional methods. Each type below breaks one thing in it.
type fullGraph struct{ *oracle.Graph }

func newFullGraph(n int) *fullGraph { return &fullGraph{oracle.New(n)} }

func (g *fullGraph) Reset(n int) { g.Graph = oracle.New(n) }

func (g *fullGraph) AddEdges(edges [][2]int) {
	for _, e := range edges {
		for _, v := range e {
			if !g.HasVertex(v) {
				panic(fmt.Sprint("AddEdges: unknown vertex ", v))
			}
		}
	}
	for _, e := range edges {
		g.AddEdge(e[0], e[1])
	}
}

func (g *fullGraph) ForestEdges() iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		forest := oracle.New(g.VertexLimit())
		for u, v := range g.Edges() {
			if !forest.Connected(u, v) && forest.AddEdge(u, v) == dynconn.Merged && !yield(u, v) {
				return
			}
		}
	}
}

type countsFreedIDs struct{ *fullGraph }

func (g countsFreedIDs) NumComponents() int {
	return g.fullGraph.NumComponents() + g.VertexLimit() - g.NumVertices()
}

type reusesSmallestID struct{ *fullGraph }

func (g reusesSmallestID) AddVertex() int {
	smallest := 0
	for g.HasVertex(smallest) {
		smallest++
	}
	g.fullGraph.AddVertex()
	return smallest
}

type ownRepresentative struct{ *fullGraph }

func (g ownRepresentative) Representative(v int) int {
	g.fullGraph.Representative(v)
	return v
}

type cappedDegree struct{ *fullGraph }

func (g cappedDegree) Degree(v int) int { return min(3, g.fullGraph.Degree(v)) }

type backwardEdges struct{ *fullGraph }

func (g backwardEdges) Edges() iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		g.fullGraph.Edges()(func(u, v int) bool { return yield(v, u) })
	}
}

type snapshotNeighbors struct{ *fullGraph }

func (g snapshotNeighbors) Neighbors(v int) iter.Seq[int] {
	return slices.Values(slices.Collect(g.fullGraph.Neighbors(v)))
}

type neighborsAsComponent struct{ *fullGraph }

func (g neighborsAsComponent) Component(v int) iter.Seq[int] {
	return func(yield func(int) bool) {
		if yield(v) {
			g.Neighbors(v)(yield)
		}
	}
}

type verticesAsComponents struct{ *fullGraph }

func (g verticesAsComponents) Components() iter.Seq[int] { return g.Vertices() }

type loopBeforeCheck struct{ *fullGraph }

func (g loopBeforeCheck) Connected(u, v int) bool { return u == v || g.fullGraph.Connected(u, v) }

type anonymousPanic struct{ *fullGraph }

func (g anonymousPanic) Degree(v int) int { return len(slices.Collect(g.Neighbors(v))) }

type allEdgesInForest struct{ *fullGraph }

func (g allEdgesInForest) ForestEdges() iter.Seq2[int, int] { return g.Edges() }

type everyEdgeSpans struct{ *fullGraph }

func (g everyEdgeSpans) HasForestEdge(u, v int) bool {
	if !g.HasVertex(u) || !g.HasVertex(v) {
		panic(fmt.Sprint("HasForestEdge: unknown vertex among ", u, v))
	}
	return g.HasEdge(u, v)
}

type loadsHalfway struct{ *fullGraph }

func (g loadsHalfway) AddEdges(edges [][2]int) {
	for i := range edges {
		g.fullGraph.AddEdges(edges[i : i+1])
	}
}

type resetKeepsEdges struct{ *fullGraph }

func (g resetKeepsEdges) Reset(n int) {
	old := g.Graph
	g.fullGraph.Reset(n)
	for u, v := range old.Edges() {
		if v < n {
			g.AddEdge(u, v)
		}
	}
}
