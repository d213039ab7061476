package chart

import (
	"encoding/xml"
	"image/png"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
)

func labels(a Axis, low, high float64) string {
	axis := plot.New().X
	axis.Min, axis.Max = low, high
	a.apply(&axis)
	var all []string
	for _, tick := range axis.Tick.Marker.Ticks(axis.Min, axis.Max) {
		if tick.Label != "" && axis.Min <= tick.Value && tick.Value <= axis.Max {
			all = append(all, strings.ReplaceAll(tick.Label, "\n", "/"))
		}
	}
	return strings.Join(all, " ")
}

func TestTicks(t *testing.T) {
	assert.Equal(t, "0 50 100", labels(Axis{FromZero: true}, 30, 100))
	assert.Equal(t, "1e-05 0.0001 0.001 0.01 0.1 1", labels(Axis{Scale: Log}, 1e-5, 1))
	assert.Equal(t, "0.2 0.3 0.4", labels(Axis{Scale: Log}, 0.2, 0.4), "a short axis has no power of ten")
	assert.Equal(t, "1 2 4 8", labels(Axis{Scale: Log2}, 1, 8))
	assert.Equal(t, "2^14 2^15 2^16", labels(Axis{Scale: Log2}, 1<<14, 1<<16))
	assert.Equal(t, "in", labels(Axis{Ticks: []Tick{{Value: 2, Label: "in"}, {Value: 9, Label: "out"}}}, 1, 3))

	day := float64(time.Date(2024, 2, 28, 0, 0, 0, 0, time.UTC).Unix())
	assert.Equal(t, "00:00:00/2024-02-28 00:15:00/2024-02-28 00:30:00/2024-02-28", labels(Axis{Scale: Time}, day, day+2400))
	assert.Equal(t, "2024-02-28 2024-02-29 2024-03-01 2024-03-02", labels(Axis{Scale: Time}, day, day+3*86400))
	assert.Regexp(t, `^(2024-\d\d-\d\d ?){2,}$`, labels(Axis{Scale: Time}, day, day+200*86400))
}

func TestPointsThatAnAxisCannotShow(t *testing.T) {
	line, _, intervals, bounds := Series{Color: 1, Points: []Point{
		{X: 1, Y: 0.5, Low: 0, High: 0.9}, {X: 2, Y: 0, High: 0.01}, {X: 3, Y: 0}, {X: 4, Y: math.NaN()}, {X: math.Inf(1), Y: 1},
		{X: 5, Y: 2, Low: 1, High: 4}, {X: 6, Y: 1, Low: 1e-30, High: 2},
	}}.plotters(Axis{}, Axis{Scale: Log})
	assert.Equal(t, plotter.XYs{{X: 1, Y: 0.5}, {X: 5, Y: 2}, {X: 6, Y: 1}}, line.XYs)
	assert.Equal(t, plotter.XYs{{X: 1, Y: 0.9}, {X: 2, Y: 0.01}, {X: 6, Y: 2}}, bounds.XYs)
	assert.Equal(t, plotter.YErrors{{Low: 1, High: 2}}, intervals.YErrors)
}

func TestSaveSVGOfEveryScaleAndStyle(t *testing.T) {
	var charts []Chart
	for _, points := range [][]Point{
		nil,
		{{X: 0, Y: 0}},
		{{X: 1e18, Y: 7}},
		{{X: 1, Y: 0.5, Low: 0.4, High: 0.6}, {X: 2, Y: 1e-300, High: 1}, {X: 3, High: 0.1}},
	} {
		for scale := Linear; scale <= Time; scale++ {
			c := Chart{Title: "a <title>", X: Axis{Scale: scale}, Y: Axis{Scale: scale}}
			for style := Measured; style <= Dotted; style++ {
				c.Series = append(c.Series, Series{Name: "a series", Style: style, Points: points})
			}
			charts = append(charts, c)
		}
	}
	path := filepath.Join(t.TempDir(), "all.SVG")
	require.NoError(t, Save(path, charts...))
	svg, err := os.ReadFile(path)
	require.NoError(t, err)
	assert.Equal(t, 16, strings.Count(string(svg), "a &lt;title&gt;"))
	assert.Equal(t, 16*3, strings.Count(string(svg), "a series"))
	assert.False(t, strings.Contains(string(svg), "NaN"), "a coordinate is NaN")
}

func TestSavePNG(t *testing.T) {
	path := filepath.Join(t.TempDir(), "line.png")
	require.NoError(t, Save(path, Chart{Series: []Series{{Points: []Point{{X: 0, Y: 1}, {X: 1, Y: 1}}}}}))
	f, err := os.Open(path)
	require.NoError(t, err)
	defer func() { _ = f.Close() }()
	picture, err := png.Decode(f)
	require.NoError(t, err)
	inked := 0
	for y := range picture.Bounds().Dy() {
		r, _, b, _ := picture.At(picture.Bounds().Dx()/2, y).RGBA()
		if b > r+0x4000 {
			inked++
		}
	}
	assert.InDelta(t, 2, inked, 1, "a thin blue line crosses the middle")
}

func TestBadPaths(t *testing.T) {
	dir := t.TempDir()
	require.ErrorContains(t, CheckPath(filepath.Join(dir, "plot.pdf")), "must end in .png or .svg")
	require.Error(t, CheckPath(filepath.Join(dir, "missing", "plot.png")))
	require.NoError(t, CheckPath(filepath.Join(dir, "plot.png")))
	require.ErrorContains(t, Save(filepath.Join(dir, "plot.png")), "nothing to plot")
	require.Error(t, Save(filepath.Join(dir, "plot"), Chart{}))
	left, err := os.ReadDir(dir)
	require.NoError(t, err)
	assert.Empty(t, left)
}

func TestAnyTextMakesWellFormedSVG(t *testing.T) {
	const text = "a\x01<&\xe9\uffff"
	path := filepath.Join(t.TempDir(), "c.svg")
	require.NoError(t, Save(path, Chart{Title: text, X: Axis{Label: text}, Y: Axis{Label: text}, Series: []Series{{Name: text, Points: []Point{{}}}}}))
	data, err := os.ReadFile(path)
	require.NoError(t, err)
	assert.NoError(t, xml.Unmarshal(data, new(struct{})))
}

func TestTheLegendExplainsUpperBoundsWhereThereAreAny(t *testing.T) {
	for _, y := range []float64{0, 0.5} {
		path := filepath.Join(t.TempDir(), "plot.svg")
		require.NoError(t, Save(path, Chart{Y: Axis{Scale: Log}, Series: []Series{{Points: []Point{{X: 1, Y: y, Low: y / 2, High: 1}}}}}))
		text, err := os.ReadFile(path)
		require.NoError(t, err)
		assert.Equal(t, y == 0, strings.Contains(string(text), "upper bound"))
	}
}
