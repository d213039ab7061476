package stacks

import (
	"runtime"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/dynconn/dynconn"
)

// coldBytes returns what a call allocates once the collector has emptied every pool.
func coldBytes(call func()) uint64 {
	var before, after runtime.MemStats
	runtime.GC()
	runtime.GC()
	runtime.ReadMemStats(&before)
	call()
	runtime.ReadMemStats(&after)
	return after.TotalAlloc - before.TotalAlloc
}

// An array with one byte for each vertex would be over the limit.
func TestSmallCallsAllocateLittleOnALargeGraph(t *testing.T) {
	const n, side, limit = 1 << 17, 64, 1 << 16
	const leaf, far = n - 1, side*side/2 + side/2
	for _, name := range []string{"hybrid", "hdt"} {
		g := Backends[name](n)
		dynconn.AddEdges(g, append(torusBonds(side), [2]int{9, leaf}))
		for call, do := range map[string]func(){
			"RemoveEdges":    func() { dynconn.RemoveEdges(g, [][2]int{{300, 301}, {400, 401}}) },
			"RemoveVertices": func() { dynconn.RemoveVertices(g, []int{500, 501}) },
			"paths and cuts": func() { answersOf[int](dynconn.NewOutage(g), 0, 2, 4) },
			"cut at a leaf":  func() { dynconn.MinEdgeCut(g, far, leaf, 4) },
			"one failure":    func() { dynconn.IsBridge(g, 9, leaf); dynconn.IsCutVertex(g, 9) },
			"Outage": func() {
				o := dynconn.NewOutage(g)
				o.Set([][2]int{{9, leaf}}, []int{1})
				o.Path(0, 2)
				for range o.Component(0) {
					break
				}
			},
		} {
			assert.Less(t, coldBytes(do), uint64(limit), "%s on %s", call, name)
		}
	}
}
