package formats

import (
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/dynconn/dynconn/internal/tool/textin"
	"github.com/dynconn/dynconn/internal/tool/timestamp"
)

// This file reads single cells.

// longestValue is the most bytes that a number, a date or a word of state has.
const longestValue = 100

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

func isNumber(text string) bool {
	_, ok := parseNumber(text)
	return ok || isDigits(text)
}

func allNumbers(texts []string) bool {
	return !slices.ContainsFunc(texts, func(text string) bool { return !isNumber(text) })
}

func isFraction(text string) bool {
	x, _ := parseNumber(text)
	return x != math.Trunc(x)
}

// isUnit reports whether text is 1 or -1.
func isUnit(text string) bool {
	x, _ := parseNumber(text)
	return math.Abs(x) == 1
}

// isEpoch reports whether text could be a Unix time in seconds, milliseconds, microseconds or nanoseconds.
func isEpoch(text string) bool {
	x, _ := parseNumber(text)
	for x > 1e11 {
		x /= 1000
	}
	return timestamp.IsUnixTime(x)
}

func isClock(text string) bool  { return len(text) <= longestValue && timestamp.LooksLikeClock(text) }
func isDate(text string) bool   { return timestamp.LooksLikeDate(text[:min(len(text), longestValue)]) }
func isMoment(text string) bool { return isDate(text) || isClock(text) }

// isTyped reports whether text is a number, a date or a time of day, which no column's name is.
func isTyped(text string) bool { return isNumber(text) || isMoment(text) }

// oneOf returns a test for the words, in any letter case.
func oneOf(words ...string) func(string) bool {
	return func(text string) bool {
		return slices.ContainsFunc(words, func(w string) bool { return len(w) == len(text) && strings.EqualFold(w, text) })
	}
}

var (
	isArrow = oneOf("--", "->", "<->", "-")
	// isNoValue knows what programs write for a number or a time that they do not have.
	isNoValue = oneOf("", "na", "n/a", "#n/a", "nan", "nat", "null", "none", `\n`, "inf", "+inf", "infinity")
	// isEvent knows the events of the ONE simulator: connections, and what happens to messages.
	isEvent      = oneOf("conn", "c", "s", "de", "a", "dr", "r")
	isConnection = oneOf("conn")
)

// A stateWord is a class of the values that can say whether an edge is there.
type stateWord uint8

const (
	noWord stateWord = iota // the value is missing
	otherWord
	openOrClosed // an open switch is no edge, but an open road is one
	trueWord
	onWord
	upWord
	addWord
	falseWord // this class and those after it say that there is no edge
	offWord
	downWord
	removeWord
	numStateWords
)

var stateWords = func() map[string]stateWord {
	classes := map[string]stateWord{}
	for class, words := range [...]string{
		openOrClosed: "open opened close closed",
		trueWord:     "true t yes y 1 +1 1.0",
		falseWord:    "false f no n 0 -1 0.0 -1.0",
		onWord:       "+ on active enabled inservice online operational energized connected available ok",
		offWord: "- off inactive disabled outofservice offline deenergized disconnected unavailable failed broken " +
			"planned proposed underconstruction decommissioned retired",
		upWord:     "up",
		downWord:   "down",
		addWord:    "add added insert inserted create created connect link attach follow join",
		removeWord: "del delete deleted remove removed drop disconnect unlink detach unfollow leave",
	} {
		for word := range strings.FieldsSeq(words) {
			classes[word] = stateWord(class)
		}
	}
	return classes
}()

// stateOf knows "Out of service" and "LINK_DOWN" too.
func stateOf(text string) stateWord {
	if class, ok := stateWords[text]; ok {
		return class
	}
	if isNoValue(text) {
		return noWord
	}
	if !isLetter(text[0]) {
		return otherWord
	}
	word := normalize(text)
	for _, affix := range []string{"", "link", "edge"} {
		if class, ok := stateWords[strings.TrimSuffix(strings.TrimPrefix(word, affix), affix)]; ok {
			return class
		}
	}
	return otherWord
}

func (w stateWord) isOff() bool { return w >= falseWord }
func (w stateWord) isOn() bool  { return trueWord <= w && w < falseWord }

// stateIn returns a test for the words of two classes.
func stateIn(a, b stateWord) func(string) bool {
	return func(text string) bool { return stateOf(text) == a || stateOf(text) == b }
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
