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
	"regexp"
	"slices"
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

// A packing is a kind of compression.
type packing struct {
	name, extension string
	marks           []string // what its files may start with
}

// Since "BZh" could begin a name, the marks of bzip2 go on to that of a block or of the end. The second mark
// of zstd is that of a skippable frame.
var packings = []packing{
	{"gzip", ".gz", []string{"\x1f\x8b\x08"}},
	{"bzip2", ".bz2", []string{"BZh?1AY&SY", "BZh?\x17\x72\x45\x38\x50\x90"}},
	{"xz", ".xz", []string{"\xfd7zXZ"}},
	{"zstd", ".zst", []string{"\x28\xb5\x2f\xfd", "?\x2a\x4d\x18"}},
	{"zip", ".zip", []string{"PK\x03\x04"}},
}

var packedSuffix = regexp.MustCompile(`(\.(gz|bz2|xz|zst|zip))+$`)

// Extension returns the extension of the content's name, in lower case: that of the file under those of
// compression, or that of the file in a zip archive.
func (in *Input) Extension() string {
	return filepath.Ext(packedSuffix.ReplaceAllString(strings.ToLower(in.contentName), ""))
}

// decompress replaces in.r by its content for as long as it starts like a compressed file. If in.r
// reads a regular file, whole gives that file too, and else whole is empty.
func (in *Input) decompress(whole *io.SectionReader) error {
	// Content decides, but a download that ends within its mark has only its name to show.
	for _, p := range packings {
		if strings.EqualFold(filepath.Ext(in.name), p.extension) {
			head, err := in.r.Peek(len(p.marks[0]))
			if errors.Is(err, io.EOF) && strings.HasPrefix(p.marks[0], string(head[:min(len(head), 3)])) {
				return p.explain(err)
			}
		}
	}
	for range maxLayers + 1 {
		i := slices.IndexFunc(packings, in.startsLike)
		if i < 0 {
			return nil
		}
		var content io.Reader
		var err error
		switch packings[i].name {
		case "gzip":
			content, err = gzip.NewReader(in.r)
		case "bzip2":
			content = bzip2.NewReader(in.r)
		case "xz":
			content, err = xz.NewReader(in.r, maxWindow)
		case "zstd":
			content, err = openZstd(in.r)
		case "zip":
			if content, err = in.openZip(whole); err != nil {
				return err
			}
		}
		if err != nil {
			return packings[i].explain(err)
		}
		in.r, whole = newLayer(content, packings[i].explain), new(io.SectionReader)
	}
	return fmt.Errorf("is compressed more than %d times over", maxLayers)
}

func (in *Input) startsLike(p packing) bool {
	return slices.ContainsFunc(p.marks, func(mark string) bool { return startsWith(in.r, mark) })
}

// explain puts an error of the decompressor in plain words.
func (p packing) explain(err error) error {
	switch {
	case errors.Is(err, io.ErrUnexpectedEOF), errors.Is(err, io.EOF), errors.Is(err, xz.ErrBuf), errors.Is(err, errCut):
		return fmt.Errorf("the %s data %w", p.name, errCut)
	case errors.Is(err, xz.ErrMemlimit), errors.Is(err, zstd.ErrWindowSizeExceeded), errors.Is(err, zstd.ErrDecoderSizeExceeded):
		return fmt.Errorf("the %s data asks for a dictionary larger than the limit of %d MiB: unpack it first", p.name, maxWindow>>20)
	}
	return fmt.Errorf("the %s data is damaged, or needs unpacking by its own program: %w", p.name, err)
}

// pzstdMark starts a skippable frame of four bytes, which give the size of the next frame.
const pzstdMark = "\x50\x2a\x4d\x18\x04\x00\x00\x00"

// openZstd watches for a cut that the decoder takes for the end. A skippable frame holds no data: one
// at the start of a file, or one of the kind that pzstd puts before each frame, announces more to come.
func openZstd(packed *bufio.Reader) (io.Reader, error) {
	var first zstd.Header
	head, _ := packed.Peek(len(pzstdMark))
	if first.Decode(head) == nil && first.Skippable {
		_, _ = packed.Discard(first.HeaderSize + int(first.SkippableSize))
	}
	tail := []byte(pzstdMark) // the latest bytes; a file that has no more is cut too
	read := func(p []byte) (int, error) {
		const frameSize = len(pzstdMark) + 4
		n, err := packed.Read(p)
		tail = append(tail, p[max(n-frameSize, 0):n]...)
		tail = tail[max(len(tail)-frameSize, 0):]
		if errors.Is(err, io.EOF) && bytes.Contains(tail, []byte(pzstdMark)) {
			err = errCut
		}
		return n, err
	}
	// One decoder starts no goroutine, and so needs no closing.
	return zstd.NewReader(readerFunc(read), zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxMemory(maxWindow))
}
