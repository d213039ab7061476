package stacks

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/classic/unionfind"
	"github.com/dynconn/dynconn/hdt"
	"github.com/dynconn/dynconn/kkm"
)

// gridLines returns the lines of a made-up power grid on side² stations: a random spanning tree of a
// square lattice, and further lattice edges up to four lines for every three stations.
func gridLines(side int) [][2]int {
	n := side * side
	var lattice [][2]int
	for v := range n {
		if v%side > 0 {
			lattice = append(lattice, [2]int{v - 1, v})
		}
		if v >= side {
			lattice = append(lattice, [2]int{v - side, v})
		}
	}
	rand.New(rand.NewPCG(1, 2)).Shuffle(len(lattice), func(i, j int) { lattice[i], lattice[j] = lattice[j], lattice[i] })

	var lines [][2]int
	sets, spare := unionfind.New(n), n/3
	for _, e := range lattice {
		if sets.AddEdge(e[0], e[1]) == dynconn.Merged {
			lines = append(lines, e)
		} else if spare > 0 {
			lines, spare = append(lines, e), spare-1
		}
	}
	return lines
}

// studyByUndo loads the lines into an edgeless backend, and returns for each line the number of stations
// that its failure cuts off from station 0.
func studyByUndo(backend dynconn.Graph, lines [][2]int) []int {
	g := dynconn.NewUndoable(backend)
	dynconn.AddEdges(g, lines)
	cutOff := make([]int, len(lines))
	for i, line := range lines {
		g.Checkpoint()
		g.RemoveEdge(line[0], line[1])
		cutOff[i] = len(g.Left(0))
		g.Undo()
	}
	return cutOff
}

// studyAfresh is studyByUndo with a new union-find for each outage.
func studyAfresh(n int, lines [][2]int) []int {
	cutOff := make([]int, len(lines))
	for failed := range lines {
		sets := unionfind.New(n)
		for i, line := range lines {
			if i != failed {
				sets.AddEdge(line[0], line[1])
			}
		}
		cutOff[failed] = n - sets.ComponentSize(0)
	}
	return cutOff
}

func TestOutageStudyAgreesWithUnionFind(t *testing.T) {
	const side = 14
	lines := gridLines(side)
	want := studyAfresh(side*side, lines)
	require.Contains(t, want, 2, "the grid should have spurs")
	for name, newGraph := range Backends {
		assert.Equal(t, want, studyByUndo(newGraph(side*side), lines), name)
	}
}

// BenchmarkOutageStudy times a whole study, loading included, of 4,900 stations and 6,532 lines.
func BenchmarkOutageStudy(b *testing.B) {
	const side = 70
	lines := gridLines(side)
	run := func(name string, study func() []int) {
		b.Run("impl="+name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				study()
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N)/float64(len(lines)), "ns/outage")
		})
	}
	run("hdt", func() []int { return studyByUndo(hdt.New(side*side), lines) })
	run("kkm", func() []int { return studyByUndo(kkm.New(side*side, kkm.WithSeed(1)), lines) })
	run("unionfind", func() []int { return studyAfresh(side*side, lines) })
}
