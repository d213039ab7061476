package biconnected

// The unit of credit is a step of a scan, which is one or two splays at most.
const (
	wage    = 16 // what an update earns, for each bit of n
	savings = 64 // the most that is kept for each vertex and edge: about what it takes to promote them all
)

// charge pays for the steps that a scan has taken. The credit can be overdrawn, by the steps for one mark.
func (g *Graph) charge(s *scan) {
	g.base.Credit -= s.steps
	s.steps = 0
}

// A front is a search from one end of the exposed path for the first cut vertex on level i.
//
// It stands at a vertex with c = i, and has shown that no vertex before that one is a cut vertex. Its region is what
// it knows to be connected to its end without that vertex: all that is around the earlier vertices, and some of the
// vertex's own classes of level i+1. It looks at where the marks of the region lead. One that leads further along
// the path moves the front there, however far that is. If none is left, the vertex is a cut vertex.
type front struct {
	scan
	from     side
	at       vertex
	distance uint32  // from its end to at
	passed   uint32  // the number of marks around the vertices before at
	claimed  []class // the classes at the vertex that belong to the region
	other    *front  // the search from the other end
}

// recoverOnCredit does the work of recover without promoting, and reports whether it has finished before the credit
// ran out. If not, what is left to do lies on the exposed path.
func (g *Graph) recoverOnCredit(i int) (finished bool) {
	for !finished && g.base.Credit > 0 {
		g.cutUpToMark(i, first)
		g.cutUpToMark(i, last)
		finished = g.search(i)
		g.fronts[first].release()
		g.fronts[last].release()
	}
	return finished
}

// search advances a front from each end in turn, and reports whether they have met, which shows that the exposed path
// has no cut vertex on level i. Otherwise the credit has run out, or a front has found a cut vertex. That vertex is
// then split, and becomes an end of the path.
func (g *Graph) search(i int) (met bool) {
	f, a, b := &g.forest, &g.fronts[first], &g.fronts[last]
	a.start(f, i, first, b)
	b.start(f, i, last, a)
	met = a.moveInto(f.Exposed) || b.moveInto(f.Exposed)
	for s := a; !met && g.base.Credit > 0; s = s.other {
		mark := s.next()
		if mark == 0 {
			f.classes.split(s.claimed...)
			f.refresh(s.at)
			g.trim(i, s.from)
			return false
		}
		met = s.extend(s.locate(mark.Twin()))
		g.charge(&s.scan)
	}
	return met
}

// start puts the front at one end of the exposed path, with nothing in its region.
func (s *front) start(f *forest, i int, from side, other *front) {
	*s = front{scan: s.scan, from: from, claimed: s.claimed, other: other}
	s.startAt(f, 0, i)
}

// extend takes note that the region has an edge to the dart d of the raised vertex y, or to something behind that
// dart. Like the next three methods, it reports whether the two fronts have now met.
func (s *front) extend(y vertex, d dart) (met bool) {
	f := s.forest
	n := &f.Nodes[y]
	if f.Nodes[n.Child[s.from]].Length < s.distance {
		return false
	}
	f.settle(y)
	entered := f.classes.of(d, s.level+1)
	onward := f.classes.of(f.pathDart(y, s.from.Other()), s.level+1)
	if n.Depth.CoveredOn(s.level+1) || entered == onward {
		return s.moveInto(n.Child[s.from.Other()])
	}
	if y != s.at && s.moveTo(y) {
		return true
	}
	return s.include(entered)
}

// moveInto moves the front to the first vertex in the stretch of x that may be a cut vertex.
func (s *front) moveInto(x vertex) (met bool) {
	y := s.forest.firstWeak(x, s.level+1, s.from)
	return y == 0 || s.moveTo(y)
}

// moveTo moves the front to the raised vertex y, which has c = i.
func (s *front) moveTo(y vertex) (met bool) {
	f := s.forest
	before := f.Nodes[y].Child[s.from]
	s.at, s.distance = y, f.Nodes[before].Length
	if s.distance+s.other.distance >= f.Nodes[y].Length {
		return true
	}
	s.release()
	passed := f.Sums[s.level][before].All.Marks
	s.add(lead{after: y, from: s.from.Other(), marks: passed - s.passed})
	s.passed = passed
	f.settle(y)
	return s.include(f.classes.of(f.pathDart(y, s.from), s.level+1))
}

// include adds a class of level i+1 at the front's vertex to the region.
func (s *front) include(c class) (met bool) {
	r := s.forest.classes.at(c)
	if !r.claimedFrom[s.from] {
		r.claimedFrom[s.from] = true
		s.claimed = append(s.claimed, c)
		s.addClass(c)
	}
	return r.claimedFrom[s.other.from]
}

// release gives up the front's claims.
func (s *front) release() {
	for _, c := range s.claimed {
		s.forest.classes.at(c).claimedFrom[s.from] = false
	}
	s.claimed = s.claimed[:0]
}
