//go:build long

package sketch

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
)

// Apart from a last linear step, xxh3 of a short input is a sum of products. So in version 1 the four values have
// a−b = ±(c−d) far more often than random words do, and each bit of their XOR is then zero with probability 3/4.
func TestLongChecksumsHaveNoEqualDifferences(t *testing.T) {
	count := func(version int, pattern func(uint32) (a, b uint64)) (equal int) {
		differences := make([]uint64, 1<<19)
		seeds := rand.New(rand.NewPCG(1, 1))
		for range 16 {
			s := Sketch{version: version, checkSeed: seeds.Uint64(), mixSeed: seeds.Uint64()}
			value := func(key uint64) uint64 {
				check := s.codeOf(key).check
				return check ^ check>>32 // undoes the last step
			}
			for i := range differences {
				a, b := pattern(uint32(i))
				differences[i] = min(value(a)-value(b), value(b)-value(a))
			}
			equal += collisions(differences)
		}
		return equal
	}
	inVersion1 := count(1, patterns["star"])
	t.Log("equal differences in version 1:", inVersion1)
	assert.Greater(t, inVersion1, 10, "the test cannot see the weakness that it looks for")
	for name, pattern := range patterns {
		assert.Zero(t, count(2, pattern), name)
	}
}
