package opfile

import (
	"bytes"
	"strconv"

	"github.com/dynconn/dynconn/internal/tool/formats"
)

// A name is the text that stands for a vertex. Most large files number their vertices, so text that is a
// number as a program prints it is held as that number.
type name struct {
	number int64
	word   []byte // nil for a number
}

func nameOf(text []byte) name {
	if n, ok := formats.ParseName(text); ok {
		return name{number: n}
	}
	return name{word: text}
}

func (n name) equal(other name) bool {
	return n.number == other.number && bytes.Equal(n.word, other.word)
}

// clone returns n in memory of its own.
func (n name) clone() name { return name{n.number, bytes.Clone(n.word)} }

func (n name) String() string {
	if n.word == nil {
		return strconv.FormatInt(n.number, 10)
	}
	return string(n.word)
}

// A table maps names to int32 values, all 0 at first.
type table struct {
	numbers formats.NumberTable
	words   map[string]int32
}

func newTable() table { return table{words: map[string]int32{}} }

func (t *table) get(name name) int32 {
	if name.word != nil {
		return t.words[string(name.word)]
	}
	return t.numbers.Get(name.number)
}

func (t *table) set(name name, value int32) {
	switch {
	case name.word == nil:
		t.numbers.Set(name.number, value)
	case value == 0:
		delete(t.words, string(name.word))
	default:
		t.words[string(name.word)] = value
	}
}

// all yields each name whose value is not 0, with that value.
func (t *table) all(yield func(name, int32) bool) {
	for n, value := range t.numbers.All {
		if !yield(name{number: n}, value) {
			return
		}
	}
	for word, value := range t.words {
		if !yield(name{word: []byte(word)}, value) {
			return
		}
	}
}
