package main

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
	"github.com/dynconn/dynconn/internal/tool/backend"
	"github.com/dynconn/dynconn/internal/tool/formats"
	"github.com/dynconn/dynconn/internal/tool/textin"
	"github.com/dynconn/dynconn/internal/tool/timestamp"
)

type timeFlags struct{ every, window, unit string }

// timelineOf returns the rows of a file's timeline.
func timelineOf(t require.TestingT, b backend.Backend, file string, f timeFlags) (rows string, err error) {
	in, err := textin.New("f", strings.NewReader(file), textin.Options{})
	require.NoError(t, err)
	log, err := formats.ReadLog(in, formats.Options{TimeUnit: f.unit, Parallel: new(true)})
	if err != nil {
		return "", err
	}
	var opts timelineOptions
	require.NoError(t, opts.every.Set(f.every))
	if f.window != "" && f.window != "0" {
		require.NoError(t, opts.window.Set(f.window))
	}
	line, err := newTimeline(log, opts)
	if err != nil {
		return "", err
	}
	var out strings.Builder
	err = line.Run(b.New(len(log.Names), 1), progressbar.DefaultSilent(-1), func(row timelineRow) error {
		_, err := fmt.Fprintln(&out, strings.Join(line.cells(row), ","))
		return err
	})
	return out.String(), err
}

type record struct {
	time, u, v int
	down       bool
}

// fromScratch recomputes each row from the definition. A window of 0 is none.
func fromScratch(records []record, n, every, window int) (rows string) {
	records = slices.DeleteFunc(slices.Clone(records), func(r record) bool { return r.u == r.v })
	if len(records) == 0 {
		return ""
	}
	order := func(r record) int { return 2*r.time + map[bool]int{true: 1}[r.down] }
	slices.SortFunc(records, func(a, b record) int { return order(a) - order(b) })
	for now := records[0].time + every; ; now += every {
		copies := map[[2]int]int{}
		for _, r := range records {
			switch edge := [2]int{min(r.u, r.v), max(r.u, r.v)}; {
			case r.time > now || window > 0 && r.time <= now-window:
			case !r.down:
				copies[edge]++
			case copies[edge] == 0:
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
			return rows
		}
	}
}

func TestTimelineAgainstTheDefinition(t *testing.T) {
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
		want := fromScratch(records, n, every, window)
		b := rapid.SampledFrom(backend.All()).Draw(t, "backend")
		got, err := timelineOf(t, b, file, timeFlags{every: strconv.Itoa(every), window: strconv.Itoa(window)})
		require.NoError(t, err)
		require.Equal(t, want, got)
	})
}

func TestKindsOfTime(t *testing.T) {
	b, err := backend.Lookup(backend.Default)
	require.NoError(t, err)
	for _, c := range []struct {
		file      string
		flags     timeFlags
		want, err string
	}{
		{"a b 0.1\nc d 0.3\n", timeFlags{every: "0.1", window: "0.2"}, "0.2,2,1,1,2\n0.3,2,1,1,2\n", ""},
		{"a b 2024-02-28\nb c 2024-03-01\n", timeFlags{every: "1d"}, "2024-02-29,2,1,1,2\n2024-03-01,3,2,1,3\n", ""},
		{"a b 2024-02-28\n", timeFlags{every: "6h"}, "2024-02-28T06:00:00,2,1,1,2\n", ""},
		{"a b 2024-02-28T12:00:00+02:00\n", timeFlags{every: "1h", window: "1h"}, "2024-02-28T11:00:00Z,0,0,0,0\n", ""},
		{"a b 1700000000000\n", timeFlags{every: "1s", unit: "ms"}, "1700000001000,2,1,1,2\n", ""},
		{"a b 1700000000000\n", timeFlags{every: "5"}, "1700000000005,2,1,1,2\n", ""},
		{"a b 1700000000000\n", timeFlags{every: "1s"}, "", "--time-unit"},
		{"a b 20240131\n", timeFlags{every: "1d"}, "", "--date-order ymd"},
		{"a b 2024-01-31\n", timeFlags{every: "1d", unit: "ms"}, "", "the times are dates"},
		{"a b 0\nb c 1700000000\n", timeFlags{every: "1s"}, "", "makes 1700000000 rows"},
		{"a b 2023-12-31\nb c 2024-03-01\n", timeFlags{every: "1mo", window: "2 months"}, "2024-01-31,2,1,1,2\n2024-02-29,2,1,1,2\n2024-03-31,2,1,1,2\n", ""},
		{"a b 2024-01-01\nb c 2024-03-01\n", timeFlags{every: "2mo", window: "2mo"}, "2024-03-01,2,1,1,2\n", ""},
		{"a b 2024-01-01\n", timeFlags{every: "1y"}, "2025-01-01,2,1,1,2\n", ""},
		{"a b 1704067200\n", timeFlags{every: "1mo"}, "1706745600,2,1,1,2\n", ""},
		{"a b 5\n", timeFlags{every: "1mo"}, "", "--every: months and years need dates"},
		{"a b 23:30\n", timeFlags{every: "1h"}, "24:30:00,2,1,1,2\n", ""},
		{"from,to,start,end\na,b,0,2\nb,c,0,4\nb,c,1,2\n", timeFlags{every: "1"}, "1,3,2,1,3\n2,2,1,1,2\n3,2,1,1,2\n", ""},
		{"from,to,time,duration\na,b,0,1\nb,c,2,1\n", timeFlags{every: "2", window: "5"}, "2,3,2,1,3\n", ""},
		{"from,to,start,end\na,b,0,1700000000\n", timeFlags{every: "1"}, "", "makes 1700000000 rows"},
		{"0 CONN a b up\n", timeFlags{every: "1", window: "5"}, "", "--window does not apply"},
		{"2 1\n0 0 1\n", timeFlags{every: "1h"}, "", "a number of updates"},
	} {
		got, err := timelineOf(t, b, c.file, c.flags)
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
	var every timestamp.Duration
	require.NoError(t, every.Set("1"))
	line, err := newTimeline(log, timelineOptions{every: every})
	require.NoError(t, err)
	plot := timelinePlot{t: line}
	for i := 1; i <= rows; i++ {
		plot.Add(timelineRow{Time: timestamp.Whole(int64(i)), graphSummary: graphSummary{Edges: 5 + map[int]int{peak: 4, dip: -4}[i]}})
	}
	points := plot.Charts("")[1].Series[0].Points
	assert.Less(t, len(points), 5000)
	assert.Subset(t, points, []chart.Point{{X: 1, Y: 5}, {X: peak, Y: 9}, {X: dip, Y: 1}, {X: rows, Y: 5}})
	assert.True(t, slices.IsSortedFunc(points, func(a, b chart.Point) int { return int(a.X - b.X) }))
}
