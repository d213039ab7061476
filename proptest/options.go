package proptest

import (
	"fmt"
	"reflect"
	"time"

	"github.com/dynconn/dynconn/internal/tool/script"
)

// An Option changes how a structure is tested. A function that returns one panics on a bad value.
type Option func(*config)

type config struct {
	runs       int
	limits     script.Limits
	seed       *uint64 // nil for a random one
	timeout    time.Duration
	invariants []invariant
	tolerated  *int // counts wrong "not connected" answers; nil if they are failures
}

// An invariant binds its check to a structure. It panics if the structure is of another type.
type invariant func(structure) (check func() error)

const defaultRuns = 56

func newConfig(opts []Option) config {
	c := config{runs: defaultRuns, limits: script.DefaultLimits, timeout: time.Minute}
	for _, opt := range opts {
		opt(&c)
	}
	return c
}

// WithRuns sets the number of runs, which must be positive. The default is 56. Runs 33 to 35 are
// the long ones and 36 to 41 the barbells, so 32 or fewer make a quick test without them.
func WithRuns(runs int) Option {
	mustBePositive("WithRuns", runs)
	return func(c *config) { c.runs = runs }
}

// WithVertices sets the most vertices in a run, which must be positive. Every id stays below it. The
// default is 512, and 600 for a barbell, whose sides have half of it, or a twelfth of the steps if that is less.
func WithVertices(vertices int) Option {
	mustBePositive("WithVertices", vertices)
	return func(c *config) { c.limits.Vertices, c.limits.BarbellVertices = vertices, vertices }
}

// WithSteps sets the most operations in a run, which must be positive. Every fourth run has that many,
// unless it is of a forest that runs out of edges, and so has each long run. A graph gets about a quarter
// as many edges at most, so allow eight steps a vertex. The default is 4,096, and 270,000 for a long run.
func WithSteps(steps int) Option {
	mustBePositive("WithSteps", steps)
	return func(c *config) { c.limits.Steps, c.limits.LongSteps = steps, steps }
}

// WithSeed makes the runs repeatable, within one version of this package. Without it the seed is
// random, and a [Failure] reports it.
func WithSeed(seed uint64) Option {
	return func(c *config) { c.seed = &seed }
}

// WithTimeout sets how long one step may take before it counts as a hang. It must be positive, and
// the default is a minute. Go cannot stop a call that hangs, so that call is left running, and its
// run is cut off at that step but not shrunk.
func WithTimeout(timeout time.Duration) Option {
	mustBePositive("WithTimeout", timeout)
	return func(c *config) { c.timeout = timeout }
}

// WithInvariant calls check on the structure after its construction and after every step. An error
// is a failure of kind [BrokenInvariant]. Several invariants may be given. If the structure is not
// a G, the test panics before its first run.
//
// A test inside the structure's package can pass an unexported method, as in
// WithInvariant((*Graph).check).
func WithInvariant[G any](check func(G) error) Option {
	if check == nil {
		panic("proptest: WithInvariant: nil function")
	}
	return func(c *config) {
		c.invariants = append(c.invariants, func(s structure) func() error {
			g, ok := s.(G)
			if !ok {
				panic(fmt.Sprintf("proptest: WithInvariant: the function takes a %v, but the structure is a %T", reflect.TypeFor[G](), s))
			}
			return func() error { return check(g) }
		})
	}
}

// WithOneSidedError tests a Monte Carlo structure, which may overlook a connection but must never
// invent one. An answer of kind [WrongDisconnected] then adds one to *count, unless count is nil,
// and the run goes on. All other failures remain, except that where the oracle's components change,
// the structure may say Updated if it holds the two ends to be apart.
func WithOneSidedError(count *int) Option {
	return func(c *config) {
		c.tolerated = count
		if count == nil {
			c.tolerated = new(int)
		}
	}
}

func mustBePositive[T int | time.Duration](option string, value T) {
	if value <= 0 {
		panic(fmt.Sprintf("proptest: %s: %v is not positive", option, value))
	}
}
