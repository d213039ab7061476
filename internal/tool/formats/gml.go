package formats

import (
	"encoding/xml"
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
	lexer
}

func (r *reader) readGML() error {
	g := &gmlReader{document{reader: r}, newLexer(r.in, gmlSyntax)}
	for g.ahead.kind != endToken {
		key := g.key()
		isGraph := strings.EqualFold(key, "graph") && g.ahead.is("[")
		g.graphs += count(isGraph)
		if isGraph && g.graphs == 1 {
			g.readGraph(key != "graph")
		} else {
			g.skip()
		}
	}
	if g.err != nil {
		return g.err
	}
	return g.finish()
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
		for g.err == nil && !g.take("]") {
			each(g.key())
		}
	}
}

func (g *gmlReader) skip() { g.list(func(string) { g.skip() }) }

func (g *gmlReader) readGraph(capitalized bool) {
	g.list(func(key string) {
		name, value := strings.ToLower(key), g.ahead
		own, f := key == name || capitalized, g.fields()
		source, target, id := f.first("source"), f.first("target"), f.first("id")
		switch {
		case name == "directed" && own:
			g.directed = plainNumber(value.text) == "1"
		case !value.is("["):
		case name == "node" && (own || id != ""):
			if id == "" {
				id = fmt.Sprint("node:", len(g.vertices.names)+1) // one without edges needs none
			}
			g.node(id, f.first("label", "name"))
		case name == "edge" && source != "" && target != "":
			g.addEdge(source, target, asGraph)
		case name == "edge" && own:
			g.fail(errNoEnd)
		}
	})
}

// fields reads a value, and returns its fields if it is a list.
func (g *gmlReader) fields() fields {
	f := make(fields, 0, 2)
	g.list(func(key string) {
		switch value := g.ahead; {
		case !isField(key):
		case value.kind == stringToken:
			text, _ := expandEntities(value.text, xml.HTMLEntity)
			f.set(key, text)
		case value.kind == wordToken && (strings.EqualFold(key, "label") || strings.EqualFold(key, "name")):
			f.set(key, value.text)
		case value.kind == wordToken:
			f.set(key, plainNumber(value.text))
		}
		g.skip()
	})
	return f
}
