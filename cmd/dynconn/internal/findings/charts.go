package findings

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/dynconn/dynconn/cmd/dynconn/internal/chart"
	"github.com/dynconn/dynconn/experiment"
)

// axes has the axis for a column. A parameter that is not here has a linear one, labelled with its name.
var axes = map[string]chart.Axis{
	"n":               {Label: "n", Scale: chart.Log2},
	"cut":             {Label: "cut", Scale: chart.Log2},
	"moment":          {Label: "moment (% of the updates)"},
	"rate":            {Label: "failure rate", Scale: chart.Log},
	"ever_rate":       {Label: "ever wrong in a run", Scale: chart.Log},
	"to_exact":        {Label: "measured / exact"},
	"tiers_wasted":    {Label: "tiers that the bound wastes", FromZero: true},
	"tiers_used_mean": {Label: "mean tiers used", FromZero: true},
	"share_missed":    {Label: "share of searches that missed", FromZero: true},
	"mean_spell":      {Label: "updates until all are closed, on average", Scale: chart.Log},
	"open_trees_max":  {Label: "most trees open at once", FromZero: true},
}

// sharedColor is that of a theory curve that several series share: black.
const sharedColor = 7

// A layout sorts rows into series along one parameter.
type layout struct {
	x      string
	others []string // the other parameters that vary, and so tell the series apart
	series [][]row
}

// Charts returns the panels of the plot. For most kinds the first has the failure rate, with its intervals and
// the theory, and the others what else the kind asks about.
func (f *Findings) Charts() (panels []chart.Chart) {
	l := f.layOut()
	for column := range strings.FieldsSeq(shown[f.kind].panels) {
		c := chart.Chart{X: axes[l.x], Y: axes[column]}
		c.X.Label = cmp.Or(c.X.Label, l.x)
		for i, rows := range l.series {
			points := l.points(rows, column)
			if len(points) > 0 {
				c.Series = append(c.Series, chart.Series{Name: cmp.Or(rows[0].describe(l.others), "measured"), Color: i + 1, Points: points})
			}
		}
		if column == "rate" {
			c.Y.Label += ", with " + f.interval
			ideal := ""
			if f.has("hash_bound") {
				ideal = ", ideal hash"
			}
			c.Series = slices.Concat(c.Series, l.theory("exact", "exact"+ideal), l.theory("bound", "bound"+ideal), l.theory("hash_bound", "bound"))
		}
		if len(c.Series) > 0 {
			panels = append(panels, c)
		}
	}
	panels[0].Title = f.title
	return panels
}

func (f *Findings) layOut() layout {
	across := strings.Fields(shown[f.kind].across)
	firstVaried := slices.IndexFunc(across, func(name string) bool { return slices.Contains(f.varied, name) })
	l := layout{x: across[max(firstVaried, 0)]}
	l.others = slices.DeleteFunc(slices.Clone(f.varied), func(name string) bool {
		return name == l.x || name == "n" && f.kind == experiment.Adaptive // where n follows from the cut
	})

	// A cut of one edge cannot fail, and the end of its interval would stretch the axis far below the other rates.
	rows := slices.DeleteFunc(slices.Clone(f.rows), func(r row) bool {
		return f.kind == experiment.Column && l.x == "cut" && slices.Contains(f.varied, "cut") && r["cut"] == "1" && r["rate"] == ""
	})
	places := map[string]int{}
	for _, r := range rows {
		name := r.describe(l.others)
		if _, ok := places[name]; !ok {
			places[name], l.series = len(l.series), append(l.series, nil)
		}
		l.series[places[name]] = append(l.series[places[name]], r)
	}
	return l
}

// points returns the values of a column in the order of x, with their intervals if the column has any.
func (l layout) points(rows []row, column string) (points []chart.Point) {
	for _, r := range rows {
		p := chart.Point{X: r.number(l.x), Y: r.number(column)}
		if r[column+"_high"] != "" {
			p.Low, p.High = r.number(column+"_low"), r.number(column+"_high")
		}
		if r[column] == "" && p.High > 0 { // no failure was seen, which gives an upper bound
			p.Y = 0
		}
		if !math.IsNaN(p.Y) {
			points = append(points, p)
		}
	}
	slices.SortStableFunc(points, func(a, b chart.Point) int { return cmp.Compare(a.X, b.X) })
	return points
}

// theory returns each distinct curve of a column once, in the color of the first series that it belongs to.
func (l layout) theory(column, name string) (curves []chart.Series) {
	dependsOn := slices.DeleteFunc(slices.Clone(l.others), func(name string) bool {
		return slices.Contains(namedParameters, name) || name == "moment" || name == "lists"
	})
	covered := 0
	for i, rows := range l.series {
		curve := chart.Series{Name: name, Style: chart.Theory, Color: i + 1, Points: l.points(rows, column)}
		if len(curve.Points) == 0 {
			continue
		}
		covered++
		if column == "hash_bound" {
			independence := rows[0]["independence"]
			if rows[0]["tiers"] != "" {
				independence = "2" // the bound for tiers makes no use of more
			}
			curve.Name, curve.Style = name+", "+independence+"-independent", chart.Dotted
		}
		curve.Name = strings.TrimSuffix(curve.Name+", "+rows[0].describe(dependsOn), ", ")
		if !slices.ContainsFunc(curves, func(c chart.Series) bool { return slices.Equal(c.Points, curve.Points) }) {
			curves = append(curves, curve)
		}
	}
	if len(curves) == 1 && covered > 1 && len(l.series) < sharedColor {
		curves[0].Color = sharedColor
	}
	return curves
}
