package formats

import (
	"cmp"
	"iter"
	"slices"

	"github.com/dynconn/dynconn/internal/tool/timestamp"
)

// A Graph is the simple undirected graph that a file describes.
type Graph struct {
	// Names has the name of each vertex that some record mentions. A vertex's id is its index.
	Names []string
	// Edges has each edge once, as u < v, in increasing order.
	Edges [][2]int
	// Counts has, for each edge, how many records added it, less those that removed it. In a format
	// of directed arcs, an arc and its reverse count as one.
	Counts []int

	vertices vertices
}

// NumVertices counts the vertices of Names and those that the file only declares.
func (g *Graph) NumVertices() int { return max(len(g.Names), g.vertices.declared()) }

// Vertices yields the name and id of every vertex: by number if the file declares its vertices, else in
// the order of Names. The id is -1 for a vertex that no record mentions.
func (g *Graph) Vertices() iter.Seq2[string, int] { return g.vertices.all }

// A Range is the vertices named by Prefix and one of the Count numbers from First on, in decimal.
// A saved run holds it as JSON.
type Range struct {
	Prefix string `json:"prefix,omitempty"` // tells the sides of a bipartite graph apart
	First  int64  `json:"first"`
	Count  int64  `json:"count"`
}

// Declared returns the vertices that the file declares. If there are any, they include all of Names.
func (g *Graph) Declared() (ranges []Range) {
	for _, s := range g.vertices.sides {
		if s.Count > 0 {
			ranges = append(ranges, s.Range)
		}
	}
	return ranges
}

// A Record says that an edge was seen, came up or went down.
type Record struct {
	Time   timestamp.Time
	U, V   int32 // U < V
	Remove bool
}

// A Log is the records of a file in the order of time. At one time additions come before removals,
// so the order of the file's rows never matters.
type Log struct {
	Records     []Record
	Ends        []Record // in the order of time: a removal for each record that says how long its edge lasts
	NumVertices int      // every id is below it
	Kind        timestamp.Kind
	Signed      bool // whether the file is of a kind that says when edges go
	Sequence    bool // whether the file has no times, so that a record's time is its number, from 1
	SelfLoops   int  // how many records were left out as self-loops

	Names    []string // by id
	Declared int      // how many vertices the file declares
}

func (r *reader) log() *Log {
	log := &Log{NumVertices: len(r.vertices.names), Kind: r.kind, Signed: r.signed, Sequence: r.times == nil}
	log.Names, log.Declared = r.vertices.names, r.vertices.declared()
	for _, e := range r.ends {
		if p := r.pairs[e.record]; p[0] != p[1] {
			log.Ends = append(log.Ends, Record{e.time, min(p[0], p[1]), max(p[0], p[1]), true})
		}
	}
	slices.SortFunc(log.Ends, func(a, b Record) int { return a.Time.Compare(b.Time) })
	log.Records = make([]Record, 0, len(r.pairs))
	present := map[[2]int32]bool{} // if r.simple
	repeats := 0
	for i, p := range r.pairs {
		if p[0] == p[1] {
			log.SelfLoops++
			continue
		}
		record := Record{Time: timestamp.Whole(int64(i + 1)), U: min(p[0], p[1]), V: max(p[0], p[1])}
		if r.times != nil {
			record.Time = r.times[i]
		}
		record.Remove = r.signed && r.removes[i]
		if edge := [2]int32{record.U, record.V}; r.simple {
			if present[edge] && !record.Remove {
				repeats++
				continue
			}
			present[edge] = !record.Remove
		}
		log.Records = append(log.Records, record)
	}
	if repeats > 0 {
		r.in.Notef(0, "insertions of an edge that is there ignored: %d", repeats)
	}
	slices.SortFunc(log.Records, func(a, b Record) int {
		return cmp.Or(a.Time.Compare(b.Time), count(a.Remove)-count(b.Remove))
	})
	return log
}

func (r *reader) graph() *Graph {
	if r.signed {
		r.pairs, r.directed = r.survivors(), false
	}
	g := &Graph{Names: r.vertices.names, vertices: r.vertices}
	g.Edges, g.Counts = make([][2]int, 0, len(r.pairs)), make([]int, 0, len(r.pairs))
	for edge, t := range tallies(r.pairs, r.isArc) {
		copies := t.edges + max(t.forward, t.backward)
		if r.simple {
			copies = 1
		}
		g.Edges, g.Counts = append(g.Edges, edge), append(g.Counts, copies)
	}
	return g
}

func (r *reader) isArc(record int) bool {
	if record < len(r.stated) && r.stated[record] != asGraph {
		return r.stated[record] == oneWay
	}
	return r.directed
}

// survivors replays the records and returns each edge as often as its additions exceed its removals.
func (r *reader) survivors() (pairs [][2]int32) {
	live := map[[2]int32]int{}
	unmatched := 0
	for _, record := range r.log().Records {
		switch edge := [2]int32{record.U, record.V}; {
		case !record.Remove:
			live[edge]++
		case live[edge] > 0:
			live[edge]--
		default:
			unmatched++
		}
	}
	if unmatched > 0 {
		r.in.Notef(0, "downs with no up ignored: %d", unmatched)
	}
	for edge, copies := range live {
		pairs = append(pairs, slices.Repeat([][2]int32{edge}, copies)...)
	}
	return pairs
}

// A tally counts the records between two vertices: edges, arcs from the smaller, and arcs from the larger.
type tally struct{ edges, forward, backward int }

// tallies yields each edge among the pairs that is no self-loop, with its smaller end first, in order.
func tallies(pairs [][2]int32, isArc func(i int) bool) iter.Seq2[[2]int, tally] {
	keys := make([]uint64, 0, len(pairs)) // 31 bits for each end, and two for the field of the tally
	for i, p := range pairs {
		if p[0] != p[1] {
			field := count(isArc(i)) << count(p[0] > p[1])
			keys = append(keys, uint64(min(p[0], p[1]))<<33|uint64(max(p[0], p[1]))<<2|uint64(field))
		}
	}
	slices.Sort(keys)
	return func(yield func([2]int, tally) bool) {
		for i := 0; i < len(keys); {
			var n [3]int
			edge := keys[i] >> 2
			for ; i < len(keys) && keys[i]>>2 == edge; i++ {
				n[keys[i]&3]++
			}
			if !yield([2]int{int(edge >> 31), int(edge & MaxVertices)}, tally{n[0], n[1], n[2]}) {
				return
			}
		}
	}
}
