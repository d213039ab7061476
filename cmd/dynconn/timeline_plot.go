package main

import (
	"slices"

	"github.com/dynconn/dynconn/cmd/dynconn/internal/chart"
	"github.com/dynconn/dynconn/internal/tool/timestamp"
)

// plotColumns is how many stretches of time a picture tells apart, several to a dot.
const plotColumns = 2000

// curves are what a picture shows in its three panels.
var curves = []struct {
	panel int
	name  string
	value func(timelineRow) int
}{
	{0, "all", func(r timelineRow) int { return r.Vertices }},
	{0, "in the largest component", func(r timelineRow) int { return r.Largest }},
	{1, "", func(r timelineRow) int { return r.Edges }},
	{2, "", func(r timelineRow) int { return r.Components }},
}

// A timelinePlot keeps the rows that show in a picture: of each stretch the first and the last, and those where a
// curve is lowest and highest. So it takes little memory, and loses no peak.
type timelinePlot struct {
	t             *timeline
	kept, stretch []timelineRow
}

// Add takes the next row.
func (p *timelinePlot) Add(row timelineRow) {
	if len(p.stretch) > p.t.rows/plotColumns {
		p.endStretch()
	}
	p.stretch = append(p.stretch, row)
}

func (p *timelinePlot) endStretch() {
	if len(p.stretch) == 0 {
		return
	}
	shown := []timelineRow{p.stretch[0], p.stretch[len(p.stretch)-1]}
	for _, curve := range curves {
		byValue := func(a, b timelineRow) int { return curve.value(a) - curve.value(b) }
		shown = append(shown, slices.MinFunc(p.stretch, byValue), slices.MaxFunc(p.stretch, byValue))
	}
	slices.SortFunc(shown, func(a, b timelineRow) int { return a.Time.Compare(b.Time) })
	p.kept, p.stretch = append(p.kept, slices.Compact(shown)...), p.stretch[:0]
}

// Charts returns the panels of the picture. Unix times get an axis of dates, as dates do.
func (p *timelinePlot) Charts(title string) []chart.Chart {
	p.endStretch()
	t, rows := p.t, p.kept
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
	panels := []chart.Chart{
		{X: x, Y: chart.Axis{Label: "vertices", FromZero: true}, Title: title},
		{X: x, Y: chart.Axis{Label: "edges", FromZero: true}},
		{X: x, Y: chart.Axis{Label: "components", FromZero: true}},
	}
	for i, curve := range curves {
		s := chart.Series{Name: curve.name, Style: style, Color: i + 1}
		for _, row := range rows {
			s.Points = append(s.Points, chart.Point{X: row.Time.Float() * scale, Y: float64(curve.value(row))})
		}
		panels[curve.panel].Series = append(panels[curve.panel].Series, s)
	}
	return panels
}
