package script

import (
	"cmp"
	"math/rand/v2"
)

// A seed says what kind of script it gives, so that the seed alone repeats a run. A seed that starts
// with specialMark gives one of the specials. Any other gives an ordinary script, whose shape and
// scale follow from the seed's place in the cycle.
const specialMark = 0xff << 56

// Limits bound a script. A limit of zero stands for the default of each kind of script. The checks
// that end a script do not count as steps.
type Limits struct {
	Vertices int // every id is below it
	Steps    int
}

func (l Limits) or(defaults Limits) Limits {
	return Limits{cmp.Or(l.Vertices, defaults.Vertices), cmp.Or(l.Steps, defaults.Steps)}
}

// The default limits.
var (
	// ordinaryLimits let an Euler tour fill a B-tree of three levels and be taken apart again.
	ordinaryLimits = Limits{512, 4096}
	// longLimits allow more than 2^16 rounds of four steps.
	longLimits = Limits{512, 270_000}
	// barbellLimits give each side well over 256 vertices.
	barbellLimits = Limits{600, 4096}
	// smallestSpecial is the least that a special needs. Below it, an ordinary script takes its place.
	smallestSpecial = Limits{6, 6 * stepsPerVertex}
)

// IsLarge reports whether s is one of the large scripts that only the default limit on vertices allows.
// They are too large to check a whole structure in, and some structures cannot hold them at all.
func (l Limits) IsLarge(s Script) bool { return l.Vertices == 0 && s.N > barbellLimits.Vertices }

// IsLong reports whether s has far more steps than an ordinary script, as only the default limit on steps allows.
func (l Limits) IsLong(s Script) bool { return l.Steps == 0 && len(s.Steps) > 2*ordinaryLimits.Steps }

// A recipe writes one kind of script within the limits.
type recipe func(d Dialect, r *rand.Rand, limits Limits) Script

// specials are the scripts that aim at faults which random graphs hide.
var specials = [...]struct {
	name     string
	defaults Limits
	write    recipe
}{
	{"long run of replacements", longLimits, longRun(replaceEdge, 3)},
	{"long run of splits", longLimits, longRun(splitRing, 3)},
	{"long run of vertices", longLimits, longRun(renewVertex, 4)},

	{"two stars, linked last", barbellLimits, stars.recipe((*barbell).probeNewest)},
	{"two stars, linked first", barbellLimits, stars.recipe((*barbell).probeOldest)},
	{"two paths, linked last", barbellLimits, paths.recipe((*barbell).probeNewest)},
	{"two paths, linked first", barbellLimits, paths.recipe((*barbell).probeOldest)},
	{"two fans, linked last", barbellLimits, fans.recipe((*barbell).probeNewest)},
	{"two fans, linked first", barbellLimits, fans.recipe((*barbell).probeOldest)},

	{"colliding ids below 2^10", Limits{1100, 4096}, collideAtEveryBase},
	{"colliding ids below 2^14", Limits{17_000, 4096}, collideAtEveryBase},
	// From here on a search may clear a megabyte just to start, so there is time for only the likeliest bases.
	// With exactly 2^17 vertices, ids that are 2^15 apart also make u*n+v collide in 32 bits.
	{"colliding ids below 2^17", Limits{1 << 17, 4096}, collideAt(4, 20_000, 1<<15, 50_000, 1<<16, 100_000)},
	{"colliding ids below 2^20", Limits{1<<20 + 32, 4096}, collideAt(4, 1<<17, 200_000, 1<<18, 1_000_000, 1<<20)},

	{"two large paths", Limits{2 * 4200, 1 << 16}, paths.recipe((*barbell).probeFullSize)},
	{"two large stars", Limits{2 * 1100, 1 << 16}, stars.recipe((*barbell).probeFullSize)},
	{"two large fans", Limits{2 * 1100, 1 << 16}, fans.recipe((*barbell).probeFullSize)},
}

// scales divide the limits of ordinary scripts. Small graphs meet corner cases often, and large ones
// reach deep levels.
var scales = [...]int{64, 16, 1, 4}

const (
	// Cycle is the number of consecutive seeds that give every shape at every scale.
	Cycle = uint64(len(shapes) * len(scales))
	// fullScale is the place of 1 in scales.
	fullScale = 2
	// era is the number of runs that share one set of specials, which then take a small part of the time.
	era         = 64 * Cycle
	numSpecials = uint64(len(specials))
)

// Generate returns the script for a seed, and the name of its kind.
func Generate(d Dialect, limits Limits, seed uint64) (Script, string) {
	r := rand.New(rand.NewPCG(seed, 1))
	if seed&specialMark == specialMark {
		special := specials[(seed-specialMark)%numSpecials]
		limits := limits.or(special.defaults)
		if limits.Vertices >= smallestSpecial.Vertices && limits.Steps >= smallestSpecial.Steps {
			return special.write(d, r, limits), special.name
		}
	}
	shape, scale := shapeAndScale(seed)
	return shape.generate(d, r, limits.or(ordinaryLimits), scale), shape.name
}

func shapeAndScale(seed uint64) (shape, int) {
	const numShapes, numScales = uint64(len(shapes)), uint64(len(scales))
	place := seed % Cycle
	return shapes[(place+place/numShapes)%numShapes], scales[place%numScales]
}

// RandomSeed returns a seed for the first of some runs. They start at the smallest scale, where a
// failure shrinks fastest, unless they are so few that they would then not reach the full scale.
func RandomSeed(runs int) uint64 {
	return rand.Uint64()>>8*uint64(len(scales)) + uint64(max(0, fullScale+1-runs))
}

// Seed returns the seed of a run, counted from 0, among those that start with the seed first. Shapes and
// scales come in turn, and the specials follow the first cycle of each era. The other bits are random,
// so that the runs from nearby first seeds have nothing in common.
func Seed(first, run uint64) uint64 {
	if run == 0 {
		return first
	}
	random := rand.NewPCG(first, run).Uint64() >> 16
	place := run % era
	if Cycle <= place && place < Cycle+numSpecials {
		return specialMark | (random*numSpecials + place - Cycle)
	}
	return random*Cycle + (first+run)%Cycle
}
