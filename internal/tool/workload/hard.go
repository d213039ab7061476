package workload

// hard are families that are built against the sketches of kkm, for the experiments. They are no
// benchmarks, so Lookup finds them and Families leaves them out.
var hard = []Family{
	{"tower", "vertices joined in pairs, pairs of pairs and so on, the last join a cut of two edges", tower},
	{"trunks", "blocks of 512 vertices, each hung on a vertex by three links that are replaced in turn", trunks},
	{"mesh", "a random graph of mean degree 16 between blocks of 32 vertices, built and then deleted", mesh},
	{"sieve", "hundreds of cuts that lose the edges which a sketch can show, and are then searched in a row", sieve},
	{"ballast", "sieve with up to 25 million more edges, among which random probes miss those cuts", ballast},
	{"chains", "hundreds of cuts of two edges, each picked from thousands as one that the sketch misses", chains},
}

// HardNames returns the names of the families that are built against kkm.
func HardNames() []string { return namesOf(hard) }

// tower uses up as many tiers as it can. Its trees no more than double from one tier to the next, since each
// join is one edge. The last is made by three, of which the first then goes. So T tiers fail just if
// the last T+1−log₂(n) of them miss that cut of two edges.
func tower(b *builder, n int) {
	half := n / 2
	for span := 1; span < half; span *= 2 {
		for left := 0; left < n; left += 2 * span {
			b.addDrawn(b.pairIn(left, left+span, span))
		}
	}
	across := b.pairIn(0, half, half)
	first := b.addDrawn(across)
	b.addDrawn(across)
	b.addDrawn(across)
	b.del(first)
	b.ask(first)
}

// trunks makes many misses overlap. It builds connected blocks of mean degree 4, and hangs block i+1 on
// vertex i by three links. Their ends in the block are random, so that first tries seldom find one. In each
// of 64 rounds all trunks lose their oldest link, and only then get a new one.
func trunks(b *builder, n int) {
	const rounds = 64
	size := min(512, n/2)
	for first := 0; first < n; first += size {
		for v := 1; v < size; v++ {
			b.add(between(first+b.rng.IntN(v), first+v))
		}
		for range fitting(size, size) {
			b.addDrawn(b.pairIn(first, first, size))
		}
	}
	links := make([][3]edge, n/size-1)
	addLinks := func(which int) {
		for i := range links {
			links[i][which] = b.addDrawn(func() edge { return between(i, (i+1)*size+b.rng.IntN(size)) })
		}
	}
	for which := range 3 {
		addLinks(which)
	}
	for round := range rounds {
		for _, trunk := range links {
			b.del(trunk[round%3])
			b.ask(trunk[round%3])
		}
		addLinks(round % 3)
	}
}
