package workload

import "github.com/dynconn/dynconn/internal/tool/ops"

// The families in this file make the sketch of kkm.New miss, although they never see its forest. A fresh sketch
// rarely misses a cut that is fixed in advance. But the forest takes the edges that the sketch shows, so the sides
// that are searched later are left with the edges that it does not show.

// mesh is drain on a graph whose vertices are blocks of 32. The blocks have so many inner edges that first tries
// seldom find a replacement, and most searches reach the sketch.
func mesh(b *builder, n int) {
	const reach, edgesPerBlock = 3, 8
	size := min(32, n/2)
	for v := range n {
		for u := max(v-reach, v-v%size); u < v; u++ {
			b.add(between(u, v))
		}
	}
	links := make([]edge, n/size*edgesPerBlock)
	for i := range links {
		links[i] = b.addDrawn(b.anyPair)
	}
	b.shuffle(links)
	for _, e := range links {
		b.del(e)
	}
}

// sieve makes many searches miss in a row. Its cuts are a large share of their sides' edges, so the probes of the
// repair soon hit them.
func sieve(b *builder, n int) { sift(b, n, siteShape{most: 384, wanderers: 252, leastBallast: 128}) }

// ballast is sieve with so many edges inside each site that the probes miss too.
func ballast(b *builder, n int) {
	sift(b, n, siteShape{most: 192, wanderers: 508, leastBallast: 512, innerEdges: 1 << 17})
}

// A siteShape gives the sizes for sift. A small graph has fewer sites, and a large one more ballast in each.
type siteShape struct {
	most                    int // sites
	wanderers, leastBallast int // vertices for each site
	innerEdges              int // about so many join the ballast of one site
}

// sift sifts the edges that the sketch can show out of many cuts, one cut after another, and then has all those
// cuts searched in a row.
//
// A site hangs on the vertex core by an edge at its gate. It also has an edge to each of its wanderers, which are
// vertices that hang on a hub outside the site. One more site, the tool, carries that hub while the cut is sifted.
// Each pass cuts the tool off, so that the sketch shows one wanderer's edge and the forest takes it. Then all the
// wanderers are moved to another hub. The one that was shown stays with the site, so its edge has left the cut.
// A cut has only about a dozen edges that the sketch can show.
func sift(b *builder, n int, shape siteShape) {
	const passes = 28
	add := func(u, v int) { b.emit(ops.Add, between(u, v)) }
	del := func(u, v int) { b.emit(ops.Del, between(u, v)) }

	// The ids of a site are its gate, its port, two hubs and the ballast. The ballast hangs on the port and has
	// non-tree edges to the gate. A search starts at the gate, and spends all its tries on those.
	share := max(n/shape.most, min(4+shape.leastBallast+shape.wanderers, n/2))
	cut := min(shape.wanderers, share-4)
	sites, size := n/share, share-cut
	tool := (sites - 1) * size
	core := tool + 2
	for gate := 0; gate <= tool; gate += size {
		add(core, gate)
		add(gate, gate+1)
		for v := gate + 4; v < gate+size; v++ {
			add(gate+1, v)
			add(gate, v)
			for u := max(gate+4, v-shape.innerEdges/size); u < v; u++ {
				add(u, v)
			}
		}
	}
	// The wanderers get the other ids in random order. With consecutive ids, the keys of three edges in a
	// bucket would often add up to a fourth edge of the cut.
	scattered := b.rng.Perm(sites * cut)
	for i := range scattered {
		scattered[i] += sites * size
	}
	for site := range sites - 1 {
		port, hub, nextHub := site*size+1, site*size+2, site*size+3
		wanderers := scattered[site*cut:][:cut]
		add(tool, hub)
		for _, v := range wanderers {
			add(hub, v)
			add(port, v)
		}
		for pass := range passes {
			del(core, tool)
			del(tool, hub)
			add(core, tool)
			if pass < passes-1 {
				add(tool, nextHub)
			} else {
				add(core, nextHub) // which frees the tool for the next site
			}
			add(hub, nextHub)
			for _, v := range wanderers {
				add(nextHub, v) // a wanderer that loses its hub takes its newest edge
				del(hub, v)
			}
			del(hub, nextHub)
			hub, nextHub = nextHub, hub
		}
	}
	for gate := 0; gate < tool; gate += size {
		del(core, gate)
	}
}

// chains finds, for each of many sites, a cut of two edges that the sketch misses, and then has all those cuts
// searched in a row. Probes are of little use against so thin a cut.
//
// A site hangs on the vertex core twice, by a direct edge at its gate and by a chain. Each step lengthens the chain
// by a link of two vertices, which is joined to the link before by a pair of edges. Then the direct edge goes, the
// pair is searched, and the direct edge comes back. About once in 8,500 steps the sketch misses. The direct edge
// then enters the forest, and from there on that pair is what would have to replace it.
func chains(b *builder, n int) {
	// The ids are used from the top down, so that a new pair lies behind the sweep of the repair.
	add := func(u, v int) { b.emit(ops.Add, between(n-1-u, n-1-v)) }
	del := func(u, v int) { b.emit(ops.Del, between(n-1-u, n-1-v)) }
	size := max(n/256, min(1<<13, n/4))
	firstLink := min(130, size/2)

	// The tool is a clique that hangs on the site being built, and hides its pair from the probes. The core has
	// more vertices than the two together, so that searches start at the gate.
	tool, core := 0, min(2048, size/2)
	for v := range core {
		for u := range v {
			add(u, v)
		}
	}
	for v := core; v < 3*size; v++ {
		for u := max(core, v-4); u < v; u++ {
			add(u, v)
		}
	}
	for gate := 3 * size; gate < n; gate += size {
		add(gate, gate+1)
		for v := gate + 2; v < gate+firstLink; v++ { // for the first tries to spend themselves on
			add(gate+1, v)
			add(gate, v)
		}
		add(gate, tool)
		last := core + 1 // the chain ends in this vertex and the next
		add(last, gate)
		add(core, gate)
		for link := gate + firstLink; link+1 < gate+size; last, link = link, link+2 {
			add(link, link+1)
			add(link, gate)
			add(last, link+1)
			add(last+1, link+1)
			del(core, gate)
			del(last, gate)
			add(core, gate)
		}
		del(gate, tool)
	}
	for gate := 3 * size; gate < n; gate += size {
		del(core, gate)
	}
}
