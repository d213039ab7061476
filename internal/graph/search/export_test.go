package search

import "github.com/dynconn/dynconn/internal/graph/reader"

// CutOfOne returns the edges or the vertices of the cut that findCutOfOne finds within a budget, if it finds one.
func CutOfOne(g reader.Graph, u, v int, byVertices bool, budget int) (cut any, found bool) {
	f := borrowFlow(&subgraph{Graph: g}, [2]int{u, v}, Disjoint(byVertices))
	defer f.giveBack()
	side := f.findCutOfOne(budget)
	if side >= sidesMet {
		return nil, false
	}
	return f.cut(side), true
}

// PlainCut returns the minimum cut that augmenting paths alone find, and what it costs to search its cheaper side.
// firstCost is the budget of the round in which the first of those paths is found.
func PlainCut(g reader.Graph, u, v int, byVertices bool) (cut any, size, cost, firstCost int) {
	f := borrowFlow(&subgraph{Graph: g}, [2]int{u, v}, Disjoint(byVertices))
	defer f.giveBack()
	f.search(unlimited)
	firstCost = f.budget
	for f.search(unlimited) == sidesMet {
		size += f.network.push(unlimited)
		f.network.begin()
	}
	side := f.search(unlimited)
	return f.cut(side), size, f.balls[side].spent, firstCost
}

func (f *flow) cut(side int) any {
	if _, ok := f.network.(vertexNetwork); ok {
		return f.vertexCut(side)
	}
	return f.edgeCut(side)
}
