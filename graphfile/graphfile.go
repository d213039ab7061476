// Package graphfile reads a graph from a file, as the command dynconn does.
//
// It reads edge lists and other tables, adjacency lists, update sequences, and GraphML, GEXF, GML, DOT,
// Pajek, node-link JSON, SIF, KONECT, Matrix Market, DIMACS, PACE, METIS and GraphZeppelin files, also
// under gzip, bzip2, xz, zstd or zip. The format and a table's columns are found from the
// content. A file that can be read in two ways is refused, and the error gives the option for each.
// docs/files.md in the repository has the rules and the limits.
package graphfile

import (
	"io"
	"os"
	"slices"
	"strings"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/internal/tool/formats"
	"github.com/dynconn/dynconn/internal/tool/textin"
	"github.com/dynconn/dynconn/internal/tool/timestamp"
)

// maxUnmentioned bounds the vertices that a file only declares. Each gets a name, so without it a header
// of a few bytes could take any amount of memory.
const maxUnmentioned = 10_000_000

// Options override what is otherwise found from the content. The zero value finds out everything.
// Errors and notes speak of each as the command's flag: --columns is Columns, --date-order is DateOrder.
type Options struct {
	Format       string // such as "edges", "metis" or "graphml"; the error for an unknown one lists all
	Encoding     string // of text without a byte-order mark, such as "windows-1251"; "" leaves the bytes as they are
	Separator    string // between a table's columns: the character, or "tab" or "space"
	Header       string // whether a table's first row names the columns: "yes", "no", or "counts" for a line "n m"
	Columns      string // what a table's leading columns hold, such as "_,u,v" to skip the first
	Bipartite    bool   // the two columns of ends name different vertices, as when user 1 is not item 1
	Deletions    bool   // a weight of -1 removes an edge
	DateOrder    string // "dmy", "mdy" or "ymd", for dates that do not show it
	DecimalComma bool   // a comma in a time marks decimals

	// Where keeps the records that meet conditions on their columns or attributes: "status=up", "kind!=cable"
	// or "status=*". Values of one name are alternatives. The vertices of the other records stay.
	Where []string
	// Parallel says whether repeated records are parallel edges, as in new(true). nil leaves it to the file.
	Parallel *bool
	// Names is "exact" to take names as they stand, "plain" to take 2.0 and 02 for 2, "labels" to name
	// vertices by their labels, or "positions" if the links of a JSON file give positions among its nodes.
	Names   string
	Missing []string // the names that stand for no vertex, such as "NA"
	Split   string   // the separator in a cell that lists several vertices

	// Weight asks for [File.Records] with weights. It is the name of their column or attribute, or the
	// number of the column. In a file that has no such names, it is "weight".
	Weight string
	// Times asks for [File.Records] with times, which are found as by the command "dynconn timeline".
	Times bool
	// TimeUnit is the unit, such as "d", of a column of durations beside dates, or of times that are numbers.
	TimeUnit string
}

// A File is the undirected graph that a file describes: at its end, if it also removes edges.
type File struct {
	// Names has the name of each vertex. Vertices stand in the order of their numbers if the file
	// declares a range of them, and else in the order in which it first mentions them.
	Names []string
	// Edges has each edge once, as two indexes into Names of which the first is smaller. Self-loops
	// are left out.
	Edges [][2]int
	// Counts has, for each edge, how many records give it. If every record of the file has its reverse,
	// the two count as one.
	Counts []int
	// Multigraph reports whether the file or [Options.Parallel] says that those are parallel edges. If not,
	// a count above 1 may be either several edges or one that is listed again.
	Multigraph bool
	// Records has each record but the self-loops, if [Options.Weight] or [Options.Times] asks for them.
	// They are in the order of their times, or without times in that of the file.
	Records []Record
	// Notes has a line for each thing that was skipped, such as a title. Show them to whoever chose the file.
	Notes []string
}

// A Record is one mention of an edge in a file.
type Record struct {
	U, V   int     // indexes into [File.Names]; U is the smaller
	Weight float64 // 0 unless [Options.Weight] asks for it
	Time   Time    // in a file without times, the number of the record, from 1
	End    *Time   // when the edge goes, if the record has an end or a duration
	Remove bool    // whether the record removes the edge, as a "down" does
}

// A Time is a number as the file gives it, exact to nine decimals. A date is in seconds since 1970 UTC, as
// [time.Unix] takes it, and a time of day is in seconds since midnight.
type Time struct {
	Whole      int64 // rounded down
	Billionths int32
}

func timeOf(t timestamp.Time) Time {
	whole, billionths := t.Parts()
	return Time{whole, billionths}
}

// ReadFile reads the file at path.
func ReadFile(path string, opts Options) (*File, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close() //nolint:errcheck // it is only read
	return Read(f, path, opts)
}

// Read reads a file from r. Errors and notes start with name, and its extension helps to tell the
// formats that have no signature, such as SIF.
//
// It takes O(m log m) time for m records. A file that declares more than ten million vertices which no
// record mentions is an error.
func Read(r io.Reader, name string, opts Options) (*File, error) {
	var notes strings.Builder
	in, err := textin.New(name, r, textin.Options{Encoding: opts.Encoding, Notes: &notes})
	if err != nil {
		return nil, err
	}
	defer in.Close()
	g, err := formats.Read(in, formats.Options(opts))
	if err != nil {
		return nil, err
	}
	if n := g.NumVertices() - len(g.Names); n > maxUnmentioned {
		return nil, in.ErrorAt(0, "declares %d vertices that no record mentions; the limit is %d", n, maxUnmentioned)
	}
	f := &File{Names: make([]string, 0, g.NumVertices()), Edges: g.Edges, Counts: g.Counts, Multigraph: g.Multigraph}
	f.Notes = slices.Collect(strings.FieldsFuncSeq(notes.String(), func(c rune) bool { return c == '\n' }))
	index := make([]int, len(g.Names)) // by g's id
	for name, id := range g.Vertices {
		if id >= 0 {
			index[id] = len(f.Names)
		}
		f.Names = append(f.Names, name)
	}
	for i, e := range f.Edges {
		u, v := index[e[0]], index[e[1]]
		f.Edges[i] = [2]int{min(u, v), max(u, v)}
	}
	if opts.Weight != "" || opts.Times {
		f.Records = recordsOf(g.Log, index)
	}
	return f, nil
}

// recordsOf returns the records of log, with each vertex v as index[v].
func recordsOf(log *formats.Log, index []int) []Record {
	ends := make(map[uint32]*Time, len(log.Ends))
	for _, end := range log.Ends {
		ends[end.Number] = new(timeOf(end.Time))
	}
	records := make([]Record, len(log.Records))
	for i, r := range log.Records {
		u, v := index[r.U], index[r.V]
		records[i] = Record{U: min(u, v), V: max(u, v), Time: timeOf(r.Time), End: ends[r.Number], Remove: r.Remove}
		if log.Weights != nil {
			records[i].Weight = log.Weights[r.Number]
		}
	}
	return records
}

// Load makes g the graph of the file, in place of what it held: vertex i is the one named f.Names[i].
// A graph that counts parallel edges gets each edge as often as f.Counts says, as with the command's
// --parallel. It costs a [dynconn.Reset] and a [dynconn.AddEdges].
func (f *File) Load(g dynconn.Graph) {
	edges := make([][2]int, 0, len(f.Edges))
	for i, e := range f.Edges {
		for range f.Counts[i] {
			edges = append(edges, e)
		}
	}
	dynconn.Reset(g, len(f.Names))
	dynconn.AddEdges(g, edges)
}
