package experiment

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/dynconn/dynconn/internal/tool/hashes"
	"github.com/dynconn/dynconn/internal/tool/textin"
	"github.com/dynconn/dynconn/internal/tool/trial"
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
		if slices.Contains(onDepths, r.Kind) {
			line.Hash = cmp.Or(line.Hash, hashes.XXH3) // for results that a program has put together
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
// be compressed, and its rows and columns may have been reordered. Lost rows and impossible counts are
// errors that name their place.
func ReadResults(path string) (*Results, error) {
	in, err := textin.Open(path, textin.Options{})
	if err != nil {
		return nil, err
	}
	defer in.Close()

	var table reader
	for in.Scan() {
		if err := table.readLine(in.Bytes()); err != nil {
			return nil, in.Errorf("%w", err)
		}
	}
	if err := in.Err(); err != nil {
		return nil, err
	}
	if len(table.records) == 0 {
		return nil, in.ErrorAt(0, "no results in it")
	}
	first := table.first
	results := &Results{Kind: first.kind, Batch: first.batch, kkmDigest: first.kkmDigest, source: in.Name()}
	for number := 1; number <= first.rows; number++ {
		row, ok := table.records[number]
		if !ok {
			return nil, in.ErrorAt(0, "row %d of %d is missing", number, first.rows)
		}
		results.Rows = append(results.Rows, row)
	}
	return results, nil
}

// A reader takes a results file line by line.
type reader struct {
	separator rune
	header    []string
	first     record
	records   map[int]Row // by number
}

func (t *reader) readLine(line []byte) error {
	if err := textin.CheckWidth(line); err != nil {
		return err
	}
	const separators = ",;\t"
	rest := bytes.Trim(line, separators+` "`)
	if len(rest) == 0 || string(rest) == "sep=" { // Excel's hint
		return nil
	}
	if t.header == nil {
		t.separator = ','
		i := bytes.IndexAny(line, separators)
		if i >= 0 {
			t.separator = rune(line[i])
		}
	}
	splitter := csv.NewReader(bytes.NewReader(line))
	splitter.Comma = t.separator
	cells, err := splitter.Read()
	if bad, ok := errors.AsType[*csv.ParseError](err); ok {
		return fmt.Errorf("column %d: %w", bad.Column, bad.Err)
	}
	if t.header != nil {
		return t.readRecord(cells)
	}
	for _, name := range cells {
		t.header = append(t.header, strings.ToLower(strings.TrimSpace(name)))
	}
	if !slices.Contains(t.header, versionField.name) {
		return fmt.Errorf("not the header of an experiment's results: it has no column %s", versionField.name)
	}
	return nil
}

func (t *reader) readRecord(cells []string) error {
	if len(cells) != len(t.header) {
		return fmt.Errorf("%d cells under a header of %d", len(cells), len(t.header))
	}
	var r record
	parse := func(f field) error {
		i := slices.Index(t.header, f.name)
		if i < 0 {
			return fmt.Errorf("the header has no column %s", f.name)
		}
		return f.parse(&r, strings.TrimSpace(cells[i]))
	}
	if err := cmp.Or(parse(versionField), parse(kindField)); err != nil {
		return err
	}
	if r.version < 1 || r.version > formatVersion {
		return fmt.Errorf("unknown format version %d: this release reads 1 to %d", r.version, formatVersion)
	}
	for _, f := range fieldsOf(r.kind) {
		if f.stored != nil && f.since <= r.version {
			if err := parse(f); err != nil {
				return err
			}
		}
	}
	if r.version == 1 && slices.Contains(onDepths, r.kind) {
		r.Hash = hashes.XXH3
	}
	if !slices.Contains(onGraph, r.kind) {
		r.EverFailures = r.Failures // it has one moment
	}
	if err := r.validate(); err != nil {
		return err
	}
	if t.records == nil {
		t.first, t.records = r, map[int]Row{}
	}
	if r.kind != t.first.kind || r.batch != t.first.batch || r.rows != t.first.rows || r.kkmDigest != t.first.kkmDigest {
		return errors.New("this row is of another run or shard than the first: keep each in a file of its own")
	}
	if _, twice := t.records[r.number]; twice {
		return fmt.Errorf("row %d appears twice", r.number)
	}
	t.records[r.number] = r.Row
	return nil
}

// validate refuses a record that no run could have written.
func (r *record) validate() error {
	if err := cmp.Or(r.kind.validate(), r.batch.validate()); err != nil {
		return err
	}
	if slices.Contains(onDepths, r.kind) {
		if err := checkHash(r.Hash, r.Independence); err != nil {
			return err
		}
	}
	watched := r.Moment
	if r.kind == Rare {
		watched = r.Tiers
	}
	if _, err := r.newTrial(r.kind, Workload{}, nil, []int{watched}); err != nil {
		return err
	}
	switch {
	case r.number < 1 || r.number > r.rows:
		return fmt.Errorf("row %d is not in 1..%d", r.number, r.rows)
	case r.kind == Adaptive && r.N != (trial.CutDrain{Cut: r.Cut}).Vertices():
		return fmt.Errorf("n %d does not go with cut %d", r.N, r.Cut)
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
