package compare

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/dynconn/dynconn/internal/tool/ops"
)

// cubeEdges returns an operation for each edge of a cube of blocks within a larger one, whose side is given.
func cubeEdges(kind ops.Kind, corner, length, side int) (edges []ops.Op) {
	for i := range length * length * length {
		x, y, z := i%length, i/length%length, i/length/length
		v := corner + x + side*y + side*side*z
		for _, axis := range [...]struct{ at, step int }{{x, 1}, {y, side}, {z, side * side}} {
			if axis.at > 0 {
				edges = append(edges, ops.New(kind, v-axis.step, v))
			}
		}
	}
	return edges
}

// BenchmarkSolid does local damage to a solid cube: the edges of a small cube within it go, and come back.
// It reports the time of an update, without that of building the cube.
func BenchmarkSolid(b *testing.B) {
	const hole = 4
	for _, side := range []int{8, 32, 100} {
		solid := ops.Sequence{N: side * side * side, Ops: cubeEdges(ops.Add, 0, side, side)}
		for _, name := range slices.Concat(fastBackends, []string{"plain-search"}) {
			b.Run(fmt.Sprintf("side=%d/impl=%s", side, name), func(b *testing.B) {
				c, err := Lookup(name)
				require.NoError(b, err)
				g, _ := c.build(solid, seed)
				for _, o := range solid.Ops {
					apply(g, o)
				}
				damage := append(cubeEdges(ops.Del, 0, hole, side), cubeEdges(ops.Add, 0, hole, side)...)
				r := rand.New(rand.NewPCG(seed, 0))
				for b.Loop() {
					corner := r.IntN(side-hole) + side*r.IntN(side-hole) + side*side*r.IntN(side-hole)
					for _, o := range damage {
						apply(g, ops.New(o.Kind, corner+int(o.U), corner+int(o.V)))
					}
				}
				b.ReportMetric(float64(b.Elapsed())/float64(b.N*len(damage)), "ns/op")
			})
		}
	}
}
