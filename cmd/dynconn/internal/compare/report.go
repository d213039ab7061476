package compare

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"gonum.org/v1/gonum/stat"

	"github.com/dynconn/dynconn/cmd/dynconn/internal/chart"
	"github.com/dynconn/dynconn/internal/engine/work"
	"github.com/dynconn/dynconn/internal/tool/outfile"
)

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
	return o.line("time", "ops/s", "p50", "p99", "p99.99", "slowest", "B/vertex", "most work")
}

// Row returns the figures of r for a terminal. Their widths are fixed, so that each row can be shown as it comes.
func (o Options) Row(r Result) string {
	switch r.Status {
	case TimedOut:
		return fmt.Sprintf(" over %g s", o.Timeout.Seconds())
	case Failed:
		return " failed"
	}
	row := o.line(duration(r.Elapsed), threeDigits(float64(r.Ops)/r.Elapsed.Seconds(), "", " k", " M"),
		duration(r.latency(p50)), duration(r.latency(p99)), duration(r.latency(p9999)), duration(r.latency(slowest)),
		figure(r.bytesPerVertex(), 0, "-"), figure(r.MostWork, 0, "-"))
	if r.Status == Disagrees {
		row += "  DISAGREES"
	} else if r.LatencyGaveUp {
		row += fmt.Sprintf("  (latency replay over %g s)", o.Timeout.Seconds())
	}
	return row
}

func (o Options) line(elapsed, rate, median, tail, farTail, slowest, bytes, mostWork string) string {
	line := fmt.Sprintf("%9s%8s", elapsed, rate)
	if !o.NoLatency {
		line += fmt.Sprintf("%9s%9s%9s%9s", median, tail, farTail, slowest)
	}
	line += fmt.Sprintf("%10s", bytes)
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
func figure[T ~int64 | float64](x T, decimals int, missing string) string {
	if x == Unmeasured {
		return missing
	}
	return strconv.FormatFloat(float64(x), 'f', decimals, 64)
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

// CSV returns a header and a row for each result. A figure that was not measured is an empty cell.
func CSV(results []Result, seed uint64) [][]string {
	rows := [][]string{{
		"workload", "scale", "seed", "vertices", "ops", "updates", "backend", "status", "seconds",
		"p50_ns", "p99_ns", "p9999_ns", "slowest_ns", "bytes_per_vertex", "most_work",
	}}
	for _, r := range results {
		var scale, seconds string
		if r.Scale != 0 {
			scale = strconv.Itoa(r.Scale)
		}
		if r.Finished() {
			seconds = figure(r.Elapsed.Seconds(), 9, "")
		}
		rows = append(rows, []string{
			outfile.Text(r.Workload), scale, strconv.FormatUint(seed, 10), strconv.Itoa(r.Vertices),
			strconv.Itoa(r.Ops), strconv.Itoa(r.Updates), outfile.Text(r.Contender), string(r.Status), seconds,
			figure(r.latency(p50), 0, ""), figure(r.latency(p99), 0, ""), figure(r.latency(p9999), 0, ""),
			figure(r.latency(slowest), 0, ""), figure(r.bytesPerVertex(), 1, ""), figure(r.MostWork, 0, ""),
		})
	}
	return rows
}

// Ratios gives the time of each contender but the first as a multiple of the first's, if there are several workloads.
func Ratios(results []Result) (text string) {
	contenders, workloads := chart.GroupBy(results, byContender), len(chart.GroupBy(results, Result.Title))
	for _, group := range contenders[1:] {
		var ratios []float64
		for _, r := range group {
			for _, base := range contenders[0] {
				if r.Title() == base.Title() && r.Status == OK && base.Status == OK {
					ratios = append(ratios, float64(r.Elapsed)/float64(base.Elapsed))
				}
			}
		}
		if ratios != nil {
			text += fmt.Sprintf("  %-14s %9.3f  (%d of %d)\n", group[0].Contender, stat.GeometricMean(ratios, nil), len(ratios), workloads)
		}
	}
	if text == "" || workloads == 1 {
		return ""
	}
	return fmt.Sprintf("\nTime as a multiple of %s's (geometric mean over the workloads that both finished):\n%s", results[0].Contender, text)
}

// Agreement says whether the answers were checked against each other, in results of which none disagrees.
func Agreement(results []Result) (lines string) {
	var unchecked []string
	for _, group := range chart.GroupBy(results, Result.Title) {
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
