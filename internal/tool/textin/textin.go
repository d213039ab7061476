// Package textin turns a file, as people save it, into lines of text.
//
// Input passes through three layers: decompression (gzip, bzip2, xz, zstd, zip), decoding (by a byte-order
// mark or the caller's choice, and else not at all) and splitting into lines (LF, CRLF, bare CR). Past the
// first three bytes, no layer waits for a byte beyond the line that it is about to deliver, so a program
// can answer a pipe line by line.
package textin

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
)

// EncodingUsage is the help text of the --encoding flag, which error messages of this package name.
const EncodingUsage = "character encoding of the input, such as windows-1251 or shift_jis " +
	"(default: by the byte-order mark, or else the bytes as they are)"

const bufferSize = 64 << 10

// Options say how to read. The zero value prints nothing.
type Options struct {
	Encoding   string    // for text without a byte-order mark; "" leaves the bytes as they are
	Stdin      io.Reader // what Open reads for "-"; nil for os.Stdin
	Notes      io.Writer // receives warnings, a line each
	Progress   Progress  // if not nil, follows the reading
	BeforeRead func()    // runs before each read that may block: the moment to flush answers
}

// A Progress returns the meter for reading r, which holds size bytes, or 0 if that is not known.
type Progress func(r io.Reader, size int64) Meter

// A Meter is told how a read goes on.
type Meter interface {
	Add(bytes int) error // more have been read
	Clear() error        // a note is about to be written
	Close() error
}

type unmetered struct{}

func (unmetered) Add(int) error { return nil }
func (unmetered) Clear() error  { return nil }
func (unmetered) Close() error  { return nil }

// An Input is an open file. Read it as lines with Scan, as a stream with Read, or as bytes with Binary.
type Input struct {
	name, contentName string // they differ in a zip archive

	notes io.Writer
	bar   Meter
	file  *os.File      // nil unless Open opened it
	r     *bufio.Reader // decompressed
	err   error

	text      *bufio.Reader // decoded; it takes nothing from r until it is read
	isDecoded bool          // whether that differs from r by more than a byte-order mark

	line       []byte
	number     int
	terminated bool // whether the latest piece ended its line
	afterCR    bool // whether an LF that comes next belongs to the last line end
	lacksEnd   bool // whether the file's last line has been met, and has no line end
}

// Open opens the file at path, or standard input if path is "-" or "".
func Open(path string, opts Options) (*Input, error) {
	if path == "-" || path == "" {
		return New("standard input", cmp.Or[io.Reader](opts.Stdin, os.Stdin), opts)
	}
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	in, err := New(path, f, opts)
	if err != nil {
		_ = f.Close()
		return nil, err
	}
	in.file = f
	return in, nil
}

// New reads from r, and calls it name in messages. It waits for the first bytes of r.
func New(name string, r io.Reader, opts Options) (*Input, error) {
	e, err := lookUpEncoding(opts.Encoding)
	if err != nil {
		return nil, err
	}
	in := &Input{name: name, contentName: name, notes: opts.Notes, bar: unmetered{}, terminated: true}
	var size int64 // 0 unless r is a regular file
	if f, ok := r.(*os.File); ok {
		if info, err := f.Stat(); err == nil && info.IsDir() {
			return nil, fmt.Errorf("%s: is a directory, not a file", name)
		} else if err == nil && info.Mode().IsRegular() {
			size = info.Size()
		}
	}
	if opts.Progress != nil {
		in.bar = opts.Progress(r, size)
	}
	bottom := source{r, in.bar, opts.BeforeRead}
	in.r = newLayer(bottom, func(err error) error { return err })
	if err := in.decompress(io.NewSectionReader(bottom, 0, size)); err != nil {
		_ = in.bar.Close()
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	in.decode(e)
	return in, nil
}

// Name returns the name of the input as messages give it.
func (in *Input) Name() string { return in.name }

// Binary returns the decompressed bytes. Peeking at them before the first Scan is harmless.
func (in *Input) Binary() *bufio.Reader { return in.r }

// Close closes the meter, and closes the file if Open opened it.
func (in *Input) Close() {
	_ = in.bar.Close()
	_ = in.file.Close() // it was only read, and a nil file allows the call
}

// Errorf returns an error that starts with the name of the input and the number of the current line.
func (in *Input) Errorf(format string, args ...any) error {
	return in.ErrorAt(in.number, format, args...)
}

// ErrorAt is like Errorf for the given line, or for the whole file if line is 0.
func (in *Input) ErrorAt(line int, format string, args ...any) error {
	cause := fmt.Errorf(format, args...)
	if line == 0 {
		return fmt.Errorf("%s: %w", in.name, cause)
	}
	return fmt.Errorf("%s: line %d: %w", in.name, line, cause)
}

// Notef writes a warning about the given line, or about the whole file if line is 0, to Options.Notes.
func (in *Input) Notef(line int, format string, args ...any) {
	if in.notes != nil {
		_ = in.bar.Clear()
		_, _ = fmt.Fprintln(in.notes, in.ErrorAt(line, format, args...))
	}
}

// A source is the file itself. It reports its reads to a meter.
type source struct {
	r      io.Reader
	bar    Meter
	before func()
}

func (s source) Read(p []byte) (int, error) {
	if s.before != nil {
		s.before()
	}
	n, err := s.r.Read(p)
	_ = s.bar.Add(n)
	return n, err
}

// ReadAt serves a zip archive in a regular file, which is read out of order.
func (s source) ReadAt(p []byte, offset int64) (int, error) {
	n, err := s.r.(io.ReaderAt).ReadAt(p, offset)
	_ = s.bar.Add(n)
	return n, err
}

// A readerFunc is a function that serves as a reader.
type readerFunc func(p []byte) (int, error)

func (f readerFunc) Read(p []byte) (int, error) { return f(p) }

// newLayer buffers r, and has explain reword its errors other than io.EOF. It repeats the first error for
// ever. Sniffing may then ignore an error, and a terminal needs only one end-of-file.
func newLayer(r io.Reader, explain func(error) error) *bufio.Reader {
	var err error
	read := func(p []byte) (n int, _ error) {
		if err == nil {
			n, err = r.Read(p)
			if err != nil && !errors.Is(err, io.EOF) {
				err = explain(err)
			}
		}
		return n, err
	}
	return bufio.NewReaderSize(readerFunc(read), bufferSize)
}

// startsWith reports whether r starts with mark, in which ? stands for any printable byte. It asks for another
// byte only while all so far match, so it never waits beyond a line end that mark does not have.
func startsWith(r *bufio.Reader, mark string) bool {
	for i := range len(mark) {
		head, err := r.Peek(i + 1)
		if err != nil || head[i] != mark[i] && (mark[i] != '?' || head[i] < ' ') {
			return false
		}
	}
	return true
}
