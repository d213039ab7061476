// Package sampling draws the random depths at which sketches keep an edge. Stored sketches depend on
// [Seeds], [Hash], [Depths] and [Mix], which therefore cannot change. The sketches inside the kkm backends draw their
// depths by the same law, but from Mix.
package sampling

import (
	"encoding/binary"
	"math/bits"
	"math/rand/v2"

	"github.com/zeebo/xxh3"
)

// MaxDepth is the most buckets that a column can have.
const MaxDepth = 40

// Seeds returns the stream from which a structure with the given seed draws its hash seeds.
//
// On short inputs xxh3 only masks the input with its seed, so related seeds give related hashes.
// Every seed passed to this package must be a whole word of such a stream.
func Seeds(seed uint64) *rand.ChaCha8 {
	var key [32]byte
	binary.LittleEndian.PutUint64(key[:], seed)
	return rand.NewChaCha8(key)
}

// Key packs the edge {u, v} into a word that does not depend on the order of u and v.
func Key(u, v uint32) uint64 { return uint64(min(u, v))<<32 | uint64(max(u, v)) }

// Hash returns block number block of the random bits that seed assigns to key.
func Hash(seed, key uint64, block uint32) uint64 {
	var input [12]byte
	binary.LittleEndian.PutUint64(input[:], key)
	binary.LittleEndian.PutUint32(input[8:], block)
	return xxh3.HashSeed(input[:], seed)
}

// Depths sets out[c] to the depth of key in column c, for columns of depth buckets each,
// 1 ≤ depth ≤ MaxDepth. Depth d has probability 2^-(d+1), and the last bucket takes the tail.
//
// A column reads the key's random bits up to the first 1, and the next column goes on from there.
// No bit is read twice, so with an ideal hash the columns are independent, and one hash serves
// about a dozen of them.
func Depths(out []uint8, seed, key uint64, depth int) {
	var random uint64
	var block uint32
	left, last := 0, uint(depth-1)&63
	for c := range out {
		if left < depth {
			random, left = Hash(seed, key, block), 64
			block++
		}
		d := bits.TrailingZeros64(random | 1<<last)
		out[c] = uint8(d)
		random >>= uint(d+1) & 63
		left -= d + 1
	}
}

// Mix returns the random word that seed assigns to a word. It is one to one.
func Mix(seed, word uint64) uint64 {
	var input [8]byte
	binary.LittleEndian.PutUint64(input[:], word)
	return xxh3.HashSeed(input[:], seed)
}
