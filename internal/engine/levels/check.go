package levels

import (
	"fmt"

	"github.com/dynconn/dynconn/internal/engine/adjacency"
	"github.com/dynconn/dynconn/internal/engine/core"
	"github.com/dynconn/dynconn/internal/engine/tour"
)

// Check verifies both invariants, and recounts the lists, marks and places of every level. It is for tests.
func (g *Levels) Check() error {
	if err := g.core.Check(); err != nil {
		return err
	}
	raisedNonTree, n := 0, g.core.IDs.Limit()
	for i, l, ids := 0, &g.ground, n; l != nil; i, l = i+1, l.up {
		if i > 0 {
			ids = int(l.below.Last())
			if ids > 0 {
				ids++
			}
			if _, err := l.Check(ids); err != nil {
				return fmt.Errorf("level %d: %w", i, err)
			}
		}
		higher, here, err := l.check(ids, n>>i)
		if err != nil {
			return fmt.Errorf("level %d: %w", i, err)
		}
		raisedNonTree += higher
		if i > 0 {
			raisedNonTree -= here
		}
	}
	if raisedNonTree != 0 {
		return fmt.Errorf("level 0 lists %d more raised non-tree edges than the levels above have", raisedNonTree/2)
	}
	return nil
}

// check returns the entries of non-tree edges that are of a higher level, and of this one.
func (l *level) check(ids, mostInATree int) (higher, here int, err error) {
	places, treeEdges := 0, 0 // above
	for p := range tour.Vertex(ids) {
		if size := l.Forest.Size(l.Forest.Tree(p)); size > max(mostInATree, 1) {
			return 0, 0, fmt.Errorf("invariant 2: place %d is in a tree of %d", p, size)
		}
		if above := *l.above.At(uint32(p)); above != 0 {
			places++
			if *l.up.below.At(above) != p || l.up.Forest.Leaf(above) == tour.None {
				return 0, 0, fmt.Errorf("the place above %d does not lead back, or has no tree edge", p)
			}
		}
		l.Lists.Each(p, func(q tour.Vertex, note adjacency.Note) bool {
			pair := note.Pair()
			switch e := (core.Edge{U: p, V: q}); {
			case !l.Forest.Connected(p, q):
				err = fmt.Errorf("invariant 1: the ends of %v are apart", e)
			case pair != 0 && l.Forest.HasMark(pair.Arc(0), ofThisLevel) == isRaised(note):
				err = fmt.Errorf("tree edge %v is wrongly marked", e)
			case isRaised(note) && l.levelOf(e) == 0:
				err = fmt.Errorf("raised edge %v is on no higher level", e)
			case isRaised(note) && pair != 0:
				treeEdges++
			case isRaised(note):
				higher++
			case pair == 0:
				here++
			}
			return err == nil
		})
	}
	if err == nil && l.up != nil && (places != l.up.below.Len() || treeEdges != 2*l.up.Ends.Len()) {
		err = fmt.Errorf("%d places and %d tree edges are raised, and the level above has others", places, treeEdges/2)
	}
	return higher, here, err
}

// levelOf returns how far above l an edge is listed last.
func (l *level) levelOf(e core.Edge) (level int) {
	for i := 1; l.raise(e).U != 0 && l.raise(e).V != 0; i++ {
		e, l = l.raise(e), l.up
		if _, found := l.Lists.Find(e.U, e.V); found {
			level = i
		}
	}
	return level
}

// Level returns the level of an edge. It is for tests.
func (g *Levels) Level(e core.Edge) int { return g.ground.levelOf(e) }
