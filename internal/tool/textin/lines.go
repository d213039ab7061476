package textin

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"unicode"
	"unicode/utf8"
)

const (
	// MaxLine is the most bytes that a line may have.
	MaxLine = 64 << 20
	// MaxWidth is the most separators that a line may have, where CheckWidth is asked.
	MaxWidth = 1 << 20
)

// CheckWidth refuses a line that would take far more memory once it is split: one with more than
// MaxWidth blanks, commas and semicolons.
func CheckWidth(line []byte) error {
	if len(line) <= MaxWidth {
		return nil
	}
	width := 0
	for _, c := range string(line) {
		if c == ',' || c == ';' || unicode.IsSpace(c) {
			width++
			if width > MaxWidth {
				return fmt.Errorf("has more words and separators than the limit of %d", MaxWidth)
			}
		}
	}
	return nil
}

// Scan advances to the next line, blank or not. It returns false at the end of the input and after an
// error, which Err then reports. A line that an error cut short is not delivered.
func (in *Input) Scan() bool {
	if in.err != nil {
		return false
	}
	if !in.settled {
		// An empty first line is one byte long, too short to show the encoding.
		emptyFirst := in.number == 0 && in.chosen == nil && (startsWith(in.r, "\n") || startsWith(in.r, "\r"))
		if !emptyFirst {
			in.settleEncoding()
		}
	}
	if in.midLine {
		in.number--
	}
	ascii, err := in.readLine()
	if err == nil {
		in.number++
		if !ascii {
			err = in.decodeLine()
		}
	}
	in.err = err
	return err == nil
}

// readLine sets in.line to the bytes before the next line end, and reports whether all are ASCII.
// A CR ends its line at once: whether an LF follows is left for the next call to find out.
func (in *Input) readLine() (ascii bool, err error) {
	in.long, in.midLine = in.long[:0], false
	var union byte // of all bits in the line
	for {
		if _, err := in.r.Peek(1); err != nil {
			return union < utf8.RuneSelf, in.lastLine(err)
		}
		chunk, _ := in.r.Peek(in.r.Buffered())
		if in.afterCR {
			in.afterCR = false
			if chunk[0] == '\n' {
				_, _ = in.r.Discard(1)
				continue
			}
		}
		if in.inPieces && len(in.long) >= bufferSize {
			if utf8.RuneStart(chunk[0]) || len(in.long) > 2*bufferSize+utf8.UTFMax {
				in.line, in.terminated, in.midLine = in.long, false, true
				return union < utf8.RuneSelf, nil
			}
			chunk = chunk[:1] // the piece ends with the character
		}
		end := len(chunk)
		for i, b := range chunk {
			if b <= '\r' && (b == '\n' || b == '\r' || b == 0) {
				end = i
				break
			}
			union |= b
		}
		switch {
		case len(in.long)+end > MaxLine:
			return false, in.ErrorAt(in.number+1, "is longer than the limit of %d MiB", MaxLine>>20)
		case end == len(chunk):
			in.long = append(in.long, chunk...)
			_, _ = in.r.Discard(end)
			continue
		case chunk[end] == 0:
			return false, in.ErrorAt(in.number+1, "has a zero byte: the file is not text, or needs --encoding")
		}
		in.line = chunk[:end]
		if len(in.long) > 0 {
			in.long = append(in.long, in.line...)
			in.line = in.long
		}
		in.terminated, in.afterCR = true, chunk[end] == '\r'
		_, _ = in.r.Discard(end + 1)
		return union < utf8.RuneSelf, nil
	}
}

// lastLine delivers what follows the last line end, less the Ctrl-Z with which DOS closes a file.
func (in *Input) lastLine(err error) error {
	if !errors.Is(err, io.EOF) {
		return in.ErrorAt(0, "%w", err)
	}
	in.line = bytes.TrimSuffix(in.long, []byte{0x1a})
	if len(in.line) == 0 {
		return io.EOF
	}
	in.terminated = false
	return nil
}

// Bytes returns the current line, in UTF-8 and without its line end. The next Scan overwrites it.
func (in *Input) Bytes() []byte { return in.line }

// Line returns the number of the current line, from 1.
func (in *Input) Line() int { return in.number }

// Terminated reports whether the line delivered last had a line end. Only a file's last line can lack one.
func (in *Input) Terminated() bool { return in.terminated }

// Err returns the error that stopped Scan, which names the input, or nil if the input just ended.
func (in *Input) Err() error {
	if errors.Is(in.err, io.EOF) {
		return nil
	}
	return in.err
}
