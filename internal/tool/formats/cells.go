package formats

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/dynconn/dynconn/internal/tool/textin"
	"github.com/dynconn/dynconn/internal/tool/timestamp"
)

// This file cuts rows into cells, and reads those. Package encoding/csv cannot serve here:
// it knows neither runs of blanks as a separator nor comments at the end of a line.

// maxColumns is the most columns that a table may have, as many as a spreadsheet has.
const maxColumns = 1 << 14

var (
	errTooWide    = fmt.Errorf("has more columns than the limit of %d", maxColumns)
	errOpenQuote  = errors.New("a quote is not closed")
	errAfterQuote = errors.New("text follows a closing quote; a quote inside quotes is written twice")
	clockSuffix   = regexp.MustCompile(`^(?i:[ap]m|[+-]\d\d:?\d\d)$`)
	pythonDict    = regexp.MustCompile(`^\{('.*)?\}$`)
	softQuotes    = regexp.MustCompile(`^(?:'([^']*)'|(\([^)\t]*\)))`)
)

// A splitter cuts the rows of a table into fields.
type splitter struct {
	separator byte // ' ' for any run of blanks
	list      bool // whether rows are lists of neighbors, which may be long and have only names
	fields    [][]byte
	dict      []byte // what NetworkX writes after the fields, such as {'weight': 2}
}

// split returns the fields of text, trimmed and unquoted. They are valid until the next call, and for
// no longer than text.
func (s *splitter) split(text []byte) (fields [][]byte, err error) {
	limit, tooMany := maxColumns, errTooWide
	s.fields, s.dict = s.fields[:0], nil
	if s.list {
		limit, tooMany, s.fields = maxWords, errTooManyWords, roomForWords(s.fields, text)
	}
	separator := s.separator
	if separator == '\t' && !s.list && bytes.IndexByte(text, '\t') < 0 {
		separator = ' ' // tables with tabs often have the odd row of spaces
	}
	for more := true; more && err == nil; {
		var field []byte
		n, start := len(s.fields), bytes.TrimLeft(text, " ")
		if separator == ' ' && len(start) > 0 && (start[0] < ' ' || start[0] == 0xc2) {
			start = bytes.TrimLeftFunc(start, isSpace)
		}
		field, text, more, err = s.cutField(start, separator)
		switch {
		case separator == ' ' && endsRow(start, n), n == 2 && len(start) > 0 && start[0] == '{' && pythonDict.Match(start):
			s.dict, more, err = start, false, nil
		case separator == ' ' && n > 0 && continuesDate(s.fields[n-1], field):
			s.fields[n-1] = slices.Concat(s.fields[n-1], []byte(" "), field)
		case n == limit:
			err = tooMany
		default:
			s.fields = append(s.fields, field)
		}
	}
	return s.fields, err
}

// endsRow reports whether text, which follows n fields with blanks between, is nothing, a comment or a dict.
func endsRow(text []byte, n int) bool {
	return len(text) == 0 || n >= 2 && (text[0] == '#' || text[0] == '%' || text[0] == '{') || text[0] == '#' && (len(text) == 1 || text[1] <= ' ')
}

// cutField takes the first field of text, and returns the rest and whether there is any.
func (s *splitter) cutField(text []byte, separator byte) (field, rest []byte, more bool, err error) {
	inner, rest, quoted := unquote(text)
	field, rest, more = cutAt(rest, separator)
	switch {
	case quoted && (len(field) == 0 || field[0] == '#' && separator != ' '):
		return inner, rest, more, nil
	case quoted && (text[0] != '"' || separator == '\t'): // names may start with an apostrophe, and between tabs with any quote
		field, rest, more = cutAt(text, separator)
	case quoted:
		return nil, nil, false, errAfterQuote
	case len(text) > 0 && text[0] == '"':
		return nil, nil, false, errOpenQuote
	}
	// A comment may follow a number or a time. The mark may be part of a name after a word, as in "Pump # 1", or if
	// the first field has one too. A comment that holds the separator needs a blank after its mark.
	value, comment, found := bytes.Cut(field, []byte(" #"))
	endsLine := found && (!more || len(s.fields) > 0 && bytes.HasPrefix(comment, []byte(" ")))
	if endsLine && !bytes.Contains(cell(s.fields, 0), []byte(" #")) && isTyped(string(bytes.TrimSpace(value))) {
		return bytes.TrimSpace(value), nil, false, nil
	}
	return field, rest, more, nil
}

// cutAt is like bytes.Cut, but trims what stands before the separator, and takes ' ' for any blank.
func cutAt(text []byte, separator byte) (before, after []byte, found bool) {
	if separator != ' ' {
		before, after, found = bytes.Cut(text, []byte{separator})
		return bytes.TrimSpace(before), after, found
	}
	for end, b := range text {
		if b <= ' ' || b == 0xc2 && bytes.HasPrefix(text[end:], []byte("\u00a0")) {
			return text[:end], text[end:], true
		}
	}
	return text, nil, false
}

// unquote cuts what is in quotes off the start of text, if there is any. Parentheses count as quotes that
// stay in the name: Python writes a tuple as (0, 1).
func unquote(text []byte) (inner, rest []byte, quoted bool) {
	if len(text) > 0 && (text[0] == '\'' || text[0] == '(') {
		m := softQuotes.FindSubmatch(text[:min(len(text), longestTyped)])
		return slices.Concat(cell(m, 1), cell(m, 2)), text[len(cell(m, 0)):], m != nil
	}
	for end := 1; len(text) > 0 && text[0] == '"' && bytes.IndexByte(text[end:], '"') >= 0; end += 2 {
		end += bytes.IndexByte(text[end:], '"')
		if end+1 == len(text) || text[end+1] != '"' {
			return bytes.ReplaceAll(text[1:end], []byte(`""`), []byte(`"`)), text[end+1:], true
		}
	}
	return nil, text, false
}

// continuesDate reports whether next is the time of day, AM or PM, or the zone of the date before it.
func continuesDate(date, next []byte) bool {
	if bytes.IndexByte(date, ':') < 0 {
		return len(next) >= len("1:00") && (next[1] == ':' || next[2] == ':') && isDate(string(date))
	}
	return len(date) <= longestValue && (clockSuffix.Match(next) || timestamp.IsZone(string(next))) && isMoment(string(date))
}

// isSpace counts a no-break space as a blank.
func isSpace(c rune) bool { return c <= ' ' || c == '\u00a0' }

// filled returns the number of fields up to the last that is not empty.
func filled[T string | []byte](fields []T) int {
	n := len(fields)
	for n > 0 && len(fields[n-1]) == 0 {
		n--
	}
	return n
}

func toStrings(fields [][]byte) []string {
	return mapped(fields, func(f []byte) string { return string(f) })
}

// mapped returns what f makes of each item.
func mapped[T, U any](items []T, f func(T) U) []U {
	results := make([]U, len(items))
	for i, item := range items {
		results[i] = f(item)
	}
	return results
}

// The separators are in order of preference: a file of semicolons has commas in its fields far more often
// than the reverse, and any file may have spaces.
const separators = "\t;,| "

var (
	// SeparatorNames are the names that Options.Separator accepts.
	SeparatorNames = []string{"tab", "semicolon", "comma", "pipe", "space"}
	// spacedRow matches a first field that is really a row of blank-separated fields, or that ends
	// within a tuple or within the quotes of a later field.
	spacedRow = regexp.MustCompile(`^\d+\s+\d+($|\s)|^(\S+ )+\{|^\S+ +\S+ .*#|^\([^)]*$|^[^"]+[ ,]"[^"]*$`)
	// loggedRow matches a row whose only comma is the one before the milliseconds, as Python's logging writes them.
	loggedRow = regexp.MustCompile(`^[^,]*:\d\d:\d\d,\d{3} \S+ [^,]+$`)
)

// parseSeparator returns the character for a value of --separator, or 0 for none.
func parseSeparator(name string) byte {
	switch i := slices.Index(SeparatorNames, strings.Replace(strings.ToLower(name), `\t`, "tab", 1)); {
	case i >= 0:
		return separators[i]
	case name == "":
		return 0
	case len(name) > 1 || name == `"`:
		refusef("--separator: want one character or one of %s, not %q", strings.Join(SeparatorNames, ", "), name)
	}
	return name[0]
}

// newSplitter takes the separator of the options, or else the first that splits a header which names the ends, or else
// the first that splits half of the rows that are more than a lone vertex. In lists of neighbors one tab is enough,
// as it lets names have spaces.
func (r *reader) newSplitter(list bool) *splitter {
	rows := slices.DeleteFunc(r.rowsAhead(), func(l line) bool { return !bytes.ContainsAny(bytes.Trim(l.text, separators), separators) })
	i := strings.IndexFunc(separators, func(separator rune) bool {
		isHeader := func(l line) bool { return namesEnds(strings.SplitN(string(l.text), string(separator), maxProfiled)) }
		return !list && separator != ' ' && slices.ContainsFunc(rows[:min(len(rows), maxTitles+1)], isHeader)
	})
	if i < 0 {
		i = strings.IndexFunc(separators, func(c rune) bool { return r.separator != 0 || c == ' ' || r.areSplitBy(byte(c), rows, list) })
	}
	return &splitter{separator: cmp.Or(r.separator, separators[i]), list: list}
}

// areSplitBy reports whether the separator is evidently what stands between the fields of enough of the rows.
func (r *reader) areSplitBy(separator byte, rows []line, list bool) bool {
	s := splitter{separator: separator, list: list}
	split, broken, spacedPairs := 0, 0, 0
	for _, row := range rows {
		fields, err := s.split(row.text)
		switch {
		case err != nil && !errors.Is(err, errTooWide):
			broken++
		case separator == ',' && len(fields) == 2 && loggedRow.Match(row.text):
		case filled(fields) >= 2 && bytes.IndexByte(row.text, s.separator) >= 0 && !spacedRow.Match(fields[0][:min(len(fields[0]), longestTyped)]):
			split++
			spacedPairs += count(filled(fields) == 2 && bytes.IndexByte(fields[0], ' ') >= 0 && isNumber(string(fields[1])) && !bytes.ContainsAny(row.text, `"'(`))
		}
	}
	if spacedPairs > 0 && spacedPairs == len(rows) && !list {
		r.failAt(rows[0].number, "the columns of %.60q may be separated by %q or by spaces: pass --separator %[2]q or --separator space", rows[0].text, separator)
	}
	return split > 0 && (2*split >= len(rows)-broken || list && s.separator == '\t')
}

// longestValue is the most bytes that a number, a date or a word of state has.
const longestValue = 100

// cell returns fields[i], or an empty cell if there is none.
func cell[T string | []byte](fields []T, i int) (text T) {
	if 0 <= i && i < len(fields) {
		return fields[i]
	}
	return text
}

// parseNumber reads a decimal number of any size, with a point or a comma, and either minus sign.
func parseNumber[T string | []byte](text T) (float64, bool) {
	if n, ok := textin.ParseDigits(text); ok {
		return float64(n), true
	}
	if len(text) == 0 || len(text) > longestValue || isLetter(text[0]) {
		return 0, false
	}
	plain := strings.Replace(strings.Replace(string(text), ",", ".", 1), "−", "-", 1)
	x, err := strconv.ParseFloat(plain, 64)
	if errors.Is(err, strconv.ErrSyntax) || strings.Trim(plain, "+-.eE0123456789") != "" {
		return 0, false
	}
	return max(-math.MaxFloat64, min(x, math.MaxFloat64)), true
}

var wholeNumber = regexp.MustCompile(`^(?:\+|(-))?0*(\d+)(?:\.0*)?$`)

// plainNumber gives a number one spelling, as 7 for +7, 07, 7.0 and 0.7e1. It leaves other words alone.
func plainNumber(word string) string {
	if isDigits(word) && word[0] != '0' {
		return word
	}
	if m := wholeNumber.FindStringSubmatch(word); m != nil { // which may have more digits than a float64
		return strings.Replace(m[1]+m[2], "-0", "0", 1)
	}
	if x, err := strconv.ParseFloat(word, 64); err == nil && isNumber(word) {
		return strconv.FormatFloat(x, 'f', -1, 64)
	}
	return word
}

func isLetter(b byte) bool { return 'a' <= b|0x20 && b|0x20 <= 'z' }

func isDigits[T string | []byte](word T) bool {
	return len(word) > 0 && word[0]-'0' <= 9 && strings.TrimLeft(string(word), "0123456789") == ""
}

func allDigits(words []string) bool {
	return len(words) > 0 && !slices.ContainsFunc(words, func(word string) bool { return !isDigits(word) })
}

func isNumber(text string) bool {
	_, ok := parseNumber(text)
	return ok || isDigits(text)
}

// numberOf returns the number that text is, or 0.
func numberOf(text string) float64 {
	x, _ := parseNumber(text)
	return x
}

func isFraction(text string) bool { return math.Mod(numberOf(text), 1) != 0 }
func isUnit(text string) bool     { return math.Abs(numberOf(text)) == 1 }

// isEpoch reports whether text could be a Unix time in seconds, milliseconds, microseconds or nanoseconds.
func isEpoch(text string) bool {
	x := numberOf(text)
	return slices.ContainsFunc([]float64{x, x / 1e3, x / 1e6, x / 1e9}, timestamp.IsUnixTime)
}

func isClock(text string) bool  { return len(text) <= longestValue && timestamp.LooksLikeClock(text) }
func isDate(text string) bool   { return timestamp.LooksLikeDate(text[:min(len(text), longestValue)]) }
func isMoment(text string) bool { return isDate(text) || isClock(text) }

// isTyped reports whether text is a number, a date or a time of day, which no column's name is.
func isTyped(text string) bool     { return isNumber(text) || isMoment(text) }
func isWordy(fields []string) bool { return !slices.ContainsFunc(fields, isTyped) }

// oneOf returns a test for the words, in any letter case.
func oneOf(words ...string) func(string) bool {
	return func(text string) bool {
		return slices.ContainsFunc(words, func(w string) bool { return len(w) == len(text) && strings.EqualFold(w, text) })
	}
}

var (
	isArrow = oneOf("-", "--", "---", "–", "—", "->", "-->", "=>", "→", "<-", "<--", "←", "<->", "<-->", "<=>", "↔")
	// isNoValue knows what programs write for a number or a time that they do not have.
	isNoValue = oneOf("", "na", "n/a", "#n/a", "nan", "nat", "null", "none", `\n`, "inf", "+inf", "infinity")
	// isEvent knows the events of the ONE simulator: connections, and what happens to messages.
	isEvent      = oneOf("conn", "c", "s", "de", "a", "dr", "r")
	isConnection = oneOf("conn")
)

// A stateWord is a class of the values that can say whether an edge is there, or a set of such classes.
type stateWord uint16

const (
	noWord stateWord = 1 << iota // the value is missing
	otherWord
	openOrClosed // an open switch is no edge, but an open road is one
	trueWord
	plusWord
	onWord
	upWord
	addWord
	falseWord // this class and those after it say that there is no edge
	minusWord
	offWord
	downWord
	removeWord
)

func (w stateWord) is(classes stateWord) bool { return w&classes != 0 }
func (w stateWord) isOff() bool               { return w >= falseWord }
func (w stateWord) isOn() bool                { return trueWord <= w && w < falseWord }

// has reports whether text is of one of the classes.
func (w stateWord) has(text string) bool { return stateOf(text).is(w) }

var stateWords = func() map[string]stateWord {
	classes := map[string]stateWord{}
	for class, words := range map[stateWord]string{
		openOrClosed: "open opened close closed shut",
		trueWord:     "true t yes y 1 +1 1.0",
		falseWord:    "false f no n 0 -1 0.0 -1.0",
		plusWord:     "+",
		minusWord:    "-",
		onWord:       "on active enabled inservice online operational energized connected available ok working existing built",
		offWord: "off inactive disabled outofservice offline deenergized disconnected unavailable failed broken damaged dead " +
			"planned planning proposed future underconstruction decommissioned retired terminated",
		upWord:     "up",
		downWord:   "down admindown administrativelydown lowerlayerdown",
		addWord:    "add added insert inserted create created connect link attach follow join subscribe login",
		removeWord: "del delete deleted remove removed destroy drop disconnect unlink detach unfollow unfriend leave unsubscribe logout",
	} {
		for word := range strings.FieldsSeq(words) {
			classes[word] = class
		}
	}
	return classes
}()

var withoutSubject = strings.NewReplacer("link", "", "edge", "")

// stateOf knows "Out of service" and "LINK_DOWN" too.
func stateOf(text string) stateWord {
	switch {
	case stateWords[text] != 0:
		return stateWords[text]
	case isNoValue(text):
		return noWord
	case !isLetter(text[0]):
		return otherWord
	}
	word := normalize(text)
	return cmp.Or(stateWords[word], stateWords[withoutSubject.Replace(word)], otherWord)
}

// A shape says which kinds of character a name has. The names of one file tend to share a few shapes,
// which a title, a header or a footer lacks.
type shape struct{ digit, upper, lower, space, single bool }

func shapeOf(name string) shape {
	name = name[:min(len(name), longestValue)]
	has := func(test func(rune) bool) bool { return strings.ContainsFunc(name, test) }
	return shape{has(unicode.IsDigit), has(unicode.IsUpper), has(unicode.IsLower), has(unicode.IsSpace), len(name) == 1 && !isDigits(name)}
}

func count(b bool) int {
	if b {
		return 1
	}
	return 0
}
