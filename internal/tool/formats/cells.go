package formats

import (
	"cmp"
	"errors"
	"math"
	"regexp"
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
	isArrow = oneOf("--", "->", "<->", "-")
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
		addWord:    "add added insert inserted create created connect link attach follow join subscribe",
		removeWord: "del delete deleted remove removed destroy drop disconnect unlink detach unfollow unfriend leave unsubscribe",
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
