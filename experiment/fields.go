package experiment

import (
	"errors"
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

// A record is one line of a results file.
type record struct {
	Row
	kind         Kind
	batch        Batch
	kkmDigest    string
	number, rows int
	version      int
}

// A field is a column of a results file. A stored field returns a pointer to its value in a record. A derived
// one is computed from the stored ones, and a reader ignores it.
type field struct {
	name    string
	kinds   []Kind // that have it
	since   int    // the first version that has it, if not 1
	stored  func(*record) any
	derived func(*record) string
}

// The groups of kinds that share columns.
var (
	onGraph    = []Kind{Tiers, Reuse, Adaptive} // judged against an exact structure, update by update
	onTiers    = []Kind{Tiers, Reuse, Adaptive, Rare}
	onWorkload = []Kind{Tiers, Reuse, Rare, Open}
	onCut      = []Kind{Column, Fingerprint}
	onSearches = []Kind{Tiers, Reuse, Adaptive, Open}
	onRare     = []Kind{Rare}
	onBits     = []Kind{Fingerprint}
	onOpen     = []Kind{Open}
	onDepths   = allBut(Fingerprint)
)

// has reports whether k takes the parameter that has the given column.
func (k Kind) has(column string) bool {
	return slices.ContainsFunc(settingFields, func(f field) bool { return f.name == column && slices.Contains(f.kinds, k) })
}

func allBut(some ...Kind) []Kind {
	return slices.DeleteFunc(slices.Clone(kinds), func(k Kind) bool { return slices.Contains(some, k) })
}

var settingFields = []field{
	{name: "workload", kinds: onWorkload, stored: func(r *record) any { return &r.Workload }},
	{name: "digest", kinds: onWorkload, stored: func(r *record) any { return &r.Digest }},
	{name: "n", kinds: allBut(onCut...), stored: func(r *record) any { return &r.N }},
	{name: "hash", kinds: onDepths, since: 2, stored: func(r *record) any { return &r.Hash }},
	{name: "hash_digest", kinds: onDepths, since: 2, stored: func(r *record) any { return &r.hashDigest }},
	{name: "independence", kinds: onDepths, since: 2, stored: func(r *record) any { return &r.Independence }},
	{name: "edges", kinds: onCut, stored: func(r *record) any { return &r.Edges }},
	{name: "structure", kinds: onGraph, stored: func(r *record) any { return &r.Structure }},
	{name: "caller", kinds: []Kind{Adaptive, Fingerprint, Open}, stored: func(r *record) any { return &r.Caller }},
	{name: "columns", kinds: onDepths, stored: func(r *record) any { return &r.Columns }},
	{name: "depth", kinds: []Kind{Column}, stored: func(r *record) any { return &r.Depth }},
	{name: "cut", kinds: []Kind{Column, Adaptive, Fingerprint}, stored: func(r *record) any { return &r.Cut }},
	{name: "trees", kinds: onBits, stored: func(r *record) any { return &r.Trees }},
	{name: "bits", kinds: onBits, stored: func(r *record) any { return &r.Bits }},
	{name: "lists", kinds: onRare, stored: func(r *record) any { return &r.Lists }},
	{name: "tiers", kinds: onTiers, stored: func(r *record) any { return &r.Tiers }},
	{name: "moment", kinds: onTiers, stored: func(r *record) any { return &r.Moment }},
}

var (
	kindField    = field{name: "kind", kinds: kinds, stored: func(r *record) any { return &r.kind }}
	versionField = field{name: "format_version", kinds: kinds, stored: func(r *record) any { return &r.version }}
)

// fieldsOf returns the columns of a kind's file. The version is last, so that a line cut short anywhere
// is noticed.
func fieldsOf(kind Kind) []field {
	all := slices.Concat([]field{kindField}, settingFields, []field{
		{name: "trials", kinds: kinds, stored: func(r *record) any { return &r.Trials }},
		{name: "tests", kinds: onBits, stored: func(r *record) any { return &r.Searches }},
		{name: "failures", kinds: kinds, stored: func(r *record) any { return &r.Failures }},
	}, rateFields("", kinds, func(r Row) Row { return r }), []field{
		{name: "exact", kinds: onCut, derived: func(r *record) string { return rounded(r.Theory()) }},
		{name: "bound", kinds: onTiers, derived: func(r *record) string { return rounded(r.Theory()) }},
		{name: "hash_bound", kinds: allBut(Fingerprint, Open), derived: func(r *record) string { return rounded(r.HashBound()) }},
		{name: "tiers_wasted", kinds: onRare, derived: tiersWasted},
		{name: "estimates_sum", kinds: onRare, stored: func(r *record) any { return (*string)(&r.estimates.sum) }},
		{name: "estimates_squares", kinds: onRare, stored: func(r *record) any { return (*string)(&r.estimates.squares) }},
		{name: "ever_failures", kinds: onGraph, stored: func(r *record) any { return &r.EverFailures }},
	}, rateFields("ever_", onGraph, func(r Row) Row { r.Failures = r.EverFailures; return r }), []field{
		{name: "searches", kinds: onSearches, stored: func(r *record) any { return &r.Searches }},
		{name: "misses", kinds: onSearches, stored: func(r *record) any { return &r.Misses }},
		{name: "updates", kinds: onOpen, stored: func(r *record) any { return &r.Updates }},
		{name: "open_updates", kinds: onOpen, stored: func(r *record) any { return &r.OpenUpdates }},
		{name: "spells", kinds: onOpen, stored: func(r *record) any { return &r.Spells }},
		{name: "longest_spell", kinds: onOpen, stored: func(r *record) any { return &r.LongestSpell }},
		{name: "open_trees_max", kinds: onOpen, stored: func(r *record) any { return &r.MostOpenTrees }},
		{name: "tiers_used_mean", kinds: onGraph, derived: meanTiersUsed},
		{name: "tiers_used_sum", kinds: onGraph, stored: func(r *record) any { return &r.TiersUsed }},
		{name: "tiers_used_max", kinds: onGraph, stored: func(r *record) any { return &r.MostTiersUsed }},
		{name: "failure_seed", kinds: kinds, stored: func(r *record) any { return (*optional)(&r.FailureSeed) }},
		{name: "seed", kinds: kinds, stored: func(r *record) any { return &r.batch.Seed }},
		{name: "planned_trials", kinds: kinds, stored: func(r *record) any { return &r.batch.Trials }},
		{name: "confidence", kinds: kinds, stored: func(r *record) any { return &r.batch.Confidence }},
		{name: "shard", kinds: kinds, stored: func(r *record) any { return &r.batch.Shard }},
		{name: "shards", kinds: kinds, stored: func(r *record) any { return &r.batch.Shards }},
		{name: "row", kinds: kinds, stored: func(r *record) any { return &r.number }},
		{name: "rows", kinds: kinds, stored: func(r *record) any { return &r.rows }},
		{name: "kkm_digest", kinds: allBut(Column), stored: func(r *record) any { return &r.kkmDigest }},
		versionField,
	})
	return slices.DeleteFunc(all, func(f field) bool { return !slices.Contains(f.kinds, kind) })
}

// rateFields returns the rate of a row, as seen through view, with its interval. Without failures there is
// no rate to report, only the interval's upper end.
func rateFields(prefix string, kinds []Kind, view func(Row) Row) (fields []field) {
	for i, name := range []string{"rate", "rate_low", "rate_high"} {
		fields = append(fields, field{name: prefix + name, kinds: kinds, derived: func(r *record) string {
			rate, low, high := view(r.Row).Rate(r.batch.Confidence)
			return rounded([]float64{rate, low, high}[i], name != "rate" || rate > 0)
		}})
	}
	return fields
}

// tiersWasted returns how many more tiers than the row has kkm.ErrorBound would need to promise the rate that
// was measured. That has no meaning if the trials never failed, or always did.
func tiersWasted(r *record) string {
	rate, _, _ := r.Rate(r.batch.Confidence)
	needed := 1 + sort.Search(maxTiers, func(i int) bool { return kkm.ErrorBound(r.N, i+1, r.Columns) <= rate })
	return rounded(float64(needed-r.Tiers), 0 < rate && rate < 1)
}

func meanTiersUsed(r *record) string {
	return rounded(float64(r.TiersUsed)/float64(r.Trials), r.MostTiersUsed > 0)
}

// rounded drops the last digits, which may differ between processors. A value that is not known is an empty cell.
func rounded(x float64, known bool) string {
	if !known {
		return ""
	}
	return strconv.FormatFloat(x, 'g', 6, 64)
}

// An optional is a number that is written as an empty cell when it is 0.
type optional uint64

func (f field) format(r *record) string {
	if f.stored == nil {
		return f.derived(r)
	}
	switch value := f.stored(r).(type) {
	case *string:
		return outfile.Text(*value)
	case *optional:
		if *value == 0 {
			return ""
		}
	}
	return fmt.Sprint(reflect.ValueOf(f.stored(r)).Elem())
}

// parse sets the stored field f of r from the text of a cell.
func (f field) parse(r *record, text string) (err error) {
	switch value := f.stored(r).(type) {
	case *string:
		*value = storedName(strings.TrimPrefix(text, "'")) // the trimming undoes outfile.Text
	case *Kind:
		*value = Kind(text)
	case *int:
		*value, err = strconv.Atoi(digits(text))
	case *int64:
		*value, err = strconv.ParseInt(digits(text), 10, 64)
	case *uint64:
		*value, err = strconv.ParseUint(digits(text), 10, 64)
	case *optional:
		if text != "" && text != "NA" { // R's empty cell
			*(*uint64)(value), err = strconv.ParseUint(digits(text), 10, 64)
		}
	case *float64:
		*value, err = strconv.ParseFloat(text, 64)
	}
	if err != nil {
		return fmt.Errorf("cannot read %s %q as a plain number: %w", f.name, text, errors.Unwrap(err))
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
