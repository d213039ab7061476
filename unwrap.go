package dynconn

import (
	"reflect"
	"slices"

	"github.com/dynconn/dynconn/internal/engine/view"
	"github.com/dynconn/dynconn/internal/graph/reader"
)

// This file has the one rule by which the package looks at a Graph that it is given. It trusts a caller's type
// only as far as that type has said:
//
//   - A type with Unwrap has promised to have the vertices and edges of the graph below, which is read directly.
//   - A type that embeds a backend or a wrapper of ours shows the stack. It may override any method, so it is read
//     and changed through its methods alone.
//   - Any other type is opaque, and is treated as a backend from elsewhere. The graphs of ours in its fields are
//     called hidden. They are looked at only to notice a change, and to refuse a call that would miss what they keep.

type unwrapper interface{ Unwrap() Graph }

// unwrap returns the next graph below g that can be seen, or nil.
func unwrap(g Graph) Graph {
	switch w := g.(type) {
	case wrapper:
		return w.ownLayer().wrapped
	case unwrapper:
		return w.Unwrap()
	}
	return nil
}

// find returns the outermost of g and the graphs below it that is a T.
func find[T any](g Graph) (found T, ok bool) {
	for ; g != nil && !ok; g = unwrap(g) {
		found, ok = g.(T)
	}
	return found, ok
}

// layerOf returns the layer of the outermost wrapper that can be seen in g, or nil.
func layerOf(g Graph) *layer {
	if w, ok := find[wrapper](g); ok {
		return w.ownLayer()
	}
	return nil
}

// asWrapper returns the layer of g if g is one of our wrappers itself, so that no method is overridden, or else nil.
func asWrapper(g Graph) *layer {
	if w, ok := g.(wrapper); ok && g == w.ownLayer().self {
		return w.ownLayer()
	}
	return nil
}

// embedsBackend reports whether g is a caller's type that embeds a backend of ours. It then has that backend's further
// methods, such as AddEdges, and they know nothing of its overrides.
func embedsBackend(g Graph) bool {
	owner, ok := g.(view.Owner)
	return ok && view.Of(owner).Backend != g
}

// readerOf returns a reader of g, with as much of what lies below g as may be trusted.
func readerOf(g Graph) (r reader.Graph) {
	switch t := g.(type) {
	case unwrapper:
		r = readerOf(t.Unwrap())
	case wrapper:
		r = t.ownLayer().inner
		if g != t.ownLayer().self {
			r.Distrust()
		}
	case view.Owner:
		r = reader.Of(g)
	default:
		r = reader.Of(g)
		r.Hidden = appendHidden(nil, reflect.ValueOf(g), hidingDepth)
		if slices.ContainsFunc(r.Hidden, countsCopies) {
			r.Counter = hiddenCopies{g, r.Hidden}
		}
	}
	r.Queries = g
	if counter, ok := g.(reader.Counter); ok {
		r.Counter = counter
	}
	return r
}

// A registry is what stands on a backend. The backend's record holds it.
type registry struct {
	top    *layer      // the outermost wrapper, or nil
	cover  *layer      // the outermost wrapper around an opaque type that hides the backend, or nil
	values []AnyValues // in the order in which they were attached
}

// registryOf returns the registry in a record, which may be nil. It only reads, so the result must not be changed.
func registryOf(record *view.Record) *registry {
	if record == nil || record.Stack == nil {
		return new(registry)
	}
	return record.Stack.(*registry)
}

// register returns the registry in a record, for a change.
func register(record *view.Record) *registry {
	if record.Stack == nil {
		record.Stack = new(registry)
	}
	return record.Stack.(*registry)
}

// asOneUpdate runs several changes of g as one update of its wrappers, if it has any.
func asOneUpdate(call string, g Graph, changes func()) {
	if l := layerOf(g); l != nil {
		l.update(call, changes)
	} else {
		changes()
	}
}

func mustNotBeNil(call string, g Graph) {
	if g == nil {
		reader.Panicf(call, "the graph is nil")
	}
}
