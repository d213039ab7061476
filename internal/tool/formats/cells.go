package formats

import (
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/dynconn/dynconn/internal/tool/textin"
	"github.com/dynconn/dynconn/internal/tool/timestamp"
)

// This file reads single cells.

// longestValue is the most bytes that a number or a date has.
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

func isClock(text string) bool { return len(text) <= longestValue && timestamp.LooksLikeClock(text) }
func isDate(text string) bool  { return timestamp.LooksLikeDate(text[:min(len(text), longestValue)]) }

// isTyped reports whether text is a number, a date or a time of day, which no column's name is.
func isTyped(text string) bool { return isNumber(text) || isDate(text) || isClock(text) }

// oneOf returns a test for the words, in any letter case.
func oneOf(words ...string) func(string) bool {
	return func(text string) bool {
		return slices.ContainsFunc(words, func(w string) bool { return len(w) == len(text) && strings.EqualFold(w, text) })
	}
}

var (
	isUp   = oneOf("up", "add", "added", "insert", "inserted")
	isDown = oneOf("down", "del", "delete", "deleted", "remove", "removed")
	// The switches can mean much else, such as a sign, so they never make a column the state by themselves.
	isOn  = oneOf("+", "on", "true", "1", "+1", "1.0", "yes", "y", "t", "active", "enabled", "in service")
	isOff = oneOf("-", "off", "false", "0", "-1", "0.0", "no", "n", "f", "inactive", "disabled", "out of service")

	isArrow = oneOf("--", "->", "<->", "-")
	// isMissing knows what programs write for a value that they do not have.
	isMissing = oneOf("", "na", "n/a", "#n/a", "nan", "null", "none", `\n`)
	isTotal   = oneOf("total", "total:", "totals", "grand total")
	isEndless = oneOf("inf", "+inf", "infinity", "nat")
	// isEvent knows the events of the ONE simulator: connections, and what happens to messages.
	isEvent      = oneOf("conn", "c", "s", "de", "a", "dr", "r")
	isConnection = oneOf("conn")
)

func isState(text string) bool  { return isUp(text) || isDown(text) }
func isSwitch(text string) bool { return isOn(text) || isOff(text) }

func count(b bool) int {
	if b {
		return 1
	}
	return 0
}
