package main

import (
	"fmt"
	"io"
	"slices"

	"github.com/dynconn/dynconn/cmd/dynconn/internal/chart"
	"github.com/dynconn/dynconn/internal/tool/timestamp"
)

// timelineHeader is the first line of a timeline's CSV.
const timelineHeader = "time,vertices,edges,components,largest"

// writeRow writes a line of CSV, with the time in the log's own kind.
func (t *timeline) writeRow(w io.Writer, row timelineRow) error {
	_, err := fmt.Fprintf(w, "%s,%d,%d,%d,%d\n", t.kind.Format(row.Time), row.Vertices, row.Edges, row.Components, row.Largest)
	return err
}

const (
	plotColumns = 2000 // how many stretches of time a picture tells apart, several to a dot
	curves      = 4
)

// A timelinePlot keeps the rows that show in a picture: of each stretch the first and the last, and those where a
// curve is lowest and highest. So it takes constant memory, and loses no peak.
type timelinePlot struct {
	t       *timeline
	kept    []timelineRow
	stretch [2 + 2*curves]timelineRow // the first and last row of the current stretch, then its extremes
	added   int
}

func (r timelineRow) counts() [curves]int {
	return [...]int{r.Vertices, r.Edges, r.Components, r.Largest}
}

// newPlot returns a plot without rows.
func (t *timeline) newPlot() *timelinePlot { return &timelinePlot{t: t} }

// Add takes the next row.
func (p *timelinePlot) Add(row timelineRow) {
	if p.added%(1+p.t.rows/plotColumns) == 0 {
		p.kept = p.rows()
		for i := range p.stretch {
			p.stretch[i] = row
		}
	}
	p.added++
	p.stretch[1] = row
	for i, n := range row.counts() {
		if lowest := &p.stretch[2+2*i]; n < lowest.counts()[i] {
			*lowest = row
		}
		if highest := &p.stretch[3+2*i]; n > highest.counts()[i] {
			*highest = row
		}
	}
}

// rows returns the rows to draw so far.
func (p *timelinePlot) rows() []timelineRow {
	if p.added == 0 {
		return nil
	}
	stretch := p.stretch
	slices.SortFunc(stretch[:], func(a, b timelineRow) int { return a.Time.Compare(b.Time) })
	return append(p.kept, slices.Compact(stretch[:])...)
}

// Charts returns the panels of the picture. Unix times get an axis of dates, as dates do.
func (p *timelinePlot) Charts(title string) []chart.Chart {
	t, rows := p.t, p.rows()
	x, scale := chart.Axis{Label: "time"}, 1.0
	if t.log.Sequence {
		x.Label = "update"
	}
	if t.kind == timestamp.Clock {
		x.Label, scale = "hour of the day", 1.0/3600
	} else if len(rows) > 0 && (t.kind.IsDate() || t.isUnixTime()) {
		x.Scale, scale = chart.Time, float64(t.unit)/float64(timestamp.Second)
	}
	style := chart.Line
	if len(rows) < 40 {
		style = chart.Marked
	}
	series := func(name string, color int, value func(timelineRow) int) chart.Series {
		s := chart.Series{Name: name, Style: style, Color: color, Points: make([]chart.Point, len(rows))}
		for i, row := range rows {
			s.Points[i] = chart.Point{X: row.Time.Float() * scale, Y: float64(value(row))}
		}
		return s
	}
	return []chart.Chart{
		{Title: title, X: x, Y: chart.Axis{Label: "vertices", FromZero: true}, Series: []chart.Series{
			series("all", 1, func(r timelineRow) int { return r.Vertices }),
			series("in the largest component", 2, func(r timelineRow) int { return r.Largest }),
		}},
		{X: x, Y: chart.Axis{Label: "edges", FromZero: true}, Series: []chart.Series{
			series("", 3, func(r timelineRow) int { return r.Edges }),
		}},
		{X: x, Y: chart.Axis{Label: "components", FromZero: true}, Series: []chart.Series{
			series("", 4, func(r timelineRow) int { return r.Components }),
		}},
	}
}
