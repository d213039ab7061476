package storage

import (
	"math/rand/v2"
	"strconv"
	"testing"
)

// BenchmarkTable reports the time for a key: to fill a table, to find pairs in it, and to replace keys.
func BenchmarkTable(b *testing.B) {
	for _, n := range []int{5000, 600_000} {
		keys := make([]string, n)
		for i, k := range rand.New(rand.NewPCG(1, 1)).Perm(n) {
			keys[i] = strconv.Itoa(k)
		}
		var table KeyTable[string]
		fill := func() {
			table = NewKeyTable[string](0, 0)
			for id, key := range keys {
				table.Insert(id, key)
			}
		}
		run := func(name string, pass func()) {
			b.Run("keys="+strconv.Itoa(n)+"/call="+name, func(b *testing.B) {
				for b.Loop() {
					pass()
				}
				b.ReportMetric(float64(b.Elapsed())/float64(b.N*n), "ns/op")
			})
		}
		fill()
		run("Insert", fill)
		run("FindBoth", func() {
			for i := 0; i < n; i += 2 {
				table.FindBoth(keys[i], keys[n-1-i])
			}
		})
		run("Delete", func() {
			for id, key := range keys {
				table.Delete(id)
				table.Insert(id, key)
			}
		})
	}
}
