package formats

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

// DOT is the language of Graphviz:
//
//	strict digraph name { a -> b -> c [color=red]; d; subgraph s { e f } -> g, h }
//
// The methods below follow its grammar. The parser of gonum would hold the whole file as a tree, recurses
// without a bound, and lacks sums of strings and lists of nodes.

const maxDOTImplied = 1 << 22 // edges that have a subgraph at both ends, and vertices in named subgraphs

type dotReader struct {
	document
	*lexer

	members   []int32 // the vertices of the graph's current statement so far
	subgraphs map[subgraphName]*subgraph
	kept      int // how many vertices those hold, and how many were asked for again
	implied   int64
	overrides []override // of the edges' attributes, by the open subgraphs and the current statement
}

// An override remembers the value that an attribute had for an edge that gives none.
type override struct {
	attribute *attribute
	earlier   []byte
}

// A subgraph keeps its vertices if it has a name, as it may be opened again.
type subgraph struct{ vertices []int32 }

// A subgraphName tells a subgraph only among those of one parent.
type subgraphName struct {
	parent *subgraph // nil for the graph itself
	name   string
}

func (r *reader) readDOT() {
	d := &dotReader{document: document{reader: r}, lexer: newLexer(r.in, dotSyntax)}
	for d.graphs == 0 || d.ahead.kind != endToken {
		d.graph()
	}
}

func (d *dotReader) graph() {
	strict, directed := false, false
	for !d.take("{") {
		t := d.advance()
		strict = strict || isKeyword(t, "strict")
		directed = directed || isKeyword(t, "digraph")
		if !t.isText() {
			d.fail(fmt.Errorf("want \"graph {\" or \"digraph {\", found %v", t))
		}
	}
	if d.beginGraph() {
		d.simple, d.directed, d.subgraphs = strict, directed, map[subgraphName]*subgraph{}
		d.statements(nil)
	}
	for d.depth > 0 && d.ahead.kind != endToken || d.ahead.is(";") {
		d.advance()
	}
}

func isKeyword(t token, keywords ...string) bool {
	return t.kind == wordToken && slices.ContainsFunc(keywords, func(k string) bool { return strings.EqualFold(k, t.text) })
}

// statements reads up to the closing brace, where the defaults that they have set for edges end.
func (d *dotReader) statements(in *subgraph) {
	defer d.restore(len(d.overrides))
	for !d.take("}") {
		switch {
		case d.take(";"), d.take(","):
		case isKeyword(d.ahead, "node", "edge", "graph"):
			keyword := d.advance()
			if !d.ahead.is("[") {
				d.refuse(d.advance())
			}
			d.attributeLists(isKeyword(keyword, "edge"))
		default:
			d.chain(in)
		}
		if in == nil {
			d.members = d.members[:0]
		}
	}
}

// attributeLists reads any lists of attributes. Those of edges hold until they are restored.
func (d *dotReader) attributeLists(ofEdges bool) {
	for d.take("[") {
		for !d.take("]") {
			key := d.advance()
			if key.kind == endToken || key.is("[") || key.is("}") {
				d.fail(errors.New("a list of attributes is not closed"))
			}
			if !ofEdges || !d.take("=") {
				continue
			}
			a := d.attribute(key.text)
			a.found = true
			if a.watched {
				d.overrides = append(d.overrides, override{a, a.fallback})
				a.fallback = []byte(d.ahead.text)
			}
		}
	}
}

// restore takes back all but the first n overrides.
func (d *dotReader) restore(n int) {
	for _, o := range slices.Backward(d.overrides[n:]) {
		o.attribute.fallback = o.earlier
	}
	d.overrides = d.overrides[:n]
}

// chain reads an end, any edges that lead on from it, and their attributes.
func (d *dotReader) chain(in *subgraph) {
	ends := append(make([][]int32, 0, 4), d.end(in, false))
	for d.take("--") || d.take("->") {
		ends = append(ends, d.end(in, true))
	}
	defaults := len(d.overrides)
	d.attributeLists(len(ends) > 1)
	for i := 1; i < len(ends); i++ {
		d.join(ends[i-1], ends[i])
	}
	d.restore(defaults)
}

// end reads a subgraph or a list of nodes, appends its vertices to d.members, and returns them.
func (d *dotReader) end(in *subgraph, isHead bool) []int32 {
	if d.ahead.is("{") || isKeyword(d.ahead, "subgraph") {
		return d.subgraph(in, isHead)
	}
	start := len(d.members)
	for more := true; more; more = d.take(",") && d.ahead.isText() {
		name := d.name()
		if !isHead && d.take("=") { // it is an attribute of the graph
			d.name()
			break
		}
		d.members = append(d.members, d.vertices.named([]byte(name)))
		for d.take(":") { // a port
			d.name()
		}
	}
	return d.members[start:]
}

func (d *dotReader) subgraph(in *subgraph, isHead bool) []int32 {
	start, s := len(d.members), new(subgraph)
	if !d.ahead.is("{") {
		d.advance()
	}
	named := !d.ahead.is("{")
	if named {
		name := subgraphName{in, d.name()}
		if d.subgraphs[name] == nil {
			d.subgraphs[name] = s
		}
		s = d.subgraphs[name]
	}
	d.expect("{")
	d.statements(s)
	own := d.distinctFrom(start)
	if !named {
		return own
	}
	earlier := s.vertices
	d.kept += len(own)
	if d.kept <= maxDOTImplied {
		s.vertices = append(s.vertices, own...)
	}
	if isHead || d.ahead.is("--") || d.ahead.is("->") {
		if d.kept > maxDOTImplied {
			d.fail(fmt.Errorf("has more vertices in named subgraphs than the limit of %d", maxDOTImplied))
		}
		d.kept += len(earlier)
		d.members = append(d.members, earlier...)
	}
	return d.distinctFrom(start)
}

// name reads a word, a string or a sum of strings.
func (d *dotReader) name() string {
	t := d.advance()
	if !t.isText() || isKeyword(t, "node", "edge", "graph", "digraph", "subgraph", "strict") {
		d.refuse(t)
	}
	sum := []byte(t.text)
	for t.kind == stringToken && d.take("+") {
		sum = append(sum, d.advance().text...)
		d.checkLength(len(sum))
	}
	return string(sum)
}

// distinctFrom drops the repeats from d.members[start:], and returns that.
func (d *dotReader) distinctFrom(start int) []int32 {
	slices.Sort(d.members[start:])
	d.members = d.members[:start+len(slices.Compact(d.members[start:]))]
	return d.members[start:]
}

func (d *dotReader) join(tails, heads []int32) {
	if len(tails) > 1 && len(heads) > 1 {
		d.implied += int64(len(tails)) * int64(len(heads))
	}
	if d.implied > maxDOTImplied {
		d.fail(fmt.Errorf("has more edges between subgraphs than the limit of %d", maxDOTImplied))
	}
	for _, u := range tails {
		for _, v := range heads {
			d.add(u, v, false)
		}
	}
}
