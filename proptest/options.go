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
	report     *Report

	oneSided   bool
	budget     float64 // the highest rate of errors that passes, if oneSided
	overlooked *int    // the caller's count of those errors, or nil
}

// An invariant binds its check to a structure. It panics if the structure is of another type.
type invariant func(structure) (check func() error)

func newConfig(opts []Option) config {
	c := config{runs: 56, timeout: time.Minute, report: new(Report), budget: 0.15}
	for _, opt := range opts {
		opt(&c)
	}
	return c
}

// WithRuns sets the number of runs, which must be positive. The default is 56. With 32 or fewer the test
// is a quick one, without the long runs, the barbells and the large runs.
func WithRuns(runs int) Option {
	mustBePositive("WithRuns", runs)
	return func(c *config) { c.runs = runs }
}

// WithVertices sets the most vertices in a run, which must be positive. Every id stays below it, so
// WithVertices(600) is the way to do without large runs. By default most runs have up to 512 vertices, a
// barbell 600, and a large run up to about 2^20. A side of a barbell has half of the vertices, or a twelfth
// of the steps if that is less.
func WithVertices(vertices int) Option {
	mustBePositive("WithVertices", vertices)
	return func(c *config) { c.limits.Vertices = vertices }
}

// WithSteps sets the most operations in a run, which must be positive. Every fourth ordinary run has that
// many, unless its forest runs out of edges. Its graph gets about a quarter as many edges at most, so allow
// eight steps a vertex. The default is 4,096, but 270,000 for a long run and 65,536 for a large barbell.
func WithSteps(steps int) Option {
	mustBePositive("WithSteps", steps)
	return func(c *config) { c.limits.Steps = steps }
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

// WithInvariant calls check on the structure after its construction and after every step, except in
// the large runs. An error is a failure of kind [BrokenInvariant]. Several invariants may be given. If
// the structure is not a G, the test panics before its first run.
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
// and the run goes on. So does Updated in place of Merged or Split, if the structure holds the two ends to
// be apart. After the last run, the test fails if [Report.ErrorRate] is over the budget of [WithErrorBudget].
func WithOneSidedError(count *int) Option {
	return func(c *config) { c.oneSided, c.overlooked = true, count }
}

// WithErrorBudget sets the highest [Report.ErrorRate] that passes, from 0 to 1. The default is 0.15, which
// leaves room for a structure run with its weakest parameters: one miss makes many answers wrong until it is mended.
// It implies [WithOneSidedError].
func WithErrorBudget(rate float64) Option {
	if !(0 <= rate && rate <= 1) {
		panic(fmt.Sprintf("proptest: WithErrorBudget: %v is not from 0 to 1", rate))
	}
	return func(c *config) { c.oneSided, c.budget = true, rate }
}

// WithReport keeps in *report what the runs have covered, starting from zero.
func WithReport(report *Report) Option {
	if report == nil {
		panic("proptest: WithReport: nil report")
	}
	return func(c *config) { c.report = report }
}

func mustBePositive[T int | time.Duration](option string, value T) {
	if value <= 0 {
		panic(fmt.Sprintf("proptest: %s: %v is not positive", option, value))
	}
}
