package formats

import (
	"cmp"
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/dynconn/dynconn/internal/tool/textin"
)

// Node-link JSON is an object with a list of nodes and a list of links:
//
//	{"nodes": [{"id": "a"}, {"id": "b"}], "links": [{"source": "a", "target": "b"}]}
//
// Its dialects call the links "edges", put both lists under "graph", "graphs" or "elements", put the fields
// of each under "data", give an end as its position among the nodes or as the node's "name", give a link
// as a list [u, v], or are a bare list of links.
// NetworkX's "adjacency" has a list of neighbors for each node in place of links.

// A jsonGraph is what one object or list has of a graph. Whether it is the graph shows only at the end of
// the file: NetworkX keeps under "graph" the attributes, which may have any names.
type jsonGraph struct {
	*reader        // whose vertices are only the ends of the links, and whose failure matters only if this is the graph
	key     string // under which it stands
	linked  bool   // whether it has a list of links, even an empty one

	nodes     []string   // the id of each node, or "" if it has none
	names     []string   // likewise its name
	neighbors [][2]int32 // of "adjacency": the position of a node, and a neighbor

	inner  []*jsonGraph // under the keys that may hold the graph
	others []*jsonGraph // the lists and objects under other keys
}

var namesNodes = oneOf("nodes", "vertices")

func (r *reader) readJSON() error {
	j := &jsonParser{newLexer(r.in, jsonSyntax)}
	top := &jsonGraph{reader: r}
	j.container(func() { top.readElement(j, true) }, func(key string) { top.readMember(j, key) })
	if j.ahead.kind != endToken {
		j.advance()
		j.fail(errors.New("has more than one JSON value, as JSON Lines does, which is not read"))
	}
	graphs := top.graphs()
	r.failure = cmp.Or(j.err, r.failure)
	if r.failure != nil || len(graphs) == 0 {
		return r.in.ErrorAt(0, "is JSON without a list of \"links\" or \"edges\"; only node-link JSON is read")
	}
	g := graphs[0]
	if len(g.nodes) == 0 {
		g.nodes, g.names = top.nodes, top.names
	}
	g.directed = g.directed || top.directed
	*r = *g.reader
	g.reader = r
	if g.failure != nil {
		return g.failure
	}
	g.weighOthers()
	return g.finish(len(graphs))
}

// graphs returns g if it has links, and the graphs within it.
func (g *jsonGraph) graphs() (all []*jsonGraph) {
	if g.linked {
		all = append(all, g)
	}
	for _, inner := range g.inner {
		if !g.linked || len(inner.pairs) > 0 {
			all = append(all, inner.graphs()...)
		}
	}
	return all
}

// branch appends to list an empty graph under the given key, and returns it.
func (g *jsonGraph) branch(list *[]*jsonGraph, key string) *jsonGraph {
	*list = append(*list, &jsonGraph{reader: &reader{lines: lines{in: g.in}, opts: g.opts}, key: key})
	return (*list)[len(*list)-1]
}

func (g *jsonGraph) readMember(j *jsonParser, key string) {
	switch name := strings.ToLower(key); {
	case !j.isNested():
		value := j.scalar()
		g.directed = g.directed || name == "directed" && value == "true"
	case name == "graph", name == "elements":
		inner := g.branch(&g.inner, key)
		j.container(func() { inner.readElement(j, false) }, func(key string) { inner.readMember(j, key) })
	case name == "graphs":
		each := func(string) { g.readMember(j, "graph") }
		j.container(func() { each("") }, each)
	case namesNodes(key):
		list := g
		if key != "nodes" {
			list = g.branch(&g.others, key)
		}
		j.container(func() { list.addNode(j.item()) }, func(id string) {
			list.addNode(jsonItem{text: id})
			j.skip()
		})
	case name == "links", name == "edges":
		g.linked = true
		j.container(func() { g.addLink(j, j.freshItem(), 3) }, func(string) { g.addLink(j, j.freshItem(), 0) })
	case name == "adjacency":
		g.readAdjacency(j)
	case len(g.others) > sampleRows: // the keys are data, such as the names of vertices
		j.skip()
	default:
		other := g.branch(&g.others, key)
		j.container(func() { other.readElement(j, false) }, func(string) { j.skip() })
	}
}

// readElement reads an element of a list that may mix nodes and links. In a file that is one list, a node
// must be as Cytoscape writes it, and a list of more than two may be the row of a matrix.
func (g *jsonGraph) readElement(j *jsonParser, bare bool) {
	if !bare && j.ahead.is("[") { // which may be anything, of any length
		j.skip()
		g.addNode(jsonItem{})
		return
	}
	item := j.freshItem()
	if _, _, ok := item.ends(2); ok || bare && !item.underData {
		g.addLink(j, item, 2)
	} else {
		g.addNode(item)
	}
}

func (g *jsonGraph) readAdjacency(j *jsonParser) {
	g.linked, g.directed = true, true
	position := int32(0)
	refuse := func(string) {
		g.failf("want \"adjacency\" to have a list of neighbors for each node")
		j.skip()
	}
	j.container(func() {
		j.container(func() {
			id := j.item().id()
			if id == "" {
				g.failf("a neighbor has no id")
			}
			g.neighbors = append(g.neighbors, [2]int32{position, g.vertices.named([]byte(id))})
		}, refuse)
		position++
	}, refuse)
}

func (g *jsonGraph) addNode(item jsonItem) {
	name := item.first("name", "label")
	if item.underData { // NetworkX makes a string of the id, and has the links give the "value"
		name = cmp.Or(item.exactly("value"), name)
	}
	g.nodes, g.names = append(g.nodes, item.id()), append(g.names, name)
}

// addLink adds a link, which if it is a list has no more than longest elements.
func (g *jsonGraph) addLink(j *jsonParser, item jsonItem, longest int) {
	source, target, ok := item.ends(longest)
	if !ok {
		g.failf("want a link with a \"source\" and a \"target\", found %.60q", j.quote)
		return
	}
	g.linked = true
	g.addEdge(source, target, directions[item.first("directed")])
}

// weighOthers takes for the nodes, if there are none, a list that is named like them or has all the ends.
// It points out the others that may hold a part of the graph.
func (g *jsonGraph) weighOthers() {
	ends := g.vertices.names
	for _, other := range g.others {
		hasEnds := len(ends) > 0 && (covers(other.nodes, ends) || covers(other.names, ends))
		if len(g.nodes) == 0 && (hasEnds || namesNodes(other.key)) {
			g.in.Notef(0, "read %.40q as the nodes", other.key)
			g.nodes, g.names, other.key = other.nodes, other.names, ""
		}
	}
	for _, other := range g.others {
		if other.key != "" && (other.linked || len(other.nodes) > 0 || len(g.nodes) == 0) {
			g.skip(line{text: []byte(other.key)}, "a key that is not known: if it holds a part of the graph, move that under \"nodes\" or \"links\"")
		}
	}
}

// finish joins the ends of the links to the nodes.
func (g *jsonGraph) finish(graphs int) error {
	d, ends := document{reader: g.reader, graphs: graphs}, g.vertices.names
	position := func(end string) bool { n, ok := textin.ParseDigits(end); return ok && n < int64(len(g.nodes)) }
	byID := covers(g.nodes, ends)
	byPosition := len(g.neighbors) == 0 && !slices.ContainsFunc(ends, func(end string) bool { return !position(end) })
	if !byID && !byPosition && covers(g.names, ends) {
		g.nodes = g.names
	}
	switch {
	case byPosition && !byID:
		if len(ends) > 0 && isDigits(g.nodes[0]) {
			g.in.Notef(0, "the links do not match the ids of the nodes, so they are read as positions in the list of nodes")
		}
		for position, id := range g.nodes {
			d.node(strconv.Itoa(position), id)
		}
	case slices.Contains(g.nodes, ""):
		return g.in.ErrorAt(0, "some nodes have no \"id\" or \"name\", and the links are not positions in the list of nodes")
	default:
		for _, id := range g.nodes {
			d.node(id, "")
		}
	}
	for _, arc := range g.neighbors {
		if int(arc[0]) >= len(g.nodes) {
			return g.in.ErrorAt(0, "has more lists of neighbors than nodes")
		}
		g.add(g.vertices.named([]byte(g.nodes[arc[0]])), arc[1], false)
	}
	return d.finish()
}

// covers reports whether every node has a key, and every end is one of the keys.
func covers(keys, ends []string) bool {
	set := make(map[string]bool, len(keys))
	for _, key := range keys {
		set[key] = true
	}
	return !set[""] && !slices.ContainsFunc(ends, func(end string) bool { return !set[end] })
}
