package outfile

import (
	"regexp"
	"strings"
)

const (
	number     = `(\d+(,\d+)*\.?\d*|\.\d+)(e[-+]?\d+)?`
	clock      = `\d+((:\d+){1,2}|(:\d+){0,2} [ap]m)`
	errorValue = `#(n/a|(null|div/0|value|ref|num|spill|calc)!|name\?)`
	month      = `(jan(uary)?|feb(ruary)?|mar(ch)?|apr(il)?|may|june?|july?|aug(ust)?|sep(t|tember)?|oct(ober)?|(nov|dec)(ember)?)`
	date       = `(\d+([-/]\d+){1,2}|\d\d?\.\d\d?\.(\d{2}|\d{4})?|\d{4}\.\d\d?\.\d\d?|\d\d?[-/ ]?` + month + `([-/ ]?\d{2,4})?|` + month + `[-/ ]?\d{1,4}(, \d{4})?)`
)

var (
	// numberLike matches what a spreadsheet turns into a number, a truth value, an error, a date or a time of day.
	numberLike = regexp.MustCompile(`(?i)^([$€£]?` + number + `%?|\(` + number + `\)|\d+ \d+/\d+|true|false|` + errorValue + `|` +
		clock + `|` + date + `( ` + clock + `)?)$`)
	// exactInteger matches the numbers that it shows again as they were written.
	exactInteger = regexp.MustCompile(`^(0|[1-9]\d{0,14})$`)
)

// Text returns a name as a CSV cell that a spreadsheet will neither run as a formula nor rewrite as a
// number, by putting an apostrophe before names such as =A1, 007, 1e5, #N/A and SEPT2. A name that starts with
// an apostrophe gets one too, so dropping one leading apostrophe always gives the name back. Quoting is
// left to encoding/csv.
func Text(name string) string {
	start := strings.TrimLeft(name, " ")
	formula := start != "" && strings.IndexByte("=+-@\t\r\n'", start[0]) >= 0
	if formula || !exactInteger.MatchString(name) && numberLike.MatchString(strings.TrimSpace(name)) {
		return "'" + name
	}
	return name
}
