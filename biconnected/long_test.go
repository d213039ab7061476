//go:build long

package biconnected

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/dynconn/dynconn/internal/tool/workload"
)

func TestLongHubsAndChords(t *testing.T) {
	for name, build := range credits {
		for hubs := range 3 {
			g, r := build(160), rand.New(rand.NewPCG(uint64(hubs), 3))
			for step := range 4000 {
				stir(g, r, hubs)
				if step%32 == 0 {
					require.NoError(t, checkAll(g), "%s, %d hubs, step %d", name, hubs, step)
				}
			}
		}
	}
}

func TestLongWorkloads(t *testing.T) {
	for _, family := range workload.Families() {
		seq := family.Generate(8, 1)
		for name, build := range credits {
			g := build(seq.N)
			for batch := range slices.Chunk(seq.Ops, 200) {
				Replay(g, batch)
				require.NoError(t, checkAll(g), "%s with %s", family.Name, name)
			}
		}
	}
}
