package formats

import (
	"fmt"
	"slices"
)

// A weighing finds the ends by the values, since the ends of edges have names in common. It takes the first
// two columns unless one of its rules speaks for the next two or for a rival.
type weighing struct {
	*guess
	first, next, rival pair
	a, b, c            *profile // the first three columns that may be ends
	width              int      // how many may be
}

// weighValues applies the first rule that holds. Only where the first two make a poor graph is a doubt an error.
func (g *guess) weighValues(columns []int) error {
	first := pair{columns[0], columns[1]}
	w := weighing{guess: g, first: first, a: &g.survey[first.u], b: &g.survey[first.v], width: len(columns)}
	switch {
	case g.isNodeTable(first):
		return fmt.Errorf("looks like a node table, not an edge list: name the file of edges, or pass --columns %s if this is it", g.with(first))
	case w.width == 2 && w.secondMayLabelFirst():
		return g.settle(first, true, "these may be vertices and their labels; that flag confirms edges")
	case w.width == 2:
		return g.settle(first, roleOf(g.name(first.v)) == roleWeight || roleOf(g.name(first.v)) == roleTime, "")
	}
	w.next, w.rival, w.c = pair{first.v, columns[2]}, g.rival(columns), &g.survey[columns[2]]
	switch {
	case w.numbersLeadWords(), w.firstIsTime():
		return g.settle(w.next, true, "")
	case w.firstMayBeLabel():
		return g.ask("the first column may be a label or a vertex", g.with(w.next), g.with(first))
	case w.firstMayBeTime():
		return g.ask("the first column may be a time or a vertex", g.with(w.next), g.with(first))
	case w.rivalIsRicher():
		return g.ask("the first two columns have no value in common, and two others do", g.with(w.rival), g.with(first))
	case w.firstMayBeState():
		return g.settle(first, true, "if 1 and 0 say that edges come and go, pass --columns state,u,v")
	case w.rivalIsCloser():
		return g.settle(first, true, fmt.Sprintf("two other columns have more values in common: if they are the ends, pass --columns %s", g.with(w.rival)))
	case w.nextAreAlike(), w.thirdMayBeEnd():
		return g.settle(first, true, fmt.Sprintf("the values do not show that these are the ends: if the first column is a time or a label, pass --columns %s", g.with(w.next)))
	}
	return g.settle(first, g.header != nil || w.apart() && w.a.typed != w.b.typed, "")
}

func (w weighing) apart() bool { return w.likeness(w.first) == 0 }

func (w weighing) onlyFirst(test func(string) bool) bool {
	return w.a.count(test) > 0 && w.b.count(test)+w.c.count(test) == 0
}

func (w weighing) nextAreAlike() bool {
	return 3*w.likeness(w.next) >= 1 && !w.c.most(isUnit) && w.likeness(w.next) > 2*w.likeness(w.first)
}

// As in "1 Ann", "2 Bob", "3 Cy", or with a few classes for the labels.
func (w weighing) secondMayLabelFirst() bool {
	const many = 20
	rows := w.a.filled
	return w.a.distinct() && (w.apart() && (rows > many || rows > 2 && w.a.typed != w.b.typed) || rows > many*len(w.b.values))
}

// As in "10 a b", "20 b c".
func (w weighing) numbersLeadWords() bool {
	return w.a.typed && !w.b.typed && !w.c.typed && (w.likeness(w.next) > 0 || w.wantTimes && w.width == 3)
}

// As in "0.5 1 2" or "1300000000 1 2".
func (w weighing) firstIsTime() bool {
	return w.a.most(isFraction) && w.onlyFirst(isFraction) || w.a.most(isEpoch) && w.onlyFirst(isEpoch) && w.nextAreAlike()
}

// As in "L1 a b", "L2 b c".
func (w weighing) firstMayBeLabel() bool {
	return !w.a.typed && w.apart() && w.nextAreAlike() && w.likeness(pair{w.first.u, w.next.v}) == 0
}

// As in "10 1 2", "20 2 3".
func (w weighing) firstMayBeTime() bool {
	a, b, c := w.a, w.b, w.c
	rising := a.sorted && len(a.values) > 1
	looksTimed := w.onlyFirst(isFraction) || a.most(isEpoch) && w.onlyFirst(isEpoch)
	standsOut := w.nextAreAlike() && (a.largest > max(b.largest, c.largest) || rising && !c.sorted)
	ordersChanges := w.layout[roleState] != absent && rising && c.all(isDigits) && !c.most(isEpoch) && w.likeness(w.next) > 0
	return a.typed && len(w.titled(roleTime)) == 0 && (looksTimed || standsOut || ordersChanges)
}

// As in "a in b", "b in c".
func (w weighing) rivalIsRicher() bool {
	richer := func(than *profile) bool { return w.variety(w.rival) > len(than.values)*w.chance(w.rival) }
	return w.apart() && 10*w.likeness(w.rival) >= 1 && richer(w.b) && (w.rival.u == w.first.u || richer(w.a))
}

// As in "1 5 6", "0 5 6".
func (w weighing) firstMayBeState() bool {
	onesAndZeros := len(w.a.values) == 2 && w.a.has("0") && w.data[0].field(0) == "1"
	return w.width == 3 && w.header == nil && w.a.filled > 3 && onesAndZeros && w.c.all(isDigits)
}

func (w weighing) rivalIsCloser() bool {
	return w.rival != w.first && (w.apart() || 3*w.likeness(w.rival) >= 1)
}

func (w weighing) thirdMayBeEnd() bool {
	return w.apart() && w.b.typed == w.c.typed && w.mayBeNames(w.next.v) && !w.c.most(isUnit) && w.b.most(isEpoch) == w.c.most(isEpoch)
}

// rival returns the two columns that are most alike, of those with over half as many values as the first two.
func (g *guess) rival(columns []int) pair {
	first := pair{columns[0], columns[1]}
	best, bar := first, 0.0
	columns = slices.DeleteFunc(slices.Clone(columns), func(i int) bool { return !g.mayBeNames(i) })
	for i, u := range columns {
		for _, v := range columns[i+1:] {
			p := pair{u, v}
			if score := g.likeness(p) / float64(g.chance(p)); score > bar && g.likeness(p) > g.likeness(first) && 2*g.variety(p) > g.variety(first) {
				best, bar = p, score
			}
		}
	}
	return best
}

// chance is by how much the evidence of two columns is discounted: numbers coincide by chance, and words do not.
func (g *guess) chance(p pair) int { return 1 + 9*count(g.survey[p.u].typed) }

// isNodeTable looks for a header such as "id,label", which above words is still among the data.
func (g *guess) isNodeTable(first pair) bool {
	names := row{fields: g.header}
	if g.header == nil {
		names = g.data[0]
	}
	return nodeID.MatchString(normalize(names.field(0))) && nodeDetail.MatchString(normalize(names.field(1))) &&
		g.survey[first.u].distinct() && (first.u == 0 || 20*g.likeness(first) < 1)
}
