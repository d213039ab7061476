package formats

import "github.com/dynconn/dynconn/internal/tool/textin"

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
	strays := len(t.strays)
	delete(t.strays, n)
	if len(t.strays) < strays || n < int64(len(t.dense)) && t.dense[n] != 0 {
		t.used--
	}
	if value != 0 {
		t.used++
	}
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
