package formats

import (
	"errors"
	"fmt"
	"hash/maphash"
	"html"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// This file has what the documents share: the nested formats, which list nodes and edges under ids and
// in which lines mean nothing. They are read as streams, a piece at a time.

const (
	maxDepth = 1000    // of nesting
	maxPiece = 8 << 20 // bytes in an XML tag or text, a word, a string or a tuple
)

var (
	errTooDeep = fmt.Errorf("is nested more deeply than the limit of %d", maxDepth)
	errTooLong = fmt.Errorf("has an element or a string longer than the limit of %d MiB", maxPiece>>20)
	errNoEnd   = errors.New("an edge lacks its source or its target")
)

// fields are the keys of a node or a link with their values, as far as those are not nested.
type fields [][2]string

// isOwnKey knows the keys that say which node or link it is. The others are its attributes.
var isOwnKey = oneOf("id", "key", "name", "label", "source", "target", "from", "to", "value")

// appendField appends a field. It cuts a long attribute short, which then is still no state and no number.
func (l *lexer) appendField(f fields, key, value string) fields {
	if len(f) == maxColumns || len(key) > longestTyped {
		l.fail(fmt.Errorf("has a node or an edge with more attributes than the limit of %d, or a key of over %d bytes", maxColumns, longestTyped))
	}
	if len(value) > longestTyped && (!isOwnKey(key) || f.exactly(key) != "") {
		value = strings.Clone(value[:longestTyped])
	}
	return append(f, [2]string{key, value})
}

func (f fields) exactly(key string) string {
	for _, field := range f {
		if field[0] == key {
			return field[1]
		}
	}
	return ""
}

func (f fields) loosely(key string) string {
	for _, field := range f {
		if len(field[0]) == len(key) && strings.EqualFold(field[0], key) {
			return field[1]
		}
	}
	return ""
}

// first returns the value of the first of the keys that is there. A key in another letter case is an
// attribute of the user's, unless none is there as it should be spelled.
func (f fields) first(keys ...string) string {
	for _, find := range [...]func(fields, string) string{fields.exactly, fields.loosely} {
		for _, key := range keys {
			if value := find(f, key); value != "" {
				return value
			}
		}
	}
	return ""
}

var digestSeed = maphash.MakeSeed()

// digest tells whether two nodes with one id are the same node. It is never 0.
func (f fields) digest() (sum uint64) {
	for _, field := range f {
		sum += maphash.Comparable(digestSeed, field)
	}
	return sum | 1
}

var wholeNumber = regexp.MustCompile(`^(?:\+|(-))?0*(\d+)(?:\.0*)?$`)

// plainNumber gives a number one spelling, as 7 for +7, 07, 7.0 and 0.7e1. It leaves other words alone.
func plainNumber(word string) string {
	if isDigits(word) && word[0] != '0' {
		return word
	}
	if m := wholeNumber.FindStringSubmatch(word); m != nil { // which may have more digits than a float64
		return strings.Replace(m[1]+m[2], "-0", "0", 1)
	}
	if x, err := strconv.ParseFloat(word, 64); err == nil && isNumber(word) {
		return strconv.FormatFloat(x, 'f', -1, 64)
	}
	return word
}

var entity = regexp.MustCompile(`&(#\d+|#[xX][[:xdigit:]]+|[\pL_][\pL\d._-]*);`)

// expandEntities resolves the references to characters that HTML knows, if they end with their semicolon.
// unknown is the last one that it does not know, or "".
func expandEntities(text string) (expanded, unknown string) {
	if !strings.Contains(text, "&") {
		return text, ""
	}
	expanded = entity.ReplaceAllStringFunc(text, func(reference string) string {
		character := html.UnescapeString(reference)
		if utf8.RuneCountInString(character) > 1 {
			character, unknown = reference, reference
		}
		return character
	})
	return expanded, unknown
}

// A document collects nodes and edges, which may come in any order.
type document struct {
	*reader
	digests []uint64 // for each vertex up to the last that a node lists; 0 if none does
	labels  []string // likewise
	graphs  int      // how many the file has begun
	nodes   int      // how many vertices are listed
}

// beginGraph reports whether to read the graph that starts here.
func (d *document) beginGraph() bool {
	d.graphs++
	return d.keepsPart("graph", strconv.Itoa(d.graphs), "1")
}

// node lists a vertex, and returns it. A node may be listed again if nothing about it differs.
func (d *document) node(id, label string, digest uint64) int {
	v := int(d.vertices.named([]byte(id)))
	for len(d.digests) <= v {
		d.digests, d.labels = append(d.digests, 0), append(d.labels, "")
	}
	if d.digests[v] == 0 {
		d.nodes++
	} else if d.digests[v] != digest && d.opts.Names != "exact" {
		d.failf("two nodes that differ have the id %.40q: give each an id of its own, or pass --names exact if they are one vertex", id)
	}
	d.digests[v], d.labels[v] = digest, label
	return v
}

// addEdge adds an edge that has the given fields for attributes, besides any that are set already.
func (r *reader) addEdge(source, target string, f fields) {
	for _, field := range f {
		// A vertex may be called "down", so the ends are no attributes unless --where asks for them.
		if field[1] != source && field[1] != target || !isOwnKey(field[0]) || r.opts.Where != nil || r.weight != nil {
			r.set(field[0], field[1])
		}
	}
	r.add(r.vertices.named([]byte(source)), r.vertices.named([]byte(target)), false)
}

// finish names the vertices: by their labels if byLabel, and else by their ids.
func (d *document) finish(byLabel bool) {
	if d.graphs == 0 {
		d.failAt(0, "holds no graph")
	}
	if n := len(d.vertices.names) - d.nodes; n > 0 && d.nodes > 0 {
		first := d.vertices.names[slices.Index(append(d.digests, 0), 0)]
		d.in.Notef(0, "vertices that edges name and no node lists, such as %.40q: %d", first, n)
	}
	d.relabel(d.labels, byLabel)
}

// relabel names the vertices by their labels, which are in the order of their ids, if that is the format's
// custom and each has one of its own. Under --names labels it does so in any case, and adds the id to a
// label that is missing or repeated.
func (r *reader) relabel(labels []string, isCustom bool) {
	r.unusedLabels = labels
	asked := r.opts.Names == "labels"
	if !isCustom && !asked || !slices.ContainsFunc(labels, func(label string) bool { return strings.TrimSpace(label) != "" }) {
		return
	}
	names := append(slices.Clone(labels), make([]string, len(r.vertices.names)-len(labels))...)
	uses := map[string]int{"": 1}
	for _, label := range names {
		uses[label]++
	}
	for v, label := range names {
		if asked && uses[label] > 1 {
			names[v] = label + "#" + r.vertices.names[v]
			uses[names[v]]++
		}
	}
	complete := len(names) >= r.vertices.declared() && !slices.ContainsFunc(names, func(name string) bool { return uses[name] > 1 })
	switch {
	case complete:
		r.vertices, r.unusedLabels = vertices{names: names}, nil
	case asked:
		r.failAt(0, "--names labels: some vertices are only declared, or have labels that clash even with their ids")
	default:
		r.in.Notef(0, "some labels are missing or repeated, so the vertices are named by their ids")
	}
}
