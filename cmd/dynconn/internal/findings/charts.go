package findings

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/dynconn/dynconn/cmd/dynconn/internal/chart"
	"github.com/dynconn/dynconn/experiment"
	"github.com/dynconn/dynconn/internal/tool/trial"
)

// across lists, for each kind, the parameters that may run along the x axis. The first that varies does.
var across = map[experiment.Kind][]string{
	experiment.Column:   {"cut", "columns", "depth"},
	experiment.Tiers:    {"tiers", "columns", "n", "moment"},
	experiment.Reuse:    {"moment", "tiers", "columns", "n"},
	experiment.Adaptive: {"moment", "tiers", "columns", "cut"},

	experiment.Rare:        {"tiers", "columns", "n", "moment", "lists"},
	experiment.Fingerprint: {"bits", "trees", "cut"},
	experiment.Open:        {"columns", "n"},
}

// sharedInk is the color of a theory curve that several series share: black.
const sharedInk = 7

// A layout sorts rows into series along one parameter.
type layout struct {
	x      parameter
	axis   chart.Axis
	others []parameter // that vary, and so tell the series apart
	series [][]experiment.Row
}

// Charts returns the panels of r's plot: the failure rate with its intervals and the theory, and below
// it what else the kind asks about.
func Charts(r *experiment.Results) []chart.Chart {
	rows := worthDrawing(r.Rows)
	varied, fixed := sortOut(rows)
	l := newLayout(r.Kind, rows, varied)
	title := fmt.Sprintf("%s: %s", r.Kind, describe(rows[0].Setting, fixed))
	if r.Kind == experiment.Open {
		return l.openPanels(title)
	}
	rate := func(row experiment.Row, unit float64) chart.Point {
		rate, low, high := row.Rate(r.Confidence)
		return chart.Point{Y: rate / unit, Low: low / unit, High: high / unit}
	}
	main := l.panel(chart.Axis{Label: fmt.Sprintf("failure rate, with %.6g%% interval", 100*r.Confidence), Scale: chart.Log},
		func(row experiment.Row) chart.Point { return rate(row, 1) })
	main.Title = title
	main.Series = slices.Concat(main.Series, l.theory(idealTheory(r)), l.theory(hashTheory))

	panels := []chart.Chart{main}
	switch r.Kind {
	case experiment.Column, experiment.Fingerprint:
		return append(panels, l.panel(chart.Axis{Label: "measured / exact"}, func(row experiment.Row) chart.Point {
			exact, _ := row.Theory()
			if row.Failures > 0 {
				return rate(row, exact)
			}
			return chart.Point{Y: math.NaN()}
		}))
	case experiment.Rare:
		return append(panels, l.panel(chart.Axis{Label: "tiers that the bound wastes", FromZero: true}, func(row experiment.Row) chart.Point {
			if tiers, ok := row.TiersWasted(); ok {
				return chart.Point{Y: float64(tiers)}
			}
			return chart.Point{Y: math.NaN()}
		}))
	case experiment.Tiers:
		panels = append(panels, l.panel(chart.Axis{Label: "ever wrong in a run", Scale: chart.Log}, func(row experiment.Row) chart.Point {
			row.Failures = row.EverFailures
			return rate(row, 1)
		}))
	}
	// Tiers search a missed tree again and again, so only one forest's share of misses means much.
	panels = append(panels,
		l.only(true).panel(chart.Axis{Label: "mean tiers used", FromZero: true},
			func(row experiment.Row) chart.Point { return share(row.TiersUsed, row.Trials) }),
		l.only(false).panel(chart.Axis{Label: "share of searches missed so far", FromZero: true},
			func(row experiment.Row) chart.Point { return share(row.Misses, row.Searches) }))
	return slices.DeleteFunc(panels, func(c chart.Chart) bool { return len(c.Series) == 0 })
}

// worthDrawing leaves out the cuts of one edge, unless they are all. Those cannot fail, and the ends of their
// intervals would stretch the axis far below the other rates.
func worthDrawing(rows []experiment.Row) []experiment.Row {
	others := slices.DeleteFunc(slices.Clone(rows), func(row experiment.Row) bool { return row.Depth > 0 && row.Cut == 1 && row.Failures == 0 })
	if len(others) == 0 {
		return rows
	}
	return others
}

func (l layout) openPanels(title string) []chart.Chart {
	panels := []chart.Chart{
		l.panel(chart.Axis{Label: "share of updates with a tree open", Scale: chart.Log},
			func(row experiment.Row) chart.Point { return share(row.OpenUpdates, row.Updates) }),
		l.panel(chart.Axis{Label: "updates until all are closed, on average", Scale: chart.Log},
			func(row experiment.Row) chart.Point { return share(row.OpenUpdates, row.Spells) }),
		l.panel(chart.Axis{Label: "most trees open at once", FromZero: true},
			func(row experiment.Row) chart.Point { return chart.Point{Y: float64(row.MostOpenTrees)} }),
	}
	panels[0].Title = title
	return panels
}

// only empties the series of one forest, or else those of tiers. The others keep their place and color.
func (l layout) only(tiers bool) layout {
	l.series = slices.Clone(l.series)
	for i, rows := range l.series {
		if trial.HasTiers(rows[0].Structure) != tiers {
			l.series[i] = nil
		}
	}
	return l
}

func share(part, whole int64) chart.Point { return chart.Point{Y: float64(part) / float64(whole)} }

func newLayout(kind experiment.Kind, rows []experiment.Row, varied []parameter) layout {
	index := func(list []parameter, name string) int {
		return slices.IndexFunc(list, func(p parameter) bool { return p.name == name })
	}
	choices := across[kind]
	name := choices[max(0, slices.IndexFunc(choices, func(name string) bool { return index(varied, name) >= 0 }))]
	l := layout{x: parameters[index(parameters, name)], axis: chart.Axis{Label: name}}
	switch name {
	case "cut", "n":
		l.axis.Scale = chart.Log2
	case "moment":
		l.axis.Label = "moment (% of the updates)"
		if kind == experiment.Adaptive {
			l.axis.Label = "moment (% of the cut deleted)"
		}
	}
	l.others = slices.DeleteFunc(slices.Clone(varied), func(p parameter) bool {
		return p.name == name || p.name == "n" && kind == experiment.Adaptive // where n follows from the cut
	})

	places := map[string]int{}
	for _, row := range rows {
		key := describe(row.Setting, l.others)
		if _, ok := places[key]; !ok {
			places[key], l.series = len(l.series), append(l.series, nil)
		}
		l.series[places[key]] = append(l.series[places[key]], row)
	}
	for _, rows := range l.series {
		slices.SortStableFunc(rows, func(a, b experiment.Row) int { return cmp.Compare(l.xOf(a), l.xOf(b)) })
	}
	return l
}

func (l layout) xOf(row experiment.Row) float64 { return float64(l.x.of(row.Setting).(int)) }

func (l layout) points(rows []experiment.Row, y func(experiment.Row) chart.Point) []chart.Point {
	points := make([]chart.Point, len(rows))
	for i, row := range rows {
		points[i] = y(row)
		points[i].X = l.xOf(row)
	}
	return points
}

func (l layout) panel(axis chart.Axis, y func(experiment.Row) chart.Point) chart.Chart {
	c := chart.Chart{X: l.axis, Y: axis}
	for i, rows := range l.series {
		if len(rows) > 0 {
			name := cmp.Or(describe(rows[0].Setting, l.others), "measured")
			c.Series = append(c.Series, chart.Series{Name: name, Color: i + 1, Points: l.points(rows, y)})
		}
	}
	return c
}

// A theory is what is proven of the rates of some settings.
type theory struct {
	name  func(experiment.Setting) string
	rate  func(experiment.Setting) (float64, bool)
	style chart.Style
}

// idealTheory is that of an ideal hash, and says so if there is another.
func idealTheory(r *experiment.Results) theory {
	name := theoryName(r.Kind)
	if slices.ContainsFunc(r.Rows, hasHashBound) {
		name += ", ideal hash"
	}
	return theory{func(experiment.Setting) string { return name }, experiment.Setting.Theory, chart.Theory}
}

var hashTheory = theory{rate: experiment.Setting.HashBound, style: chart.Dotted, name: func(s experiment.Setting) string {
	if s.Tiers > 0 {
		return "bound, 2-independent" // the tiers' bound makes no use of more
	}
	return fmt.Sprintf("bound, %d-independent", s.Independence)
}}

// theory returns each distinct curve of t once, in the color of the first series that it speaks of.
func (l layout) theory(t theory) (curves []chart.Series) {
	numbers := slices.DeleteFunc(slices.Clone(l.others), func(p parameter) bool {
		_, isNumber := p.of(experiment.Setting{}).(int)
		return !isNumber || p.name == "moment" || p.name == "lists"
	})
	covered := 0
	for i, rows := range l.series {
		if _, ok := t.rate(rows[0].Setting); !ok {
			continue
		}
		covered++
		curve := chart.Series{
			Name:  strings.TrimSuffix(t.name(rows[0].Setting)+", "+describe(rows[0].Setting, numbers), ", "),
			Style: t.style, Color: i + 1,
			Points: l.points(rows, func(row experiment.Row) chart.Point {
				rate, _ := t.rate(row.Setting)
				return chart.Point{Y: rate}
			}),
		}
		if !slices.ContainsFunc(curves, func(c chart.Series) bool { return slices.Equal(c.Points, curve.Points) }) {
			curves = append(curves, curve)
		}
	}
	if len(curves) == 1 && covered > 1 && len(l.series) < sharedInk {
		curves[0].Color = sharedInk
	}
	return curves
}
