package reader

import "fmt"

// Panicf panics over a bug of the caller of package dynconn, with a message that names the call and the cause.
func Panicf(call, format string, args ...any) {
	panic("dynconn: " + call + ": " + fmt.Sprintf(format, args...))
}

// MustHave panics unless v is a vertex of g.
func MustHave(call string, g Queries, v int) {
	if !g.HasVertex(v) {
		Panicf(call, "unknown vertex %d", v)
	}
}

// MustHave panics unless u and v are vertices.
func (g *Graph) MustHave(call string, u, v int) {
	if g.ids == nil || !g.ids.Has(u) || !g.ids.Has(v) {
		MustHave(call, g.Queries, u)
		MustHave(call, g.Queries, v)
	}
}

// MustHaveAll panics unless the ends of the edges, and the vertices, are all in g.
func (g *Graph) MustHaveAll(call string, edges [][2]int, vertices []int) {
	for _, e := range edges {
		g.MustHave(call, e[0], e[1])
	}
	for _, v := range vertices {
		g.MustHave(call, v, v)
	}
}
