package chart

import (
	"image/color"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

var (
	paper, gridColor = color.White, color.Gray{Y: 225}
	// The palette is Okabe and Ito's for color-blind readers, without its pale yellow.
	palette = []color.RGBA{
		{0, 114, 178, 255}, {213, 94, 0, 255}, {0, 158, 115, 255}, {204, 121, 167, 255},
		{230, 159, 0, 255}, {86, 180, 233, 255}, {0, 0, 0, 255},
	}
	// There are fewer markers than colors, so that a repeated color comes with another marker.
	markers = []draw.GlyphDrawer{
		draw.CircleGlyph{}, draw.BoxGlyph{}, draw.PyramidGlyph{}, draw.CrossGlyph{}, draw.RingGlyph{}, draw.SquareGlyph{},
	}
)

const markerRadius, thinLine vg.Length = 2.5, 0.8

// dashes has the pattern of each style whose line is not solid.
var dashes = map[Style][]vg.Length{Theory: {5, 3}, Dotted: {1.3, 2}}

// A curve is the part of a series that its axes can show, as gonum's plotters.
type curve struct {
	line      plotter.Line
	marks     plotter.Scatter
	intervals plotter.YErrorBars
	bounds    plotter.Scatter
}

func newCurve(s Series, x, y Axis) *curve {
	index := max(s.Color-1, 0)
	ink := palette[index%len(palette)]
	c := &curve{
		line:      plotter.Line{LineStyle: draw.LineStyle{Color: ink, Width: 1.3, Dashes: dashes[s.Style]}},
		marks:     plotter.Scatter{GlyphStyle: draw.GlyphStyle{Color: ink, Radius: markerRadius, Shape: markers[index%len(markers)]}},
		intervals: plotter.YErrorBars{LineStyle: draw.LineStyle{Color: ink, Width: thinLine}, CapWidth: 2 * markerRadius},
		bounds:    *upperBounds(ink),
	}
	for _, p := range s.Points {
		if !x.shows(p.X) {
			continue
		}
		at := plotter.XY{X: p.X, Y: p.Y}
		if y.shows(p.Y) {
			c.line.XYs = append(c.line.XYs, at)
		}
		below, above := p.Y-p.Low, p.High-p.Y
		switch {
		case p.High <= p.Low || !y.shows(p.High):
		case y.shows(p.Y - below): // as the plotter computes it, which may round a tiny Low to 0
			c.intervals.XYs = append(c.intervals.XYs, at)
			c.intervals.YErrors = append(c.intervals.YErrors, struct{ Low, High float64 }{below, above})
		default:
			c.bounds.XYs = append(c.bounds.XYs, plotter.XY{X: p.X, Y: p.High})
		}
	}
	if s.Style == Marked || len(c.line.XYs) == 1 { // a line of one point would not be seen
		c.marks.XYs = c.line.XYs
	}
	return c
}

// key returns what stands for c in a legend.
func (c *curve) key() []plot.Thumbnailer {
	if len(c.marks.XYs) == 0 {
		return []plot.Thumbnailer{&c.line}
	}
	return []plot.Thumbnailer{&c.line, &c.marks}
}

func upperBounds(ink color.Color) *plotter.Scatter {
	return &plotter.Scatter{GlyphStyle: draw.GlyphStyle{Color: ink, Radius: 1.5 * markerRadius, Shape: draw.TriangleGlyph{}}}
}
