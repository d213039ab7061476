package cutset

// A Config is the sum of a list of kkm's options. A nil field was not set. It stands here so that experiments and
// tests can reach the settings that break a guarantee, which have no public option.
type Config struct {
	Seed             *uint64
	Columns          *int
	Tiers            *int
	Capacity         *int
	ErrorProbability *float64
	NoRepair         bool
	NoFirstTries     bool

	// SharedSeed gives every tier the same seed, which voids the error bound.
	SharedSeed bool
	// TierSeeds are the seeds of the lowest tiers. Any others are drawn from Seed.
	TierSeeds []uint64
	// FingerprintBits cuts the fingerprints to so many bits, from 1 to 128, which voids the answers.
	FingerprintBits *int
	// ConstantDepths puts every edge at depth 0, so that a sketch misses nearly every cut of several edges.
	ConstantDepths bool
	// Slice is the number of vertices and edges that an update may read to repair a miss. Low values keep
	// trees open, even in small graphs. At 0 only the search of the lightest mends them.
	Slice *int
	// Hash, if set, draws the hash of one column of one sketch from a seed. Its argument is sampling.Key(u, v), and the
	// depth of an edge is the number of leading zeros of its result, as [Family] says. Fingerprints keep xxh3.
	Hash func(seed uint64) func(key uint64) uint64
}
