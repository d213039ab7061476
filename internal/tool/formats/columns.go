package formats

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
)

// This file has the roles of a table's columns, and the names that headers give to them, as normalize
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
