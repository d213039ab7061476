package textin_test

import (
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"os"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf8"

	"github.com/klauspost/compress/zstd"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/unicode"

	"github.com/dynconn/dynconn/internal/tool/textin"
)

func readLines(r io.Reader, opts textin.Options) (lines []string, err error) {
	in, err := textin.New("f", r, opts)
	if err != nil {
		return nil, err
	}
	defer in.Close()
	for in.Scan() {
		lines = append(lines, string(in.Bytes()))
	}
	return lines, in.Err()
}

func encode(t testing.TB, e encoding.Encoding, text string) string {
	encoded, err := e.NewEncoder().String(text)
	require.NoError(t, err)
	return encoded
}

func gzipped(t testing.TB, text string) string {
	var buf bytes.Buffer
	w := gzip.NewWriter(&buf)
	_, err := io.WriteString(w, text)
	require.NoError(t, errors.Join(err, w.Close()))
	return buf.String()
}

// compressed returns "a b\nb c\n" in each format. The xz file has two blocks.
func compressed(t testing.TB) map[string]string {
	files := map[string]string{"gzip": gzipped(t, "a b\nb c\n")}
	w, err := zstd.NewWriter(nil, zstd.WithEncoderConcurrency(1), zstd.WithWindowSize(zstd.MinWindowSize))
	require.NoError(t, err)
	files["zstd"] = string(w.EncodeAll([]byte("a b\nb c\n"), nil))
	for format, path := range map[string]string{"bzip2": "testdata/lines.bz2", "xz": "testdata/lines.xz"} {
		data, err := os.ReadFile(path)
		require.NoError(t, err)
		files[format] = string(data)
	}
	return files
}

var encodings = map[string]encoding.Encoding{
	"UTF-8":           unicode.UTF8,
	"UTF-8 marked":    unicode.UTF8BOM,
	"UTF-16LE marked": unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
	"UTF-16BE marked": unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
}

func TestEncodingsAndLineEnds(t *testing.T) {
	for name, e := range encodings {
		for _, end := range []string{"\n", "\r\n", "\r"} {
			for _, want := range [][]string{{"Köln €", "", "x"}, {"", "é"}, {"BZh1 b", "c"}} {
				for _, last := range []string{end, ""} {
					data := encode(t, e, strings.Join(want, end)+last)
					got, err := readLines(iotest.OneByteReader(strings.NewReader(data)), textin.Options{})
					require.NoError(t, err, "%s %q", name, data)
					require.Equal(t, want, got, "%s %q", name, data)
				}
			}
		}
	}
}

// A lineByLine fails the test if it is read while a line that it gave has not been delivered.
type lineByLine struct {
	t     *testing.T
	given *strings.Reader
}

func (p *lineByLine) Read(buf []byte) (int, error) {
	require.NotZero(p.t, p.given.Len(), "waited for more than a line")
	return p.given.Read(buf)
}

func TestNeverWaitsBeyondALine(t *testing.T) {
	for name, e := range encodings {
		for _, end := range []string{"\n", "\r\n", "\r"} {
			for _, first := range []string{"BZh", "PK", "count"} {
				pipe, sent := &lineByLine{t: t}, 0
				var in *textin.Input
				text := ""
				for _, line := range []string{first, "", "é"} {
					text += line + end
					data := encode(t, e, text)
					if pipe.given != nil { // keep what was not read yet, the LF of a CRLF
						sent -= pipe.given.Len()
					}
					pipe.given, sent = strings.NewReader(data[sent:]), len(data)
					if in == nil {
						var err error
						in, err = textin.New("pipe", iotest.OneByteReader(pipe), textin.Options{})
						require.NoError(t, err)
					}
					require.True(t, in.Scan(), "%s %q", name, text)
					require.Equal(t, line, string(in.Bytes()), "%s %q", name, text)
				}
			}
		}
	}
}

func TestBeforeReadRunsOnlyWhenLinesRunOut(t *testing.T) {
	reads := 0
	in, err := textin.Open("-", textin.Options{Stdin: strings.NewReader("a\nb\n"), BeforeRead: func() { reads++ }})
	require.NoError(t, err)
	require.True(t, in.Scan())
	require.True(t, in.Scan())
	assert.Equal(t, 1, reads)
	assert.EqualError(t, in.Errorf("odd"), "standard input: line 2: odd")
	require.False(t, in.Scan())
	assert.Equal(t, 2, reads)
}

func TestCodePages(t *testing.T) {
	lines, err := readLines(strings.NewReader("K\xf6ln\n\x81\n"), textin.Options{})
	require.NoError(t, err)
	assert.Equal(t, []string{"K\xf6ln", "\x81"}, lines, "without an encoding, bytes pass unchanged")

	for name, e := range map[string]encoding.Encoding{"CP1251": charmap.Windows1251, "shift_jis": japanese.ShiftJIS, "utf-16le": unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)} {
		lines, err := readLines(strings.NewReader(encode(t, e, "\nМир\n")), textin.Options{Encoding: name})
		require.NoError(t, err)
		assert.Equal(t, []string{"", "Мир"}, lines, name)
	}
}

func TestLeftoversOfJoinedAndDOSFiles(t *testing.T) {
	lines, err := readLines(strings.NewReader("\ufeffa\r\n\ufeffb\r\n\x1a"), textin.Options{})
	require.NoError(t, err)
	assert.Equal(t, []string{"a", "b"}, lines)
}

func TestDecompression(t *testing.T) {
	for format, data := range compressed(t) {
		lines, err := readLines(strings.NewReader(gzipped(t, data+data)), textin.Options{})
		require.NoError(t, err, format)
		assert.Equal(t, []string{"a b", "b c", "a b", "b c"}, lines, format)

		const longestMark = 10
		for size := longestMark; size < len(data); size++ {
			lines, err := readLines(strings.NewReader(data[:size]), textin.Options{})
			require.ErrorContains(t, err, "f: the "+format+" data", "cut to %d bytes", size)
			require.Subset(t, []string{"a b", "b c"}, lines, "no part of a line is delivered")
		}
	}
}

type endless struct{}

func (endless) Read(p []byte) (int, error) { return copy(p, bytes.Repeat([]byte("x"), len(p))), nil }

func TestCompressedFileCutBeforeItsMark(t *testing.T) {
	for name, data := range map[string]string{"f.gz": "", "f.GZ": "\x1f", "f.bz2": "BZ", "f.xz": ""} {
		_, err := textin.New(name, strings.NewReader(data), textin.Options{})
		assert.ErrorContains(t, err, "the file is cut short", name)
	}
	_, err := textin.New("unpacked.xz", strings.NewReader("1 2\n"), textin.Options{})
	assert.NoError(t, err)
}

func TestRefusals(t *testing.T) {
	for _, c := range []struct{ data, encoding, want string }{
		{"a b\nc\x00d\n", "", "f: line 2: has a zero byte"},
		{"\xff\xfea\x00\n\x00b", "", "f: line 2: is not valid in its encoding"},
		{"\xe9\n", "utf8", "f: line 1: is not valid in its encoding"},
		{"a\n", "klingon", `--encoding: unknown encoding "klingon"`},
		{"PK\x03\x04", "", "zip archive"},
		{"\x28\xb5\x2f\xfd\x00\xa0\x01\x00\x00", "", "the zstd data asks for a dictionary larger than the limit of 128 MiB"},
		{gzipped(t, "a\n") + "\x00\x00garbage of some length", "", "the gzip data is damaged"},
		{"\xff\xfe\x00\xd8a\x00", "", "f: line 1: is not valid in its encoding"},
		{gzipped(t, gzipped(t, gzipped(t, gzipped(t, "a")))), "", "more than 3 times"},
	} {
		_, err := readLines(strings.NewReader(c.data), textin.Options{Encoding: c.encoding})
		assert.ErrorContains(t, err, c.want)
	}
	_, err := textin.Open(t.TempDir(), textin.Options{})
	assert.ErrorContains(t, err, "is a directory")
	if !testing.Short() {
		_, err = readLines(endless{}, textin.Options{})
		assert.EqualError(t, err, "f: line 1: is longer than the limit of 64 MiB")
	}
}

// FuzzLines checks that lines are clean whatever the bytes, that the size of reads makes no
// difference, and that plain text is split as a simple model splits it.
func FuzzLines(f *testing.F) {
	for _, e := range encodings {
		f.Add([]byte(encode(f, e, "Köln a\r\n\rb\n")), uint8(0))
	}
	for _, data := range compressed(f) {
		f.Add([]byte(data), uint8(0))
	}
	f.Add([]byte(zipped(f, "README", "g.txt")), uint8(0))
	f.Add([]byte("\x83\x7d\n"), uint8(2))
	f.Fuzz(func(t *testing.T, data []byte, choice uint8) {
		names := []string{"", "utf-8", "shift_jis", "utf-16be", "windows-1251"}
		opts := textin.Options{Encoding: names[int(choice)%len(names)]}
		lines, err := readLines(bytes.NewReader(data), opts)
		for _, line := range lines {
			require.True(t, !strings.ContainsAny(line, "\r\n\x00"), "%q", line)
		}
		slowLines, slowErr := readLines(iotest.OneByteReader(bytes.NewReader(data)), opts)
		require.Equal(t, err == nil, slowErr == nil)
		if err != nil {
			return
		}
		require.Equal(t, lines, slowLines)
		if text := string(data); opts.Encoding == "" && utf8.Valid(data) && !strings.ContainsAny(text, "\x00\x1a\ufeffB") {
			want := strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text)
			require.Equal(t, strings.TrimSuffix(want, "\n"), strings.Join(lines, "\n"))
		}
	})
}
