package snapshot

import (
	"cmp"
	"encoding"
	"fmt"
	"math"
	"math/bits"
	"reflect"
	"strings"

	"github.com/dynconn/dynconn/internal/graph/stack"
)

// A Column is a part of a snapshot that has an item of the caller's type for each vertex. It is an [Items].
type Column interface {
	codeShape(s *stream)
	// codeItems and copyFrom take an item for each of the vertices, and return the function that puts them in
	// place. It is nil if the items were written.
	codeItems(s *stream, vertices []int) (install func())
	copyFrom(source Column, vertices []int) (install func())
}

// Items are the names of a graph, or the values of one Values.
type Items[T any] struct {
	What   string // what errors call them
	OrElse string // a further cure for a type without an encoding, to end that error
	Keys   bool   // whether each item must be read back as an equal one
	Get    func(v int) T
	// Prepare checks the items of the vertices, and returns the function that puts them in place once the graph is loaded.
	Prepare func(vertices []int, items []T) (install func(), err error)
}

func (c Items[T]) codeShape(s *stream) {
	shape, _ := c.coderOf(reflect.TypeFor[T]())
	saved := s.text(shape)
	if saved != shape {
		failf("the %s are saved as %.80q, and cannot be loaded as %q", c.What, saved, shape)
	}
}

func (c Items[T]) codeItems(s *stream, vertices []int) (install func()) {
	_, code := c.coderOf(reflect.TypeFor[T]())
	var item T
	value := reflect.ValueOf(&item).Elem()
	if s.isWriting() {
		for _, v := range vertices {
			item = c.Get(v)
			code(s, value)
		}
		return nil
	}

	var items []T // grows as it is read, so that a damaged snapshot cannot claim memory
	for range vertices {
		value.SetZero()
		code(s, value)
		items = append(items, item)
	}
	install, err := c.Prepare(vertices, items)
	if err != nil {
		s.damagedf("%v", err)
	}
	return install
}

func (c Items[T]) copyFrom(source Column, vertices []int) (install func()) {
	from, ok := source.(Items[T])
	if !ok {
		failf("the %s of the two graphs have different types", c.What)
	}
	install, _ = c.Prepare(vertices, stack.Map(vertices, from.Get)) // they have passed the same check in the source
	return install
}

// A coder writes a value of some Go type, or reads into it.
//
// encoding/gob would do, but for two things that a snapshot needs: it skips unexported fields in silence,
// and its bytes differ with the order in which a program first meets its types.
type coder func(s *stream, v reflect.Value)

// coderOf returns the coder of the type t of a column's items, or of a part of them. The shape describes the encoding,
// so that a reader can see whether it has the writer's. It fails if the type has no encoding.
func (c Items[T]) coderOf(t reflect.Type) (shape string, code coder) {
	zero := reflect.New(t).Elem()
	switch {
	case zero.CanInt():
		return "int", codeInt
	case zero.CanUint():
		return "uint", codeUint
	case zero.CanFloat():
		return "float", codeFloat
	case t.Kind() == reflect.Bool:
		return "bool", func(s *stream, v reflect.Value) { v.SetBool(s.flag(v.Bool())) }
	case t.Kind() == reflect.String:
		return "string", func(s *stream, v reflect.Value) { v.SetString(s.text(v.String())) }
	case reflect.PointerTo(t).Implements(reflect.TypeFor[binaryCoded]()):
		return "binary", marshalerCoder(binaryCoded.MarshalBinary, binaryCoded.UnmarshalBinary, c.Keys)
	case reflect.PointerTo(t).Implements(reflect.TypeFor[textCoded]()):
		return "text", marshalerCoder(textCoded.MarshalText, textCoded.UnmarshalText, c.Keys)
	case t.Kind() == reflect.Array:
		return c.arrayCoder(t)
	case t.Kind() != reflect.Struct:
		failf("%s: the type %v has no encoding: use one with MarshalBinary and UnmarshalBinary%s", c.What, t, c.OrElse)
	}
	return c.structCoder(t)
}

func codeInt(s *stream, v reflect.Value) {
	x := s.signed(v.Int())
	v.SetInt(x)
	mustFit(v, x, v.Int())
}

func codeUint(s *stream, v reflect.Value) {
	x := s.number(v.Uint())
	v.SetUint(x)
	mustFit(v, x, v.Uint())
}

// codeFloat reverses the bytes. Round numbers end in zeros, so that makes a short varint.
func codeFloat(s *stream, v reflect.Value) {
	reversed := s.number(bits.ReverseBytes64(math.Float64bits(v.Float())))
	x := math.Float64frombits(bits.ReverseBytes64(reversed))
	v.SetFloat(x)
	mustFit(v, x, v.Float())
}

// mustFit fails if v did not keep the number that it was set to. Compare takes one NaN as equal to another.
func mustFit[N cmp.Ordered](v reflect.Value, set, kept N) {
	if cmp.Compare(set, kept) != 0 {
		failf("the snapshot has the number %v, which the type %v cannot hold", set, v.Type())
	}
}

type binaryCoded interface {
	encoding.BinaryMarshaler
	encoding.BinaryUnmarshaler
}

type textCoded interface {
	encoding.TextMarshaler
	encoding.TextUnmarshaler
}

// marshalerCoder codes a type whose pointer is an M. If keys is set, it fails to write a value that would not be read
// back as an equal one.
func marshalerCoder[M any](marshal func(M) ([]byte, error), unmarshal func(M, []byte) error, keys bool) coder {
	decode := func(v reflect.Value, data []byte) reflect.Value {
		if err := unmarshal(v.Addr().Interface().(M), data); err != nil {
			failf("decoding a %v: %w", v.Type(), err)
		}
		return v
	}
	return func(s *stream, v reflect.Value) {
		if !s.isWriting() {
			decode(v, []byte(s.text("")))
			return
		}
		data, err := marshal(v.Addr().Interface().(M))
		if err != nil {
			failf("encoding a %v: %w", v.Type(), err)
		}
		s.text(string(data))
		if keys && !decode(reflect.New(v.Type()).Elem(), data).Equal(v) {
			failf("encoding a %v: %v would not be read back as an equal key", v.Type(), v)
		}
	}
}

func (c Items[T]) arrayCoder(t reflect.Type) (shape string, code coder) {
	shape, element := c.coderOf(t.Elem())
	return fmt.Sprintf("[%d]%s", t.Len(), shape), func(s *stream, v reflect.Value) {
		for i := range v.Len() {
			element(s, v.Index(i))
		}
	}
}

func (c Items[T]) structCoder(t reflect.Type) (shape string, code coder) {
	shapes, fields := make([]string, t.NumField()), make([]coder, t.NumField())
	for i := range fields {
		field := t.Field(i)
		if !field.IsExported() {
			failf("%s: the type %v has no encoding: export its field %s, or give it MarshalBinary and UnmarshalBinary%s", c.What, t, field.Name, c.OrElse)
		}
		shape, fields[i] = c.coderOf(field.Type)
		shapes[i] = field.Name + " " + shape
	}
	return "{" + strings.Join(shapes, "; ") + "}", func(s *stream, v reflect.Value) {
		for i, field := range fields {
			field(s, v.Field(i))
		}
	}
}
