package formats

import (
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"slices"

	"github.com/dynconn/dynconn/internal/tool/textin"
)

// A GraphZeppelin stream has the number of vertices, the number of updates, and then updates "type u v"
// on vertices that are numbered from 0. As text it has a line for the header and one for each update. In
// binary it is little-endian, with fields of 4 and 8 bytes in the header and of 1, 4 and 4 in an update.

const (
	zeppelinInsert = iota
	zeppelinDelete
	zeppelinMarker // no update, but counted as one

	zeppelinHeaderSize = 12
	zeppelinUpdateSize = 9
)

// isZeppelinBinary looks at the high bytes of the number of updates, which are zero in any real file.
// No text has three zero bytes in a row, except in UTF-32.
func (r *reader) isZeppelinBinary(head []byte) bool {
	head = head[:min(len(head), zeppelinHeaderSize)]
	if bytes.HasPrefix(head, []byte("\xff\xfe\x00\x00")) || bytes.HasPrefix(head, []byte("\x00\x00\xfe\xff")) {
		return false
	}
	if r.opts.Format != "" || slices.Contains([]string{".data", ".bin"}, r.in.Extension()) {
		return bytes.Contains(head, []byte{0, 0})
	}
	return len(head) == zeppelinHeaderSize && bytes.HasSuffix(head, []byte{0, 0, 0})
}

func (r *reader) readZeppelinBinary() error {
	var buf [zeppelinHeaderSize]byte
	if r.fill(buf[:]) < len(buf) {
		return r.errorf("the file ends early, within its header")
	}
	n, updates := binary.LittleEndian.Uint32(buf[:]), binary.LittleEndian.Uint64(buf[4:])
	if n > maxVertices || updates > uint64(maxRecords) {
		return r.errorf("declares %d vertices and %d updates; the limits are %d and %d", n, updates, maxVertices, maxRecords)
	}
	r.vertices.sides[0].Count, r.signed, r.multigraph = int64(n), true, true
	for i := range updates {
		if r.fill(buf[:zeppelinUpdateSize]) < zeppelinUpdateSize {
			return r.errorf("the file ends early, after %d of the %d updates declared", i, updates)
		}
		kind, u, v := buf[0], binary.LittleEndian.Uint32(buf[1:]), binary.LittleEndian.Uint32(buf[5:])
		switch {
		case kind > zeppelinMarker:
			return r.errorf("update %d has the unknown type %d", i+1, kind)
		case kind == zeppelinMarker:
		case max(u, v) >= n:
			return r.errorf("update %d names vertex %d, but only %d vertices are declared", i+1, max(u, v), n)
		default:
			r.addNumbers(int64(u), int64(v), kind == zeppelinDelete)
		}
	}
	if r.fill(buf[:1]) > 0 {
		return r.errorf("there are more bytes after the %d updates declared", updates)
	}
	return nil
}

// fill reads bytes until buf is full or the file ends, and returns how many.
func (r *reader) fill(buf []byte) int {
	n, err := io.ReadFull(r.in.Binary(), buf)
	if err != nil && !errors.Is(err, io.EOF) && !errors.Is(err, io.ErrUnexpectedEOF) {
		r.failf("%w", err)
	}
	return n
}

func isZeppelinUpdate(row [][]byte) bool {
	return len(row) == 3 && len(row[0]) == 1 && row[0][0]-'0' <= zeppelinMarker && allDigits(row)
}

// isZeppelinText looks for a row of two numbers above rows of three, of which the first is a valid insertion.
func (r *reader) isZeppelinText() bool {
	at, ok := r.firstNumericRow()
	if !ok || r.tableFlag() != "" || len(leadingWords(at.text)) != 2 {
		return false
	}
	first, all := r.rowsBelow(at, isZeppelinUpdate)
	if !all || first == nil || slices.Contains(metisExtensions, r.in.Extension()) {
		return false
	}
	n, _ := textin.ParseDigits(leadingWords(at.text)[0])
	u, _ := textin.ParseDigits(first[1])
	v, _ := textin.ParseDigits(first[2])
	return first[0][0]-'0' == zeppelinInsert && max(u, v) < n
}

func (r *reader) readZeppelinText() error {
	at, ok := r.firstNumericRow()
	header := leadingWords(at.text)
	if !ok || len(header) != 2 {
		return r.in.ErrorAt(at.number, "want the header \"vertices updates\"")
	}
	r.skipTo(at.number)
	r.declare(0, header[0])
	declared, found := r.count(header[1], "updates", maxRecords), int64(0)
	r.signed, r.multigraph = true, true
	for row := range r.rows {
		switch {
		case len(row) == 2: // a stream of insertions may leave out the type
			r.addNumbered(row[0], row[1], false)
		case !isZeppelinUpdate(row):
			return r.errorf("want \"type u v\" with type 0 or 1, found %.60q", r.text)
		case row[0][0]-'0' != zeppelinMarker:
			r.addNumbered(row[1], row[2], row[0][0]-'0' == zeppelinDelete)
		}
		found++
	}
	return r.checkCount(found, declared, "updates")
}
