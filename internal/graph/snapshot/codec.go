package snapshot

import (
	"encoding"
	"fmt"
	"math"
	"math/bits"
	"reflect"
	"slices"
	"strings"
)

// A coder writes and reads the values of a Go type.
//
// encoding/gob would do, but for two things that a snapshot needs: it skips unexported fields in silence,
// and its bytes differ with the order in which a program first meets its types.
type coder struct {
	shape string // describes the encoding, so that a reader can see whether it has the writer's
	write func(w *Writer, v reflect.Value)
	read  func(r *Reader, v reflect.Value)
}

// coderOf returns the coder of a type, or an error if the type has no encoding. If keys is set, the type must be
// comparable, and writing fails for a value that would not be read back as an equal one.
func coderOf(t reflect.Type, keys bool) (coder, error) {
	zero := reflect.New(t).Elem()
	switch {
	case zero.CanInt():
		return intCoder, nil
	case zero.CanUint():
		return uintCoder, nil
	case zero.CanFloat():
		return floatCoder, nil
	case t.Kind() == reflect.Bool:
		return boolCoder, nil
	case t.Kind() == reflect.String:
		return stringCoder, nil
	case reflect.PointerTo(t).Implements(reflect.TypeFor[binaryCoded]()):
		return marshalerCoder("binary", binaryCoded.MarshalBinary, binaryCoded.UnmarshalBinary, keys), nil
	case reflect.PointerTo(t).Implements(reflect.TypeFor[textCoded]()):
		return marshalerCoder("text", textCoded.MarshalText, textCoded.UnmarshalText, keys), nil
	case t.Kind() == reflect.Array:
		return arrayCoder(t, keys)
	case t.Kind() == reflect.Struct:
		return structCoder(t, keys)
	}
	return coder{}, fmt.Errorf("the type %v has no encoding: use one with MarshalBinary and UnmarshalBinary", t)
}

var (
	intCoder = coder{
		"int",
		func(w *Writer, v reflect.Value) { w.signed(v.Int()) },
		func(r *Reader, v reflect.Value) {
			x := r.signed()
			v.SetInt(x)
			mustFit(r, v, x, v.Int())
		},
	}
	uintCoder = coder{
		"uint",
		func(w *Writer, v reflect.Value) { w.Uint(v.Uint()) },
		func(r *Reader, v reflect.Value) {
			x := r.Uint()
			v.SetUint(x)
			mustFit(r, v, x, v.Uint())
		},
	}
	floatCoder = coder{
		"float",
		// Round numbers end in zeros, so the reversed bytes make a short varint.
		func(w *Writer, v reflect.Value) { w.Uint(bits.ReverseBytes64(math.Float64bits(v.Float()))) },
		func(r *Reader, v reflect.Value) {
			x := math.Float64frombits(bits.ReverseBytes64(r.Uint()))
			v.SetFloat(x)
			if !math.IsNaN(x) {
				mustFit(r, v, x, v.Float())
			}
		},
	}
	boolCoder = coder{
		"bool",
		func(w *Writer, v reflect.Value) { w.flag(v.Bool()) },
		func(r *Reader, v reflect.Value) { v.SetBool(r.flag()) },
	}
	stringCoder = coder{
		"string",
		func(w *Writer, v reflect.Value) { w.String(v.String()) },
		func(r *Reader, v reflect.Value) { v.SetString(string(r.Bytes())) },
	}
)

// mustFit fails if v did not keep the number that it was set to.
func mustFit[N int64 | uint64 | float64](r *Reader, v reflect.Value, set, kept N) {
	if set != kept {
		r.fail(fmt.Errorf("the snapshot has the number %v, which the type %v cannot hold", set, v.Type()))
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

// marshalerCoder codes a type whose pointer is an M.
func marshalerCoder[M any](shape string, marshal func(M) ([]byte, error), unmarshal func(M, []byte) error, keys bool) coder {
	methods := func(v reflect.Value) M { return v.Addr().Interface().(M) }
	write := func(w *Writer, v reflect.Value) {
		data, err := marshal(methods(v))
		if err == nil && keys {
			back := reflect.New(v.Type()).Elem()
			err = unmarshal(methods(back), data)
			if err == nil && !back.Equal(v) {
				err = fmt.Errorf("%v would not be read back as an equal key", v)
			}
		}
		if err != nil {
			w.fail(fmt.Errorf("encoding a %v: %w", v.Type(), err))
		}
		w.String(string(data))
	}
	read := func(r *Reader, v reflect.Value) {
		data := r.Bytes()
		if r.Err() == nil {
			if err := unmarshal(methods(v), data); err != nil {
				r.fail(fmt.Errorf("decoding a %v: %w", v.Type(), err))
			}
		}
	}
	return coder{shape, write, read}
}

func arrayCoder(t reflect.Type, keys bool) (coder, error) {
	element, err := coderOf(t.Elem(), keys)
	shape := fmt.Sprintf("[%d]%s", t.Len(), element.shape)
	return sequenceCoder(shape, slices.Repeat([]coder{element}, t.Len()), reflect.Value.Index), err
}

func structCoder(t reflect.Type, keys bool) (coder, error) {
	var (
		fields []coder
		shapes []string
	)
	for field := range t.Fields() {
		if !field.IsExported() {
			return coder{}, fmt.Errorf("the type %v has no encoding: export its field %s, or give it MarshalBinary and UnmarshalBinary", t, field.Name)
		}
		c, err := coderOf(field.Type, keys)
		if err != nil {
			return coder{}, err
		}
		fields, shapes = append(fields, c), append(shapes, field.Name+" "+c.shape)
	}
	return sequenceCoder("{"+strings.Join(shapes, "; ")+"}", fields, reflect.Value.Field), nil
}

// sequenceCoder codes the parts of a value one after another.
func sequenceCoder(shape string, parts []coder, part func(v reflect.Value, i int) reflect.Value) coder {
	write := func(w *Writer, v reflect.Value) {
		for i, c := range parts {
			c.write(w, part(v, i))
		}
	}
	read := func(r *Reader, v reflect.Value) {
		for i, c := range parts {
			c.read(r, part(v, i))
		}
	}
	return coder{shape, write, read}
}
