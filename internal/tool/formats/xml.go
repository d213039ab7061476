package formats

import (
	"bufio"
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"
)

// GraphML and GEXF differ, for a graph without attributes, only in the elements around nodes and edges:
//
//	<graphml><graph> <node id=""/> <edge source="" target=""/> </graph></graphml>
//	<gexf><graph> <nodes><node id=""/></nodes> <edges><edge source="" target=""/></edges> </graph></gexf>
//
// In both a node may hold further nodes and edges. They are all taken into one graph.

var xmlDeclaration = regexp.MustCompile(`^[^<]*<\?xml(?:[^>]*\sencoding\s*=\s*["']([\w.-]+))?`)

// xmlChildren has, for each element that makes up the graph, the elements in it that do too.
var xmlChildren = map[string][]string{
	"":        {"graphml", "gexf"},
	"graphml": {"graph", "include"},
	"gexf":    {"graph"},
	"graph":   {"node", "edge", "hyperedge", "nodes", "edges", "locator", "include"},
	"nodes":   {"node"},
	"edges":   {"edge"},
	"node":    {"graph", "nodes", "edges", "locator"},
	"edge":    {"graph"},
}

// An xmlElement is an element that is open.
type xmlElement struct {
	name      string
	inGraph   bool      // whether it makes up the graph, as opposed to describing it
	direction direction // of the edges in it that state none
}

type xmlReader struct {
	document
	open []xmlElement // the innermost is last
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

// expandXML returns what a value from an xmlText stands for.
func expandXML(value string) (string, error) {
	value, unknown := expandEntities(strings.ReplaceAll(value, "\t", "&"), nil)
	if unknown != "" {
		return "", fmt.Errorf("the entity %.40s is not expanded: write what it stands for, as 'xmllint --noent' does", unknown)
	}
	return value, nil
}

func (r *reader) readXML() error {
	declaration := xmlDeclaration.FindSubmatch(r.in.Head())
	piece := &xmlText{text: r.in.Text()}
	text := bufio.NewReader(piece)
	if declaration != nil { // perhaps of version 1.1, which the decoder would refuse
		r.in.Declare(string(declaration[1]))
		_, _ = text.ReadSlice('>')
	}
	decoder := xml.NewDecoder(text)
	decoder.Strict = false // some programs leave the quotes off a value
	decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	x := xmlReader{document{reader: r}, []xmlElement{{inGraph: true}}}
	for {
		piece.size = 0
		token, err := decoder.RawToken()
		switch token := token.(type) {
		case xml.StartElement:
			err = x.start(token)
		case xml.EndElement:
			err = x.end(token)
		case xml.CharData:
			if x.open[len(x.open)-1].inGraph { // where an entity may stand for nodes and edges
				_, err = expandXML(string(token))
			}
		}
		if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
			err = errors.New(strings.Replace(syntax.Msg, "unexpected EOF", "the file ends early", 1))
		}
		switch {
		case errors.Is(err, io.EOF) && len(x.open) > 1:
			return r.in.Errorf("the file ends early, within <%s>", x.open[len(x.open)-1].name)
		case errors.Is(err, io.EOF):
			return x.finish()
		case err != nil:
			return r.in.Errorf("%w", err)
		}
	}
}

func (x *xmlReader) start(e xml.StartElement) error {
	name, parent := e.Name.Local, x.open[len(x.open)-1]
	inGraph := parent.inGraph && slices.Contains(xmlChildren[parent.name], name)
	switch depth := len(x.open); {
	case depth > maxDepth:
		return errTooDeep
	case len(name) > 1000: // which the stack would keep
		return errors.New("has a tag whose name is longer than the limit of 1000 bytes")
	case depth == 1 && !inGraph:
		return fmt.Errorf("is XML with the root <%s>, but of XML only GraphML and GEXF are read, not XGMML, GXL or others", name)
	case depth == 2 && inGraph && name == "graph":
		x.graphs++
		inGraph = x.graphs == 1
	}
	x.open = append(x.open, xmlElement{name, inGraph, parent.direction})
	if !inGraph {
		return nil
	}
	return x.read(&x.open[len(x.open)-1], e.Attr)
}

// read takes in an element that makes up the graph.
func (x *xmlReader) read(e *xmlElement, attributes []xml.Attr) (err error) {
	value := func(name string) string {
		i := slices.IndexFunc(attributes, func(a xml.Attr) bool { return a.Name == xml.Name{Local: name} })
		if i < 0 {
			return ""
		}
		text, unknown := expandXML(attributes[i].Value)
		err = cmp.Or(err, unknown)
		return text
	}
	switch e.name {
	case "graph":
		e.direction = cmp.Or(directions[value("edgedefault")], directions[value("defaultedgetype")], e.direction)
	case "node":
		id := value("id")
		if id == "" {
			return cmp.Or(err, errors.New("a node has no id"))
		}
		x.node(id, "")
	case "edge":
		source, target := value("source"), value("target")
		if source == "" || target == "" {
			return cmp.Or(err, errNoEnd)
		}
		x.addEdge(source, target, cmp.Or(directions[value("directed")], directions[value("type")], e.direction))
	case "hyperedge":
		return errors.New("has a hyperedge, and hypergraphs are not read")
	case "locator", "include":
		return fmt.Errorf("<%s> leads to another file, which is not read: put its content in its place", e.name)
	}
	return err
}

func (x *xmlReader) end(e xml.EndElement) error {
	last := len(x.open) - 1
	if name := e.Name.Local; last == 0 || x.open[last].name != name {
		return fmt.Errorf("</%.64s> closes an element that is not open", name)
	}
	x.open = x.open[:last]
	return nil
}
