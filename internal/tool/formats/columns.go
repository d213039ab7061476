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
	{"local", "remote"}, {"start", "end"}, {"1", "2"}, {"0", "1"}, {"a", "b"}, {"i", "j"},
}

const firstWeak = 20

var (
	// vertexWords matches what stands around "from" or "to" in the name of an end.
	vertexWords = regexp.MustCompile(`^(id|name|node|vertex|station|user|bus|address)+|(id|name|node|vertex|station|user|bus|address)+$`)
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
	bare := vertexWords.ReplaceAllString(whole, "")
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

// The layout is worked out from the header, if there is one, and from the values in the sample. Each
// step fills the roles that are still absent. A copy of the table can work out another reading.

// free returns the columns that pass test, of those that have no role and that the user has not named.
func (t *table) free(test func(i int) bool) []int {
	return where(len(t.survey), func(i int) bool { return i >= len(t.columns) && !slices.Contains(t.layout[:], i) && test(i) })
}

func (t *table) mostly(test func(string) bool) []int {
	return t.free(func(i int) bool { return t.survey[i].most(test) })
}

// titled returns the columns without a role to which the header gives the role r.
func (t *table) titled(r role) []int {
	return t.free(func(i int) bool { return roleOf(t.name(i)) == r })
}

func (t *table) name(i int) string { return cell(t.header, i) }

// take gives the role to the first of the columns, unless another has it.
func (t *table) take(r role, columns []int) {
	if len(columns) > 0 && t.layout[r] == absent {
		t.layout[r] = columns[0]
	}
}

func (t *table) isLog() bool { return t.opts.Deletions || t.layout[roleState] != absent }

// findState finds the column that makes the table a log: one of "add" and "remove", a leading + and -, or
// one of "up" and "down". Under a header that names no time, the last may describe a list of links instead.
func (t *table) findState() {
	t.take(roleState, t.free(func(i int) bool {
		values := &t.survey[i]
		isLog := values.most((addWord|removeWord).has) && values.count(removeWord.has) > 0 && values.count(addWord.has) > 0 ||
			values.most(oneOf("add", "added", "insert", "inserted", "del", "delete", "remove")) ||
			values.most((upWord|downWord).has) && (t.header == nil || t.hasTimeColumn() || t.opts.Format == "trace") ||
			values.most((plusWord|minusWord).has) && values.has("+") && i == 0
		return isLog && len(t.survey) > 2 && meaningOf(t.name(i)) != unrelated
	}))
}

// findWeight takes the column that the header names, else the one of 1 and -1. Other weights do not matter.
func (t *table) findWeight() {
	t.take(roleWeight, t.titled(roleWeight))
	// Two rows at the time 1 are a toy example; more are a column of weights.
	isToy := len(t.data) <= 2 && len(t.mostly(isTyped)) == 1
	t.take(roleWeight, t.free(func(i int) bool {
		values := &t.survey[i]
		return timeRole(t.name(i)) == noRole && (values.all(isUnit) && (!isToy || values.has("-1")) || t.opts.Deletions && values.most(isUnit))
	}))
}

func (t *table) findEnds() pair {
	us, vs := t.titled(roleU), t.titled(roleV)
	all := slices.DeleteFunc(findTwins(t.header), func(twin twins) bool {
		return !t.mayBeNames(twin.u) || !t.mayBeNames(twin.v) || spanStem.MatchString(twin.stem)
	})
	if i := slices.IndexFunc(all, func(twin twins) bool { return slices.Contains(us, twin.u) && slices.Contains(vs, twin.v) }); i >= 0 {
		return all[i].pair
	}
	if len(us) > 0 && len(vs) > 0 {
		if len(us)+len(vs) > 2 {
			t.askEnds("the header names more than two ends", pair{us[0], vs[0]}, pair{us[len(us)-1], vs[len(vs)-1]})
		}
		return pair{us[0], vs[0]}
	}
	columns := t.candidates()
	if len(columns) < 2 {
		t.ask("want two columns of vertices: --separator says what is between them, and --format adjlist reads rows of any length")
	}
	first := pair{columns[0], columns[1]}
	for _, twin := range all {
		areEnds := twin.pair == first || vertexStem.MatchString(twin.stem) || t.survey.shared(first) == 0 && (!twin.weak || t.areEndsToo(twin.pair, first))
		switch {
		case areEnds && t.hasThird(twin):
			t.askEnds("the header names more than two ends, and hypergraphs are not read", twin.pair)
		case areEnds:
			return twin.pair
		case !twin.weak:
			t.askEnds("the header suggests other ends than the first two columns", twin.pair, first)
		}
	}
	t.checkFirstTwo(columns)
	return first
}

// hasThird reports whether a column goes on from twins such as node1 and node2, or bus0 and bus1.
func (t *table) hasThird(twin twins) bool {
	return twin.weak && t.free(func(i int) bool {
		rest, ok := strings.CutPrefix(normalize(t.name(i)), twin.stem)
		return ok && i != twin.v && (rest == "2" || rest == "3" || rest == "c" && twin.stem != "") && t.survey[i].filled > 0
	}) != nil
}

func (t *table) mayBeNames(i int) bool {
	return i < len(t.survey) && !t.survey[i].most(isMoment) && !t.survey[i].most(isFraction)
}

// candidates returns the columns that are not evidently something else, as long as two are left.
func (t *table) candidates() []int {
	s := t.survey
	columns := t.free(func(int) bool { return true })
	for _, isOther := range []func(i int) bool{
		func(i int) bool { return s[i].filled == 0 || s[i].most(isArrow) },
		func(i int) bool { return roleOf(t.name(i)) == roleWeight },
		func(i int) bool { return s[i].typed && timeRole(t.name(i)) != noRole },
		func(i int) bool { return !t.mayBeNames(i) },
		func(i int) bool { return s[i].most(isEpoch) && len(t.mostly(isEpoch)) == 1 },
		t.isIndex,
		func(i int) bool { // as in "10 a b", "20 b c"
			leads := i == columns[0] && len(columns) > 2 && s[i].typed && !s[columns[1]].typed && !s[columns[2]].typed
			return leads && (t.areEndsToo(pair{columns[1], columns[2]}, pair{i, columns[1]}) || t.opts.Times && len(columns) == 3)
		},
	} {
		if rest := slices.DeleteFunc(slices.Clone(columns), isOther); len(rest) >= 2 {
			columns = rest
		}
	}
	return columns
}

// isIndex reports whether a column numbers the rows, by its name and its values.
func (t *table) isIndex(i int) bool {
	name, values := normalize(t.name(i)), &t.survey[i]
	return t.header != nil && values.distinct() && (indexName.MatchString(name) && (values.typed || name != "") ||
		name == "id" && values.counting && len(t.survey) > i+2 && !t.survey[i+1].typed && !t.survey[i+2].typed)
}

// checkFirstTwo refuses the first two columns as the ends if anything speaks against them.
func (t *table) checkFirstTwo(columns []int) {
	const many = 20
	first := pair{columns[0], columns[1]}
	a, b, name := &t.survey[first.u], &t.survey[first.v], t.name(first.v)
	listsNodes := a.distinct() && (namesNodes(t.header) && (first.u == 0 || t.survey.shared(first) == 0) || namesNodes(t.data[0].fields))
	onlySecond := func(test func(string) bool) bool { return b.count(test) > 0 && a.count(test) == 0 }
	hasValues := b.typed && (roleOf(name) == roleWeight || timeRole(name) == roleDuration || onlySecond(isFraction) || onlySecond(isMoment))
	isNodeTable := listsNodes || hasValues || meaningOf(name) >= isStatus
	// A later column may refer to the first, as manager_id does to id.
	readings := slices.DeleteFunc(mapped(columns[2:], func(i int) pair { return pair{first.u, i} }), func(p pair) bool { return t.survey.shared(p) == 0 })
	if len(columns) > 2 && !isNodeTable {
		readings = append(readings, pair{columns[1], columns[2]})
		t.checkRivals(columns)
	}
	hasDigit := func(name string) bool { return shapeOf(name).digit }
	labeled := a.typed && !b.typed || !a.typed && b.counting || a.all(hasDigit) && b.count(hasDigit) == 0 && b.distinct()
	classed := a.counting && len(b.values) > 1 && a.filled > many*len(b.values)
	if isNodeTable || labeled && a.distinct() && a.filled > 2 || classed {
		t.askEnds("looks like a node table, of vertices and their labels or values: name the file of edges, unless this is it", append(readings, first)...)
	}
}

// checkRivals looks for two other columns that may be the ends as well as the first two.
func (t *table) checkRivals(columns []int) {
	first, next := pair{columns[0], columns[1]}, pair{columns[1], columns[2]}
	a, b, c := &t.survey[first.u], &t.survey[first.v], &t.survey[next.v]
	alike, apart := b.typed == c.typed && !c.most(isUnit), t.survey.shared(first) == 0
	isSwitch := len(a.values) == 2 && a.all((trueWord | falseWord).has) && a.filled > 3 && trueWord.has(t.data[0].field(first.u))
	if isSwitch && alike && t.header == nil && !t.isLog() && len(b.values) > 2 {
		t.ask("the first column may say that edges come and go", t.withEnds(next, first.u), t.withEnds(first, absent))
	}
	for i, u := range columns {
		for j, v := range columns[i+1:] {
			// Numbers coincide by chance, so they count only side by side.
			rival := pair{u, v}
			if rival != first && (apart || rival == next) && (j == 0 || !t.survey[u].typed) && t.areEndsToo(rival, first) {
				t.askEnds("two other columns have more names in common than the first two", rival, first)
			}
		}
	}
	isKey := keyName.MatchString(normalize(t.name(first.u))) && a.distinct() && a.filled > 1 && (apart || a.counting)
	isLabel := !a.typed && b.typed && a.distinct() && a.filled > 2 && t.survey.shared(next) > 0
	isValue := a.count(isFraction) > 0 && b.count(isFraction) == 0
	standsApart := (a.largest < b.least || a.least > b.largest) && min(b.least, c.least) >= max(100, b.least/2, c.least/2)
	ordersRows := (t.opts.Times || t.isLog()) && !c.sorted && len(a.values) > 1 && t.survey.shared(next) > 0
	isTime := t.header == nil && a.typed && a.sorted && (standsApart || ordersRows)
	if alike && b.most(isEpoch) == c.most(isEpoch) && (isKey || isLabel || isValue || isTime) {
		t.askEnds("the first column may be a time, a label or a vertex", next, first)
	}
}

// areEndsToo reports whether two columns have as many names in common as ends do, while the first two do not.
func (t *table) areEndsToo(other, first pair) bool {
	size := func(i int) int { return len(t.survey[i].values) }
	shared, firstShared := t.survey.shared(other), t.survey.shared(first)
	smaller, larger, firstSize := min(size(other.u), size(other.v)), max(size(other.u), size(other.v), 1), min(size(first.u), size(first.v))
	a, b := &t.survey[other.u], &t.survey[other.v]
	switch {
	case firstShared == 0 && !a.typed && a.distinct() && a.filled > 2 && 2*shared > size(other.v), // as employees and their few managers do
		firstShared == 0 && size(first.v) == 1 && !t.survey[first.v].typed && !b.typed && b.distinct() && b.filled > 2: // as in "a to b", "c to d"
		return true
	case 2*smaller <= firstSize, larger <= 2 && len(t.data) > 2, b.most(isUnit): // they hold categories
		return false
	case firstShared > 0:
		return 4*shared >= 3*larger && shared > 2 && 4*firstShared < 3*firstSize
	case a.typed:
		return 3*shared >= larger
	}
	return 10*shared >= larger
}

// withEnds returns the layout that has the given ends, and the times if those are not in doubt too.
// Unless state is absent, that column makes it a log.
func (t table) withEnds(ends pair, state int) layout {
	t.layout[roleU], t.layout[roleV] = ends.u, ends.v
	t.layout = t.layout.with(roleState, max(state, t.layout[roleState]))
	t.findWeight()
	withoutTimes := t.layout
	if attempt(t.findTimes) != nil && t.layout[roleTime] > max(ends.u, ends.v) {
		return withoutTimes
	}
	return t.layout
}

func (t *table) askEnds(doubt string, readings ...pair) {
	t.ask(doubt, mapped(readings, func(ends pair) layout { return t.withEnds(ends, absent) })...)
}

// ask refuses the table over a doubt among layouts. It shows the first rows as each would read them.
func (t *table) ask(doubt string, layouts ...layout) {
	for _, l := range layouts {
		edges := mapped(t.data[:min(len(t.data), 3)], func(r row) string {
			edge := fmt.Sprintf("%.30q to %.30q", r.field(l[roleU]), r.field(l[roleV]))
			for role, word := range [...]string{roleTime: "at", roleEnd: "until", roleDuration: "for", roleState: "as"} {
				if text := r.field(l[role]); word != "" && text != "" {
					edge += fmt.Sprintf(" %s %.30s", word, text)
				}
			}
			return edge
		})
		doubt += fmt.Sprintf("\n  --columns %s reads %s", l, strings.Join(edges, ", "))
	}
	t.failAt(t.data[0].number, "%s", doubt)
}
