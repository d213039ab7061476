package formats

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/dynconn/dynconn/internal/tool/textin"
)

// oddities collects signs that a table, though valid, does not say what its author meant. They change
// nothing in the result, and each gets a note.
type oddities struct {
	numbers, words int    // how many names are whole numbers, and how many are not
	firstWords     []line // the first few of the latter
	suspects       []line // the first few names that look like accidents
	negatives      int    // rows with the weight -1 that were taken as edges
	firstRow       row
	announced      int64 // the number of edges that a comment gives
	lone           int   // rows with one vertex
	firstLone      line
}

const (
	maxOddNames  = 3
	longestTyped = 1000 // bytes in a name that somebody may have mistyped
)

func (o *oddities) seeName(name string, number int) {
	if isDigits(name) {
		o.numbers++
		return
	}
	o.words++
	if o.words <= maxOddNames {
		o.firstWords = append(o.firstWords, line{[]byte(name), number})
	}
	if len(o.suspects) < maxOddNames && isAccident(name) {
		o.suspects = append(o.suspects, line{[]byte(name), number})
	}
}

// rewritten matches what programs make of a vertex's number, such as 7.0, 1.2E+07 and 1,200, a
// spreadsheet's errors, such as #REF!, and the punctuation of other notations, as in [7 and 7:.
var rewritten = regexp.MustCompile(`^(\d+([.,]\d+)+([eE][-+]?\d+)?|\d+[eE][-+]\d+|#[A-Z/0]+[!?]|[\[({][^\])}]*|[^\[({]*[\])}:;,])$`)

// isAccident reports whether a name that is no whole number is unlikely to be meant as it is written.
func isAccident(name string) bool {
	word := isLetter(name[0]) && strings.IndexByte("])}:;,", name[len(name)-1]) < 0
	return isMissing(name) || isTotal(name) || strings.Contains(name, " # ") || !word && len(name) <= longestTyped && strings.Count(name, ".") < 2 && rewritten.MatchString(name)
}

// snapCounts matches the comment in which SNAP gives the size of a graph.
var snapCounts = regexp.MustCompile(`^#\s*Nodes: \d+\s+Edges: (\d+)`)

func (o *oddities) seeComment(text []byte) {
	if m := snapCounts.FindSubmatch(text); m != nil && o.announced == 0 {
		o.announced, _ = textin.ParseDigits(m[1])
	}
}

// noteDoubts points out where the sample allows another reading than the one taken.
func (t *table) noteDoubts(g *guess) {
	if g.unsure || g.header != nil && !t.top.evident && isComment(t.top.at.text) {
		text := fmt.Sprint("read with --columns ", g.layout)
		for r, i := range g.layout[:roleWeight] {
			if i != absent && g.name(i) != "" {
				text += fmt.Sprintf(", %s from %.40q", roleWords[r][0], g.name(i))
			}
		}
		t.in.Notef(0, "%s", strings.TrimSuffix(text+"; "+g.doubt, "; "))
	}
	if t.preset != nil {
		return
	}
	if first := g.data[0]; g.header == nil && t.opts.Header == "" {
		t.oddities.firstRow = first
		if len(g.data) > 2 && isWordy(first.fields) && len(first.field(0)+g.data[1].field(0)) > 2 && !slices.ContainsFunc(first.fields, newSurvey(g.data[1:]).has) {
			t.in.Notef(first.number, "read %.60q as an edge; --header yes skips it", first.text)
		}
	}
	if t.columns != nil {
		return
	}
	ends := pair{g.layout[roleU], g.layout[roleV]}
	if i := slices.IndexFunc(g.data, func(r row) bool { return g.isList(r.field(ends.v)) }); i >= 0 {
		t.in.Notef(g.data[i].number, "%.40q is taken as one vertex; --format adjlist reads neighbors that have a column each", g.data[i].field(ends.v))
	}
	u, v := g.name(ends.u), g.name(ends.v)
	if !t.opts.Bipartite && itemName.MatchString(normalize(u)) != itemName.MatchString(normalize(v)) && g.likeness(ends) > 0 {
		t.in.Notef(0, "%q and %q may be two sides that are numbered apart, such as users and items: --bipartite keeps them apart", u, v)
	}
}

// isList reports whether a cell holds several names, of which one is also a cell by itself.
func (s survey) isList(cell string) bool {
	names := strings.FieldsFunc(cell, func(r rune) bool { return strings.ContainsRune(",;|", r) })
	return len(names) > 1 && cell[0] != '(' && slices.ContainsFunc(names, func(name string) bool { return s.has(strings.Trim(name, " []'")) })
}

func (t *table) noteOddities() {
	o := &t.oddities
	odd, as := o.suspects, "the name of a vertex, just as it is written"
	if o.words <= maxOddNames && o.numbers > o.words {
		odd, as = o.firstWords, "a vertex, though the other vertices are numbers"
	}
	for _, w := range odd {
		t.in.Notef(w.number, "%.40q is taken as %s", w.text, as)
	}
	t.noteSwitches()
	t.noteLookAlikes()
	if o.lone > 0 {
		t.in.Notef(o.firstLone.number, "%.60q is read as a vertex without an edge; such rows: %d", o.firstLone.text, o.lone)
	}
	if o.negatives > 0 {
		t.in.Notef(0, "rows with the weight -1 taken as edges: %d; with --deletions they remove edges", o.negatives)
	}
	rows := int64(len(t.pairs))
	if rows < o.announced {
		t.in.Notef(0, "has %d rows, but a comment announces %d edges: it may be cut short", rows, o.announced)
	}
}

// noteLookAlikes points out two names that differ only in letter case, in the Unicode form of their
// letters, or in spaces and a last period, or as 2 and 2.0 do.
func (r *reader) noteLookAlikes() {
	if len(r.vertices.ids) == 0 {
		return
	}
	byPlainForm := map[string]string{}
	for _, name := range r.vertices.names {
		if len(name) > longestTyped {
			continue
		}
		plain := strings.Trim(strings.ToLower(norm.NFKC.String(name)), " .")
		if whole := strings.TrimSuffix(plain, ".0"); isDigits(whole) {
			plain = whole
		}
		if plain == name {
			continue
		}
		other, found := byPlainForm[plain]
		if r.vertices.has(plain) {
			other, found = plain, true
		}
		if found {
			r.in.Notef(0, "%.40q and %.40q are two vertices, as names are compared exactly", other, name)
			return
		}
		byPlainForm[plain] = name
	}
}

// checkFirstRow looks back, now that the rows are counted, at a first row that may have counted them.
func (t *table) checkFirstRow() error {
	first, below := t.oddities.firstRow.fields, int64(len(t.pairs))-1
	if len(first) < 2 || !allDigits(first) || below < 2 || t.wantTimes {
		return nil
	}
	n, _ := textin.ParseDigits(first[0])
	m, _ := textin.ParseDigits(first[1])
	last, _ := textin.ParseDigits(first[len(first)-1])
	if !t.complete && t.opts.Format == "" && n == below && 2*m == below*int64(t.width) {
		return t.in.ErrorAt(t.oddities.firstRow.number,
			"may be an edge, or the METIS header of the rows below it: pass --format edges or --format metis")
	}
	const ownNames = 2
	least := max(3, int64(len(t.vertices.names))-ownNames)
	if len(first) <= 3 && last == below && n >= least || len(first) == 2 && n == below && m >= least {
		t.in.Notef(t.oddities.firstRow.number, "read as an edge, but it may count the vertices and edges; --header yes skips it")
	}
	return nil
}
