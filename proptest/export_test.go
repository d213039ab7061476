package proptest

import (
	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/internal/tool/script"
)

// FailsABarbell reports whether a structure fails one of the barbells that Check runs with the given seed
// and otherwise default options. If so, Check fails. This spares the other runs, and the shrinking.
func FailsABarbell[G dynconn.Connectivity](newGraph func(n int) G, first uint64) bool {
	return FailsRuns(newGraph, first, 36, 41)
}

// FailsRuns is like FailsABarbell, for the given runs, counted from 1, and options.
func FailsRuns[G dynconn.Connectivity](newGraph func(n int) G, first, from, to uint64, opts ...Option) bool {
	t := newTester(dynamic, edgeless(newGraph), opts)
	for run := from; run <= to; run++ {
		s, _ := script.Generate(t.dialect, t.limits, script.Seed(first, run-1))
		if _, d := t.run(s); d != nil {
			return true
		}
	}
	return false
}
