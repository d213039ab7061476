// Package chart draws line charts to PNG or SVG files, with linear, logarithmic or time axes,
// intervals and theory curves. It is a thin layer over gonum/plot that gives every picture one look.
package chart

import (
	"fmt"
	"image/color"
	"io"
	"math"
	"path/filepath"
	"strings"
	"unicode"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgsvg"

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

// A Style is a way to draw a series.
type Style uint8

// The styles.
const (
	Marked Style = iota // markers joined by a line
	Line                // a line alone
	Theory              // a dashed line
	Dotted              // a dotted line, for a second theory
)

// The measures of a picture.
const (
	panelWidth  = 6 * vg.Inch
	panelHeight = 3.6 * vg.Inch
	margin      = 0.1 * vg.Inch
	maxStacked  = 3 // more panels than this stand in two columns
	dotsPerInch = 110
)

// CheckPath reports at once why [Save] could not write to path, so that a command can refuse before
// its long work. It also refuses a path that is one of the command's inputs.
func CheckPath(path string, inputs ...string) error {
	if _, err := canvasFor(path, 1, 1); err != nil {
		return err
	}
	return outfile.Check(path, inputs...)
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
	whole.SetColor(paper)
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
	switch strings.ToLower(filepath.Ext(path)) {
	case ".png":
		return vgimg.PngCanvas{Canvas: vgimg.NewWith(vgimg.UseWH(width, height), vgimg.UseDPI(dotsPerInch))}, nil
	case ".svg":
		return vgsvg.New(width, height), nil
	}
	return nil, fmt.Errorf("%s: the name of a plot must end in .png or .svg", path)
}

// layOut turns c into a plot and its legend.
func (c Chart) layOut() (*plot.Plot, plot.Legend) {
	p, legend := plot.New(), plot.NewLegend()
	p.Title.Text, p.Title.Padding, p.Title.TextStyle.Font = printable(c.Title), margin/2, sans(12)
	legend.Top, legend.Left, legend.Padding, legend.TextStyle.Font = true, true, 2, sans(9)
	grid := plotter.NewGrid()
	grid.Vertical.Color, grid.Horizontal.Color = gridColor, gridColor
	p.Add(grid)
	hasBounds := false
	for _, s := range c.Series {
		curve := newCurve(s, c.X, c.Y)
		p.Add(&curve.line, &curve.marks, &curve.intervals, &curve.bounds)
		hasBounds = hasBounds || len(curve.bounds.XYs) > 0
		if s.Name != "" {
			legend.Add(printable(s.Name), curve.key()...)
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
