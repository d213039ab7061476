package kkm

import (
	"errors"
	"fmt"

	"github.com/dynconn/dynconn/internal/engine/cutset"
	"github.com/dynconn/dynconn/internal/engine/storage"
)

// An Option configures [New] or [NewTiered]. Of two that set the same thing, the later counts.
type Option func(*cutset.Config)

// The limits and defaults of the options.
const (
	maxColumns          = cutset.MaxColumns
	maxTiers            = 1024
	minErrorProbability = 0x1p-64

	defaultColumns          = 8
	defaultTierColumns      = 4
	defaultCapacity         = 1024
	defaultErrorProbability = 0x1p-30
)

// WithSeed makes a run repeatable: within one version of this package, the same seed and calls give
// the same forest. Without it the seed is random, and Seed returns it.
func WithSeed(seed uint64) Option { return func(c *cutset.Config) { c.Seed = &seed } }

// WithColumns sets the number of columns in a sketch, from 1 to 64. Each further column makes a miss
// about three times less likely. The default is 8 for New and 4 for NewTiered.
func WithColumns(columns int) Option { return func(c *cutset.Config) { c.Columns = &columns } }

// WithoutRepair turns the repair off, which leaves the pure Monte Carlo structure, for experiments.
// After a miss the graph may hold connected vertices to be apart, in every method that speaks of
// components, and Failed reports so. It never holds vertices to be connected that are not.
func WithoutRepair() Option { return func(c *cutset.Config) { c.NoRepair = true } }

// WithoutFirstTries makes New go straight to the sketch, without trying any edge first.
// It is for experiments, and NewTiered refuses it.
func WithoutFirstTries() Option { return func(c *cutset.Config) { c.NoFirstTries = true } }

// WithErrorProbability gives NewTiered the fewest tiers for which [ErrorBound] is at most p, where
// 2^-64 ≤ p < 1. The default is 2^-30. It cannot be combined with WithTiers.
func WithErrorProbability(p float64) Option {
	return func(c *cutset.Config) { c.ErrorProbability = &p }
}

// WithTiers sets the number of tiers of NewTiered directly, from 1 to 1,024.
func WithTiers(tiers int) Option { return func(c *cutset.Config) { c.Tiers = &tiers } }

// WithCapacity sets the number of vertices that NewTiered plans its tiers for, which must be at least
// n and at least 1. The default is the larger of n and 1,024. See [Tiered.AddVertex] for growing past it.
func WithCapacity(vertices int) Option { return func(c *cutset.Config) { c.Capacity = &vertices } }

// mustConfigure applies the options of a call of New or NewTiered, and panics if they are invalid.
func mustConfigure(call string, n int, opts []Option) cutset.Config {
	var c cutset.Config
	for i, apply := range opts {
		if apply == nil {
			panic(fmt.Sprintf("kkm: %s: option %d is nil", call, i+1))
		}
		apply(&c)
	}
	if err := checkConfig(&c, n, call == "NewTiered"); err != nil {
		panic(fmt.Sprintf("kkm: %s: %v", call, err))
	}
	return c
}

func checkConfig(c *cutset.Config, n int, tiered bool) error {
	if err := storage.CheckVertexCount(n); err != nil {
		return err
	}
	p := valueOr(c.ErrorProbability, defaultErrorProbability)
	switch {
	case !tiered && (c.Tiers != nil || c.Capacity != nil || c.ErrorProbability != nil):
		return errors.New("WithTiers, WithCapacity and WithErrorProbability are for NewTiered")
	case tiered && c.NoFirstTries:
		return errors.New("WithoutFirstTries is for New")
	case c.Tiers != nil && c.ErrorProbability != nil:
		return errors.New("WithTiers and WithErrorProbability both set the number of tiers; give one")
	case !(p >= minErrorProbability && p < 1):
		return fmt.Errorf("the error probability is %v, and must be at least 2^-64 and below 1", p)
	}
	return checkShape(valueOr(c.Capacity, max(n, 1)), n, valueOr(c.Tiers, 1), valueOr(c.Columns, 1))
}

func checkShape(capacity, n, tiers, columns int) error {
	switch least := max(n, 1); {
	case capacity < least || capacity > storage.MaxVertices:
		return fmt.Errorf("the capacity is %d, and must be from %d to %d", capacity, least, storage.MaxVertices)
	case tiers < 1 || tiers > maxTiers:
		return fmt.Errorf("the number of tiers is %d, and must be from 1 to %d", tiers, maxTiers)
	case columns < 1 || columns > maxColumns:
		return fmt.Errorf("the number of columns is %d, and must be from 1 to %d", columns, maxColumns)
	}
	return nil
}

func valueOr[T any](set *T, otherwise T) T {
	if set != nil {
		return *set
	}
	return otherwise
}
