package formats

import (
	"bufio"
	"cmp"
	"encoding/xml"
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"
)

// GraphML and GEXF differ in the elements around nodes and edges, and in how they give attributes:
//
//	<graphml> <key id="k" attr.name=""/> <graph> <node id=""/> <edge source="" target=""><data key="k">...
//	<gexf><graph> <attributes><attribute id="k" title=""/></attributes> <nodes><node id=""/></nodes>
//		<edges><edge source="" target=""><attvalues><attvalue for="k" value=""/>...
//
// In both a node may hold further nodes and edges. They are all taken into one graph.

var xmlDeclaration = regexp.MustCompile(`^[^<]*<\?xml(?:[^>]*\sencoding\s*=\s*["']([\w.-]+))?`)

// xmlChildren has, for each element that makes up the graph, the elements in it that do too.
var xmlChildren = map[string][]string{
	"":        {"graphml", "gexf"},
	"graphml": {"graph", "key", "include"},
	"gexf":    {"graph"},
	"graph":   {"node", "edge", "hyperedge", "nodes", "edges", "attributes", "locator", "include"},
	"nodes":   {"node"},
	"edges":   {"edge"},
	"node":    {"graph", "nodes", "edges", "locator", "data"},
	"edge":    {"graph", "data", "attvalues"},

	"key": {"default"}, "attributes": {"attribute"}, "attribute": {"default"}, "attvalues": {"attvalue"},
}

// An xmlElement is an element that is open.
type xmlElement struct {
	name    string
	inGraph bool   // whether it makes up the graph, as opposed to describing it
	key     string // the name of the attribute that it declares or gives
	ofNodes bool   // whether that is an attribute of nodes
	fields         // its own attributes, and for a node or an edge also those that the elements in it give
}

type xmlReader struct {
	document
	open     []xmlElement      // the innermost is last
	keys     map[string]string // the names of attributes by their ids
	defaults fields            // the attributes of an edge that gives none of its own
	size     int               // of the piece that the decoder is reading, and holds whole
}

var xmlStandIns = [256]byte{'\n': ' ', '\t': ' ', '&': '\t'}

// Read prepares the text for package xml, which neither makes blanks of the line ends and tabs in an
// attribute nor tells of an entity that it does not know. So those become blanks here, and a tab then
// stands for each &.
func (x *xmlReader) Read(p []byte) (int, error) {
	x.checkLimits(x.size, 0)
	n, err := x.in.Read(p)
	for i, b := range p[:n] {
		p[i] = cmp.Or(xmlStandIns[b], b)
	}
	x.size, x.number = x.size+n, x.in.Line()
	return n, err
}

// expand returns what a value from the decoder stands for.
func (x *xmlReader) expand(value string) string {
	value, unknown := expandEntities(strings.ReplaceAll(value, "\t", "&"))
	if unknown != "" && x.open[len(x.open)-1].name != "data" {
		x.failf("the entity %.40s is not expanded: write what it stands for, as 'xmllint --noent' does", unknown)
	}
	return value
}

func (r *reader) readXML() {
	x := &xmlReader{document: document{reader: r}, open: []xmlElement{{inGraph: true}}, keys: map[string]string{}}
	text := bufio.NewReader(x)
	if declaration := xmlDeclaration.FindSubmatch(r.in.Head()); declaration != nil {
		r.in.Declare(string(declaration[1]))
		_, _ = text.ReadSlice('>') // the decoder would refuse version 1.1
	}
	decoder := xml.NewDecoder(text)
	decoder.Strict = false // some programs leave the quotes off a value
	decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	for {
		x.size = 0
		token, err := decoder.RawToken()
		switch token := token.(type) {
		case xml.StartElement:
			x.start(token)
		case xml.EndElement:
			x.end(token)
		case xml.CharData:
			x.readText(token)
		}
		syntax, isSyntax := errors.AsType[*xml.SyntaxError](err)
		switch {
		case isSyntax && strings.Contains(syntax.Msg, "UTF-8"):
			x.failf("is not UTF-8: name the code page, as in --encoding windows-1252")
		case isSyntax:
			x.failf("%s", strings.Replace(syntax.Msg, "unexpected EOF", "the file ends early", 1))
		case errors.Is(err, io.EOF) && len(x.open) > 1:
			x.failf("the file ends early, within <%s>", x.open[len(x.open)-1].name)
		case errors.Is(err, io.EOF):
			x.finish(false)
			return
		}
		x.check(err)
	}
}

func (x *xmlReader) start(e xml.StartElement) {
	name, parent, depth := e.Name.Local, x.open[len(x.open)-1], len(x.open)
	inGraph := parent.inGraph && slices.Contains(xmlChildren[parent.name], name)
	x.checkLimits(0, depth)
	switch {
	case len(name) > longestTyped: // which the stack would keep
		x.failf("has a tag whose name is longer than the limit of %d bytes", longestTyped)
	case depth == 1 && !inGraph:
		x.failf("is XML with the root <%s>, but of XML only GraphML and GEXF are read, not XGMML, GXL or others", name)
	case depth == 2 && inGraph && name == "graph":
		inGraph = x.beginGraph()
	}
	x.open = append(x.open, xmlElement{name: name, inGraph: inGraph, key: parent.key, ofNodes: parent.ofNodes})
	if inGraph {
		x.read(&x.open[depth], e.Attr)
	}
}

// read takes in the start of an element that makes up the graph.
func (x *xmlReader) read(e *xmlElement, attributes []xml.Attr) {
	e.fields = make(fields, 0, len(attributes))
	for _, a := range attributes {
		if a.Name.Space == "" {
			e.fields = x.appendField(e.fields, a.Name.Local, x.expand(a.Value))
		}
	}
	switch id := e.first("id"); e.name {
	case "attributes":
		e.ofNodes = e.first("class") == "node"
	case "key", "attribute":
		e.key = cmp.Or(e.first("attr.name", "title"), id)
		e.ofNodes = e.ofNodes || !slices.Contains([]string{"", "edge", "all"}, e.first("for"))
		if e.name == "key" || !e.ofNodes { // GEXF numbers the attributes of nodes and of edges apart
			x.keys[id] = e.key
		}
	case "data":
		e.key = cmp.Or(x.keys[e.first("key")], e.first("key"))
	case "attvalue":
		edge, key := &x.open[len(x.open)-3], e.first("for", "id")
		edge.fields = x.appendField(edge.fields, cmp.Or(x.keys[key], key), e.first("value"))
	case "node":
		if id == "" {
			x.failf("a node has no id")
		}
		x.vertices.named(id) // before those of the nodes in it
	case "gexf":
		x.defaults = fields{{"weight", "1"}} // as GEXF defines it
	case "hyperedge":
		x.failf("has a hyperedge, and hypergraphs are not read")
	case "locator", "include":
		x.failf("<%s> leads to another file, which is not read: put its content in its place", e.name)
	}
}

// readText takes in the text of the innermost element. Between elements an entity may stand for nodes and edges.
func (x *xmlReader) readText(raw xml.CharData) {
	e := &x.open[len(x.open)-1]
	if !e.inGraph {
		return
	}
	switch text := strings.TrimSpace(x.expand(string(raw))); {
	case text == "":
	case e.name == "data":
		parent := &x.open[len(x.open)-2]
		parent.fields = x.appendField(parent.fields, e.key, text)
	case e.name == "default" && !e.ofNodes:
		x.defaults = x.appendField(x.defaults, e.key, text)
	}
}

func (x *xmlReader) end(end xml.EndElement) {
	last := len(x.open) - 1
	switch e := &x.open[last]; {
	case last == 0 || e.name != end.Name.Local:
		x.failf("</%.64s> closes an element that is not open", end.Name.Local)
	case e.inGraph && e.name == "node":
		x.node(x.vertices.named(e.first("id")), e.fields)
	case e.inGraph && e.name == "edge":
		x.set(x.defaults...)
		x.edge(e.first("source"), e.first("target"), e.fields)
	}
	x.open = x.open[:last]
}
