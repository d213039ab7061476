package main

import (
	"cmp"
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/dynconn/dynconn/cmd/dynconn/internal/chart"
	"github.com/dynconn/dynconn/experiment"
)

// madeFindings completes results that were made by hand.
func madeFindings(t *testing.T, r *experiment.Results) findings {
	r.Batch = experiment.Batch{Seed: 1, Trials: 100, Confidence: 0.95, Shard: 1, Shards: 1}
	for i := range r.Rows {
		r.Rows[i].Hash = cmp.Or(r.Rows[i].Hash, "xxh3")
		r.Rows[i].EverFailures = max(r.Rows[i].EverFailures, r.Rows[i].Failures)
	}
	require.NoError(t, r.WriteCSV(io.Discard))
	return findingsOf(r)
}

func columnResults() *experiment.Results {
	r := &experiment.Results{Kind: experiment.Column}
	for _, edges := range []string{"random", "grid"} {
		for _, c := range [][2]int{{9, 0}, {1, 30}} {
			r.Rows = append(r.Rows, experiment.Row{
				Setting: experiment.Setting{Edges: edges, Cut: 2, Depth: 32, Columns: c[0]},
				Counts:  experiment.Counts{Trials: 100, Failures: int64(c[1])},
			})
		}
	}
	return r
}

func TestFindingsTable(t *testing.T) {
	var text strings.Builder
	require.NoError(t, madeFindings(t, columnResults()).writeTable(&text))
	assert.Equal(t, `column: xxh3, cut 2, depth 32 (95% intervals)
   edges  columns  trials  failures  rate  rate_low  rate_high        exact
  random        9     100         0     -         0  0.0362167  5.08053e-05
  random        1     100        30   0.3  0.212406   0.399815     0.333333
    grid        9     100         0     -         0  0.0362167  5.08053e-05
    grid        1     100        30   0.3  0.212406   0.399815     0.333333
`, text.String())
}

func TestFindingsChartsRunAlongWhatVaries(t *testing.T) {
	main := madeFindings(t, columnResults()).charts()[0]
	assert.Equal(t, "columns", main.X.Label)
	assert.Equal(t, chart.Log, main.Y.Scale)
	require.Len(t, main.Series, 3)
	grid, exact := main.Series[1], main.Series[2]
	assert.Equal(t, []string{"grid", "exact"}, []string{grid.Name, exact.Name})
	assert.Equal(t, []float64{1, 0.3, 9, 0}, []float64{grid.Points[0].X, grid.Points[0].Y, grid.Points[1].X, grid.Points[1].Y})
	assert.InDelta(t, 0.0362, grid.Points[1].High, 1e-4)
	assert.InDelta(t, 1.0/3, exact.Points[0].Y, 1e-6)
}

func TestFindingsEachStructureHasThePanelsThatSpeakOfIt(t *testing.T) {
	r := &experiment.Results{Kind: experiment.Reuse}
	for _, structure := range []string{"forest", "tiered"} {
		r.Rows = append(r.Rows, experiment.Row{
			Setting: experiment.Setting{Workload: "ring", Structure: structure, N: 8, Tiers: 9, Columns: 1, Moment: 50},
			Counts:  experiment.Counts{Trials: 10, Failures: 1, EverFailures: 2, Searches: 8, Misses: 2},
		})
	}
	r.Rows[1].TiersUsed, r.Rows[1].MostTiersUsed = 30, 4
	panels := madeFindings(t, r).charts()
	require.Len(t, panels, 4)
	assert.Equal(t, 2, panels[0].Series[2].Color, "the bound has the color of the one series that it covers")
	assert.Equal(t, []chart.Series{{Name: "tiered", Color: 2, Points: []chart.Point{{X: 9, Y: 3}}}}, panels[2].Series)
	assert.Equal(t, []chart.Series{{Name: "forest", Color: 1, Points: []chart.Point{{X: 9, Y: 0.25}}}}, panels[3].Series)

	r.Kind, r.Rows = experiment.Tiers, r.Rows[1:]
	panels = madeFindings(t, r).charts()
	require.Len(t, panels, 3)
	assert.InDelta(t, 0.2, panels[1].Series[0].Points[0].Y, 1e-9, "ever wrong")

	r.Rows = append(r.Rows, r.Rows[0])
	r.Rows[1].Moment = 60
	assert.Len(t, madeFindings(t, r).charts(), 2, "being ever wrong does not depend on the moment")
}

func TestFindingsAFamilyHasItsBoundBesideTheIdealRate(t *testing.T) {
	r := &experiment.Results{Kind: experiment.Column}
	for _, cut := range []int{1, 2, 3} {
		r.Rows = append(r.Rows, experiment.Row{
			Setting: experiment.Setting{Hash: "mine", Independence: 2, Edges: "grid", Cut: cut, Depth: 32, Columns: 1},
			Counts:  experiment.Counts{Trials: 100, Failures: int64(10 * (cut - 1))},
		})
	}
	series := madeFindings(t, r).charts()[0].Series
	require.Len(t, series, 3)
	assert.Equal(t, []string{"exact", "hash_bound, mine"}, []string{series[1].Name, series[2].Name})
	require.Len(t, series[2].Points, 2, "the cut of one edge is left out")
	assert.InDelta(t, 0.5, series[2].Points[1].Y, 1e-9)

	var text strings.Builder
	require.NoError(t, madeFindings(t, r).writeTable(&text))
	assert.Regexp(t, `exact +hash_bound\n(.*\n)+.*0.142857 +0.5\n$`, text.String())

	r.Rows = r.Rows[:1]
	assert.Len(t, madeFindings(t, r).charts()[0].Series[0].Points, 1, "unless it is all that there is")
}
