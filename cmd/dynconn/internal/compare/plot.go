package compare

import (
	"strings"
	"time"

	"github.com/dynconn/dynconn/cmd/dynconn/internal/chart"
)

// LatencyCharts returns a chart of update latency by percentile for each workload that has latencies.
func LatencyCharts(results []Result) []chart.Chart {
	// One update in 1,000 is the percentile 99.9, so each power of ten adds a nine.
	percentiles := []chart.Tick{{Value: 2, Label: "50"}, {Value: 10, Label: "90"}, {Value: 100, Label: "99"}}
	for nines, oneIn := 1, 1e3; oneIn <= 1e9; nines, oneIn = nines+1, 10*oneIn {
		percentiles = append(percentiles, chart.Tick{Value: oneIn, Label: "99." + strings.Repeat("9", nines)})
	}
	frame := chart.Chart{
		X: chart.Axis{Label: "percentile (a curve ends at the slowest update)", Scale: chart.Log, Ticks: percentiles},
		Y: chart.Axis{Label: "time of one update (µs)", Scale: chart.Log},
	}
	return charts(results, frame, Result.Title, func(r Result) (points []chart.Point) {
		for _, q := range r.Latencies {
			points = append(points, chart.Point{X: float64(q.OneIn), Y: microseconds(q.Latency)})
		}
		return points
	})
}

// ScalingCharts returns a chart of the mean time of an update against n for each family of workloads.
// The time of construction and of the queries is shared among the updates.
func ScalingCharts(results []Result) []chart.Chart {
	frame := chart.Chart{
		X: chart.Axis{Label: "n (2 to the power of the scale)", Scale: chart.Log2},
		Y: chart.Axis{Label: "mean time an update (µs)", Scale: chart.Log},
	}
	title := func(r Result) string { return r.Workload }
	return charts(results, frame, title, func(r Result) []chart.Point {
		if r.Scale == 0 || !r.Finished() {
			return nil
		}
		return []chart.Point{{X: float64(int(1) << r.Scale), Y: microseconds(r.Elapsed) / float64(r.Updates)}}
	})
}

func microseconds(d time.Duration) float64 { return float64(d) / float64(time.Microsecond) }

// charts fills a copy of frame for each title, with a series for each contender that has points.
// A contender has the same color in all.
func charts(results []Result, frame chart.Chart, title func(Result) string, points func(Result) []chart.Point) (all []chart.Chart) {
	for _, panel := range chart.GroupBy(results, title) {
		c := frame
		c.Title = title(panel[0])
		for i, ofContender := range chart.GroupBy(results, byContender) {
			s := chart.Series{Name: ofContender[0].Contender, Color: i + 1}
			for _, r := range ofContender {
				if title(r) == c.Title {
					s.Points = append(s.Points, points(r)...)
				}
			}
			if len(s.Points) > 0 {
				c.Series = append(c.Series, s)
			}
		}
		if len(c.Series) > 0 {
			all = append(all, c)
		}
	}
	return all
}
