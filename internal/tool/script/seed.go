package script

import "math/rand/v2"

// A script's seed says what kind of script it is, so that the seed alone repeats it. A seed that
// starts with one of these marks gives a long life or a barbell. Any other gives the shape and scale at
// its place in the cycle.
const (
	longMark    = 0xff << 56
	barbellMark = 0xfe << 56
)

// scales are the fractions of the limits that scripts use. Small graphs meet corner cases often, and
// large ones reach deep levels.
var scales = [...]int{64, 16, 1, 4}

const (
	// Cycle is the number of consecutive seeds that give every shape at every scale.
	Cycle = uint64(len(shapes) * len(scales))
	// fullScale is the place of 1 in scales.
	fullScale = 2
	// era is how many runs share one set of long lives and barbells, which then take a small part of the time.
	era = 64 * Cycle
)

// IsLong reports whether the seed's script is a long life.
func IsLong(seed uint64) bool { return seed&longMark == longMark }

// IsBarbell reports whether the seed's script is a barbell.
func IsBarbell(seed uint64) bool { return seed&longMark == barbellMark }

func shapeAndScale(seed uint64) (shape, int) {
	const numShapes, numScales = uint64(len(shapes)), uint64(len(scales))
	place := seed % Cycle
	return shapes[(place+place/numShapes)%numShapes], scales[place%numScales]
}

// RandomSeed returns a seed for the first of some runs. They start at the smallest scale, where a
// failure shrinks fastest, unless they are so few that they would then not reach the full one.
func RandomSeed(runs int) uint64 {
	return rand.Uint64()>>8*uint64(len(scales)) + uint64(max(0, fullScale+1-runs))
}

// Seed returns the seed of a run, counted from 0, among those that start with the seed first. Shapes and
// scales come in turn, and the first cycle of each era is followed by the long lives and the barbells. The
// rest is scrambled, so that the runs from nearby seeds have nothing in common.
func Seed(first, run uint64) uint64 {
	if run == 0 {
		return first
	}
	const numLives = uint64(len(lives))
	random := rand.NewPCG(first, run).Uint64() >> 16
	life := run%era - Cycle // the difference wraps within the first cycle
	if life < numLives {
		return longMark | (random*numLives + life)
	}
	barbell := life - numLives
	if barbell < numBarbells {
		return barbellMark | (random*numBarbells + barbell)
	}
	return random*Cycle + (first+run)%Cycle
}
