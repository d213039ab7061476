package search

import (
	"math/bits"
	"math/rand/v2"
	"slices"
)

// A visit is a vertex that a search has reached.
type visit struct {
	vertex int
	group  int32 // the one that reached it
	next   int32 // in its group's queue, or none
}

// visited is the visits of one search, with a hash table from vertices to them. The table starts small
// for each search, so that nothing is cleared that the search has not paid for.
type visited struct {
	list  []visit
	slots []int32 // 1 + an index into list, or 0
	limit int     // every vertex is below it

	// A vertex's hash, shifted down, is its first slot. Once there is a slot for every vertex, the shift
	// is 0 and the vertex itself is its slot.
	shift uint
}

const firstSlots = 64

// secret keys the hash, so that no ids are slow. It changes no result: the order of visits is that of list.
var secret = [3]uint64{rand.Uint64(), rand.Uint64() | 1, rand.Uint64() | 1}

func (t *visited) firstSlot(v int) int {
	if t.shift == 0 {
		return v
	}
	hi, lo := bits.Mul64(uint64(v)^secret[0], secret[1])
	return int((hi ^ lo) * secret[2] >> (t.shift & 63))
}

func (t *visited) reset(limit int) {
	t.list, t.limit = t.list[:0], limit
	t.resize(firstSlots)
}

// resize builds the table afresh, with a power of two of slots or else one for each vertex.
func (t *visited) resize(slots int) {
	t.shift = uint(bits.LeadingZeros64(uint64(slots)) + 1)
	if slots >= t.limit {
		slots, t.shift = t.limit, 0
	}
	t.slots = slices.Grow(t.slots[:0], slots)[:slots]
	clear(t.slots)
	for i, visit := range t.list {
		*t.slot(visit.vertex) = int32(i + 1)
	}
}

// slot returns the slot that holds v, or the empty one that would.
func (t *visited) slot(v int) *int32 {
	for i := t.firstSlot(v); ; i = (i + 1) & (len(t.slots) - 1) {
		if s := &t.slots[i]; *s == 0 || t.list[*s-1].vertex == v {
			return s
		}
	}
}

// find returns the visit of v, or none.
func (t *visited) find(v int) int32 { return *t.slot(v) - 1 }

// add returns the visit of v. If there was none, it is a new one by the given group.
func (t *visited) add(v int, group int32) (i int32, isNew bool) {
	s := t.slot(v)
	if *s != 0 {
		return *s - 1, false
	}
	t.list = append(t.list, visit{v, group, none})
	*s = int32(len(t.list))
	if 2*len(t.list) > len(t.slots) && len(t.slots) < t.limit {
		t.resize(4 * len(t.slots))
	}
	return int32(len(t.list) - 1), true
}
