package textin

import (
	"bufio"
	"encoding/binary"
	"hash/crc32"
	"io"

	"github.com/ulikunitz/xz"
	"github.com/ulikunitz/xz/lzma"
)

// An xzReader adds two checks to package xz, by watching the compressed bytes on their way there.
// That package allocates whatever dictionary a block declares, and takes a file that stops between two
// blocks for a whole one.
type xzReader struct {
	content io.Reader
	watch   xzWatch
}

func newXZReader(packed *bufio.Reader) (*xzReader, error) {
	x := &xzReader{watch: xzWatch{packed: packed}}
	var err error
	x.content, err = xz.ReaderConfig{DictCap: lzma.MinDictCap}.NewReader(bufio.NewReaderSize(&x.watch, bufferSize))
	return x, err
}

func (x *xzReader) Read(p []byte) (int, error) {
	n, err := x.content.Read(p)
	if err == io.EOF && string(x.watch.tail[:]) != "YZ" { // the mark that closes a stream
		err = io.ErrUnexpectedEOF
	}
	return n, err
}

// An xzWatch passes compressed bytes on, up to a block that declares too large a dictionary or a further filter.
type xzWatch struct {
	packed *bufio.Reader
	offset int64
	tail   [2]byte // the last two nonzero bytes so far
}

const (
	xzAlignment = 4 // every block starts at a multiple of it
	xzMaxHeader = 1024
)

func (w *xzWatch) Read(p []byte) (int, error) {
	ahead, err := w.packed.Peek(w.packed.Size())
	if len(ahead) == 0 {
		return 0, err
	}
	n := len(ahead)
	if err == nil {
		n -= xzMaxHeader // so that a header that starts in these bytes is in sight
	}
	n = copy(p, ahead[:n])
	for i, b := range ahead[:n] {
		if (w.offset+int64(i))%xzAlignment == 0 {
			if err := checkXZBlock(ahead[i:]); err != nil {
				return 0, err
			}
		}
		if b != 0 {
			w.tail = [2]byte{w.tail[1], b}
		}
	}
	w.offset += int64(n)
	return w.packed.Discard(n)
}

// checkXZBlock refuses the header of a block that cannot be unpacked here, if data starts with one. Its
// checksum tells a header from compressed data.
func checkXZBlock(data []byte) error {
	const (
		sizesFollow = 0xc0 // the flags for the two optional sizes
		moreFilters = 0x03
		lzma2       = 0x21
	)
	end := xzAlignment * int(data[0]) // of the header, before its checksum
	if end == 0 || end+crc32.Size > len(data) || data[1]&^(sizesFollow|moreFilters) != 0 ||
		crc32.ChecksumIEEE(data[:end]) != binary.LittleEndian.Uint32(data[end:]) {
		return nil
	}
	fields := data[2:end]
	number := func() uint64 {
		x, n := binary.Uvarint(fields)
		fields = fields[max(n, 0):]
		return x
	}
	for flags := data[1] & sizesFollow; flags != 0; flags &= flags - 1 {
		number()
	}
	filter, length := number(), number()
	if filter != lzma2 || length != 1 || len(fields) == 0 {
		return errFilter
	}
	if size, _ := lzma.DecodeDictCap(fields[0]); size > maxWindow {
		return errWindow
	}
	return nil
}
