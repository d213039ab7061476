// Package formats reads graphs, and logs of edges in time, from the files in which they are published.
//
// Every format comes down to records: an edge is added or removed, perhaps at a time. [Read] folds the
// records into the graph at the file's end; [ReadLog] keeps them.
//
// The format, and a table's separator, header and columns, are decided on a sample, the first thousand
// rows. Every later row is held to that decision. Where the sample allows two readings, the error names
// the flag that settles it; where one reading is far likelier it is taken, and a note says so. No row
// is dropped without a note, other than blank rows and comments.
package formats

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/dynconn/dynconn/internal/tool/textin"
	"github.com/dynconn/dynconn/internal/tool/timestamp"
)

// The limits on what a file may hold or declare. Nothing is allocated on the word of a declaration.
const (
	MaxVertices       = math.MaxInt32
	MaxRecords  int64 = 1 << 36
)

// Options override what is otherwise found from the file. Each is the flag of the same name, and error
// messages speak of it as such. The zero value finds out everything.
type Options struct {
	Format       string // one of Formats
	Columns      string // the roles of a table's leading columns, such as "time,_,u,v"
	Separator    string // one of Separators, or the character itself
	Header       string // "yes" or "no"
	Deletions    bool   // a weight of -1 removes an edge
	Bipartite    bool   // the two columns of ends name different vertices, even where they are spelled alike
	DateOrder    string // "dmy", "mdy" or "ymd"
	DecimalComma bool   // a comma in a time marks decimals
}

// Read returns the graph as it stands at the end of the file.
func Read(in *textin.Input, opts Options) (*Graph, error) {
	r, err := read(in, opts, false)
	if err != nil {
		return nil, err
	}
	return r.graph(), nil
}

// ReadLog returns the records of a file that gives their times.
func ReadLog(in *textin.Input, opts Options) (*Log, error) {
	r, err := read(in, opts, true)
	if err != nil {
		return nil, err
	}
	return r.log(), nil
}

// A reader holds what the readers of all formats share: the input, the options and the records so far.
type reader struct {
	lines
	opts      Options
	columns   []role // Options.Columns, or nil
	separator byte   // Options.Separator, or 0
	wantTimes bool

	vertices vertices
	pairs    [][2]int32       // the ends of each record
	directed bool             // whether records are arcs, unless they state a direction
	stated   []direction      // for each record up to the last that does
	signed   bool             // whether records can remove edges
	simple   bool             // whether a record that adds a present edge means nothing
	removes  []bool           // for each record, if signed
	times    []timestamp.Time // for each record, or nil if their order is their time
	ends     []ending         // for the records that say when their edge goes
	kind     timestamp.Kind
}

func read(in *textin.Input, opts Options, wantTimes bool) (*reader, error) {
	r := &reader{lines: lines{in: in}, opts: opts, wantTimes: wantTimes}
	if err := r.parseOptions(); err != nil {
		return nil, err
	}
	f, err := r.chooseFormat()
	if err != nil {
		return nil, err
	}
	if wantTimes && !f.timed {
		return nil, in.ErrorAt(0, "a %s file has no times that are read", f.title)
	}
	if flag := r.tableFlag(); flag != "" && !f.table && (flag != "--header" || f.name != "adjlist") {
		return nil, in.ErrorAt(0, "%s does not apply to a %s file; --format edges reads it as a table", flag, f.title)
	}
	if opts.Bipartite {
		r.vertices.split("left:", "right:")
	}
	err = f.read(r)
	if in.Err() != nil { // the cause of whatever the format then missed
		return nil, in.Err()
	}
	if err := cmp.Or(r.failure, err); err != nil {
		if r.opts.Format == "" && f.name != "edges" {
			err = fmt.Errorf("%w (read as %s; --format overrides that)", err, f.title)
		}
		return nil, err
	}
	if r.skipped > maxNamed {
		in.Notef(r.lastSkipped, "skipped as well, the last of %d such rows", r.skipped)
	}
	if len(r.pairs) == 0 {
		in.Notef(0, "holds no edges")
	}
	return r, nil
}

func (r *reader) parseOptions() error {
	if name, ok := otherNames[strings.ToLower(r.opts.Format)]; ok {
		r.opts.Format = name
	}
	for _, o := range []struct {
		flag    string
		value   *string
		choices []string
	}{
		{"--format", &r.opts.Format, Formats()},
		{"--header", &r.opts.Header, []string{"yes", "no"}},
		{"--date-order", &r.opts.DateOrder, []string{"dmy", "mdy", "ymd"}},
	} {
		*o.value = strings.ToLower(*o.value)
		if *o.value != "" && !slices.Contains(o.choices, *o.value) {
			return fmt.Errorf("%s: unknown value %q: choose from %s", o.flag, *o.value, strings.Join(o.choices, ", "))
		}
	}
	var badSeparator, badColumns error
	r.separator, badSeparator = parseSeparator(r.opts.Separator)
	r.columns, badColumns = parseColumns(r.opts.Columns)
	return cmp.Or(badSeparator, badColumns)
}

// tableFlag returns a flag that is set and that only tables heed, or "".
func (r *reader) tableFlag() string {
	switch {
	case r.columns != nil:
		return "--columns"
	case r.opts.Deletions:
		return "--deletions"
	case r.opts.Bipartite:
		return "--bipartite"
	case r.opts.Header != "":
		return "--header"
	}
	return ""
}

// An ending is the time at which the edge of a record goes.
type ending struct {
	record, line int
	time         timestamp.Time
}

// A direction says whether a record is an arc.
type direction uint8

const (
	asGraph direction = iota
	oneWay
	bothWays
)

// direct states the direction of the next record.
func (r *reader) direct(d direction) {
	r.stated = append(append(r.stated, make([]direction, len(r.pairs)-len(r.stated))...), d)
}

// add appends a record.
func (r *reader) add(u, v int32, remove bool) {
	r.pairs = append(r.pairs, [2]int32{u, v})
	if r.signed {
		r.removes = append(r.removes, remove)
	}
}
