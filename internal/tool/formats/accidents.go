package formats

import (
	"regexp"
	"slices"
	"strings"

	"al.essio.dev/pkg/shellescape"
	"golang.org/x/text/unicode/norm"
)

// In a table or a list, a name that is probably an accident is refused. The error gives the flag that
// reads it as it was meant, and --names exact takes all names as they stand.

// A wordName is a name that is no plain number. Only the end of the file shows whether it is an accident.
type wordName struct {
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
	unseen        = strings.NewReplacer("\u00a0", " ", "\u200b", "", "\ufeff", "")
)

// plainName returns one spelling for all that are probably of the same name.
func plainName(name string) string {
	plain, _, _ := strings.Cut(unseen.Replace(name), " # ") // a comment
	plain = strings.TrimSpace(plain)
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
	if len(r.vertices.ids) > known && r.opts.Names != "exact" && len(name) <= longestTyped {
		r.wordNames = append(r.wordNames, wordName{strings.TrimPrefix(r.vertices.names[id], r.vertices.sides[side].Prefix), side, r.number})
	}
	return id
}

func missingFlag(names ...string) string {
	return "--missing=" + strings.Join(mapped(names, shellescape.Quote), " --missing=")
}

// checkNames refuses the first name that is probably an accident. A negative number is one if it is the only one.
func (r *reader) checkNames() {
	negatives := map[float64]bool{}
	for _, w := range r.wordNames {
		if w.name[0] == '-' && isNumber(w.name) {
			negatives[numberOf(w.name)] = true
		}
	}
	spellings := [2]map[string]string{{}, {}}
	for _, w := range r.wordNames {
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
func (r *reader) listSeparator(w wordName) string {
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
