package formats

import (
	"bytes"
	"encoding/binary"
	"io"
	"regexp"
	"slices"

	"github.com/dynconn/dynconn/internal/tool/textin"
)

// Two formats count their vertices, which are numbered from 0, and their updates, and then give each
// update as "type u v".
//
// An update sequence, the format of benchmarks for dynamic graph algorithms, has the header "# n k". The
// type 1 inserts an edge and 0 deletes it. The graph is simple, so a second insertion changes nothing.
// Published files often have more than k updates.
//
// A GraphZeppelin stream has the types below. As text it has the header "n k". In binary it is
// little-endian, with fields of 4 and 8 bytes in the header and of 1, 4 and 4 in an update.
const (
	zeppelinInsert = iota
	zeppelinDelete
	zeppelinMarker // no update, but counted as one

	zeppelinHeaderSize = 12
	zeppelinUpdateSize = 9
)

// An edge list may have either header too, so all rows must be updates, and the first an insertion.
var (
	updatesHeader = regexp.MustCompile(`^# (\d+) (\d+)$`)
	updatesBody   = regexp.MustCompile(`^1 \d+ \d+( .*)?\n([01] \d+ \d+( .*)?\n)*$`)
	zeppelinBody  = regexp.MustCompile(`^0 \d+ \d+\n([012] \d+ \d+\n)*$`)
	updatesStart  = regexp.MustCompile(`^\x{feff}?\s*#[ \t,;]*\d+[ \t,;]+\d+[\s,;]+[01][ \t,;]+\d+[ \t,;]+\d`)
)

// IsUpdateSequence reports whether in, of which nothing is read yet, starts as an update sequence does.
// No operation file does.
func IsUpdateSequence(in *textin.Input) bool { return updatesStart.Match(in.Head()) }

func (r *reader) isUpdates() bool {
	return r.hasHeader(updatesHeader, updatesBody) || r.in.Extension() == ".seq" && r.hasHeader(updatesHeader, nil)
}

// isZeppelinText also asks that the first update be one of the declared vertices.
func (r *reader) isZeppelinText() bool {
	trial := r.trial()
	return r.hasHeader(twoCounts, zeppelinBody) && (attempt(trial.readZeppelinText) == nil || trial.found > 0)
}

// beginUpdates reads a header, and returns how many updates it declares.
func (r *reader) beginUpdates(header *regexp.Regexp, form string) int64 {
	counts := r.readHeader(header, form)
	r.declare(0, counts[1])
	r.signed = true
	return r.count(counts[2], "updates", maxRecords)
}

func (r *reader) readUpdates() {
	declared := r.beginUpdates(updatesHeader, "# vertices updates")
	r.simple = true
	for row := range r.rows {
		if len(row) < 3 || len(row[0]) > 1 || row[0][0]-'0' > 1 {
			r.failf("want \"1 u v\" or \"0 u v\", found %.60q", r.text)
		}
		r.addNumbered(row[1], row[2], row[0][0] == '0')
	}
	r.checkEnd(r.found, declared, "updates")
}

func (r *reader) readZeppelinText() {
	declared := r.beginUpdates(twoCounts, "vertices updates")
	r.multigraph = true
	for row := range r.rows {
		switch kind := row[0][0] - '0'; {
		case len(row) == 2: // a stream of insertions may leave out the type
			r.addNumbered(row[0], row[1], false)
		case len(row) != 3 || len(row[0]) > 1 || kind > zeppelinMarker:
			r.failf("want \"type u v\" with type 0 or 1, found %.60q", r.text)
		case kind == zeppelinMarker:
			r.found++
		default:
			r.addNumbered(row[1], row[2], kind == zeppelinDelete)
		}
	}
	r.checkCount(r.found, declared, "updates")
}

// isZeppelinBinary looks at the high bytes of the number of updates, which are zero in any real file.
// No text has three zero bytes in a row, except in UTF-32.
func (r *reader) isZeppelinBinary() bool {
	head, _ := r.in.Binary().Peek(zeppelinHeaderSize)
	isUTF32 := bytes.HasPrefix(head, []byte("\xff\xfe\x00\x00")) || bytes.HasPrefix(head, []byte("\x00\x00\xfe\xff"))
	isNamed := r.opts.Format != "" || slices.Contains([]string{".data", ".bin"}, r.in.Extension())
	hasZeros := len(head) == zeppelinHeaderSize && bytes.HasSuffix(head, []byte{0, 0, 0}) || isNamed && bytes.Contains(head, []byte{0, 0})
	return hasZeros && !isUTF32 && (r.opts.Format == "" || r.opts.Format == "graphzeppelin")
}

func (r *reader) readZeppelinBinary() {
	var buf [zeppelinHeaderSize]byte
	if !r.fill(buf[:]) {
		r.failf("the file ends early, within its header")
	}
	n, updates := binary.LittleEndian.Uint32(buf[:]), binary.LittleEndian.Uint64(buf[4:])
	if n > maxVertices || updates > uint64(maxRecords) {
		r.failf("declares %d vertices and %d updates; the limits are %d and %d", n, updates, maxVertices, maxRecords)
	}
	r.vertices.sides[0].Count, r.signed, r.multigraph = int64(n), true, true
	for i := range updates {
		if !r.fill(buf[:zeppelinUpdateSize]) {
			r.failf("the file ends early, after %d of the %d updates declared", i, updates)
		}
		kind, u, v := buf[0], binary.LittleEndian.Uint32(buf[1:]), binary.LittleEndian.Uint32(buf[5:])
		switch {
		case kind > zeppelinMarker:
			r.failf("update %d has the unknown type %d", i+1, kind)
		case kind == zeppelinMarker:
		case max(u, v) >= n:
			r.failf("update %d names vertex %d, but only %d vertices are declared", i+1, max(u, v), n)
		default:
			r.addNumbers(int64(u), int64(v), kind == zeppelinDelete)
		}
	}
	if r.fill(buf[:1]) {
		r.failf("there are more bytes after the %d updates declared", updates)
	}
}

// fill reports whether the file has the bytes to fill buf.
func (r *reader) fill(buf []byte) bool {
	_, err := io.ReadFull(r.in.Binary(), buf)
	if err != io.EOF && err != io.ErrUnexpectedEOF {
		r.check(err)
	}
	return err == nil
}
