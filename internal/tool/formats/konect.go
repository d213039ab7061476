package formats

import (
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

var konectWeights = []string{
	"unweighted", "positive", "posweighted", "signed", "multisigned", "weighted", "multiweighted", "dynamic", "multiposweighted",
}

func isKONECTLine(keywords []string, percent bool) bool {
	return percent && slices.Contains([]string{"sym", "asym", "bip"}, keywords[0]) &&
		(len(keywords) == 1 || slices.Contains(konectWeights, keywords[1]))
}

func (r *reader) readKONECT() {
	t := &table{reader: r, preset: []role{roleU, roleV, roleWeight, roleTime}}
	rows := int64(-1)
	if at, ok := r.findSignature(isKONECTLine); ok {
		r.skipTo(at.number)
		kind, _ := keywords(r.text)
		if kind[0] == "bip" {
			r.vertices.split("left:", "right:")
		}
		r.directed = kind[0] == "asym"
		weights := cell(kind, 1)
		r.opts.Deletions = r.opts.Deletions || weights == "dynamic"
		r.multigraph = weights == "positive" || weights == "dynamic" || strings.HasPrefix(weights, "multi")
		rows = r.readKONECTCounts()
	}
	t.read()
	if rows >= 0 {
		r.checkEnd(r.found, rows, "rows")
	}
}

// readKONECTCounts reads the optional second comment, and returns the number of rows or -1.
func (r *reader) readKONECTCounts() int64 {
	at := slices.IndexFunc(r.ahead, func(l line) bool { return !isBlank(l.text) })
	if at < 0 {
		return -1
	}
	found, percent := keywords(r.ahead[at].text)
	if !percent || len(found) != 3 || !allDigits(found) {
		return -1
	}
	r.skipTo(r.ahead[at].number)
	sides := [][]byte{[]byte(found[1]), []byte(found[2])}
	// Some files of one side count the vertices of each column apart, and so declare no range.
	if r.secondSide() == 1 || found[1] == found[2] {
		r.declare(1, sides[:1+r.secondSide()]...)
	}
	return r.count([]byte(found[0]), "rows", maxRecords)
}
