package timestamp_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/dynconn/dynconn/internal/tool/timestamp"
)

func number(t *testing.T, text string) timestamp.Time {
	x, ok := timestamp.ParseNumber([]byte(text))
	require.True(t, ok, text)
	return x
}

func TestNumbersAreExact(t *testing.T) {
	for text, want := range map[string]string{
		"007": "7", "1.50": "1.5", "2.": "2", ".5": "0.5", "+3": "3", "-0.25": "-0.25", "-2": "-2", "1.082E+09": "1082000000",
		"0.30000000000000004": "0.3", "0.9999999999": "1", "1e-9": "0.000000001", "1700000000123456789": "1700000000123456789",
	} {
		assert.Equal(t, want, number(t, text).String())
	}
	for _, text := range []string{"", ".", "-", "NaN", "inf", "1/2", "0x10", "1_000", "1.2.3", "5e18", "1e999"} {
		_, ok := timestamp.ParseNumber([]byte(text))
		assert.False(t, ok, text)
	}
	assert.Equal(t, number(t, "0.3"), number(t, "0.1").Add(number(t, "0.2")))
	assert.Equal(t, number(t, "-0.7"), number(t, "1.3").Sub(number(t, "2")))
	assert.Equal(t, -1, number(t, "-0.5").Compare(number(t, "-0.25")))
}

func TestDurations(t *testing.T) {
	for _, c := range []struct{ text, unit, want string }{
		{"7d", "s", "604800"}, {"1h30m", "s", "5400"}, {"1.5W", "d", "10.5"}, {"250ms", "s", "0.25"},
		{"1d", "ms", "86400000"}, {"2 min", "S", "120"}, {"0.5", "ms", "0.5"}, {"1e3", "s", "1000"},
	} {
		var d timestamp.Duration
		require.NoError(t, d.Set(c.text))
		unit, err := timestamp.ParseUnit(c.unit)
		require.NoError(t, err)
		got, err := d.In(unit)
		require.NoError(t, err)
		assert.Equal(t, c.want, got.String(), c.text)
	}
	for text, want := range map[string]string{
		"0": "positive", "0s": "positive", "-1": "positive", "-1d": "positive", "d": "such as", "1h30": "such as",
		"1.5y": `unknown unit "y"`, "1M": "months", "1e-12": "out of range", "1e19": "out of range",
	} {
		var d timestamp.Duration
		err := d.Set(text)
		if err == nil {
			_, err = d.In(timestamp.Second)
		}
		assert.ErrorContains(t, err, want, text)
	}
}

// readColumn takes and returns times with | between them.
func readColumn(c timestamp.Column, texts string) (string, error) {
	for i, text := range strings.Split(texts, "|") {
		if err := c.Append([]byte(text), i+1); err != nil {
			return "", err
		}
	}
	times, kind, doubt := c.Finish()
	if doubt != nil {
		return "", doubt
	}
	var out []string
	for _, t := range times {
		out = append(out, kind.Format(t))
	}
	return strings.Join(out, "|"), nil
}

func TestColumns(t *testing.T) {
	for texts, want := range map[string]string{
		"2024-02-29|2024/3/1|2 mar 2024|Mar 3, 2024":             "2024-02-29|2024-03-01|2024-03-02|2024-03-03",
		"2024-01-01|2024-01-01 07:05":                            "2024-01-01T00:00:00|2024-01-01T07:05:00",
		"2024-01-01t00:00:00,25z":                                "2024-01-01T00:00:00.25Z",
		"2024-01-01T00:00:00+05:30|20240101T000000Z":             "2023-12-31T18:30:00Z|2024-01-01T00:00:00Z",
		"1969-12-31 23:59:59.5 UTC":                              "1969-12-31T23:59:59.5Z",
		"01/02/2024|13/02/2024|03/02/2024":                       "2024-02-01|2024-02-13|2024-02-03",
		"01/02/2024|02/13/2024|03/02/2024":                       "2024-01-02|2024-02-13|2024-03-02",
		"Mon, 14 May 2001 16:39:00 -0700 (PDT)":                  "2001-05-14T23:39:00Z",
		"2024-03-09|01/02/2024|2024-04-09|03/02/2024|02/13/2024": "2024-03-09|2024-01-02|2024-04-09|2024-03-02|2024-02-13",
		"12:05 AM|0:10am|09:00 pm|12:00 PM|25:10:00":             "00:05:00|00:10:00|21:00:00|12:00:00|25:10:00",
		"05.05.2024":  "2024-05-05",
		"1,250|0,125": "1.25|0.125",
	} {
		got, err := readColumn(timestamp.Column{}, texts)
		require.NoError(t, err)
		assert.Equal(t, want, got)
	}
	for texts, want := range map[string]string{
		"01/02/2024":            "--date-order",
		"13/02/2024|02/13/2024": "not in the order dmy",
		"1,250":                 "--decimal-comma",
		"5|2024-01-01":          "mixes numbers and dates",
		"13:00 PM":              "neither",
		"2023-02-29":            "neither",
		"24/2/13":               "pass --date-order dmy",
		"2024-01-01 10:00 CST":  "the zone CST",
	} {
		_, err := readColumn(timestamp.Column{}, texts)
		assert.ErrorContains(t, err, want, texts)
	}
	for _, c := range []struct {
		column      timestamp.Column
		texts, want string
	}{
		{timestamp.Column{Order: timestamp.MonthFirst}, "01/02/2024", "2024-01-02"},
		{timestamp.Column{Order: timestamp.MonthFirst}, "1/2/24 9:30|12/31/99 0:00", "2024-01-02T09:30:00|1999-12-31T00:00:00"},
		{timestamp.Column{Order: timestamp.DayFirst}, "01.02.24", "2024-02-01"},
		{timestamp.Column{Order: timestamp.YearFirst}, "20240131", "2024-01-31"},
		{timestamp.Column{DecimalComma: true}, "1,250", "1.25"},
	} {
		got, err := readColumn(c.column, c.texts)
		require.NoError(t, err)
		assert.Equal(t, c.want, got)
	}
}
