package formats

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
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

// fields are the values in a node or a link that say which it is, by their keys.
type fields [][2]string

var isField = oneOf("id", "key", "name", "label", "source", "target", "from", "to", "directed", "value")

// set gives a key its value, so that a key which is repeated takes no more room.
func (f *fields) set(key, value string) {
	*f = append(slices.DeleteFunc(*f, func(field [2]string) bool { return field[0] == key }), [2]string{key, value})
}

func (f fields) exactly(key string) string {
	return f.find(key, func(a, b string) bool { return a == b })
}
func (f fields) loosely(key string) string { return f.find(key, strings.EqualFold) }

func (f fields) find(key string, equal func(a, b string) bool) string {
	if i := slices.IndexFunc(f, func(field [2]string) bool { return equal(field[0], key) }); i >= 0 {
		return f[i][1]
	}
	return ""
}

// first returns the value of the first of the keys that is there. A key in another letter case is an
// attribute of the user's, unless none is there as it should be spelled.
func (f fields) first(keys ...string) (value string) {
	var loose string
	for _, key := range keys {
		value, loose = cmp.Or(value, f.exactly(key)), cmp.Or(loose, f.loosely(key))
	}
	return cmp.Or(value, loose)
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

var (
	entity      = regexp.MustCompile(`&(#\d+|#[xX][[:xdigit:]]+|[\pL_][\pL\d._-]*);`)
	xmlEntities = map[string]string{"amp": "&", "lt": "<", "gt": ">", "quot": `"`, "apos": "'"}
)

// expandEntities resolves references to characters, to XML's own entities and to the further ones. An & that
// starts none of these stays. unknown is the last entity that did, or "".
func expandEntities(text string, further map[string]string) (expanded, unknown string) {
	if !strings.Contains(text, "&") {
		return text, ""
	}
	expanded = entity.ReplaceAllStringFunc(text, func(reference string) string {
		name := reference[1 : len(reference)-1]
		var r rune
		for _, form := range []string{"#%d", "#x%x"} {
			if _, err := fmt.Sscanf(strings.ToLower(name), form, &r); err == nil {
				return string(r)
			}
		}
		if xmlEntities[name]+further[name] == "" {
			unknown = reference
		}
		return cmp.Or(xmlEntities[name], further[name], reference)
	})
	return expanded, unknown
}

// A document collects nodes and edges, which may come in any order.
type document struct {
	*reader
	listed   []bool   // for each vertex up to the last that a node lists
	labels   []string // likewise
	graphs   int      // how many the file has begun; only the first is read
	nodes    int      // how many vertices are listed
	repeated string   // an id that two nodes have
}

func (d *document) node(id, label string) {
	v := int(d.vertices.named([]byte(id)))
	for len(d.listed) <= v {
		d.listed, d.labels = append(d.listed, false), append(d.labels, "")
	}
	if d.listed[v] {
		d.repeated = id
	}
	d.nodes += count(!d.listed[v])
	d.listed[v], d.labels[v] = true, label
}

// directions has what an edge may say of itself, or Pajek's section of it.
var directions = map[string]direction{
	"true": oneWay, "1": oneWay, "directed": oneWay, "false": bothWays, "0": bothWays, "undirected": bothWays, "mutual": bothWays,
	"edges": bothWays, "edgeslist": bothWays,
}

func (r *reader) addEdge(source, target string, d direction) {
	r.direct(d)
	r.add(r.vertices.named([]byte(source)), r.vertices.named([]byte(target)), false)
}

func (d *document) finish() error {
	if d.graphs == 0 {
		return d.in.ErrorAt(0, "holds no graph")
	}
	d.noteFurtherGraphs(d.graphs)
	if n := len(d.vertices.names) - d.nodes; n > 0 && d.nodes > 0 {
		first := d.vertices.names[slices.Index(append(d.listed, false), false)]
		d.in.Notef(0, "vertices that edges name and no node lists, such as %.40q: %d", first, n)
	}
	if d.repeated != "" {
		d.in.Notef(0, "nodes with the same id, such as %.40q, are one vertex", d.repeated)
	}
	d.relabel(d.labels)
	return nil
}

func (r *reader) noteFurtherGraphs(graphs int) {
	if graphs > 1 {
		r.in.Notef(0, "holds %d graphs, of which only the first is read", graphs)
	}
}

// relabel names the vertices by their labels, which are in the order of their ids, if each has one of
// its own.
func (r *reader) relabel(labels []string) {
	if !slices.ContainsFunc(labels, func(label string) bool { return strings.TrimSpace(label) != "" }) {
		return
	}
	sorted := slices.Compact(slices.Sorted(slices.Values(labels)))
	if len(sorted) < max(len(r.vertices.names), r.vertices.declared()) || sorted[0] == "" {
		r.in.Notef(0, "some labels are missing or repeated, so the vertices are named by their ids")
		return
	}
	r.vertices = vertices{names: labels}
}
