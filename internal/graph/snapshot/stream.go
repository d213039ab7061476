package snapshot

import (
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"slices"
)

// A stream writes or reads the bytes of a snapshot: numbers and strings, in checked blocks.
//
// Each method takes the value to be written, and returns the value that was written or read. So one function
// describes a part of the format for both directions, as in "x = s.number(x)".
//
// The bytes are the magic string, one byte for the version, and blocks. A block is the length of its contents in four
// bytes, the contents, and a checksum in four bytes, both numbers little-endian. The checksum is the
// CRC-32C of all of the stream so far but for the earlier checksums, so it also shows a block that is lost
// or out of place. An empty block ends the stream. An item may run on from one block into the next.
//
// A stream checks a block before it hands out any of it, and reads nothing past the last block.
type stream struct {
	to   io.Writer // nil if the stream is being read
	from io.Reader

	contents []byte // not yet written, or not yet handed out
	block    []byte // a buffer
	sum      uint32
	offset   int64 // the number of bytes read
	ended    bool  // whether the last block has been read
}

const (
	// magic starts a stream. Its first byte is no text, in ASCII or in UTF-8.
	magic    = "\x89dynconn"
	maxBlock = 1 << 16
	word     = 4 // the size of a length and of a checksum
)

// A failure is an error on its way to the caller. Within this package it travels as a panic, so that the
// description of the format need not check each number. Every exported function that can fail defers catch.
type failure struct{ err error }

func failf(format string, args ...any) { panic(failure{fmt.Errorf(format, args...)}) }

func catch(err *error) {
	switch cause := recover().(type) {
	case nil:
	case failure:
		*err = cause.err
	default:
		panic(cause)
	}
}

// damagedf fails over bytes that Write never makes.
func (s *stream) damagedf(format string, args ...any) {
	failf("the snapshot is damaged before byte %d: %s", s.offset, fmt.Sprintf(format, args...))
}

func (s *stream) isWriting() bool { return s.to != nil }

// begin transfers the magic string and the version.
func (s *stream) begin(version byte) byte {
	if s.isWriting() {
		head := append([]byte(magic), version)
		s.write(head)
		s.sum = checksum(0, head)
		return version
	}
	for i := range len(magic) {
		if s.read(1)[0] != magic[i] {
			failf("the bytes are not a snapshot")
		}
	}
	return s.read(1)[0]
}

// number transfers a varint: seven bits a byte, the lowest first.
func (s *stream) number(x uint64) uint64 {
	if s.isWriting() {
		s.contents = binary.AppendUvarint(s.contents, x)
		s.flush(maxBlock)
		return x
	}
	s.fill(binary.MaxVarintLen64)
	x, size := binary.Uvarint(s.contents)
	if size < 0 {
		s.damagedf("a number has over 64 bits")
	} else if size == 0 {
		s.damagedf("it ends within a part")
	}
	s.contents = s.contents[size:]
	return x
}

// below transfers a number that must be less than limit, and is called what in an error.
func (s *stream) below(limit, x int, what string) int {
	number := s.number(uint64(x))
	if number >= uint64(limit) {
		s.damagedf("%s is %d, and must be below %d", what, number, limit)
	}
	return int(number)
}

// signed transfers a number with its sign in the lowest bit.
func (s *stream) signed(x int64) int64 {
	zigzag := s.number(uint64(x<<1 ^ x>>63))
	return int64(zigzag>>1 ^ -(zigzag & 1))
}

// flag transfers 1 or 0.
func (s *stream) flag(b bool) bool {
	bit := 0
	if b {
		bit = 1
	}
	return s.below(2, bit, "a flag") == 1
}

// text transfers the length of a string, and its bytes.
func (s *stream) text(x string) string {
	size := s.number(uint64(len(x)))
	if s.isWriting() {
		s.contents = append(s.contents, x...)
		return x
	}
	s.fill(size)
	if size > uint64(len(s.contents)) {
		s.damagedf("it ends within a part")
	}
	x, s.contents = string(s.contents[:size]), s.contents[size:]
	return x
}

// end transfers the last block.
func (s *stream) end() {
	if s.isWriting() {
		s.flush(1)
		s.writeBlock()
		return
	}
	s.fill(1)
	if len(s.contents) > 0 {
		s.damagedf("it goes on after its last part")
	}
}

// flush writes blocks while there are at least that many bytes for one.
func (s *stream) flush(least int) {
	for len(s.contents) >= least {
		s.writeBlock()
	}
}

// writeBlock writes as much of the contents as a block can hold.
func (s *stream) writeBlock() {
	size := min(len(s.contents), maxBlock)
	s.block = binary.LittleEndian.AppendUint32(s.block[:0], uint32(size))
	s.block = append(s.block, s.contents[:size]...)
	s.contents = slices.Delete(s.contents, 0, size)
	s.sum = checksum(s.sum, s.block)
	s.block = binary.LittleEndian.AppendUint32(s.block, s.sum)
	s.write(s.block)
}

// fill reads blocks until the contents have that many bytes, or the stream has ended.
func (s *stream) fill(least uint64) {
	for uint64(len(s.contents)) < least && !s.ended {
		s.readBlock()
	}
}

func (s *stream) readBlock() {
	size := binary.LittleEndian.Uint32(s.read(word))
	if size > maxBlock {
		s.damagedf("a block claims %d bytes", size)
	}
	s.contents = append(s.contents, s.read(int(size))...)
	sum := s.sum
	if binary.LittleEndian.Uint32(s.read(word)) != sum {
		s.damagedf("a checksum does not match")
	}
	s.sum, s.ended = sum, size == 0
}

func (s *stream) write(data []byte) {
	if _, err := s.to.Write(data); err != nil {
		failf("%w", err)
	}
}

// read returns the next bytes, and adds them to the checksum. They last until the next call.
func (s *stream) read(size int) []byte {
	s.block = slices.Grow(s.block[:0], size)[:size]
	got, err := io.ReadFull(s.from, s.block)
	s.offset += int64(got)
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		failf("the snapshot is cut short after %d bytes: %w", s.offset, io.ErrUnexpectedEOF)
	} else if err != nil {
		failf("after %d bytes: %w", s.offset, err)
	}
	s.sum = checksum(s.sum, s.block)
	return s.block
}

func checksum(sum uint32, data []byte) uint32 {
	return crc32.Update(sum, crc32.MakeTable(crc32.Castagnoli), data)
}
