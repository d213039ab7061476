package proptest

import (
	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/internal/tool/script"
)

// FailsABarbell reports whether a structure fails one of the barbells that Check runs with the given seed
// and otherwise default options. If so, Check fails. This spares the other runs, and the shrinking.
func FailsABarbell[G dynconn.Connectivity](newGraph func(n int) G, first uint64) bool {
	t := newTester(dynamic, edgeless(newGraph), nil)
	for run := range uint64(t.runs) {
		seed := script.Seed(first, run)
		if !script.IsBarbell(seed) {
			continue
		}
		s, _ := script.Generate(t.dialect, t.limits, seed)
		if t.run(s) != nil {
			return true
		}
	}
	return false
}
