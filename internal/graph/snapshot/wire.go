package snapshot

import (
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"math"
	"slices"
)

// This file writes and reads the bytes of a snapshot: numbers and strings, in checked blocks.
//
// A stream is the magic string, one byte for the version, and blocks. A block is the length of its contents in four
// bytes, the contents, and a checksum in four bytes, both numbers little-endian. The checksum is the
// CRC-32C of all of the stream so far but for the earlier checksums, so it also shows a block that is lost
// or out of place. An empty block ends the stream. An item may run on from one block into the next.
//
// A Reader checks a block before it hands out any of it, and reads nothing past the end of the stream.
// Reader and Writer both keep their first error, and do nothing after it.

const (
	// magic starts a stream. Its first byte is no text, in ASCII or in UTF-8.
	magic = "\x89dynconn"
	// A snapshot with times has version 2. Any other is written as version 1, which older releases read too.
	plainVersion, timedVersion = 1, 2

	maxBlock = 1 << 16
	word     = 4 // the size of a length and of a checksum
)

func checksum(sum uint32, data []byte) uint32 {
	return crc32.Update(sum, crc32.MakeTable(crc32.Castagnoli), data)
}

// A Writer writes a stream. Make one with NewWriter.
type Writer struct {
	to      io.Writer
	pending []byte // contents that are not yet written
	block   []byte // scratch
	sum     uint32
	err     error
}

// NewWriter starts a stream, and writes its first part.
func NewWriter(to io.Writer, c Contents) *Writer {
	head := append([]byte(magic), plainVersion)
	if c.Times {
		head[len(magic)] = timedVersion
	}
	w := &Writer{to: to, sum: checksum(0, head)}
	w.write(head)
	w.flag(c.Copies)
	w.flag(c.Labels)
	w.flag(c.Names)
	w.Int(c.Values)
	if c.Times {
		w.signed(c.Clock)
	}
	return w
}

// Uint writes x as a varint: seven bits a byte, the lowest first.
func (w *Writer) Uint(x uint64) {
	w.pending = binary.AppendUvarint(w.pending, x)
	if len(w.pending) >= maxBlock {
		w.flush(maxBlock)
	}
}

// Int writes x, which must not be negative, as Uint does.
func (w *Writer) Int(x int) { w.Uint(uint64(x)) }

// signed writes x with its sign in the lowest bit.
func (w *Writer) signed(x int64) { w.Uint(uint64(x<<1 ^ x>>63)) }

// flag writes 1 or 0.
func (w *Writer) flag(b bool) {
	if b {
		w.Uint(1)
	} else {
		w.Uint(0)
	}
}

// String writes the length of s, and s.
func (w *Writer) String(s string) {
	w.Int(len(s))
	w.pending = append(w.pending, s...)
}

// fail gives the stream up. It will lack its end, so that no Reader takes it.
func (w *Writer) fail(err error) {
	if w.err == nil {
		w.err = err
	}
}

// Close ends the stream, and returns the first error.
func (w *Writer) Close() error {
	w.flush(1)
	w.writeBlock(nil)
	return w.err
}

// flush writes blocks while there are at least that many bytes for one.
func (w *Writer) flush(least int) {
	rest := w.pending
	for len(rest) >= least {
		n := min(len(rest), maxBlock)
		w.writeBlock(rest[:n])
		rest = rest[n:]
	}
	w.pending = append(w.pending[:0], rest...)
}

func (w *Writer) writeBlock(contents []byte) {
	w.block = append(binary.LittleEndian.AppendUint32(w.block[:0], uint32(len(contents))), contents...)
	w.sum = checksum(w.sum, w.block)
	w.block = binary.LittleEndian.AppendUint32(w.block, w.sum)
	w.write(w.block)
}

func (w *Writer) write(data []byte) {
	if w.err == nil {
		_, w.err = w.to.Write(data)
	}
}

// A Reader reads a stream. Make one with NewReader. After an error it reads zeros.
type Reader struct {
	from   io.Reader
	rest   []byte // what is left of the block's contents
	block  []byte // scratch
	bytes  []byte // scratch
	offset int64  // the number of bytes read
	timed  bool   // whether the snapshot has times
	sum    uint32
	err    error
}

// NewReader reads the start of a stream. Call Contents next.
func NewReader(from io.Reader) *Reader {
	r := &Reader{from: from}
	head := r.read(len(magic) + 1)
	n := min(len(head), len(magic))
	switch {
	case string(head[:n]) != magic[:n]:
		r.err = errors.New("the bytes are not a snapshot")
	case r.err != nil:
	case head[n] > timedVersion:
		r.err = fmt.Errorf("the snapshot has version %d, and this release reads up to %d", head[n], timedVersion)
	case head[n] == 0:
		r.damagedf("its version is 0")
	default:
		r.timed = head[n] == timedVersion
	}
	r.sum = checksum(0, head)
	return r
}

// Contents reads the first part.
func (r *Reader) Contents() Contents {
	c := Contents{Copies: r.flag(), Labels: r.flag(), Names: r.flag(), Values: r.Int("the number of Values", math.MaxInt32)}
	if r.timed {
		c.Times, c.Clock = true, r.signed()
	}
	return c
}

// Uint reads what Writer.Uint wrote.
func (r *Reader) Uint() uint64 {
	if x, n := binary.Uvarint(r.rest); n > 0 {
		r.rest = r.rest[n:]
		return x
	}
	x, err := binary.ReadUvarint(byteReader{r})
	if err != nil {
		r.damagedf("a number has over 64 bits")
		return 0
	}
	return x
}

// Int reads a number that must be below limit, and is called what in an error.
func (r *Reader) Int(what string, limit int) int {
	x := r.Uint()
	if x >= uint64(limit) {
		r.damagedf("%s is %d, and must be below %d", what, x, limit)
		return 0
	}
	return int(x)
}

// signed reads what Writer.signed wrote.
func (r *Reader) signed() int64 {
	x := r.Uint()
	return int64(x>>1 ^ -(x & 1))
}

// flag reads what Writer.flag wrote.
func (r *Reader) flag() bool { return r.Int("a flag", 2) == 1 }

// Bytes reads what Writer.String wrote. The result lasts until the next call.
func (r *Reader) Bytes() []byte {
	r.bytes = r.bytes[:0]
	for left := r.Uint(); left > 0 && r.more(); {
		n := min(left, uint64(len(r.rest)))
		r.bytes, r.rest, left = append(r.bytes, r.rest[:n]...), r.rest[n:], left-n
	}
	return r.bytes
}

// fail gives the stream up.
func (r *Reader) fail(err error) {
	if r.err == nil {
		r.err, r.rest = err, nil
	}
}

// damagedf fails over bytes that no Writer makes.
func (r *Reader) damagedf(format string, args ...any) {
	if r.err == nil {
		r.fail(fmt.Errorf("the snapshot is damaged before byte %d: %s", r.offset, fmt.Sprintf(format, args...)))
	}
}

// Err returns the first error.
func (r *Reader) Err() error { return r.err }

// Close reads the end of the stream, and returns the first error.
func (r *Reader) Close() error {
	if len(r.rest) > 0 || r.nextBlock() {
		r.damagedf("it goes on after its last part")
	}
	return r.err
}

// more makes rest hold a byte, unless there is an error.
func (r *Reader) more() bool {
	if len(r.rest) == 0 && !r.nextBlock() {
		r.damagedf("it ends within a part")
	}
	return r.err == nil
}

// nextBlock reads a block into rest, and reports whether it is sound and not the end.
func (r *Reader) nextBlock() bool {
	head := r.read(word)
	if r.err != nil {
		return false
	}
	size := binary.LittleEndian.Uint32(head)
	if size > maxBlock {
		r.damagedf("a block claims %d bytes", size)
		return false
	}
	r.sum = checksum(r.sum, head)
	block := r.read(int(size) + word)
	if r.err != nil {
		return false
	}
	r.rest = block[:size]
	r.sum = checksum(r.sum, r.rest)
	if r.sum != binary.LittleEndian.Uint32(block[size:]) {
		r.damagedf("a checksum does not match")
	}
	return len(r.rest) > 0
}

// read returns the next n bytes, or after an error those that there were.
func (r *Reader) read(n int) []byte {
	if r.err != nil {
		return nil
	}
	r.block = slices.Grow(r.block[:0], n)[:n]
	n, err := io.ReadFull(r.from, r.block)
	r.offset += int64(n)
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		r.fail(fmt.Errorf("the snapshot is cut short after %d bytes: %w", r.offset, io.ErrUnexpectedEOF))
	} else if err != nil {
		r.fail(fmt.Errorf("after %d bytes: %w", r.offset, err))
	}
	return r.block[:n]
}

// A byteReader reads contents across the end of a block.
type byteReader struct{ *Reader }

func (r byteReader) ReadByte() (byte, error) {
	if !r.more() {
		return 0, r.err
	}
	b := r.rest[0]
	r.rest = r.rest[1:]
	return b, nil
}
