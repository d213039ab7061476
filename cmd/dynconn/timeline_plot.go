package main

import (
	"slices"

	"github.com/dynconn/dynconn/cmd/dynconn/internal/chart"
	"github.com/dynconn/dynconn/internal/tool/timestamp"
)

// A picture tells apart plotColumns stretches of time, several to a dot, and has plotCurves curves.
const plotColumns, plotCurves = 2000, 4

// curves returns the heights of the curves of a picture at r.
func (r timelineRow) curves() [plotCurves]int {
	return [plotCurves]int{r.Vertices, r.Largest, r.Edges, r.Components}
}

// A timelinePlot keeps the rows that show in a picture: of each stretch the first and the last, and those where a
// curve is lowest and highest. So it takes little memory, and loses no peak.
type timelinePlot struct {
	t             *timeline
	kept, stretch []timelineRow
}

// Add takes the next row, and thins out its stretch if that is complete.
func (p *timelinePlot) Add(row timelineRow) {
	p.stretch = append(p.stretch, row)
	if len(p.stretch) <= p.t.rows/plotColumns {
		return
	}
	shown := []timelineRow{p.stretch[0], row}
	for i := range plotCurves {
		byValue := func(a, b timelineRow) int { return a.curves()[i] - b.curves()[i] }
		shown = append(shown, slices.MinFunc(p.stretch, byValue), slices.MaxFunc(p.stretch, byValue))
	}
	slices.SortFunc(shown, func(a, b timelineRow) int { return a.Time.Compare(b.Time) })
	p.kept, p.stretch = append(p.kept, slices.Compact(shown)...), p.stretch[:0]
}

// Charts returns the panels of the picture. Unix times get an axis of dates, as dates do.
func (p *timelinePlot) Charts(title string) []chart.Chart {
	t, rows := p.t, slices.Concat(p.kept, p.stretch)
	x, scale := chart.Axis{Label: "time"}, 1.0
	if t.log.Sequence {
		x.Label = "update"
	}
	if t.kind == timestamp.Clock {
		x.Label, scale = "hour of the day", 1.0/3600
	} else if len(rows) > 0 && (t.kind.IsDate() || t.isUnixTime()) {
		x.Scale, scale = chart.Time, float64(t.unit)/float64(timestamp.Second)
	}
	var points [plotCurves][]chart.Point
	for _, row := range rows {
		for i, height := range row.curves() {
			points[i] = append(points[i], chart.Point{X: row.Time.Float() * scale, Y: float64(height)})
		}
	}
	vertices := []chart.Series{{Name: "all", Points: points[0]}, {Name: "in the largest component", Points: points[1], Color: 2}}
	return []chart.Chart{
		{X: x, Y: chart.Axis{Label: "vertices", FromZero: true}, Series: vertices, Title: title},
		{X: x, Y: chart.Axis{Label: "edges", FromZero: true}, Series: []chart.Series{{Points: points[2], Color: 3}}},
		{X: x, Y: chart.Axis{Label: "components", FromZero: true}, Series: []chart.Series{{Points: points[3], Color: 4}}},
	}
}
