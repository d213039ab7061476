package formats

import (
	"strconv"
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

// named returns the id of the vertex with the given name.
func (vs *vertices) named(name []byte) int32 { return vs.namedOn(0, name) }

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
		if vs.ids == nil {
			vs.ids = map[string]int32{}
		}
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
