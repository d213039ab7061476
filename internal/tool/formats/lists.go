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
	// networkXStamp matches the outline of the comment with which NetworkX starts adjacency lists, and no edge list.
	networkXStamp = regexp.MustCompile(`^# gmt \w{3} \w{3} \d+ [\d:]{8} \d{4}$`)
	colonRow      = regexp.MustCompile(`^\s*[^\s:,;]+ ?:(\s|$)`)
	neighborRow   = regexp.MustCompile(`[\s,]\{('.*)?\}\s*$`)
)

// hasColons reports whether every row of the sample starts "u:".
func (r *reader) hasColons() bool {
	rows := r.rowsAhead()
	return len(rows) > 0 && !slices.ContainsFunc(rows, func(l line) bool { return !colonRow.Match(l.text[:min(len(l.text), longestTyped)]) })
}

func (r *reader) isAdjacencyList() bool {
	return r.hasHeader(networkXStamp, nil) || r.in.Extension() == ".adjlist" || r.hasColons()
}

// mayListNeighbors reports whether the rows of a table go on after the second column with cells like the
// first, and each starts with a vertex of its own or they are of many lengths.
func mayListNeighbors(rows []row) bool {
	const many, fewLengths = 20, 3
	s, lengths := newSurvey(rows, 2), map[int]bool{}
	mayBeCounts := len(rows) > 2 && filled(rows[0].fields) == 2 && allDigits(rows[0].fields)
	for _, r := range rows[count(mayBeCounts):] {
		lengths[filled(r.fields)] = true
	}
	further, known := 0, 0
	for _, r := range rows {
		fields := r.fields[:min(filled(r.fields), maxProfiled)]
		for i := 2; i < len(fields); i++ {
			numbered := allDigits(fields[:i+1]) && isEpoch(fields[i]) == isEpoch(fields[0])
			worded := !numbered && isWordy(fields[:i+1]) && fields[i] != "" && !isArrow(fields[1]) && !strings.HasPrefix(fields[i], "[")
			if !numbered && !worded || len(lengths) <= fewLengths && slices.Contains(fields[:i], fields[i]) {
				return false
			}
			further, known = further+1, known+count(s[0].has(fields[i]))
		}
	}
	names := len(s[0].values) + len(s[1].values) - s.shared(pair{0, 1})
	regular := known == further && len(rows) > 2 || further > len(rows) && len(rows) > many && names > 3*len(rows)/2 && s[0].typed
	return further > 0 && (s[0].distinct() && (len(lengths) > 1 || regular) || len(lengths) > fewLengths)
}

func (r *reader) readAdjacencyLists() {
	if r.opts.Header == "yes" {
		r.nextRow()
	}
	isStamped := r.hasHeader(networkXStamp, nil)
	switch lists := r.readLists(false); {
	case r.opts.Format != "":
	case isStamped && lists != len(r.vertices.names):
		r.failAt(0, "has %d names and %d rows, though NetworkX writes a list for each vertex: the file is cut short, or has names with spaces "+
			`and needs writing with delimiter="\t"; --format adjlist reads it as it is`, len(r.vertices.names), lists)
	case !isStamped && r.in.Extension() != ".adjlist" && len(r.vertices.ids) > 0 && !r.areLinked():
		r.failAt(0, "has rows \"key: values\" in which no key is among the values: --format adjlist reads them as lists of neighbors")
	}
}

// readAsLists reads a table whose rows may list neighbors, and refuses it unless every vertex has its row.
// Rows of one length may be edges with weights, unless each neighbor lists the vertex in return.
func (t *table) readAsLists() {
	isRagged := slices.ContainsFunc(t.data, func(r row) bool { return filled(r.fields) != filled(t.data[0].fields) })
	if lists := t.readLists(false); lists != len(t.vertices.names) || !isRagged && isOneSided(t.pairs) {
		t.failAt(0, "has %d names and %d rows, so its rows may be edges or lists of neighbors: --columns u,v reads the first two columns, "+
			"and --format adjlist the lists; names that hold the separator need quotes", len(t.vertices.names), lists)
	}
}

// isSIF goes by the file's name, which tables of two columns or with a header also bear.
func (r *reader) isSIF() bool {
	words := func(l line) []string { return strings.Fields(string(r.outline(l.text))) }
	rows := r.rowsAhead()
	return r.in.Extension() == ".sif" && slices.ContainsFunc(rows, func(l line) bool { return len(words(l)) > 2 }) && !namesEnds(words(rows[0]))
}

func (r *reader) readSIF() { r.readLists(true) }

// readLists reads the lists, and returns how many there are.
func (r *reader) readLists(hasRelations bool) (lists int) {
	colons, s := !hasRelations && r.hasColons(), r.newSplitter(true)
	multiline := slices.ContainsFunc(r.rowsAhead(), func(l line) bool { return neighborRow.Match(l.text[max(len(l.text)-longestTyped, 0):]) })
	u, due := int32(0), int64(0) // the vertex of the current list, and its rows that are yet to come
	for r.nextRow() {
		if colons {
			name, rest, ok := bytes.Cut(r.text, []byte(":"))
			if !ok {
				r.failf("want \"vertex: neighbors\", found %.60q", r.text)
			}
			r.text = slices.Concat(name, []byte{s.separator}, bytes.Trim(rest, " \t[]"))
		}
		fields, err := s.split(r.text)
		r.check(err)
		lists += count(due == 0)
		switch {
		case len(cell(fields, 0)) == 0:
			r.failf("want a vertex at the start of %.60q", r.text)
		case hasRelations && filled(fields) == 2:
			r.failf("want \"source relation target ...\" or a lone vertex, found %.60q", r.text)
		case due > 0:
			fields, due = fields[:1], due-1
		case multiline:
			u, fields, due = r.vertex(0, fields[0]), nil, r.count(cell(fields, 1), "neighbors", maxRecords)
		default:
			u, fields = r.vertex(0, fields[0]), fields[min(len(fields), 1+count(hasRelations)):]
		}
		for _, neighbor := range fields {
			if v := r.vertex(0, neighbor); u >= 0 && v >= 0 {
				r.add(u, v, false)
			}
		}
	}
	if due > 0 {
		r.failf("the file ends early, within a list of neighbors")
	}
	return lists
}
