package experiment

import (
	"encoding/binary"
	"fmt"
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
