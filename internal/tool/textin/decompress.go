package textin

import (
	"bufio"
	"compress/bzip2"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/klauspost/compress/zstd"
)

const (
	// maxLayers is how many times over a file may be compressed. Twice happens, in downloads.
	maxLayers = 3
	// maxWindow bounds the history that xz and zstd data may ask for, in bytes. The highest presets
	// of both programs stay within it.
	maxWindow = 128 << 20
)

var (
	errWindow = fmt.Errorf("asks for a dictionary larger than the limit of %d MiB: unpack it first", maxWindow>>20)
	errFilter = errors.New("needs a filter or a dictionary file that is not supported: unpack it first")
)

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
			u.r, err = newGzipReader(in.r)
		case "bzip2":
			u.r = bzip2.NewReader(in.r)
		case "xz":
			u.r, err = newXZReader(in.r)
		case "zstd": // one decoder starts no goroutine, and so needs no closing
			u.r, err = zstd.NewReader(in.r, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxMemory(maxWindow))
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
	case errors.Is(err, io.ErrUnexpectedEOF), errors.Is(err, io.EOF):
		return fmt.Errorf("the %s data ends early: the file is cut short", u.format)
	case errors.Is(err, errWindow), errors.Is(err, zstd.ErrWindowSizeExceeded), errors.Is(err, zstd.ErrDecoderSizeExceeded):
		return fmt.Errorf("the %s data %w", u.format, errWindow)
	case errors.Is(err, errFilter), errors.Is(err, zstd.ErrUnknownDictionary):
		return fmt.Errorf("the %s data %w", u.format, errFilter)
	}
	return fmt.Errorf("the %s data is damaged: %w", u.format, err)
}

// A gzipReader reads one member after another, and skips the zeros with which tapes and block devices
// pad them.
type gzipReader struct {
	packed *bufio.Reader
	member *gzip.Reader
}

func newGzipReader(packed *bufio.Reader) (*gzipReader, error) {
	g := &gzipReader{packed, new(gzip.Reader)}
	return g, g.nextMember()
}

func (g *gzipReader) nextMember() error {
	for startsWith(g.packed, "\x00") {
		_, _ = g.packed.Discard(1)
	}
	err := g.member.Reset(g.packed)
	g.member.Multistream(false)
	return err
}

func (g *gzipReader) Read(p []byte) (n int, err error) {
	for n == 0 && err == nil && len(p) > 0 {
		n, err = g.member.Read(p)
		if errors.Is(err, io.EOF) {
			err = nil
			if n == 0 {
				err = g.nextMember()
			}
		}
	}
	return n, err
}
