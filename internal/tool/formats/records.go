package formats

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/dynconn/dynconn/internal/tool/timestamp"
)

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
		last, backward := &all[len(all)-1], int32(key&1)
		last.forward += 1 - backward
		last.backward += backward
	}
	return all
}
