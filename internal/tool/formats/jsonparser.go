package formats

import (
	"cmp"
	"regexp"
	"strconv"
	"strings"
)

// A jsonParser reads values as a stream. The tokens of encoding/json cannot serve: they stop at the NaN
// and Infinity that Python writes, as it does for each missing attribute of a table from pandas.
type jsonParser struct{ *lexer }

var jsonWord = regexp.MustCompile(`^(true|false|null|NaN|-?(Infinity|\d+(\.\d+)?([eE][-+]?\d+)?))$`)

// container reads the next value. It calls element to read each element if that is a list, and member
// to read each member if it is an object.
func (j jsonParser) container(element func(), member func(key string)) {
	if !j.isNested() {
		j.scalar()
		return
	}
	closing := "]"
	if j.advance().is("{") {
		closing = "}"
	}
	for more := !j.ahead.is(closing); more; more = j.take(",") {
		if closing == "]" {
			element()
			continue
		}
		key := j.advance()
		if key.kind != stringToken {
			j.refuse(key)
		}
		j.expect(":")
		member(key.text)
	}
	j.expect(closing)
}

func (j jsonParser) isNested() bool { return j.ahead.is("[") || j.ahead.is("{") }

// scalar reads a string, a number or a constant. It returns "" for null.
func (j jsonParser) scalar() string {
	t := j.advance()
	if t.kind != stringToken && !isDigits(t.text) && !jsonWord.MatchString(t.text) {
		j.refuse(t)
	}
	if t == (token{wordToken, "null"}) {
		return ""
	}
	return t.text
}

func (j jsonParser) skipValue() { j.container(j.skipValue, func(string) { j.skipValue() }) }

// A jsonItem is a node, a link or a neighbor.
type jsonItem struct {
	fields           // of an object
	nested    fields // of the objects in it that hold attributes
	underData bool   // whether it has such an object under "data"
	text      string // of any other value; of a list, in one spelling

	length int       // of a list
	pair   [2]string // its first two elements, unless they are nested
}

var holdsAttributes = oneOf("data", "attributes", "properties", "metadata")

func (j jsonParser) item() (item jsonItem) {
	if j.ahead.kind == stringToken {
		return jsonItem{text: j.scalar()}
	}
	if !j.isNested() {
		return jsonItem{text: plainNumber(j.scalar())}
	}
	var list []byte
	j.container(func() {
		nested, quoted := j.isNested(), j.ahead.kind == stringToken
		element := j.item()
		id := element.id()
		if item.length < len(item.pair) && !nested {
			item.pair[item.length] = id
		}
		if quoted {
			id = strconv.Quote(id)
		}
		list = append(append(list, ','), cmp.Or(id, "null")...)
		j.checkLength(len(list))
		item.nested = element.fields // as in [u, v, {"weight": 2}]
		item.length++
	}, func(key string) {
		switch {
		case isOwnKey(key):
			item.fields = j.appendField(item.fields, key, j.item().id())
		case !j.isNested():
			item.fields = j.appendField(item.fields, key, j.scalar())
		case holdsAttributes(key) && j.ahead.is("{"):
			item.nested, item.underData = j.item().fields, strings.EqualFold(key, "data")
		default:
			j.skipValue()
		}
	})
	if item.length > 0 {
		item.text = "[" + string(list[1:]) + "]"
	}
	if item.underData && item.first("id", "source", "from") == "" {
		item.fields, item.nested = append(item.nested, item.fields...), nil
	}
	return item
}

// id returns what the item goes by, or "".
func (item jsonItem) id() string {
	if item.text != "" {
		return item.text
	}
	return item.first("id", "key", "name", "label")
}

func (item jsonItem) node() jsonNode {
	name := item.first("name", "label")
	if item.underData { // NetworkX makes a string of the id, and has the links give the "value"
		name = cmp.Or(item.exactly("value"), name)
	}
	return jsonNode{item.id(), name, item.digest()}
}

// ends returns those of a link: an object, or a list of two ends and up to longest elements. For
// anything else they are "".
func (item jsonItem) ends(longest int) (source, target string) {
	for _, find := range [...]func(fields, string) string{fields.exactly, fields.loosely} {
		for _, keys := range [...][2]string{{"source", "target"}, {"from", "to"}} {
			source, target = find(item.fields, keys[0]), find(item.fields, keys[1])
			if source != "" && target != "" {
				return source, target
			}
		}
	}
	if item.length > longest || item.pair[1] == "" {
		return "", ""
	}
	return item.pair[0], item.pair[1]
}
