package formats

import (
	"bytes"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// The separators by name, in order of preference: a file of semicolons has commas in its fields far
// more often than the reverse, and any file may have spaces.
var (
	// SeparatorNames are the names that Options.Separator accepts.
	SeparatorNames = []string{"tab", "semicolon", "comma", "pipe", "space"}
	separators     = []byte("\t;,| ")
)

func parseSeparator(name string) (byte, error) {
	switch i := slices.Index(SeparatorNames, strings.ToLower(name)); {
	case name == "":
		return 0, nil
	case name == `\t`:
		return '\t', nil
	case i >= 0:
		return separators[i], nil
	case len(name) == 1 && name[0] != '"' && name[0] < 0x80:
		return name[0], nil
	}
	return 0, fmt.Errorf("--separator: want one character or one of %s, not %q", strings.Join(SeparatorNames, ", "), name)
}

var (
	// separatorLine is how a file tells Excel its separator.
	separatorLine = regexp.MustCompile(`^"?(?i:sep)=([\t -!#-~])"?[,;\t]*$`)
	// spacedRow matches a first field that is really a row of blank-separated fields, or that ends
	// within a tuple or within the quotes of a later field.
	spacedRow = regexp.MustCompile(`^\d+\s+\d+($|\s)|^(\S+ )+\{|^\S+ +\S+ .*#|^\([^)]*$|^[^"]+[ ,]"[^"]*$`)
	// spacedNumbers matches a row of two vertex numbers and perhaps further numbers, with only blanks between.
	spacedNumbers = regexp.MustCompile(`^\s*\d+\s+\d+(\s[-+.\deE\s]*)?$`)
)

// chooseSeparator returns the first separator that splits at least half of the sample, or a header.
func (t *table) chooseSeparator() byte {
	rows := t.rowsAhead()
	if len(rows) > 0 {
		if m := separatorLine.FindSubmatch(rows[0].text); m != nil {
			t.skipTo(rows[0].number)
			if t.separator == 0 {
				return m[1][0]
			}
		}
	}
	if t.separator != 0 {
		return t.separator
	}
	// KONECT separates its numbers by any mix of tabs and spaces.
	if t.preset != nil && slices.ContainsFunc(rows, func(row line) bool { return spacedNumbers.Match(row.text) }) {
		return ' '
	}
	for _, separator := range bytes.TrimSuffix(separators, []byte(" ")) {
		s := splitter{separator: separator}
		split, broken, spacedPairs, header := 0, 0, 0, false
		for i, row := range rows {
			fields, err := s.separate(row.text)
			if errors.Is(err, errTooWide) {
				t.failAt(row.number, "%w", err)
			}
			broken += count(err != nil)
			if fields == nil {
				continue
			}
			split++
			header = header || i <= maxTitles && namesEnds(toStrings(fields))
			spacedPairs += count(filled(fields) == 2 && bytes.IndexByte(fields[0], ' ') >= 0 && isNumber(string(fields[1])) && !bytes.ContainsAny(row.text, `"'(`))
		}
		if spacedPairs > 0 && spacedPairs == len(rows) {
			t.failAt(rows[0].number, "the columns of %.60q may be separated by %q or by spaces: pass --separator %s or --separator space",
				rows[0].text, separator, SeparatorNames[bytes.IndexByte(separators, separator)])
		}
		if header || split > 0 && 2*split >= len(rows)-broken {
			return separator
		}
	}
	return ' '
}

// separate returns the fields of text, or nil unless the separator is evidently what stands between them.
func (s *splitter) separate(text []byte) ([][]byte, error) {
	fields, err := s.split(text)
	if err != nil || bytes.IndexByte(text, s.separator) < 0 || filled(fields) < 2 || spacedRow.Match(fields[0][:min(len(fields[0]), 1000)]) {
		return nil, err
	}
	return fields, nil
}

func toStrings(fields [][]byte) []string {
	texts := make([]string, len(fields))
	for i, f := range fields {
		texts[i] = string(f)
	}
	return texts
}
