package opfile

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/dynconn/dynconn/internal/engine/storage"
	"github.com/dynconn/dynconn/internal/tool/formats"
)

// A name is the text that stands for a vertex. Most large files number their vertices, so text that is a
// number as a program prints it is held as that number, which indexes a slice. On half a million vertices
// that makes a run twice as fast as one on a dynconn.Named of strings.
type name struct {
	number int64
	word   string // "" for a number
}

func nameOf[T string | []byte](text T) name {
	if n, ok := formats.ParseName(text); ok {
		return name{number: n}
	}
	if len(text) == 0 {
		return name{number: math.MaxInt64} // which no text of 18 digits is
	}
	return name{word: string(text)}
}

func (n name) String() string {
	if n.word != "" || n.number == math.MaxInt64 {
		return n.word
	}
	return strconv.FormatInt(n.number, 10)
}

// A table finds the vertex of a name. No two names have the same vertex.
type table struct {
	numbers formats.NumberTable // vertex + 1
	words   storage.KeyTable[string]
	limit   int // above the vertex of every word
}

func newTable() table { return table{words: storage.NewKeyTable[string](0, 0)} }

// get returns the vertex of a name, or -1.
func (t *table) get(name name) int {
	if name.word != "" {
		return t.words.Find(name.word)
	}
	return int(t.numbers.Get(name.number)) - 1
}

// insert gives a vertex to a name that has none.
func (t *table) insert(name name, v int) {
	if name.word != "" {
		t.words.Insert(v, name.word)
		t.limit = max(t.limit, v+1)
	} else {
		t.numbers.Set(name.number, int32(v+1))
	}
}

// remove takes its vertex v from a name.
func (t *table) remove(name name, v int) {
	if name.word != "" {
		t.words.Delete(v)
	} else {
		t.numbers.Set(name.number, 0)
	}
}

// all yields each name with its vertex.
func (t *table) all(yield func(name, int) bool) {
	for n, value := range t.numbers.All {
		if !yield(name{number: n}, int(value)-1) {
			return
		}
	}
	for v := range t.limit {
		if word := t.words.Key(v); word != "" && !yield(name{word: word}, v) {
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
		n, ok := name.number, name.word == ""
		if r.Prefix != "" {
			digits, hasPrefix := strings.CutPrefix(name.word, r.Prefix)
			n, ok = formats.ParseName(digits)
			ok = ok && hasPrefix
		}
		if ok && r.First <= n && n < r.First+r.Count {
			return true
		}
	}
	return false
}
