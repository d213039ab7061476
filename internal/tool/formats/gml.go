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

var (
	gmlStart  = starts(`((creator|version|comment)\s+("[^"]*"|\S+)\s+)*graph\s*\[`)
	isEndOrID = oneOf("id", "source", "target")
)

type gmlReader struct{ *lexer }

func (r *reader) readGML() {
	g := &gmlReader{lexer: newLexer(r, syntax{marks: `[]"`, unescape: func(text string) string {
		text, _ = expandEntities(text)
		return text
	}})}
	for g.ahead.kind != endToken {
		key := g.key()
		if strings.EqualFold(key, "graph") && g.ahead.is("[") && g.beginGraph() {
			g.value(func(member string) { g.readMember(member, key != "graph") })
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
		g.failf("want a key and its value, found %.40q and %.40q", key.text, g.ahead.text)
	}
	return key.text
}

// value reads a value. If that is a list, it calls each to read the value of each key.
func (g *gmlReader) value(each func(key string)) {
	if g.advance().is("[") {
		for !g.take("]") {
			each(g.key())
		}
	}
}

func (g *gmlReader) skipValue() { g.value(func(string) { g.skipValue() }) }

// readMember reads the value of a key of the graph.
func (g *gmlReader) readMember(key string, capitalized bool) {
	name, start := strings.ToLower(key), g.ahead
	f, own := g.readFields(), key == name || capitalized
	switch {
	case name == "directed" && own:
		g.directed = plainNumber(start.text) == "1"
	case name == "multigraph":
		g.multigraph = plainNumber(start.text) == "1"
	case !start.is("["):
	case name == "node" && f.first("id") != "":
		g.node(g.vertices.named(f.first("id")), f)
	case name == "node" && own: // one without edges needs no id
		g.node(g.vertices.named(fmt.Sprint("node:", len(g.vertices.names)+1)), f)
	case name == "edge" && (own || f.first("source", "target") != ""):
		g.edge(f.first("source"), f.first("target"), f)
	}
}

// readFields reads a value, and returns the keys in it whose values are not nested.
func (g *gmlReader) readFields() fields {
	f := make(fields, 0, 4)
	g.value(func(key string) {
		if g.ahead.kind == wordToken && isEndOrID(key) {
			f = g.appendField(f, key, plainNumber(g.ahead.text))
		} else if g.ahead.isText() {
			f = g.appendField(f, key, g.ahead.text)
		}
		g.skipValue()
	})
	return f
}
