package formats_test

import (
	"bytes"
	"reflect"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/require"

	"github.com/dynconn/dynconn/internal/tool/formats"
)

// fuzzOptions turns fuzzed numbers into options. Zeros leave all to detection.
func fuzzOptions(format, flags uint8) options {
	pick := func(n uint8, values ...string) string { return values[int(n)%len(values)] }
	return options{
		Format:    pick(format, append([]string{""}, formats.Choices["format"]...)...),
		Columns:   pick(flags&3, "", "time,u,v", "u,v,weight,time", "_,v,u,state,time"),
		Header:    pick(flags>>2&3, "", "yes", "no"),
		DateOrder: pick(flags>>4&3, "", "dmy", "mdy", "ymd"),
		Deletions: flags&64 != 0,
		Separator: pick(flags>>7, "", ","),
	}
}

// fuzzFlags returns flags that give opts if there are any, and else leave all to detection.
func fuzzFlags(format uint8, opts options) uint8 {
	for flags := range 256 {
		if reflect.DeepEqual(fuzzOptions(format, uint8(flags)), opts) {
			return uint8(flags)
		}
	}
	return 0
}

func addSeeds(f *testing.F, readings ...[]reading) {
	for _, file := range cleanFiles {
		f.Add([]byte(file.data), uint8(0), uint8(0))
	}
	for _, c := range slices.Concat(readings...) {
		if len(c.data) < 200 {
			format := uint8(slices.Index(formats.Choices["format"], c.opts.Format) + 1)
			f.Add([]byte(c.data), format, fuzzFlags(format, c.opts))
		}
	}
}

// checkAnyBytes checks that data gives an error that names the file or a well-formed graph, and that
// text gives the same graph with a byte-order mark and CRLF.
func checkAnyBytes(t *testing.T, data []byte, opts options) {
	g, _, err := parse(formats.Read, "f", string(data), opts)
	if err != nil {
		require.True(t, strings.HasPrefix(err.Error(), "f: "), err)
		return
	}
	require.Len(t, g.Counts, len(g.Edges))
	for i, e := range g.Edges {
		require.True(t, 0 <= e[0] && e[0] < e[1] && e[1] < len(g.Names) && g.Counts[i] > 0)
		require.True(t, i == 0 || slices.Compare(g.Edges[i-1][:], e[:]) < 0)
	}
	require.Len(t, slices.Compact(slices.Sorted(slices.Values(g.Names))), len(g.Names))

	// A mark overrides the encoding that XML declares, and "BZh" starts bzip2.
	if utf8.Valid(data) && !bytes.ContainsAny(data, "\x00\rB\ufeff") && !bytes.Contains(data, []byte("encoding")) {
		again, _, err := parse(formats.Read, "f", "\ufeff"+strings.ReplaceAll(string(data), "\n", "\r\n"), opts)
		require.NoError(t, err)
		require.Equal(t, g.Names, again.Names)
		require.Equal(t, g.Edges, again.Edges)
	}
}

// A broken quote, a control character or a no-break space makes a row that is not blank and has no field.
func TestRowsWithoutFields(t *testing.T) {
	_, _, err := parse(formats.Read, "f", "\"from\"t\" \"to\"\n5 6\n6 7\n", options{Header: "no"})
	require.ErrorContains(t, err, "line 1: text follows a closing quote")

	for _, c := range slices.Concat(tableReadings, countedReadings, timedReadings, pajekReadings, listReadings, updateReadings) {
		lines := strings.SplitAfter(c.data[:min(len(c.data), 200)], "\n")
		for at := range min(len(lines), 3) {
			for _, row := range []string{"\"a\"b\n", "\x18\n", "\u00a0\n"} {
				checkAnyBytes(t, []byte(strings.Join(slices.Insert(slices.Clone(lines), at, row), "")), options{})
			}
		}
	}
}

// FuzzRead tries detection, and every format with every flag.
func FuzzRead(f *testing.F) {
	addSeeds(f, tableReadings, countedReadings, foreignReadings)
	f.Fuzz(func(t *testing.T, data []byte, format, flags uint8) {
		checkAnyBytes(t, data, fuzzOptions(format, flags))
	})
}

// fuzzFormats keeps the search within the given formats.
func fuzzFormats(f *testing.F, seeds []reading, formats ...string) {
	for _, c := range seeds {
		if len(c.data) < 300 {
			f.Add([]byte(c.data))
		}
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		for _, format := range formats {
			checkAnyBytes(t, data, options{Format: format})
		}
	})
}

func FuzzXML(f *testing.F)  { fuzzFormats(f, xmlReadings, "graphml") } // GEXF has the same reader
func FuzzJSON(f *testing.F) { fuzzFormats(f, jsonReadings, "json") }

// FuzzTokens tries the readers that share the lexer.
func FuzzTokens(f *testing.F) { fuzzFormats(f, slices.Concat(gmlReadings, dotReadings), "gml", "dot") }

// FuzzRows tries the readers that share the sample and the splitting of rows.
func FuzzRows(f *testing.F) {
	fuzzFormats(f, slices.Concat(pajekReadings, listReadings, updateReadings), "pajek", "adjlist", "sif", "updates")
}

// FuzzReadLog checks that any bytes give an error that names the file, or well-formed records in order.
func FuzzReadLog(f *testing.F) {
	addSeeds(f, timedReadings, countedReadings)
	f.Fuzz(func(t *testing.T, data []byte, format, flags uint8) {
		log, _, err := parse(formats.ReadLog, "f", string(data), fuzzOptions(format, flags))
		if err != nil {
			require.True(t, strings.HasPrefix(err.Error(), "f: "), err)
			return
		}
		for i, r := range log.Records {
			require.True(t, 0 <= r.U && r.U < r.V && int(r.V) < len(log.Names) && (log.Signed || !r.Remove))
			require.True(t, i == 0 || log.Records[i-1].Time.Compare(r.Time) <= 0)
			require.NotEmpty(t, log.Kind.Format(r.Time))
		}
	})
}
