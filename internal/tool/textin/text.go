package textin

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// This file turns the decompressed bytes into text: it decodes them, and finds the line ends.

// lookUpEncoding accepts the names that browsers know. For "" it returns the encoding that changes no byte.
func lookUpEncoding(name string) (encoding.Encoding, error) {
	if name == "" {
		return encoding.Nop, nil
	}
	e, err := htmlindex.Get(name)
	if err != nil || e == encoding.Replacement {
		return nil, fmt.Errorf("--encoding: unknown encoding %q; names look like utf-8, utf-16le, windows-1251 or shift_jis", name)
	}
	return e, nil
}

// decode puts the text on top of the decompressed bytes. A byte-order mark overrides the encoding e.
func (in *Input) decode(e encoding.Encoding) {
	in.isDecoded = e != encoding.Nop || startsWith(in.r, "\xff\xfe") || startsWith(in.r, "\xfe\xff")
	in.text = bufio.NewReaderSize(transform.NewReader(in.r, unicode.BOMOverride(e.NewDecoder())), bufferSize)
}

// Declare takes the code page that the text names for itself, as XML does, unless the text is being
// decoded already. It is for use right after Head.
func (in *Input) Declare(name string) {
	e, err := lookUpEncoding(name)
	if err == nil && !in.isDecoded && !strings.HasPrefix(strings.ToLower(name), "utf") {
		in.text = bufio.NewReaderSize(e.NewDecoder().Reader(in.text), bufferSize)
	}
}

// MaxLine is the most bytes that a line may have.
const MaxLine = 64 << 20

// Scan advances to the next line, blank or not. It returns false at the end of the input and after an
// error, which Err then reports. A line that an error cut short is not delivered.
func (in *Input) Scan() bool {
	in.line = in.line[:0]
	for in.err == nil {
		in.line = append(in.line, in.nextPiece(bufferSize)...)
		if len(in.line) > MaxLine {
			in.err = in.Errorf("is longer than the limit of %d MiB", MaxLine>>20)
		} else if in.terminated && in.err == nil {
			return true
		}
	}
	in.lacksEnd = in.lacksEnd || len(in.line) > 0
	return len(in.line) > 0 && in.Err() == nil
}

// nextPiece consumes up to limit bytes of a line, and the line end if that is among them. A CR ends its
// line at once: whether an LF follows is left for the next call to find out.
func (in *Input) nextPiece(limit int) []byte {
	if in.err != nil {
		return nil
	}
	r := in.text
	if in.afterCR && startsWith(r, "\n") {
		_, _ = r.Discard(1)
	}
	if _, err := r.Peek(1); err != nil {
		in.err = in.ErrorAt(0, "%w", err)
		return nil
	}
	if in.terminated {
		in.number++
	}
	piece, _ := r.Peek(min(r.Buffered(), limit))
	end := bytes.IndexAny(piece, "\r\n")
	in.terminated, in.afterCR = end >= 0, end >= 0 && piece[end] == '\r'
	if in.terminated {
		piece = piece[:end]
		_, _ = r.Discard(1)
	}
	_, _ = r.Discard(len(piece))
	if bytes.IndexByte(piece, 0) >= 0 {
		in.err = in.Errorf("has a zero byte: the file is not text, or is UTF-16 and needs --encoding utf-16le")
	}
	// A decoder puts U+FFFD for each byte that it does not know, which could make two names one.
	if in.isDecoded && bytes.Contains(piece, []byte("\ufffd")) {
		in.err = in.Errorf("is not valid in its encoding: the file is damaged, or needs another --encoding")
	}
	return bytes.TrimSuffix(piece, []byte("\x1a")) // the Ctrl-Z with which DOS closes a file
}

// Head returns the start of the text without consuming it, so that a caller can choose between Scan and
// Read. It is for use before either, and may wait for 64 KiB.
func (in *Input) Head() []byte {
	head, _ := in.text.Peek(bufferSize)
	return head
}

// Read reads the text with LF for every line end, for formats in which a line may be of any length.
// It gives no more than one line at a time, so Line tells where the bytes stand. Err reports its errors.
func (in *Input) Read(p []byte) (int, error) {
	n := copy(p, in.nextPiece(len(p)))
	if in.err != nil {
		return 0, cmp.Or(in.Err(), io.EOF)
	}
	if in.terminated {
		p[n] = '\n'
		n++
	}
	return n, nil
}

// Bytes returns the current line, without its line end and without the byte-order mark that joining files
// leaves on later lines. The next Scan overwrites it.
func (in *Input) Bytes() []byte { return bytes.TrimPrefix(in.line, []byte("\ufeff")) }

// Line returns the number of the current line, from 1.
func (in *Input) Line() int { return in.number }

// Terminated reports whether the line delivered last had a line end. Only a file's last line can lack one.
func (in *Input) Terminated() bool { return !in.lacksEnd }

// Err returns the error that stopped Scan, which names the input, or nil if the input just ended.
func (in *Input) Err() error {
	if errors.Is(in.err, io.EOF) {
		return nil
	}
	return in.err
}
