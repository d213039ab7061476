package formats

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
)

// This file has the names that headers give to columns, as normalize leaves them.

var roleWords = [roleEvent][]string{
	roleU:        {"u", "source", "src", "from", "fbus", "sender", "origin", "tail", "ego", "caller"},
	roleV:        {"v", "target", "tgt", "trg", "dst", "dest", "destination", "to", "tbus", "receiver", "recipient", "head", "alter", "callee"},
	roleTime:     {"time", "t", "ts", "timestamp", "unixts", "unixtime", "epoch", "date", "datetime", "when", "seconds", "created", "createdat"},
	roleClock:    {"clock", "timeofday"},
	roleEnd:      {"end", "terminus", "stop", "until", "endtime", "stoptime", "enddate", "endyear", "endedat", "timeend", "tend", "validto"},
	roleDuration: {"duration", "dur", "durations", "durationsec", "durationseconds"},
	roleWeight:   {"weight", "w", "sign", "delta"},
	roleState:    {"state"},
	roleActive:   {"active"},
}

var (
	// startWords name the time too, but yield to the words for that.
	startWords = []string{"start", "onset", "begin", "since", "starttime", "startdate", "startyear", "startedat", "timestart", "tstart", "validfrom"}
	// counterparts tell two names apart that are otherwise the same, and are then the ends.
	counterparts = [][2]string{
		{"source", "target"}, {"source", "destination"}, {"source", "dest"}, {"src", "dst"}, {"src", "dest"}, {"src", "tgt"}, {"from", "to"},
		{"origin", "destination"}, {"origin", "dest"}, {"sender", "receiver"}, {"sender", "recipient"}, {"start", "end"},
		{"orig", "dest"}, {"orig", "resp"}, {"subject", "object"}, {"parent", "child"}, {"citing", "cited"}, {"follower", "followee"},
		{"winner", "loser"}, {"exporter", "importer"}, {"1", "2"}, {"0", "1"}, {"a", "b"}, {"i", "j"},
	}
	spanName  = regexp.MustCompile(`time|date|year|month|day|frame|step`)
	indexName = regexp.MustCompile(`^(|id|index|edge|edgeid|row)$`)
	// A table of nodes starts with nodeID and nodeDetail.
	nodeID     = regexp.MustCompile(`^(id|(node|vertex)(id)?)$`)
	nodeDetail = regexp.MustCompile(`label|name|^(title|group|type|class|community|x|lat|latitude|lon|longitude)$`)
	// itemName matches the things that people rate or buy, and that are numbered apart from them.
	itemName = regexp.MustCompile(`^(item|movie|product|book|song|track|artist|business|page|paper|article|event|group|tag)(id|idx)?$`)
)

// normalize drops what varies among names of one column: letter case, punctuation and a unit in brackets.
func normalize(name string) string {
	const longest = 100
	if i := strings.IndexAny(name, "(["); i > 0 && strings.TrimSpace(name[:i]) != "" {
		name = name[:i]
	}
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, name[:min(len(name), longest)])
}

// roleOf knows "Source", "from_node_id", "node_to" and "time (s)".
func roleOf(name string) role {
	whole := normalize(name)
	bare := whole
	for _, affix := range []string{"id", "name", "node", "vertex", "station", "user", "bus", "address", "utc"} {
		bare = strings.TrimPrefix(strings.TrimSuffix(bare, affix), affix)
	}
	if slices.Contains(startWords, whole) {
		return roleTime
	}
	for r, words := range roleWords {
		if slices.Contains(words, whole) || slices.Contains(words, bare) && role(r) != roleEnd { // an "end node" is no time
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

// A pair is two columns, as the ends of edges.
type pair struct{ u, v int }

// twins returns, from the left, the names that differ only in counterparts, as node1 and node2 or
// from_port and to_port do.
func twins(names []string) (pairs []pair) {
	plain := make([]string, min(len(names), maxProfiled))
	for i := range plain {
		plain[i] = normalize(names[i])
	}
	for u, name := range plain {
		for _, c := range counterparts {
			at := strings.LastIndex(name, c[0])
			if at < 0 || !unicode.IsLetter([]rune(name)[0]) || len(c[0]) == 1 && strings.TrimSuffix(name[at+1:], "id") != "" {
				continue
			}
			if v := slices.Index(plain, name[:at]+c[1]+name[at+len(c[0]):]); v >= 0 {
				pairs = append(pairs, pair{u, v})
			}
		}
	}
	return pairs
}
