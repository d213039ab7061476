package dynconn_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/classic/unionfind"
	"github.com/dynconn/dynconn/hdt"
	"github.com/dynconn/dynconn/kkm"
)

// torusBonds returns the bonds of a square lattice of side² sites that wraps round, for a side of 3 or more.
func torusBonds(side int) (bonds [][2]int) {
	for v := range side * side {
		bonds = append(bonds, [2]int{v, v - v%side + (v+1)%side}, [2]int{v, (v + side) % (side * side)})
	}
	return bonds
}

// heatBath redraws one bond of the random-cluster model, in which a state has the weight
// p^open · (1-p)^closed · q^components, for q ≥ 1. x is uniform in [0, 1).
//
// A bond that alone would join its ends costs a component, so it is open less often than p. Only an x
// between the two chances needs to know which kind this one is.
func heatBath(g dynconn.Graph, u, v int, p, q, x float64) {
	open := x < p
	if open && x >= p/(p+q*(1-p)) {
		open = g.Connected(u, v) && !dynconn.IsBridge(g, u, v)
	}
	if open {
		g.AddEdge(u, v)
	} else {
		g.RemoveEdge(u, v)
	}
}

// isingEnergy returns the mean energy a site of the Ising model on a torus, by the random-cluster model at
// q = 2. g has side² vertices.
func isingEnergy(g dynconn.Graph, side int, beta float64, sweeps int, r *rand.Rand) float64 {
	const warmUp = 100
	bonds, p, open := torusBonds(side), 1-math.Exp(-2*beta), 0
	for sweep := -warmUp; sweep < sweeps; sweep++ {
		for _, b := range bonds {
			heatBath(g, b[0], b[1], p, 2, r.Float64())
		}
		if sweep >= 0 {
			open += g.NumEdges()
		}
	}
	// A bond is open with chance p if its spins agree, and else never. A site has two bonds.
	agree := float64(open) / float64(sweeps*len(bonds)) / p
	return -2 * (2*agree - 1)
}

// The random-cluster model asks before a move whether a bond is a bridge. Here it gives the energy of the
// Ising model on a 4×4 torus at the critical temperature. A sum over all states gives -1.5656, and a run
// of this length has a standard error of 0.015.
func Example_randomCluster() {
	beta := math.Log(1+math.Sqrt2) / 2
	fmt.Printf("%.2f\n", isingEnergy(kkm.New(16), 4, beta, 2000, rand.New(rand.NewPCG(1, 2))))
	// Output:
	// -1.56
}

var criticalBeta = math.Log(1+math.Sqrt2) / 2

// enumeratedEnergy is isingEnergy by a sum over all states of the spins.
func enumeratedEnergy(side int, beta float64) float64 {
	bonds := torusBonds(side)
	var sum, weights float64
	for spins := range 1 << (side * side) {
		energy := 0
		for _, b := range bonds {
			energy += 2*((spins>>b[0]^spins>>b[1])&1) - 1
		}
		weight := math.Exp(-beta * float64(energy))
		sum, weights = sum+weight*float64(energy), weights+weight
	}
	return sum / weights / float64(side*side)
}

// The tolerance is four standard errors. Taking every bond for a bridge, or none, is off by over 0.2.
func TestRandomClusterEnergyIsTheIsingModels(t *testing.T) {
	assert.InDelta(t, -1.5656, enumeratedEnergy(4, criticalBeta), 1e-4)
	for name, beta := range map[string]float64{"kkm": criticalBeta, "hdt": 0.3} {
		got := isingEnergy(clusterBackends[name](16), 4, beta, 8000, rand.New(rand.NewPCG(3, 4)))
		assert.InDelta(t, enumeratedEnergy(4, beta), got, 0.03, name)
	}
}

// criticalClusters returns the open bonds of a state of the random-cluster model with q = 2 and the given
// p, after some sweeps of Swendsen and Wang's algorithm from the ordered state.
func criticalClusters(side int, p float64) (open [][2]int) {
	r, bonds, spins := rand.New(rand.NewPCG(5, 6)), torusBonds(side), make([]int, side*side)
	for range 60 {
		clusters := unionfind.New(len(spins))
		open = open[:0]
		for _, b := range bonds {
			if spins[b[0]] == spins[b[1]] && r.Float64() < p {
				clusters.AddEdge(b[0], b[1])
				open = append(open, b)
			}
		}
		for v := range clusters.Components() {
			spins[v] = r.IntN(2)
		}
		for v := range spins {
			spins[v] = spins[clusters.Representative(v)]
		}
	}
	return open
}

// A plainLattice is what one writes without a library: the open bonds of each site, and no components.
type plainLattice struct {
	neighbors [][4]int32 // -1 where there is none
	marks     []int32    // the search that reached each site last
	searches  int32
	queues    [2][]int32
}

func newPlainLattice(sites int, open [][2]int) *plainLattice {
	l := &plainLattice{neighbors: make([][4]int32, sites), marks: make([]int32, sites)}
	for v := range l.neighbors {
		l.neighbors[v] = [4]int32{-1, -1, -1, -1}
	}
	for _, b := range open {
		l.replace(b[0], -1, b[1])
		l.replace(b[1], -1, b[0])
	}
	return l
}

func (l *plainLattice) replace(v, old, with int) {
	for i, w := range &l.neighbors[v] {
		if w == int32(old) {
			l.neighbors[v][i] = int32(with)
			return
		}
	}
}

// connected searches from u and from v by turns.
func (l *plainLattice) connected(u, v int) bool {
	l.searches += 2
	for side, start := range [2]int{u, v} {
		l.queues[side], l.marks[start] = append(l.queues[side][:0], int32(start)), l.searches+int32(side)
	}
	for i := 0; ; i++ {
		for side := range int32(2) {
			if i == len(l.queues[side]) {
				return false
			}
			for _, w := range &l.neighbors[l.queues[side][i]] {
				if w >= 0 && l.marks[w] < l.searches {
					l.queues[side], l.marks[w] = append(l.queues[side], w), l.searches+side
				} else if w >= 0 && l.marks[w] != l.searches+side {
					return true
				}
			}
		}
	}
}

func (l *plainLattice) heatBath(u, v int, p, q, x float64) {
	l.replace(u, v, -1)
	l.replace(v, u, -1)
	if x < p/(p+q*(1-p)) || x < p && l.connected(u, v) {
		l.replace(u, -1, v)
		l.replace(v, -1, u)
	}
}

func TestPlainLatticeMakesTheSameMoves(t *testing.T) {
	const side, p = 12, 0.59
	g, l, r := clusterBackends["kkm"](side*side), newPlainLattice(side*side, nil), rand.New(rand.NewPCG(1, 2))
	for range 20 {
		for _, b := range torusBonds(side) {
			x := r.Float64()
			heatBath(g, b[0], b[1], p, 2, x)
			l.heatBath(b[0], b[1], p, 2, x)
		}
	}
	for _, b := range torusBonds(side) {
		assert.Equal(t, g.HasEdge(b[0], b[1]), slices.Contains(l.neighbors[b[0]][:], int32(b[1])), b)
	}
}

// BenchmarkClusterMove times a heat-bath move at a random bond of the critical model with q = 2.
func BenchmarkClusterMove(b *testing.B) {
	p := 1 - math.Exp(-2*criticalBeta)
	for _, side := range []int{64, 512, 2048} {
		b.Run(fmt.Sprint("side=", side), func(b *testing.B) {
			bonds, open := torusBonds(side), criticalClusters(side, p)
			for _, name := range []string{"plain", "hdt", "kkm"} {
				b.Run("impl="+name, func(b *testing.B) {
					move := newPlainLattice(side*side, open).heatBath
					if name != "plain" {
						g := clusterBackends[name](side * side)
						dynconn.AddEdges(g, open)
						move = func(u, v int, p, q, x float64) { heatBath(g, u, v, p, q, x) }
					}
					r := rand.New(rand.NewPCG(7, 8))
					for b.Loop() {
						bond := bonds[r.IntN(len(bonds))]
						move(bond[0], bond[1], p, 2, r.Float64())
					}
				})
			}
		})
	}
}

var clusterBackends = map[string]func(n int) dynconn.Graph{
	"hdt": func(n int) dynconn.Graph { return hdt.New(n) },
	"kkm": func(n int) dynconn.Graph { return kkm.New(n, kkm.WithSeed(1)) },
}
