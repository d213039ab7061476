package formats

import (
	"bufio"
	"bytes"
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
	vertex  int    // if it is a node
	edge    fields // if it is an edge
}

type xmlReader struct {
	document
	open []xmlElement      // the innermost is last
	keys map[string]string // the names of attributes by their ids
}

// An xmlText prepares the text for package xml, which neither makes blanks of the line ends and tabs in
// an attribute nor tells of an entity that it does not know. So those become blanks here, and a tab
// then stands for each &. It gives the decoder, which holds each piece whole, maxPiece bytes for one.
type xmlText struct {
	text io.Reader
	size int // of the piece so far; the decoder's caller resets it
}

func (t *xmlText) Read(p []byte) (int, error) {
	if t.size > maxPiece {
		return 0, errTooLong
	}
	n, err := t.text.Read(p)
	for i, b := range p[:n] {
		switch b {
		case '\n', '\t':
			p[i] = ' '
		case '&':
			p[i] = '\t'
		}
	}
	t.size += n
	return n, err
}

// expand returns what a value from an xmlText stands for.
func (x *xmlReader) expand(value string) string {
	value, unknown := expandEntities(strings.ReplaceAll(value, "\t", "&"))
	if unknown != "" && x.open[len(x.open)-1].name != "data" {
		x.failf("the entity %.40s is not expanded: write what it stands for, as 'xmllint --noent' does", unknown)
	}
	return value
}

func (r *reader) readXML() {
	declaration := xmlDeclaration.FindSubmatch(r.in.Head())
	piece := &xmlText{text: r.in}
	text := bufio.NewReader(piece)
	if declaration != nil { // perhaps of version 1.1, which the decoder would refuse
		r.in.Declare(string(declaration[1]))
		_, _ = text.ReadSlice('>')
	}
	decoder := xml.NewDecoder(text)
	decoder.Strict = false // some programs leave the quotes off a value
	decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	x := xmlReader{document{reader: r}, []xmlElement{{inGraph: true}}, map[string]string{}}
	for {
		piece.size = 0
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
	name, parent := e.Name.Local, x.open[len(x.open)-1]
	inGraph := parent.inGraph && slices.Contains(xmlChildren[parent.name], name)
	switch depth := len(x.open); {
	case depth > maxDepth:
		x.check(errTooDeep)
	case len(name) > 1000: // which the stack would keep
		x.failf("has a tag whose name is longer than the limit of 1000 bytes")
	case depth == 1 && !inGraph:
		x.failf("is XML with the root <%s>, but of XML only GraphML and GEXF are read, not XGMML, GXL or others", name)
	case depth == 2 && inGraph && name == "graph":
		inGraph = x.beginGraph()
	}
	x.open = append(x.open, xmlElement{name: name, inGraph: inGraph, key: parent.key, ofNodes: parent.ofNodes})
	if inGraph {
		x.read(&x.open[len(x.open)-1], e.Attr)
	}
}

// read takes in an element that makes up the graph.
func (x *xmlReader) read(e *xmlElement, attributes []xml.Attr) {
	own := make(fields, 0, len(attributes))
	for _, a := range attributes {
		if a.Name.Space == "" {
			own = append(own, [2]string{a.Name.Local, x.expand(a.Value)})
		}
	}
	id := own.exactly("id")
	switch e.name {
	case "attributes":
		e.ofNodes = own.exactly("class") == "node"
	case "key", "attribute":
		e.key = cmp.Or(own.first("attr.name", "title"), id)
		e.ofNodes = e.ofNodes || !slices.Contains([]string{"", "edge", "all"}, own.exactly("for"))
		if e.name == "key" || !e.ofNodes { // GEXF numbers the attributes of nodes and of edges apart
			x.keys[id] = e.key
		}
	case "data":
		e.key = cmp.Or(x.keys[own.exactly("key")], own.exactly("key"))
	case "attvalue":
		key := own.first("for", "id")
		x.set(cmp.Or(x.keys[key], key), own.exactly("value"))
	case "node":
		if id == "" {
			x.failf("a node has no id")
		}
		e.vertex = x.node(id, own.exactly("label"), own.digest())
	case "edges":
		x.attribute("weight").fallback = []byte("1") // as GEXF defines it
		x.attribute("weight").found = true
	case "edge":
		if own.exactly("source") == "" || own.exactly("target") == "" {
			x.check(errNoEnd)
		}
		e.edge = own
	case "hyperedge":
		x.failf("has a hyperedge, and hypergraphs are not read")
	case "locator", "include":
		x.failf("<%s> leads to another file, which is not read: put its content in its place", e.name)
	}
}

// readText takes in the text of the innermost element. Between elements an entity may stand for nodes and edges.
func (x *xmlReader) readText(raw xml.CharData) {
	e := &x.open[len(x.open)-1]
	if !e.inGraph || len(bytes.Trim(raw, " ")) == 0 {
		return
	}
	text := strings.TrimSpace(x.expand(string(raw)))
	if e.name != "data" && e.name != "default" {
		return
	}
	switch parent := &x.open[len(x.open)-2]; {
	case parent.name == "edge":
		x.set(e.key, text)
	case parent.name == "node" && (e.key == "label" || e.key == "name" && x.labels[parent.vertex] == ""):
		x.labels[parent.vertex] = text
	case e.name == "default" && !e.ofNodes:
		x.attribute(e.key).fallback, x.attribute(e.key).found = []byte(text), true
	}
}

func (x *xmlReader) end(e xml.EndElement) {
	last := len(x.open) - 1
	if name := e.Name.Local; last == 0 || x.open[last].name != name {
		x.failf("</%.64s> closes an element that is not open", name)
	}
	if edge := x.open[last].edge; edge != nil {
		x.addEdge(edge.exactly("source"), edge.exactly("target"), edge)
	}
	x.open = x.open[:last]
}
