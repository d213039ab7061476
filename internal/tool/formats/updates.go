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

// isUpdate reports whether a row is "type u v", with a type of up to most.
func isUpdate(row [][]byte, most byte) bool {
	return len(row) >= 3 && len(row[0]) == 1 && row[0][0]-'0' <= most && allDigits(row[1:3])
}

// firstUpdate returns the words of the sample's first row below a header, or nil unless all rows there are updates.
func (r *reader) firstUpdate(header line, most byte) (first [][]byte) {
	for _, l := range slices.Backward(r.rowsAhead()) {
		if l.number > header.number {
			first = leadingWords(l.text)
			if !isUpdate(first, most) {
				return nil
			}
		}
	}
	return first
}

// isUpdates asks more than the header, which an edge list may have too: only updates, of which the first
// is an insertion.
func (r *reader) isUpdates() bool {
	at, counts := r.updatesHeader()
	return counts != nil && r.tableFlag() == "" && (string(cell(r.firstUpdate(at, 1), 0)) == "1" || r.in.Extension() == ".seq")
}

// isZeppelinText looks for a row of two numbers above rows of three, of which the first is a valid insertion.
func (r *reader) isZeppelinText() bool {
	at, _ := r.firstNumericRow()
	header, first := leadingWords(at.text), r.firstUpdate(at, zeppelinMarker)
	n, _ := textin.ParseDigits(cell(header, 0))
	u, _ := textin.ParseDigits(cell(first, 1))
	v, _ := textin.ParseDigits(cell(first, 2))
	return len(header) == 2 && len(first) == 3 && first[0][0]-'0' == zeppelinInsert && max(u, v) < n &&
		r.tableFlag() == "" && !slices.Contains(metisExtensions, r.in.Extension())
}

// beginUpdates reads a header of two counts, and returns that of the updates.
func (r *reader) beginUpdates(at line, counts [][]byte, form string) int64 {
	if len(counts) != 2 {
		r.failAt(at.number, "want the header %q", form)
	}
	r.skipTo(at.number)
	r.declare(0, counts[0])
	r.signed = true
	return r.count(counts[1], "updates", maxRecords)
}

func (r *reader) readUpdates() {
	at, counts := r.updatesHeader()
	declared := r.beginUpdates(at, counts, "# vertices updates")
	r.simple = true
	for row := range r.rows {
		if !isUpdate(row, 1) {
			r.failf("want \"1 u v\" or \"0 u v\", found %.60q", r.text)
		}
		r.addNumbered(row[1], row[2], row[0][0] == '0')
	}
	r.checkEnd(r.found, declared, "updates")
}

func (r *reader) readZeppelinText() {
	at, _ := r.firstNumericRow()
	declared := r.beginUpdates(at, leadingWords(at.text), "vertices updates")
	r.multigraph = true
	for row := range r.rows {
		switch {
		case len(row) == 2: // a stream of insertions may leave out the type
			r.addNumbered(row[0], row[1], false)
		case len(row) > 3 || !isUpdate(row, zeppelinMarker):
			r.failf("want \"type u v\" with type 0 or 1, found %.60q", r.text)
		case row[0][0]-'0' == zeppelinMarker:
			r.found++
		default:
			r.addNumbered(row[1], row[2], row[0][0]-'0' == zeppelinDelete)
		}
	}
	r.checkCount(r.found, declared, "updates")
}
