// Package findings presents the results of an experiment to people, as a table and as charts. Both are made
// from the cells of the results' CSV, so they show what the file says.
package findings

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"text/tabwriter"

	"github.com/dynconn/dynconn/experiment"
)

// The columns that hold the parameters of a row.
var (
	namedParameters   = []string{"workload", "hash", "edges", "structure", "caller"}
	numericParameters = []string{"n", "columns", "depth", "cut", "trees", "bits", "lists", "tiers", "moment"}
)

// shown says what is shown of each kind. Each of its strings is a list of columns.
var shown = map[experiment.Kind]struct {
	table  string // the columns of the table, after the parameters
	panels string // the columns that get a panel in the plot
	across string // the parameters that may run along the x axis, of which the first that varies does
}{
	experiment.Column:      {"trials failures rate interval exact hash_bound", "rate to_exact", "cut columns depth"},
	experiment.Tiers:       {graphTable, "rate ever_rate tiers_used_mean share_missed", "tiers columns n moment"},
	experiment.Reuse:       {graphTable, "rate tiers_used_mean share_missed", "moment tiers columns n"},
	experiment.Adaptive:    {graphTable, "rate tiers_used_mean share_missed", "moment tiers columns cut"},
	experiment.Rare:        {"trials rate interval bound hash_bound tiers_wasted", "rate tiers_wasted", "tiers columns n moment lists"},
	experiment.Fingerprint: {"tests failures rate interval exact", "rate to_exact", "bits trees cut"},
	experiment.Open:        {openTable, "open_trees_max share_missed mean_spell", "columns n"},
}

const (
	graphTable = "trials failures rate interval bound hash_bound ever_failures"
	openTable  = "trials failures searches misses share_open mean_spell longest_spell open_trees_max"
)

// Findings are the rows of a finished experiment.
type Findings struct {
	kind     experiment.Kind
	rows     []row
	varied   []string // the parameters that differ between rows
	title    string   // the kind and the other parameters
	interval string   // such as "95% interval"
}

// A row holds the cells of one line of the CSV, by column.
type row map[string]string

// number returns the value in a column, or NaN if the cell is empty.
func (r row) number(column string) float64 {
	x, err := strconv.ParseFloat(r[column], 64)
	if err != nil {
		return math.NaN()
	}
	return x
}

// describe returns the values of some parameters, as in "ring, n 16".
func (r row) describe(parameters []string) string {
	var words []string
	for _, name := range parameters {
		if slices.Contains(numericParameters, name) {
			words = append(words, name+" "+r[name])
		} else {
			words = append(words, r[name])
		}
	}
	return strings.Join(words, ", ")
}

// Of returns the findings of r.
func Of(r *experiment.Results) (*Findings, error) {
	var text bytes.Buffer
	if err := r.WriteCSV(&text); err != nil {
		return nil, err
	}
	lines, _ := csv.NewReader(&text).ReadAll() // encoding/csv has just written them
	f := &Findings{kind: r.Kind, interval: fmt.Sprintf("%.6g%% interval", 100*r.Confidence)}
	for _, cells := range lines[1:] {
		f.rows = append(f.rows, newRow(lines[0], cells))
	}
	var fixed []string
	for _, name := range slices.Concat(namedParameters, numericParameters) {
		first := f.rows[0][name]
		if slices.ContainsFunc(f.rows, func(r row) bool { return r[name] != first }) {
			f.varied = append(f.varied, name)
		} else if first != "" {
			fixed = append(fixed, name)
		}
	}
	f.title = fmt.Sprintf("%s: %s", r.Kind, f.rows[0].describe(fixed))
	return f, nil
}

// newRow also fills in the ratios that the table and the charts show, under names that the CSV does not have.
func newRow(header, cells []string) row {
	r := row{}
	for i, column := range header {
		r[column] = strings.TrimPrefix(cells[i], "'") // which the CSV puts before a name that looks like a formula
	}
	ratio := func(part, whole string) string { return fmt.Sprint(r.number(part) / r.number(whole)) }
	r["share_open"], r["mean_spell"] = ratio("open_updates", "updates"), ratio("open_updates", "spells")
	for _, end := range []string{"", "_low", "_high"} {
		r["to_exact"+end] = ratio("rate"+end, "exact")
	}
	if r["tiers_used_mean"] == "" { // tiers search a missed tree again and again, so their share would say little
		r["share_missed"] = ratio("misses", "searches")
	}
	return r
}

// cell returns what the table shows in a column. It rounds all but whole numbers and names to three digits.
func (r row) cell(column string) string {
	_, notWhole := strconv.ParseInt(r[column], 10, 64)
	switch {
	case column == "interval":
		return r.cell("rate_low") + " to " + r.cell("rate_high")
	case column == "rate" && r[column] == "":
		return "< " + r.cell("rate_high")
	case notWhole == nil || slices.Contains(namedParameters, column):
		return r[column]
	case math.IsNaN(r.number(column)):
		return "-"
	}
	return fmt.Sprintf("%.3g", r.number(column))
}

// has reports whether some row has a value in a column.
func (f *Findings) has(column string) bool {
	return slices.ContainsFunc(f.rows, func(r row) bool { return r.cell(column) != "-" })
}

// WriteTable writes the main columns, aligned for a terminal.
func (f *Findings) WriteTable(w io.Writer) error {
	columns := slices.Concat(f.varied, strings.Fields(shown[f.kind].table))
	columns = slices.DeleteFunc(columns, func(column string) bool { return !f.has(column) })
	text := fmt.Appendf(nil, "%s, seed %s\n", f.title, f.rows[0]["seed"])
	text = fmt.Appendln(text, strings.Replace(strings.Join(columns, "\t"), "interval", f.interval, 1))
	for _, r := range f.rows {
		var cells []string
		for _, column := range columns {
			cells = append(cells, r.cell(column))
		}
		text = fmt.Appendln(text, strings.Join(cells, "\t"))
	}
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	if _, err := table.Write(text); err != nil {
		return err
	}
	return table.Flush()
}
