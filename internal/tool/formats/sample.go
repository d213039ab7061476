package formats

import (
	"math"
	"slices"
	"strconv"
)

// A row is a row of a table's sample.
type row struct {
	line
	fields []string
}

// field returns field i, or "" if the row is shorter.
func (r row) field(i int) string { return cell(r.fields, i) }

// maxProfiled bounds the columns whose values decide anything, and so the time that this takes.
const maxProfiled = 64

// A profile sums up one column of the sample.
type profile struct {
	values         map[string]int // how often each occurs
	filled         int            // cells that are not empty
	typed          bool           // whether most are numbers, dates or times of day
	least, largest float64
	sorted         bool // whether the numbers never fall
	counting       bool // whether they number the rows, from 0 or 1
}

// A survey has a profile for each column.
type survey []profile

func newSurvey(rows []row, width int) survey {
	s := make(survey, min(width, maxProfiled))
	for i := range s {
		p := profile{values: map[string]int{}, least: math.Inf(1), largest: math.Inf(-1), sorted: true}
		for _, r := range rows {
			text := r.field(i)
			if text == "" {
				continue
			}
			p.values[text]++
			p.filled++
			if x, ok := parseNumber(text); ok {
				p.sorted, p.least, p.largest = p.sorted && x >= p.largest, min(p.least, x), max(p.largest, x)
			}
		}
		p.typed = 2*p.count(isTyped) > p.filled-p.count(isNoValue)
		p.counting = p.all(isDigits) && p.sorted && p.distinct() && p.least <= 1 && p.largest-p.least == float64(len(rows)-1)
		s[i] = p
	}
	return s
}

func (p *profile) count(test func(string) bool) (n int) {
	for value, times := range p.values {
		n += times * count(test(value))
	}
	return n
}

// most reports whether more than half of the cells pass test. A majority decides what a column is, so
// that a damaged cell leads to an error at that cell and not to another reading of the file.
func (p *profile) most(test func(string) bool) bool { return 2*p.count(test) > p.filled }
func (p *profile) all(test func(string) bool) bool  { return p.filled > 0 && p.count(test) == p.filled }
func (p *profile) has(value string) bool            { return p.values[value] > 0 }
func (p *profile) distinct() bool                   { return len(p.values) == p.filled }

// has reports whether any column has the value.
func (s survey) has(value string) bool {
	return slices.ContainsFunc(s, func(p profile) bool { return p.has(value) })
}

// hasShape reports whether some value of the first two columns has the shape of name.
func (s survey) hasShape(name string) bool {
	return slices.ContainsFunc(s[:min(len(s), 2)], func(p profile) bool {
		return p.count(func(value string) bool { return shapeOf(value) == shapeOf(name) }) > 0
	})
}

// shared returns how many values two columns have in common. The ends of edges have many.
func (s survey) shared(p pair) (n int) {
	for value := range s[p.u].values {
		n += count(s[p.v].has(value))
	}
	return n
}

// usualWidth returns the most common number of fields. Titles come first, so later rows win a tie.
func usualWidth(rows []row) (width int) {
	seen := map[int]int{}
	for _, r := range rows {
		seen[len(r.fields)]++
		if seen[len(r.fields)] >= seen[width] {
			width = len(r.fields)
		}
	}
	return width
}

// where returns the columns, of the first n, that pass test.
func where(n int, test func(i int) bool) (columns []int) {
	for i := range min(n, maxProfiled) {
		if test(i) {
			columns = append(columns, i)
		}
	}
	return columns
}

// areNumbered reports whether names are 0, 1, 2 and so on, as pandas calls the columns that have no names.
func areNumbered(names []string) bool {
	return where(len(names), func(i int) bool { return names[i] != strconv.Itoa(i) }) == nil
}

// isAdjacencyMatrix reports whether rows are numbers, perhaps under and beside labels, that are all 0 or
// 1, or mostly 0, or a square with zeros on its diagonal or with the same labels on both sides.
func isAdjacencyMatrix(rows []row, complete bool) bool {
	if len(rows) < 3 || namesEnds(rows[0].fields) {
		return false
	}
	top, corner, below := rows[0].fields, rows[0].field(0), rows[1:]
	mirrored := len(top) > 3 && !isNumber(corner) && where(min(len(top)-1, len(below)), func(i int) bool { return top[i+1] != below[i].field(0) }) == nil
	if !isNumber(corner) && (isWordy(top) || corner == "") {
		rows = below
	}
	left, width := count(!isNumber(rows[0].field(0)) || corner == ""), len(rows[0].fields)
	n, s := width-left, newSurvey(rows, width)
	allPass := func(test func(string) bool) bool {
		return !slices.ContainsFunc(s[left:], func(p profile) bool { return p.count(test) < p.filled })
	}
	if n < 3 || !allPass(isNumber) || slices.ContainsFunc(rows, func(r row) bool { return len(r.fields) != width }) {
		return false
	}
	isZero := func(text string) bool { return numberOf(text) == 0 }
	hollow := (len(rows) == n || len(rows) < n && !complete) && where(len(rows), func(i int) bool { return !isZero(rows[i].field(left + i)) }) == nil
	// Rows of an edge list may be mostly zeros too, but not in the two columns of the ends.
	sparse := n > 3 && s[left].most(isZero) && s[left+1].most(isZero)
	return mirrored || hollow || sparse || allPass(func(text string) bool { return isZero(text) || isUnit(text) })
}
