package formats

import (
	"bytes"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"al.essio.dev/pkg/shellescape"
	"golang.org/x/text/unicode/norm"

	"github.com/dynconn/dynconn/internal/tool/textin"
)

// In a table or a list, a name that is probably an accident is refused. The error gives the flag that
// reads it as it was meant, and --names exact takes all names as they stand.

// An oddName may be an accident, which only the end of the file shows.
type oddName struct {
	name       string
	side, line int
}

const (
	longestTyped   = 1000 // bytes in a name that a person or a spreadsheet may have got wrong
	listSeparators = ";|,"
	orExact        = ", and --names exact takes names as they stand"
)

var (
	// noVertex has what programs write for a vertex that they do not have. Letter case counts: Nan is a name.
	noVertex = strings.Fields(`NA N/A n/a <NA> NULL Null null (null) <null> NaN nan NaT NONE None nil undefined UNKNOWN TBD (blank) \N - -- ? ` +
		`#N/A #REF! #VALUE! #NAME? #DIV/0! #NUM! #NULL!`)
	// rounded matches an id of which a spreadsheet has kept only the first digits.
	rounded = regexp.MustCompile(`^\d([.,]\d{1,13})?[eE]\+(1[1-9]|[2-9]\d)$`)
	// debris matches a name between the punctuation of another notation, as in "[7", "7]", "'7" and "b;".
	debris = regexp.MustCompile(`^[\[({']+([^\])}']+?)[,;:]?$|^([^\[({]+?)[\])},;:]+$`)
	// spelledNumber matches the other ways to write a whole number, such as 007, 7.0, 1e+05 and 7,000.
	spelledNumber = regexp.MustCompile(`^\d+(\.0+|,0)?$|^\d(\.\d+)?[eE]\+0\d$|^\d{1,3}(,\d{3})+$`)
	// trailingComment matches the end of "Ulm # checked", but not that of "Pump # 1".
	trailingComment = regexp.MustCompile(` (#|//) +(\D|\S+ ).*`)
	unseen          = strings.NewReplacer("\u00a0", " ", "\u200b", "", "\ufeff", "")
)

// plainName returns one spelling for all that are probably of the same name.
func plainName(name string) string {
	plain := strings.TrimSpace(trailingComment.ReplaceAllString(unseen.Replace(name), ""))
	if plain == "" || len(name) > longestTyped {
		return name
	}
	if strings.ContainsAny(plain[:1]+plain[len(plain)-1:], "[({'])},;:") {
		plain = debris.ReplaceAllString(plain, "$1$2")
	}
	if isDigits(plain[:1]) && spelledNumber.MatchString(plain) {
		return plainNumber(strings.ReplaceAll(strings.TrimSuffix(plain, ",0"), ",", ""))
	}
	return norm.NFC.String(plain)
}

// vertex returns the id for a name in a table or a list, or -1 if it stands for no vertex.
func (r *reader) vertex(side int, name []byte) int32 {
	if len(name) == 0 || r.opts.Missing != nil && slices.Contains(r.opts.Missing, string(name)) {
		return -1
	}
	if r.vertices.declared() > 0 {
		return r.vertices.numbered(side, r.vertexNumber(side, name))
	}
	if r.opts.Names == "plain" {
		name = []byte(plainName(string(name)))
	}
	if len(r.vertices.names) == maxVertices {
		r.failf("has more vertices than the limit of %d", maxVertices)
	}
	known := len(r.vertices.ids)
	id := r.vertices.namedOn(side, name)
	if len(r.vertices.ids) > known && r.opts.Names != "exact" && len(name) <= longestTyped && mayBeAccident(name) {
		r.oddNames = append(r.oddNames, oddName{strings.TrimPrefix(r.vertices.names[id], r.vertices.sides[side].Prefix), side, r.number})
	}
	return id
}

// mayBeAccident lets most names off the slower checks: those of ASCII that start with a letter and have no telling punctuation.
func mayBeAccident(name []byte) bool {
	isOdd := func(c rune) bool {
		return c > 'z' || c < '0' && c != ' ' && c != '.' && c != '-' || c == ':' || c == ';' || c == ']'
	}
	return !isLetter(name[0]) || name[len(name)-1] == ' ' || bytes.ContainsFunc(name, isOdd) || slices.Contains(noVertex, string(name))
}

func missingFlag(names ...string) string {
	return "--missing=" + strings.Join(mapped(names, shellescape.Quote), " --missing=")
}

// checkNames refuses the first name that is probably an accident. A negative number is one if it is the only one.
func (r *reader) checkNames() {
	numbers := mapped(r.oddNames, func(w oddName) float64 { return numberOf(w.name) })
	negatives := slices.Compact(slices.DeleteFunc(numbers, func(x float64) bool { return x >= 0 }))
	spellings := [2]map[string]string{{}, {}}
	for _, w := range r.oddNames {
		plain := plainName(w.name)
		other := spellings[w.side][plain]
		if plain != w.name && r.vertices.has(w.side, plain) {
			other = plain
		}
		switch separator := r.listSeparator(w); {
		case slices.Contains(noVertex, w.name), len(negatives) == 1 && numberOf(w.name) < 0:
			r.failAt(w.line, "%q may stand for no vertex: %s reads it as an empty cell"+orExact, w.name, missingFlag(w.name))
		case isDigits(w.name[:1]) && rounded.MatchString(w.name):
			r.failAt(w.line, "%q is an id that a spreadsheet has rounded, so it may stand for several: "+
				"exporting the ids as text keeps them whole"+orExact, w.name)
		case other != "":
			r.failAt(w.line, "%+.40q and %+.40q may be one vertex: --names plain makes them one"+orExact, w.name, other)
		case separator != "":
			r.failAt(w.line, "%.40q may be a list of vertices: --split '%s' gives each its edge"+orExact, w.name, separator)
		case plain != w.name:
			spellings[w.side][plain] = w.name
		}
	}
}

// listSeparator returns what parts the names in w, if it is a list: of addresses, or of names of which some
// are vertices by themselves. Names such as "Paris, Texas" are common, so in one like that all must be.
func (r *reader) listSeparator(w oddName) string {
	at := strings.IndexAny(w.name, listSeparators)
	if at < 0 || w.name[0] == '(' {
		return ""
	}
	separator := w.name[at : at+1]
	parts := splitList(w.name, separator)
	isAddress := func(name string) bool {
		return separator == ";" && strings.Index(name, "@") > 0 && !strings.Contains(name, " ")
	}
	known := len(where(len(parts), func(i int) bool { return r.vertices.has(w.side, parts[i]) || isAddress(parts[i]) }))
	isProse := separator != ";" && w.name[0] != '[' && !strings.Contains(w.name, "@") && strings.Contains(w.name, " ")
	if len(parts) > 1 && (known == len(parts) || known > 0 && !isProse) {
		return separator
	}
	return ""
}

// splitList returns the names in a cell such as "ann; bob" or "['ann', 'bob']".
func splitList(cell, separator string) []string {
	names := mapped(strings.Split(strings.Trim(cell, "[]{}"), separator), func(name string) string { return strings.Trim(name, ` '"`) })
	return slices.DeleteFunc(names, oneOf(""))
}

// vertices gives ids to names as they are met, so that memory follows the vertices in use and not the
// size of their numbers.
type vertices struct {
	names []string
	ids   map[string]int32 // of the names that are not numbers
	sides [2]side          // the second only in a bipartite graph
}

// A side finds the vertices that are named by number.
type side struct {
	Range             // Count is 0 unless the file declares the range
	ids   NumberTable // 1 + the id of each number
}

func (vs *vertices) declared() int { return int(vs.sides[0].Count + vs.sides[1].Count) }

// split makes the graph bipartite, with a prefix for the names on each side.
func (vs *vertices) split(first, second string) {
	vs.sides[0].Prefix, vs.sides[1].Prefix = first, second
}

// secondSide returns the side of a record's second vertex: 1 in a bipartite graph, else 0.
func (vs *vertices) secondSide() int { return count(vs.sides[1].Prefix != "") }

// named returns the id of the vertex with the given name.
func (vs *vertices) named(name string) int32 { return vs.namedOn(0, []byte(name)) }

// namedOn returns the id of the vertex of a side with the given name.
func (vs *vertices) namedOn(sideIndex int, name []byte) int32 {
	if n, ok := ParseName(name); ok {
		return vs.numbered(sideIndex, n)
	}
	if prefix := vs.sides[sideIndex].Prefix; prefix != "" {
		name = append([]byte(prefix), name...)
	}
	id, ok := vs.ids[string(name)]
	if !ok {
		id = vs.add(string(name))
		vs.ids[vs.names[id]] = id
	}
	return id
}

// has reports whether a side has a vertex of that name.
func (vs *vertices) has(sideIndex int, name string) bool {
	s := &vs.sides[sideIndex]
	if n, ok := ParseName(name); ok {
		return s.find(n) >= 0
	}
	_, found := vs.ids[s.Prefix+name]
	return found
}

// numbered returns the id of vertex n of a side.
func (vs *vertices) numbered(sideIndex int, n int64) int32 {
	s := &vs.sides[sideIndex]
	id := s.find(n)
	if id < 0 {
		id = vs.add(s.name(n))
		s.ids.Set(n, id+1)
	}
	return id
}

func (vs *vertices) add(name string) int32 {
	vs.names = append(vs.names, name)
	return int32(len(vs.names) - 1)
}

// find returns the id of vertex n, or -1.
func (s *side) find(n int64) int32 { return s.ids.Get(n) - 1 }

func (s *side) name(n int64) string { return s.Prefix + strconv.FormatInt(n, 10) }

// Vertices yields the name and id of every vertex: by number if the file declares its vertices, else in
// the order of Names. The id is -1 for a vertex that no record mentions.
func (g *Graph) Vertices(yield func(name string, id int) bool) {
	for id, name := range g.Names {
		if g.vertices.declared() == 0 && !yield(name, id) {
			return
		}
	}
	for _, s := range g.vertices.sides {
		for n := s.First; n < s.First+s.Count; n++ {
			if !yield(s.name(n), int(s.find(n))) {
				return
			}
		}
	}
}

// A NumberTable finds the vertices that a file names by number, as most large files do. It maps numbers
// from 0 up to values, which are all 0 at first. The zero value is ready to use.
//
// Most numbers index a slice, which has far fewer cache misses than a map. It grows no faster than the
// values pay for it, so that scattered numbers take no more memory than words.
type NumberTable struct {
	dense  []int32
	strays map[int64]int32 // the numbers that were beyond dense when they were last met
	used   int64           // values that are not 0
}

const freeSlots, slotsPerValue = 1 << 16, 32

// Get returns the value of n.
func (t *NumberTable) Get(n int64) int32 {
	if n < int64(len(t.dense)) && t.dense[n] != 0 {
		return t.dense[n]
	}
	value := t.strays[n]
	if value != 0 && t.affords(n) {
		t.Set(n, value) // into dense, for the next time
	}
	return value
}

func (t *NumberTable) affords(n int64) bool {
	return n < max(int64(len(t.dense)), freeSlots+slotsPerValue*t.used)
}

// Set gives n a value.
func (t *NumberTable) Set(n int64, value int32) {
	wasUsed := n < int64(len(t.dense)) && t.dense[n] != 0 || t.strays[n] != 0
	t.used += int64(count(value != 0) - count(wasUsed))
	delete(t.strays, n)
	switch {
	case t.affords(n):
		t.dense = append(t.dense, make([]int32, max(int(n)+1-len(t.dense), 0))...)
		t.dense[n] = value
	case value != 0 && t.strays == nil:
		t.strays = map[int64]int32{n: value}
	case value != 0:
		t.strays[n] = value
	}
}

// All yields each number whose value is not 0, with that value.
func (t *NumberTable) All(yield func(int64, int32) bool) {
	for n, value := range t.dense {
		if value != 0 && !yield(int64(n), value) {
			return
		}
	}
	for n, value := range t.strays {
		if !yield(n, value) {
			return
		}
	}
}

// ParseName reads a number as a program prints it. Names are compared as text, so "007" is none.
func ParseName[T string | []byte](name T) (n int64, ok bool) {
	n, ok = textin.ParseDigits(name)
	return n, ok && (name[0] != '0' || len(name) == 1)
}
