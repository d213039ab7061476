package kkm

import (
	"github.com/dynconn/dynconn/internal/engine/core"
	"github.com/dynconn/dynconn/internal/engine/tour"
)

// failures follows the trees that an edge leaves, in a graph without repair. Each of them holds a suspect. Other
// suspects may have healed, but not the last one.
type failures struct {
	suspects  []tour.Vertex
	isSuspect map[tour.Vertex]bool
}

// Failed reports whether the graph now holds some connected vertices to be apart, as the fingerprints
// show. Only a graph made [WithoutRepair] can, and later updates may heal it. It takes O(1) time.
func (b *base) Failed() bool { return len(b.suspects) > 0 }

// trackFailures follows an update of e. A tree that has failed now has an end of e, or contains one that had failed.
func (b *base) trackFailures(e core.Edge) {
	for _, v := range [2]tour.Vertex{e.U, e.V} {
		if b.isSuspect[v] || !b.prints.HasCut(b.core.Forest.Tree(v)) {
			continue
		}
		if b.isSuspect == nil {
			b.isSuspect = map[tour.Vertex]bool{}
		}
		b.isSuspect[v] = true
		b.suspects = append(b.suspects, v)
	}
	b.dropHealed()
}

// dropHealed drops suspects until the last one is in a tree that has failed.
func (b *base) dropHealed() {
	for len(b.suspects) > 0 {
		last := b.suspects[len(b.suspects)-1]
		if b.prints.HasCut(b.core.Forest.Tree(last)) {
			return
		}
		delete(b.isSuspect, last)
		b.suspects = b.suspects[:len(b.suspects)-1]
	}
}
