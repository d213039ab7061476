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
