package bench

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/hdt"
	"github.com/dynconn/dynconn/hybrid"
	"github.com/dynconn/dynconn/internal/tool/workload"
)

// A sighting is an edge that is seen at the time of its index.
type sighting struct{ u, v int }

// sightings returns the streams of BenchmarkWindow, on n vertices.
func sightings(n, events int) map[string][]sighting {
	r := rand.New(rand.NewPCG(seed, 0))
	popular := rand.NewZipf(r, 1.1, 50, uint64(n-1))
	streams := map[string][]sighting{}
	for range events {
		streams["uniform"] = append(streams["uniform"], sighting{r.IntN(n), r.IntN(n)})
		streams["skewed"] = append(streams["skewed"], sighting{int(popular.Uint64()), int(popular.Uint64())})
	}
	return streams
}

// BenchmarkWindow sets a Window[int] on hybrid beside a bare Multigraph on hdt, which adds a copy for each sighting and
// removes it when it expires. There are a million sightings among 2^scale vertices, and each lives for a number of
// later ones. It reports the time of a sighting with its expiry.
func BenchmarkWindow(b *testing.B) {
	require.NoError(b, workload.CheckScale(*scale))
	const events = 1_000_000
	n := 1 << *scale
	streams := sightings(n, events)
	for _, ends := range []string{"uniform", "skewed"} {
		for _, life := range []int{n / 16, n / 2, 2 * n} {
			b.Run(fmt.Sprintf("scale=%d/ends=%s/life=%d", *scale, ends, life), func(b *testing.B) {
				stream := streams[ends]
				window := func() {
					w := dynconn.NewWindow(dynconn.NewNamed[int](hybrid.New(0)))
					for now, e := range stream {
						w.Advance(int64(now))
						w.AddEdge(e.u, e.v, int64(now+life))
					}
				}
				reportFastest(b, "ns", events, map[string]func(){
					"Window": window,
					"Multigraph": func() {
						g := dynconn.NewMultigraph(hdt.New(n))
						for now, e := range stream {
							if now >= life {
								g.RemoveEdge(stream[now-life].u, stream[now-life].v)
							}
							g.AddEdge(e.u, e.v)
						}
					},
				})
			})
		}
	}
}
