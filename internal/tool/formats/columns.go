package formats

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"
)

// This file gives roles to a table's columns. It has the names that headers use for them, as normalize
// leaves those. times.go has more.

// A role is what a column holds.
type role uint8

const (
	roleU role = iota
	roleV
	roleTime
	roleClock // the time of day that goes with a date
	roleEnd   // when the edge goes
	roleDuration
	roleWeight
	roleState
	roleActive // whether the row is an edge at all
	roleEvent  // CONN, in a trace that has other events too
	noRole
)

const absent = -1

// A layout has the column for each role. Any but u and v may be absent.
type layout [noRole]int

// newLayout gives the roles to the leading columns.
func newLayout(roles ...role) (l layout) {
	for r := range l {
		l[r] = slices.Index(roles, role(r))
	}
	return l
}

// with returns l with the column in the role r, and in no other.
func (l layout) with(r role, column int) layout {
	if old := slices.Index(l[:], column); old >= 0 && column != absent {
		l[old] = absent
	}
	l[r] = column
	return l
}

// String returns l in the notation of --columns.
func (l layout) String() string {
	names := slices.Repeat([]string{"_"}, 1+slices.Max(l[:roleEvent]))
	for r, i := range l[:roleEvent] {
		if i != absent {
			names[i] = roleWords[r][0]
		}
	}
	return strings.Join(names, ",")
}

// parseColumns returns the roles in a value of --columns.
func parseColumns(list string) (roles []role) {
	if list == "" {
		return nil
	}
	for name := range strings.SplitSeq(list, ",") {
		r := min(roleOf(name), timeRole(name))
		switch {
		case strings.TrimSpace(name) == "_":
		case r == noRole:
			refusef("--columns: unknown column %q: choose from u, v, time, clock, end, duration, weight, state, active and _", name)
		case slices.Contains(roles, r):
			refusef("--columns: %s is named twice", roleWords[r][0])
		}
		roles = append(roles, r)
	}
	if !slices.Contains(roles, roleU) || !slices.Contains(roles, roleV) {
		refusef("--columns: name both u and v, as in time,u,v")
	}
	return roles
}

// roleWords are the names for each role. The first is the one that --columns prints.
var roleWords = [roleEvent][]string{
	roleU:        {"u", "source", "src", "from", "fbus", "sender", "origin", "tail", "ego", "caller", "von", "quelle", "origen"},
	roleV:        {"v", "target", "tgt", "trg", "dst", "dest", "destination", "to", "tbus", "receiver", "recipient", "head", "alter", "callee", "nach", "ziel", "destino"},
	roleTime:     {"time", "t", "ts", "timestamp", "unixts", "unixtime", "epoch", "date", "datetime", "when", "seconds", "created", "createdat", "start", "onset", "begin", "since"},
	roleClock:    {"clock", "timeofday"},
	roleEnd:      {"end", "terminus", "stop", "until"},
	roleDuration: {"duration", "dur"},
	roleWeight:   {"weight", "w", "sign", "delta"},
	roleState:    {"state"},
	roleActive:   {"active"},
}

// counterparts tell apart two names that are otherwise the same. Those up to firstWeak are said only of
// the ends of something, while the others also number or bound anything.
var counterparts = [][2]string{
	{"source", "target"}, {"source", "destination"}, {"source", "dest"}, {"src", "dst"}, {"src", "dest"}, {"src", "tgt"}, {"from", "to"},
	{"origin", "destination"}, {"origin", "dest"}, {"sender", "receiver"}, {"sender", "recipient"}, {"orig", "dest"}, {"orig", "resp"},
	{"subject", "object"}, {"parent", "child"}, {"citing", "cited"}, {"follower", "followee"}, {"winner", "loser"}, {"exporter", "importer"},
	{"start", "end"}, {"1", "2"}, {"0", "1"}, {"a", "b"}, {"i", "j"},
}

const firstWeak = 19

var (
	// vertexStem matches what is left of the name of an end without its counterpart.
	vertexStem = regexp.MustCompile(`^(node|vertex|bus|station|user|person|gene|protein|character|v)?(id|name)?$`)
	spanStem   = regexp.MustCompile(`time|date|year|month|day|frame|step|status|state`)
	indexName  = regexp.MustCompile(`^(|index|edge|edgeid|row|unnamed0)$`)
	keyName    = regexp.MustCompile(`id$|^(name|label|key|no|nr|line|link)$`)
	// A table of nodes starts with nodeID and nodeDetail.
	nodeID     = regexp.MustCompile(`^(id|(node|vertex)(id)?)$`)
	nodeDetail = regexp.MustCompile(`label|name|^(title|group|type|class|community|x|lat|latitude|lon|longitude)$`)
	// itemName matches the things that people rate, buy or join, and that are numbered apart from them.
	itemName = regexp.MustCompile(`^(item|movie|film|product|book|song|track|artist|business|page|paper|article|event|group|tag|course|club|` +
		`store|shop|merchant|order|post|video|game|venue|project|company|account|device|drug|disease|doctor)(id|idx|no)?$`)
	// columnNoun matches the words that are likelier in a header or a title than as the name of a vertex.
	columnNoun = regexp.MustCompile(`^(id|name|label|type|kind|weight|length|person|friend|user|node|vertex|gene|protein|city|station|bus|branch|` +
		`author|actor|character|company|employee|manager|boss|member|customer|player|team|country|airport|follower|contact|neighbou?r|` +
		`item|movie|product|relation|partner|student|supplier|from|to|source|target|network|graph|edges|links|whom|teacher|buyer|seller|` +
		`lender|borrower|husband|wife|mentor|owner|away|channel|hashtag|package|dependency)(id|name|s)?$`)
)

// normalize drops what varies among names of one column: letter case, punctuation and a unit in brackets.
func normalize(name string) string {
	if i := strings.IndexAny(name, "(["); i > 0 && strings.TrimSpace(name[:i]) != "" {
		name = name[:i]
	}
	isPunctuation := func(c rune) bool { return !unicode.IsLetter(c) && !unicode.IsDigit(c) }
	return strings.Join(strings.FieldsFunc(strings.ToLower(name[:min(len(name), longestValue)]), isPunctuation), "")
}

// roleOf knows "Source", "from_node_id", "node_to" and "time (s)".
func roleOf(name string) role {
	whole := normalize(name)
	bare := whole
	for _, affix := range []string{"id", "name", "node", "vertex", "station", "user", "bus", "address"} {
		bare = strings.TrimPrefix(strings.TrimSuffix(bare, affix), affix)
	}
	for r, words := range roleWords {
		if slices.Contains(words, whole) || role(r) <= roleV && slices.Contains(words, bare) {
			return role(r)
		}
	}
	return noRole
}

// withRole returns the columns whose names give them the role.
func withRole(names []string, r role) []int {
	return where(len(names), func(i int) bool { return roleOf(names[i]) == r })
}

func namesEnds(names []string) bool {
	return len(withRole(names, roleU)) > 0 && len(withRole(names, roleV)) > 0
}

// namesNodes reports whether a header starts as that of a table of nodes does, such as "id,label".
func namesNodes(names []string) bool {
	return nodeID.MatchString(normalize(cell(names, 0))) && nodeDetail.MatchString(normalize(cell(names, 1)))
}

// A pair is two columns, as the ends of edges.
type pair struct{ u, v int }

// twins are two names that differ only in counterparts, as node1 and node2 or from_port and to_port do.
type twins struct {
	pair
	stem string // what they have in common
	weak bool
}

// findTwins returns those among names, from the left.
func findTwins(names []string) (all []twins) {
	plain := mapped(names[:min(len(names), maxProfiled)], normalize)
	for u, name := range plain {
		for i, c := range counterparts {
			at := strings.LastIndex(name, c[0])
			if at < 0 || name[0]-'0' <= 9 || len(c[0]) == 1 && strings.TrimSuffix(name[at+1:], "id") != "" {
				continue
			}
			before, after := name[:at], name[at+len(c[0]):]
			if v := slices.Index(plain, before+c[1]+after); v >= 0 {
				all = append(all, twins{pair{u, v}, before + after, i >= firstWeak})
			}
		}
	}
	return all
}

// The ends of a table's edges come from --columns, or from the header, or are the first two columns that
// may hold names. If anything speaks against those two, the table is refused, and the error shows the readings.

// A planner works out a layout from the header, if there is one, and from the values in the sample. Each
// step fills the roles that are still absent. A copy of it can work out another reading.
type planner struct {
	*reader
	layout layout
	survey survey
	data   []row
	header []string
}

func (p *planner) plan() {
	p.findState()
	if p.layout[roleU] == absent {
		ends := p.findEnds()
		p.layout[roleU], p.layout[roleV] = ends.u, ends.v
	}
	p.findWeight()
	p.findTimes()
}

// free returns the columns that pass test, of those that have no role and that the user has not named.
func (p *planner) free(test func(i int) bool) []int {
	return where(len(p.survey), func(i int) bool { return i >= len(p.columns) && !slices.Contains(p.layout[:], i) && test(i) })
}

func (p *planner) mostly(test func(string) bool) []int {
	return p.free(func(i int) bool { return p.survey[i].most(test) })
}

// titled returns the columns without a role to which the header gives the role r.
func (p *planner) titled(r role) []int {
	return p.free(func(i int) bool { return roleOf(p.name(i)) == r })
}

func (p *planner) name(i int) string { return cell(p.header, i) }

// take gives the role to the first of the columns, unless another has it.
func (p *planner) take(r role, columns []int) {
	if len(columns) > 0 && p.layout[r] == absent {
		p.layout[r] = columns[0]
	}
}

func (p *planner) isLog() bool { return p.opts.Deletions || p.layout[roleState] != absent }

// findState finds the column that makes the table a log: one of "add" and "remove", a leading + and -, or
// one of "up" and "down". Under a header that names no time, the last may describe a list of links instead.
func (p *planner) findState() {
	p.take(roleState, p.free(func(i int) bool {
		values := &p.survey[i]
		isLog := values.most((addWord|removeWord).has) && values.count(removeWord.has) > 0 && values.count(addWord.has) > 0 ||
			values.most(oneOf("add", "added", "insert", "inserted", "del", "delete", "remove")) ||
			values.most((upWord|downWord).has) && (p.header == nil || p.hasTimeColumn() || p.opts.Format == "trace") ||
			values.most((plusWord|minusWord).has) && values.has("+") && i == 0
		return isLog && len(p.survey) > 2 && meaningOf(p.name(i)) != unrelated
	}))
}

// findWeight takes the column that the header names, else the one of 1 and -1. Other weights do not matter.
func (p *planner) findWeight() {
	p.take(roleWeight, p.titled(roleWeight))
	// Two rows at the time 1 are a toy example; more are a column of weights.
	isToy := len(p.data) <= 2 && len(p.mostly(isTyped)) == 1
	p.take(roleWeight, p.free(func(i int) bool {
		values := &p.survey[i]
		return timeRole(p.name(i)) == noRole && (values.all(isUnit) && (!isToy || values.has("-1")) || p.opts.Deletions && values.most(isUnit))
	}))
}

func (p *planner) findEnds() pair {
	us, vs := p.titled(roleU), p.titled(roleV)
	all := slices.DeleteFunc(findTwins(p.header), func(t twins) bool {
		return !p.mayBeNames(t.u) || !p.mayBeNames(t.v) || spanStem.MatchString(t.stem)
	})
	if i := slices.IndexFunc(all, func(t twins) bool { return slices.Contains(us, t.u) && slices.Contains(vs, t.v) }); i >= 0 {
		return all[i].pair
	}
	if len(us) > 0 && len(vs) > 0 {
		if len(us)+len(vs) > 2 {
			p.askEnds("the header names more than two ends", pair{us[0], vs[0]}, pair{us[len(us)-1], vs[len(vs)-1]})
		}
		return pair{us[0], vs[0]}
	}
	columns := p.candidates()
	if len(columns) < 2 {
		p.ask("want two columns of vertices: --separator says what is between them, and --format adjlist reads rows of any length")
	}
	first := pair{columns[0], columns[1]}
	for _, t := range all {
		areEnds := t.pair == first || vertexStem.MatchString(t.stem) || p.survey.shared(first) == 0 && (!t.weak || p.areEndsToo(t.pair, first))
		switch {
		case areEnds && p.hasThird(t):
			p.askEnds("the header names more than two ends, and hypergraphs are not read", t.pair)
		case areEnds:
			return t.pair
		case !t.weak:
			p.askEnds("the header suggests other ends than the first two columns", t.pair, first)
		}
	}
	p.checkFirstTwo(columns)
	return first
}

// hasThird reports whether a column goes on from twins such as node1 and node2, or bus0 and bus1.
func (p *planner) hasThird(t twins) bool {
	thirds := p.free(func(i int) bool {
		rest, ok := strings.CutPrefix(normalize(p.name(i)), t.stem)
		return ok && i != t.v && (rest == "2" || rest == "3" || rest == "c" && t.stem != "") && p.survey[i].filled > 0
	})
	return t.weak && thirds != nil
}

func (p *planner) mayBeNames(i int) bool {
	return i < len(p.survey) && !p.survey[i].most(isMoment) && !p.survey[i].most(isFraction)
}

// candidates returns the columns that are not evidently something else, as long as two are left.
func (p *planner) candidates() []int {
	s := p.survey
	columns := p.free(func(int) bool { return true })
	for _, isOther := range []func(i int) bool{
		func(i int) bool { return s[i].filled == 0 || s[i].most(isArrow) },
		func(i int) bool { return roleOf(p.name(i)) == roleWeight },
		func(i int) bool { return s[i].typed && timeRole(p.name(i)) != noRole },
		func(i int) bool { return !p.mayBeNames(i) },
		func(i int) bool { return s[i].most(isEpoch) && len(p.mostly(isEpoch)) == 1 },
		p.isIndex,
		func(i int) bool { // as in "10 a b", "20 b c"
			leads := i == columns[0] && len(columns) > 2 && s[i].typed && !s[columns[1]].typed && !s[columns[2]].typed
			return leads && (p.areEndsToo(pair{columns[1], columns[2]}, pair{i, columns[1]}) || p.opts.Times && len(columns) == 3)
		},
	} {
		if rest := slices.DeleteFunc(slices.Clone(columns), isOther); len(rest) >= 2 {
			columns = rest
		}
	}
	return columns
}

// isIndex reports whether a column numbers the rows, by its name and its values.
func (p *planner) isIndex(i int) bool {
	name, values := normalize(p.name(i)), &p.survey[i]
	return p.header != nil && values.distinct() && (indexName.MatchString(name) && (values.typed || name != "") ||
		name == "id" && values.counting && len(p.survey) > i+2 && !p.survey[i+1].typed && !p.survey[i+2].typed)
}

// checkFirstTwo refuses the first two columns as the ends if anything speaks against them.
func (p *planner) checkFirstTwo(columns []int) {
	const many = 20
	first, readings := pair{columns[0], columns[1]}, []pair{}
	a, b, name := &p.survey[first.u], &p.survey[first.v], p.name(first.v)
	listsNodes := a.distinct() && (namesNodes(p.header) && (first.u == 0 || p.survey.shared(first) == 0) || namesNodes(p.data[0].fields))
	hasValues := b.typed && (roleOf(name) == roleWeight || timeRole(name) == roleDuration || b.count(isFraction) > 0 && a.count(isFraction) == 0)
	isNodeTable := listsNodes || hasValues || meaningOf(name) >= isStatus
	if len(columns) > 2 && !isNodeTable {
		readings = append(readings, pair{columns[1], columns[2]})
		p.checkRivals(columns)
	}
	hasDigit := func(name string) bool { return shapeOf(name).digit }
	labeled := a.typed && !b.typed || !a.typed && b.counting || a.all(hasDigit) && b.count(hasDigit) == 0 && b.distinct()
	classed := a.counting && len(b.values) > 1 && a.filled > many*len(b.values)
	if isNodeTable || labeled && a.distinct() && a.filled > 2 || classed {
		p.askEnds("looks like a node table, of vertices and their labels or values: name the file of edges, unless this is it", append(readings, first)...)
	}
}

// checkRivals looks for two other columns that may be the ends as well as the first two.
func (p *planner) checkRivals(columns []int) {
	first, next := pair{columns[0], columns[1]}, pair{columns[1], columns[2]}
	a, b, c := &p.survey[first.u], &p.survey[first.v], &p.survey[next.v]
	alike, apart := b.typed == c.typed && !c.most(isUnit), p.survey.shared(first) == 0
	isSwitch := len(a.values) == 2 && a.all((trueWord | falseWord).has) && a.filled > 3 && trueWord.has(p.data[0].field(first.u))
	if isSwitch && alike && p.header == nil && !p.isLog() && len(b.values) > 2 {
		p.ask("the first column may say that edges come and go", p.withEnds(next, first.u), p.withEnds(first, absent))
	}
	for i, u := range columns {
		for j, v := range columns[i+1:] {
			// Numbers coincide by chance, so they count only side by side.
			rival := pair{u, v}
			if rival != first && (apart || rival == next) && (j == 0 || !p.survey[u].typed) && p.areEndsToo(rival, first) {
				p.askEnds("two other columns have more names in common than the first two", rival, first)
			}
		}
	}
	isKey := keyName.MatchString(normalize(p.name(first.u))) && a.distinct() && a.filled > 1 && (apart || a.counting)
	isLabel := !a.typed && b.typed && a.distinct() && a.filled > 2 && p.survey.shared(next) > 0
	isValue := a.count(isFraction) > 0 && b.count(isFraction) == 0
	standsApart := (a.largest < b.least || a.least > b.largest) && min(b.least, c.least) >= max(100, b.least/2, c.least/2)
	ordersRows := (p.opts.Times || p.isLog()) && !c.sorted && len(a.values) > 1 && p.survey.shared(next) > 0
	isTime := p.header == nil && a.typed && a.sorted && (standsApart || ordersRows)
	if alike && b.most(isEpoch) == c.most(isEpoch) && (isKey || isLabel || isValue || isTime) {
		p.askEnds("the first column may be a time, a label or a vertex", next, first)
	}
}

// areEndsToo reports whether two columns have as many names in common as ends do, while the first two do not.
func (p *planner) areEndsToo(other, first pair) bool {
	size := func(i int) int { return len(p.survey[i].values) }
	shared, firstShared := p.survey.shared(other), p.survey.shared(first)
	smaller, larger, firstSize := min(size(other.u), size(other.v)), max(size(other.u), size(other.v), 1), min(size(first.u), size(first.v))
	switch {
	case 2*smaller <= firstSize, larger <= 2 && len(p.data) > 2, p.survey[other.v].most(isUnit): // they hold categories
		return false
	case firstShared > 0:
		return 4*shared >= 3*larger && shared > 2 && 4*firstShared < 3*firstSize
	case p.survey[other.u].typed:
		return 3*shared >= larger
	}
	return 10*shared >= larger
}

// withEnds returns the layout that has the given ends, and the times if those are not in doubt too.
// Unless state is absent, that column makes it a log.
func (p planner) withEnds(ends pair, state int) layout {
	p.layout[roleU], p.layout[roleV] = ends.u, ends.v
	p.layout = p.layout.with(roleState, max(state, p.layout[roleState]))
	p.findWeight()
	withoutTimes := p.layout
	if attempt(p.findTimes) != nil && p.layout[roleTime] > max(ends.u, ends.v) {
		return withoutTimes
	}
	return p.layout
}

func (p *planner) askEnds(doubt string, readings ...pair) {
	p.ask(doubt, mapped(readings, func(ends pair) layout { return p.withEnds(ends, absent) })...)
}

// ask refuses the table over a doubt among layouts. It shows the first rows as each would read them.
func (p *planner) ask(doubt string, layouts ...layout) {
	for _, l := range layouts {
		var edges []string
		for _, r := range p.data[:min(len(p.data), 3)] {
			edge := fmt.Sprintf("%.30q to %.30q", r.field(l[roleU]), r.field(l[roleV]))
			for role, word := range [...]string{roleTime: "at", roleEnd: "until", roleDuration: "for", roleState: "as"} {
				if text := r.field(l[role]); word != "" && text != "" {
					edge += fmt.Sprintf(" %s %.30s", word, text)
				}
			}
			edges = append(edges, edge)
		}
		doubt += fmt.Sprintf("\n  --columns %s reads %s", l, strings.Join(edges, ", "))
	}
	p.failAt(p.data[0].number, "%s", doubt)
}
