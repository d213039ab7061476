package trial

import (
	"fmt"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/internal/engine/kkmconfig"
	"github.com/dynconn/dynconn/internal/tool/hashes"
	"github.com/dynconn/dynconn/kkm"
)

// The structures under test. Repair is off in all of them.
const (
	Tiered     = "tiered"      // kkm.NewTiered
	SharedSeed = "shared-seed" // the same with one seed for all tiers: a control that the bound does not cover
	Forest     = "forest"      // kkm.New without first tries, with as many columns as all the tiers together
)

// Structures lists the structures under test.
var Structures = []string{Tiered, SharedSeed, Forest}

// HasTiers reports whether the named structure is made by kkm.NewTiered.
func HasTiers(structure string) bool { return structure == Tiered || structure == SharedSeed }

// A subject is a structure under test.
type subject interface {
	dynconn.Graph
	forest
	TiersUsed() int
	searches() (all, missed uint64)
}

type tiered struct{ *kkm.Tiered }

func (t tiered) searches() (all, missed uint64) {
	stats := t.Stats()
	return stats.Searches, stats.Misses
}

type oneForest struct{ *kkm.Graph }

func (oneForest) TiersUsed() int { return 0 }

// searches leaves out those that the fingerprint settled: with no edge to find, they cannot miss.
func (f oneForest) searches() (all, missed uint64) {
	stats := f.Stats()
	return stats.Sketch + stats.Unrepaired, stats.Unrepaired
}

func (g Graph) options(seed uint64) []kkm.Option {
	options := []kkm.Option{kkm.WithSeed(seed), kkm.WithoutRepair(), withHash(g.Hash), func(c *kkmconfig.Config) {
		c.SharedSeed = g.Structure == SharedSeed
	}}
	if HasTiers(g.Structure) {
		return append(options, kkm.WithTiers(g.Tiers), kkm.WithColumns(g.Columns), kkm.WithCapacity(g.capacity()))
	}
	return append(options, kkm.WithColumns(g.Tiers*g.Columns), kkm.WithoutFirstTries())
}

func withHash(hash hashes.Draw) kkm.Option {
	return func(c *kkmconfig.Config) { c.Hash = hash }
}

// capacity decides the depth of the tiers' columns.
func (g Graph) capacity() int {
	if g.Hash == nil {
		return g.Vertices
	}
	return hashes.Room * g.Vertices
}

func (g Graph) validateStructure() error {
	if err := checkChoice("structure", g.Structure, Structures); err != nil {
		return err
	}
	asTiers := g
	asTiers.Structure = Tiered
	if err := kkm.ValidateTiered(g.Vertices, asTiers.options(0)...); err != nil || HasTiers(g.Structure) {
		return err
	}
	if err := kkm.Validate(g.Vertices, g.options(0)...); err != nil {
		return fmt.Errorf("one forest with the columns of %d tiers of %d: %w", g.Tiers, g.Columns, err)
	}
	return nil
}

func (g Graph) newSubject(seed uint64) subject {
	if HasTiers(g.Structure) {
		return tiered{kkm.NewTiered(g.Vertices, g.options(seed)...)}
	}
	return oneForest{kkm.New(g.Vertices, g.options(seed)...)}
}
