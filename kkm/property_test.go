package kkm

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/dynconn/dynconn/internal/engine/core"
	"github.com/dynconn/dynconn/internal/engine/cutset"
	"github.com/dynconn/dynconn/proptest"
)

// tiny has the smallest nodes and buckets, hubs of low degree, and leaves few open trees or pieces to the algebra.
var tiny = tuning{shape: core.Narrow, hubDegree: 4, openLimit: 3}

// plain and tinyGraph return constructors of a Graph with a fixed seed; likewise for Tiered below.
func plain(opts ...Option) func(int) *Graph {
	return func(n int) *Graph { return New(n, append([]Option{WithSeed(1)}, opts...)...) }
}

func tinyGraph(opts ...Option) func(int) *Graph {
	return func(n int) *Graph {
		return newGraph(n, mustConfigure("New", n, append([]Option{WithSeed(1)}, opts...)), tiny)
	}
}

func plainTiered(opts ...Option) func(int) *Tiered {
	return func(n int) *Tiered { return NewTiered(n, append([]Option{WithSeed(1)}, opts...)...) }
}

// tinyTiered has no spare capacity, so that new vertices make it grow.
func tinyTiered(opts ...Option) func(int) *Tiered {
	return func(n int) *Tiered {
		opts := append([]Option{WithSeed(1), WithCapacity(max(n, 1))}, opts...)
		return newTiered(n, mustConfigure("NewTiered", n, opts), tiny)
	}
}

// constantDepths gives every edge the same depths.
func constantDepths(c *cutset.Config) { c.ConstantDepths = true }

// slice sets how much an update may read to repair a miss.
func slice(length int) Option { return func(c *cutset.Config) { c.Slice = &length } }

func checked[G interface{ check() error }](vertices int, opts ...proptest.Option) []proptest.Option {
	if testing.Short() {
		vertices /= 2
	}
	return append(opts, proptest.WithInvariant(G.check),
		proptest.WithRuns(28), proptest.WithVertices(vertices), proptest.WithSteps(8*vertices))
}

func TestGraphAgainstOracle(t *testing.T) {
	for name, build := range map[string]func(int) *Graph{
		"default":       plain(),
		"tiny":          tinyGraph(WithColumns(1)),
		"sketch alone":  tinyGraph(WithColumns(2), WithoutFirstTries()),
		"constant hash": tinyGraph(WithoutFirstTries(), constantDepths),
	} {
		t.Run(name, func(t *testing.T) { proptest.Test(t, build, checked[*Graph](48)...) })
	}
}

func TestTieredAgainstOracle(t *testing.T) {
	for name, build := range map[string]func(int) *Tiered{
		"default":       plainTiered(),
		"tiny":          tinyTiered(WithColumns(1), WithErrorProbability(0.5)),
		"one tier":      tinyTiered(WithColumns(1), WithTiers(1)),
		"too few tiers": tinyTiered(WithColumns(1), WithTiers(3)),
	} {
		t.Run(name, func(t *testing.T) { proptest.Test(t, build, checked[*Tiered](32)...) })
	}
}

func TestWithoutRepairErrsOnOneSide(t *testing.T) {
	var overlooked int
	proptest.Test(t, tinyGraph(WithColumns(1), WithoutFirstTries(), WithoutRepair()),
		checked[*Graph](48, proptest.WithSeed(1), proptest.WithOneSidedError(&overlooked))...)
	assert.Positive(t, overlooked, "one forest")

	overlooked = 0
	proptest.Test(t, tinyTiered(WithColumns(1), WithTiers(3), WithoutRepair()),
		checked[*Tiered](32, proptest.WithSeed(1), proptest.WithOneSidedError(&overlooked))...)
	assert.Positive(t, overlooked, "too few tiers")
}

func FuzzGraph(f *testing.F) {
	proptest.Fuzz(f, tinyGraph(WithColumns(1), WithoutFirstTries(), constantDepths, slice(1)), proptest.WithInvariant((*Graph).check))
}

func FuzzTiered(f *testing.F) {
	proptest.Fuzz(f, tinyTiered(WithColumns(1), WithTiers(3), slice(1)), proptest.WithInvariant((*Tiered).check))
}
