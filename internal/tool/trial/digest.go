package trial

import (
	"context"
	"fmt"
	"slices"
	"sync"

	"github.com/zeebo/xxh3"

	"github.com/dynconn/dynconn/internal/tool/ops"
	"github.com/dynconn/dynconn/internal/tool/workload"
)

// KKMDigest returns a hash of what kkm does in a few fixed trials. A seed repeats a run only within one
// version of kkm, and the digest tells apart the versions that choose other edges.
func KKMDigest() string { return kkmDigest() }

var kkmDigest = sync.OnceValue(func() string {
	hash := xxh3.New()
	run := func(t Trial, rows int) {
		outcomes := make([]Outcome, rows)
		if err := t.Run(context.Background(), 1, outcomes, nil); err != nil {
			panic(err) // these trials have no errors, and the context does not end
		}
		_, _ = fmt.Fprint(hash, outcomes) // a hash cannot fail
	}
	for _, caller := range Callers {
		drain, moments := CutDrain{Caller: caller, Cut: 32}, []int{20, 40, 60, 80, 100}
		for _, structure := range Structures {
			run(Graph{Structure: structure, Vertices: drain.Vertices(), Tiers: 6, Columns: 2, Moments: moments, NewCaller: drain.NewCaller}, len(moments))
		}
		run(Fingerprint{Bits: 8, Trees: 3, Cut: 2, Edges: Random, Caller: caller}, 1)
	}
	const scale = 11
	run(Open{Vertices: 1 << scale, Columns: 1, Caller: Adaptive, NewUpdates: func(seed uint64) ([]ops.Op, error) {
		trunks, err := workload.Lookup("trunks")
		return slices.DeleteFunc(trunks.Generate(scale, seed).Ops, func(op ops.Op) bool { return op.Kind == ops.Conn }), err
	}}, 1)
	return fmt.Sprintf("x%016x", hash.Sum64())
})
