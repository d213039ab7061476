package formats

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"al.essio.dev/pkg/shellescape"
)

// A record is an edge unless one of its attributes says otherwise, by its name or by its values. A table's
// columns are attributes too. One that has a single meaning is obeyed, and any other is refused at the
// end of the file, until --where says which records to keep.

// A meaning is what the name of an attribute says of it.
type meaning uint8

const (
	byValues  meaning = iota // nothing: it is in doubt if all its values are words of state
	mayChange                // as for a weight: it is also in doubt if 0 or -1 falls on edges that are there
	mayBeOff                 // "closed" or "disabled": it is in doubt if it has both true and false
	isStatus                 // false or "down" is no edge, or else the end of one that is there
	isActive                 // false is no edge
	isCopies                 // it counts parallel edges
	unrelated
)

var meanings = [...]*regexp.Regexp{
	unrelated: regexp.MustCompile(`^(sign|strand|polarity|effect|direction|regulation|arrowhead|arrowtail)$`),
	isCopies:  regexp.MustCompile(`^((num|n|no|numberof|noof)?(parallel(lines)?|circuits|copies)|multiplicity|circuitcount)$`),
	isActive:  regexp.MustCompile(`^(is|link|line|edge)?(active|enabled|energi[sz]ed|operational|inservice|inoperation)$`),
	isStatus:  regexp.MustCompile(`^(link|line|edge|br|branch|oper|operational|admin|switch|service|from|to)?stat(us)?$`),
	mayBeOff: regexp.MustCompile(`(status|state)$|^(is|in|dis|not|link|line|edge|switch|breaker|normally|under|outof)*` +
		`(active|abled|use|service|online|offline|available|connected|up|down|open|closed|outage|failed|broken|deleted|removed|construction|planned)$`),
	mayChange: regexp.MustCompile(`^(\d+|w|weight|delta|op|operation|action|event|change)$`),
}

const (
	maxShown   = 8    // distinct values that are kept of an attribute
	maxCopies  = 1000 // that one record may stand for
	anyValue   = "*"
	maxWatched = maxColumns
)

// An attribute follows one column or attribute through all records.
type attribute struct {
	name    string
	meaning meaning
	asState string // in a table, the value of --columns that reads it as edges that come and go
	found   bool   // whether the file has it

	value    []byte // in the current record
	fallback []byte // for a record that gives none
	watched  bool   // whether its values can still matter

	wanted, unwanted []string // by --where

	values   []string  // the first few that are distinct
	last     string    // the latest
	state    stateWord // of last
	seen     [numStateWords]bool
	line     int        // of the second distinct value
	switched [][2]int32 // the ends of the records in which it is false
}

// attributes are those of a file's records.
type attributes struct {
	byName   map[string]*attribute // by the name in lower case, and as it is spelled
	watching []*attribute
	weight   *attribute // nil unless weights are wanted
	weights  []float64  // for each record that is kept
	hasTimes bool       // whether a table has a column of times, and so may be a log
}

func (r *reader) parseConditions() error {
	r.byName = map[string]*attribute{}
	for _, condition := range r.opts.Where {
		name, value, ok := strings.Cut(condition, "=")
		name, negated := strings.CutSuffix(name, "!")
		if !ok || name == "" {
			return fmt.Errorf("--where: want NAME=VALUE or NAME!=VALUE, not %q", condition)
		}
		a := r.attribute(name)
		if negated {
			a.unwanted = append(a.unwanted, value)
		} else {
			a.wanted = append(a.wanted, value)
		}
		r.watch(a)
	}
	if r.opts.Weight != "" {
		r.weight = r.attribute(r.opts.Weight)
		r.watch(r.weight)
	}
	return nil
}

// attribute returns the attribute of that name, in any letter case.
func (r *reader) attribute(name string) *attribute {
	if a := r.byName[name]; a != nil {
		return a
	}
	lower := strings.ToLower(name)
	a := r.byName[lower]
	if a == nil {
		a = &attribute{name: name, meaning: meaningOf(name)}
		r.watch(a)
	}
	r.byName[name], r.byName[lower] = a, a
	return a
}

func meaningOf(name string) meaning {
	for m := unrelated; m > byValues; m-- {
		if meanings[m].MatchString(normalize(name)) {
			return m
		}
	}
	return byValues
}

func (r *reader) watch(a *attribute) {
	if len(r.watching) >= maxWatched {
		r.failf("has more attributes than the limit of %d", maxWatched)
	}
	if !a.watched {
		a.watched, r.watching = true, append(r.watching, a)
	}
}

// set gives an attribute its value in the current record.
func (r *reader) set(name, value string) {
	a := r.attribute(name)
	a.found = true
	if a.watched {
		a.value = append(a.value[:0], value...)
	}
}

// weigh gives the current record of a counted format its weight.
func (r *reader) weigh(word []byte) {
	if len(r.watching) > 0 {
		r.set("weight", string(word))
		r.byName["weight"].meaning = unrelated
	}
}

func (a *attribute) isFiltered() bool { return a.wanted != nil || a.unwanted != nil }

func (a *attribute) passes(value string) bool {
	matches := func(pattern string) bool { return pattern == anyValue || strings.EqualFold(pattern, value) }
	return (a.wanted == nil || slices.ContainsFunc(a.wanted, matches)) && !slices.ContainsFunc(a.unwanted, matches)
}

// keepsPart reports whether to read a part of the file that --where selects as if it were an attribute of
// its records, such as the graph "2". Without that flag, any part but the usual one is refused.
func (r *reader) keepsPart(kind, name, usual string) bool {
	if a := r.byName[kind]; a != nil && a.isFiltered() {
		a.found, a.fallback = true, []byte(name)
		return a.passes(name)
	}
	if name != usual {
		r.failf("has more than one %s: choose with %s or %s, or read all as one with %s",
			kind, whereFlag(kind, "=", usual), whereFlag(kind, "=", name), whereFlag(kind, "=", anyValue))
	}
	return name == usual
}

func whereFlag(name, relation, value string) string {
	return "--where " + shellescape.Quote(fmt.Sprintf("%.100s%s%.100s", name, relation, value))
}

// admit takes in the attributes of the current record, and returns how many edges it stands for.
func (r *reader) admit(u, v int32) (copies int) {
	r.found++
	copies = 1
	settled := false
	for _, a := range r.watching {
		r.see(a)
		switch {
		case a.isFiltered() && !a.passes(a.last):
			copies = 0
		case a.meaning == isCopies && !r.opts.Times && !r.signed && r.weight == nil:
			copies *= r.copiesOf(a)
		case a.isFiltered():
		case a.state.isOff() && a.meaning != unrelated:
			a.switched = append(a.switched, [2]int32{u, v})
			if a.isObeyed() {
				copies = 0
			}
		}
		// One value that is no state settles what an attribute is, unless its name speaks for it.
		if a.state == otherWord && !a.isFiltered() && a != r.weight && (a.meaning <= mayChange || a.meaning == unrelated) {
			a.watched, settled = false, true
		}
	}
	if settled {
		r.watching = slices.DeleteFunc(r.watching, func(a *attribute) bool { return !a.watched })
	}
	if r.weight != nil && copies > 0 {
		weight, ok := parseNumber(r.weight.last)
		if !ok {
			r.failf("want a number for the weight %q, found %.40q", r.weight.name, r.weight.last)
		}
		r.weights = append(r.weights, weight)
	}
	return min(copies, maxCopies)
}

func (a *attribute) isObeyed() bool { return a.meaning == isStatus || a.meaning == isActive }

// see moves the value of the current record to a.last.
func (r *reader) see(a *attribute) {
	value := a.value
	if len(value) == 0 {
		value = a.fallback
	}
	a.value = a.value[:0]
	if a.values == nil && r.found > 1 { // earlier records lack it
		a.values = []string{""}
	}
	if a.values != nil && string(value) == a.last {
		return
	}
	a.last = string(value)
	a.state = stateOf(a.last)
	a.seen[a.state] = true
	if len(a.values) < maxShown && !slices.Contains(a.values, a.last) {
		a.values = append(a.values, a.last)
		if len(a.values) == 2 {
			a.line = cmp.Or(r.number, r.in.Line())
		}
	}
}

func (r *reader) copiesOf(a *attribute) int {
	n, _ := parseNumber(a.last)
	if n > maxCopies {
		r.failf("%q counts more parallel edges than the limit of %d", a.name, maxCopies)
	}
	return int(math.Ceil(max(1, min(n, maxCopies))))
}

// checkAttributes refuses an attribute that may have said which records are edges, and was not understood.
func (r *reader) checkAttributes() {
	for _, a := range r.watching {
		switch {
		case !a.found && r.found > 0:
			r.failAt(0, "has no column or attribute %q", a.name)
		case a.isFiltered() && r.found > 0 && len(r.pairs) == 0:
			r.failAt(0, "no record passes --where: %q has the values %.40q", a.name, a.values)
		case !a.isFiltered() && r.isInDoubt(a):
			r.failAt(a.line, "the column or attribute %.60q may say which records are edges%s", a.name, a.advice())
		}
	}
}

func (r *reader) isInDoubt(a *attribute) bool {
	varies := len(a.values) > 1
	saysOff := a.seen[downWord] || a.seen[removeWord] || a.seen[offWord] || a.seen[openOrClosed]
	hasTruth := a.seen[trueWord] || a.seen[falseWord]
	switch a.meaning {
	case isStatus, isActive:
		unknown := a.seen[otherWord] || a.seen[openOrClosed] || a.seen[removeWord] && a.seen[addWord]
		mayBeLog := (a.meaning == isStatus || r.hasTimes) && a.asState != "" && r.countPresent(a) > 0
		return varies && unknown || mayBeLog || len(a.switched) > 0 && len(r.pairs) == 0
	case mayBeOff:
		return varies && (saysOff || hasTruth && !a.seen[otherWord])
	case byValues, mayChange:
		mayRemove := a.meaning == mayChange && a.asState != "" && allNumbers(a.values) && 2*r.countPresent(a) > len(a.switched)
		return varies && !a.seen[otherWord] && (saysOff && !hasTruth || mayRemove)
	}
	return false
}

// countPresent returns how many of the records in which a is false join the same ends as one in which it is not.
func (r *reader) countPresent(a *attribute) (n int) {
	if len(a.switched) == 0 {
		return 0
	}
	others := map[[2]int32]int{}
	for _, p := range a.switched {
		others[ordered(p)] -= count(!a.isObeyed()) // as it is then among r.pairs itself
	}
	for _, p := range r.pairs {
		if _, ok := others[ordered(p)]; ok {
			others[ordered(p)]++
		}
	}
	for _, p := range a.switched {
		n += count(others[ordered(p)] > 0)
	}
	return n
}

func (a *attribute) advice() (text string) {
	for _, value := range a.values {
		text += fmt.Sprintf("\n  %s keeps those with %.40q", whereFlag(a.name, "=", value), value)
	}
	text += fmt.Sprintf("\n  %s keeps all; the flag may be repeated, and != drops a value", whereFlag(a.name, "=", anyValue))
	if a.asState != "" && !a.seen[otherWord] && !a.seen[openOrClosed] {
		text += fmt.Sprintf("\n  --columns %s reads a log in which edges come and go", a.asState)
	}
	return text
}

func (r *reader) noteInactive() {
	for _, a := range r.watching {
		if a.isObeyed() && len(a.switched) > 0 {
			r.in.Notef(0, "records that are no edges, as %.60q says: %d", a.name, len(a.switched))
		}
	}
}
