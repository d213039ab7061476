package biconnected

import (
	"fmt"
	"math/rand/v2"
	"slices"
)

// A recount is the blocks of a graph by Hopcroft and Tarjan's depth-first search, which shares nothing with Graph.
type recount struct {
	blockOf  []int   // by edge
	blocks   [][]int // the vertices of each block, sorted
	edgesIn  []int   // by block
	blocksAt [][]int // by vertex
}

func tarjan(n int, edges [][2]int) recount {
	edgesAt := make([][]int, n)
	for k, e := range edges {
		edgesAt[e[0]], edgesAt[e[1]] = append(edgesAt[e[0]], k), append(edgesAt[e[1]], k)
	}
	r := recount{blockOf: make([]int, len(edges)), blocksAt: make([][]int, n)}
	height := make([]int, n)
	var stack []int
	var visit func(v, via, h int) (low int)
	visit = func(v, via, h int) int {
		height[v] = h
		low := h
		for _, k := range edgesAt[v] {
			w, bottom := edges[k][0]^edges[k][1]^v, len(stack)
			switch {
			case height[w] == 0:
				stack = append(stack, k)
				below := visit(w, k, h+1)
				low = min(low, below)
				if below >= h {
					r.addBlock(edges, stack[bottom:])
					stack = stack[:bottom]
				}
			case height[w] < h && k != via:
				stack = append(stack, k)
				low = min(low, height[w])
			}
		}
		return low
	}
	for v := range n {
		if height[v] == 0 {
			visit(v, -1, 1)
		}
	}
	return r
}

func (r *recount) addBlock(edges [][2]int, block []int) {
	var vertices []int
	for _, k := range block {
		r.blockOf[k] = len(r.blocks)
		vertices = append(vertices, edges[k][:]...)
	}
	slices.Sort(vertices)
	vertices = slices.Compact(vertices)
	for _, v := range vertices {
		r.blocksAt[v] = append(r.blocksAt[v], len(r.blocks))
	}
	r.blocks, r.edgesIn = append(r.blocks, vertices), append(r.edgesIn, len(block))
}

// between returns the inner vertices of the path from u to v in the block-cut tree, which does not start in the
// block from.
func (r *recount) between(u, v, from int) (cuts []int, isConnected bool) {
	for _, block := range r.blocksAt[u] {
		if block == from {
			continue
		}
		if slices.Contains(r.blocks[block], v) {
			return nil, true
		}
		for _, w := range r.blocks[block] {
			if w == u {
				continue
			}
			if rest, found := r.between(w, v, block); found {
				return append([]int{w}, rest...), true
			}
		}
	}
	return nil, u == v
}

// answers is all that a graph can say about two vertices.
type answers struct {
	Connected, Biconnected, IsBridge, IsCutVertex bool
	BlockSize                                     int
	Block, Between                                []int
}

func (r *recount) about(u, v int) answers {
	a := answers{Biconnected: u == v, IsCutVertex: len(r.blocksAt[u]) > 1}
	a.Between, a.Connected = r.between(u, v, -1)
	for _, block := range r.blocksAt[u] {
		if slices.Contains(r.blocks[block], v) && (u != v || !a.IsCutVertex) {
			a.Block = r.blocks[block]
			a.IsBridge = u != v && r.edgesIn[block] == 1
			a.Biconnected = !a.IsBridge
		}
	}
	if u == v && len(r.blocksAt[u]) == 0 {
		a.Block = []int{u}
	}
	a.BlockSize = len(a.Block)
	return a
}

// about asks in a random order, so that no query always finds the forest as another has tidied it.
func (g *Graph) about(u, v int, rng *rand.Rand) (a answers) {
	queries := []func(){
		func() { a.Connected = g.Connected(u, v) },
		func() { a.Biconnected = g.Biconnected(u, v) },
		func() { a.IsBridge = g.IsBridge(u, v) },
		func() { a.IsCutVertex = g.IsCutVertex(u) },
		func() { a.BlockSize = g.BlockSize(u, v) },
		func() { a.Block = slices.Sorted(g.Block(u, v)) },
		func() { a.Between = slices.Collect(g.CutVerticesBetween(u, v)) },
	}
	for _, k := range rng.Perm(len(queries)) {
		queries[k]()
	}
	return a
}

func (a answers) equal(b answers) bool {
	flags := func(a answers) [4]bool { return [4]bool{a.Connected, a.Biconnected, a.IsBridge, a.IsCutVertex} }
	return flags(a) == flags(b) && a.BlockSize == b.BlockSize && slices.Equal(a.Block, b.Block) && slices.Equal(a.Between, b.Between)
}

// recountOf searches the edges that g lists.
func recountOf(g *Graph) (r recount, edges [][2]int) {
	for u, v := range g.Edges() {
		for range min(2, g.Multiplicity(u, v)) {
			edges = append(edges, [2]int{u, v})
		}
	}
	return tarjan(g.base.IDs.Limit(), edges), edges
}

// checkAnswers compares the cut vertices of g, and its answers about some random pairs, with a recount. It
// asks a copy, since queries tidy the forest that the next update should find as it was.
func (g *Graph) checkAnswers() error {
	kept := g.forest
	g.forest = *kept.clone()
	g.forest.Client = &g.forest
	defer func() { g.forest = kept }()

	r, edges := recountOf(g)
	n, rng := len(r.blocksAt), rand.New(rand.NewPCG(uint64(len(edges)), uint64(len(r.blocks))))
	for k := range min(5, n) {
		u, v := rng.IntN(n), rng.IntN(n)
		switch {
		case k == 0:
			v = u
		case k < 3 && len(edges) > 0:
			e := edges[rng.IntN(len(edges))]
			u, v = e[k-1], e[2-k]
		}
		if !g.HasVertex(u) || !g.HasVertex(v) {
			continue
		}
		if got, want := g.about(u, v, rng), r.about(u, v); !got.equal(want) {
			return fmt.Errorf("about %d and %d: got %+v, want %+v", u, v, got, want)
		}
	}

	var want []int
	for v, blocks := range r.blocksAt {
		if len(blocks) > 1 {
			want = append(want, v)
		}
	}
	if got := slices.Collect(g.CutVertices()); !slices.Equal(got, want) {
		return fmt.Errorf("CutVertices yields %v, want %v", got, want)
	}
	return nil
}
