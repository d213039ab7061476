package adjacency

import (
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/dynconn/dynconn/internal/engine/tour"
)

// withKey returns the id that has the given key.
func withKey(k uint32) tour.Vertex { return tour.Vertex(k * 0x0e8b2f51) }

var idPatterns = map[string]func(i uint32) tour.Vertex{
	"consecutive":     func(i uint32) tour.Vertex { return tour.Vertex(i) },
	"high bits":       func(i uint32) tour.Vertex { return tour.Vertex(i << 18) },
	"keys that crowd": withKey,
}

func (l *Lists) neighbors(v tour.Vertex) (all []tour.Vertex) {
	for at := Cursor(0); at != End; {
		var some []tour.Vertex
		some, at = l.NonTreeBucket(v, at)
		all = append(all, some...)
	}
	return all
}

// linesInUse returns the lines that the arena has handed out and not had back.
func (a *arena) linesInUse() int {
	lines := int(a.fresh % slabLines)
	for _, slab := range a.slabs[:a.fresh/slabLines] {
		lines += len(slab) / lineWords
	}
	for c, list := range a.free {
		lines -= int(list.len) << c
	}
	return lines
}

func TestAgainstMap(t *testing.T) {
	require.Equal(t, key(12345), keyOf(withKey(12345)))
	const ids, steps = 1500, 12000
	for name, id := range idPatterns {
		for _, largest := range []Class{inline, 1, MaxClass} {
			var l Lists
			l.Reset(2, largest)
			want, r := [2]map[tour.Vertex]Note{{}, {}}, rand.New(rand.NewPCG(1, uint64(largest)))
			for step := range steps {
				v, w := tour.Vertex(r.IntN(2)), id(r.Uint32N(ids))
				note, had := want[v][w]
				got, found := l.Find(v, w)
				agrees := got == note && found == had
				if r.IntN(steps) < step { // mostly additions at first, mostly removals at last
					got, found = l.Remove(v, w)
					agrees = agrees && got == note && found == had
					delete(want[v], w)
				} else if !had {
					want[v][w] = Note(r.IntN(2)) * Note(id(r.Uint32N(ids))) // notes look like neighbors
					first := want[v][w] == NonTree && !l.HasNonTree(v)
					agrees = agrees && l.Add(v, w, want[v][w]) == first
				}
				if !agrees || l.Degree(v) != len(want[v]) {
					require.Fail(t, "the lists differ from the map", "%s, class %d, step %d", name, largest, step)
				}
				if step%500 == 0 {
					requireEntries(t, &l, v, want[v])
				}
			}
			for v := range tour.Vertex(2) {
				for _, w := range slices.Sorted(maps.Keys(want[v])) {
					l.Remove(v, w)
					delete(want[v], w)
					if len(want[v]) < 80 {
						requireEntries(t, &l, v, want[v])
					}
				}
			}
			assert.Zero(t, l.arena.linesInUse(), "empty lists hold no block")
		}
	}
}

func requireEntries(t *testing.T, l *Lists, v tour.Vertex, want map[tour.Vertex]Note) {
	got, neighbors := map[tour.Vertex]Note{}, []tour.Vertex(nil)
	all := []int{-1}
	l.Each(v, func(w tour.Vertex, note Note) bool {
		got[w], all = note, append(all, int(w))
		if note == NonTree {
			neighbors = append(neighbors, w)
		}
		return true
	})
	first, _ := l.NonTreeBucket(v, 0)
	require.True(t, maps.Equal(want, got))
	for _, room := range []int{0, 7, 8} {
		require.True(t, slices.Equal(all, l.Append(append(make([]int, 0, 1+room), -1), v)))
	}
	require.True(t, slices.Equal(neighbors, l.neighbors(v)))
	require.Equal(t, []bool{len(neighbors) > 0, len(neighbors) > 0}, []bool{l.HasNonTree(v), len(first) > 0})
}

// While a cursor goes through a list, forks come and go under it.
func TestACursorMissesNothingThatStays(t *testing.T) {
	const stay, all = 3, 400
	for name, id := range idPatterns {
		r := rand.New(rand.NewPCG(2, 2))
		for range 60 {
			var l Lists
			l.Reset(1, inline)
			order, present := r.Perm(all), 0
			seen := map[tour.Vertex]bool{}
			for at := Cursor(0); at != End; {
				target := stay + r.IntN(2)*r.IntN(all-stay)
				for ; present < target; present++ {
					l.Add(0, id(uint32(order[present])), NonTree)
				}
				for ; present > target; present-- {
					l.Remove(0, id(uint32(order[present-1])))
				}
				neighbors, next := l.NonTreeBucket(0, at)
				require.Greater(t, next, at)
				for _, w := range neighbors {
					seen[w] = true
				}
				at = next
			}
			for _, i := range order[:stay] {
				require.True(t, seen[id(uint32(i))], name)
			}
		}
	}
}

func TestACursorThatSkipsADigitStartsTheNextFromItsBeginning(t *testing.T) {
	var l Lists
	l.Reset(1, inline)
	under := func(digit uint32, do func(w tour.Vertex)) {
		for next := range uint32(digits) {
			do(withKey(digit<<26 | next<<20))
		}
	}
	under(1, func(w tour.Vertex) { l.Add(0, w, NonTree) })
	under(2, func(w tour.Vertex) { l.Add(0, w, NonTree) })
	_, at := l.NonTreeBucket(0, 0)
	under(1, func(w tour.Vertex) { l.Remove(0, w) })
	neighbors, _ := l.NonTreeBucket(0, at)
	assert.Equal(t, []tour.Vertex{withKey(2 << 26)}, neighbors)
}
