package workload

import (
	"math"

	"github.com/dynconn/dynconn/internal/tool/ops"
)

// churn adds 2n random edges, then 2n times replaces a random one and asks about a random pair.
func churn(b *builder, n int) {
	edges := make([]edge, fitting(2*n, n))
	for i := range edges {
		edges[i] = b.addDrawn(b.anyPair)
	}
	for range 2 * n {
		i := b.rng.IntN(len(edges))
		b.del(edges[i])
		edges[i] = b.addDrawn(b.anyPair)
		b.ask(b.anyPair())
	}
}

// drain adds 8n random edges and deletes them all in random order, with a query every eighth update.
func drain(b *builder, n int) {
	const updatesPerQuery = 8
	edges := make([]edge, fitting(8*n, b.seq.N))
	sometimesAsk := func(i int) {
		if i%updatesPerQuery == 0 {
			b.ask(b.anyPair())
		}
	}
	for i := range edges {
		edges[i] = b.addDrawn(b.anyPair)
		sometimesAsk(i)
	}
	b.shuffle(edges)
	for i, e := range edges {
		b.del(e)
		sometimesAsk(i)
	}
}

// dense puts drain's 8n edges on far fewer vertices.
func dense(b *builder, n int) {
	b.seq.N = max(n/32, 1024)
	drain(b, n)
}

// window lets 5n edges arrive and keeps the latest 2n, with a query for each that expires. An end
// is the vertex of rank n·x³ for a uniform x, which makes a few vertices hubs.
func window(b *builder, n int) {
	byRank := b.rng.Perm(n)
	end := func() int {
		x := b.rng.Float64()
		return byRank[int(x*x*x*float64(n))]
	}
	pair := func() edge { return between(end(), end()) }
	latest := make([]edge, fitting(2*n, n))
	for i := range 5 * n {
		slot := &latest[i%len(latest)]
		expired := *slot
		*slot = b.addDrawn(pair)
		if i >= len(latest) {
			b.del(expired)
			b.ask(b.anyPair())
		}
	}
}

// lattice opens each bond of a square grid with probability 1/2, where clusters of every size occur,
// then flips 4n random bonds. A query follows each closing: are its ends still connected?
func lattice(b *builder, n int) {
	side := int(math.Sqrt(float64(n)))
	b.seq.N = side * side
	bonds := make([]edge, 0, 2*n)
	for row := range side {
		for column := range side {
			v := row*side + column
			if column > 0 {
				bonds = append(bonds, between(v-1, v))
			}
			if row > 0 {
				bonds = append(bonds, between(v-side, v))
			}
		}
	}
	for _, bond := range bonds {
		if b.rng.Uint64()&1 == 1 {
			b.add(bond)
		}
	}
	for range 4 * n {
		bond := bonds[b.rng.IntN(len(bonds))]
		if b.canAdd(bond) {
			b.add(bond)
			continue
		}
		b.del(bond)
		b.ask(bond)
	}
}

// ring builds a cycle through all vertices in random order. Then, n/2 times, it deletes two edges,
// asks about a random pair and puts both back. Both sides of every cut are long paths.
func ring(b *builder, n int) {
	order := b.rng.Perm(n)
	cycle := make([]edge, n)
	for i, v := range order {
		cycle[i] = between(v, order[(i+1)%n])
	}
	b.shuffle(cycle)
	for _, e := range cycle {
		b.add(e)
	}
	for range n / 2 {
		i := b.rng.IntN(n)
		j := (i + 1 + b.rng.IntN(n-1)) % n
		b.del(cycle[i])
		b.del(cycle[j])
		b.ask(b.anyPair())
		b.add(cycle[i])
		b.add(cycle[j])
	}
}

// bridges makes 64 random blocks of mean degree 8 (fewer below scale 10) the leaves of a balanced
// binary tree, and at each inner node joins the two halves by three edges. It then takes the joins
// apart from the root down, each in the order of its making. The edge deleted is thus the forest
// edge, and its replacement is one of at most two among all the edges of a large side.
func bridges(b *builder, n int) {
	const blocks, smallBlock, joinEdges = 64, 16, 3
	size := max(n/blocks, min(smallBlock, n/2))
	for block := range n / size {
		inside := b.pairIn(block*size, block*size, size)
		for range min(4*size, size*(size-1)/2) {
			b.addDrawn(inside)
		}
	}
	var joins [][joinEdges]edge
	for span := size; span < n; span *= 2 {
		for left := 0; left < n; left += 2 * span {
			var join [joinEdges]edge
			for i := range join {
				join[i] = b.addDrawn(b.pairIn(left, left+span, span))
			}
			joins = append(joins, join)
		}
	}
	for i := len(joins) - 1; i >= 0; i-- {
		for _, e := range joins[i] {
			b.del(e)
			b.ask(e)
		}
	}
}

// flap joins two connected halves of mean degree 8 by three links. Then, n/8 times, it deletes the
// oldest link, asks about its ends and adds a new one. Nothing ever splits, but whenever the link was
// the forest edge, its replacement is one of two among all the edges of a half.
func flap(b *builder, n int) {
	half := n / 2
	for _, first := range []int{0, half} {
		for v := 1; v < half; v++ {
			b.add(between(first+b.rng.IntN(v), first+v))
		}
		inside := b.pairIn(first, first, half)
		for range fitting(3*half, half) {
			b.addDrawn(inside)
		}
	}
	across := b.pairIn(0, half, half)
	var links [3]edge
	for i := range links {
		links[i] = b.addDrawn(across)
	}
	for i := range n / 8 {
		oldest := &links[i%len(links)]
		b.del(*oldest)
		b.ask(*oldest)
		*oldest = b.addDrawn(across)
	}
}

// insertions adds 2n random edges, with a random query after each.
func insertions(b *builder, n int) {
	for range fitting(2*n, n) {
		b.addDrawn(b.anyPair)
		b.ask(b.anyPair())
	}
}

// deletions adds a random tree, in which each vertex hangs from a uniformly chosen earlier one, and
// then deletes its edges in random order. After each it asks about a random vertex and one of its
// nearest ancestors, since two random vertices would soon never be connected.
func deletions(b *builder, n int) {
	const farthestAncestor = 4
	order := b.rng.Perm(n)
	parent := make([]int, n)
	parent[order[0]] = order[0]
	tree := make([]edge, 0, n-1)
	for i, v := range order[1:] {
		parent[v] = order[b.rng.IntN(i+1)]
		tree = append(tree, between(v, parent[v]))
		b.add(tree[i])
	}
	b.shuffle(tree)
	for _, e := range tree {
		b.del(e)
		v := b.rng.IntN(n)
		ancestor := v
		for range 1 + b.rng.IntN(farthestAncestor) {
			ancestor = parent[ancestor]
		}
		b.ask(between(v, ancestor))
	}
}

// Outage returns the workload of a network in service. It adds the m distinct edges given, which
// join vertices below n, leaving out self-loops. Then 2m times a random working edge fails and a query
// asks whether its ends are still connected. Once more than one edge in a hundred is down, each failure
// is followed by the repair of the oldest.
func Outage(n int, edges [][2]int, seed uint64) ops.Sequence {
	b := newBuilder(n, seed)
	var working, failed []edge
	for _, ends := range edges {
		if e := between(ends[0], ends[1]); b.canAdd(e) {
			b.add(e)
			working = append(working, e)
		}
	}
	m := len(working)
	for range 2 * m {
		i, last := b.rng.IntN(len(working)), len(working)-1
		b.del(working[i])
		b.ask(working[i])
		failed = append(failed, working[i])
		if len(failed) > m/100 {
			working[i], failed = failed[0], failed[1:]
			b.add(working[i])
		} else {
			working[i], working = working[last], working[:last]
		}
	}
	return b.seq
}
