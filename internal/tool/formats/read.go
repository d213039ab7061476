// Package formats reads graphs, and logs of edges in time, from the files in which they are published.
//
// Every format comes down to records: an edge is added or removed, perhaps at a time. [Read] folds the
// records into the graph at the file's end, and [ReadLog] keeps them.
//
// A file is read right or refused. Where it allows two readings that differ, the error shows the flag
// for each. A note only says what was skipped or chosen where no other reading is plausible. The five
// rules of docs/files.md each have a file:
//
//	ends.go        which two columns of a table are the ends of its edges
//	attributes.go  which records are edges
//	records.go     what repeated records mean
//	times.go       which columns are times, and in what unit
//	accidents.go   which names are unlikely to be meant as they stand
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
	attributes
	opts      Options
	columns   []role // Options.Columns, or nil
	separator byte   // Options.Separator, or 0
	hint      string // ends a refusal, while a format is read that its shape suggested

	vertices     vertices
	oddNames     []oddName
	unusedLabels []string

	// What the file says of itself.
	directed   bool
	multigraph bool // repeated records are parallel edges
	simple     bool // a record that repeats another means nothing
	signed     bool // records can remove edges

	found   int64            // how many records there are, with those that are no edges
	pairs   [][2]int32       // the ends of each record that is kept
	removes []bool           // for each of those, if signed
	times   []timestamp.Time // likewise, or nil if their order is their time
	ends    []ending         // for the records that say when their edge goes
	kind    timestamp.Kind
	unit    timestamp.Unit // of the times, or 0 if it is not known
}

func read[T any](in *textin.Input, opts Options, finish func(*reader) *T) (result *T, err error) {
	r := &reader{lines: lines{in: in}, opts: opts}
	defer func() {
		switch p := recover().(type) {
		case nil:
		case refusal:
			err = fmt.Errorf("%w%s", p.err, r.hint)
		default:
			panic(p)
		}
		if in.Err() != nil { // the cause of whatever the format then missed
			result, err = nil, in.Err()
		}
	}()
	if err := r.parseOptions(); err != nil {
		return nil, err
	}
	r.readRecords()
	return finish(r), nil
}

func (r *reader) readRecords() {
	in, opts, f := r.in, r.opts, r.chooseFormat()
	if opts.Times && !f.timed {
		r.failAt(0, "a %s file has no times that are read", f.title)
	}
	if flag := r.tableFlag(); flag != "" && !f.table && (flag != "--header" || f.name != "adjlist") {
		r.failAt(0, "%s does not apply to a %s file; --format edges reads it as a table", flag, f.title)
	}
	if opts.Bipartite {
		r.vertices.split("left:", "right:")
	}
	if opts.Format == "" && f.name != "edges" && f.start == nil {
		r.hint = fmt.Sprintf(" (read as %s; --format overrides that)", f.title)
	}
	f.read(r)
	r.check(in.Err())
	r.hint = ""
	r.checkAttributes()
	r.checkNames()
	if r.skipped > maxNamed {
		in.Notef(r.lastSkipped, "skipped as well, the last of %d such rows", r.skipped)
	}
	if r.found == 0 {
		in.Notef(0, "holds no edges")
	}
	r.noteInactive()
}

func (r *reader) parseOptions() error {
	o := &r.opts
	o.Format = cmp.Or(otherNames[strings.ToLower(o.Format)], o.Format)
	for flag, value := range map[string]*string{"format": &o.Format, "header": &o.Header, "date-order": &o.DateOrder, "names": &o.Names} {
		*value = strings.ToLower(*value)
		if *value != "" && !slices.Contains(Choices[flag], *value) {
			return fmt.Errorf("--%s: unknown value %q: choose from %s", flag, *value, strings.Join(Choices[flag], ", "))
		}
	}
	var err error
	if o.TimeUnit != "" {
		r.unit, err = timestamp.ParseUnit(o.TimeUnit)
	}
	if err != nil {
		return fmt.Errorf("--time-unit: %w", err)
	}
	var badSeparator, badColumns error
	r.separator, badSeparator = parseSeparator(o.Separator)
	r.columns, badColumns = parseColumns(o.Columns)
	return cmp.Or(badSeparator, badColumns, r.parseConditions())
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

// add appends a record, unless its attributes say that it is no edge.
func (r *reader) add(u, v int32, remove bool) {
	for range r.admit(u, v) {
		r.keep(u, v, remove)
	}
}

func (r *reader) keep(u, v int32, remove bool) {
	r.pairs = append(r.pairs, [2]int32{u, v})
	if r.signed {
		r.removes = append(r.removes, remove)
	}
}
