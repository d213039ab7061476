package experiment

import (
	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/internal/engine/cutset"
	"github.com/dynconn/dynconn/kkm"
)

// A Structure is a dynamic connectivity structure to be tested, such as a Monte Carlo one of your own.
type Structure struct {
	// Name stands for the structure in the results. Choose a new one when you change its behavior.
	Name string
	// New returns the structure of one trial, with the vertices 0..s.N-1 and no edges. It may use or ignore
	// s.Tiers, s.Columns and the hash. All its randomness must come from the seed. New must be safe to call
	// concurrently.
	New func(s Setting, hash Hash, seed uint64) Subject
}

// A Subject is the structure under test in one trial. Every backend of this module is one.
//
// After each update, it is wrong if its number of components is, or its answer for the two ends of the edge.
// At each moment it is also asked whether each vertex is connected to one member of its true component, and
// to the next vertex. The Change that an update returns is not judged.
type Subject interface {
	dynconn.Connectivity
	NumComponents() int
}

// The names of the built-in structures.
const (
	tiered     = "tiered"
	sharedSeed = "shared-seed"
	oneForest  = "forest"
)

// NewStructure returns a built-in structure. Repair is off in all of them.
//
//	"tiered"       kkm.NewTiered
//	"shared-seed"  the same with one seed for all tiers: a control that the proven bound does not cover
//	"forest"       kkm.New without first tries, with as many columns as all the tiers together
func NewStructure(name string) (Structure, error) {
	build := func(s Setting, hash Hash, seed uint64) Subject {
		if name == oneForest {
			return kkm.New(s.N, kkm.WithSeed(seed), hash.option(), kkm.WithColumns(s.Tiers*s.Columns), kkm.WithoutRepair(), kkm.WithoutFirstTries())
		}
		return newTiered(s, hash, seed, func(c *cutset.Config) { c.SharedSeed = name == sharedSeed })
	}
	return Structure{Name: name, New: build}, checkChoice("structure", name, []string{tiered, sharedSeed, oneForest})
}

func newTiered(s Setting, hash Hash, seed uint64, more kkm.Option) *kkm.Tiered {
	capacity := s.N
	if hash.New != nil {
		capacity *= capacityPerVertex
	}
	return kkm.NewTiered(s.N, kkm.WithSeed(seed), hash.option(), kkm.WithTiers(s.Tiers), kkm.WithColumns(s.Columns),
		kkm.WithCapacity(capacity), kkm.WithoutRepair(), more)
}

// option makes kkm draw its depths from h.
func (h Hash) option() kkm.Option {
	return func(c *cutset.Config) { c.Hash = h.New }
}

// searchesOf returns how often a structure of package kkm has searched a sketch, and how often it missed.
// That leaves out the searches that a fingerprint or the first tries settled.
func searchesOf(subject Subject) (searches, misses int64) {
	switch g := subject.(type) {
	case *kkm.Tiered:
		return int64(g.Stats().Searches), int64(g.Stats().Misses)
	case *kkm.Graph:
		misses = int64(g.Stats().Scan + g.Stats().Unrepaired)
		return int64(g.Stats().Sketch) + misses, misses
	}
	return 0, 0
}
