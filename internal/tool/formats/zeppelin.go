package formats

import (
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"slices"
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

func (r *reader) readZeppelinBinary() {
	var buf [zeppelinHeaderSize]byte
	if r.fill(buf[:]) < len(buf) {
		r.failf("the file ends early, within its header")
	}
	n, updates := binary.LittleEndian.Uint32(buf[:]), binary.LittleEndian.Uint64(buf[4:])
	if n > maxVertices || updates > uint64(maxRecords) {
		r.failf("declares %d vertices and %d updates; the limits are %d and %d", n, updates, maxVertices, maxRecords)
	}
	r.vertices.sides[0].Count, r.signed, r.multigraph = int64(n), true, true
	for i := range updates {
		if r.fill(buf[:zeppelinUpdateSize]) < zeppelinUpdateSize {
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
	if r.fill(buf[:1]) > 0 {
		r.failf("there are more bytes after the %d updates declared", updates)
	}
}

// fill reads bytes until buf is full or the file ends, and returns how many.
func (r *reader) fill(buf []byte) int {
	n, err := io.ReadFull(r.in.Binary(), buf)
	if !errors.Is(err, io.EOF) && !errors.Is(err, io.ErrUnexpectedEOF) {
		r.check(err)
	}
	return n
}
