package formats

import (
	"bytes"
	"regexp"
	"slices"

	"github.com/dynconn/dynconn/internal/tool/textin"
)

// An update sequence, the format of benchmarks for dynamic graph algorithms, has a header "# n k" and then
// k updates on the vertices 0 to n-1: "1 u v" inserts an edge and "0 u v" deletes it. The graph is simple,
// so a second insertion changes nothing. Published files often have more than k updates.

// updatesStart matches the header and a first update.
var updatesStart = regexp.MustCompile(`^\x{feff}?\s*#[ \t,;]*\d+[ \t,;]+\d+[\s,;]+[01][ \t,;]+\d+[ \t,;]+\d`)

// IsUpdateSequence reports whether in, of which nothing is read yet, starts as an update sequence does.
// No operation file does.
func IsUpdateSequence(in *textin.Input) bool { return updatesStart.Match(in.Head()) }

// updatesHeader returns the first comment of the sample that is two numbers, and those.
func (r *reader) updatesHeader() (at line, counts [][]byte) {
	first, found := r.firstNumericRow()
	for _, l := range r.ahead {
		if rest, ok := bytes.CutPrefix(bytes.TrimLeft(l.text, " \t\""), []byte("#")); ok && (!found || l.number < first.number) {
			if counts := leadingWords(rest); len(counts) == 2 && allDigits(counts) {
				return l, counts
			}
		}
	}
	return line{}, nil
}

func isUpdate(row [][]byte) bool {
	return len(row) >= 3 && (string(row[0]) == "1" || string(row[0]) == "0") && allDigits(row[1:3])
}

// isUpdates asks more than the header, which an edge list may have too: only updates, of which the first
// is an insertion.
func (r *reader) isUpdates() bool {
	at, counts := r.updatesHeader()
	if counts == nil || r.tableFlag() != "" {
		return false
	}
	first, all := r.rowsBelow(at, isUpdate)
	return all && first != nil && string(first[0]) == "1" || r.in.Extension() == ".seq"
}

// rowsBelow returns the words of the sample's first row below a header, and whether all rows there pass test.
func (r *reader) rowsBelow(header line, test func(row [][]byte) bool) (first [][]byte, all bool) {
	rows := slices.DeleteFunc(r.rowsAhead(), func(l line) bool { return l.number <= header.number })
	if len(rows) > 0 {
		first = leadingWords(rows[0].text)
	}
	return first, !slices.ContainsFunc(rows, func(l line) bool { return !test(leadingWords(l.text)) })
}

func (r *reader) readUpdates() error {
	at, counts := r.updatesHeader()
	if counts == nil {
		return r.in.ErrorAt(0, "has no header, \"# vertices updates\"")
	}
	r.skipTo(at.number)
	r.declare(0, counts[0])
	declared := r.count(counts[1], "updates", maxRecords)
	r.signed, r.simple = true, true
	for row := range r.rows {
		if !isUpdate(row) {
			return r.errorf("want \"1 u v\" or \"0 u v\", found %.60q", r.text)
		}
		r.addNumbered(row[1], row[2], row[0][0] == '0')
	}
	return r.checkEnd(r.found, declared, "updates")
}
