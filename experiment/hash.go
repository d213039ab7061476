package experiment

import (
	"encoding/binary"
	"fmt"
	"math"
	"math/bits"
	"strconv"
	"strings"

	"github.com/dynconn/dynconn/internal/engine/sampling"
)

const (
	defaultHash = "xxh3"
	// maxIndependence is the most that a family may claim. Beyond it columnBound would suffer from rounding.
	maxIndependence = 32
)

// A Hash is a family of hash functions, from which each column of each sketch draws one for the depths of
// its edges. Fingerprints keep xxh3.
type Hash struct {
	Name string
	// New returns the function that a seed stands for. Its key is u<<32 | v for the edge {u, v}, u < v.
	// The edge's depth is the number of leading zeros of the result, so the good bits must be the high
	// ones. Both functions must depend on nothing but their arguments, and New be safe to call concurrently.
	// It is nil for "xxh3", the library's own hashing.
	New func(seed uint64) func(key uint64) uint64
	// Independence is the k in 2..32 for which the family is k-independent, or 0 if none is known. It is
	// taken on trust, and gives the results a [Setting.HashBound].
	Independence int
}

// NewHash returns a built-in family:
//
//	"xxh3"            the library's own hashing
//	"multiply-shift"  the high half of a·key + b in 128 bits; 2-independent
//	"tabulation"      simple tabulation on the key's 8 bytes; 3-independent
//	"polynomial-K"    K coefficients modulo the prime 2^64 − 59, 2 ≤ K ≤ 32; K-independent
func NewHash(name string) (Hash, error) {
	switch name {
	case defaultHash:
		return Hash{Name: name}, nil
	case "multiply-shift":
		return Hash{Name: name, New: multiplyShift, Independence: 2}, nil
	case "tabulation":
		return Hash{Name: name, New: tabulation, Independence: 3}, nil
	}
	k, _ := strconv.Atoi(strings.TrimPrefix(name, "polynomial-"))
	if name != "polynomial-"+strconv.Itoa(k) || k < 2 || k > maxIndependence {
		return Hash{}, fmt.Errorf("unknown hash %q: choose from xxh3, multiply-shift, tabulation, polynomial-K for an independence K in 2..%d", name, maxIndependence)
	}
	return Hash{Name: name, New: func(seed uint64) func(uint64) uint64 { return polynomial(seed, k) }, Independence: k}, nil
}

// enter checks h, and makes it the family of c. Its digest is a hash of some of its values, which tells it
// from other families of the same name. The digest of xxh3 is empty.
func (h Hash) enter(c *cell) error {
	c.hash, c.Hash, c.Independence, c.HashDigest = h, storedName(h.Name), h.Independence, ""
	switch {
	case h.Name == defaultHash && h.New == nil && h.Independence == 0:
		return nil
	case h.Name == defaultHash:
		return fmt.Errorf("hash %s is the library's own, and has no proven independence: give your family another name", h.Name)
	case h.New == nil:
		return fmt.Errorf("hash %s: New is nil", h.Name)
	}
	const samples = 16
	var values []byte
	seeds := sampling.Seeds(0)
	for u := range uint32(samples) {
		seed, key := seeds.Uint64(), sampling.Key(u, 2<<u)
		hash := h.New(seed)
		if hash == nil {
			return fmt.Errorf("hash %s: New returned nil", h.Name)
		}
		value := hash(key)
		if hash(key) != value || h.New(seed)(key) != value {
			return fmt.Errorf("hash %s: one seed and one key gave two values", h.Name)
		}
		values = binary.LittleEndian.AppendUint64(values, value)
	}
	c.HashDigest = digestOf(values)
	return nil
}

// Next come the built-in families of hash functions, and then their bounds.
// A family is k-independent if a function drawn
// from it gives any k keys independent, uniform values. The random words of each function come from a
// generator started at its seed, which is taken to be ideal.

// splitMix returns the i-th output of the generator SplitMix64, which can start at any place.
func splitMix(seed uint64, i int) uint64 {
	z := seed + uint64(i+1)*0x9e3779b97f4a7c15
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return z ^ z>>31
}

// multiplyShift draws a and b of 128 bits, and takes the high half of a·key + b modulo 2^128.
//
// It is 2-independent. By b, the sum for a key x is uniform whatever a is. That for y differs from it by
// a·(y−x), which is uniform among the multiples of some 2^s, s < 64, and so leaves the high half uniform.
func multiplyShift(seed uint64) func(uint64) uint64 {
	aHigh, aLow, bHigh, bLow := splitMix(seed, 0), splitMix(seed, 1), splitMix(seed, 2), splitMix(seed, 3)
	return func(key uint64) uint64 {
		high, _ := mulAdd(aLow, key, bLow)
		return high + aHigh*key + bHigh
	}
}

// tabulation is simple tabulation: the XOR of one random word for each byte of the key, from a table for
// that byte's place. The entries are computed when they are read, since a trial reads few of the 2,048.
//
// It is 3-independent: of up to three keys, one reads an entry that the others do not. The four corners
// of a rectangle read each entry twice, and their values XOR to zero.
func tabulation(seed uint64) func(uint64) uint64 {
	return func(key uint64) (sum uint64) {
		for place := range 8 {
			sum ^= splitMix(seed, place<<8|int(uint8(key>>(8*place))))
		}
		return sum
	}
}

// prime is the largest below 2^64. It exceeds every key, and its residues fill a word but for 59 values.
const prime = 1<<64 - 59

// polynomial draws k coefficients modulo prime. It is k-independent, since any values at k keys belong to
// exactly one such polynomial.
func polynomial(seed uint64, k int) func(uint64) uint64 {
	coefficients := make([]uint64, k)
	for i := range coefficients {
		coefficients[i] = splitMix(seed, i) % prime
	}
	return func(key uint64) (value uint64) {
		for _, c := range coefficients { // Horner's rule
			high, low := mulAdd(value, key, c)
			value = bits.Rem64(high, low, prime)
		}
		return value
	}
}

// mulAdd returns the two halves of a·x + b.
func mulAdd(a, x, b uint64) (high, low uint64) {
	high, low = bits.Mul64(a, x)
	low, carry := bits.Add64(low, b, 0)
	return high + carry, low
}

// HashBound returns the failure rate that the independence of a setting's hash is enough to prove, where
// [Setting.Theory] gives a rate for a sketch or for tiers. Otherwise, and for a hash of no known independence, ok is false.
//
// A column fails on a cut of up to k edges as under an ideal hash. On a larger one it succeeds at least when
// one edge lies deeper than all others, whose chance Bonferroni's inequalities bound: by 1/3 for k = 2, if
// the column is deep enough. The bound for tiers is that of kkm.ErrorBound with 11/16 for the miss of a column,
// whatever k is. It needs two more buckets in a column, which the tiers get with every hash but xxh3.
func (s Setting) HashBound() (rate float64, ok bool) {
	_, covered := s.Theory()
	switch {
	case !covered || s.Independence < 2:
		return 0, false
	case s.Tiers > 0:
		return sampling.TiersBound(s.N, s.Tiers, math.Pow(pairwiseMiss, float64(s.Columns))), true
	}
	return math.Pow(columnBound(s.Independence, s.Cut, s.Depth), float64(s.Columns)), true
}

// columnBound bounds the chance that a column of depth buckets has none with exactly one of cut edges,
// under any k-independent family, k ≥ 2. A cut of at most k edges fares as under an ideal hash.
//
// A column succeeds if one edge lies deeper than all others. That happens for at most one edge and one
// depth d, so the chances add up. Given the depth of one edge, the others are still (k−1)-independent, and
// each reaches d with chance 2^-d. For k = 2 and a deep column the sum is at least 1/3.
func columnBound(k, cut, depth int) float64 {
	if cut <= k {
		return sampling.Miss(cut, depth)
	}
	success := 0.0
	for d := range depth {
		reaches := math.Ldexp(1, -d)
		stays := math.Ldexp(1, -min(d+1, depth-1)) // the last bucket keeps all that reaches it
		success += float64(cut) * stays * noneHappens(cut-1, reaches, k-1)
	}
	return 1 - success
}

// noneHappens bounds from below the chance that none of n events happens, if each has the chance p and any k
// of them are independent. By Bonferroni's inequalities, inclusion and exclusion falls short whenever it
// stops after a subtraction.
func noneHappens(n int, p float64, k int) (atLeast float64) {
	sum, term := 1.0, 1.0
	for j := 1; j <= k; j++ {
		term *= -p * float64(n-j+1) / float64(j)
		sum += term
		if j%2 == 1 {
			atLeast = max(atLeast, sum)
		}
	}
	return atLeast
}

// pairwiseMiss bounds columnBound for k = 2, and so for any k, over all cuts for which the last bucket
// expects at most a quarter of an edge.
//
// If it expects x in 1/8..1/4, the last three buckets add at least x(1−x) + x(1−2x) + 2x(1−4x) to the chance
// of success. That is least at x = 1/4, with 5/16. Each halving of x brings in another bucket, and takes the
// least nearer to 1/3. At x = 1 nothing is left: the last bucket may always hold no edge or two.
const pairwiseMiss = 11.0 / 16

// capacityPerVertex is the capacity that tiers need for pairwiseMiss to hold. kkm lets the last bucket expect
// one edge of the largest possible cut. Twice the capacity plans for four times that cut, so x is at most 1/4.
const capacityPerVertex = 2
