package compare

import (
	"encoding/csv"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/dynconn/dynconn/internal/engine/work"
	"github.com/dynconn/dynconn/internal/tool/outfile"
)

// The latencies that tables and CSV show.
var reported = []struct {
	heading, column string
	oneIn           int
}{
	{"p50", "p50_ns", 2},
	{"p99", "p99_ns", 100},
	{"p99.99", "p9999_ns", 10_000},
	{"slowest", "slowest_ns", Slowest},
}

// Title returns the name of a workload with its scale, if it has one.
func Title(name string, scale int) string {
	if scale == 0 {
		return name
	}
	return name + " " + strconv.Itoa(scale)
}

// A Table lays results out for a terminal, a row at a time, so that each can be shown as it comes.
type Table struct {
	opts      Options
	nameWidth int
}

// NewTable returns a table with room for the names of the contenders.
func NewTable(contenders []Contender, opts Options) Table {
	t := Table{opts: opts, nameWidth: len("backend")}
	for _, c := range contenders {
		t.nameWidth = max(t.nameWidth, len([]rune(c.Name())))
	}
	return t
}

// Heading returns the line of column names.
func (t Table) Heading() string {
	var latencies []string
	for _, l := range reported {
		latencies = append(latencies, l.heading)
	}
	return t.line("backend", "time", "ops/s", latencies, "B/vertex", "most work")
}

// Row returns the line for r.
func (t Table) Row(r Result) string {
	switch r.Status {
	case TimedOut:
		return fmt.Sprintf("  %-*s over %g s", t.nameWidth, r.Contender, t.opts.Timeout.Seconds())
	case Failed:
		return fmt.Sprintf("  %-*s failed", t.nameWidth, r.Contender)
	}
	var latencies []string
	for _, l := range reported {
		latencies = append(latencies, duration(r.Latency(l.oneIn)))
	}
	row := t.line(r.Contender, duration(r.Elapsed), rate(float64(r.Ops)/r.Elapsed.Seconds()), latencies,
		figure(r.bytesPerVertex(), 0, "-"), figure(float64(r.MostWork), 0, "-"))
	if r.Status == Disagrees {
		row += "  DISAGREES"
	} else if r.LatencyGaveUp {
		row += fmt.Sprintf("  (latency replay over %g s)", t.opts.Timeout.Seconds())
	}
	return row
}

// Refusal returns the line for a contender that does not accept the workload.
func (t Table) Refusal(c Contender) string {
	return fmt.Sprintf("  %-*s cannot make these updates", t.nameWidth, c.Name())
}

func (t Table) line(name, elapsed, throughput string, latencies []string, bytes, mostWork string) string {
	var line strings.Builder
	fmt.Fprintf(&line, "  %-*s%9s%8s", t.nameWidth, name, elapsed, throughput)
	if !t.opts.NoLatency {
		for _, l := range latencies {
			fmt.Fprintf(&line, "%9s", l)
		}
	}
	fmt.Fprintf(&line, "%10s", bytes)
	if work.Enabled {
		fmt.Fprintf(&line, "%11s", mostWork)
	}
	return line.String()
}

func (r Result) bytesPerVertex() float64 {
	if r.Bytes == Unmeasured || r.Vertices == 0 {
		return Unmeasured
	}
	return float64(r.Bytes) / float64(r.Vertices)
}

// figure prints x with the given number of decimals, or missing if it is Unmeasured.
func figure(x float64, decimals int, missing string) string {
	if x == Unmeasured {
		return missing
	}
	return strconv.FormatFloat(x, 'f', decimals, 64)
}

func duration(d time.Duration) string {
	if d == Unmeasured {
		return "-"
	}
	return threeDigits(float64(d), " ns", " µs", " ms", " s")
}

func rate(perSecond float64) string { return threeDigits(perSecond, "", " k", " M") }

// threeDigits prints x to three digits in the best of the units, each a thousand of the one before.
func threeDigits(x float64, units ...string) string {
	unit := 0
	for ; x >= 999.5 && unit < len(units)-1; unit++ {
		x /= 1000
	}
	decimals := 0
	if unit > 0 && x < 9.995 {
		decimals = 2
	} else if unit > 0 && x < 99.95 {
		decimals = 1
	}
	return strconv.FormatFloat(x, 'f', decimals, 64) + units[unit]
}

// WriteCSV writes a header and a row for each result. A figure that was not measured is an empty cell.
func WriteCSV(w io.Writer, results []Result, seed uint64) error {
	header := []string{"workload", "scale", "seed", "vertices", "ops", "updates", "backend", "status", "seconds"}
	for _, l := range reported {
		header = append(header, l.column)
	}
	rows := [][]string{append(header, "bytes_per_vertex", "most_work")}
	for _, r := range results {
		var scale, seconds string
		if r.Scale != 0 {
			scale = strconv.Itoa(r.Scale)
		}
		if r.Finished() {
			seconds = figure(r.Elapsed.Seconds(), 9, "")
		}
		row := []string{
			outfile.Text(r.Workload), scale, strconv.FormatUint(seed, 10), strconv.Itoa(r.Vertices),
			strconv.Itoa(r.Ops), strconv.Itoa(r.Updates), outfile.Text(r.Contender), string(r.Status), seconds,
		}
		for _, l := range reported {
			row = append(row, figure(float64(r.Latency(l.oneIn)), 0, ""))
		}
		rows = append(rows, append(row, figure(r.bytesPerVertex(), 1, ""), figure(float64(r.MostWork), 0, "")))
	}
	return csv.NewWriter(w).WriteAll(rows)
}

// A Ratio is a contender's time as a multiple of another's.
type Ratio struct {
	Contender string
	Mean      float64 // geometric
	Workloads int     // that both finished
}

// Ratios compares the time of each contender with that of base, over the workloads that both finished.
func Ratios(results []Result, base string) (ratios []Ratio) {
	baseTimes := make(map[string]time.Duration)
	for _, r := range results {
		if r.Contender == base && r.Status == OK {
			baseTimes[Title(r.Workload, r.Scale)] = r.Elapsed
		}
	}
	for _, group := range groupBy(results, func(r Result) string { return r.Contender }) {
		ratio, logs := Ratio{Contender: group[0].Contender}, 0.0
		for _, r := range group {
			if baseTime, ok := baseTimes[Title(r.Workload, r.Scale)]; ok && r.Status == OK {
				logs += math.Log(float64(r.Elapsed) / float64(baseTime))
				ratio.Workloads++
			}
		}
		if ratio.Contender != base && ratio.Workloads > 0 {
			ratio.Mean = math.Exp(logs / float64(ratio.Workloads))
			ratios = append(ratios, ratio)
		}
	}
	return ratios
}

// groupBy groups the results that have the same key, in the order in which the keys first occur.
func groupBy(results []Result, key func(Result) string) (groups [][]Result) {
	place := make(map[string]int)
	for _, r := range results {
		i, seen := place[key(r)]
		if !seen {
			i, place[key(r)] = len(groups), len(groups)
			groups = append(groups, nil)
		}
		groups[i] = append(groups[i], r)
	}
	return groups
}
