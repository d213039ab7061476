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
// as a list [u, v], or are a bare list of links. NetworkX's "adjacency" has a list of neighbors for each
// node in place of links.

type jsonReader struct {
	document
	jsonParser

	linksKey  string // of the first list of links, or "" before that
	described bool   // whether NetworkX's "directed" has been met, after which "graph" holds only attributes

	nodeList  []jsonNode
	others    []jsonList   // what stands under unknown keys
	neighbors [][]jsonItem // of "adjacency", by the position of the node
	listsDone int          // how many of those have been added
}

type jsonNode struct {
	id, name string // "" if it has none
	digest   uint64
}

type jsonList struct {
	key   string
	nodes []jsonNode
}

func (r *reader) readJSON() {
	j := &jsonReader{document: document{reader: r}, jsonParser: jsonParser{lexer: newLexer(r.in, jsonSyntax)}}
	j.container(func() { j.readElement("links", &j.nodeList, true) }, j.readMember)
	if j.ahead.kind != endToken {
		j.advance()
		j.fail(errors.New("has more than one JSON value, as JSON Lines does, which is not read"))
	}
	if j.linksKey == "" {
		r.failAt(0, "is JSON without a list of \"links\" or \"edges\"; only node-link JSON is read")
	}
	j.graphs = max(j.graphs, 1)
	j.joinNodes()
}

func (j *jsonReader) readMember(key string) {
	switch name := strings.ToLower(key); {
	case !j.isNested():
		isTrue := j.scalar() == "true"
		j.described = j.described || name == "directed" && j.depth == 1
		j.directed = j.directed || name == "directed" && isTrue
		j.multigraph = j.multigraph || name == "multigraph" && isTrue
	case name == "graph" && j.described, len(j.others) > sampleRows: // the keys are data, such as the names of vertices
		j.skipValue()
	case name == "graph", name == "elements":
		j.readGraph()
	case name == "graphs":
		j.container(j.readChosenGraph, func(string) { j.readChosenGraph() })
	case key == "nodes":
		j.container(func() { j.nodeList = append(j.nodeList, j.item().node()) }, func(id string) {
			j.nodeList = append(j.nodeList, jsonNode{id, j.item().node().name, 1})
		})
	case name == "links", name == "edges":
		j.linksKey = cmp.Or(j.linksKey, key)
		j.container(func() { j.addLink(key, j.item(), 3) }, func(string) { j.addLink(key, j.item(), 0) })
	case name == "adjacency":
		j.readAdjacency()
	default:
		list := jsonList{key: key}
		j.container(func() { j.readElement(key, &list.nodes, false) }, func(id string) {
			list.nodes = append(list.nodes, jsonNode{id: id, digest: 1})
			j.skipValue()
		})
		j.others = append(j.others, list)
	}
}

func (j *jsonReader) readGraph() {
	j.container(func() { j.readElement("links", &j.nodeList, false) }, j.readMember)
}

func (j *jsonReader) readChosenGraph() {
	if j.beginGraph() {
		j.readGraph()
	} else {
		j.skipValue()
	}
}

// readElement reads an element of a list that may mix nodes and links. In a file that is one bare list, a
// node must be as Cytoscape writes it, and a list of more than two may be the row of a matrix.
func (j *jsonReader) readElement(key string, nodes *[]jsonNode, bare bool) {
	if !bare && j.ahead.is("[") { // which may be anything, of any length
		j.skipValue()
		return
	}
	item := j.item()
	if source, _ := item.ends(2); source != "" || bare && !item.underData {
		j.addLink(key, item, 2)
	} else {
		*nodes = append(*nodes, item.node())
	}
}

// addLink adds a link of the list under key. If the link is a list, it has no more than longest elements.
func (j *jsonReader) addLink(key string, item jsonItem, longest int) {
	source, target := item.ends(longest)
	if source == "" {
		j.failAt(j.at, "want a link with a \"source\" and a \"target\", found %.30q", append(item.fields, [2]string{item.text})[0])
	}
	j.linksKey = cmp.Or(j.linksKey, key)
	if j.keepsPart("list", key, j.linksKey) {
		j.addEdge(source, target, append(item.fields, item.nested...))
	}
}

func (j *jsonReader) readAdjacency() {
	j.linksKey, j.directed = "adjacency", true // each edge is listed from both ends
	refuse := func(string) { j.fail(errors.New("want \"adjacency\" to have a list of neighbors for each node")) }
	j.container(func() {
		var list []jsonItem
		j.container(func() { list = append(list, j.item()) }, refuse)
		j.neighbors = append(j.neighbors, list)
		j.addNeighborLists()
	}, refuse)
}

// addNeighborLists adds the edges of the lists whose nodes have come. Those may stand after them.
func (j *jsonReader) addNeighborLists() {
	for ; j.listsDone < min(len(j.neighbors), len(j.nodeList)); j.listsDone++ {
		for _, item := range j.neighbors[j.listsDone] {
			if item.id() == "" {
				j.failf("a neighbor has no id")
			}
			j.addEdge(j.nodeList[j.listsDone].id, item.id(), item.fields)
		}
		j.neighbors[j.listsDone] = nil
	}
}

// joinNodes joins the ends of the links to the nodes: by their ids, or else their names, or else their positions.
func (j *jsonReader) joinNodes() {
	j.addNeighborLists()
	if j.listsDone < len(j.neighbors) {
		j.failAt(0, "has more lists of neighbors than nodes")
	}
	j.adoptOthers()
	nodes, ends := j.nodeList, len(j.vertices.names)
	byID := j.countEnds(nodes, func(n jsonNode) string { return n.id })
	lacksID := slices.ContainsFunc(nodes, func(n jsonNode) bool { return n.id == "" })
	first, arePositions := j.firstPosition()
	switch asked := j.opts.Names == "positions"; {
	case asked && !arePositions:
		j.failAt(0, "--names positions: the links are not positions in the list of nodes")
	case !asked && byID == ends && !lacksID:
	case !asked && ends > 0 && j.countEnds(nodes, func(n jsonNode) string { return n.name }) == ends:
		for i := range nodes {
			nodes[i].id = cmp.Or(nodes[i].name, nodes[i].id)
		}
	case asked || arePositions && (byID == 0 || lacksID):
		for i, n := range nodes {
			j.node(strconv.Itoa(first+i), n.id, 1)
		}
		j.finish(true)
		return
	case arePositions && j.opts.Names != "exact":
		j.failAt(0, "some links name no node's id, so all may be positions in the list of nodes: "+
			"--names positions reads them so, and --names exact as ids")
	}
	for _, n := range nodes {
		if n.id == "" {
			j.failAt(0, "some nodes have no \"id\" or \"name\", and the links are not positions in the list of nodes")
		}
		j.node(n.id, n.name, n.digest)
	}
	j.finish(false)
}

// adoptOthers takes for nodes each list under an unknown key that has ends which the nodes so far lack.
func (j *jsonReader) adoptOthers() {
	id := func(n jsonNode) string { return n.id }
	for _, other := range j.others {
		_, arePositions := j.firstPosition()
		named := len(j.nodeList) == 0 && oneOf("nodes", "vertices")(other.key)
		joined := j.nodeList
		if named || !arePositions && j.countEnds(other.nodes, id) > 0 {
			joined = slices.Concat(j.nodeList, other.nodes)
		}
		if named || len(joined) > len(j.nodeList) && j.countEnds(joined, id) > j.countEnds(j.nodeList, id) {
			j.in.Notef(0, "read %.40q as nodes", other.key)
			j.nodeList = joined
		} else if len(other.nodes) > 0 {
			j.skip(line{text: []byte(other.key)}, "a key that holds no links and none of their ends")
		}
	}
}

// countEnds returns how many ends of links are the key of some node.
func (j *jsonReader) countEnds(nodes []jsonNode, key func(jsonNode) string) int {
	found := map[string]bool{}
	for _, n := range nodes {
		if j.vertices.has(0, key(n)) {
			found[key(n)] = true
		}
	}
	return len(found)
}

// firstPosition reports whether the ends of all links can be positions among the nodes, and the position of
// the first node. That is 0, unless an end is one too large for it.
func (j *jsonReader) firstPosition() (first int, ok bool) {
	n := len(j.nodeList)
	first = count(j.vertices.has(0, strconv.Itoa(n)))
	return first, j.neighbors == nil && !slices.ContainsFunc(j.vertices.names, func(end string) bool {
		position, isNumber := textin.ParseDigits(end)
		return !isNumber || position < int64(first) || position >= int64(first+n)
	})
}
