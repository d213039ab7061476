package formats

// This file knows the tables that pass for an edge list and are something else.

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
	left := count(!isNumber(rows[0].field(0)) || corner == "")
	n := len(rows[0].fields) - left
	cells, zeros, bits, hollow := 0, 0, 0, len(rows) == n || len(rows) < n && !complete
	for i, r := range rows {
		if len(r.fields) != left+n || n < 3 {
			return false
		}
		for _, field := range r.fields[left:min(left+n, maxProfiled)] {
			x, ok := parseNumber(field)
			if !ok && field != "" {
				return false
			}
			cells, zeros, bits = cells+1, zeros+count(x == 0), bits+count(x == 0 || x == 1)
		}
		x, _ := parseNumber(r.field(left + i))
		hollow = hollow && x == 0
	}
	// Rows of an edge list may be mostly zeros too, but not in the two columns of the ends.
	s := newSurvey(rows)
	sparse := n > 3 && 2*zeros > cells && s[left+1].most(isZero) && s[left].most(isZero)
	return mirrored || hollow || bits == cells || sparse
}

func isZero(text string) bool {
	x, ok := parseNumber(text)
	return ok && x == 0
}
