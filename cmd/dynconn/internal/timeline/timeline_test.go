package timeline_test

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/schollz/progressbar/v3"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/dynconn/dynconn/classic/unionfind"
	"github.com/dynconn/dynconn/cmd/dynconn/internal/chart"
	"github.com/dynconn/dynconn/cmd/dynconn/internal/timeline"
	"github.com/dynconn/dynconn/internal/tool/backend"
	"github.com/dynconn/dynconn/internal/tool/formats"
	"github.com/dynconn/dynconn/internal/tool/textin"
	"github.com/dynconn/dynconn/internal/tool/timestamp"
)

type flags struct{ every, window, unit string }

// run returns the rows of a file's timeline, and the number of downs with no up.
func run(t require.TestingT, b backend.Backend, file string, f flags) (rows string, unmatched int, err error) {
	in, err := textin.New("f", strings.NewReader(file), textin.Options{})
	require.NoError(t, err)
	log, err := formats.ReadLog(in, formats.Options{})
	require.NoError(t, err)
	var opts timeline.Options // a flag that is not given does not parse, and stays zero
	opts.Every, _ = timestamp.ParseDuration(f.every)
	opts.Window, _ = timestamp.ParseDuration(f.window)
	opts.TimeUnit, _ = timestamp.ParseUnit(f.unit)
	line, err := timeline.New(log, opts)
	if err != nil {
		return "", 0, err
	}
	var out strings.Builder
	unmatched, err = line.Run(b.New(log.NumVertices, 1), progressbar.DefaultSilent(-1), func(row timeline.Row) error { return line.WriteRow(&out, row) })
	return out.String(), unmatched, err
}

type record struct {
	time, u, v int
	down       bool
}

// fromScratch recomputes each row from the definition. A window of 0 is none.
func fromScratch(records []record, n, every, window int) (rows string, unmatched int) {
	records = slices.DeleteFunc(slices.Clone(records), func(r record) bool { return r.u == r.v })
	if len(records) == 0 {
		return "", 0
	}
	order := func(r record) int { return 2*r.time + map[bool]int{true: 1}[r.down] }
	slices.SortFunc(records, func(a, b record) int { return order(a) - order(b) })
	for now := records[0].time + every; ; now += every {
		copies := map[[2]int]int{}
		unmatched = 0
		for _, r := range records {
			switch edge := [2]int{min(r.u, r.v), max(r.u, r.v)}; {
			case r.time > now || window > 0 && r.time <= now-window:
			case !r.down:
				copies[edge]++
			case copies[edge] == 0:
				unmatched++
			case copies[edge] == 1:
				delete(copies, edge)
			default:
				copies[edge]--
			}
		}
		sets, vertices, components, largest := unionfind.New(n), 0, 0, 0
		for edge := range copies {
			sets.AddEdge(edge[0], edge[1])
		}
		for v := range sets.Components() {
			if size := sets.ComponentSize(v); size > 1 {
				vertices, components, largest = vertices+size, components+1, max(largest, size)
			}
		}
		rows += fmt.Sprintf("%d,%d,%d,%d,%d\n", now, vertices, len(copies), components, largest)
		if now >= records[len(records)-1].time {
			return rows, unmatched
		}
	}
}

func TestAgainstTheDefinition(t *testing.T) {
	const n = 7
	rapid.Check(t, func(t *rapid.T) {
		signed, every, window := rapid.Bool().Draw(t, "signed"), rapid.IntRange(1, 7).Draw(t, "every"), 0
		if !signed {
			window = rapid.IntRange(0, 12).Draw(t, "window")
		}
		vertex := rapid.IntRange(0, n-1)
		records := rapid.SliceOfN(rapid.Custom(func(t *rapid.T) record {
			return record{rapid.IntRange(-5, 30).Draw(t, "time"), vertex.Draw(t, "u"), vertex.Draw(t, "v"), rapid.Bool().Draw(t, "down") && signed}
		}), 12, 60).Draw(t, "records")

		file := "time,from,to,state\n"
		for _, r := range records {
			state := map[bool]string{false: "up", true: "down"}[r.down]
			file += fmt.Sprintf("%d,%d,%d,%s\n", r.time, r.u, r.v, map[bool]string{true: state}[signed])
		}
		want, wantUnmatched := fromScratch(records, n, every, window)
		b := rapid.SampledFrom(backend.All()).Draw(t, "backend")
		got, unmatched, err := run(t, b, file, flags{every: strconv.Itoa(every), window: strconv.Itoa(window)})
		require.NoError(t, err)
		require.Equal(t, want, got)
		require.Equal(t, wantUnmatched, unmatched)
	})
}

func TestKindsOfTime(t *testing.T) {
	b, err := backend.Lookup(backend.Default)
	require.NoError(t, err)
	for _, c := range []struct {
		file      string
		flags     flags
		want, err string
	}{
		{"a b 0.1\nc d 0.3\n", flags{every: "0.1", window: "0.2"}, "0.2,2,1,1,2\n0.3,2,1,1,2\n", ""},
		{"a b 2024-02-28\nb c 2024-03-01\n", flags{every: "1d"}, "2024-02-29,2,1,1,2\n2024-03-01,3,2,1,3\n", ""},
		{"a b 2024-02-28\n", flags{every: "6h"}, "2024-02-28T06:00:00,2,1,1,2\n", ""},
		{"a b 2024-02-28T12:00:00+02:00\n", flags{every: "1h", window: "1h"}, "2024-02-28T11:00:00Z,0,0,0,0\n", ""},
		{"a b 1700000000000\n", flags{every: "1s", unit: "ms"}, "1700000001000,2,1,1,2\n", ""},
		{"a b 1700000000000\n", flags{every: "5"}, "1700000000005,2,1,1,2\n", ""},
		{"a b 1700000000000\n", flags{every: "1s"}, "", "--time-unit"},
		{"a b 20240131\n", flags{every: "1d"}, "", "--date-order ymd"},
		{"a b 2024-01-31\n", flags{every: "1d", unit: "ms"}, "", "the times are dates"},
		{"a b 0\nb c 1700000000\n", flags{every: "1s"}, "", "makes 1700000000 rows"},
		{"a b 2023-12-31\nb c 2024-03-01\n", flags{every: "1mo", window: "2 months"}, "2024-01-31,2,1,1,2\n2024-02-29,2,1,1,2\n2024-03-31,2,1,1,2\n", ""},
		{"a b 2024-01-01\nb c 2024-03-01\n", flags{every: "2mo", window: "2mo"}, "2024-03-01,2,1,1,2\n", ""},
		{"a b 2024-01-01\n", flags{every: "1y"}, "2025-01-01,2,1,1,2\n", ""},
		{"a b 1704067200\n", flags{every: "1mo"}, "1706745600,2,1,1,2\n", ""},
		{"a b 5\n", flags{every: "1mo"}, "", "--every: months and years need dates"},
		{"a b 23:30\n", flags{every: "1h"}, "24:30:00,2,1,1,2\n", ""},
		{"from,to,start,end\na,b,0,2\nb,c,0,4\nb,c,1,2\n", flags{every: "1"}, "1,3,2,1,3\n2,2,1,1,2\n3,2,1,1,2\n", ""},
		{"from,to,time,duration\na,b,0,1\nb,c,2,1\n", flags{every: "2", window: "5"}, "2,3,2,1,3\n", ""},
		{"from,to,start,end\na,b,0,1700000000\n", flags{every: "1"}, "", "makes 1700000000 rows"},
		{"0 CONN a b up\n", flags{every: "1", window: "5"}, "", "--window does not apply"},
		{"2 1\n0 0 1\n", flags{every: "1h"}, "", "a number of updates"},
	} {
		got, _, err := run(t, b, c.file, c.flags)
		if c.err != "" {
			assert.ErrorContains(t, err, c.err)
		} else if assert.NoError(t, err) {
			assert.Equal(t, c.want, got)
		}
	}
}

func TestPlotKeepsFewRowsAndEveryPeak(t *testing.T) {
	const rows, peak, dip = 100_000, 12_345, 54_321
	log := &formats.Log{Records: []formats.Record{{}, {Time: timestamp.Whole(rows)}}}
	every, _ := timestamp.ParseDuration("1")
	line, err := timeline.New(log, timeline.Options{Every: every})
	require.NoError(t, err)
	plot := line.NewPlot()
	for i := 1; i <= rows; i++ {
		plot.Add(timeline.Row{Time: timestamp.Whole(int64(i)), Summary: formats.Summary{Edges: 5 + map[int]int{peak: 4, dip: -4}[i]}})
	}
	points := plot.Charts("")[1].Series[0].Points
	assert.Less(t, len(points), 5000)
	assert.Subset(t, points, []chart.Point{{X: 1, Y: 5}, {X: peak, Y: 9}, {X: dip, Y: 1}, {X: rows, Y: 5}})
	assert.True(t, slices.IsSortedFunc(points, func(a, b chart.Point) int { return int(a.X - b.X) }))
}
