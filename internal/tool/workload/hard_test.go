package workload

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestHardFamiliesArePlain(t *testing.T) {
	for _, name := range HardNames() {
		for scale := MinScale; scale < 12; scale++ {
			s := generate(t, name, scale)
			assert.Positive(t, shapeOf(t, s).dels)
			if name == "tower" || name == "trunks" {
				assert.Zero(t, splits(s), "%s %d", name, scale)
			}
		}
	}
	const n = 1 << 12
	assert.Equal(t, shape{n, n + 1, 1, 1, n + 1}, shapeOf(t, generate(t, "tower", 12)))
	assert.Equal(t, shape{n, 2*n - 8 + 7*67, 7 * 64, 7 * 64, 2*n - 8 + 7*3}, shapeOf(t, generate(t, "trunks", 12)))
}
