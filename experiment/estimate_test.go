package experiment

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
)

// Of the estimates 0, 0, 0.1 and 0.3 the variance is twice the squared mean. The two above zero give one
// degree of freedom, at which half of Student's distribution lies within ±1.
func TestEstimatesOfZeroCountInTheMeanAndNotAsEvidence(t *testing.T) {
	row := Row{Setting{Lists: 100}, Counts{Trials: 4}}
	row.add(countsOfEstimate(0.1))
	row.add(Counts{})
	row.add(countsOfEstimate(0.3))
	mean, low, high := row.Rate(0.5)
	factor := math.Exp(math.Sqrt(2.0 / 4))
	assert.InEpsilonSlice(t, []float64{0.1, 0.1 / factor, 0.1 * factor}, []float64{mean, low, high}, 1e-9)
}
