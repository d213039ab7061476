package main

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// listSyntax describes a list, for help texts and errors.
const listSyntax = "numbers and ranges such as 1,2,5 or 1..8; 2..20+2 steps by 2, and 2..256x2 doubles"

// maxListLength keeps a slip in a range from exhausting the memory.
const maxListLength = 10_000

var listItem = regexp.MustCompile(`^(\d+)(?:(?:\.\.|-)(\d+)(?:\+(\d+)|x(\d+))?)?$`)

// parseList returns the numbers of a list in the order given, each once. None is negative or above 2^31-1.
func parseList(list string) (numbers []int, _ error) {
	for text := range strings.SplitSeq(list, ",") {
		parts := listItem.FindStringSubmatch(strings.TrimSpace(text))
		if parts == nil {
			return nil, fmt.Errorf("cannot read %q: expected %s", text, listSyntax)
		}
		var values [4]int64
		for i, digits := range []string{parts[1], cmp.Or(parts[2], parts[1]), cmp.Or(parts[3], "1"), cmp.Or(parts[4], "1")} {
			var err error
			if values[i], err = strconv.ParseInt(digits, 10, 32); err != nil {
				return nil, fmt.Errorf("%s is too large", digits)
			}
		}
		first, last, step, factor := values[0], values[1], values[2], values[3]
		if parts[4] != "" {
			step = 0
		}
		if last < first || first*factor+step <= first {
			return nil, fmt.Errorf("the range %s does not rise", text)
		}
		for n := first; n <= last; n = n*factor + step {
			if !slices.Contains(numbers, int(n)) {
				numbers = append(numbers, int(n))
			}
			if len(numbers) > maxListLength {
				return nil, fmt.Errorf("more than %d values", maxListLength)
			}
		}
	}
	return numbers, nil
}

// A listFlag is a list of integers as the value of a command-line flag. If the flag is repeated, its lists are joined.
type listFlag struct {
	numbers *[]int
	given   []string
}

// Set parses one use of the flag.
func (f *listFlag) Set(list string) (err error) {
	f.given = append(f.given, list)
	*f.numbers, err = parseList(strings.Join(f.given, ","))
	return err
}

// String returns the numbers, separated by commas.
func (f *listFlag) String() string {
	return strings.ReplaceAll(strings.Trim(fmt.Sprint(*f.numbers), "[]"), " ", ",")
}

// Type returns the word that stands for the value in a help text.
func (*listFlag) Type() string { return "list" }
