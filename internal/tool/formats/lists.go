package formats

import (
	"bytes"
	"regexp"
	"slices"
	"strings"
)

// Two formats give each vertex a row with its neighbors, under any names:
//
//	adjacency lists   u v w ...    or    u: v w ...
//	SIF               u relation v w ...
//
// NetworkX's multiline form has a row "u degree", and then a row "v {attributes}" for each neighbor.

var (
	// networkXStamp is the comment with which NetworkX starts adjacency lists, and no edge list.
	networkXStamp = regexp.MustCompile(`^# GMT \w{3} \w{3} [ \d]\d [\d:]{8} \d{4}\s*$`)
	colonRow      = regexp.MustCompile(`^\s*[^\s:,;]+ ?:(\s|$)`)
	neighborRow   = regexp.MustCompile(`[\s,]\{('.*)?\}\s*$`)
)

// hasColons reports whether every row starts "u:".
func hasColons(rows []line) bool {
	return len(rows) > 0 && !slices.ContainsFunc(rows, func(l line) bool { return !colonRow.Match(l.text[:min(len(l.text), 1000)]) })
}

func (r *reader) isStamped() bool {
	return slices.ContainsFunc(r.ahead[:min(len(r.ahead), 3)], func(l line) bool { return networkXStamp.Match(l.text) })
}

func (r *reader) isAdjacencyList() bool {
	return r.tableFlag() == "" && (r.isStamped() || r.in.Extension() == ".adjlist" || hasColons(r.rowsAhead()) && !isKeyValue(r.rowsAhead()))
}

// isKeyValue reports whether rows "key: value" have words for keys, of which none is among the values.
func isKeyValue(rows []line) bool {
	keys, values := []string{}, map[string]bool{}
	for _, l := range rows {
		key, rest, _ := bytes.Cut(l.text, []byte(":"))
		keys = append(keys, string(bytes.TrimSpace(key)))
		for _, w := range leadingWords(rest) {
			values[string(bytes.Trim(w, "[]'"))] = true
		}
	}
	return !slices.ContainsFunc(keys, func(key string) bool { return values[key] || isDigits(key) })
}

// mayListNeighbors reports whether the rows of a table go on after the second column with cells like the
// first, and each starts with a vertex of its own or they are of many lengths.
func mayListNeighbors(rows []row) bool {
	starts, names, lengths := map[string]bool{}, map[string]bool{}, map[int]bool{}
	for i, r := range rows {
		starts[r.field(0)], names[r.field(0)], names[r.field(1)] = true, true, true
		if i > 0 || len(rows) < 3 || filled(r.fields) != 2 || !allDigits(r.fields) { // which may be the counts
			lengths[filled(r.fields)] = true
		}
	}
	further, known := 0, 0
	for _, r := range rows {
		fields := r.fields[:min(filled(r.fields), maxProfiled)]
		for i := 2; i < len(fields); i++ {
			numbered := allDigits(fields[:i+1]) && isEpoch(fields[i]) == isEpoch(fields[0])
			worded := isWordy(fields[:i+1]) && fields[i] != "" && !isArrow(fields[1]) && !strings.HasPrefix(fields[i], "[")
			if !numbered && !worded || len(lengths) <= 3 && slices.Contains(fields[:i], fields[i]) {
				return false
			}
			further++
			known += count(starts[fields[i]])
		}
	}
	const many = 20
	regular := known == further && len(rows) > 2 || further > len(rows) && len(rows) > many && len(names) > 3*len(rows)/2 && isDigits(rows[0].field(0))
	return further > 0 && (len(starts) == len(rows) && (len(lengths) > 1 || regular) || len(lengths) > 3)
}

// Rows are surely lists if the user or the file's form says so. Otherwise every vertex must have its row.
const (
	stampedLists = "though NetworkX writes a list for each vertex: the file is cut short, or has names with spaces and needs writing " +
		"with delimiter=\"\\t\"; --format adjlist reads it as it is"
	unconfirmedLists = "so its rows may be edges or lists of neighbors: --columns u,v reads the first two columns, and --format adjlist the lists; " +
		"names that hold the separator need quotes"
)

func (r *reader) readAdjacencyLists() {
	if r.opts.Header == "yes" {
		r.nextRow()
	}
	doubt := ""
	if r.isStamped() && r.opts.Format == "" {
		doubt = stampedLists
	}
	r.readLists(doubt)
}

// readLists reads adjacency lists. If doubt is not "", that is the error unless every vertex has a row.
func (r *reader) readLists(doubt string) {
	rows := r.rowsAhead()
	colons := hasColons(rows)
	multiline := slices.ContainsFunc(rows, func(l line) bool { return neighborRow.Match(l.text[max(len(l.text)-1000, 0):]) })
	s := r.listSplitter()
	var (
		u       int32
		lists   int
		widest  int
		pending int64 // rows of u's neighbors, in the multiline form
	)
	for r.nextRow() {
		text := r.text
		if colons {
			name, rest, ok := bytes.Cut(text, []byte(":"))
			if !ok {
				r.failf("want \"vertex: neighbors\", found %.60q", text)
			}
			text = slices.Concat(name, []byte{s.separator}, bytes.Trim(rest, " \t[]"))
		}
		fields, err := s.split(text)
		r.check(err)
		lists += count(pending == 0)
		switch {
		case len(fields) == 0 || len(fields[0]) == 0:
			r.failf("want a vertex at the start of %.60q", r.text)
		case !multiline:
			r.addNeighbors(fields[0], fields[1:])
			widest = max(widest, filled(fields)-1)
		case pending > 0:
			r.add(u, r.vertices.named(fields[0]), false)
			pending--
		case len(fields) != 2:
			r.failf("want a vertex and its degree, found %.60q", r.text)
		default:
			pending = r.count(fields[1], "neighbors", maxRecords)
			u = r.vertices.named(fields[0])
		}
	}
	if pending > 0 {
		r.failf("the file ends early, within a list of neighbors")
	}
	// Rows of one length may be edges with weights, unless each neighbor lists the vertex in return.
	isRegular := doubt == unconfirmedLists && widest*lists == len(r.pairs) && oneSided(r.pairs) != nil
	if names := len(r.vertices.names); doubt != "" && (names != lists || isRegular) {
		r.failAt(0, "has %d names and %d rows, %s", names, lists, doubt)
	}
}

func (r *reader) addNeighbors(name []byte, neighbors [][]byte) {
	u := r.vertex(0, name)
	for _, neighbor := range neighbors {
		if v := r.vertex(0, neighbor); u >= 0 && v >= 0 {
			r.add(u, v, false)
		}
	}
}

// listSplitter takes the first separator that splits half of the rows that are more than a lone vertex.
// So in a file with tabs, names may have spaces.
func (r *reader) listSplitter() *splitter {
	s := &splitter{separator: r.separator, list: true}
	if s.separator != 0 {
		return s
	}
	rows := slices.DeleteFunc(r.rowsAhead(), func(l line) bool {
		return !bytes.ContainsAny(bytes.Trim(l.text, string(separators)), string(separators))
	})
	for _, s.separator = range separators {
		split := 0
		for _, l := range rows {
			fields, _ := s.separate(l.text)
			split += count(fields != nil)
		}
		if split > 0 && (2*split >= len(rows) || s.separator == '\t') {
			break
		}
	}
	return s
}

// isSIF goes by the file's name, which tables of two columns or with a header also bear.
func (r *reader) isSIF() bool {
	if r.in.Extension() != ".sif" || r.tableFlag() != "" {
		return false
	}
	s := r.listSplitter()
	for i, l := range r.rowsAhead() {
		fields, _ := s.split(l.text)
		if i == 0 && namesEnds(toStrings(fields[:min(len(fields), maxProfiled)])) {
			return false
		}
		if filled(fields) > 2 {
			return true
		}
	}
	return false
}

func (r *reader) readSIF() {
	s := r.listSplitter()
	for r.nextRow() {
		fields, err := s.split(r.text)
		r.check(err)
		if n := filled(fields); n == 0 || n == 2 || len(fields[0]) == 0 {
			r.failf("want \"source relation target ...\" or a lone vertex, found %.60q", r.text)
		}
		r.addNeighbors(fields[0], fields[min(len(fields), 2):])
	}
}
