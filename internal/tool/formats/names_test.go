package formats

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestMemoryFollowsTheValues(t *testing.T) {
	var table NumberTable
	for n := range int64(10_000) {
		table.Set(100*n, 1)
		table.Set(100*n, 2)
		table.Set(100*n+1, 3)
		table.Set(100*n+1, 0)
	}
	assert.EqualValues(t, 10_000, table.used)
	assert.LessOrEqual(t, len(table.dense), freeSlots+slotsPerValue*10_001)
}
