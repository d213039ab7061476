package biconnected

import "github.com/dynconn/dynconn/internal/engine/work"

// A scan lists the marks of one level that are in some classes or hang behind them. It splays, but does not change
// which vertices make a path, and nothing else may while it is in use.
//
// It always follows the lead with the fewest marks, because the smaller a part of the tree is, the more likely its
// edges are to leave it. In plain depth-first order, a search in a grid can go through half the graph before it
// comes to an edge of the next cell.
type scan struct {
	forest *forest
	level  int
	leads  []lead // a stack of the places that are yet to be listed, with the smallest on top
	steps  int64  // the work since the last charge
}

// A lead is a place that has a known number of marks. If it has a class, they are the marks of that class and of the
// siblings that follow it. Otherwise they are the next marks around a path, after a vertex and away from one side.
type lead struct {
	marks uint32
	class class
	after vertex
	from  side
}

// startAt starts a new scan of the marks that a class has on level i. The class may be 0.
func (s *scan) startAt(f *forest, c class, i int) {
	*s = scan{forest: f, level: i, leads: s.leads[:0]}
	s.addClass(c)
}

// addClass adds the marks of a class.
func (s *scan) addClass(c class) {
	s.add(lead{class: c, marks: s.forest.classes.tally(c, s.level).Marks})
}

// add puts a lead in its place in the stack.
func (s *scan) add(l lead) {
	if l.marks == 0 {
		return
	}
	s.leads = append(s.leads, l)
	for k := len(s.leads) - 1; k > 0 && s.leads[k-1].marks < l.marks; k-- {
		s.leads[k-1], s.leads[k] = l, s.leads[k-1]
		s.steps++
	}
}

// next returns the next mark, or 0 if there is none.
func (s *scan) next() dart {
	f := s.forest
	for len(s.leads) > 0 {
		s.steps++
		work.Nodes(1)
		l := s.leads[len(s.leads)-1]
		s.leads = s.leads[:len(s.leads)-1]
		if l.class == 0 {
			f.Raise(l.after)
			s.enter(f.Nodes[l.after].Child[l.from.Other()], l.from, l.marks)
			continue
		}

		t := f.classes.tally(l.class, s.level)
		s.add(lead{class: t.marked.next, marks: l.marks - t.Marks})
		switch {
		case l.class.isCompound():
			s.add(lead{class: t.marked.first, marks: t.Marks})
		case t.Vertices == 0: // a mark
			return dart(l.class)
		default: // a dart by which a path hangs
			top := f.classes.vertexOf(dart(l.class).Twin())
			f.Raise(top)
			s.enter(top, first, t.Marks)
		}
	}
	return 0
}

// enter adds the first marks from one side around the stretch of x. The scan need not look for the weak vertex at which
// a reach ends, since it knows how many marks come before that.
func (s *scan) enter(x vertex, from side, marks uint32) {
	f := s.forest
	y := f.FirstMarked(x, s.level, from)
	f.settle(y)
	near := f.classes.of(f.pathDart(y, from), s.level)
	s.add(lead{after: y, from: from, marks: marks - f.classes.tally(near, s.level).Marks})
	s.addClass(near)
}

// locate returns the vertex of the exposed path that d is at or hangs behind, and that vertex's dart towards d.
// It raises the vertex.
func (s *scan) locate(d dart) (y vertex, towards dart) {
	f := s.forest
	y = f.classes.vertexOf(d)
	f.Raise(y)
	for f.Nodes[y].Above != 0 {
		s.steps++
		y, d = f.Nodes[y].Above, f.Nodes[y].Edge
		f.Raise(y)
	}
	return y, d
}
