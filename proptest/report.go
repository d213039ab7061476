package proptest

import (
	"fmt"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/internal/tool/script"
)

// A Report says what the runs that passed have covered. [Test] logs it, and [WithReport] asks for it.
type Report struct {
	Runs, Operations, MostVertices int
	// Merges and Splits count the updates that rightly had that result.
	Merges, Splits int
	// Skipped counts the large runs that the structure had no room for.
	Skipped int
	// Found counts the right answers that showed two vertices to be connected. Overlooked counts the wrong
	// answers that [WithOneSidedError] let pass.
	Found, Overlooked int
}

// ErrorRate returns the share of wrong answers among those that should have shown a connection.
func (r Report) ErrorRate() float64 {
	return float64(r.Overlooked) / float64(max(1, r.Overlooked+r.Found))
}

// String returns the report as one line.
func (r Report) String() string {
	text := fmt.Sprintf("passed %d run(s) on up to %d vertices: %d operations, %d merges, %d splits",
		r.Runs, r.MostVertices, r.Operations, r.Merges, r.Splits)
	if r.Overlooked > 0 {
		text += "; " + r.describeErrors()
	}
	if r.Skipped > 0 {
		text += fmt.Sprintf("; skipped %d large run(s), for which the structure has no room", r.Skipped)
	}
	return text
}

func (r Report) describeErrors() string {
	return fmt.Sprintf("overlooked %d of %d connections (%.3g%%)", r.Overlooked, r.Overlooked+r.Found, 100*r.ErrorRate())
}

// count notes the right result of a step.
func (r *Report) count(s script.Step, result any) {
	switch {
	case result == dynconn.Merged:
		r.Merges++
	case result == dynconn.Split:
		r.Splits++
	case result == dynconn.Updated, s.Op == script.Connected && result == true && s.U != s.V:
		r.Found++
	}
}
