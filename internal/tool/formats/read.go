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
//	read.go        what repeated records mean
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
	oddNames     []oddName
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
	removes []bool           // for each of those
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

// Repeated records are parallel edges if the file says that it is a multigraph, or if --parallel does. If
// neither speaks, whoever needs to know must refuse: a cut, or a log that removes one of two.

// A Graph is the undirected graph that a file describes.
type Graph struct {
	// Names has the name of each vertex that some record mentions. A vertex's id is its index.
	Names []string
	// Edges has each edge once, as u < v, in increasing order.
	Edges [][2]int
	// Counts has, for each edge, how many records added it, less those that removed it. If every record
	// has its reverse, the two count as one. All are 1 under --parallel=false.
	Counts []int
	// Multigraph says that the counts are known to be of parallel edges. Otherwise a count above 1 is in doubt.
	Multigraph bool
	// UnusedLabels has the labels of the vertices, if those go by their ids.
	UnusedLabels []string
	// Log has the records, if the options ask for weights or times.
	Log *Log

	vertices vertices
}

// NumVertices counts the vertices of Names and those that the file only declares.
func (g *Graph) NumVertices() int { return max(len(g.Names), g.vertices.declared()) }

// Count returns the count of the edge between two vertices, or 0, in O(log m) time.
func (g *Graph) Count(u, v int) int {
	i, found := slices.BinarySearchFunc(g.Edges, [2]int{min(u, v), max(u, v)}, func(a, b [2]int) int { return slices.Compare(a[:], b[:]) })
	if !found {
		return 0
	}
	return g.Counts[i]
}

// HasRepeatsInDoubt reports whether some edge is repeated, and nothing says what that means.
func (g *Graph) HasRepeatsInDoubt() bool {
	return !g.Multigraph && slices.ContainsFunc(g.Counts, func(n int) bool { return n > 1 })
}

// RepeatError returns the refusal of an answer that depends on such an edge.
func (g *Graph) RepeatError(u, v int) error {
	return fmt.Errorf("the graph file joins %.40q and %.40q %d times, and the answer depends on what that means: "+
		"--parallel counts each record as an edge, and --parallel=false takes them as one", g.Names[u], g.Names[v], g.Count(u, v))
}

// A Range is the vertices named by Prefix and one of the Count numbers from First on, in decimal.
// A saved run holds it as JSON.
type Range struct {
	Prefix string `json:"prefix,omitempty"` // tells the sides of a bipartite graph apart
	First  int64  `json:"first"`
	Count  int64  `json:"count"`
}

// Declared returns the vertices that the file declares. If there are any, they include all of Names.
func (g *Graph) Declared() []Range {
	return slices.DeleteFunc([]Range{g.vertices.sides[0].Range, g.vertices.sides[1].Range}, func(r Range) bool { return r.Count == 0 })
}

// A Record says that an edge was seen, came up or went down.
type Record struct {
	Time   timestamp.Time
	U, V   int32  // U < V
	Number uint32 // its place in the file, from 0
	Remove bool
}

// A Log is the records of a file in the order of time, without self-loops. An edge is there while its
// additions exceed its removals.
type Log struct {
	Records  []Record
	Ends     []Record  // in the order of time: a removal for each record that says how long its edge lasts
	Weights  []float64 // by the number of the record, if the options ask for them
	Names    []string  // by id
	Declared int       // how many vertices the file declares
	Kind     timestamp.Kind
	Unit     timestamp.Unit // of the times, or 0 if neither the file nor the options say
	Signed   bool           // whether the file is of a kind that says when edges go
	Sequence bool           // whether the file has no times, so that a record's time is its number, from 1
}

func ordered(p [2]int32) [2]int32 { return [2]int32{min(p[0], p[1]), max(p[0], p[1])} }

// repeats reports whether repeated records are known to count, and whether they are known not to.
func (r *reader) repeats() (counted, merged bool) {
	counted = *cmp.Or(r.opts.Parallel, &r.multigraph)
	return counted, !counted && r.opts.Parallel != nil
}

// areLinked reports whether some vertex is the first end of one record and the second of another.
func (r *reader) areLinked() bool {
	isFirst := make([]bool, len(r.vertices.names))
	for _, p := range r.pairs {
		isFirst[p[0]] = true
	}
	return slices.ContainsFunc(r.pairs, func(p [2]int32) bool { return isFirst[p[1]] })
}

func (r *reader) log() *Log {
	log := &Log{Weights: r.weights, Names: r.vertices.names, Declared: r.vertices.declared()}
	log.Kind, log.Unit, log.Signed, log.Sequence = r.kind, r.unit, r.signed, r.times == nil
	log.Records = make([]Record, len(r.pairs))
	for i, p := range r.pairs {
		log.Records[i] = Record{timestamp.Whole(int64(i + 1)), min(p[0], p[1]), max(p[0], p[1]), uint32(i), r.signed && r.removes[i]}
	}
	for i, time := range r.times {
		log.Records[i].Time = time
	}
	isLoop := func(record Record) bool { return record.U == record.V }
	log.Records, log.Ends = slices.DeleteFunc(log.Records, isLoop), slices.DeleteFunc(r.ends, isLoop)
	if r.opts.Times {
		r.noteIgnored("self-loops", len(r.pairs)-len(log.Records))
	}
	byTime := func(a, b Record) int { return a.Time.Compare(b.Time) }
	slices.SortFunc(log.Ends, byTime)

	// The rows' own order tells apart records of one time, unless it is evidently not that of time.
	counted, merged := r.repeats()
	upsFirst := r.signed && (counted || !merged && !slices.IsSortedFunc(log.Records, byTime))
	slices.SortFunc(log.Records, func(a, b Record) int {
		return cmp.Or(byTime(a, b), count(upsFirst && a.Remove)-count(upsFirst && b.Remove), cmp.Compare(a.Number, b.Number))
	})
	if r.signed {
		r.replay(log)
	}
	return log
}

// replay leaves in r.pairs the edges that are there at the end. It drops the additions of a present edge if those mean nothing, and refuses a
// log in which it is not known what they mean, if that matters.
func (r *reader) replay(log *Log) {
	counted, merged := r.repeats()
	live := make(map[[2]int32]int, len(log.Records)/2)
	doubts := map[[2]int32]bool{} // the edges that are there only if repeats count
	kept, unmatched := log.Records[:0], 0
	for _, record := range log.Records {
		edge := [2]int32{record.U, record.V}
		copies := live[edge]
		switch {
		case record.Remove:
			live[edge], unmatched = max(copies-1, 0), unmatched+count(copies == 0)
		case copies > 0 && (merged || r.simple):
			continue
		default:
			live[edge]++
		}
		kept = append(kept, record)
		if record.Remove && copies > 1 && !counted {
			doubts[edge] = true
		} else if !r.opts.Times { // only the end matters
			delete(doubts, edge)
		}
	}
	if i := slices.IndexFunc(kept, func(record Record) bool { return doubts[[2]int32{record.U, record.V}] }); i >= 0 {
		r.failAt(0, "the edge from %.40q to %.40q comes twice and then goes once: "+
			"with --parallel one copy stays, and with --parallel=false it is gone", log.Names[kept[i].U], log.Names[kept[i].V])
	}
	r.noteIgnored("insertions of an edge that is there", len(log.Records)-len(kept))
	r.noteIgnored("downs with no up", unmatched)
	log.Records, r.pairs = kept, r.pairs[:0]
	for edge, copies := range live {
		for range copies {
			r.pairs = append(r.pairs, edge)
		}
	}
}

func (r *reader) noteIgnored(what string, n int) {
	if n > 0 {
		r.in.Notef(0, "%s ignored: %d", what, n)
	}
}

func (r *reader) graph() *Graph {
	counted, merged := r.repeats()
	g := &Graph{Names: r.vertices.names, Multigraph: counted, UnusedLabels: r.unusedLabels, vertices: r.vertices}
	if r.signed || r.opts.Times || r.weight != nil {
		g.Log = r.log()
	}
	all := tallies(r.pairs)
	mirrored := (r.directed || !r.multigraph) && !slices.ContainsFunc(all, func(t tally) bool { return t.forward == 0 || t.backward == 0 })
	g.Edges, g.Counts = make([][2]int, len(all)), make([]int, len(all))
	for i, t := range all {
		if r.simple {
			t.forward, t.backward = min(t.forward, 1), min(t.backward, 1)
		}
		g.Edges[i], g.Counts[i] = [2]int{int(t.u), int(t.v)}, int(t.forward)+int(t.backward)
		if merged || r.simple && !r.directed {
			g.Counts[i] = 1
		} else if mirrored {
			g.Counts[i] = int(max(t.forward, t.backward))
		}
	}
	return g
}

// A tally counts the records from u to v, where u < v, and those from v to u.
type tally struct{ u, v, forward, backward int32 }

// tallies returns one for each edge among the pairs that is no self-loop, in increasing order.
func tallies(pairs [][2]int32) []tally {
	keys := make([]uint64, 0, len(pairs)) // the smaller end, the larger end, and a bit for the direction
	for _, p := range pairs {
		if p[0] != p[1] {
			keys = append(keys, uint64(min(p[0], p[1]))<<32|uint64(max(p[0], p[1]))<<1|uint64(count(p[0] > p[1])))
		}
	}
	slices.Sort(keys)
	all := make([]tally, 0, len(keys))
	for i, key := range keys {
		if i == 0 || key>>1 != keys[i-1]>>1 {
			all = append(all, tally{u: int32(key >> 32), v: int32(uint32(key) >> 1)})
		}
		all[len(all)-1].forward += int32(1 - key&1)
		all[len(all)-1].backward += int32(key & 1)
	}
	return all
}
