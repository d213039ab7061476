package msf

import (
	"math/bits"
	"slices"
	"sort"

	"github.com/dynconn/dynconn/classic/linkcut"
	"github.com/dynconn/dynconn/internal/engine/tour"
	"github.com/dynconn/dynconn/internal/engine/work"
)

// A counter finds replacements within the bound: it is section 5 of the paper. While it is not kept, it has
// no parts and no waiting edges, so its methods have nothing to do.
type counter[W Weight] struct {
	tours *tour.Forest    // the graph's
	paths *linkcut.Forest // the graph's
	tuning

	lease      int // the number of updates for which it will still be kept
	waiting    []key[W]
	parts      []*part[W]
	crossings  crossings
	compressor compressor
}

// A part is a decremental graph, with what its edges stand for. It numbers first the edges that were
// non-tree edges when it was built, lightest first, and then its super edges.
type part[W Weight] struct {
	decremental
	keys     []key[W]      // by local edge, up to the first super edge
	vertices []tour.Vertex // by local vertex
}

func (c *counter[W]) isKept() bool { return c.lease > 0 }

// capacity returns the most non-tree edges that part j is built with.
func (c *counter[W]) capacity(j int) int64 { return int64(c.maxWaiting+1) << (j + 1) }

// start builds the counter for a graph of n vertex ids and m edges, with all its non-tree edges in one part.
func (c *counter[W]) start(n, m int, nonTreeEdges []key[W]) {
	c.lease = 1 + m + n/8
	mostEdges := int64(m) + int64(c.lease)
	for len(c.parts) == 0 || c.capacity(len(c.parts)-1) < mostEdges {
		c.parts = append(c.parts, new(part[W]))
	}
	c.crossings.start(c.tours, n, len(c.parts))
	c.waiting = nonTreeEdges
	c.carry()
}

// tick ends an update of a counter that is kept. When the lease runs out, the counter is dropped, and gives back its storage.
func (c *counter[W]) tick() {
	c.lease--
	if c.isKept() {
		c.carry()
		return
	}
	c.waiting, c.parts, c.compressor = nil, nil, compressor{}
	c.crossings.stop()
}

func (c *counter[W]) addNonTree(k key[W]) {
	if c.isKept() {
		c.waiting = append(c.waiting, k)
	}
}

// removeNonTree forgets a non-tree edge that is removed or enters the forest.
func (c *counter[W]) removeNonTree(k key[W]) {
	work.Nodes(len(c.waiting))
	i := slices.Index(c.waiting, k)
	if i >= 0 {
		c.waiting = slices.Delete(c.waiting, i, i+1)
	}
	for _, p := range c.parts {
		work.Nodes(bits.Len(uint(len(p.keys))))
		e := sort.Search(len(p.keys), func(e int) bool { return !p.keys[e].lighter(k) })
		if e < len(p.keys) && p.keys[e] == k {
			c.delete(p, localEdge(e))
		}
	}
}

// cut deletes from every part the super edge that ran over a tree edge that was just cut.
func (c *counter[W]) cut(k key[W]) {
	for j, p := range c.parts {
		super := c.crossings.leaving(c.tours.Tree(k.u), j)
		if super != 0 {
			c.toggle(j, super)
			c.delete(p, super)
		}
	}
}

// replacement returns the lightest waiting edge between two trees, or none.
func (c *counter[W]) replacement() (best key[W]) {
	work.Nodes(len(c.waiting))
	for _, k := range c.waiting {
		if k.beats(best) && !c.tours.Connected(k.u, k.v) {
			best = k
		}
	}
	return best
}

// delete deletes an edge from a part. The edge that replaces it there starts to wait.
func (c *counter[W]) delete(p *part[W], e localEdge) {
	replacement := p.delete(e)
	if replacement != noEdge {
		c.waiting = append(c.waiting, p.keys[replacement])
	}
}

// carry acts only if too many edges wait. It finds the least j such that part j can hold those and the non-tree edges
// of the parts 0 to j, and builds that part anew from them. Over half of its capacity is then filled with edges that
// have moved up from smaller parts, and those pay for the building.
func (c *counter[W]) carry() {
	if len(c.waiting) <= c.maxWaiting {
		return
	}
	for j, p := range c.parts {
		work.Nodes(len(p.edges))
		for e, state := range p.edges {
			isSuper := e >= len(p.keys)
			switch {
			case state.role == nonTree:
				c.waiting = append(c.waiting, p.keys[e])
			case state.role == tree && isSuper:
				c.toggle(j, localEdge(e))
			}
		}
		p.keys, p.vertices, p.edges = p.keys[:0], p.vertices[:0], p.edges[:0]
		if int64(len(c.waiting)) <= c.capacity(j) {
			c.build(j)
			return
		}
	}
}

// build makes the empty part j out of the waiting edges and the forest between their ends. The super
// edges need no weights: they start as the part's minimum spanning forest, and only non-tree edges are compared.
func (c *counter[W]) build(j int) {
	p, z := c.parts[j], &c.compressor
	p.keys = append(p.keys, c.waiting...)
	sortKeys(p.keys, c.waiting)
	c.waiting = c.waiting[:0]

	c.compress(p.keys)
	p.vertices = append(p.vertices, z.vertices...)
	for _, k := range p.keys {
		p.add(z.localEnds(k.u, k.v), nonTree)
	}
	for _, ends := range z.superEdges {
		c.toggle(j, p.add(ends, tree))
	}
	p.start(len(p.vertices), c.fanout)
}

// toggle tells the crossings of a super edge of part j, or takes it back.
func (c *counter[W]) toggle(j int, super localEdge) {
	p := c.parts[j]
	for _, v := range p.edges[super].end {
		c.crossings.toggle(p.vertices[v], j, super)
	}
}
