package formats

import (
	"math"
	"slices"
)

// A row is a row of a table's sample.
type row struct {
	line
	fields []string
}

// field returns field i, or "" if the row is shorter.
func (r row) field(i int) string {
	if i < len(r.fields) {
		return r.fields[i]
	}
	return ""
}

// maxProfiled bounds the columns that guessing looks at, and so its time.
const maxProfiled = 64

// A profile sums up one column of the sample.
type profile struct {
	values  map[string]int // how often each occurs
	filled  int            // cells that are not empty
	typed   bool           // whether most are numbers or dates
	largest float64
	sorted  bool // whether the numbers never fall
}

// A survey has a profile for each column that most rows have.
type survey []profile

func newSurvey(rows []row) survey {
	s := make(survey, min(usualWidth(rows), maxProfiled))
	for i := range s {
		p := profile{values: map[string]int{}, largest: math.Inf(-1), sorted: true}
		for _, r := range rows {
			if text := r.field(i); text != "" {
				p.values[text]++
				p.filled++
				if x, ok := parseNumber(text); ok {
					p.sorted, p.largest = p.sorted && x >= p.largest, max(p.largest, x)
				}
			}
		}
		p.typed = p.most(isTyped)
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

// likeness returns the share of values that two columns have in common. The ends of edges have many.
func (s survey) likeness(p pair) float64 {
	shared := 0
	for value := range s[p.u].values {
		shared += count(s[p.v].has(value))
	}
	return float64(shared) / float64(max(len(s[p.u].values), len(s[p.v].values), 1))
}

// variety returns the number of values in the column that has fewer.
func (s survey) variety(p pair) int { return min(len(s[p.u].values), len(s[p.v].values)) }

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
