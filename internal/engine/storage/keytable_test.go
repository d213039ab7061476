package storage

import (
	"math/rand/v2"
	"strconv"
	"testing"
)

// TestTableMatchesMap grows slowly, with many deletions.
func TestTableMatchesMap(t *testing.T) {
	const ids = 200
	rng := rand.New(rand.NewPCG(1, 2))
	for round := range 100 {
		table, keys, idOf := NewKeyTable[string](ids, 0), make([]string, ids), map[string]int{}
		want := func(key string) int {
			if id, ok := idOf[key]; ok {
				return id
			}
			return NoID
		}
		for step := range 8 * ids {
			if step == 8*round {
				table.Clear()
				clear(keys)
				clear(idOf)
			}
			id, key := rng.IntN(1+step/8), strconv.Itoa(rng.IntN(4*ids))
			a, b := table.FindBoth(key, keys[id])
			if a != want(key) || b != want(keys[id]) || table.Find(key) != a || table.Key(id) != keys[id] {
				t.Fatalf("%q and %q are at %d and %d, want %d and %d", key, keys[id], a, b, want(key), want(keys[id]))
			}
			if keys[id] != "" {
				table.Delete(id)
				delete(idOf, keys[id])
				keys[id] = ""
			} else if a == NoID {
				table.Insert(id, key)
				keys[id], idOf[key] = key, id
			}
		}
	}
}

// Among so many keys, some share all 32 bits of the hash.
func TestManyKeysStayApart(t *testing.T) {
	const n = 1<<18 + 1<<17
	table := NewKeyTable[int](0, 0)
	for id := range n {
		table.Insert(id, -id)
	}
	for id := range n {
		got := table.Find(-id)
		if got != id {
			t.Fatalf("key %d is at %d", -id, got)
		}
	}
}
