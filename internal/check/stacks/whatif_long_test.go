//go:build long

package stacks

import (
	"testing"
)

// Thousands of vertices give the tours three levels.
func TestLongWhatIfAgreesWithRemoval(t *testing.T) {
	for name, newGraph := range Backends {
		if name != "oracle" {
			t.Run(name, func(t *testing.T) {
				t.Parallel()
				checkWhatIf(t, newGraph, 30, 3000)
			})
		}
	}
}
