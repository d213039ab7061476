//go:build long

package twoedge

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/dynconn/dynconn/internal/tool/workload"
	"github.com/dynconn/dynconn/proptest"
)

func TestLongRuns(t *testing.T) {
	for name, build := range wages {
		t.Run(name, func(t *testing.T) {
			proptest.Test(t, build, proptest.WithInvariant(checkAll), proptest.WithRuns(28), proptest.WithVertices(256), proptest.WithSteps(2048))
		})
	}
}

func TestLongWorkloads(t *testing.T) {
	for _, family := range workload.Families() {
		seq := family.Generate(10, 1)
		for name, build := range wages {
			g := build(seq.N)
			for batch := range slices.Chunk(seq.Ops, 100) {
				update(g, batch)
				require.NoError(t, checkAll(g), "%s with %s", family.Name, name)
			}
		}
	}
}
