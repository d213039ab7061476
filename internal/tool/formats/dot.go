package formats

import (
	"cmp"
	"slices"
	"strings"
)

// DOT is the language of Graphviz:
//
//	strict digraph name { a -> b -> c [color=red]; d; subgraph s { e f } -> g, h }
//
// The methods below follow its grammar. The parser of gonum holds the whole file as a tree, takes twice
// as long, and lacks sums of strings and lists of nodes.

const maxDOTImplied = 1 << 22 // edges that have a subgraph at both ends, and vertices of subgraphs that are opened again

var (
	dotStart  = starts(`(strict\s+)?(di)?graph(\s*"[^"]*"|\s+[^\s{,;]+)?\s*\{($|[^'}]|\}\s*$)`)
	dotSyntax = syntax{
		marks: "!\"#$%&'()*+,-/:;<=>?@[\\]^`{|}~", likeC: true, arrows: true,
		unescape: strings.NewReplacer(`\\`, `\\`, `\"`, `"`, "\\\n", "").Replace,
	}
	isDOTKeyword = oneOf("node", "edge", "graph", "digraph", "subgraph", "strict")
)

type dotReader struct {
	*lexer
	mentions []int32 // each vertex, each time that the current statement of the graph names it
	defaults fields  // the attributes of an edge that gives none of its own
	implied  int64   // counts towards maxDOTImplied
}

// A subgraph that has a name may be opened again, within the same parent.
type subgraph struct {
	parts    [][]int32 // the mentions of each time that it was open
	children map[string]*subgraph
}

func newSubgraph() *subgraph { return &subgraph{children: map[string]*subgraph{}} }

func (r *reader) readDOT() {
	d := &dotReader{lexer: newLexer(r, dotSyntax)}
	for d.graphs == 0 || d.ahead.kind != endToken {
		d.graph()
	}
}

func (t token) isKeyword(keyword string) bool {
	return t.kind == wordToken && strings.EqualFold(keyword, t.text)
}

func (d *dotReader) graph() {
	strict, directed := false, false
	for !d.take("{") {
		t := d.advance()
		strict, directed = strict || t.isKeyword("strict"), directed || t.isKeyword("digraph")
		if !t.isText() {
			d.refuse(t)
		}
	}
	if d.beginGraph() {
		d.simple, d.directed = strict, directed
		d.statements(newSubgraph())
	}
	for d.depth > 0 && d.ahead.kind != endToken || d.ahead.is(";") {
		d.advance()
	}
}

// statements reads up to the closing brace, where the defaults that they have set end.
func (d *dotReader) statements(in *subgraph) {
	outer := d.defaults
	for !d.take("}") {
		switch keyword := d.ahead; {
		case d.take(";"), d.take(","):
		case keyword.isKeyword("node"), keyword.isKeyword("graph"), keyword.isKeyword("edge"):
			d.advance()
			if !d.ahead.is("[") {
				d.refuse(d.advance())
			}
			own := d.attributeLists()
			if keyword.isKeyword("edge") {
				d.defaults = own
			}
		default:
			d.chain(in)
		}
		if d.depth == 1 { // no subgraph is open that could need them
			d.mentions = d.mentions[len(d.mentions):]
		}
	}
	d.defaults = outer
}

// attributeLists reads any lists of attributes, and returns those with the defaults that they leave standing.
func (d *dotReader) attributeLists() (own fields) {
	for d.take("[") {
		for !d.take("]") {
			key := d.advance()
			if key.kind == endToken || key.is("[") || key.is("}") {
				d.failf("a list of attributes is not closed")
			}
			if d.take("=") {
				own = d.appendField(own, key.text, d.ahead.text)
			}
		}
	}
	for _, f := range d.defaults {
		if !slices.ContainsFunc(own, func(o field) bool { return o.key == f.key }) {
			own = d.appendField(own, f.key, f.value)
		}
	}
	return own
}

// chain reads an end, any edges that lead on from it, and their attributes.
func (d *dotReader) chain(in *subgraph) {
	ends := append(make([][]int32, 0, 4), d.end(in, false))
	for d.take("--") || d.take("->") {
		ends = append(ends, d.end(in, true))
	}
	attributes := d.attributeLists()
	for i, heads := range ends[1:] {
		if len(ends[i]) > 1 && len(heads) > 1 {
			d.imply(int64(len(ends[i])) * int64(len(heads)))
		}
		for _, u := range ends[i] {
			for _, v := range heads {
				d.set(attributes...)
				d.add(u, v, false)
			}
		}
	}
}

func (d *dotReader) imply(n int64) {
	d.implied += n
	if d.implied > maxDOTImplied {
		d.failf("has more edges between subgraphs, and vertices of subgraphs that are opened again, than the limit of %d", maxDOTImplied)
	}
}

// end reads a subgraph or a list of nodes, and returns its vertices.
func (d *dotReader) end(in *subgraph, isHead bool) []int32 {
	if d.ahead.is("{") || d.ahead.isKeyword("subgraph") {
		return d.subgraph(in, isHead)
	}
	start := len(d.mentions)
	for more := true; more; more = d.take(",") && d.ahead.isText() {
		name := d.name()
		if !isHead && d.take("=") { // it is an attribute of the graph
			d.name()
			break
		}
		d.mentions = append(d.mentions, d.vertices.named(name))
		for d.take(":") { // a port
			d.name()
		}
	}
	return d.mentions[start:]
}

// subgraph reads one, and returns its vertices if it is the end of an edge.
func (d *dotReader) subgraph(in *subgraph, isHead bool) []int32 {
	start, s := len(d.mentions), newSubgraph()
	if !d.ahead.is("{") {
		d.advance()
	}
	if !d.ahead.is("{") {
		name := d.name()
		s = cmp.Or(in.children[name], s)
		in.children[name] = s
	}
	d.expect("{")
	d.statements(s)
	s.parts = append(s.parts, d.mentions[start:])
	if !isHead && !d.ahead.is("--") && !d.ahead.is("->") {
		return nil
	}
	all := slices.Concat(s.parts...)
	d.imply(int64(len(all) - len(d.mentions[start:])))
	slices.Sort(all)
	s.parts = [][]int32{slices.Compact(all)}
	return s.parts[0]
}

// name reads a word, a string or a sum of strings.
func (d *dotReader) name() string {
	t := d.advance()
	if !t.isText() || t.kind == wordToken && isDOTKeyword(t.text) {
		d.refuse(t)
	}
	sum := []byte(t.text)
	for t.kind == stringToken && d.take("+") {
		sum = append(sum, d.advance().text...)
		d.checkLimits(len(sum), 0)
	}
	return string(sum)
}
