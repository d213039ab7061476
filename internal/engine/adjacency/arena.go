package adjacency

import "github.com/dynconn/dynconn/internal/engine/tour"

// An arena hands out blocks from slabs that never move. A block that is given back is kept for its
// class, or halved for the class below.
type arena struct {
	slabs [][]tour.Vertex // they double in length, up to slabLines
	fresh address         // the first line that was never handed out
	free  [fork + 1]freeList
}

// An address names a cache line: the number of its slab times slabLines, plus its place there.
type address uint32

const slabLines = 1024

// A freeList is a stack of blocks, each of which has the address of the next in its first word.
type freeList struct {
	top address
	len uint32
}

func (a *arena) reset() { *a = arena{slabs: a.slabs} }

func (a *arena) block(at address, c Class) []tour.Vertex {
	return a.slabs[at/slabLines][at%slabLines*lineWords:][:lineWords<<(c&7)]
}

// take returns a block, with any contents.
func (a *arena) take(c Class) address {
	if list := &a.free[c]; list.len > 0 {
		at := list.top
		list.top, list.len = address(a.block(at, c)[0]), list.len-1
		return at
	}
	if c < fork {
		at := a.take(c + 1)
		a.give(at+1<<c, c)
		return at
	}
	at, slab := a.fresh, int(a.fresh/slabLines)
	if slab == len(a.slabs) {
		a.slabs = append(a.slabs, make([]tour.Vertex, min(1<<fork<<min(slab, 8), slabLines)*lineWords))
	}
	a.fresh += 1 << fork
	if int(a.fresh%slabLines)*lineWords == len(a.slabs[slab]) {
		a.fresh = address(slab+1) * slabLines
	}
	return at
}

func (a *arena) give(at address, c Class) {
	list := &a.free[c]
	a.block(at, c)[0] = tour.Vertex(list.top)
	list.top, list.len = at, list.len+1
}
