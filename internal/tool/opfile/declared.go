package opfile

import (
	"bytes"
	"cmp"
	"math"
	"slices"
	"strconv"

	"github.com/dynconn/dynconn/internal/tool/formats"
)

// declarations are the ranges of names that are vertices from the start without being listed: by the
// header of an operation file, or by a graph file. They are disjoint.
type declarations []formats.Range

// A place tells a declared name by its range and its offset there.
type place struct{ index, offset int32 }

// undeclared is the index in the place of any other name.
const undeclared = -1

// withHeader returns d and those of the names 0..n-1 that it lacks. Names keep their places.
func (d declarations) withHeader(n int64) declarations {
	all, from := slices.Clone(d), int64(0)
	for _, r := range append(d.sorted(), formats.Range{First: n}) {
		if r.Prefix != "" {
			continue
		}
		if to := min(r.First, n); from < to {
			all = append(all, formats.Range{First: from, Count: to - from})
		}
		from = r.First + r.Count
	}
	return all
}

func (d declarations) sorted() declarations {
	return slices.SortedFunc(slices.Values(d), func(a, b formats.Range) int {
		return cmp.Or(cmp.Compare(a.Prefix, b.Prefix), cmp.Compare(a.First, b.First))
	})
}

// valid reports whether the ranges are disjoint, and each name in them has a place.
func (d declarations) valid() bool {
	var last formats.Range
	for _, r := range d.sorted() {
		if r.First < 0 || r.First > math.MaxInt32 || r.Count < 1 || r.Count > math.MaxInt32 ||
			r.Prefix == last.Prefix && r.First < last.First+last.Count {
			return false
		}
		last = r
	}
	return true
}

func (d declarations) placeOf(name name) (place, bool) {
	for i, r := range d {
		n, ok := name.number, name.word == nil
		if r.Prefix != "" {
			digits, hasPrefix := bytes.CutPrefix(name.word, []byte(r.Prefix))
			n, ok = formats.ParseName(digits)
			ok = ok && hasPrefix
		}
		if ok && r.First <= n && n < r.First+r.Count {
			return place{int32(i), int32(n - r.First)}, true
		}
	}
	return place{index: undeclared}, false
}

func (d declarations) has(name name) bool {
	_, ok := d.placeOf(name)
	return ok
}

func (d declarations) nameAt(p place) string {
	return d[p.index].Prefix + strconv.FormatInt(d[p.index].First+int64(p.offset), 10)
}
