package textin

import (
	"bufio"
	"bytes"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/transform"
)

const utf8Name = "UTF-8"

var (
	utf16LE = unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	utf16BE = unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)

	// The mark of UTF-32LE starts with that of UTF-16LE, so it comes first.
	byteOrderMarks = []struct {
		mark, name string
		encoding   encoding.Encoding
	}{
		{"\xff\xfe\x00\x00", "UTF-32", utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)},
		{"\x00\x00\xfe\xff", "UTF-32", utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)},
		{"\xff\xfe", "UTF-16", utf16LE},
		{"\xfe\xff", "UTF-16", utf16BE},
		{"\xef\xbb\xbf", utf8Name, unicode.UTF8},
	}
)

// lookUpEncoding accepts the names that browsers and IANA know. It returns nil for "".
func lookUpEncoding(name string) (encoding.Encoding, error) {
	if name == "" {
		return nil, nil
	}
	if e, err := htmlindex.Get(name); err == nil && e != encoding.Replacement {
		return e, nil
	}
	if e, err := ianaindex.IANA.Encoding(name); err == nil && e != nil {
		return e, nil
	}
	return nil, fmt.Errorf("--encoding: unknown encoding %q; names look like utf-8, utf-16le, windows-1251 or shift_jis", name)
}

// settleEncoding goes by a byte-order mark, else by the caller's choice, else by the zero byte that an
// ASCII character has in UTF-16. Failing all three, the text has one-byte line ends and decodeLine
// judges each line.
func (in *Input) settleEncoding() {
	if in.settled {
		return
	}
	in.settled = true
	if in.number > 0 { // Scan took one byte, the end of an empty first line
		if startsWith(in.r, "\x00") {
			_, _ = in.r.Discard(1)
			in.decodeAs("UTF-16", utf16LE)
		}
		return
	}
	for _, m := range byteOrderMarks {
		if startsWith(in.r, m.mark) {
			in.decodeAs(m.name, m.encoding)
			return
		}
	}
	if in.chosen != nil {
		name, _ := ianaindex.IANA.Name(in.chosen)
		in.decodeAs(strings.ToUpper(name), in.chosen)
		return
	}
	switch head, _ := in.r.Peek(2); {
	case len(head) < 2:
	case head[0] != 0 && head[1] == 0:
		in.decodeAs("UTF-16", utf16LE)
	case head[0] == 0 && head[1] != 0:
		in.decodeAs("UTF-16", utf16BE)
	}
}

// Declare takes the code page that the text names for itself, as XML does. It yields to a byte-order
// mark and to the caller's choice. It is for use right after Head.
func (in *Input) Declare(name string) {
	if e, _ := lookUpEncoding(name); e != nil && in.encoding == "" && !strings.HasPrefix(strings.ToLower(name), "utf") {
		in.decodeAs(name, e)
	}
}

func (in *Input) decodeAs(name string, e encoding.Encoding) {
	in.encoding = name
	if name == "" {
		in.encoding = "text in that encoding"
	}
	if name != utf8Name {
		in.r = bufio.NewReaderSize(transform.NewReader(in.r, strictDecoder{e.NewDecoder(), e}), bufferSize)
	}
}

// A strictDecoder turns bad bytes into invalid UTF-8. A plain decoder turns them into U+FFFD, which a
// file may also hold in its own right; only then does encoding the result give the same bytes again.
type strictDecoder struct {
	transform.Transformer
	encoding encoding.Encoding
}

func (d strictDecoder) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	const replacement, invalid = "\ufffd", "\xff\xff\xff"
	nDst, nSrc, err = d.Transformer.Transform(dst, src, atEOF)
	if text := dst[:nDst]; bytes.Contains(text, []byte(replacement)) {
		// The encoder may put a byte-order mark first.
		if again, _ := d.encoding.NewEncoder().Bytes(text); !bytes.HasSuffix(again, src[:nSrc]) {
			copy(text, bytes.ReplaceAll(text, []byte(replacement), []byte(invalid)))
		}
	}
	return nDst, nSrc, err
}

// decodeLine checks a line that is not plain ASCII, and leaves it in UTF-8 without a byte-order mark.
// Joining files puts marks on later lines too.
func (in *Input) decodeLine() error {
	switch {
	case utf8.Valid(in.line):
	case in.encoding == "":
		in.fromWindows1252()
		if len(in.line) > MaxLine {
			return in.Errorf("is longer in UTF-8 than the limit of %d MiB", MaxLine>>20)
		}
	default:
		return in.Errorf("is not valid %s: the file is damaged, or needs another --encoding", in.encoding)
	}
	in.line = bytes.TrimLeft(in.line, "\ufeff")
	return nil
}

// fromWindows1252 gives each byte a character of its own, even the five that the code page leaves out.
// So names in another code page come out misspelled, but distinct names stay distinct.
func (in *Input) fromWindows1252() {
	if !in.warned {
		in.warned = true
		in.Notef(in.number, "not UTF-8, so read as Windows-1252; --encoding names another code page")
	}
	in.recoded = slices.Grow(in.recoded[:0], min(3*len(in.line), MaxLine+utf8.UTFMax))
	for _, b := range in.line {
		r := charmap.Windows1252.DecodeByte(b)
		if r == utf8.RuneError {
			r = rune(b)
		}
		in.recoded = utf8.AppendRune(in.recoded, r)
		if len(in.recoded) > MaxLine {
			break
		}
	}
	in.line = in.recoded
}
