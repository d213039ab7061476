package experiment

import (
	"encoding/binary"
	"fmt"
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

// The rest of this file is the built-in families of hash functions. A family is k-independent if a function drawn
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
