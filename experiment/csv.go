package experiment

import (
	"cmp"
	"encoding/csv"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"reflect"
	"regexp"
	"slices"
	"sort"
	"strconv"
	"strings"

	"github.com/dynconn/dynconn/internal/tool/outfile"
	"github.com/dynconn/dynconn/internal/tool/textin"
	"github.com/dynconn/dynconn/kkm"
)

// WriteCSV writes a header and a line for each row. Each line carries every parameter, the seed, the
// rates with their intervals, the theory and a format version. [ReadResults] reads it back, in this
// release and in later ones.
func (r *Results) WriteCSV(w io.Writer) error {
	lines := [][]string{headers[r.Kind]}
	for i, row := range r.Rows {
		line := record{Row: row, Batch: r.Batch, Kind: r.Kind, KKMDigest: r.kkmDigest, Number: i + 1, Rows: len(r.Rows), Version: formatVersion}
		if err := line.validate(); err != nil {
			return fmt.Errorf("row %d: %w", i+1, err)
		}
		lines = append(lines, line.cells())
	}
	return csv.NewWriter(w).WriteAll(lines)
}

// ReadResults reads the file that [Results.WriteCSV] wrote; the path "-" is standard input. The file may
// be compressed, and its rows and columns may have been reordered, but its cells must still be separated
// by commas. Lost rows and impossible counts are errors that name their place.
func ReadResults(path string) (*Results, error) {
	in, err := textin.Open(path, textin.Options{})
	if err != nil {
		return nil, err
	}
	defer in.Close()
	records, err := readRecords(csv.NewReader(io.LimitReader(in, maxFileSize)))
	switch {
	case in.Err() != nil:
		return nil, in.Err()
	case err != nil:
		return nil, in.Errorf("%w", err)
	case len(records) == 0:
		return nil, in.ErrorAt(0, "no results in it")
	}
	slices.SortFunc(records, func(a, b record) int { return cmp.Compare(a.Number, b.Number) })
	first := records[0]
	results := &Results{Kind: first.Kind, Batch: first.Batch, kkmDigest: first.KKMDigest, source: in.Name()}
	for i := range max(first.Rows, len(records)) {
		switch {
		case i == len(records) || records[i].Number > i+1:
			return nil, in.ErrorAt(0, "row %d of %d is missing", i+1, first.Rows)
		case records[i].Number < i+1:
			return nil, in.ErrorAt(0, "row %d appears twice", i)
		}
		results.Rows = append(results.Rows, records[i].Row)
	}
	return results, nil
}

// maxFileSize is far above the size of maxRows rows. It bounds the memory that a file of another sort can take.
const maxFileSize = 1 << 27

// readRecords reads the header and the records under it, which must all be of one run.
func readRecords(table *csv.Reader) (records []record, err error) {
	var header []string
	table.FieldsPerRecord = -1 // a blank line may have any number
	for {
		cells, err := table.Read()
		switch {
		case err == io.EOF:
			return records, nil
		case err == nil && strings.TrimSpace(strings.Join(cells, "")) == "":
		case header == nil:
			for _, name := range cells {
				header = append(header, strings.ToLower(strings.TrimSpace(name)))
			}
			if !slices.Contains(header, "format_version") {
				return nil, errors.New("not the header of an experiment's results, which has a column format_version and commas " +
					"between its columns: use the file as it was written, or save it again as CSV with commas")
			}
		case err != nil:
			return nil, cmp.Or(errors.Unwrap(err), err) // without the line, which the caller adds
		case len(cells) != len(header):
			return nil, fmt.Errorf("%d cells under a header of %d", len(cells), len(header))
		default:
			r, err := parseRecord(header, cells)
			if err != nil {
				return nil, err
			}
			records = append(records, r)
			first := records[0]
			if r.Kind != first.Kind || r.Batch != first.Batch || r.Rows != first.Rows || r.KKMDigest != first.KKMDigest {
				return nil, errors.New("this row is of another run or shard than the first: keep each in a file of its own")
			}
		}
	}
}

func parseRecord(header, cells []string) (r record, err error) {
	stored := r.stored()
	parse := func(column string) error {
		i := slices.Index(header, column)
		if i < 0 {
			return fmt.Errorf("the header has no column %s", column)
		}
		return parseCell(stored[column], column, strings.TrimSpace(cells[i]))
	}
	err = cmp.Or(parse("format_version"), parse("kind"))
	if err == nil && (r.Version < 1 || r.Version > formatVersion) {
		return r, fmt.Errorf("unknown format version %d: this release reads 1 to %d", r.Version, formatVersion)
	}
	for _, column := range headers[r.Kind] {
		if r.Version == 1 && slices.Contains(strings.Fields(hashColumns), column) {
			r.Hash = defaultHash
		} else if stored[column].IsValid() {
			err = cmp.Or(err, parse(column))
		}
	}
	if !r.Kind.has("ever_failures") {
		r.EverFailures = r.Failures // such a trial has only one moment
	}
	err = cmp.Or(err, r.validate())
	return r, err
}

// validate refuses a record that no run could have written.
func (r *record) validate() error {
	if err := cmp.Or(checkChoice("kind", r.Kind, kinds), r.Batch.validate(), r.Setting.validate(r.Kind)); err != nil {
		return err
	}
	switch {
	case r.Number < 1 || r.Number > r.Rows:
		return fmt.Errorf("row %d is not in 1..%d", r.Number, r.Rows)
	case r.Trials < 0 || r.Trials > r.Batch.share():
		return fmt.Errorf("trials %d is not in 0..%d", r.Trials, r.Batch.share())
	case r.Failures < 0 || r.Failures > r.EverFailures || r.EverFailures > r.Trials || r.Failures > r.chances():
		return fmt.Errorf("%d trials cannot have %d failures in %d chances, and %d ever", r.Trials, r.Failures, r.chances(), r.EverFailures)
	case r.Misses < 0 || r.Misses > r.Searches || r.TiersUsed < 0 || r.MostTiersUsed < 0:
		return errors.New("the counts of searches, misses or tiers are impossible")
	case r.Kind == Rare && !r.estimatesArePossible():
		return fmt.Errorf("%q and %q are not the sums of %d estimates and of their squares", r.EstimatesSum, r.EstimatesSquares, r.Failures)
	case min(r.Spells, r.LongestSpell, int64(r.MostOpenTrees)) < 0 || max(r.Spells, r.LongestSpell) > r.OpenUpdates || r.OpenUpdates > r.Updates:
		return errors.New("the counts of spells or open trees are impossible")
	}
	return nil
}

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
	fields := map[string]reflect.Value{"tests": reflect.ValueOf(&r.Searches).Elem()}
	for _, part := range []any{r, &r.Batch, &r.Setting, &r.Counts} {
		for field, value := range reflect.ValueOf(part).Elem().Fields() {
			fields[field.Tag.Get("csv")] = value
		}
	}
	return fields
}

// cells returns r's line of the file. A value that is not known is an empty cell.
func (r *record) cells() []string {
	stored, cells := r.stored(), make([]string, len(headers[r.Kind]))
	for i, column := range headers[r.Kind] {
		switch field, isStored := stored[column]; {
		case !isStored:
			x, known := r.derived(column)
			if known {
				cells[i] = fmt.Sprintf("%.6g", x) // further digits may differ between processors
			}
		case field.Kind() == reflect.String:
			cells[i] = outfile.Text(field.String())
		case column != "failure_seed" || r.FailureSeed != 0:
			cells[i] = fmt.Sprint(field)
		}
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
