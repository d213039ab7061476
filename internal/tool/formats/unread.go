package formats

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// This file keeps one rule: what a table leaves unread, and could change the graph, gets a note that names
// the flag which reads it. That may be further neighbors, a column that switches rows off, or a row.

// listsNeighbors reports whether rows may be adjacency lists, as they go on after the second column with
// vertices or with cells of their kind, and whether they surely are: each vertex starts one row, and no
// optional weight explains their lengths.
func listsNeighbors(rows []row) (may, surely bool) {
	starts, names, lengths := map[string]bool{}, map[string]bool{}, map[int]bool{}
	for _, r := range rows {
		starts[r.field(0)], names[r.field(0)], names[r.field(1)], lengths[filled(r.fields)] = true, true, true, true
	}
	var further, known, alike, words, longest int
	simple := len(starts) == len(rows) // whether no vertex starts two rows, or stands twice in one
	for _, r := range rows {
		fields := r.fields[:min(filled(r.fields), maxProfiled)]
		longest = max(longest, len(fields))
		for i := 2; i < len(fields); i++ {
			numbered := isDigits(fields[i]) && allDigits(fields[:2])
			worded := isWordy(fields[:i+1]) && !isArrow(fields[1]) && !strings.HasPrefix(fields[i], "[")
			further++
			known += count(names[fields[i]] || len(lengths) > 3 && numbered)
			alike += count(numbered && !isEpoch(fields[i]) || worded)
			words += count(worded)
			simple = simple && !slices.Contains(fields[1:i], fields[i]) && (len(lengths) > 2 || fields[i] != fields[0])
		}
	}
	const many = 20
	ragged := len(lengths) > 1 && 2*max(known, alike) >= further
	regular := simple && (known == further || alike == further && (longest > 3 || words > 0 || len(rows) > many))
	varied := len(lengths) > 2 || len(lengths) == 2 && longest > 3
	return ragged && further > 0 || regular && further+words > 1, further > 1 && simple && varied && 10*known >= 9*further
}

// noteNeighbors points out rows that may be lists of neighbors, unless a header gives their third column
// a name of its own.
func (t *table) noteNeighbors(rows []row) {
	header, flags := row{fields: t.top.header}, ""
	stem := func(i int) string { return strings.TrimRight(normalize(header.field(i)), "0123456789") }
	if t.top.header != nil && !isComment(t.top.at.text) {
		rows, flags = rows[t.top.start:], " --header yes"
	}
	may, _ := listsNeighbors(rows)
	if may && (stem(2) == "" || stem(2) == stem(1)) {
		t.doubtNeighbors(flags)
	}
}

func (t *table) doubtNeighbors(flags string) {
	if t.mayBeLists && t.failure == nil {
		t.in.Notef(0, "only two columns are read, though the rows may be lists of neighbors: --format adjlist%s reads them so, and --format edges drops this note", flags)
	}
	t.mayBeLists = false
}

// A switchColumn is an unread column that may say which rows are edges.
type switchColumn struct {
	index int
	name  string // from the header, if that speaks of a status
	last  string // the latest value
	on    bool   // whether some row has switched it on
	off   line   // the first value that may switch it off
}

var statusName = regexp.MustCompile(`status|servic|active|enabled|energi[sz]ed|inuse|online|^(is)?(stat|state|open|closed|outage)$`)

// watchSwitches chooses the columns to follow through all rows: those out of service often come last.
func (t *table) watchSwitches(g *guess) {
	if g.signed() || t.preset != nil || g.layout[roleActive] != absent {
		return
	}
	for i := g.named; i < len(g.survey); i++ {
		switch {
		case slices.Contains(g.layout[:roleWeight], i):
		case statusName.MatchString(normalize(g.name(i))):
			t.switches = slices.Insert(t.switches, 0, switchColumn{index: i, name: fmt.Sprintf(", %.40q,", g.name(i))})
		case g.survey[i].all(isSwitch) && !g.isIndex(i, nil):
			t.switches = append(t.switches, switchColumn{index: i})
		}
	}
}

func (t *table) seeSwitches(fields [][]byte) {
	for i := range t.switches {
		c := &t.switches[i]
		if c.index >= len(fields) || len(fields[c.index]) == 0 || string(fields[c.index]) == c.last {
			continue
		}
		value := string(fields[c.index])
		isWord := c.name != "" && c.last != "" && !isSwitch(value)
		mayBeOff := isWord || isOff(value) && value != "-1" // which has the note on --deletions
		c.on = c.on || isOn(value)
		if mayBeOff && c.off.number == 0 {
			c.off = line{[]byte(value), t.number}
		}
		c.last = value
	}
}

func (t *table) noteSwitches() {
	varied := slices.DeleteFunc(t.switches, func(c switchColumn) bool { return c.off.number == 0 || c.name == "" && !c.on })
	for _, c := range varied[:min(len(varied), maxOddNames)] {
		active, state := t.layout.with(roleActive, c.index), t.layout.with(roleState, c.index)
		first := ""
		if !isOff(string(c.off.text)) {
			first = "write true and false in it and "
		}
		t.in.Notef(c.off.number, "column %d%s is not read, and has %.40q here: if it says which rows are edges, %spass --columns %s; "+
			"if it says that edges come and go, pass --columns %s", c.index+1, c.name, c.off.text, first, active, state)
	}
}

var totalsLabel = regexp.MustCompile(`(?i)^\W*((grand |sub-? ?)?totals?\b.*|sum|summe|gesamt|average|mean|count|\d+ rows?\))\W*$`)

// isTotals reports whether a row sums the others up: it says so, and its ends are not like theirs.
func (t *table) isTotals(fields [][]byte, u, v []byte) bool {
	isLike := func(end []byte, numbered bool) bool { return len(end) > 0 && (end[0]-'0' <= 9) == numbered }
	if isLike(u, t.numbered[0]) && isLike(v, t.numbered[1]) || t.opts.Format != "" {
		return false
	}
	label := cmp.Or(toStrings(fields)...)
	return totalsLabel.MatchString(label) && !t.vertices.has(label)
}
