package kkm

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/dynconn/dynconn/internal/engine/tour"
)

// check is that of the base, and verifies that the forests are nested, with their stubs, and invariant 1.
func (t *Tiered) check() error {
	if err := t.base.check(); err != nil {
		return err
	}
	edges := 0
	for i, f := range t.forests {
		linked, err := f.Check(t.VertexLimit(), func(p tour.Pair) (u, v tour.Vertex, linked bool) {
			return t.core.Ends.At(p).U, t.core.Ends.At(p).V, t.tierOf(p) <= i
		})
		edges += t.edgesAt[i]
		if err == nil && linked != edges {
			err = fmt.Errorf("%d edges are linked, and %d are of this tier or below", linked, edges)
		}
		if err == nil && i > 0 && i+1 < len(t.forests) {
			err = t.checkStubs(i)
		}
		if err == nil && i < t.Tiers() {
			err = t.checkProgress(i)
		}
		if err != nil {
			return fmt.Errorf("forest %d: %w", i, err)
		}
	}
	return nil
}

func (t *Tiered) checkStubs(i int) error {
	f, above, count, ordered := t.forests[i], t.forests[i+1], 0, true
	for v := range tour.Vertex(t.VertexLimit()) {
		if !f.IsFirst(v) {
			continue
		}
		var stubs []tour.Item
		f.EachMarked(f.Tree(v), isStub, func(it tour.Item) bool {
			stubs = append(stubs, it)
			ordered = ordered && t.tierOf(it.Pair()) == i+1
			if k := len(stubs); k > 2 {
				ordered = ordered && above.InCyclicOrder(stubs[0], stubs[k-2], it)
			}
			return true
		})
		count += len(stubs)
	}
	if !ordered || count != 2*t.edgesAt[i+1] {
		return fmt.Errorf("%d stubs stand for %d edges; in the order of their arcs: %v", count, t.edgesAt[i+1], ordered)
	}
	return nil
}

func (t *Tiered) checkProgress(i int) error {
	f, above := t.forests[i], t.forests[i+1]
	for v := range tour.Vertex(t.VertexLimit()) {
		if tree := f.Tree(v); f.IsFirst(v) && f.Size(tree) == above.Size(above.Tree(v)) {
			if _, _, found := t.tiers[i].Search(tree); found {
				return fmt.Errorf("invariant 1: a search finds an edge leaving the tree of %d, which is no larger above", v)
			}
		}
	}
	return nil
}

// check recounts the lists, the fingerprints and every sketch, and holds the open or failed trees to the
// edges that really join trees.
func (b *base) check() error {
	if err := errors.Join(b.core.Check(), b.prints.Check(), b.source.Check()); err != nil {
		return err
	}
	leaders := map[tour.Tree]tour.Tree{} // a union-find
	leader := func(t tour.Tree) tour.Tree {
		for leaders[t] = cmp.Or(leaders[t], t); leaders[t] != t; {
			t = leaders[t]
		}
		return t
	}
	missing := 0
	for u, v := range b.Edges() {
		if s, t := b.core.Forest.Trees(tour.Vertex(u), tour.Vertex(v)); s != t && leader(s) != leader(t) {
			leaders[leader(s)] = leader(t)
			missing++
		}
	}
	open := &b.core.Open
	if !b.repair {
		if len(leaders) > 0 != b.Failed() || len(open.Trees) > 0 {
			return fmt.Errorf("%d trees have failed, and Failed is %v", len(leaders), b.Failed())
		}
		return nil
	}
	if len(leaders) != len(open.Trees) || missing != open.Missing || len(open.Trees) > b.limit {
		return fmt.Errorf("%d open trees and %d missing links are recorded as %d and %d", len(leaders), missing, len(open.Trees), open.Missing)
	}
	for i, s := range open.Trees {
		for j, t := range open.Trees {
			if open.Mates[i].Has(j) != (leader(s) == leader(t)) {
				return fmt.Errorf("the open trees %d and %d are wrongly grouped", i, j)
			}
		}
	}
	return nil
}
