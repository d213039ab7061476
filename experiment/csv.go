package experiment

import (
	"cmp"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/dynconn/dynconn/internal/tool/textin"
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
	case r.Kind == Rare && !r.estimates.possible(r.Failures):
		return fmt.Errorf("%q and %q are not the sums of %d estimates and of their squares", r.estimates.sum, r.estimates.squares, r.Failures)
	case min(r.Spells, r.LongestSpell, int64(r.MostOpenTrees)) < 0 || max(r.Spells, r.LongestSpell) > r.OpenUpdates || r.OpenUpdates > r.Updates:
		return errors.New("the counts of spells or open trees are impossible")
	}
	return nil
}
