package search

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

// A fixed multiplier would crowd the second kind of ids into one run of slots.
func TestNoIDsCrowdTheTable(t *testing.T) {
	const ids = 4000
	for name, takes := range map[string]func(v int) bool{
		"evenly spaced":        func(v int) bool { return v%64 == 0 },
		"for the golden ratio": func(v int) bool { return uint64(v)*0x9e3779b97f4a7c15>>58 == 0 },
	} {
		var table visited
		table.reset(1 << 29)
		for v := 0; len(table.list) < ids; v++ {
			if takes(v) {
				table.add(v, 0)
			}
		}
		steps := 0
		for i, s := range table.slots {
			if s != 0 {
				steps += (i - table.firstSlot(table.list[s-1].vertex)) & (len(table.slots) - 1)
			}
		}
		assert.Less(t, steps, 50*ids, name)
	}
}
