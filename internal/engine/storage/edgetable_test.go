package storage

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestAgainstMap(t *testing.T) {
	for name, c := range map[string]struct {
		vertices, steps int
		constant        bool
	}{"many doublings": {300, 200000, false}, "constant hash": {24, 5000, true}} {
		var table EdgeTable
		table.Reset()
		if c.constant {
			table.seed[2] = 0
		}
		want, r := map[[2]Vertex]Slot{}, rand.New(rand.NewPCG(1, 2))
		for step := range c.steps {
			u, v := Vertex(r.IntN(c.vertices)), Vertex(r.IntN(c.vertices))
			ends := [2]Vertex{min(u, v), max(u, v)}
			slot, agrees := want[ends], true
			switch {
			case u == v:
			case r.IntN(c.steps) > step: // mostly insertions at first, mostly removals at last
				s := table.Insert(table.Key(u, v))
				if slot == 0 {
					want[ends], agrees = s, table.Holds(s) && table.At(s).End == ends
				} else {
					agrees = s == 0
				}
			default:
				agrees = table.Unindex(table.Key(u, v)) == slot
				if slot != 0 {
					table.Free(slot)
					delete(want, ends)
					agrees = agrees && !table.Holds(slot)
				}
			}
			if !agrees || table.Find(v, u) != want[ends] || table.Len() != len(want) {
				require.Fail(t, "the table differs from the map", "%s: step %d", name, step)
			}
		}
		got := map[[2]Vertex]Slot{}
		for s, e := range table.All {
			got[e.End] = s
		}
		assert.Equal(t, want, got, name)
		assert.False(t, table.Holds(0) || table.Holds(1<<31))
	}
}

// Ids with much structure must spread as evenly as any.
func TestStructuredEdgesSpread(t *testing.T) {
	const edges = 1 << 16
	for name, edge := range map[string]func(i Vertex) (u, v Vertex){
		"star":      func(i Vertex) (u, v Vertex) { return 0, i + 1 },
		"path":      func(i Vertex) (u, v Vertex) { return i, i + 1 },
		"high bits": func(i Vertex) (u, v Vertex) { return i % 256 << 20, (256 + i/256) << 20 },
	} {
		var table EdgeTable
		table.Reset()
		places := map[uint32]bool{}
		for i := range Vertex(edges) {
			const segmentAndPlace = 0xffc0007f // in an index of 2^17 entries
			places[table.hash(edge(i))&segmentAndPlace] = true
		}
		assert.Greater(t, len(places), edges*3/4, "%s: random hashes take 79%%", name)
	}
}
