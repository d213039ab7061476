package sketch

import (
	"math"
	"math/bits"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/dynconn/dynconn/internal/engine/sampling"
)

// A checksum is wrong when those of several edges XOR to zero. The likeliest case is four edges whose keys also XOR
// to zero, such as {0, v}, {0, v+1}, {0, w} and {0, w+1} for even v and w: three of them then pass for the fourth.
// That is far too rare to count, so these tests count what leads up to it.

// patterns are families of pairs of edges. The keys of any two pairs of a family XOR to zero.
var patterns = map[string]func(i uint32) (a, b uint64){
	"star": func(i uint32) (a, b uint64) { return sampling.Key(0, 2*i+64), sampling.Key(0, 2*i+65) },
	"star with a high centre": func(i uint32) (a, b uint64) {
		return sampling.Key(MaxVertex, 2*i), sampling.Key(MaxVertex, 2*i+1)
	},
	"path":      func(i uint32) (a, b uint64) { return sampling.Key(4*i, 4*i+1), sampling.Key(4*i+1, 4*i+2) },
	"bipartite": func(i uint32) (a, b uint64) { return sampling.Key(0, i+2), sampling.Key(1, i+2) },
}

// collisions returns the number of pairs of equal words. It sorts the words.
func collisions(words []uint64) (pairs int) {
	slices.Sort(words)
	run := 0
	for i := 1; i < len(words); i++ {
		run++
		if words[i] != words[i-1] {
			run = 0
		}
		pairs += run
	}
	return pairs
}

// In any 24 bits in a row, the checksums of four edges cancel as often as random words do.
func TestPartsOfChecksumsCancelByChanceAlone(t *testing.T) {
	const pairs, seeds, width = 1 << 13, 16, 24
	const expected = float64(seeds) * pairs * (pairs - 1) / 2 / (1 << width)
	words := make([]uint64, pairs)
	for name, pattern := range patterns {
		for _, from := range []int{0, 20, 40} {
			cancelled := 0
			for seed := range uint64(seeds) {
				s := New(seed, 1, 1)
				for i := range words {
					a, b := pattern(uint32(i))
					words[i] = bits.RotateLeft64(s.codeOf(a).check^s.codeOf(b).check, -from) % (1 << width)
				}
				cancelled += collisions(words)
			}
			assert.InDelta(t, expected, cancelled, 4*math.Sqrt(expected), "%s, from bit %d", name, from)
		}
	}
}
