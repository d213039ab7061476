package hybrid

import (
	"fmt"
	"testing"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/hdt"
)

// BenchmarkChangingLoad runs hard spells and calms in turn, on 2^16 vertices and for about 12 (n + m) updates in all. Their
// lengths are in hundredths of n + m. The time includes building the graph.
func BenchmarkChangingLoad(b *testing.B) {
	builders := map[string]func(int) dynconn.Graph{
		"hybrid": func(n int) dynconn.Graph { return New(n) },
		"hdt":    func(n int) dynconn.Graph { return hdt.New(n) },
	}
	for _, load := range []struct{ hard, calm int }{{10, 1190}, {1, 1}, {1, 110}, {110, 110}, {1, 210}} {
		for _, impl := range []string{"hybrid", "hdt"} {
			b.Run(fmt.Sprintf("hard=%d/calm=%d/impl=%s", load.hard, load.calm, impl), func(b *testing.B) {
				for b.Loop() {
					_, s := newSpells(builders[impl], 1<<15)
					for range 1200 / (load.hard + load.calm) {
						s.hard(s.size() * load.hard / 100)
						s.calm(s.size() * load.calm / 100)
					}
				}
			})
		}
	}
}

// BenchmarkMove is the pause of each move, on the same graph with 2^20 vertices.
func BenchmarkMove(b *testing.B) {
	g, _ := newSpells(New, 1<<19)
	moves := map[bool]func(){false: g.moveToLevels, true: g.moveToRanks}
	for _, from := range []string{"ranks", "levels"} {
		b.Run("from="+from, func(b *testing.B) {
			for b.Loop() {
				b.StopTimer()
				if g.inLevels != (from == "levels") {
					moves[g.inLevels]()
				}
				b.StartTimer()
				moves[g.inLevels]()
			}
		})
	}
}
