package search

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
)

// One table serves searches of many sizes in graphs of many sizes, so it goes from hashing to direct and back.
func TestTableNumbersLikeAMap(t *testing.T) {
	var numbers table[int]
	r, wasDirect := rand.New(rand.NewPCG(1, 2)), map[bool]int{}
	for round := range 150 {
		limit := 1 + r.IntN(20*(round+1)*(round+1))
		numbers.reset(limit)
		want := map[int]int32{}
		for range r.IntN(1 << r.IntN(12)) {
			v := r.IntN(1 + r.IntN(limit))
			i, isKnown := want[v]
			if !isKnown {
				i = int32(len(want))
				want[v] = i
			}
			if found := numbers.find(v) != none; found != isKnown || numbers.number(v, 0) != i || numbers.vertex(i) != v {
				t.Fatalf("round %d: vertex %d is not entry %d", round, v, i)
			}
		}
		wasDirect[numbers.isDirect()]++
	}
	assert.Greater(t, min(wasDirect[false], wasDirect[true]), 20)
}

// A fixed multiplier would put the second kind of ids into a few chains. The bound is one on the expectation, so the
// test takes the best of a few tables.
func TestNoIDsCrowdTheTable(t *testing.T) {
	const ids = 4000
	for name, takes := range map[string]func(v int) bool{
		"evenly spaced":        func(v int) bool { return v%64 == 0 },
		"for the golden ratio": func(v int) bool { return uint64(v)*0x9e3779b97f4a7c15>>58 == 0 },
	} {
		fewest := ids
		for range 20 {
			var numbers table[int]
			numbers.reset(1 << 29)
			for v := 0; len(numbers.entries) < ids; v++ {
				if takes(v) {
					numbers.number(v, 0)
				}
			}
			collisions := 0
			for _, e := range numbers.entries {
				if e.next != none {
					collisions++
				}
			}
			fewest = min(fewest, collisions)
		}
		assert.Less(t, fewest, ids/2, name)
	}
}
