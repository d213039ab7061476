package opfile

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/dynconn/dynconn/internal/tool/formats"
)

// A name is the text that stands for a vertex. Most large files number their vertices, so text that is a
// number as a program prints it is held as that number, which indexes a slice. On half a million vertices
// that makes a run twice as fast as one on a dynconn.Named of strings.
type name struct {
	number int64 // -1 for a word
	word   string
}

func nameOf[T string | []byte](text T) name {
	if n, ok := formats.ParseName(text); ok {
		return name{number: n}
	}
	return name{-1, string(text)}
}

func (n name) String() string {
	if n.number < 0 {
		return n.word
	}
	return strconv.FormatInt(n.number, 10)
}

// What stands for a name that has no vertex in the graph.
const (
	unknown = -1 // it is no vertex
	dormant = -2 // it is a vertex that is only declared
	absent  = -3 // a table has nothing on it
)

// A table gives a name a vertex, or unknown.
type table struct {
	numbers formats.NumberTable
	words   map[string]int32 // both hold the distance from absent, so that 0 is no entry
}

func newTable() table { return table{words: map[string]int32{}} }

// get returns what a name was last set to, or absent.
func (t *table) get(name name) int {
	if name.number < 0 {
		return absent + int(t.words[name.word])
	}
	return absent + int(t.numbers.Get(name.number))
}

// set gives a name the vertex v. Setting it to absent takes it out.
func (t *table) set(name name, v int) {
	switch {
	case name.number >= 0:
		t.numbers.Set(name.number, int32(v-absent))
	case v == absent:
		delete(t.words, name.word)
	default:
		t.words[name.word] = int32(v - absent)
	}
}

// all yields each name that is not absent, with its vertex.
func (t *table) all(yield func(name, int) bool) {
	for n, value := range t.numbers.All {
		if !yield(name{number: n}, absent+int(value)) {
			return
		}
	}
	for word, value := range t.words {
		if !yield(name{-1, word}, absent+int(value)) {
			return
		}
	}
}

// declarations are the ranges of names that are vertices from the start without being listed: by the
// header of an operation file, or by a graph file.
type declarations []formats.Range

// merged returns the same names as disjoint ranges, none of them empty.
func (d declarations) merged() (disjoint declarations) {
	slices.SortFunc(d, func(a, b formats.Range) int {
		return cmp.Or(cmp.Compare(a.Prefix, b.Prefix), cmp.Compare(a.First, b.First))
	})
	var last *formats.Range
	for _, r := range d {
		if last != nil && r.Prefix == last.Prefix && r.First <= last.First+last.Count {
			last.Count = max(last.Count, r.First+r.Count-last.First)
		} else if r.Count > 0 {
			disjoint = append(disjoint, r)
			last = &disjoint[len(disjoint)-1]
		}
	}
	return disjoint
}

// IsDeclared reports whether one of the ranges has the name.
func IsDeclared(ranges []formats.Range, text string) bool {
	return declarations(ranges).has(nameOf(text))
}

func (d declarations) has(name name) bool {
	for _, r := range d {
		n := name.number
		digits, hasPrefix := strings.CutPrefix(name.word, r.Prefix)
		if hasPrefix && r.Prefix != "" {
			n = nameOf(digits).number
		}
		if hasPrefix && r.First <= n && n < r.First+r.Count {
			return true
		}
	}
	return false
}
