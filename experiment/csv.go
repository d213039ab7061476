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
	fields := fieldsOf(r.Kind)
	lines := make([][]string, 1+len(r.Rows))
	for _, f := range fields {
		lines[0] = append(lines[0], f.name)
	}
	for i, row := range r.Rows {
		line := record{
			Row: row, kind: r.Kind, batch: r.Batch, kkmDigest: r.kkmDigest,
			number: i + 1, rows: len(r.Rows), version: formatVersion,
		}
		if err := line.validate(); err != nil {
			return fmt.Errorf("row %d: %w", i+1, err)
		}
		for _, f := range fields {
			lines[i+1] = append(lines[i+1], f.format(&line))
		}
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
	slices.SortFunc(records, func(a, b record) int { return cmp.Compare(a.number, b.number) })
	first := records[0]
	results := &Results{Kind: first.kind, Batch: first.batch, kkmDigest: first.kkmDigest, source: in.Name()}
	for i := range max(first.rows, len(records)) {
		switch {
		case i == len(records) || records[i].number > i+1:
			return nil, in.ErrorAt(0, "row %d of %d is missing", i+1, first.rows)
		case records[i].number < i+1:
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
		for i := range cells {
			cells[i] = strings.TrimSpace(cells[i])
		}
		switch {
		case err == io.EOF:
			return records, nil
		case err == nil && strings.Join(cells, "") == "":
		case header == nil:
			for _, name := range cells {
				header = append(header, strings.ToLower(name))
			}
			if !slices.Contains(header, versionField.name) {
				return nil, fmt.Errorf("not the header of an experiment's results, which has a column %s and commas between "+
					"its columns: use the file as it was written, or save it again as CSV with commas", versionField.name)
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
			if r.kind != first.kind || r.batch != first.batch || r.rows != first.rows || r.kkmDigest != first.kkmDigest {
				return nil, errors.New("this row is of another run or shard than the first: keep each in a file of its own")
			}
		}
	}
}

func parseRecord(header, cells []string) (r record, err error) {
	parse := func(f field) error {
		i := slices.Index(header, f.name)
		if i < 0 {
			return fmt.Errorf("the header has no column %s", f.name)
		}
		return f.parse(&r, cells[i])
	}
	if err := cmp.Or(parse(versionField), parse(kindField)); err != nil {
		return r, err
	}
	if r.version < 1 || r.version > formatVersion {
		return r, fmt.Errorf("unknown format version %d: this release reads 1 to %d", r.version, formatVersion)
	}
	for _, f := range fieldsOf(r.kind) {
		if f.stored != nil && f.since <= r.version {
			err = cmp.Or(err, parse(f))
		}
	}
	if r.version == 1 && r.kind.has("hash") {
		r.Hash = defaultHash
	}
	if !slices.Contains(onGraph, r.kind) {
		r.EverFailures = r.Failures // such a trial has only one moment
	}
	return r, cmp.Or(err, r.validate())
}

// validate refuses a record that no run could have written.
func (r *record) validate() error {
	if err := cmp.Or(checkChoice("kind", r.kind, kinds), r.batch.validate(), r.Setting.validate(r.kind)); err != nil {
		return err
	}
	switch {
	case r.number < 1 || r.number > r.rows:
		return fmt.Errorf("row %d is not in 1..%d", r.number, r.rows)
	case r.Trials < 0 || r.Trials > r.batch.share():
		return fmt.Errorf("trials %d is not in 0..%d", r.Trials, r.batch.share())
	case r.Failures < 0 || r.Failures > r.EverFailures || r.EverFailures > r.Trials:
		return fmt.Errorf("%d trials cannot have %d failures, and %d ever", r.Trials, r.Failures, r.EverFailures)
	case r.Misses < 0 || r.Misses > r.Searches || r.TiersUsed < 0 || r.MostTiersUsed < 0:
		return errors.New("the counts of searches, misses or tiers are impossible")
	case r.Failures > r.chances():
		return fmt.Errorf("%d tests cannot have %d failures", r.chances(), r.Failures)
	case r.kind == Rare && !r.estimates.possible(r.Failures):
		return fmt.Errorf("%q and %q are not the sums of %d estimates and of their squares", r.estimates.sum, r.estimates.squares, r.Failures)
	case min(r.Spells, r.LongestSpell, int64(r.MostOpenTrees)) < 0 || max(r.Spells, r.LongestSpell) > r.OpenUpdates || r.OpenUpdates > r.Updates:
		return errors.New("the counts of spells or open trees are impossible")
	}
	return nil
}
