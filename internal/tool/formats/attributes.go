package formats

import (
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
	unrelated meaning = iota
	byValues          // nothing: it is in doubt if its values are words of state
	mayChange         // as for a weight or an event: it is also in doubt if one value falls on edges that are there
	mayBeOff          // "closed" or "disabled": it is in doubt if it has both true and false
	isStatus          // false or "down" is no edge, or else the end of one that is there
	isActive          // false is no edge
	isCopies          // it counts parallel edges
)

// meanings has the names of each, as normalize leaves them. Later ones take precedence.
var meanings = [...]*regexp.Regexp{
	unrelated: regexp.MustCompile(`^(sign|strand|polarity|effect|direction|regulation|arrowhead|arrowtail)$`),
	mayChange: regexp.MustCompile(`^(\d+|w|weight|delta|op|operation|action|event|change|(event)?type)$`),
	mayBeOff: regexp.MustCompile(`(status|state)$|^(is|in|dis|not|link|line|edge|switch|breaker|normally|under|outof)*` +
		`(active|abled|use|usable|valid|exists|working|a?live|dead|service|online|offline|available|connected|up|down|open|closed|` +
		`outage|failed|faulted|tripped|blocked|damaged|broken|deleted|removed|construction|planned)$`),
	isStatus: regexp.MustCompile(`^(link|line|edge|br|branch|oper|operational|admin|switch|service|from|to)?stat(us)?$`),
	isActive: regexp.MustCompile(`^(is|link|line|edge)?(active|enabled|energi[sz]ed|operational|inservice|inoperation)$`),
	isCopies: regexp.MustCompile(`^((num|n|no|numberof|noof)?(parallel(lines)?|circuits|copies)|(num|n|numberof)(lines|links)|multiplicity|circuitcount)$`),
}

func meaningOf(name string) meaning {
	for m, names := range slices.Backward(meanings[:]) {
		if names != nil && names.MatchString(normalize(name)) {
			return meaning(m)
		}
	}
	return byValues
}

const (
	maxShown  = 8    // distinct values that are kept of an attribute
	fewValues = 3    // with so few, one word for "off" among them raises a doubt
	maxCopies = 1000 // that one record may stand for
	anyValue  = "*"
)

// An attribute follows one column or attribute through all records.
type attribute struct {
	name    string
	meaning meaning
	asState string // in a table, the value of --columns that reads it as edges that come and go
	found   bool   // whether the file has it
	settled bool   // whether its values can no longer matter

	text []byte // in the current record

	wanted, unwanted []string // by --where

	values   []string // the first few that are distinct
	states   []stateWord
	seen     stateWord  // the classes of all its values
	line     int        // of the second distinct value
	switched [][2]int32 // the ends of the records in which it is off, or has the second of two other values
}

func (r *reader) parseConditions() {
	r.byName = map[string]*attribute{}
	for _, condition := range r.opts.Where {
		name, value, ok := strings.Cut(condition, "=")
		name, negated := strings.CutSuffix(name, "!")
		switch a := r.attribute(name); {
		case !ok || name == "":
			refusef("--where: want NAME=VALUE or NAME!=VALUE, not %q", condition)
		case negated:
			a.unwanted = append(a.unwanted, value)
		default:
			a.wanted = append(a.wanted, value)
		}
	}
	if r.opts.Weight != "" {
		r.weight = r.attribute(r.opts.Weight)
	}
}

// attribute returns the attribute of that name, in any letter case.
func (r *reader) attribute(name string) *attribute {
	if a := r.byName[name]; a != nil {
		return a
	}
	a := r.byName[strings.ToLower(name)]
	if a == nil {
		a = &attribute{name: name, meaning: meaningOf(name)}
		r.watching = append(r.watching, a)
	}
	if len(r.watching) > maxColumns {
		r.failf("has more attributes than the limit of %d", maxColumns)
	}
	if a.values == nil && r.found > 0 { // earlier records lack it
		a.take(r.number)
	}
	r.byName[name], r.byName[strings.ToLower(name)] = a, a
	return a
}

// set gives attributes their values in the current record.
func (r *reader) set(all ...field) {
	for _, f := range all {
		a := r.attribute(f.key)
		a.found, a.text = true, append(a.text[:0], f.value...)
	}
}

// weigh gives the current record of a counted format its weight, if the options ask for any attribute.
func (r *reader) weigh(word []byte) {
	if len(r.watching) > 0 {
		r.set(field{"weight", string(word)})
	}
}

func (a *attribute) isFiltered() bool { return a.wanted != nil || a.unwanted != nil }
func (a *attribute) isObeyed() bool   { return a.meaning == isStatus || a.meaning == isActive }

func (a *attribute) passes(value string) bool {
	matches := func(pattern string) bool { return pattern == anyValue || strings.EqualFold(pattern, value) }
	return (a.wanted == nil || slices.ContainsFunc(a.wanted, matches)) && !slices.ContainsFunc(a.unwanted, matches)
}

// keepsPart reports whether to read a part of the file that --where selects as if it were an attribute of
// its records, such as the graph "2". Without that flag, any part but the usual one is refused.
func (r *reader) keepsPart(kind, name, usual string) bool {
	if a := r.byName[kind]; a != nil && a.isFiltered() {
		a.settled = a.settled || a.passes(name)
		return a.passes(name)
	}
	if name != usual {
		r.failf("has more than one %s: choose with %s or %s, or read all as one with %s, except in a Pajek file",
			kind, whereFlag(kind, usual), whereFlag(kind, name), whereFlag(kind, anyValue))
	}
	return true
}

func whereFlag(name, value string) string {
	return "--where " + shellescape.Quote(fmt.Sprintf("%.100s=%.100s", name, value))
}

// add adds a record, unless its attributes say that it is no edge.
func (r *reader) add(u, v int32, remove bool) {
	for range r.admit(u, v) {
		r.keep(u, v, remove)
	}
}

func (r *reader) keep(u, v int32, remove bool) {
	r.pairs = append(r.pairs, [2]int32{u, v})
	r.removes = append(r.removes, remove)
}

// admit takes in the attributes of the current record, and returns how many edges it stands for.
func (r *reader) admit(u, v int32) (copies int) {
	r.found++
	copies, weight := 1, ""
	for _, a := range r.watching {
		if a.settled {
			continue
		}
		value, state := a.take(r.number)
		switch {
		case a.isFiltered() && !a.passes(value):
			copies = 0
		case a.meaning == isCopies && !r.opts.Times && !r.signed && r.weight == nil:
			copies = min(copies*int(math.Ceil(min(max(1, numberOf(value)), maxCopies+1))), maxCopies+1)
		case a.isFiltered():
		case a.isObeyed() && state.isOff():
			a.switched, copies = append(a.switched, [2]int32{u, v}), 0
		case a.meaning == mayChange && (state.isOff() || r.hasTimes && len(a.values) == 2 && value == a.values[1] && !a.seen.isOff()):
			a.switched = append(a.switched, [2]int32{u, v})
		}
		if a == r.weight {
			weight = value
		} else if !a.isFiltered() {
			a.settled = a.meaning == unrelated || a.meaning <= mayChange && a.seen.is(otherWord) && len(a.values) > fewValues
		}
	}
	if copies > maxCopies {
		r.failf("counts more parallel edges than the limit of %d", maxCopies)
	}
	if r.weight != nil && copies > 0 {
		number, ok := parseNumber(weight)
		if !ok {
			r.failf("want a number for the weight %q, found %.40q", r.weight.name, weight)
		}
		r.weights = append(r.weights, number)
	}
	return copies
}

// take takes note of the attribute's text in the record on the given line, and returns its value and the class of that.
func (a *attribute) take(line int) (string, stateWord) {
	text := a.text
	a.text = a.text[:0]
	for i, value := range a.values {
		if value == string(text) {
			return value, a.states[i]
		}
	}
	value := string(text)
	state := stateOf(value)
	a.seen |= state
	if len(a.values) < 2 {
		a.line = line
	}
	if len(a.values) < maxShown {
		a.values, a.states = append(a.values, value), append(a.states, state)
	}
	return value, state
}

// checkAttributes refuses an attribute that may have said which records are edges, and was not understood.
func (r *reader) checkAttributes() {
	for _, a := range r.watching {
		switch {
		case a.settled:
		case !a.found && (r.found > 0 || a.isFiltered()):
			r.failAt(0, "has no column or attribute %q, or no such part as is asked for", a.name)
		case a.isFiltered() && r.found > 0 && len(r.pairs) == 0:
			r.failAt(0, "no record passes --where: %q has the values %.40q", a.name, a.values)
		case a.isFiltered():
		case a.hasDoubtfulValues(), r.mayBeLog(a), len(a.switched) > 0 && len(r.pairs) == 0:
			r.failAt(a.line, "the column or attribute %.60q may say which records are edges%s", a.name, a.advice())
		case a.isObeyed() && len(a.switched) > 0:
			r.in.Notef(0, "records that are no edges, as %.60q says: %d", a.name, len(a.switched))
		}
	}
}

func (a *attribute) hasDoubtfulValues() bool {
	seen, truth := a.seen, trueWord|falseWord
	saysOff := seen.is(offWord|downWord|removeWord) || seen.is(plusWord) && seen.is(minusWord) || seen.is(openOrClosed) && !seen.is(otherWord)
	switch {
	case len(a.values) < 2 || a.meaning == unrelated || a.meaning == isCopies:
		return false
	case a.isObeyed():
		return seen.is(otherWord|openOrClosed) || seen.is(addWord) && seen.is(removeWord)
	case a.meaning == mayBeOff:
		return saysOff || seen.is(openOrClosed) || seen.is(truth) && !seen.is(otherWord)
	}
	return saysOff && !seen.is(truth)
}

// mayBeLog reports whether the records that a column switches may remove the edges that the others add.
// That takes one such record for a status, most for a 0 or -1, and all for any other value.
func (r *reader) mayBeLog(a *attribute) bool {
	if a.asState == "" || len(a.switched) == 0 || a.meaning == isActive && !r.hasTimes {
		return false
	}
	added := map[[2]int32]int{}
	for _, p := range a.switched {
		added[ordered(p)] -= count(!a.isObeyed()) // as it is then among r.pairs itself
	}
	for _, p := range r.pairs {
		if _, ok := added[ordered(p)]; ok {
			added[ordered(p)]++
		}
	}
	matched := 0
	for _, p := range a.switched {
		matched += count(added[ordered(p)] > 0)
	}
	isNumeric := !a.seen.is(otherWord) && isNumber(a.values[0])
	return a.isObeyed() && matched > 0 || isNumeric && 2*matched > len(a.switched) || r.hasTimes && len(a.values) == 2 && matched == len(a.switched)
}

func (a *attribute) advice() (text string) {
	for _, value := range a.values {
		text += fmt.Sprintf("\n  %s keeps those with %.40q", whereFlag(a.name, value), value)
	}
	text += fmt.Sprintf("\n  %s keeps all; the flag may be repeated, and != drops a value", whereFlag(a.name, anyValue))
	if a.asState != "" && (len(a.values) == 2 || !a.seen.is(otherWord|openOrClosed)) {
		text += fmt.Sprintf("\n  --columns %s reads a log in which edges come and go", a.asState)
	}
	return text
}
