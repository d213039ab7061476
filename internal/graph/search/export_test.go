package search

import "github.com/dynconn/dynconn/internal/graph/reader"

// ShortestWithHubsAbove is Shortest, with every vertex of a higher degree taken for a hub.
func ShortestWithHubsAbove(degree int, g reader.Graph, u, v int) []int {
	return borrow(g, g.VertexLimit()).shortest(u, v, hubRule{degree: degree})
}

// ShortestBeforeMarksRunOut is Shortest, on arrays that earlier searches have left only a few marks in.
func ShortestBeforeMarksRunOut(left uint32, g reader.Graph, u, v int) []int {
	s := borrow(g, g.VertexLimit())
	s.last = ^left
	for i := range s.visits {
		s.visits[i].mark = s.last
	}
	defer s.giveBack()
	return s.shortest(u, v, usualHubs)
}
