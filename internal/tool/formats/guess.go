package formats

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

// A guess works out a layout from a header, if there is one, and from the values in the sample. Each
// step fills the roles that are still absent. ends.go has the rules for ends that no header names.
type guess struct {
	layout
	survey
	data      []row
	header    []string
	named     int // how many leading columns the user named
	wantTimes bool
	deletions bool

	unsure bool   // whether the layout is only the likeliest, and so needs a note
	doubt  string // what else it could be, for that note
}

func (g *guess) run() error {
	if g.layout[roleState] == absent && len(g.survey) > 2 {
		g.findStates()
	}
	if g.layout[roleU] == absent {
		if err := g.findEnds(); err != nil {
			return err
		}
	}
	g.findWeight()
	return g.findTimes()
}

// free returns the columns without a role that pass test.
func (g *guess) free(test func(i int, p *profile) bool) []int {
	return where(len(g.survey), func(i int) bool { return i >= g.named && !slices.Contains(g.layout[:], i) && test(i, &g.survey[i]) })
}

func (g *guess) mostly(test func(string) bool) []int {
	return g.free(func(_ int, p *profile) bool { return p.most(test) })
}

// titled returns the columns without a role to which the header gives the role r.
func (g *guess) titled(r role) []int {
	return g.free(func(i int, _ *profile) bool { return roleOf(g.name(i)) == r })
}

func (g *guess) name(i int) string { return row{fields: g.header}.field(i) }

// take gives the role to the column, if there is exactly one.
func (g *guess) take(r role, columns []int) {
	if len(columns) == 1 && g.layout[r] == absent {
		g.layout[r] = columns[0]
	}
}

func (g *guess) signed() bool { return g.deletions || g.layout[roleState] != absent }

// findStates finds the columns of "up" and "down" or of a leading + and -, and of "CONN".
func (g *guess) findStates() {
	g.take(roleState, g.mostly(isState))
	g.take(roleState, g.free(func(i int, p *profile) bool { return i == 0 && p.has("+") && p.most(oneOf("+", "-")) }))
	if g.layout[roleState] != absent && len(g.survey) > 3 {
		g.take(roleEvent, g.mostly(isConnection))
	}
}

// findEnds goes by the header's words for the ends, else by twins in it, else by the values.
func (g *guess) findEnds() error {
	us, vs := g.titled(roleU), g.titled(roleV)
	pairs := slices.DeleteFunc(twins(g.header), func(p pair) bool { return !g.mayBeNames(p.u) || !g.mayBeNames(p.v) })
	if len(us) > 0 && len(vs) > 0 {
		ends := pair{us[0], vs[0]}
		if i := slices.IndexFunc(pairs, func(p pair) bool { return slices.Contains(us, p.u) && slices.Contains(vs, p.v) }); i >= 0 {
			ends = pairs[i]
		} else if len(us)+len(vs) > 2 {
			return g.ask("the header names more than two ends", g.with(ends), g.with(pair{us[len(us)-1], vs[len(vs)-1]}))
		}
		return g.settle(ends, len(us)+len(vs) > 2, "")
	}
	columns := g.candidates()
	if len(columns) < 2 {
		return errors.New("want two columns of vertices: --separator says what is between them, and --format adjlist reads rows of any length")
	}
	first := pair{columns[0], columns[1]}
	twinsAreEnds := len(pairs) > 0 && (pairs[0] == first || g.likeness(pairs[0]) >= g.likeness(first) && !g.isSpan(pairs[0], first))
	if twinsAreEnds {
		return g.settle(pairs[0], pairs[0] != first || len(pairs) > 1, "")
	}
	return g.weighValues(columns)
}

// isIndex reports whether the header says that a column numbers the rows.
func (g *guess) isIndex(i int, _ *profile) bool {
	return i < len(g.header) && indexName.MatchString(normalize(g.header[i]))
}

func (g *guess) mayBeNames(i int) bool {
	return i < len(g.survey) && !isMoment(i, &g.survey[i]) && !g.survey[i].most(isFraction)
}

// isSpan reports whether twins are a range of numbers: by their names, as from_year and to_year are, or
// because they have no value in common and follow two columns of words.
func (g *guess) isSpan(p, first pair) bool {
	name := normalize(g.name(p.u))
	return g.survey[p.u].typed && (roleOf(name) == roleTime || spanName.MatchString(name) ||
		g.likeness(p) == 0 && !g.survey[first.u].typed && !g.survey[first.v].typed)
}

func isFiller(_ int, p *profile) bool { return p.filled == 0 || p.most(isArrow) }
func isMoment(_ int, p *profile) bool { return p.most(isDate) || p.most(isClock) }

// isTitledOtherwise reports whether the header calls a column the weight or the time. A "start" may be a vertex.
func (g *guess) isTitledOtherwise(i int, _ *profile) bool {
	r := roleOf(g.name(i))
	return r == roleWeight || r == roleTime && normalize(g.name(i)) != "start"
}

// candidates returns the columns that are not evidently something else, as long as two are left.
func (g *guess) candidates() []int {
	columns := g.free(func(int, *profile) bool { return true })
	for _, unfit := range []func(int, *profile) bool{isFiller, g.isTitledOtherwise, isMoment, g.isIndex} {
		if rest := slices.DeleteFunc(slices.Clone(columns), func(i int) bool { return unfit(i, &g.survey[i]) }); len(rest) >= 2 {
			columns = rest
		}
	}
	return columns
}

func (g *guess) settle(ends pair, unsure bool, doubt string) error {
	g.layout[roleU], g.layout[roleV], g.unsure, g.doubt = ends.u, ends.v, unsure, doubt
	return nil
}

// with returns the layout that has the given ends, with a time if one is wanted.
func (g guess) with(ends pair) layout {
	_ = g.settle(ends, false, "")
	g.findWeight()
	_ = g.findTimes() // which takes the first of several
	return g.layout
}

// ask returns the error for a doubt between two layouts. It shows the first rows as each would read them.
func (g *guess) ask(doubt string, layouts ...layout) error {
	for i, l := range layouts {
		if g.wantTimes && l[roleTime] == absent && !g.signed() && i > 0 {
			continue
		}
		var edges []string
		for _, r := range g.data[:min(len(g.data), 3)] {
			edge := fmt.Sprintf("%.30q to %.30q", r.field(l[roleU]), r.field(l[roleV]))
			if l[roleTime] != absent {
				edge += fmt.Sprintf(" at %.30s", r.field(l[roleTime]))
			}
			edges = append(edges, edge)
		}
		doubt += fmt.Sprintf("\n  --columns %s reads %s", l, strings.Join(edges, ", "))
	}
	return errors.New(doubt)
}

// findWeight takes the column that the header names, else the one of 1 and -1. Other weights do not matter.
func (g *guess) findWeight() {
	titled := g.titled(roleWeight)
	g.take(roleWeight, titled[:min(len(titled), 1)])
	columns := g.free(func(i int, p *profile) bool { return p.all(isUnit) && roleOf(g.name(i)) > roleDuration })
	if len(columns) == 0 && g.deletions {
		columns = g.mostly(isUnit)
	}
	// Two rows at the time 1 are a toy example; more are a column of weights.
	mayBeTime := len(columns) > 0 && len(g.data) <= 2 && len(g.mostly(isTyped)) <= 1 && !g.survey[columns[0]].has("-1")
	if len(columns) > 0 && (g.deletions || !mayBeTime) {
		g.take(roleWeight, columns[:1])
	}
}

// findTimes takes the column that the header names, else the one of dates or Unix times, else the one of
// numbers. Without times, removals follow the order of the rows.
func (g *guess) findTimes() error {
	if g.layout[roleTime] != absent || !g.wantTimes && (!g.signed() || g.named > 0) {
		return nil
	}
	if i := slices.IndexFunc(g.survey, func(p profile) bool { return p.most(isTimeset) }); i >= 0 && g.wantTimes && g.named == 0 {
		return fmt.Errorf("column %d is a Gephi timeset, which is not read: export the start and the end as two columns", i+1)
	}
	columns := g.titled(roleTime)
	if plain := slices.DeleteFunc(slices.Clone(columns), func(i int) bool { return slices.Contains(startWords, normalize(g.header[i])) }); len(plain) > 0 {
		columns = plain
	}
	if len(columns) == 0 {
		columns = g.mostly(func(text string) bool { return isDate(text) || isClock(text) || isEpoch(text) })
	}
	if len(columns) == 0 {
		columns = g.free(func(i int, p *profile) bool { return p.typed && !g.isIndex(i, p) })
		g.unsure = g.unsure || len(columns) > 0 && (g.header != nil || g.survey[g.layout[roleU]%len(g.survey)].typed || g.survey[columns[0]].most(isUnit))
	}
	if len(columns) == 0 {
		return nil
	}
	at := columns[0]
	g.layout[roleTime] = at
	if g.survey[at].most(func(text string) bool { return isDate(text) && !strings.Contains(text, ":") }) {
		g.take(roleClock, g.free(func(i int, p *profile) bool { return i == at+1 && p.most(isClock) }))
	}
	if !g.signed() && g.named == 0 {
		g.findEnding()
	}
	if rest := slices.DeleteFunc(columns, func(i int) bool { return slices.Contains(g.layout[:], i) }); len(rest) > 0 {
		other := g.layout.with(roleTime, rest[0])
		other[roleClock] = absent
		return g.ask(fmt.Sprintf("columns %d and %d could both be the time", at+1, rest[0]+1), g.layout, other)
	}
	return nil
}

// findEnding takes the end or the duration that the header names.
func (g *guess) findEnding() {
	for _, r := range []role{roleEnd, roleDuration} {
		titled := g.titled(r)
		if len(titled) == 1 && g.survey[titled[0]].count(isTyped) > 0 && g.layout[roleEnd] == absent {
			g.layout[r], g.unsure = titled[0], true
		}
	}
	like := g.free(func(i int, _ *profile) bool { return strings.Contains(normalize(g.name(i)), "duration") })
	if like != nil && g.layout[roleEnd] == absent && g.doubt == "" {
		g.unsure = true
		g.doubt = fmt.Sprintf("if %.40q says how long edges last, in the unit of the time, pass --columns %s", g.name(like[0]), g.layout.with(roleDuration, like[0]))
	}
}

func isTimeset(text string) bool {
	return strings.HasPrefix(text, "<[") || strings.HasPrefix(text, "<(")
}
