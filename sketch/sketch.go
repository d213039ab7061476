// Package sketch finds an edge that leaves a set of vertices, from a summary of fixed size. It is the
// XOR sketch of Kapron, King and Mountjoy (2013), with a checksum in place of their table of edges.
//
// A [Sketch] stands for a set of edges. Give each vertex a sketch of its own edges, and merge the
// sketches of some vertices. An edge with both ends among them is counted twice and cancels, so the
// result stands for the cut, which is the set of edges that leave. [Sketch.Sample] then names one of them. No
// table of edges is needed, and sketches built on different machines can be stored and merged later.
//
// # Columns, depths and buckets
//
// A sketch is a table of buckets. In each column, a hash gives an edge a depth: 0 with probability
// 1/2, 1 with probability 1/4, and so on, with the last depth taking the rest. The code of an edge is its two
// ends and a 64-bit checksum of them, and a bucket holds the XOR of the codes of the edges at its depth. Whatever
// the size of the cut, there is a depth at which about one edge is expected. A bucket that holds exactly one
// edge can be recognized, because its checksum fits its ends.
//
// # Choosing a shape
//
// For cuts of up to m edges, take a depth of at least log₂(m) + 1, and never less than 6. A column then
// fails with probability 0.334 at worst, on a cut of two edges. Columns fail independently, so c of them
// fail with probability about 3^-c; [FailureProbability] has the exact value. A bucket takes 16 bytes.
// Sample reports a failure as such, and does not return a wrong edge in its place.
//
// The probabilities assume that xxh3 behaves as an ideal hash, and that the edges were chosen without
// sight of the seed or of earlier samples. Removing a sampled edge makes the next sample from the same
// sketch more likely to fail, so use a sketch with another seed for each round of an algorithm.
//
// # The checksum
//
// A bucket of several edges passes for one edge, or for none, with probability 2^-64 under an ideal hash.
// One round of xxh3 falls short of that on edges that share a vertex, because it leaves traces of their pattern.
// So an edge is first scrambled by a random permutation, and the result is hashed. That the traces are
// then gone is measured, on stars, paths and complete bipartite graphs, and not proven.
//
// # Versions
//
// The hashes are part of the format that [Sketch.MarshalBinary] describes. [New] makes sketches of
// version 2. A stored sketch of version 1 keeps its version, and with it a checksum of one round, which errs with
// probability up to 2^-50 a bucket. It can be toggled, sampled, stored, and merged with others of version 1.
// It cannot be converted, since a sketch does not keep its edges: toggle those into a new sketch.
package sketch

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/dynconn/dynconn/internal/engine/sampling"
)

// The limits of a sketch.
const (
	MaxColumns = 256
	MaxDepth   = sampling.MaxDepth
	MaxVertex  = math.MaxInt32
)

// ErrMismatch is wrapped by the error of merging sketches of different seeds, shapes or versions.
var ErrMismatch = errors.New("sketches do not match")

// An Outcome says how [Sketch.Sample] went.
type Outcome uint8

// The outcomes of Sample.
const (
	Empty  Outcome = iota // the set has no edge
	Found                 // an edge of the set was found
	Failed                // the set has edges, but no bucket holds just one
)

// String returns "empty", "found" or "failed".
func (o Outcome) String() string {
	switch o {
	case Empty:
		return "empty"
	case Found:
		return "found"
	case Failed:
		return "failed"
	}
	return fmt.Sprintf("Outcome(%d)", uint8(o))
}

// A Sketch summarizes a set of undirected edges. Make one with [New], or decode into a zero Sketch
// with [Sketch.UnmarshalBinary]. Only Toggle, Merge, Reset and UnmarshalBinary write, and only to
// their receiver. Any number of goroutines may call the other methods at once.
type Sketch struct {
	seed                          uint64
	depthSeed, checkSeed, mixSeed uint64 // drawn from seed
	version                       int    // of the format, which decides the checksum
	columns, depth                int
	// buckets is laid out depth by depth. Most edges are shallow, so a toggle touches few cache lines.
	buckets []code
}

// A code identifies an edge. The XOR of several codes is, almost surely, not the code of any edge.
type code struct{ key, check uint64 }

func (c *code) xor(other code) {
	c.key ^= other.key
	c.check ^= other.check
}

// Validate returns the reason why [New] would refuse a shape, or nil.
func Validate(columns, depth int) error {
	if columns < 1 || columns > MaxColumns {
		return fmt.Errorf("columns %d is not in 1..%d", columns, MaxColumns)
	}
	if depth < 1 || depth > MaxDepth {
		return fmt.Errorf("depth %d is not in 1..%d", depth, MaxDepth)
	}
	return nil
}

// New returns a sketch of the empty set, with columns columns of depth buckets each. Sketches can be
// merged if all three arguments agree. Different seeds, however alike, give unrelated hashes. New
// panics if [Validate] refuses the shape. It takes O(columns·depth) time and space.
func New(seed uint64, columns, depth int) *Sketch {
	if err := Validate(columns, depth); err != nil {
		panic("sketch: New: " + err.Error())
	}
	seeds := sampling.Seeds(seed)
	return &Sketch{
		seed:      seed,
		depthSeed: seeds.Uint64(),
		checkSeed: seeds.Uint64(),
		mixSeed:   seeds.Uint64(),
		version:   latestVersion,
		columns:   columns,
		depth:     depth,
		buckets:   make([]code, columns*depth),
	}
}

// Seed returns the seed that s was made with.
func (s *Sketch) Seed() uint64 { return s.seed }

// Columns returns the number of columns.
func (s *Sketch) Columns() int { return s.columns }

// Depth returns the number of buckets in a column.
func (s *Sketch) Depth() int { return s.depth }

// Version returns the version of s's format: 2, or 1 if s was decoded from a sketch of that version.
func (s *Sketch) Version() int { return s.version }

// Toggle adds the edge {u, v} to the set, or removes it if it is there. A self-loop crosses no cut and
// is ignored. Toggle panics unless u and v are in 0..MaxVertex. It takes O(columns) time.
func (s *Sketch) Toggle(u, v int) {
	if s.columns == 0 {
		panic("sketch: Toggle: zero Sketch; use New")
	}
	for _, end := range [...]int{u, v} {
		if end < 0 || end > MaxVertex {
			panic(fmt.Sprintf("sketch: Toggle: vertex %d is not in 0..%d", end, MaxVertex))
		}
	}
	if u == v {
		return
	}
	edge := s.codeOf(sampling.Key(uint32(u), uint32(v)))
	var room [MaxColumns]uint8
	depths := room[:s.columns]
	sampling.Depths(depths, s.depthSeed, edge.key, s.depth)
	for column, depth := range depths {
		s.buckets[int(depth)*s.columns+column].xor(edge)
	}
}

// codeOf returns the code of the edge with the given key.
func (s *Sketch) codeOf(key uint64) code {
	scrambled := key
	if s.version >= 2 {
		scrambled = sampling.Mix(s.mixSeed, key)
	}
	return code{key, sampling.Hash(s.checkSeed, scrambled, 0)}
}

// Merge toggles in s every edge of other, leaving the edges that were in exactly one of the two. If
// their seeds, shapes or versions differ, it changes nothing and returns an error that wraps [ErrMismatch].
// It takes O(columns·depth) time.
func (s *Sketch) Merge(other *Sketch) error {
	if s.columns != other.columns || s.depth != other.depth {
		return fmt.Errorf("sketch: Merge: %w: %d columns of depth %d, and %d of depth %d",
			ErrMismatch, s.columns, s.depth, other.columns, other.depth)
	}
	if s.seed != other.seed {
		return fmt.Errorf("sketch: Merge: %w: seeds %d and %d", ErrMismatch, s.seed, other.seed)
	}
	if s.version != other.version {
		return fmt.Errorf("sketch: Merge: %w: versions %d and %d; build the older one again with New, "+
			"or Clone and Reset it to get an empty sketch of its version", ErrMismatch, s.version, other.version)
	}
	for i, bucket := range other.buckets {
		s.buckets[i].xor(bucket)
	}
	return nil
}

// Sample returns an edge of the set, as u < v, and Found; or else 0, 0 and Empty or Failed. The result
// depends only on the seed, the shape and the set, so asking again does not help after a failure.
//
// Found or Empty is wrong only if checksums collide, which has probability 2^-64 for each
// bucket (but see the package comment on version 1). Sample takes O(columns·depth) time.
func (s *Sketch) Sample() (u, v int, outcome Outcome) {
	outcome = Empty
	for _, bucket := range slices.Backward(s.buckets) { // the deep buckets are the sparse ones
		if bucket == (code{}) {
			continue
		}
		low, high := bucket.key>>32, bucket.key&math.MaxUint32
		if low < high && high <= MaxVertex && bucket == s.codeOf(bucket.key) {
			return int(low), int(high), Found
		}
		outcome = Failed
	}
	return 0, 0, outcome
}

// Clone returns a copy of s that shares nothing with it, in O(columns·depth) time.
func (s *Sketch) Clone() *Sketch {
	clone := *s
	clone.buckets = slices.Clone(s.buckets)
	return &clone
}

// Reset empties the set and keeps the seed, shape and version, in O(columns·depth) time.
func (s *Sketch) Reset() { clear(s.buckets) }

// FailureProbability returns the chance, over seeds and for an ideal hash, that Sample returns Failed
// for a set of cut edges in a sketch of the given shape. It panics if cut is negative or [Validate]
// refuses the shape. Its time does not grow with cut.
func FailureProbability(cut, columns, depth int) float64 {
	if err := Validate(columns, depth); err != nil {
		panic("sketch: FailureProbability: " + err.Error())
	}
	if cut < 0 {
		panic(fmt.Sprintf("sketch: FailureProbability: cut %d is negative", cut))
	}
	if cut == 0 {
		return 0
	}
	return math.Pow(sampling.Miss(cut, depth), float64(columns))
}
