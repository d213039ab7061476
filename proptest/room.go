package proptest

import (
	"math"
	"runtime"

	"github.com/dynconn/dynconn/internal/tool/script"
)

// A structure can be right and still have no room for a large run: its memory may grow with n², or it may
// have a fixed capacity. Such a run is skipped, and counted in the report.

// mostBytes is the memory that a structure and the oracle may take at the start of a large run.
const mostBytes = 256 << 20

// measureRoom returns the most vertices that fit in mostBytes, by what the constructor allocates at two
// small sizes. A structure whose memory grows much faster than n gets only a size between those two.
func (t *tester) measureRoom() int {
	const few, more = 1 << 10, 1 << 12
	small, large := t.bytesFor(few), t.bytesFor(more)
	if large > 7*small { // linear growth gives 4, and quadratic growth up to 16
		return 2 * few
	}
	perVertex := max(1, (large-small)/(more-few))
	return int(mostBytes / perVertex)
}

// bytesFor returns what it allocates to start a run on n vertices. The count includes what other
// goroutines allocate meanwhile, so it is the least of a few tries.
func (t *tester) bytesFor(n int) int64 {
	least := int64(math.MaxInt64)
	for range 3 {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, _ = t.run(script.Script{N: n}) // a failure is left for a real run to report
		runtime.ReadMemStats(&after)
		least = min(least, int64(after.TotalAlloc-before.TotalAlloc))
	}
	return least
}

// refuses reports whether n vertices are beyond the structure's capacity: its constructor panics or
// returns an error, or the first use of the last vertex panics.
func (t *tester) refuses(n int) bool {
	_, f := t.run(script.Trial(n))
	return f != nil && (f.Kind == Panicked || f.cause != nil)
}
