package experiment

import (
	"encoding/json"
	"fmt"
	"reflect"
	"regexp"
	"slices"
	"sort"
	"strconv"
	"strings"

	"github.com/dynconn/dynconn/internal/tool/outfile"
	"github.com/dynconn/dynconn/kkm"
)

// formatVersion changes when the columns change their meaning, or a trial's seed or input is drawn
// another way. Changes within kkm show in the column kkm_digest. Version 1 lacks the columns of the hash.
const formatVersion = 2

// The runs of columns that several kinds share. The version is last, so that a line cut short anywhere is noticed.
const (
	workloadColumns = " workload digest n "
	hashColumns     = " hash hash_digest independence "
	rateColumns     = " failures rate rate_low rate_high "
	batchColumns    = " failure_seed seed planned_trials confidence shard shards row rows "
	lastColumns     = batchColumns + "kkm_digest format_version"
	graphColumns    = " tiers moment trials" + rateColumns + "bound hash_bound ever_failures ever_rate ever_rate_low ever_rate_high" +
		" searches misses tiers_used_mean tiers_used_sum tiers_used_max" + lastColumns
)

// headers has the columns of each kind's file.
var headers = map[Kind][]string{
	Column:      header(hashColumns, "edges columns depth cut trials", rateColumns, "exact hash_bound", batchColumns, "format_version"),
	Tiers:       header(workloadColumns, hashColumns, "structure columns", graphColumns),
	Reuse:       header(workloadColumns, hashColumns, "structure columns", graphColumns),
	Adaptive:    header("n", hashColumns, "structure caller columns cut", graphColumns),
	Fingerprint: header("edges caller cut trees bits trials tests", rateColumns, "exact", lastColumns),
	Rare: header(workloadColumns, hashColumns, "columns lists tiers moment trials", rateColumns,
		"bound hash_bound tiers_wasted estimates_sum estimates_squares", lastColumns),
	Open: header(workloadColumns, hashColumns, "caller columns trials", rateColumns,
		"searches misses updates open_updates spells longest_spell open_trees_max", lastColumns),
}

func header(runs ...string) []string { return strings.Fields("kind " + strings.Join(runs, " ")) }

// has reports whether k's file has the given column. For a parameter, that is whether k takes it.
func (k Kind) has(column string) bool { return slices.Contains(headers[k], column) }

// A record is one line of a results file. The tag of a field, here and in the types of the fields, names the
// column that stores it.
type record struct {
	Row
	Batch     Batch
	Kind      Kind   `csv:"kind"`
	KKMDigest string `csv:"kkm_digest"`
	Number    int    `csv:"row"`
	Rows      int    `csv:"rows"`
	Version   int    `csv:"format_version"`
}

// stored returns the fields of r by column. All other columns are derived from these, and a reader ignores them.
func (r *record) stored() map[string]reflect.Value {
	fields := map[string]reflect.Value{
		"tests":             reflect.ValueOf(&r.Searches).Elem(),
		"estimates_sum":     reflect.ValueOf(&r.estimates.sum).Elem(),
		"estimates_squares": reflect.ValueOf(&r.estimates.squares).Elem(),
	}
	addTagged(fields, reflect.ValueOf(r).Elem())
	return fields
}

func addTagged(fields map[string]reflect.Value, of reflect.Value) {
	for field, value := range of.Fields() {
		if value.Kind() == reflect.Struct {
			addTagged(fields, value)
		} else {
			fields[field.Tag.Get("csv")] = value
		}
	}
}

// cells returns r's line of the file. A value that is not known is an empty cell.
func (r *record) cells() (cells []string) {
	stored := r.stored()
	for _, column := range headers[r.Kind] {
		text := ""
		switch field, isStored := stored[column]; {
		case !isStored:
			text = rounded(r.derived(column))
		case field.Kind() == reflect.String:
			text = outfile.Text(field.String())
		case column != "failure_seed" || r.FailureSeed != 0:
			text = fmt.Sprint(field)
		}
		cells = append(cells, text)
	}
	return cells
}

// derived returns the value of a column that is not stored.
func (r record) derived(column string) (x float64, known bool) {
	column, ever := strings.CutPrefix(column, "ever_")
	if ever {
		r.Failures = r.EverFailures
	}
	switch column {
	case "exact", "bound":
		return r.Theory()
	case "hash_bound":
		return r.HashBound()
	case "tiers_used_mean":
		return float64(r.TiersUsed) / float64(r.Trials), r.MostTiersUsed > 0
	}
	rate, low, high := r.Rate(r.Batch.Confidence)
	switch column {
	case "rate_low":
		return low, true
	case "rate_high":
		return high, true
	case "tiers_wasted": // how many more tiers the bound needs to promise the rate that was measured
		needed := 1 + sort.Search(maxTiers, func(i int) bool { return kkm.ErrorBound(r.N, i+1, r.Columns) <= rate })
		return float64(needed - r.Tiers), 0 < rate && rate < 1
	}
	return rate, rate > 0 // without failures there is only the interval's upper end to report
}

// rounded drops the last digits, which may differ between processors.
func rounded(x float64, known bool) string {
	if !known {
		return ""
	}
	return strconv.FormatFloat(x, 'g', 6, 64)
}

// parseCell sets the field that a column stores.
func parseCell(field reflect.Value, column, text string) error {
	switch {
	case field.Kind() == reflect.String:
		field.SetString(storedName(strings.TrimPrefix(text, "'"))) // the trimming undoes outfile.Text
	case column == "failure_seed" && (text == "" || text == "NA"): // NA is R's empty cell
	case text == "null" || json.Unmarshal([]byte(digits(text)), field.Addr().Interface()) != nil:
		return fmt.Errorf("cannot read %s %q as a plain number of type %s", column, text, field.Type())
	}
	return nil
}

// wholeAsFloat matches whole numbers as pandas and R write them back: 12.0 and 1e+05. It leaves out a
// spreadsheet's 1.000, which may be a thousand, and its 2.81497E+14, which has lost digits.
var wholeAsFloat = regexp.MustCompile(`^(\d{1,15}\.0|\d(\.\d+)?e\+(0\d|1[0-4]))$`)

// digits returns such a number in plain digits, and any other text as it is.
func digits(text string) string {
	if !wholeAsFloat.MatchString(text) {
		return text
	}
	x, _ := strconv.ParseFloat(text, 64) // the pattern admits only numbers
	return strconv.FormatFloat(x, 'f', -1, 64)
}
