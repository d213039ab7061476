package experiment_test

import (
	"encoding/csv"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/dynconn/dynconn/experiment"
)

func sample(t *testing.T, kind experiment.Kind) string {
	text, err := os.ReadFile("testdata/v1-" + string(kind) + ".csv")
	require.NoError(t, err)
	return strings.ReplaceAll(string(text), "\r\n", "\n")
}

// cellsOf returns the cells of a CSV text, by row and column name.
func cellsOf(t *testing.T, text string) (rows []map[string]string) {
	lines, err := csv.NewReader(strings.NewReader(text)).ReadAll()
	require.NoError(t, err)
	for _, line := range lines[1:] {
		row := map[string]string{}
		for i, name := range lines[0] {
			row[name] = line[i]
		}
		rows = append(rows, row)
	}
	return rows
}

func TestVersion1StaysReadable(t *testing.T) {
	for _, kind := range allKinds {
		results, err := experiment.ReadResults(fileWith(t, sample(t, kind)))
		require.NoError(t, err)
		want, got := cellsOf(t, sample(t, kind)), cellsOf(t, csvOf(t, results))
		for _, row := range slices.Concat(want, got) {
			delete(row, "bound") // kkm may tighten it
			delete(row, "tiers_wasted")
		}
		for _, row := range want {
			row["format_version"] = "2"
			if kind != experiment.Fingerprint {
				row["hash"], row["hash_digest"], row["independence"] = "xxh3", "", "0"
			}
			if kind != experiment.Fingerprint && kind != experiment.Open {
				row["hash_bound"] = ""
			}
		}
		assert.Equal(t, want, got)
	}
}

func TestVersion1ResumesAndMergesAsXXH3(t *testing.T) {
	plan := small(t, experiment.Column)
	stored, err := experiment.ReadResults("testdata/v1-column.csv")
	require.NoError(t, err)
	assert.Equal(t, run(t, plan).Rows, stored.Rows)

	plan.Trials *= 2
	resumed, err := experiment.Run(t.Context(), plan, experiment.Options{Resume: stored})
	require.NoError(t, err)
	assert.Equal(t, csvOf(t, run(t, plan)), csvOf(t, resumed))

	first, err := experiment.ReadResults("testdata/v1-column-shard.csv")
	require.NoError(t, err)
	merged, err := experiment.Merge(first, shard(t, plan, 2, 2))
	require.NoError(t, err)
	assert.Equal(t, csvOf(t, resumed), csvOf(t, merged))
}

func TestVersion2StaysReadableAndRepeatable(t *testing.T) {
	plan := small(t, experiment.Column)
	plan.Hashes = hashesNamed(t, "xxh3", "multiply-shift", "tabulation", "polynomial-4")
	stored, err := experiment.ReadResults("testdata/v2-column.csv")
	require.NoError(t, err)
	assert.Equal(t, run(t, plan).Rows, stored.Rows)

	text := csvOf(t, stored)
	for want, damaged := range map[string]string{
		"the header has no column hash": strings.Replace(text, "hash,", "family,", 1),
		`hash "": a name is one line`:   strings.Replace(text, "tabulation", "", 1),
		"independence 99 is not in":     strings.Replace(text, ",3,random", ",99,random", 1),
	} {
		_, err := experiment.ReadResults(fileWith(t, damaged))
		assert.ErrorContains(t, err, want)
	}
}

func TestNoFailuresIsAnUpperBoundAndNotARate(t *testing.T) {
	row := cellsOf(t, csvOf(t, run(t, small(t, experiment.Column))))[0]
	assert.Equal(t, []string{"20", "0", "", "0", "0.168433", ""},
		[]string{row["trials"], row["failures"], row["rate"], row["rate_low"], row["rate_high"], row["failure_seed"]})
}

func TestNamesSurviveAndAreNoFormulas(t *testing.T) {
	plan := small(t, experiment.Tiers)
	plan.Workloads[0].Name = `=1+2, "größe"; x`
	results := run(t, plan)
	assert.Equal(t, `'=1+2, "größe"; x`, cellsOf(t, csvOf(t, results))[0]["workload"])
	assert.Equal(t, results.Rows, throughFile(t, results).Rows)
}

func TestAWorkloadWhoseNameIsNotUTF8Resumes(t *testing.T) {
	plan := small(t, experiment.Tiers)
	plan.Workloads[0].Name = "caf\xe9.ops"
	earlier := throughFile(t, run(t, plan))
	assert.Equal(t, `"caf\xe9.ops"`, earlier.Rows[0].Workload)
	plan.Trials *= 2
	resumed, err := experiment.Run(t.Context(), plan, experiment.Options{Resume: earlier})
	require.NoError(t, err)
	assert.Equal(t, csvOf(t, run(t, plan)), csvOf(t, resumed))
}

// The sample is one shard of two. If this fails because kkm now chooses other edges on purpose, say in the
// changelog that unfinished runs must be started again.
func TestAStoredShardOfTiersMergesWithANewOne(t *testing.T) {
	plan := small(t, experiment.Tiers)
	stored, err := experiment.ReadResults("testdata/v2-tiers-shard.csv")
	require.NoError(t, err)
	merged, err := experiment.Merge(stored, shard(t, plan, 2, 2))
	require.NoError(t, err)
	assert.Equal(t, csvOf(t, run(t, plan)), csvOf(t, merged))
}

func TestResavedFilesReadTheSame(t *testing.T) {
	text := sample(t, experiment.Column)
	lines := strings.SplitAfter(text, "\n")
	for _, resaved := range []string{
		"\uFEFF" + strings.ReplaceAll(text, "\n", "\r\n\r\n"),
		strings.ReplaceAll(text, ",", ", ") + strings.Repeat(",", strings.Count(lines[0], ",")) + "\n",
		strings.ToUpper(lines[0]) + lines[3] + "  \n" + lines[1] + lines[2],
		strings.NewReplacer("332,1,", "332.0,1.0,").Replace(text),
		strings.NewReplacer(",,", ",NA,", ",20,", ",2e+01,", ",32,", ",3.2e+01,").Replace(text),
	} {
		results, err := experiment.ReadResults(fileWith(t, resaved))
		require.NoError(t, err)
		assert.Equal(t, run(t, small(t, experiment.Column)).Rows, results.Rows)
	}
}

func TestDamagedFilesAreRefused(t *testing.T) {
	text := sample(t, experiment.Column)
	lines := strings.SplitAfter(text, "\n")
	for want, damaged := range map[string]string{
		"no results in it":                       lines[0],
		"line 1: not the header":                 "a,b\n1,2\n",
		"save it again as CSV with commas":       strings.NewReplacer(",", ";", ".", ",").Replace(text),
		"line 3: 21 cells under a header of 20":  lines[0] + lines[1] + "x," + lines[2],
		"row 3 appears twice":                    text + lines[3],
		"row 3 of 3 is missing":                  lines[0] + lines[1] + lines[2],
		"row 2 of 3 is missing":                  lines[0] + lines[1] + lines[3],
		"row 1 appears twice":                    text + lines[1],
		"line 2: unknown format version 3":       strings.Replace(text, ",3,1\n", ",3,3\n", 1),
		"line 2: the header has no column depth": strings.Replace(text, "depth", "deep", 1),
		`line 2: cannot read depth "x"`:          strings.Replace(text, ",32,", ",x,", 1),
		`line 2: cannot read seed "1.000"`:       strings.Replace(text, ",1,20,0.95", ",1.000,20,0.95", 1),
		`failure_seed "2.81497E+14"`:             strings.Replace(text, "281496523056332", "2.81497E+14", 1),
		`line 2: cannot read depth "3.25e+01"`:   strings.Replace(text, ",32,", ",3.25e+01,", 1),
		"line 2: depth 99 is not in":             strings.Replace(text, ",32,", ",99,", 1),
		"line 2: trials 21 is not in 0..20":      strings.Replace(text, ",20,0,", ",21,0,", 1),
		"line 2: 20 trials cannot have 21":       strings.Replace(text, ",20,0,", ",20,21,", 1),
		"line 3: this row is of another run":     strings.Replace(text, "0.95", "0.9", 1),
		`line 2: unknown kind "row"`:             strings.Replace(text, "\ncolumn", "\nrow", 1),
		"line 2: bare":                           strings.Replace(text, "random", `ran"dom`, 1),
	} {
		_, err := experiment.ReadResults(fileWith(t, damaged))
		assert.ErrorContains(t, err, want)
	}
	path := fileWith(t, text)
	for size := len(text) - 2; size >= len(text)-len(lines[3])-1; size-- {
		require.NoError(t, os.Truncate(path, int64(size)))
		_, err := experiment.ReadResults(path)
		require.Error(t, err, "cut to %d bytes", size)
	}
}
