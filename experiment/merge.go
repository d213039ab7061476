package experiment

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
)

// Merge adds up the shards of one experiment, given in any order, into exactly the results of a single
// run. It returns an error if shards overlap, are unfinished or are missing, if they belong to different
// experiments, or if they come from releases whose kkm behaves differently. It takes time linear in all
// the rows.
func Merge(shards ...*Results) (*Results, error) {
	if len(shards) == 0 {
		return nil, errors.New("no shards to merge")
	}
	first := shards[0]
	merged := &Results{Kind: first.Kind, Batch: first.Batch, Rows: make([]Row, len(first.Rows)), kkmDigest: first.kkmDigest}
	merged.Shard, merged.Shards = 1, 1
	given := map[int]*Results{}
	for _, shard := range shards {
		if err := shard.validate(); err != nil {
			return nil, err
		}
		if err := cmp.Or(sameExperiment(first, shard),
			same("trials", first.Trials, shard.Trials), same("confidence", first.Confidence, shard.Confidence),
		); err != nil {
			return nil, fmt.Errorf("%s and %s do not match: %w", first.name(), shard.name(), err)
		}
		twin := given[shard.Shard]
		if twin != nil {
			return nil, fmt.Errorf("%s and %s overlap: both are shard %d/%d", twin.name(), shard.name(), shard.Shard, shard.Shards)
		}
		given[shard.Shard] = shard
		done, total := shard.Progress()
		if done != total {
			return nil, fmt.Errorf("%s is unfinished, with %d of %d trials: resume it first", shard.name(), done, total)
		}
		for i, row := range shard.Rows {
			merged.Rows[i].Setting = row.Setting
			merged.Rows[i].add(row.Counts)
		}
	}
	const mostNamed = 50
	var missing []int
	for i := 1; i <= first.Shards && len(missing) < mostNamed; i++ {
		if given[i] == nil {
			missing = append(missing, i)
		}
	}
	if missing != nil {
		return nil, fmt.Errorf("missing %d of %d shards, among them %v", first.Shards-len(given), first.Shards, missing)
	}
	return merged, nil
}

// resume copies into r the counts of an earlier run of the same plan, which has the given cells.
func (r *Results) resume(earlier *Results, cells []cell) error {
	if err := cmp.Or(sameExperiment(earlier, r), same("shard", earlier.Shard, r.Shard)); err != nil {
		return fmt.Errorf("it is of another experiment: %w", err)
	}
	copy(r.Rows, earlier.Rows)
	for _, c := range cells {
		rows := c.rowsIn(r)
		done := rows[0].Trials
		if done > r.share() {
			return fmt.Errorf("row %d has %d trials, more than the %d asked for", c.firstRow+1, done, r.share())
		}
		if done < 0 || slices.ContainsFunc(rows, func(row Row) bool { return row.Trials != done }) {
			return fmt.Errorf("rows %d to %d share their trials, but their counts differ", c.firstRow+1, c.firstRow+len(rows))
		}
	}
	return nil
}

// sameExperiment returns the first difference that keeps the trials of a and b from being added up.
func sameExperiment(a, b *Results) error {
	err := cmp.Or(same("kind", a.Kind, b.Kind), same("seed", a.Seed, b.Seed),
		same("shards", a.Shards, b.Shards), same("rows", len(a.Rows), len(b.Rows)))
	for i := 0; err == nil && i < len(a.Rows); i++ {
		err = same(fmt.Sprintf("row %d:", i+1), a.Rows[i].Setting, b.Rows[i].Setting)
	}
	return cmp.Or(err, same("kkm, or a caller or structure of your own, behaves differently: kkm_digest", a.kkmDigest, b.kkmDigest))
}

func same[T comparable](what string, a, b T) error {
	if a != b {
		return fmt.Errorf("%s %v against %v", what, a, b)
	}
	return nil
}

// name returns what messages call r.
func (r *Results) name() string {
	return cmp.Or(r.source, fmt.Sprintf("shard %d/%d", r.Shard, r.Shards))
}
