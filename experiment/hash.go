package experiment

import (
	"encoding/binary"
	"fmt"
	"math"

	"github.com/zeebo/xxh3"

	"github.com/dynconn/dynconn/internal/engine/sampling"
	"github.com/dynconn/dynconn/internal/tool/hashes"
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
	draw, independence, err := hashes.Lookup(name)
	if err != nil {
		return Hash{}, err
	}
	return Hash{Name: name, New: draw, Independence: independence}, nil
}

// hashes returns the families that p runs with.
func (p Plan) hashes() []Hash {
	if len(p.Hashes) == 0 && p.Kind != Fingerprint {
		return []Hash{{Name: hashes.XXH3}}
	}
	return p.Hashes
}

// checkHash refuses a name and an independence that no family can have.
func checkHash(name string, independence int) error {
	if err := checkName("hash", name); err != nil {
		return err
	}
	switch {
	case independence == 0:
	case name == hashes.XXH3:
		return fmt.Errorf("hash %s has no proven independence", name)
	case independence < 2 || independence > hashes.MaxIndependence:
		return fmt.Errorf("hash %s: independence %d is neither 0 nor in 2..%d", name, independence, hashes.MaxIndependence)
	}
	return nil
}

// digest checks h, and returns a hash that tells it from other families of the same name. That of xxh3 is empty.
func (h Hash) digest() (string, error) {
	if err := checkHash(h.Name, h.Independence); err != nil {
		return "", err
	}
	switch {
	case h.Name == hashes.XXH3 && h.New == nil:
		return "", nil
	case h.Name == hashes.XXH3:
		return "", fmt.Errorf("hash %s is the library's own: give your family another name", h.Name)
	case h.New == nil:
		return "", fmt.Errorf("hash %s: New is nil", h.Name)
	}
	const samples = 16
	var values []byte
	seeds := sampling.Seeds(0)
	for u := range uint32(samples) {
		seed, key := seeds.Uint64(), sampling.Key(u, 2<<u)
		first, second := h.New(seed), h.New(seed)
		if first == nil || second == nil {
			return "", fmt.Errorf("hash %s: New returned nil", h.Name)
		}
		value := first(key)
		if first(key) != value || second(key) != value {
			return "", fmt.Errorf("hash %s: one seed and one key gave two values", h.Name)
		}
		values = binary.LittleEndian.AppendUint64(values, value)
	}
	return digestOf(values), nil
}

// digestOf starts with an x, which keeps it from being read as a number.
func digestOf(data []byte) string { return fmt.Sprintf("x%016x", xxh3.Hash(data)) }

// HashBound returns the failure rate that the independence of a setting's hash is enough to prove, where
// [Setting.Theory] speaks of a sketch or of tiers. Otherwise, and for a hash of no known independence, ok is false.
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
		return hashes.TiersBound(s.N, s.Tiers, s.Columns), true
	}
	return math.Pow(hashes.ColumnBound(s.Independence, s.Cut, s.Depth), float64(s.Columns)), true
}
