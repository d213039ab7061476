package formats

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
)

// A KONECT file is a table "u v [weight [time]]" under one or two comments:
//
//	% sym|asym|bip WEIGHTS
//	% rows vertices vertices
//
// In a bipartite network (bip) both sides are numbered from 1. Only where WEIGHTS is "dynamic" does the
// weight -1 remove an edge; elsewhere it is a sign or a rating.

var (
	konectHeader = regexp.MustCompile(`^% (sym|asym|bip)(?:$| (unweighted|positive|dynamic|(?:multi)?(?:signed|weighted|posweighted))\b)`)
	// commentedCounts matches the second comment, which some Matrix Market files have too.
	commentedCounts = regexp.MustCompile(`^% (\d+) (\d+) (\d+)$`)
	// spacedNumbers matches a row of numbers with only blanks between, which may be any mix of tabs and spaces.
	spacedNumbers = regexp.MustCompile(`^\s*\d+\s+\d+(\s[-+.\deE\s]*)?$`)
)

func (r *reader) readKONECT() {
	if number, header := r.findHeader(konectHeader); header != nil {
		r.skipTo(number)
		kind, weights := string(header[1]), string(header[2])
		if kind == "bip" {
			r.vertices.split("left:", "right:")
		}
		r.directed = kind == "asym"
		r.opts.Deletions = r.opts.Deletions || weights == "dynamic"
		r.multigraph = weights == "positive" || weights == "dynamic" || strings.HasPrefix(weights, "multi")
	}
	number, counts := r.findHeader(commentedCounts)
	if counts != nil {
		r.skipTo(number)
	}
	// Some files of one side count the vertices of each column apart, and so declare no range.
	if second := r.vertices.secondSide(); counts != nil && (second == 1 || string(counts[2]) == string(counts[3])) {
		r.declare(1, counts[2:3+second]...)
	}
	if slices.ContainsFunc(r.ahead, func(l line) bool { return spacedNumbers.Match(l.text) }) {
		r.separator = cmp.Or(r.separator, ' ')
	}
	r.readTable([]role{roleU, roleV, roleWeight, roleTime})
	if counts != nil {
		r.checkEnd(r.found, r.count(counts[1], "rows", maxRecords), "rows")
	}
}
