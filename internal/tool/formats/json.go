package formats

import (
	"cmp"
	"encoding/json"
	"regexp"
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
//
// The tokens of encoding/json cannot serve: they stop at the NaN and Infinity that Python writes, as it
// does for each missing attribute of a table from pandas, and they alone take longer than this reader.

var (
	jsonStart       = starts(`(\[\s*)?\{\s*("[^"]*"\s*:|\})|\[\s*(\]\s*$|\[)`)
	jsonWord        = regexp.MustCompile(`^(true|false|null|NaN|-?(Infinity|\d+(\.\d+)?([eE][-+]?\d+)?))$`)
	linksKey        = regexp.MustCompile(`(?i)(links|edges|arcs)$`)
	isNodesKey      = oneOf("nodes", "vertices")
	holdsAttributes = oneOf("data", "attributes", "properties", "metadata")
)

type jsonReader struct {
	*lexer
	firstLinks string // the key of the first list of links, or "" before that
	described  bool   // whether NetworkX's "directed" has been met, after which "graph" holds only attributes

	nodeList  []jsonNode
	others    []jsonList // what stands under unknown keys
	neighbors [][]fields // of "adjacency", by the position of the node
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
	j := &jsonReader{lexer: newLexer(r, syntax{marks: `[]{}:,"`, likeC: true, unescape: func(text string) string {
		if strings.Contains(text, `\`) {
			r.check(json.Unmarshal([]byte(`"`+text+`"`), &text))
		}
		return text
	}})}
	j.readGraph()
	if j.advance().kind != endToken {
		j.failf("has more than one JSON value, as JSON Lines does, which is not read")
	}
	if j.firstLinks == "" {
		r.failAt(0, "is JSON without a list of \"links\" or \"edges\"; only node-link JSON is read")
	}
	j.graphs, j.number = max(j.graphs, 1), 0
	j.addNeighbors()
	j.joinNodes()
}

// value reads the next value. If that is a list or an object, it calls each to read each element, with its
// key or "". Otherwise it returns its text, which is "" for null.
func (j *jsonReader) value(each func(key string)) string {
	t := j.advance()
	closing := "]"
	switch {
	case t.is("{"):
		closing = "}"
	case t.is("["):
	case t.kind == stringToken:
		return t.text
	case !isDigits(t.text) && !jsonWord.MatchString(t.text):
		j.refuse(t)
	default:
		return strings.TrimPrefix(t.text, "null")
	}
	for more := !j.ahead.is(closing); more; more = j.take(",") {
		var key token
		if closing == "}" {
			key = j.advance()
			if key.kind != stringToken || !j.take(":") {
				j.refuse(key)
			}
		}
		each(key.text)
	}
	j.expect(closing)
	return ""
}

// skipValue reads a value, and returns its text unless it is nested.
func (j *jsonReader) skipValue() string { return j.value(func(string) { j.skipValue() }) }

// item reads a node, a link or a neighbor, and returns its fields. A plain value has itself for its "id".
// A list has that too, in one spelling. If it starts with two plain values and has no more than longest,
// those are its "source" and "target".
func (j *jsonReader) item(longest int) (f fields) {
	var nested fields // those of the objects in it that hold attributes
	switch {
	case j.ahead.is("["):
		return j.tuple(longest)
	case j.ahead.kind == wordToken:
		return fields{{"id", plainNumber(j.skipValue())}}
	case !j.ahead.is("{"):
		return fields{{"id", j.skipValue()}}
	}
	j.value(func(key string) {
		switch {
		case isOwnKey(key):
			f = j.appendField(f, key, j.item(0).id())
		case holdsAttributes(key) && j.ahead.is("{"):
			nested = j.item(0)
		default:
			f = j.appendField(f, key, j.skipValue())
		}
	})
	if f.id() != "" { // then an id among the attributes is the user's
		nested = slices.DeleteFunc(nested, func(n field) bool { return n.key == "id" || n.key == "key" })
	}
	return append(f, nested...)
}

func (j *jsonReader) tuple(longest int) fields {
	var text []byte
	var ends, last fields
	length := 0
	j.value(func(string) {
		start := j.ahead
		last = j.item(0)
		id := last.id()
		if length < 2 && start.isText() {
			ends = append(ends, field{[]string{"source", "target"}[length], id})
		}
		if start.kind == stringToken {
			id = strconv.Quote(id)
		}
		text = append(append(text, ','), cmp.Or(id, "null")...)
		j.checkLimits(len(text), 0)
		length++
	})
	if len(ends) == 2 && length <= longest {
		return append(ends, last...) // as in [u, v, {"weight": 2}]
	}
	return fields{{"id", "[" + strings.TrimPrefix(string(text), ",") + "]"}}
}

func (f fields) id() string { return f.first("id", "key", "name", "label") }

// newJSONNode returns the node with the given fields. Its key in an object of nodes, if it has one, is its id.
func newJSONNode(key string, f fields) jsonNode {
	name := f.first("name", "label")
	if value := f.first("value"); strings.HasPrefix(value, "[") { // NetworkX's Cytoscape form makes strings of the others
		name = value
	}
	return jsonNode{cmp.Or(key, f.id()), name, f.digest()}
}

// readGraph reads an object of nodes and links, or a list that mixes them.
func (j *jsonReader) readGraph() {
	if j.ahead.is("[") {
		j.value(func(string) { j.readElement("links", "", &j.nodeList) })
	} else {
		j.value(j.readMember)
	}
}

func (j *jsonReader) readMember(key string) {
	switch name := strings.ToLower(key); {
	case j.ahead.isText():
		isTrue := j.skipValue() == "true"
		j.described = j.described || name == "directed" && j.depth == 1
		j.directed = j.directed || name == "directed" && isTrue
		j.multigraph = j.multigraph || (name == "multigraph" || name == "multi") && isTrue
	case name == "graph" && j.described, len(j.others) > sampleRows: // the keys are data, such as the names of vertices
		j.skipValue()
	case name == "graph", name == "elements", name == "options":
		j.readGraph()
	case name == "graphs":
		j.value(func(string) { j.readChosenGraph() })
	case key == "nodes":
		j.value(func(id string) { j.nodeList = append(j.nodeList, newJSONNode(id, j.item(0))) })
	case name == "links", name == "edges":
		j.firstLinks = cmp.Or(j.firstLinks, key)
		longest := 3 * count(j.ahead.is("[")) // in an object, a list may be the neighbors of its key
		j.value(func(string) { j.addLink(key, j.item(longest)) })
	case name == "adjacency":
		j.firstLinks, j.directed = key, true // each edge is listed from both ends
		j.value(func(string) { j.readNeighbors() })
	default:
		list := jsonList{key: key}
		j.value(func(id string) { j.readElement(key, id, &list.nodes) })
		j.others = append(j.others, list)
	}
}

func (j *jsonReader) readChosenGraph() {
	if j.beginGraph() {
		j.readGraph()
	} else {
		j.skipValue()
	}
}

// readElement reads what may be a node or a link, in the list or the object under key. A list in it is a link
// only if the key says so, and one of more than two may be the row of a matrix.
func (j *jsonReader) readElement(key, id string, nodes *[]jsonNode) {
	isList := j.ahead.is("[")
	if id != "" {
		*nodes = append(*nodes, jsonNode{id: id, digest: 1})
	}
	if id != "" || isList && !linksKey.MatchString(key) || j.ahead.kind == wordToken && !isNodesKey(key) { // it may be anything, of any length
		j.skipValue()
		return
	}
	f := j.item(2)
	source, target := f.ends()
	if isList || source != "" && (target != "" || nodes == &j.nodeList) {
		j.addLink(key, f)
	} else {
		*nodes = append(*nodes, newJSONNode("", f))
	}
}

// ends returns those of a link. With "from" and "to", a lone "source" says where the data came from.
func (f fields) ends() (source, target string) {
	source, target = f.first("source"), f.first("target")
	isPlain := source != "" && target != "" && slices.Contains(f, field{"source", source}) && slices.Contains(f, field{"target", target})
	if isPlain || f.first("from") == "" || f.first("to") == "" {
		return source, target
	}
	return f.first("from"), f.first("to")
}

// addLink adds a link of the list under key.
func (j *jsonReader) addLink(key string, f fields) {
	source, target := f.ends()
	if source == "" || target == "" {
		j.failf("want a link with a \"source\" and a \"target\", found %.30q", f[:min(len(f), 2)])
	}
	j.firstLinks = cmp.Or(j.firstLinks, key)
	if j.keepsPart("list", key, j.firstLinks) {
		j.edge(source, target, f)
	}
}

func (j *jsonReader) readNeighbors() {
	if !j.ahead.is("[") {
		j.failf("want \"adjacency\" to have a list of neighbors for each node")
	}
	var list []fields
	j.value(func(string) { list = append(list, j.item(0)) })
	j.neighbors = append(j.neighbors, list)
}

// addNeighbors adds the edges of "adjacency", which may stand before the nodes.
func (j *jsonReader) addNeighbors() {
	if len(j.neighbors) > len(j.nodeList) {
		j.failf("has more lists of neighbors than nodes")
	}
	for i, list := range j.neighbors {
		for _, f := range list {
			j.edge(j.nodeList[i].id, f.id(), f)
		}
	}
}

// joinNodes joins the ends of the links to the nodes: by their ids, or else their names, or else their positions.
func (j *jsonReader) joinNodes() {
	j.adoptOthers()
	nodes, ends := j.nodeList, len(j.vertices.names)
	byID, lacksID := j.countEnds(nodes, jsonNode.byID), slices.ContainsFunc(nodes, func(n jsonNode) bool { return n.id == "" })
	first, arePositions := j.firstPosition()
	key := jsonNode.byID
	switch asked := j.opts.Names == "positions"; {
	case asked && !arePositions:
		j.failf("--names positions: the links are not positions in the list of nodes")
	case !asked && byID == ends && !lacksID:
	case !asked && ends > 0 && j.countEnds(nodes, jsonNode.byName) == ends:
		key = jsonNode.byName
	case asked || arePositions && (byID == 0 || lacksID):
		for i, n := range nodes {
			j.list(j.vertices.numbered(0, int64(first+i)), n.id, 1)
		}
		j.finish(true)
		return
	case arePositions && j.opts.Names != "exact":
		j.failf("some links name no node's id, so all may be positions in the list of nodes: --names positions reads them so, and --names exact as ids")
	}
	for _, n := range nodes {
		if key(n) == "" {
			j.failf("some nodes have no \"id\" or \"name\", and the links are not positions in the list of nodes")
		}
		j.list(j.vertices.named(key(n)), n.name, n.digest)
	}
	j.finish(false)
}

func (n jsonNode) byID() string   { return n.id }
func (n jsonNode) byName() string { return cmp.Or(n.name, n.id) }

// adoptOthers takes for nodes each list under an unknown key that has ends which the nodes so far lack.
func (j *jsonReader) adoptOthers() {
	for _, other := range j.others {
		_, arePositions := j.firstPosition()
		hasEnds := !arePositions && j.countEnds(other.nodes, jsonNode.byID) > 0
		hasNewEnds := hasEnds && j.countEnds(slices.Concat(j.nodeList, other.nodes), jsonNode.byID) > j.countEnds(j.nodeList, jsonNode.byID)
		if hasNewEnds || len(j.nodeList) == 0 && isNodesKey(other.key) {
			j.in.Notef(0, "read %.40q as nodes", other.key)
			j.nodeList = append(j.nodeList, other.nodes...)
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
