// Package formats reads graphs, and logs of edges in time, from the files in which they are published.
//
// Every format comes down to records: an edge is added or removed, perhaps at a time. [Read] folds the
// records into the graph at the file's end, and [ReadLog] keeps them.
//
// A file is read right or refused. Where it allows two readings that differ, the error shows the flag
// for each. A note only says what was skipped or chosen where no other reading is plausible. The five
// rules of docs/files.md each have a file:
//
//	columns.go     which two columns of a table are the ends of its edges
//	attributes.go  which records are edges
//	records.go     what repeated records mean
//	times.go       which columns are times, and in what unit
//	names.go       which names are unlikely to be meant as they stand
//
// The format, and a table's separator, header and columns, are decided on the sample: the first thousand
// rows. Every later row is held to that decision.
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
	maxVertices       = math.MaxInt32
	maxRecords  int64 = 1 << 36
)

// Options override what is otherwise found from the file. Each is the flag of the same name, and error
// messages speak of it as such. Package graphfile describes them. The zero value finds out everything.
type Options struct {
	Format       string
	Encoding     string // for the caller, who opens the input
	Separator    string
	Header       string
	Columns      string
	Bipartite    bool
	Deletions    bool
	DateOrder    string
	DecimalComma bool
	Where        []string
	Parallel     *bool
	Names        string
	Missing      []string
	Split        string
	Weight       string
	Times        bool
	TimeUnit     string
}

// Choices has the values of the flags that take one of a few words.
var Choices = map[string][]string{
	"format":     formatNames(),
	"header":     {"yes", "no", "counts"},
	"date-order": {"dmy", "mdy", "ymd"},
	"names":      {"exact", "plain", "labels", "positions"},
}

// Read returns the graph as it stands at the end of the file.
func Read(in *textin.Input, opts Options) (*Graph, error) { return read(in, opts, (*reader).graph) }

// ReadLog returns the records of a file that gives their times.
func ReadLog(in *textin.Input, opts Options) (*Log, error) {
	opts.Times = true
	return read(in, opts, (*reader).log)
}

// A reader holds what the readers of all formats share: the input, the options and the records so far.
type reader struct {
	lines
	opts      Options
	columns   []role // Options.Columns, or nil
	separator byte   // Options.Separator, or 0
	hint      string // ends a refusal, while a format is read that its shape suggested

	vertices     vertices
	wordNames    []wordName
	unusedLabels []string

	// The attributes of the records.
	byName   map[string]*attribute // by the name in lower case, and as it is spelled
	watching []*attribute
	weight   *attribute // nil unless weights are wanted
	hasTimes bool       // whether a table has a column of times, and so may be a log

	// What the file says of itself.
	directed   bool
	multigraph bool // repeated records are parallel edges
	simple     bool // a record that repeats another means nothing
	signed     bool // records can remove edges

	found   int64            // how many records there are, with those that are no edges
	pairs   [][2]int32       // the ends of each record that is kept
	weights []float64        // for each of those, if weights are wanted
	removes []bool           // likewise, if signed
	times   []timestamp.Time // likewise, or nil if their order is their time
	ends    []Record         // for the records that say when their edge goes
	kind    timestamp.Kind
	unit    timestamp.Unit // of the times, or 0 if it is not known
}

func read[T any](in *textin.Input, opts Options, finish func(*reader) *T) (result *T, err error) {
	r := &reader{lines: lines{in: in}, opts: opts, vertices: vertices{ids: map[string]int32{}}}
	err = attempt(func() {
		r.parseOptions()
		r.readRecords()
		result = finish(r)
	})
	if err != nil {
		// An error of the input is the cause of whatever the format then missed.
		return nil, cmp.Or(in.Err(), fmt.Errorf("%w%s", err, r.hint))
	}
	return result, nil
}

func (r *reader) readRecords() {
	f := r.chooseFormat()
	switch {
	case r.opts.Times && !f.timed:
		r.failAt(0, "a %s file has no times that are read", f.title)
	case !f.table && (r.opts.describeTable() || r.opts.Header != "" && f.name != "adjlist"):
		r.failAt(0, "--columns, --header, --bipartite and --deletions do not apply to a %s file; --format edges reads it as a table", f.title)
	case r.opts.Bipartite:
		r.vertices.split("left:", "right:")
	}
	if r.opts.Format == "" && f.name != "edges" && f.start == nil {
		r.hint = fmt.Sprintf(" (read as %s; --format overrides that)", f.title)
	}
	f.read(r)
	r.check(r.in.Err())
	r.hint = ""
	r.checkAttributes()
	r.checkNames()
	if r.skipped > maxNamed {
		r.in.Notef(r.lastSkipped, "skipped as well, the last of %d such rows", r.skipped)
	}
	if r.found == 0 {
		r.in.Notef(0, "holds no edges")
	}
}

// describeTable reports whether a flag says what the columns of a table hold.
func (o *Options) describeTable() bool { return o.Columns != "" || o.Deletions || o.Bipartite }

func (r *reader) parseOptions() {
	o := &r.opts
	o.Format = cmp.Or(otherNames[strings.ToLower(o.Format)], o.Format)
	for flag, value := range map[string]*string{"format": &o.Format, "header": &o.Header, "date-order": &o.DateOrder, "names": &o.Names} {
		*value = strings.ToLower(*value)
		if *value != "" && !slices.Contains(Choices[flag], *value) {
			refusef("--%s: unknown value %q: choose from %s", flag, *value, strings.Join(Choices[flag], ", "))
		}
	}
	unit, err := timestamp.ParseUnit(o.TimeUnit)
	if err != nil && o.TimeUnit != "" {
		refusef("--time-unit: %w", err)
	}
	r.unit, r.separator, r.columns = unit, parseSeparator(o.Separator), parseColumns(o.Columns)
	r.parseConditions()
}

// A refusal ends the reading. As in go/parser, it travels as a panic up to the function that began to
// read, so that the readers of the formats need not pass it on from every step.
type refusal struct{ err error }

func refusef(format string, args ...any) { panic(refusal{fmt.Errorf(format, args...)}) }

// attempt calls read, and returns the error with which that refuses, or nil.
func attempt(read func()) (err error) {
	defer func() {
		p := recover()
		refused, ok := p.(refusal)
		if p != nil && !ok {
			panic(p)
		}
		err = refused.err
	}()
	read()
	return nil
}
