package textin

import (
	"archive/zip"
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

// packedSuffix matches the extensions of packings at the end of a name.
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

// maxPipedZip bounds a zip archive that is not a regular file. Its directory stands at its end, so it
// is held in memory.
const maxPipedZip = 128 << 20

// accessory matches the paths of what comes with the data in an archive: folders, hidden files and papers.
var accessory = regexp.MustCompile(`(?i)/$|(^|/)(\.[^./]|__MACOSX/|(read_?me|licen[sc]e|copying|citation)[^/]*$)|\.(md|html?|pdf|png|jpe?g)$`)

// graphName matches the extensions that only graph files have.
var graphName = regexp.MustCompile(`(?i)\.(graphml|gexf|gml|gv|net|paj|mtx|edges|edgelist|adjlist|sif|graph|gr)$`)

// openZip returns the content of the one graph file in the archive that in.r reads. whole is that
// archive, or is empty if the archive allows no random access.
func (in *Input) openZip(whole *io.SectionReader) (io.Reader, error) {
	if whole.Size() == 0 {
		data, err := io.ReadAll(io.LimitReader(in.r, maxPipedZip+1))
		if err != nil {
			return nil, err
		}
		if len(data) > maxPipedZip {
			return nil, fmt.Errorf("is a zip archive larger than the limit of %d MiB for one in a stream: save it as a file", maxPipedZip>>20)
		}
		whole = io.NewSectionReader(bytes.NewReader(data), 0, int64(len(data)))
	}
	archive, err := zip.NewReader(whole, whole.Size())
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // no path is written to
		return nil, fmt.Errorf("the zip archive is cut short or damaged: %w", err)
	}
	file, err := dataFile(archive.File)
	if err != nil {
		return nil, err
	}
	const encrypted = 1
	content, err := file.Open()
	if err != nil || file.Flags&encrypted != 0 {
		return nil, fmt.Errorf("%q in the zip archive is encrypted, damaged or packed by a rare method: unpack it first", file.Name)
	}
	in.contentName = file.Name
	if len(archive.File) > 1 {
		in.Notef(0, "read %q, the one graph file in the archive", file.Name)
	}
	return content, nil
}

// dataFile returns the one file that is no accessory, or else the one that is named as a graph.
func dataFile(files []*zip.File) (*zip.File, error) {
	if slices.ContainsFunc(files, func(f *zip.File) bool { return f.Name == "[Content_Types].xml" || f.Name == "mimetype" }) {
		return nil, errors.New("is a workbook or another office document: save it as CSV")
	}
	files = slices.DeleteFunc(slices.Clone(files), func(f *zip.File) bool { return accessory.MatchString(f.Name) })
	graphs := slices.DeleteFunc(slices.Clone(files), func(f *zip.File) bool { return !graphName.MatchString(f.Name) })
	switch {
	case len(graphs) == 1:
		return graphs[0], nil
	case len(files) == 1:
		return files[0], nil
	case len(files) == 0:
		return nil, errors.New("is a zip archive without a data file")
	}
	return nil, fmt.Errorf("is a zip archive of %d data files, such as %.80q and %.80q: unpack it, and name one",
		len(files), files[0].Name, files[1].Name)
}
