// Package graphfile reads a graph from a file, as the command dynconn does.
//
// It reads edge lists and other tables, adjacency lists, update sequences, and GraphML, GEXF, GML, DOT,
// Pajek, node-link JSON, SIF, KONECT, Matrix Market, DIMACS, PACE, METIS and GraphZeppelin files, also
// under gzip, bzip2, xz, zstd or zip. The format, the encoding and a table's columns are found from the
// content. Where two readings are about as likely the result is an error, and where one is only the
// likelier there is a note. docs/files.md in the repository has the rules and the limits.
package graphfile

import (
	"io"
	"os"
	"strings"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/internal/tool/formats"
	"github.com/dynconn/dynconn/internal/tool/textin"
)

// maxUnmentioned bounds the vertices that a file only declares. Each gets a name, so without it a header
// of a few bytes could take any amount of memory.
const maxUnmentioned = 10_000_000

// Options override what is otherwise found from the content. The zero value finds out everything.
// Errors and notes speak of each as the command's flag: --columns is Columns, --date-order is DateOrder.
type Options struct {
	Format       string // such as "edges", "metis" or "graphml"; the error for an unknown one lists all
	Encoding     string // of text without a byte-order mark, such as "windows-1251"
	Separator    string // between a table's columns: the character, or "tab" or "space"
	Header       string // whether a table's first row names the columns: "yes" or "no"
	Columns      string // what a table's leading columns hold, such as "_,u,v" to skip the first
	Bipartite    bool   // the two columns of ends name different vertices, as when user 1 is not item 1
	Deletions    bool   // a weight of -1 removes an edge
	DateOrder    string // "dmy", "mdy" or "ymd", for the times that order additions and removals
	DecimalComma bool   // a comma in such a time marks decimals
}

// A File is the undirected graph that a file describes: at its end, if it also removes edges.
type File struct {
	// Names has the name of each vertex. Vertices stand in the order of their numbers if the file
	// declares a range of them, and else in the order in which it first mentions them.
	Names []string
	// Edges has each edge once, as two indexes into Names of which the first is smaller. Self-loops
	// are left out.
	Edges [][2]int
	// Counts has, for each edge, how many parallel copies the file gives. In a format of directed arcs,
	// an arc and its reverse are one copy.
	Counts []int
	// Notes has a line for each row that was skipped and each reading that was only the likeliest.
	// Show them to whoever chose the file.
	Notes []string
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
	var notes noteList
	in, err := textin.New(name, r, textin.Options{Encoding: opts.Encoding, Notes: &notes})
	if err != nil {
		return nil, err
	}
	defer in.Close()
	g, err := formats.Read(in, formats.Options{
		Format: opts.Format, Separator: opts.Separator, Header: opts.Header, Columns: opts.Columns,
		Bipartite: opts.Bipartite, Deletions: opts.Deletions, DateOrder: opts.DateOrder, DecimalComma: opts.DecimalComma,
	})
	if err != nil {
		return nil, err
	}
	if n := g.NumVertices() - len(g.Names); n > maxUnmentioned {
		return nil, in.ErrorAt(0, "declares %d vertices that no record mentions; the limit is %d", n, maxUnmentioned)
	}
	f := &File{Names: make([]string, 0, g.NumVertices()), Edges: g.Edges, Counts: g.Counts, Notes: notes}
	index := make([]int, len(g.Names)) // by g's id
	for name, id := range g.Vertices() {
		if id >= 0 {
			index[id] = len(f.Names)
		}
		f.Names = append(f.Names, name)
	}
	for i, e := range f.Edges {
		u, v := index[e[0]], index[e[1]]
		f.Edges[i] = [2]int{min(u, v), max(u, v)}
	}
	return f, nil
}

// Load makes g the graph of the file, in place of what it held: vertex i is the one named f.Names[i].
// A graph that counts parallel edges gets every copy. It costs a [dynconn.Reset] and a [dynconn.AddEdges].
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

// A noteList takes one note in each write.
type noteList []string

func (n *noteList) Write(p []byte) (int, error) {
	*n = append(*n, strings.TrimSuffix(string(p), "\n"))
	return len(p), nil
}
