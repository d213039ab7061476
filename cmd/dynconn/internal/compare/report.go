package compare

import (
	"encoding/csv"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"time"

	"gonum.org/v1/gonum/stat"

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
	{"slowest", "slowest_ns", slowest},
}

// Title returns the name of the workload with its scale, if it has one.
func (w Workload) Title() string {
	if w.Scale == 0 {
		return w.Name
	}
	return w.Name + " " + strconv.Itoa(w.Scale)
}

// Title returns the title of r's workload.
func (r Result) Title() string { return Workload{Name: r.Workload, Scale: r.Scale}.Title() }

// Heading returns the names of the columns that [Options.Row] fills. Both leave out the contender's name.
func (o Options) Heading() string {
	var latencies string
	for _, l := range reported {
		latencies += fmt.Sprintf("%9s", l.heading)
	}
	return o.line("time", "ops/s", latencies, "B/vertex", "most work")
}

// Row returns the figures of r for a terminal. Their widths are fixed, so that each row can be shown as it comes.
func (o Options) Row(r Result) string {
	switch r.Status {
	case TimedOut:
		return fmt.Sprintf(" over %g s", o.Timeout.Seconds())
	case Failed:
		return " failed"
	}
	var latencies string
	for _, l := range reported {
		latencies += fmt.Sprintf("%9s", duration(r.latency(l.oneIn)))
	}
	rate := threeDigits(float64(r.Ops)/r.Elapsed.Seconds(), "", " k", " M")
	row := o.line(duration(r.Elapsed), rate, latencies, figure(r.bytesPerVertex(), 0, "-"), figure(float64(r.MostWork), 0, "-"))
	if r.Status == Disagrees {
		row += "  DISAGREES"
	} else if r.LatencyGaveUp {
		row += fmt.Sprintf("  (latency replay over %g s)", o.Timeout.Seconds())
	}
	return row
}

func (o Options) line(elapsed, rate, latencies, bytes, mostWork string) string {
	if o.NoLatency {
		latencies = ""
	}
	line := fmt.Sprintf("%9s%8s%s%10s", elapsed, rate, latencies, bytes)
	if work.Enabled {
		line += fmt.Sprintf("%11s", mostWork)
	}
	return line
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

// threeDigits prints x to three digits in the best of the units, each a thousand of the one before.
func threeDigits(x float64, units ...string) string {
	unit := 0
	for ; x >= 999.5 && unit < len(units)-1; unit++ {
		x /= 1000
	}
	if unit == 0 || x >= 99.95 {
		return fmt.Sprintf("%.0f%s", x, units[unit])
	}
	return fmt.Sprintf("%#.3g%s", x, units[unit])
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
			row = append(row, figure(float64(r.latency(l.oneIn)), 0, ""))
		}
		rows = append(rows, append(row, figure(r.bytesPerVertex(), 1, ""), figure(float64(r.MostWork), 0, "")))
	}
	return csv.NewWriter(w).WriteAll(rows)
}

// Ratios returns a line for each contender but the first, with its time as a multiple of the first's: the
// geometric mean over the workloads that both finished.
func Ratios(results []Result) (lines string) {
	contenders := groupBy(results, byContender)
	workloads := len(groupBy(results, Result.Title))
	baseTimes := make(map[string]time.Duration)
	for _, r := range contenders[0] {
		if r.Status == OK {
			baseTimes[r.Title()] = r.Elapsed
		}
	}
	for _, group := range contenders[1:] {
		var ratios []float64
		for _, r := range group {
			if baseTime, ok := baseTimes[r.Title()]; ok && r.Status == OK {
				ratios = append(ratios, float64(r.Elapsed)/float64(baseTime))
			}
		}
		if ratios != nil {
			lines += fmt.Sprintf("  %-14s %9.3f  (%d of %d)\n", group[0].Contender, stat.GeometricMean(ratios, nil), len(ratios), workloads)
		}
	}
	return lines
}

// Agreement says whether the answers were checked against each other, in results of which none disagrees.
func Agreement(results []Result) (lines string) {
	var unchecked []string
	for _, group := range groupBy(results, Result.Title) {
		title := group[0].Title()
		finished := slices.DeleteFunc(group, func(r Result) bool { return !r.Finished() })
		if len(finished) < 2 {
			unchecked = append(unchecked, title)
		} else {
			lines = "The answers agree.\n"
		}
	}
	if unchecked != nil {
		lines += fmt.Sprintf("Not cross-checked, since fewer than two finished: %s.\n", strings.Join(unchecked, ", "))
	}
	return lines
}

func byContender(r Result) string { return r.Contender }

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
