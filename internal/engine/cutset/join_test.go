package cutset

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/dynconn/dynconn/internal/engine/adjacency"
	"github.com/dynconn/dynconn/internal/engine/core"
	"github.com/dynconn/dynconn/internal/engine/tour"
)

// Package kkm tests the answers of an outage. A wrong sketch, weight or order changes none of them, and costs only time.

var (
	usualShape = Shape{Columns: 8, Depth: 24, Paired: true}
	oneBucket  = Shape{Columns: 1, Depth: 1} // it misses nearly every cut of several edges
)

// outageOf returns a division of a deep tree with random non-tree edges and many hubs, and every few of its edges.
func outageOf(fanout int, shape Shape, every int) (d *division, down [][2]int) {
	const n = 600
	g := &WhatIf{Graph: new(core.Graph), Prints: new(Prints), OpenLimit: 3}
	source := &Source{Graph: g.Graph, HubDegree: 6}
	g.Prints.Attach(g.Graph, [2]uint64{1, 2}, PrintBits)
	g.Reset("cutset", "New", n, core.Shape{Fanout: fanout})
	g.Prints.Reset(n)
	source.Reset(n)
	g.Sums = NewSums(source, &g.Forest, AboveAllTiers, shape, 0x9e3779b97f4a7c15, nil)

	r := rand.New(rand.NewPCG(3, 3))
	for i := 1; i < 3*n; i++ {
		u, v := r.IntN(n), r.IntN(n)
		if i < n {
			u, v = max(i-1-r.IntN(4), 0), i
		}
		e := core.Edge{U: tour.Vertex(u), V: tour.Vertex(v)}
		switch {
		case !g.Insert(e):
			continue
		case i < n:
			pair := g.NewPair(e)
			g.List(e, adjacency.Note(pair))
			g.Forest.Link(e.U, e.V, pair)
		default:
			g.List(e, adjacency.NonTree)
			g.Prints.Toggle(e, +1)
			source.Toggle(e, source.Sums)
		}
		source.UpdateHub(e.U)
		source.UpdateHub(e.V)
		if i%every == 0 {
			down = append(down, [2]int{min(u, v), max(u, v)})
		}
	}
	slices.SortFunc(down, func(a, b [2]int) int { return slices.Compare(a[:], b[:]) })
	return &division{graph: g}, down
}

// leaders returns the parts.
func (d *division) leaders() (parts []int32) {
	for i := range int32(len(d.pieces)) {
		if d.leader(i) == i {
			parts = append(parts, i)
		}
	}
	return parts
}

// recount sums and weighs a part edge by edge.
func (d *division) recount(i int32) (buckets []uint64, weight core.Weight) {
	g := d.graph
	sum := sketch{buckets: make([]uint64, g.Sums.words())}
	for v := range tour.Vertex(g.IDs.Limit()) {
		if d.PartOf(int(v)) != int(i) {
			continue
		}
		for w := range g.Lists.NonTreeNeighbors(v) {
			weight++
			if !d.isDown(core.Edge{U: v, V: w}) {
				g.Sums.toggle(&sum, g.Sums.sign(v, w))
			}
		}
	}
	return sum.buckets, weight
}

// Parts merge at random, with and without sketches, in the storage that a Set has left.
func TestTheSketchAndWeightOfAPartEqualARecount(t *testing.T) {
	r := rand.New(rand.NewPCG(4, 4))
	for _, fanout := range []int{tour.MinFanout, tour.MaxFanout} {
		for _, every := range []int{7, 40, 250} {
			d, down := outageOf(fanout, usualShape, every)
			d.Set(down, nil)
			d.cutIntoPieces()
			d.takeOutNonTreeEdges()
			for parts := d.leaders(); len(parts) > 1; parts = d.leaders() {
				r.Shuffle(len(parts), func(i, j int) { parts[i], parts[j] = parts[j], parts[i] })
				if r.IntN(3) > 0 {
					d.merge(parts[0], parts[1])
					continue
				}
				i := parts[r.IntN(2)]
				buckets, weight := d.recount(i)
				require.Equal(t, buckets, d.sum(i).buckets)
				require.Equal(t, weight, d.pieces[i].Weight)
				d.pieces[i].missed = true
				d.merge(parts[0], parts[1])
				require.False(t, d.pieces[parts[1]].missed, "a new sketch is worth a new try")
			}
		}
	}
}

func TestSelectNumbersEachEndOnce(t *testing.T) {
	for _, fanout := range []int{tour.MinFanout, tour.MaxFanout} {
		d, _ := outageOf(fanout, usualShape, 250)
		g := d.graph
		for v := range tour.Vertex(300) { // a hub with forks
			e := core.Edge{U: 599, V: v}
			if g.Insert(e) {
				g.List(e, adjacency.NonTree)
				g.Prints.Toggle(e, +1)
			}
		}
		tree, selected := g.Forest.Tree(0), map[core.Edge]bool{}
		for number := range g.Prints.Of(tree).Weight {
			e := g.Prints.Select(tree, number)
			note, found := g.Lists.Find(e.U, e.V)
			require.True(t, found && note == adjacency.NonTree)
			selected[e] = true
		}
		assert.Len(t, selected, 2*(g.NumEdges()-g.Ends.Len()))
	}
}

func TestLightPartsComeFirstAndThoseThatMissedLast(t *testing.T) {
	d, down := outageOf(tour.MaxFanout, usualShape, 20)
	d.Set(down, nil)
	d.cutIntoPieces()
	d.takeOutNonTreeEdges()
	d.listOpenParts()
	require.Greater(t, d.open, 20)

	var first []core.Weight
	for range d.open {
		i := d.lightest()
		require.False(t, d.pieces[i].missed)
		first = append(first, d.pieces[i].Weight)
		d.sum(i)
		d.pieces[i].missed = true
	}
	assert.IsNonDecreasing(t, first)

	var weights []core.Weight
	for range d.open {
		i := d.lightest()
		weights = append(weights, d.pieces[i].Weight)
		d.pieces[i].Print = Print{}
	}
	assert.IsNonDecreasing(t, weights)
}

// A part that is searched exhaustively has missed, and stays marked so when it is added to another.
func TestOnlyPartsThatMissAreSearchedExhaustively(t *testing.T) {
	misses := func(shape Shape, every int) (count int) {
		d, down := outageOf(tour.MaxFanout, shape, every)
		d.Set(down, nil)
		assert.Contains(t, []int{2, 3}, d.open, "the last are left to the algebra")
		for _, p := range d.pieces {
			if p.missed {
				count++
			}
		}
		return count
	}
	for _, every := range []int{2, 7, 20} {
		assert.Zero(t, misses(usualShape, every))
		assert.Greater(t, misses(oneBucket, every), 3)
	}
}

// The keys in a bucket can add up to that of another edge.
func TestAFailedEdgeThatASketchShowsJoinsNothing(t *testing.T) {
	d, down := outageOf(tour.MaxFanout, usualShape, 100)
	d.Set(down, nil)
	d.cutIntoPieces()
	d.takeOutNonTreeEdges()
	tried := 0
	for _, e := range down {
		u, v := tour.Vertex(e[0]), tour.Vertex(e[1])
		i, other := d.pieceOf(u), d.pieceOf(v)
		if i == other || !d.isOpen(i) || !d.isOpen(other) {
			continue
		}
		sum, sums := d.sum(i), d.graph.Sums
		sum.clear()
		sums.toggle(sum, sums.sign(u, v))
		require.False(t, d.trySketch(i))
		tried++
	}
	assert.Positive(t, tried)
}
