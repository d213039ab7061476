//go:build workcount

package plane

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/dynconn/dynconn/internal/check/backendtest"
)

// From 2^10 to 2^20 vertices, log² n grows 4 times and √n 32 times.
func TestWorkOfTheCostliestUpdate(t *testing.T) {
	for _, c := range hardCases[:3] {
		var costliest []int64
		for _, scale := range []int{10, 15, 20} {
			d := c.draw(1 << scale)
			most := backendtest.Costliest(func(meter backendtest.Meter) { d.play(2000, 2000, meter) })
			assert.Less(t, most, int64(10*scale*scale), "%s at 2^%d", c.name, scale)
			costliest = append(costliest, most)
		}
		t.Log(c.name, costliest)
		assert.Less(t, costliest[2], 4*costliest[0], c.name)
	}
}
