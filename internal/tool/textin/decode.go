package textin

import (
	"bufio"
	"fmt"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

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

// text returns the decoded content. A byte-order mark overrides the caller's encoding.
func (in *Input) text() *bufio.Reader {
	if in.decoded == nil {
		in.isDecoded = in.encoding != encoding.Nop || startsWith(in.r, "\xff\xfe") || startsWith(in.r, "\xfe\xff")
		in.decoded = bufio.NewReaderSize(transform.NewReader(in.r, unicode.BOMOverride(in.encoding.NewDecoder())), bufferSize)
	}
	return in.decoded
}

// Declare takes the code page that the text names for itself, as XML does, unless the text is being
// decoded already. It is for use right after Head.
func (in *Input) Declare(name string) {
	e, err := lookUpEncoding(name)
	if err == nil && !in.isDecoded && !strings.HasPrefix(strings.ToLower(name), "utf") {
		in.decoded = bufio.NewReaderSize(e.NewDecoder().Reader(in.text()), bufferSize)
	}
}
