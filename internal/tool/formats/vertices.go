package formats

import (
	"strconv"

	"github.com/dynconn/dynconn/internal/tool/textin"
)

// vertices gives ids to names as they are met, so that memory follows the vertices in use and not the
// size of their numbers.
type vertices struct {
	names []string
	ids   map[string]int32 // of the names that are not numbers
	sides [2]side          // the second only in a bipartite graph
}

// A side finds the vertices that are named by number.
type side struct {
	Range             // Count is 0 unless the file declares the range
	ids   NumberTable // 1 + the id of each number
}

func (vs *vertices) declared() int { return int(vs.sides[0].Count + vs.sides[1].Count) }

// split makes the graph bipartite, with a prefix for the names on each side.
func (vs *vertices) split(first, second string) {
	vs.sides[0].Prefix, vs.sides[1].Prefix = first, second
}

// secondSide returns the side of a record's second vertex: 1 in a bipartite graph, else 0.
func (vs *vertices) secondSide() int { return count(vs.sides[1].Prefix != "") }

// named returns the id of the vertex with the given name.
func (vs *vertices) named(name string) int32 { return vs.namedOn(0, []byte(name)) }

// namedOn returns the id of the vertex of a side with the given name.
func (vs *vertices) namedOn(sideIndex int, name []byte) int32 {
	if n, ok := ParseName(name); ok {
		return vs.numbered(sideIndex, n)
	}
	if prefix := vs.sides[sideIndex].Prefix; prefix != "" {
		name = append([]byte(prefix), name...)
	}
	id, ok := vs.ids[string(name)]
	if !ok {
		id = vs.add(string(name))
		vs.ids[vs.names[id]] = id
	}
	return id
}

// has reports whether a side has a vertex of that name.
func (vs *vertices) has(sideIndex int, name string) bool {
	s := &vs.sides[sideIndex]
	if n, ok := ParseName(name); ok {
		return s.find(n) >= 0
	}
	_, found := vs.ids[s.Prefix+name]
	return found
}

// numbered returns the id of vertex n of a side.
func (vs *vertices) numbered(sideIndex int, n int64) int32 {
	s := &vs.sides[sideIndex]
	id := s.find(n)
	if id < 0 {
		id = vs.add(s.name(n))
		s.ids.Set(n, id+1)
	}
	return id
}

func (vs *vertices) add(name string) int32 {
	vs.names = append(vs.names, name)
	return int32(len(vs.names) - 1)
}

// find returns the id of vertex n, or -1.
func (s *side) find(n int64) int32 { return s.ids.Get(n) - 1 }

func (s *side) name(n int64) string { return s.Prefix + strconv.FormatInt(n, 10) }

func (vs *vertices) all(yield func(name string, id int) bool) {
	if vs.declared() == 0 {
		for id, name := range vs.names {
			if !yield(name, id) {
				return
			}
		}
	}
	for _, s := range vs.sides {
		for n := s.First; n < s.First+s.Count; n++ {
			if !yield(s.name(n), int(s.find(n))) {
				return
			}
		}
	}
}

// A NumberTable finds the vertices that a file names by number, as most large files do. It maps numbers
// from 0 up to values, which are all 0 at first. The zero value is ready to use.
//
// Most numbers index a slice, which has far fewer cache misses than a map. It grows no faster than the
// values pay for it, so that scattered numbers take no more memory than words.
type NumberTable struct {
	dense  []int32
	strays map[int64]int32 // the numbers that were beyond dense when they were last met
	used   int64           // values that are not 0
}

const freeSlots, slotsPerValue = 1 << 16, 32

// Get returns the value of n.
func (t *NumberTable) Get(n int64) int32 {
	if n < int64(len(t.dense)) && t.dense[n] != 0 {
		return t.dense[n]
	}
	value := t.strays[n]
	if value != 0 && t.affords(n) {
		t.Set(n, value) // into dense, for the next time
	}
	return value
}

func (t *NumberTable) affords(n int64) bool {
	return n < max(int64(len(t.dense)), freeSlots+slotsPerValue*t.used)
}

// Set gives n a value.
func (t *NumberTable) Set(n int64, value int32) {
	wasUsed := n < int64(len(t.dense)) && t.dense[n] != 0 || t.strays[n] != 0
	t.used += int64(count(value != 0) - count(wasUsed))
	delete(t.strays, n)
	switch {
	case t.affords(n):
		t.dense = append(t.dense, make([]int32, max(int(n)+1-len(t.dense), 0))...)
		t.dense[n] = value
	case value != 0 && t.strays == nil:
		t.strays = map[int64]int32{n: value}
	case value != 0:
		t.strays[n] = value
	}
}

// All yields each number whose value is not 0, with that value.
func (t *NumberTable) All(yield func(int64, int32) bool) {
	for n, value := range t.dense {
		if value != 0 && !yield(int64(n), value) {
			return
		}
	}
	for n, value := range t.strays {
		if !yield(n, value) {
			return
		}
	}
}

// ParseName reads a number as a program prints it. Names are compared as text, so "007" is none.
func ParseName[T string | []byte](name T) (n int64, ok bool) {
	n, ok = textin.ParseDigits(name)
	return n, ok && (name[0] != '0' || len(name) == 1)
}
