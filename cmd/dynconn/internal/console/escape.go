package console

import (
	"fmt"
	"io"
	"strconv"
	"sync"
	"unicode"
	"unicode/utf8"
)

// An escaper may be used by several goroutines, as a file may.
type escaper struct {
	to      io.Writer
	mu      sync.Mutex
	partial []byte // the start of a character that the last write cut
}

// Escaped returns a writer that keeps the text of a file from steering the terminal that shows it. It
// writes Go escapes, such as \x1b, for control characters other than tab and line feed, for characters
// that change the direction of text, and for bytes that are not UTF-8.
func Escaped(w io.Writer) io.Writer { return &escaper{to: w} }

// Unescaped returns the writer that [Escaped] wrapped to make w, or else w itself.
func Unescaped(w io.Writer) io.Writer {
	if escaping, ok := w.(*escaper); ok {
		return escaping.to
	}
	return w
}

func (w *escaper) Write(p []byte) (int, error) {
	w.mu.Lock()
	defer w.mu.Unlock()
	text := append(w.partial, p...) //nolint:gocritic // partial gets the rest of it below
	shown := make([]byte, 0, len(text))
	for utf8.FullRune(text) {
		r, size := utf8.DecodeRune(text)
		switch {
		case r == utf8.RuneError && size == 1:
			shown = fmt.Appendf(shown, `\x%02x`, text[0])
		case steers(r):
			quoted := strconv.QuoteRuneToASCII(r)
			shown = append(shown, quoted[1:len(quoted)-1]...)
		default:
			shown = append(shown, text[:size]...)
		}
		text = text[size:]
	}
	w.partial = text
	if _, err := w.to.Write(shown); err != nil {
		return 0, err
	}
	return len(p), nil
}

func steers(r rune) bool {
	return unicode.IsControl(r) && r != '\t' && r != '\n' || unicode.Is(unicode.Bidi_Control, r)
}
