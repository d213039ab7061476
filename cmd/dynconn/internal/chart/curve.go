package chart

import (
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot"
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

// A curve is the part of a series that its axes can show. It is a plot.Plotter, a plot.DataRanger and
// a plot.Thumbnailer.
type curve struct {
	style  Style
	points []Point
	bounds []Point // upper bounds, at High
	yAxis  Axis
	pen    draw.LineStyle
	marker draw.GlyphStyle
}

func newCurve(s Series, x, y Axis) *curve {
	ink := palette[(s.Color-1)%len(palette)]
	c := &curve{
		style:  s.Style,
		yAxis:  y,
		pen:    draw.LineStyle{Color: ink, Width: 1.3},
		marker: draw.GlyphStyle{Color: ink, Radius: markerRadius, Shape: markers[(s.Color-1)%len(markers)]},
	}
	switch s.Style {
	case Theory:
		c.pen.Dashes = []vg.Length{5, 3}
	case Dotted:
		c.pen.Dashes = []vg.Length{1.3, 2}
	}
	for _, p := range s.Points {
		switch {
		case !x.shows(p.X):
		case y.shows(p.Y):
			c.points = append(c.points, p)
		case p.Y == 0 && y.shows(p.High):
			c.bounds = append(c.bounds, p)
		}
	}
	return c
}

func (c *curve) hasInterval(p Point) bool { return p.High > p.Low && c.yAxis.shows(p.High) }

// hasMarkers is also true of a line of one point, which would otherwise not be seen.
func (c *curve) hasMarkers() bool { return c.style == Marked || len(c.points) == 1 }

// DataRange returns the extent of all that c draws.
func (c *curve) DataRange() (left, right, bottom, top float64) {
	left, right, bottom, top = math.Inf(1), math.Inf(-1), math.Inf(1), math.Inf(-1)
	for _, p := range slices.Concat(c.points, c.bounds) {
		left, right = min(left, p.X), max(right, p.X)
		ys := []float64{p.Y}
		if c.hasInterval(p) {
			ys = append(ys, p.Low, p.High)
		}
		for _, y := range ys {
			if c.yAxis.shows(y) {
				bottom, top = min(bottom, y), max(top, y)
			}
		}
	}
	return left, right, bottom, top
}

// Plot draws the curve.
func (c *curve) Plot(canvas draw.Canvas, onto *plot.Plot) {
	toX, toY := onto.Transforms(&canvas)
	var line []vg.Point
	for _, p := range c.points {
		at := vg.Point{X: toX(p.X), Y: toY(p.Y)}
		line = append(line, at)
		if c.hasInterval(p) {
			low := max(p.Low, onto.Y.Min) // an interval that reaches 0 ends at the foot of a logarithmic axis
			c.drawInterval(canvas, at.X, toY(low), toY(p.High))
		}
		if c.hasMarkers() {
			canvas.DrawGlyph(c.marker, at)
		}
	}
	canvas.StrokeLines(c.pen, line)
	for _, p := range c.bounds {
		drawBound(canvas, c.pen.Color, vg.Point{X: toX(p.X), Y: toY(p.High)})
	}
}

func (c *curve) drawInterval(canvas draw.Canvas, x, low, high vg.Length) {
	pen := draw.LineStyle{Color: c.pen.Color, Width: thinLine}
	canvas.StrokeLine2(pen, x, low, x, high)
	canvas.StrokeLine2(pen, x-markerRadius, low, x+markerRadius, low)
	canvas.StrokeLine2(pen, x-markerRadius, high, x+markerRadius, high)
}

// drawBound draws a hollow triangle that points down from top.
func drawBound(canvas draw.Canvas, ink color.Color, top vg.Point) {
	const r = 1.3 * markerRadius
	left, right := vg.Point{X: top.X - r, Y: top.Y}, vg.Point{X: top.X + r, Y: top.Y}
	canvas.StrokeLines(draw.LineStyle{Color: ink, Width: thinLine}, []vg.Point{left, right, {X: top.X, Y: top.Y - 2*r}, left})
}

// Thumbnail draws the curve's entry in a legend.
func (c *curve) Thumbnail(canvas *draw.Canvas) {
	middle := canvas.Center()
	canvas.StrokeLine2(c.pen, canvas.Min.X, middle.Y, canvas.Max.X, middle.Y)
	if c.hasMarkers() {
		canvas.DrawGlyph(c.marker, middle)
	}
}

// A boundKey is the legend's entry for the upper bounds of all curves.
type boundKey struct{}

// Thumbnail draws a gray triangle.
func (boundKey) Thumbnail(canvas *draw.Canvas) {
	drawBound(*canvas, color.Gray{Y: 90}, canvas.Center().Add(vg.Point{Y: markerRadius}))
}
