// Package chart draws line charts to PNG or SVG files, with linear, logarithmic or time axes,
// intervals and theory curves. It is a thin layer over gonum/plot that gives every picture one look.
package chart

import (
	"cmp"
	"fmt"
	"image/color"
	"io"
	"math"
	"path/filepath"
	"strconv"
	"strings"
	"time"
	"unicode"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/dynconn/dynconn/internal/tool/outfile"
)

// A Chart is one panel of a picture.
type Chart struct {
	Title  string
	X, Y   Axis
	Series []Series
}

// A Series is one curve. One without a name is left out of the legend.
type Series struct {
	Name   string
	Style  Style
	Points []Point
	// Color, from 1, picks a color and a marker, so that two series can share them.
	// Zero is the same as 1.
	Color int
}

// A Point is a value with, if High > Low, an interval around Y.
//
// A point that its axes cannot show (NaN, infinite, or not positive on a logarithmic axis) is left
// out. On a logarithmic axis, an interval that reaches 0 is only an upper bound. It is drawn as a hollow
// triangle at High, which the legend explains.
type Point struct {
	X, Y      float64
	Low, High float64
}

// GroupBy groups the rows that have the same key, in the order in which the keys first occur. That is how the
// rows of a table become panels and series.
func GroupBy[Row any](rows []Row, key func(Row) string) (groups [][]Row) {
	place := map[string]int{}
	for _, row := range rows {
		k := key(row)
		if _, seen := place[k]; !seen {
			place[k], groups = len(groups), append(groups, nil)
		}
		groups[place[k]] = append(groups[place[k]], row)
	}
	return groups
}

// A Style is a way to draw a series.
type Style uint8

// The styles.
const (
	Measured Style = iota // a solid line, with markers unless they would crowd it
	Theory                // a dashed line
	Dotted                // a dotted line, for a second theory
)

// The measures of a picture.
const (
	panelWidth  = 6 * vg.Inch
	panelHeight = 3.6 * vg.Inch
	margin      = 0.1 * vg.Inch
	maxStacked  = 3 // more panels than this stand in two columns
)

// CheckPath reports at once why [Save] could not write to path, so that a command can refuse before
// its long work. It also refuses a path that is one of the command's inputs.
func CheckPath(path string, inputs ...string) error {
	_, err := canvasFor(path, 1, 1)
	return cmp.Or(err, outfile.Check(path, inputs...))
}

// Save draws the charts as the panels of one picture, and writes it whole or not at all. The ending
// of path, .png or .svg, selects the format.
func Save(path string, charts ...Chart) error {
	if len(charts) == 0 {
		return fmt.Errorf("%s: nothing to plot", path)
	}
	tiles := draw.Tiles{
		Cols: 1, PadX: 2 * margin, PadY: 2 * margin,
		PadTop: margin, PadBottom: margin, PadLeft: margin, PadRight: margin,
	}
	if len(charts) > maxStacked {
		tiles.Cols = 2
	}
	tiles.Rows = (len(charts) + tiles.Cols - 1) / tiles.Cols

	plots, legends := make([]*plot.Plot, len(charts)), make([]plot.Legend, len(charts))
	var legendWidth vg.Length
	for i, c := range charts {
		plots[i], legends[i] = c.layOut()
		legendWidth = max(legendWidth, legends[i].Rectangle(draw.Canvas{}).Size().X+margin)
	}
	canvas, err := canvasFor(path,
		vg.Length(tiles.Cols)*(panelWidth+legendWidth), vg.Length(tiles.Rows)*panelHeight)
	if err != nil {
		return err
	}
	whole := draw.New(canvas)
	whole.SetColor(color.White)
	whole.Fill(whole.Path())
	for i, c := range charts {
		// The legend stands beside the panel, where it hides no curve.
		tile := tiles.At(whole, i%tiles.Cols, i/tiles.Cols)
		c.draw(plots[i], draw.Crop(tile, 0, -legendWidth, 0, 0))
		legends[i].Draw(draw.Crop(tile, tile.Size().X-legendWidth+margin, 0, 0, -2*margin))
	}
	return outfile.Write(path, func(w io.Writer) error {
		_, err := canvas.WriteTo(w)
		return err
	})
}

func canvasFor(path string, width, height vg.Length) (vg.CanvasWriterTo, error) {
	ending := strings.ToLower(filepath.Ext(path))
	if ending != ".png" && ending != ".svg" {
		return nil, fmt.Errorf("%s: the name of a plot must end in .png or .svg", path)
	}
	return draw.NewFormattedCanvas(width, height, ending[1:])
}

// layOut turns c into a plot and its legend.
func (c Chart) layOut() (*plot.Plot, plot.Legend) {
	p, legend := plot.New(), plot.NewLegend()
	p.Title.Text, p.Title.Padding, p.Title.TextStyle.Font = printable(c.Title), margin/2, sans(12)
	legend.Top, legend.Left, legend.Padding, legend.TextStyle.Font = true, true, 2, sans(9)
	p.Add(&plotter.Grid{Vertical: gridLine, Horizontal: gridLine})
	hasBounds := false
	for _, s := range c.Series {
		line, marks, intervals, bounds := s.plotters(c.X, c.Y)
		p.Add(line, marks, intervals, bounds)
		hasBounds = hasBounds || len(bounds.XYs) > 0
		if s.Name != "" {
			legend.Add(printable(s.Name), line, marks)
		}
	}
	if hasBounds {
		legend.Add("only an upper bound", upperBounds(color.Gray{Y: 90}))
	}
	c.X.apply(&p.X)
	c.Y.apply(&p.Y)
	return p, legend
}

// draw draws p, and then the labels of c's axes. gonum would make room for a label as if it stood at the
// arithmetic middle of its axis, which squeezes a panel whose axis is logarithmic.
func (c Chart) draw(p *plot.Plot, canvas draw.Canvas) {
	const labelRoom = 2.2 * margin
	panel := draw.Crop(canvas, labelRoom, 0, labelRoom, 0)
	p.Draw(panel)
	data := p.DataCanvas(panel)
	style := p.Title.TextStyle
	style.Font, style.YAlign = sans(10), draw.YBottom
	canvas.FillText(style, vg.Point{X: data.Center().X, Y: canvas.Min.Y}, printable(c.X.Label))
	style.Rotation, style.YAlign = math.Pi/2, draw.YTop
	canvas.FillText(style, vg.Point{X: canvas.Min.X, Y: data.Center().Y}, printable(c.Y.Label))
}

// printable replaces control characters and bytes that are not UTF-8. The name of a file may have them, but an
// SVG file may not.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if r != '\n' && (unicode.IsControl(r) || r == 0xfffe || r == 0xffff) {
			return unicode.ReplacementChar
		}
		return r
	}, text)
}

func sans(size vg.Length) font.Font {
	return font.Font{Typeface: "Liberation", Variant: "Sans", Size: size}
}

var (
	gridLine = draw.LineStyle{Color: color.Gray{Y: 225}, Width: 0.5}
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

// plotters returns the parts of s that the axes can show.
func (s Series) plotters(x, y Axis) (line *plotter.Line, marks *plotter.Scatter, intervals *plotter.YErrorBars, bounds *plotter.Scatter) {
	const mostMarks = 40
	index := max(s.Color-1, 0)
	ink := palette[index%len(palette)]
	line = &plotter.Line{LineStyle: draw.LineStyle{Color: ink, Width: 1.3, Dashes: dashes[s.Style]}}
	intervals = &plotter.YErrorBars{LineStyle: draw.LineStyle{Color: ink, Width: thinLine}, CapWidth: 2 * markerRadius}
	marks, bounds = new(plotter.Scatter), upperBounds(ink)
	for _, p := range s.Points {
		at := plotter.XY{X: p.X, Y: p.Y}
		if x.shows(p.X) && y.shows(p.Y) {
			line.XYs = append(line.XYs, at)
		}
		below, above := p.Y-p.Low, p.High-p.Y
		switch {
		case p.High <= p.Low || !x.shows(p.X) || !y.shows(p.High):
		case y.shows(p.Y - below): // as the plotter computes it, which may round a tiny Low to 0
			intervals.XYs = append(intervals.XYs, at)
			intervals.YErrors = append(intervals.YErrors, struct{ Low, High float64 }{below, above})
		default:
			bounds.XYs = append(bounds.XYs, plotter.XY{X: p.X, Y: p.High})
		}
	}
	if s.Style == Measured && len(line.XYs) <= mostMarks || len(line.XYs) == 1 { // a line of one point would not be seen
		marks = &plotter.Scatter{XYs: line.XYs, GlyphStyle: draw.GlyphStyle{Color: ink, Radius: markerRadius, Shape: markers[index%len(markers)]}}
	}
	return line, marks, intervals, bounds
}

func upperBounds(ink color.Color) *plotter.Scatter {
	return &plotter.Scatter{GlyphStyle: draw.GlyphStyle{Color: ink, Radius: 1.5 * markerRadius, Shape: draw.TriangleGlyph{}}}
}

// An Axis says how one coordinate is laid out and labelled.
type Axis struct {
	Label string
	Scale Scale
	// FromZero makes a linear axis reach 0.
	FromZero bool
	// Ticks, if any, replace the ticks that the scale would choose.
	Ticks []Tick
}

// A Tick is a labelled place on an axis.
type Tick = plot.Tick

// A Scale is a kind of axis.
type Scale uint8

// The scales.
const (
	Linear Scale = iota
	Log          // logarithmic, with ticks at powers of 10
	Log2         // logarithmic, with ticks at powers of 2
	Time         // linear in Unix seconds, with dates and times in UTC
)

func (a Axis) isLog() bool { return a.Scale == Log || a.Scale == Log2 }

// shows reports whether x has a place on the axis.
func (a Axis) shows(x float64) bool {
	return !math.IsNaN(x) && !math.IsInf(x, 0) && (x > 0 || !a.isLog())
}

// apply sets up an axis whose Min and Max are those of the data. gonum's own choice of ticks is the default.
func (a Axis) apply(axis *plot.Axis) {
	axis.Tick.Label.Font, axis.Padding = sans(9), 0
	axis.Min, axis.Max = a.limits(axis.Min, axis.Max)
	if a.isLog() {
		axis.Scale = plot.LogScale{}
	}
	switch {
	case len(a.Ticks) > 0:
		axis.Tick.Marker = plot.ConstantTicks(a.Ticks)
	case a.Scale == Log && axis.Max/axis.Min > 20: // a shorter axis might not hold two powers of ten
		axis.Tick.Marker = plot.LogTicks{Prec: 6}
	case a.Scale == Log2 && axis.Max/axis.Min > 2:
		axis.Tick.Marker = plot.TickerFunc(powersOfTwo)
	case a.Scale == Time:
		axis.Tick.Marker = plot.TickerFunc(roundTimes)
	}
}

// limits returns the ends of an axis that shows the values from low to high, with a little room around them.
func (a Axis) limits(low, high float64) (from, to float64) {
	const room = 0.04
	if low > high { // there are none
		low, high = 1, 1
	}
	if a.isLog() {
		from, to = Axis{}.limits(math.Log(low), math.Log(high))
		return max(math.Exp(from), math.SmallestNonzeroFloat64), math.Exp(to)
	}
	if a.FromZero {
		low, high = min(low, 0), max(high, 0)
	}
	pad := max(room*(high-low), 1e-9*math.Abs(low))
	if low == high {
		pad = max(pad, 1)
	}
	return low - pad, high + pad
}

// powersOfTwo labels its ticks as plain numbers on an axis that ends by 2^13.
func powersOfTwo(low, high float64) (ticks []Tick) {
	first, last := int(math.Ceil(math.Log2(low))), int(math.Floor(math.Log2(high)))
	for e := first; e <= last; e += (last-first)/12 + 1 {
		label := "2^" + strconv.Itoa(e)
		if first >= 0 && last <= 13 {
			label = strconv.Itoa(1 << e)
		}
		ticks = append(ticks, Tick{Value: math.Ldexp(1, e), Label: label})
	}
	return ticks
}

// roundTimes puts a few ticks at whole days, or on a shorter axis at round times of the day. gonum's ticks would be
// round numbers of seconds.
func roundTimes(low, high float64) (ticks []Tick) {
	const minute, hour, day, mostSteps = 60, 60 * 60, 24 * 60 * 60, 7
	least := (high - low) / mostSteps
	step, layout := day*math.Ceil(least/day), time.DateOnly
	for _, shorter := range []float64{6 * hour, 3 * hour, hour, 15 * minute, 5 * minute, minute, 15, 5, 1} {
		if shorter >= least {
			step, layout = shorter, time.TimeOnly+"\n"+time.DateOnly
		}
	}
	for at := step * math.Ceil(low/step); at <= high; at += step {
		ticks = append(ticks, Tick{Value: at, Label: time.Unix(int64(at), 0).UTC().Format(layout)})
	}
	return ticks
}
