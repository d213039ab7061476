package main

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"text/tabwriter"

	"github.com/dynconn/dynconn/cmd/dynconn/internal/chart"
	"github.com/dynconn/dynconn/experiment"
)

// This file presents the results of an experiment to people, as a table and as charts. Both are made from the
// cells of the results' CSV, so they show what the file says.

// The columns that hold the parameters of a row, the other columns of the table, and those that get a panel.
var (
	namedParameters   = []string{"workload", "hash", "edges", "structure", "caller"}
	numericParameters = []string{"tiers", "moment", "bits", "cut", "columns", "depth", "trees", "lists", "n"}
	mainResults       = strings.Fields("trials tests failures rate rate_low rate_high exact bound hash_bound tiers_wasted open_trees_max")
	plotted           = strings.Fields("rate ever_rate to_exact tiers_wasted tiers_used_mean open_trees_max share_missed")
)

// columnAxes has the axis for a column. A parameter that is not here has a linear one, labelled with its name.
var columnAxes = map[string]chart.Axis{
	"n":               {Scale: chart.Log2},
	"cut":             {Scale: chart.Log2},
	"moment":          {Label: "moment (% of the updates)"},
	"rate":            {Label: "failure rate", Scale: chart.Log},
	"ever_rate":       {Label: "ever wrong in a run", Scale: chart.Log},
	"to_exact":        {Label: "measured / exact"},
	"tiers_wasted":    {Label: "tiers that the bound wastes", FromZero: true},
	"tiers_used_mean": {Label: "mean tiers used", FromZero: true},
	"share_missed":    {Label: "share of searches that missed", FromZero: true},
	"open_trees_max":  {Label: "most trees open at once", FromZero: true},
}

// A finding holds the cells of one line of the CSV, by column.
type finding map[string]string

// newFinding also fills in the ratios that the charts show, under names that the CSV does not have.
func newFinding(header, cells []string) finding {
	r := finding{}
	for i, column := range header {
		r[column] = strings.TrimPrefix(cells[i], "'") // which the CSV puts before a name that looks like a formula
	}
	if r["rate"] != "" && r["exact"] != "" {
		for _, end := range []string{"", "_low", "_high"} {
			r["to_exact"+end] = fmt.Sprint(r.number("rate"+end) / r.number("exact"))
		}
	}
	if r["tiers_used_mean"] == "" && r.number("searches") > 0 { // tiers search a missed tree again and again
		r["share_missed"] = fmt.Sprint(r.number("misses") / r.number("searches"))
	}
	return r
}

// number returns the value in a column, or 0 if the cell is empty.
func (r finding) number(column string) float64 {
	x, _ := strconv.ParseFloat(r[column], 64)
	return x
}

// describe returns the values of those of the parameters that r has, as in "ring, n 16".
func (r finding) describe(parameters []string) string {
	var words []string
	for _, name := range parameters {
		if slices.Contains(namedParameters, name) && r[name] != "" {
			words = append(words, r[name])
		} else if r[name] != "" {
			words = append(words, name+" "+r[name])
		}
	}
	return strings.Join(words, ", ")
}

// findings are the rows of a finished experiment.
type findings struct {
	kind   experiment.Kind
	rows   []finding
	varied []string // the parameters that differ between rows
	x      string   // the numeric parameter that takes the most values
	title  string   // the kind and the parameters that do not vary
}

// findingsOf takes results that have been written once, so that writing them again cannot fail.
func findingsOf(r *experiment.Results) findings {
	var text bytes.Buffer
	_ = r.WriteCSV(&text)
	lines, _ := csv.NewReader(&text).ReadAll()
	f := findings{kind: r.Kind}
	for _, cells := range lines[1:] {
		f.rows = append(f.rows, newFinding(lines[0], cells))
	}
	parameters := slices.Concat(namedParameters, numericParameters)
	f.varied = slices.DeleteFunc(slices.Clone(parameters), func(name string) bool { return f.countValues(name) < 2 })
	f.x = slices.MaxFunc(numericParameters, func(a, b string) int { return f.countValues(a) - f.countValues(b) })
	fixed := f.rows[0].describe(except(parameters, f.varied...))
	f.title = fmt.Sprintf("%s: %s (%.6g%% intervals)", r.Kind, fixed, 100*r.Confidence)
	return f
}

// countValues returns how many different values a parameter takes, or 0 if the kind does not have it.
func (f findings) countValues(name string) int {
	if f.rows[0][name] == "" {
		return 0
	}
	return len(chart.GroupBy(f.rows, func(r finding) string { return r[name] }))
}

func except(names []string, others ...string) []string {
	return slices.DeleteFunc(slices.Clone(names), func(name string) bool { return slices.Contains(others, name) })
}

// writeTable writes the main columns that are not empty, aligned for a terminal.
func (f findings) writeTable(w io.Writer) error {
	lines := make([]string, 1+len(f.rows))
	for _, column := range slices.Concat(f.varied, mainResults) {
		if slices.ContainsFunc(f.rows, func(r finding) bool { return r[column] != "" }) {
			lines[0] += column + "\t"
			for i, r := range f.rows {
				lines[i+1] += cmp.Or(r[column], "-") + "\t"
			}
		}
	}
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', tabwriter.AlignRight)
	_, err := fmt.Fprintf(table, "%s\n%s\n", f.title, strings.Join(lines, "\n"))
	return cmp.Or(err, table.Flush())
}

// charts returns a panel for each plotted column that has values. The failure rate comes with the theory. Left out
// are the rate of Open, which is all but always 0, and the rate of being ever wrong along the moments, which is flat.
func (f findings) charts() (panels []chart.Chart) {
	for _, column := range plotted {
		c := chart.Chart{X: columnAxes[f.x], Y: columnAxes[column], Series: f.series(column, chart.Measured)}
		c.X.Label = cmp.Or(c.X.Label, f.x)
		if column == "rate" {
			c.Series = slices.Concat(c.Series, f.series("exact", chart.Theory), f.series("bound", chart.Theory), f.series("hash_bound", chart.Dotted))
		}
		leftOut := column == "rate" && f.kind == experiment.Open || column == "ever_rate" && f.x == "moment"
		if len(c.Series) > 0 && !leftOut {
			panels = append(panels, c)
		}
	}
	panels[0].Title = f.title
	return panels
}

// series returns the curves of a column: one for each combination of the parameters that vary, other than x.
// A curve of the theory is drawn once, in the color of the first combination that has it.
func (f findings) series(column string, style chart.Style) (curves []chart.Series) {
	others := except(f.varied, f.x)
	if f.x == "cut" { // where there is an n, it follows from the cut
		others = except(others, "n")
	}
	for i, rows := range chart.GroupBy(f.rows, func(r finding) string { return r.describe(others) }) {
		curve := chart.Series{Name: cmp.Or(rows[0].describe(others), "measured"), Style: style, Color: i + 1, Points: pointsOf(rows, f.x, column)}
		if style != chart.Measured {
			curve.Name = strings.TrimSuffix(column+", "+rows[0].describe(except(others, namedParameters...)), ", ")
		}
		if column == "hash_bound" {
			curve.Name += ", " + rows[0]["hash"]
		}
		drawn := style != chart.Measured && slices.ContainsFunc(curves, func(c chart.Series) bool { return slices.Equal(c.Points, curve.Points) })
		if len(curve.Points) > 0 && !drawn {
			curves = append(curves, curve)
		}
	}
	return curves
}

// pointsOf returns the values of a column in the order of x, with their intervals. A rate without failures has
// only its interval. A cut of one edge cannot fail, and its interval would stretch the axis far below the other rates.
func pointsOf(rows []finding, x, column string) (points []chart.Point) {
	for _, r := range rows {
		cannotFail := x == "cut" && r["exact"] == "0" && r["rate"] == "" && len(rows) > 1
		if r[column]+r[column+"_high"] != "" && !cannotFail {
			points = append(points, chart.Point{X: r.number(x), Y: r.number(column), Low: r.number(column + "_low"), High: r.number(column + "_high")})
		}
	}
	slices.SortStableFunc(points, func(a, b chart.Point) int { return cmp.Compare(a.X, b.X) })
	return points
}
