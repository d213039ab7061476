package formats

import (
	"fmt"
	"strings"
)

// A GML file is a list of keys with values, where a value is a number, a string or a list in brackets:
//
//	graph [ node [ id 1 label "a" ] edge [ source 1 target 2 ] ]
//
// Strings spell quotes, and characters beyond ASCII, as HTML does. The format's own keys are in lower case,
// and others are attributes, but some files capitalize them all.

type gmlReader struct {
	document
	*lexer
	buffer fields // for those of one node or edge after another
}

func (r *reader) readGML() {
	g := &gmlReader{document: document{reader: r}, lexer: newLexer(r.in, gmlSyntax)}
	for g.ahead.kind != endToken {
		key := g.key()
		if strings.EqualFold(key, "graph") && g.ahead.is("[") && g.beginGraph() {
			g.readGraph(key != "graph")
		} else {
			g.skipValue()
		}
	}
	g.finish(true)
}

func (g *gmlReader) key() string {
	key := g.advance()
	switch {
	case g.ahead.kind == endToken:
		g.refuse(g.ahead)
	case key.kind != wordToken || !isLetter(key.text[0]) && key.text[0] != '_' || g.ahead.is("]"):
		g.fail(fmt.Errorf("want a key and its value, found %v and %v", key, g.ahead))
	}
	return key.text
}

// list reads a value. If that is a list, it calls each to read the value of each key.
func (g *gmlReader) list(each func(key string)) {
	if g.advance().is("[") {
		for !g.take("]") {
			each(g.key())
		}
	}
}

func (g *gmlReader) skipValue() { g.list(func(string) { g.skipValue() }) }

func (g *gmlReader) readGraph(capitalized bool) {
	g.list(func(key string) {
		name, value := strings.ToLower(key), g.ahead
		own, f := key == name || capitalized, g.fields()
		source, target, id := f.first("source"), f.first("target"), f.first("id")
		switch {
		case name == "directed" && own:
			g.directed = plainNumber(value.text) == "1"
		case name == "multigraph":
			g.multigraph = plainNumber(value.text) == "1"
		case !value.is("["):
		case name == "node" && (own || id != ""):
			if id == "" {
				id = fmt.Sprint("node:", len(g.vertices.names)+1) // one without edges needs none
			}
			g.node(id, f.first("label", "name"), f.digest())
		case name == "edge" && source != "" && target != "":
			g.addEdge(source, target, f)
		case name == "edge" && own:
			g.fail(errNoEnd)
		}
	})
}

// fields reads a value, and returns its fields if it is a list. They last until the next call.
func (g *gmlReader) fields() fields {
	f := g.buffer[:0]
	g.list(func(key string) {
		text := g.ahead.text
		if g.ahead.kind == stringToken {
			text, _ = expandEntities(text)
		} else if isEndOrID(key) {
			text = plainNumber(text)
		}
		if g.ahead.isText() {
			f = g.appendField(f, key, text)
		}
		g.skipValue()
	})
	g.buffer = f
	return f
}

var isEndOrID = oneOf("id", "source", "target")
