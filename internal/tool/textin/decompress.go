package textin

import (
	"bufio"
	"bytes"
	"compress/bzip2"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/klauspost/compress/zstd"
	"github.com/mikelolasagasti/xz"
)

const (
	// maxLayers is how many times over a file may be compressed. Twice happens, in downloads.
	maxLayers = 3
	// maxWindow bounds the history that xz and zstd data may ask for, in bytes. The highest presets
	// of both programs stay within it.
	maxWindow = 128 << 20
)

var errCut = errors.New("ends early: the file is cut short")

// packedFormats has by extension the name of each kind of compression, and what its files start with.
var packedFormats = map[string]struct{ name, mark string }{
	".gz": {"gzip", "\x1f\x8b\x08"}, ".bz2": {"bzip2", "BZh"}, ".xz": {"xz", "\xfd7zXZ"}, ".zst": {"zstd", "\x28\xb5\x2f\xfd"}, ".zip": {"zip", "PK\x03\x04"},
}

// Extension returns the extension of the content's name, in lower case: that of the file under those of
// compression, or that of the file in a zip archive.
func (in *Input) Extension() string {
	for name := strings.ToLower(in.contentName); ; {
		extension := filepath.Ext(name)
		if _, packed := packedFormats[extension]; !packed {
			return extension
		}
		name = strings.TrimSuffix(name, extension)
	}
}

// decompress replaces in.r by its content for as long as it starts like a compressed file. If in.r
// reads a regular file, whole gives that file too.
func (in *Input) decompress(whole *io.SectionReader) error {
	// Content decides, but a download that was cut before its first bytes has only its name.
	if format, ok := packedFormats[strings.ToLower(filepath.Ext(in.name))]; ok {
		if head, err := in.r.Peek(len(format.mark)); errors.Is(err, io.EOF) && strings.HasPrefix(format.mark, string(head)) {
			return (&unpacker{format: format.name}).explain(err)
		}
	}
	for range maxLayers + 1 {
		u := unpacker{format: packedFormat(in.r)}
		var err error
		switch u.format {
		case "":
			return nil
		case "gzip":
			u.r, err = gzip.NewReader(in.r)
		case "bzip2":
			u.r = bzip2.NewReader(in.r)
		case "xz":
			u.r, err = xz.NewReader(in.r, maxWindow)
		case "zstd": // one decoder starts no goroutine, and so needs no closing
			u.r, err = zstd.NewReader(newZstdSource(in.r), zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxMemory(maxWindow))
		case "zip":
			if u.r, err = in.openZip(whole); err != nil {
				return err
			}
		}
		if err != nil {
			return u.explain(err)
		}
		in.r, whole = bufio.NewReaderSize(&u, bufferSize), nil
	}
	return fmt.Errorf("is compressed more than %d times over", maxLayers)
}

// packedFormat returns the name of the compression that r starts like, or "". It looks past "BZh", which
// could begin a name, to the mark of a block or of the end, and knows the 16 marks of a frame that zstd skips.
func packedFormat(r *bufio.Reader) string {
	for _, f := range packedFormats {
		if f.name != "bzip2" && startsWith(r, f.mark) {
			return f.name
		}
	}
	for i := range byte(16) {
		level := "BZh" + string('1'+i%9)
		switch {
		case startsWith(r, level+"1AY&SY"), startsWith(r, level+"\x17\x72\x45\x38\x50\x90"):
			return "bzip2"
		case startsWith(r, string(0x50+i)+"\x2a\x4d\x18"):
			return "zstd"
		}
	}
	return ""
}

// An unpacker puts a decompressor's first error in plain words, and repeats it for ever.
type unpacker struct {
	format string
	r      io.Reader
	err    error
}

func (u *unpacker) Read(p []byte) (n int, err error) {
	if u.err == nil {
		n, u.err = u.r.Read(p)
		if u.err != nil && !errors.Is(u.err, io.EOF) {
			u.err = u.explain(u.err)
		}
	}
	return n, u.err
}

func (u *unpacker) explain(err error) error {
	switch {
	case errors.Is(err, io.ErrUnexpectedEOF), errors.Is(err, io.EOF), errors.Is(err, xz.ErrBuf), errors.Is(err, errCut):
		return fmt.Errorf("the %s data %w", u.format, errCut)
	case errors.Is(err, xz.ErrMemlimit), errors.Is(err, zstd.ErrWindowSizeExceeded), errors.Is(err, zstd.ErrDecoderSizeExceeded):
		return fmt.Errorf("the %s data asks for a dictionary larger than the limit of %d MiB: unpack it first", u.format, maxWindow>>20)
	}
	return fmt.Errorf("the %s data is damaged, or needs unpacking by its own program: %w", u.format, err)
}

// A zstdSource watches for a cut that the decoder takes for the end. A skippable frame holds no data: one
// at the start of a file, or one of the kind that pzstd puts before each frame, announces more to come.
type zstdSource struct {
	packed *bufio.Reader
	tail   []byte // the latest bytes
	offset int64
	whole  int64 // the least size of a file that is not cut
}

// pzstdMark starts a skippable frame of four bytes, which give the size of the next frame.
const pzstdMark = "\x50\x2a\x4d\x18\x04\x00\x00\x00"

func newZstdSource(packed *bufio.Reader) *zstdSource {
	s := &zstdSource{packed: packed}
	var first zstd.Header
	head, _ := packed.Peek(len(pzstdMark))
	if first.Decode(head) == nil && first.Skippable {
		s.whole = int64(first.HeaderSize) + int64(first.SkippableSize) + 1
	}
	return s
}

func (s *zstdSource) Read(p []byte) (int, error) {
	const frameSize = len(pzstdMark) + 4
	n, err := s.packed.Read(p)
	s.offset += int64(n)
	s.tail = append(s.tail, p[max(n-frameSize, 0):n]...)
	s.tail = s.tail[max(len(s.tail)-frameSize, 0):]
	if errors.Is(err, io.EOF) && (s.offset < s.whole || bytes.Contains(s.tail, []byte(pzstdMark))) {
		err = errCut
	}
	return n, err
}
