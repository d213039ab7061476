package textin_test

import (
	"archive/zip"
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/dynconn/dynconn/internal/tool/textin"
)

// zipped returns an archive of files that each hold their own name.
func zipped(t testing.TB, names ...string) string {
	var buf bytes.Buffer
	w := zip.NewWriter(&buf)
	for _, name := range names {
		f, err := w.Create(name)
		require.NoError(t, err)
		_, _ = io.WriteString(f, name) // a folder takes none
	}
	require.NoError(t, w.Close())
	return buf.String()
}

func TestZip(t *testing.T) {
	for want, names := range map[string][]string{
		"g.SIF":   {"g.SIF"},
		"d/g.sif": {"d/", "d/readme.html", "d/g.sif", "__MACOSX/d/._g.sif", "d/.DS_Store", "LICENSE"},
		"k.sif":   {"k.txt", "k.sif", "k.clu"},
	} {
		path := filepath.Join(t.TempDir(), "a.zip")
		require.NoError(t, os.WriteFile(path, []byte(zipped(t, names...)), 0o600))
		for _, path := range []string{path, "-"} {
			in, err := textin.Open(path, textin.Options{Stdin: strings.NewReader(zipped(t, names...))})
			require.NoError(t, err)
			require.True(t, in.Scan())
			assert.Equal(t, want, string(in.Bytes()))
			assert.Equal(t, ".sif", in.Extension())
			in.Close()
		}
	}
	for want, data := range map[string]string{
		`2 data files, such as "edges.csv" and "nodes.csv"`: zipped(t, "edges.csv", "nodes.csv"),
		`2 data files, such as "a.net" and "b.net"`:         zipped(t, "a.net", "b.net"),
		"without a data file":                               zipped(t, "README.md"),
		"is a workbook":                                     zipped(t, "[Content_Types].xml", "xl/workbook.xml"),
		"cut short or damaged":                              zipped(t, "g.txt")[:50],
	} {
		_, err := readLines(strings.NewReader(data), textin.Options{})
		assert.ErrorContains(t, err, want)
	}
}

func TestZstdCutAfterASkippableFrame(t *testing.T) {
	const pzstd, other = "\x50\x2a\x4d\x18\x04\x00\x00\x00size", "\x5e\x2a\x4d\x18\x02\x00\x00\x00ab"
	frame := compressed(t)["zstd"]
	for _, data := range []string{pzstd, other, pzstd + frame + pzstd, frame + pzstd[:10], frame + other[:9]} {
		_, err := readLines(strings.NewReader(data), textin.Options{})
		assert.ErrorContains(t, err, "the file is cut short", "%q", data)
	}
	lines, err := readLines(strings.NewReader(pzstd+frame+other), textin.Options{})
	require.NoError(t, err, "a seekable file ends with a skippable frame")
	assert.Equal(t, []string{"a b", "b c"}, lines)
}

// The limit holds for every block, also one in a later stream that lies across two reads.
func TestXZDictionaryLimit(t *testing.T) {
	const streamHeader = 12
	good := compressed(t)["xz"]
	greedy := []byte(good)
	block := greedy[streamHeader:]
	end := 4 * int(block[0])
	block[bytes.Index(block[:end], []byte{0x21, 1})+2] = 40 // 4 GiB
	binary.LittleEndian.PutUint32(block[end:], crc32.ChecksumIEEE(block[:end]))

	for _, padding := range []int{0, 63<<10 - 16, 64<<10 - 16} {
		data := good + strings.Repeat("\x00", max(padding-len(good), 0)) + string(greedy)
		_, err := readLines(strings.NewReader(data), textin.Options{})
		assert.EqualError(t, err, "f: the xz data asks for a dictionary larger than the limit of 128 MiB: unpack it first")
	}
}

func TestZstdMayStartWithAnySkippableFrame(t *testing.T) {
	for mark := range byte(16) {
		lines, err := readLines(strings.NewReader(string(0x50+mark)+"\x2a\x4d\x18\x01\x00\x00\x00x"+compressed(t)["zstd"]), textin.Options{})
		require.NoError(t, err)
		assert.Equal(t, []string{"a b", "b c"}, lines)
	}
}

func TestXZWithAFilter(t *testing.T) {
	data, err := os.ReadFile("testdata/delta.xz")
	require.NoError(t, err)
	lines, err := readLines(bytes.NewReader(data), textin.Options{})
	require.NoError(t, err)
	assert.Equal(t, []string{"a b", "b c"}, lines)
}

func TestReadDeliversLongLinesInPieces(t *testing.T) {
	long := "x" + strings.Repeat("€", 100_000)
	in, err := textin.New("f", iotest.HalfReader(strings.NewReader("\ufeffa\r\n"+long+"\r\rb")), textin.Options{})
	require.NoError(t, err)
	assert.True(t, bytes.Contains(in.Head(), []byte("a\r\nx")))
	text, err := io.ReadAll(in)
	require.NoError(t, err)
	assert.True(t, string(text) == "a\n"+long+"\n\nb")
	assert.Equal(t, 4, in.Line())
}
