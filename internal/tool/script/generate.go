package script

import (
	"math/rand/v2"
	"slices"
)

// A phase is a stretch of a script with one purpose.
type phase struct {
	action  action
	order   order
	percent int  // how much of the graph it concerns
	bulk    bool // whether a fill uses Load
}

type action uint8

const (
	drain   action = iota // remove edges
	churn                 // remove and add edges in turn
	fill                  // add the blueprint's edges
	flicker               // remove and restore the blueprint's last few edges
	flap                  // replace the oldest of the blueprint's links, again and again
	restart               // Reset, then fill
)

type order uint8

const (
	shuffled order = iota
	backwards
	forwards
	numOrders
)

// drawPhase returns a phase with one of the actions. Most concern much of the graph.
func drawPhase(r *rand.Rand, actions ...action) phase {
	return phase{
		action:  actions[r.IntN(len(actions))],
		order:   order(r.IntN(int(numOrders))),
		percent: 100 - 10*r.IntN(1+r.IntN(10)),
		bulk:    r.IntN(4) == 0,
	}
}

// drawPlan returns rounds that each build the graph up, change it and take it apart.
func drawPlan(r *rand.Rand, s shape) []phase {
	var plan []phase
	for round := range 2 + r.IntN(4) {
		build := drawPhase(r, fill, fill, fill, fill, restart)
		if round == 0 {
			build.action, build.percent = fill, 100
		}
		plan = append(plan, build)
		if s.link != nil {
			plan = append(plan, drawPhase(r, flap))
		}
		for range r.IntN(3) {
			plan = append(plan, drawPhase(r, churn, flicker))
		}
		plan = append(plan, drawPhase(r, drain))
	}
	return plan
}

// generate returns an ordinary script of this shape, within the limits divided by the scale.
func (s shape) generate(d Dialect, r *rand.Rand, limits Limits, scale int) Script {
	n := max(limits.Vertices/scale, min(limits.Vertices, 8))
	n -= r.IntN(1 + n/2*r.IntN(2))
	budget := max(limits.Steps/scale, min(limits.Steps, 256))

	g := newGenerator(d, s, r, n, budget)
	start := n
	if d.has(AddVertex) && r.IntN(4) == 0 {
		start = r.IntN(n) * r.IntN(2) // grow, often from nothing
	}
	g.clear(start)
	plan := drawPlan(r, s)
	for i := 0; !g.done(); i++ {
		p := plan[i%len(plan)]
		if d.Forest && i > 0 {
			if len(g.edges) == 0 {
				break
			}
			p.action = drain
		}
		g.run(p)
	}
	return g.finish(start)
}

// A generator writes the steps of one ordinary script. Its blueprint is the graph that it fills in.
type generator struct {
	writer
	rand        *rand.Rand
	blueprint   []edge
	newLink     func() edge // nil unless the shape has links
	vertexChurn int
}

func newGenerator(d Dialect, s shape, r *rand.Rand, n, budget int) *generator {
	g := &generator{writer: newWriter(d, n, budget), rand: r, vertexChurn: s.vertexChurn}
	names := upTo(n)
	if r.IntN(2) == 0 {
		names = r.Perm(n)
	}
	named := func(e edge) edge { return newEdge(names[e[0]], names[e[1]]) }
	edges := max(1, budget/4)
	for _, e := range s.blueprint(r, n, edges) {
		g.blueprint = append(g.blueprint, named(e))
	}
	if s.link != nil {
		g.newLink = func() edge { return named(s.link(r, n, edges)) }
		for range numLinks {
			g.blueprint = append(g.blueprint, g.newLink())
		}
	}
	if len(g.blueprint) == 0 {
		g.blueprint = []edge{{0, n - 1}}
	}
	return g
}

func (g *generator) run(p phase) {
	switch p.action {
	case restart:
		g.reset(g.rand.IntN(len(g.exists) + 1))
		g.fill(p)
	case fill:
		g.fill(p)
	case drain:
		for _, e := range g.pick(g.edges, p) {
			g.update(RemoveEdge, e)
		}
	case churn:
		for _, e := range g.pick(g.edges, phase{percent: p.percent / 3}) {
			g.update(RemoveEdge, e)
			g.update(AddEdge, g.absentEdge())
		}
	case flicker:
		last := g.blueprint[max(0, len(g.blueprint)-2-g.rand.IntN(6)):]
		for range 4 + g.budget*p.percent/1000 {
			e := last[g.rand.IntN(len(last))]
			g.update(g.toggle(e), e)
		}
	case flap:
		links := g.blueprint[len(g.blueprint)-numLinks:]
		for i := range 1 + g.budget*p.percent/600 {
			oldest := &links[i%numLinks]
			g.update(RemoveEdge, *oldest)
			*oldest = g.newLink()
			g.update(AddEdge, *oldest)
		}
	}
	g.write(Step{Op: Audit})
}

func (g *generator) fill(p phase) {
	for _, e := range g.pick(g.blueprint, p) {
		switch {
		case p.bulk || g.dialect.Forest:
			g.write(g.eitherWay(Load, e))
		case !g.present[e]:
			g.update(AddEdge, e)
		}
	}
}

// pick returns a copy of the share of edges that p concerns, in p's order.
func (g *generator) pick(edges []edge, p phase) []edge {
	edges = slices.Clone(edges)
	switch p.order {
	case shuffled:
		g.rand.Shuffle(len(edges), func(i, j int) { edges[i], edges[j] = edges[j], edges[i] })
	case backwards:
		slices.Reverse(edges)
	}
	return edges[:(len(edges)*p.percent+99)/100]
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
		return g.rand.IntN(len(g.exists))
	}
	return g.plannedEdge()[g.rand.IntN(2)]
}

func (g *generator) eitherWay(op Op, e edge) Step {
	first := g.rand.IntN(2)
	return Step{op, e[first], e[1-first]}
}

// update writes an update of e, and then perhaps queries, a pointless update or the loss of a vertex.
func (g *generator) update(op Op, e edge) {
	g.write(g.eitherWay(op, e))
	// Without audits, queries are all that shows a wrong state.
	if op == RemoveEdge && (g.rand.IntN(3) == 0 || !g.dialect.has(Audit)) {
		g.write(g.eitherWay(Connected, e))
	}
	near := e[g.rand.IntN(2)]
	switch g.rand.IntN(48) {
	case 0, 1, 2, 3:
		g.write(Step{Connected, g.vertex(), g.vertex()})
	case 4, 5, 6, 7:
		g.write(Step{Connected, near, g.vertex()})
	case 8:
		g.write(g.eitherWay(HasEdge, e))
	case 9:
		g.write(Step{Op: ComponentSize, U: near})
	case 10:
		g.write(Step{Op: NumComponents})
	case 11:
		g.write(g.eitherWay(op, e)) // once more, to be ignored
	case 12:
		g.write(Step{[]Op{AddEdge, RemoveEdge, Connected, HasEdge}[g.rand.IntN(4)], near, near})
	case 13:
		pair := newEdge(near, g.vertex())
		if !g.present[pair] {
			g.write(g.eitherWay(RemoveEdge, pair))
		}
	}
	if g.rand.IntN(1000) < g.vertexChurn {
		for range 1 + g.rand.IntN(3) { // several at once, so that the order of reuse matters
			g.write(Step{Op: RemoveVertex, U: g.vertex()})
		}
	}
	if g.rand.IntN(2*len(g.exists)) == 0 { // an audit asks several queries for each vertex
		g.write(Step{Op: Audit})
	}
}
