package stacks

import (
	"math/rand/v2"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/hdt"
	"github.com/dynconn/dynconn/kkm"
)

func TestWhatIfAgreesWithRemoval(t *testing.T) {
	for name, newGraph := range Backends {
		t.Run(name, func(t *testing.T) {
			withOpenTrees := checkWhatIf(t, newGraph, 24, 200)
			if strings.HasSuffix(name, "open trees") {
				assert.Greater(t, withOpenTrees, 8)
			}
		})
	}
}

// A graph without repair can hold connected vertices apart, and its outages may be as wrong. That must not spread:
// on each component that it has right, every answer is right.
func TestWhatIfIsRightWhereAFailedGraphIs(t *testing.T) {
	failed, checked := 0, 0
	for seed := range uint64(40) {
		backend := kkm.New(100, kkm.WithSeed(seed), kkm.WithColumns(1), kkm.WithoutRepair(), kkm.WithoutFirstTries())
		r := rand.New(rand.NewPCG(seed, 0))
		w := newNetwork(r, backend)
		w.loseLines(r, 60)
		if !backend.Failed() {
			continue
		}
		failed++
		before, _ := w.without(nil, nil)
		isWhole := func(v int) bool { return backend.ComponentSize(v) == len(before[v]) }
		o := dynconn.NewOutage(w.graph)
		for _, k := range []int{1, 5, 30, 200} {
			edges, vertices := w.failures(r, k)
			after, _ := w.without(edges, vertices)
			o.Set(edges, vertices)
			for p := range o.Parts() {
				require.Equal(t, o.ComponentSize(p.Vertex), p.Size)
			}
			for _, v := range w.vertices {
				members, load := slices.Sorted(o.Component(v)), 0
				for _, u := range members {
					load += loadOf(u)
				}
				if w.load != nil {
					require.Equal(t, load, w.load.ComponentIn(o, v))
				}
				require.Subset(t, before[v], members, "no outage joins what is apart")
				if isWhole(v) {
					checked++
					require.Equal(t, after[v], members)
					require.Equal(t, len(members), o.ComponentSize(v))
				}
			}
		}
		for _, e := range w.lines {
			isBridge := dynconn.IsBridge(w.graph, e[0], e[1])
			if isWhole(e[0]) {
				require.Equal(t, w.parted(e[0], e[1], [][2]int{e}, nil), isBridge)
			}
		}
		cutVertices := dynconn.CutVertices(w.graph)
		for _, v := range w.vertices {
			isCut := dynconn.IsCutVertex(w.graph, v)
			if isWhole(v) {
				require.Equal(t, slices.ContainsFunc(cutVertices, func(c dynconn.CutVertex[int]) bool { return c.Vertex == v }), isCut)
			}
		}
	}
	assert.Greater(t, failed, 10)
	assert.Greater(t, checked, 100)
}

func TestReadersAskWhatIf(t *testing.T) {
	for name, newGraph := range Backends {
		t.Run(name, func(t *testing.T) {
			r := rand.New(rand.NewPCG(1, 1))
			w := newNetwork(r, newGraph(100))
			w.loseLines(r, 50)
			before, _ := w.without(nil, nil)
			var workers sync.WaitGroup
			for seed := range uint64(4) {
				workers.Go(func() {
					t.Run("worker", func(t *testing.T) {
						r, o := rand.New(rand.NewPCG(seed, 2)), dynconn.NewOutage(w.graph)
						w.checkSingles(t, r, before, 1)
						w.checkBetween(t, w.vertices[r.IntN(40)], w.vertices[50+r.IntN(40)])
						for _, k := range []int{3, 20, 200} {
							edges, vertices := w.failures(r, k)
							w.checkOutage(t, r, o, before, edges, vertices)
						}
					})
				})
			}
			workers.Wait()
		})
	}
}

func TestReusedOutageAllocatesNothing(t *testing.T) {
	for _, name := range []string{"hybrid", "hdt", "kkm", "kkm-tiered", "kkm, open trees", "frederickson"} {
		const side = 30
		lines := gridLines(side)
		grid := dynconn.NewNamed(dynconn.NewMultigraph(Backends[name](side*side)), slices.Collect(hdt.New(side*side).Vertices())...)
		dynconn.AddEdges(grid.Graph(), lines)
		for _, line := range lines[len(lines)-100:] {
			grid.RemoveEdge(line[0], line[1])
		}
		loadOfPart := func(*dynconn.Outage, int) int { return 0 }
		if name != "hybrid" { // which is to stay in its ranked form
			loadOfPart = dynconn.NewValues(grid.Graph(), 0, plus).ComponentIn
		}
		named, members := grid.NewOutage(), 0
		o := named.Outage()
		assert.Zero(t, testing.AllocsPerRun(10, func() {
			for _, k := range []int{0, 1, 20, 300} {
				named.Set(lines[:k], []int{465})
				for p := range o.Parts() {
					for range o.Component(p.Vertex) {
						members++
					}
					members += loadOfPart(o, p.Vertex) + o.ComponentSize(p.Vertex) + o.NumComponents()
				}
				for p := range named.Parts() {
					for range named.Component(p.Vertex) {
						members++
					}
				}
				o.Set(lines[:k], nil)
				for v := range o.Component(0) {
					o.Connected(0, v)
				}
			}
		}), name)
		assert.Positive(t, members)
	}
}
