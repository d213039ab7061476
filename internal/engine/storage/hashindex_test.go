package storage

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
)

// The ids go in pairs with one hash. Every third is removed again, some of them in the middle of a doubling.
func TestGrowsBySegmentsAndKeepsItsIDs(t *testing.T) {
	const n = 30_000
	r, hashes := rand.New(rand.NewPCG(1, 1)), make([]uint32, n)
	for i := range hashes {
		hashes[i] = r.Uint32()
	}
	var x hashIndex
	for _, reserved := range []int{0, n / 2} {
		x.Reset()
		x.Reserve(reserved)
		for id := uint32(1); id <= n; id++ {
			segments := len(x.segments)
			p := x.Probe(hashes[id/2])
			p.Seek(0)
			x.Insert(&p, id)
			if len(x.segments) > segments+1 || x.Len() > len(x.segments)*(startLoad+splitEvery) {
				t.Fatalf("%d ids took the index from %d to %d segments", x.Len(), segments, len(x.segments))
			}
			if id%3 == 0 {
				p = x.Probe(hashes[id/2])
				p.Seek(id)
				x.Remove(&p)
			}
		}
		require.Equal(t, n-n/3, x.Len())
		for id := uint32(1); id <= n; id++ {
			p := x.Probe(hashes[id/2])
			if p.Seek(id) != (id%3 != 0) {
				t.Fatalf("the index is wrong about id %d", id)
			}
		}
	}
}
