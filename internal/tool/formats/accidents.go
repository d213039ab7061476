package formats

import (
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"al.essio.dev/pkg/shellescape"
	"golang.org/x/text/unicode/norm"
)

// In a table or a list, a name that is probably an accident is refused. The error gives the flag that
// reads it as it was meant, and --names exact takes all names as they stand.

// An oddName is a name that may be an accident, which only the end of the file shows.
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
	noVertex = strings.Fields(`NA N/A n/a <NA> NULL null (null) NaN nan None nil \N - ? -1 -1.0 #N/A #REF! #VALUE! #NAME?`)
	// rounded matches an id of which a spreadsheet has kept only the first digits.
	rounded = regexp.MustCompile(`^\d([.,]\d{1,13})?[eE]\+(1[1-9]|[2-9]\d)$`)
	// debris matches a name between the punctuation of another notation, as in "[7", "7]" and "b;".
	debris = regexp.MustCompile(`^[\[({]+([^\])}]+?)[,;:]?$|^([^\[({]+?)[\])},;:]+$`)
	// spelledNumber matches the other ways to write a whole number, such as 007, 7.0 and 1e+05.
	spelledNumber = regexp.MustCompile(`^\d+(\.0+)?$|^\d(\.\d+)?[eE]\+0\d$`)
	thousands     = regexp.MustCompile(`^\d{1,3}(,\d{3})+$`)
)

// plainName returns one spelling for all that are probably of the same name.
func plainName(name string) string {
	if len(name) > longestTyped {
		return name
	}
	plain, _, _ := strings.Cut(name, " # ") // a comment
	plain = strings.TrimSpace(plain)
	if plain == "" {
		return name
	}
	if strings.IndexByte("[({", plain[0]) >= 0 || strings.IndexByte("])},;:", plain[len(plain)-1]) >= 0 {
		plain = debris.ReplaceAllString(plain, "$1$2")
	}
	if plain[0]-'0' <= 9 && thousands.MatchString(plain) {
		plain = strings.ReplaceAll(plain, ",", "")
	}
	if plain[0]-'0' <= 9 && spelledNumber.MatchString(plain) {
		return plainNumber(plain)
	}
	if !utf8.ValidString(plain) {
		return plain
	}
	return norm.NFC.String(plain)
}

// vertex returns the id for a name in a table or a list, or -1 if it stands for no vertex.
func (r *reader) vertex(side int, name []byte) int32 {
	if len(name) == 0 || r.opts.Missing != nil && slices.Contains(r.opts.Missing, string(name)) {
		return -1
	}
	if n, ok := ParseName(name); ok {
		return r.vertices.numbered(side, n)
	}
	if r.opts.Names == "plain" {
		name = []byte(plainName(string(name)))
	}
	known := len(r.vertices.names)
	if known == maxVertices {
		r.failf("has more vertices than the limit of %d", maxVertices)
	}
	id := r.vertices.namedOn(side, name)
	if int(id) == known && r.opts.Names != "exact" && len(name) <= longestTyped {
		text := r.vertices.names[id][len(r.vertices.sides[side].Prefix):]
		if !isLetter(text[0]) || strings.ContainsAny(text, listSeparators) || slices.Contains(noVertex, text) || plainName(text) != text {
			r.oddNames = append(r.oddNames, oddName{text, side, r.number})
		}
	}
	return id
}

func missingFlag(names ...string) string {
	var flags []string
	for _, name := range names {
		flags = append(flags, "--missing="+shellescape.Quote(name))
	}
	return strings.Join(flags, " ")
}

// checkNames refuses the first name that is probably an accident.
func (r *reader) checkNames() {
	isOtherNegative := func(o oddName) bool { return o.name[0] == '-' && isNumber(o.name) && !isUnit(o.name) }
	hasNegatives := slices.ContainsFunc(r.oddNames, isOtherNegative)
	spellings := [2]map[string]string{{}, {}}
	for _, o := range r.oddNames {
		plain := plainName(o.name)
		other := spellings[o.side][plain]
		if plain != o.name && r.vertices.has(o.side, plain) {
			other = plain
		}
		switch separator := r.listSeparator(o); {
		case slices.Contains(noVertex, o.name) && (!hasNegatives || !isUnit(o.name)):
			r.failAt(o.line, "%q may stand for no vertex: %s reads it as an empty cell"+orExact, o.name, missingFlag(o.name))
		case rounded.MatchString(o.name):
			r.failAt(o.line, "%q is an id that a spreadsheet has rounded, so it may stand for several: "+
				"exporting the ids as text keeps them whole"+orExact, o.name)
		case other != "":
			r.failAt(o.line, "%+.40q and %+.40q may be one vertex: --names plain makes them one"+orExact, o.name, other)
		case separator != "":
			r.failAt(o.line, "%.40q may be a list of vertices: --split '%s' gives each its edge"+orExact, o.name, separator)
		case plain != o.name:
			spellings[o.side][plain] = o.name
		}
	}
}

// listSeparator returns what parts the names in o, if it is a list of which some are vertices by themselves.
// Names such as "Paris, Texas" are common, so in one like that all must be.
func (r *reader) listSeparator(o oddName) string {
	at := strings.IndexAny(o.name, listSeparators)
	if at < 0 || o.name[0] == '(' {
		return ""
	}
	separator := o.name[at : at+1]
	parts := splitList(o.name, separator)
	known := 0
	for _, part := range parts {
		known += count(r.vertices.has(o.side, part))
	}
	isProse := separator != ";" && o.name[0] != '[' && !strings.Contains(o.name, "@") && strings.Contains(o.name, " ")
	if len(parts) > 1 && (known == len(parts) || known > 0 && !isProse) {
		return separator
	}
	return ""
}

// splitList returns the names in a cell such as "ann; bob" or "['ann', 'bob']".
func splitList(cell, separator string) (names []string) {
	for name := range strings.SplitSeq(strings.Trim(cell, "[]"), separator) {
		name = strings.Trim(name, ` '"`)
		if name != "" {
			names = append(names, name)
		}
	}
	return names
}
