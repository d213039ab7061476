package script

import (
	"math/rand/v2"
	"slices"
)

// A generator writes the steps of one ordinary script.
type generator struct {
	*writer
	shape
	rand      *rand.Rand
	length    int    // the budget at the start
	names     []int  // by vertex of the shape
	blueprint []edge // the graph that the script builds
}

// generate returns an ordinary script of this shape, within the limits divided by the scale. It has
// rounds that each build the graph up, change it and take it apart. An audit ends each of those phases.
func (s shape) generate(d Dialect, r *rand.Rand, limits Limits, scale int) Script {
	n := max(limits.Vertices/scale, min(limits.Vertices, 8))
	n -= r.IntN(1 + n/2*r.IntN(2))
	budget := max(limits.Steps/scale, min(limits.Steps, 256))
	start := n
	if d.Ops[AddVertex] && r.IntN(4) == 0 {
		start = r.IntN(n) * r.IntN(2) // grow, often from nothing
	}
	g := &generator{writer: newWriter(d, start, n, budget), shape: s, rand: r, length: budget}
	g.drawBlueprint(n)

	g.fill(100)
	for d.Forest && !g.done() && len(g.edges) > 0 {
		g.drain()
	}
	for !d.Forest && !g.done() {
		if s.link != nil {
			g.flap()
		}
		for range r.IntN(3) {
			[]func(){g.churn, g.flicker}[r.IntN(2)]()
		}
		g.drain()
		if r.IntN(5) == 0 {
			g.reset(r.IntN(n + 1))
		}
		g.fill(g.percent())
	}
	return g.finish()
}

func (g *generator) drawBlueprint(n int) {
	g.names = g.rand.Perm(n)
	if g.rand.IntN(2) == 0 {
		slices.Sort(g.names)
	}
	for _, e := range g.draw(g.rand, n, g.mostEdges()) {
		g.blueprint = append(g.blueprint, g.named(e))
	}
	for i := 0; i < numLinks && g.link != nil; i++ {
		g.blueprint = append(g.blueprint, g.newLink())
	}
	if len(g.blueprint) == 0 {
		g.blueprint = []edge{{0, n - 1}}
	}
}

func (g *generator) mostEdges() int    { return max(1, g.length/4) }
func (g *generator) named(e edge) edge { return newEdge(g.names[e[0]], g.names[e[1]]) }
func (g *generator) newLink() edge     { return g.named(g.link(g.rand, len(g.names), g.mostEdges())) }

// percent draws how much of the graph a phase concerns. Most phases concern much of it.
func (g *generator) percent() int { return 100 - 10*g.rand.IntN(1+g.rand.IntN(10)) }

// fill adds edges of the blueprint, one by one or in bulk.
func (g *generator) fill(percent int) {
	inBulk := g.rand.IntN(4) == 0 || g.dialect.Forest
	for _, e := range g.pick(g.blueprint, percent) {
		if inBulk {
			g.write(e.eitherWay(g.rand, Load))
		} else if !g.present[e] {
			g.update(AddEdge, e)
		}
	}
	g.write(Step{Op: Audit})
}

// drain removes edges.
func (g *generator) drain() {
	for _, e := range g.pick(g.edges, g.percent()) {
		g.update(RemoveEdge, e)
	}
	g.write(Step{Op: Audit})
}

// churn removes and adds edges in turn.
func (g *generator) churn() {
	for _, e := range g.pick(g.edges, g.percent()/3) {
		g.update(RemoveEdge, e)
		g.update(AddEdge, g.absentEdge())
	}
	g.write(Step{Op: Audit})
}

// flicker removes and restores the last few edges of the blueprint.
func (g *generator) flicker() {
	last := g.blueprint[max(0, len(g.blueprint)-2-g.rand.IntN(6)):]
	for range 4 + g.length*g.percent()/1000 {
		e := last[g.rand.IntN(len(last))]
		g.update(g.toggle(e), e)
	}
	g.write(Step{Op: Audit})
}

// flap replaces the oldest of the blueprint's links, again and again.
func (g *generator) flap() {
	links := g.blueprint[len(g.blueprint)-numLinks:]
	for i := range 1 + g.length*g.percent()/600 {
		oldest := &links[i%numLinks]
		g.update(RemoveEdge, *oldest)
		*oldest = g.newLink()
		g.update(AddEdge, *oldest)
	}
	g.write(Step{Op: Audit})
}

// pick returns a copy of some of the edges: a random choice, the last ones backwards, or the first ones.
func (g *generator) pick(edges []edge, percent int) []edge {
	edges = slices.Clone(edges)
	switch g.rand.IntN(3) {
	case 0:
		g.rand.Shuffle(len(edges), func(i, j int) { edges[i], edges[j] = edges[j], edges[i] })
	case 1:
		slices.Reverse(edges)
	}
	return edges[:(len(edges)*percent+99)/100]
}

// absentEdge returns an edge of the blueprint that is not there if it soon finds one, else any pair.
func (g *generator) absentEdge() edge {
	for range 8 {
		e := g.plannedEdge()
		if !g.present[e] {
			return e
		}
	}
	return newEdge(g.vertex(), g.vertex())
}

func (g *generator) plannedEdge() edge { return g.blueprint[g.rand.IntN(len(g.blueprint))] }

// vertex returns an end of a planned edge, or now and then any vertex.
func (g *generator) vertex() int {
	if g.rand.IntN(8) == 0 {
		return g.rand.IntN(len(g.ids))
	}
	return g.plannedEdge()[g.rand.IntN(2)]
}

// eitherWay returns the step that does op to e, with its ends in a random order.
func (e edge) eitherWay(r *rand.Rand, op Op) Step {
	first := r.IntN(2)
	return Step{op, e[first], e[1-first]}
}

// update writes an update of e, and then perhaps a query, an update that changes nothing, or the loss of a vertex.
func (g *generator) update(op Op, e edge) {
	g.write(e.eitherWay(g.rand, op))
	// Without audits, queries are all that shows a wrong state.
	if op == RemoveEdge && (g.rand.IntN(3) == 0 || !g.dialect.Ops[Audit]) {
		g.write(e.eitherWay(g.rand, Connected))
	}
	near := e[g.rand.IntN(2)]
	switch g.rand.IntN(48) { // most draws add nothing
	case 0, 1, 2, 3:
		g.write(Step{Connected, g.vertex(), g.vertex()})
	case 4, 5, 6, 7:
		g.write(Step{Connected, near, g.vertex()})
	case 8:
		g.write(e.eitherWay(g.rand, HasEdge))
	case 9:
		g.write(Step{Op: ComponentSize, U: near})
	case 10:
		g.write(Step{Op: NumComponents})
	case 11:
		g.write(e.eitherWay(g.rand, op)) // once more, to be ignored
	case 12:
		g.write(Step{[]Op{AddEdge, RemoveEdge, Connected, HasEdge}[g.rand.IntN(4)], near, near})
	case 13:
		pair := newEdge(near, g.vertex())
		if !g.present[pair] {
			g.write(pair.eitherWay(g.rand, RemoveEdge))
		}
	}
	if g.rand.IntN(1000) < g.vertexChurn {
		for range 1 + g.rand.IntN(3) { // several at once, so that the order of reuse matters
			g.write(Step{Op: RemoveVertex, U: g.vertex()})
		}
	}
	if g.rand.IntN(2*len(g.ids)) == 0 { // an audit asks several queries for each vertex
		g.write(Step{Op: Audit})
	}
}
