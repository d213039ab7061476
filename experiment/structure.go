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

// The names of the built-in structures, which [Plan.Structures] describes.
const (
	tiered     = "tiered"
	sharedSeed = "shared-seed"
	oneForest  = "forest"
)

// enter checks s, and makes it the structure of c. A built-in one has a name and no function.
func (s Structure) enter(c *cell) error {
	c.structure, c.Structure = s, storedName(s.Name)
	return checkOwnOrBuiltIn("structure", s.Name, s.New != nil, tiered, sharedSeed, oneForest)
}

// newSubject returns the structure for one trial of c.
func (c *cell) newSubject(seed uint64) Subject {
	switch c.Structure {
	case tiered, sharedSeed:
		return newTiered(c.Setting, c.hash, seed, func(config *cutset.Config) { config.SharedSeed = c.Structure == sharedSeed })
	case oneForest:
		return kkm.New(c.N, kkm.WithSeed(seed), c.hash.option(), kkm.WithColumns(c.Tiers*c.Columns), kkm.WithoutRepair(), kkm.WithoutFirstTries())
	}
	return c.structure.New(c.Setting, c.hash, seed)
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
