package formats

import (
	"cmp"
	"regexp"
	"strconv"
	"strings"
)

// A jsonParser reads values as a stream. Package encoding/json would refuse the NaN and Infinity that
// Python writes, and takes the key "ID" for "id".
type jsonParser struct{ lexer }

var jsonWord = regexp.MustCompile(`^(true|false|null|NaN|-?(Infinity|\d+(\.\d+)?([eE][-+]?\d+)?))$`)

// container reads the next value. It calls element to read each element if that is a list, and member
// to read each member if it is an object.
func (j *jsonParser) container(element func(), member func(key string)) {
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

func (j *jsonParser) isNested() bool { return j.ahead.is("[") || j.ahead.is("{") }

// scalar reads a string, a number or a constant. It returns "" for null.
func (j *jsonParser) scalar() string {
	t := j.advance()
	switch {
	case t.kind == stringToken:
		return t.text
	case !isDigits(t.text) && !jsonWord.MatchString(t.text):
		j.refuse(t)
	case t.text != "null":
		return plainNumber(t.text)
	}
	return ""
}

func (j *jsonParser) skip() { j.container(j.skip, func(string) { j.skip() }) }

// A jsonItem is a node, a link or a neighbor.
type jsonItem struct {
	fields           // of an object
	underData bool   // whether those stood under "data"
	text      string // of any other value; of a list, in one spelling

	length int       // of a list
	pair   [2]string // its first two elements, unless they are nested
}

// freshItem reads an item, and leaves its start in j.quote.
func (j *jsonParser) freshItem() jsonItem {
	j.quote = j.quote[:0]
	return j.item()
}

func (j *jsonParser) item() (item jsonItem) {
	if !j.isNested() {
		return jsonItem{text: j.scalar()}
	}
	var (
		data fields
		list []byte
	)
	j.container(func() {
		nested, quoted := j.isNested(), j.ahead.kind == stringToken
		id := j.item().id()
		if item.length < len(item.pair) && !nested {
			item.pair[item.length] = id
		}
		if quoted {
			id = strconv.Quote(id)
		}
		list = append(append(list, ','), cmp.Or(id, "null")...)
		j.checkLength(len(list))
		item.length++
	}, func(key string) {
		switch {
		case strings.EqualFold(key, "data") && j.ahead.is("{"):
			data, item.underData = j.item().fields, true
		case isField(key):
			item.set(key, j.item().id())
		default:
			j.skip()
		}
	})
	if item.length > 0 {
		item.text = "[" + string(list[1:]) + "]"
	}
	if item.first("id", "source", "from") == "" {
		item.fields = append(data, item.fields...)
	}
	return item
}

// id returns what the item goes by, or "".
func (item jsonItem) id() string { return cmp.Or(item.text, item.first("id", "key", "name", "label")) }

// ends returns those of a link: an object, or a list of two ends and perhaps more.
func (item jsonItem) ends(longest int) (source, target string, ok bool) {
	for _, field := range []func(string) string{item.exactly, item.loosely} {
		for _, p := range [...][2]string{{field("source"), field("target")}, {field("from"), field("to")}, item.pair} {
			if p[0] != "" && p[1] != "" {
				return p[0], p[1], item.length <= longest
			}
		}
	}
	return "", "", false
}
