package dynconn

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/dynconn/dynconn/internal/engine/view"
	"github.com/dynconn/dynconn/internal/graph/reader"
	"github.com/dynconn/dynconn/internal/graph/snapshot"
	"github.com/dynconn/dynconn/internal/graph/stack"
)

// Save writes a snapshot of g to w: the vertices under their ids, the order of the free ids, the edges, and all that
// stands on g's backend, which is copies, labels, names, the times of a [Window], and [Values]. So g may be the backend
// or any of its wrappers.
//
// A snapshot holds the graph and not the structure, so it loads into any backend. Its bytes do not depend on
// the backend or its seed. docs/formats.md has the format, and the types of names and values that can be saved.
//
// It is an error if a checkpoint is pending, or if a type of yours hides something that the snapshot needs. A backend
// from elsewhere that has several free ids must list them, in the order of AddVertex, by a method FreeIDs() []int.
// Load refuses what a failed Save has written. Save only reads g, and costs a sort of each vertex's neighbors.
func Save(w io.Writer, g Graph) error { return SaveWithValues(w, g) }

// Load reads a snapshot from r into a graph of any backend, which must have no vertices. It fills all that stands on
// that backend, and the [Values] in the order in which they were attached. The graph then answers later calls as the
// saved graph would, with the same ids and labels. Only what a backend is free to choose may differ: representatives,
// the vertex from Largest, the forest and the order of sequences.
//
// It is an error if the bytes are damaged, cut short (the error is then an [io.ErrUnexpectedEOF]) or from a newer
// release; if into has vertices or a pending checkpoint; if it has no place for the snapshot's copies, labels, names,
// times or values; and if it is named and the snapshot is not. An error leaves into as it was.
// A [Labeled] that is given a snapshot without labels labels the components as NewLabeled does.
//
// Load reads nothing past the snapshot's end. It takes memory in proportion to the bytes that it has read,
// and about the time of [AddEdges]. A type of yours in into sees every id added, the free ones removed, and
// an AddEdge for each copy of each edge.
func Load(r io.Reader, into Graph) error { return LoadWithValues(r, into) }

// AnyValues is a *[Values] of any type.
type AnyValues interface {
	column(what string) snapshot.Column
	remember(v int, log *stack.Log)
	isTransient() bool
}

// SaveWithValues is [Save] with an order for the Values. Those given come first, even if they are transient, and
// the others follow in the order in which they were attached. It panics if one is not attached to g's backend.
func SaveWithValues(w io.Writer, g Graph, values ...AnyValues) error {
	from, err := sourceOf("Save", g, values)
	if err == nil {
		err = snapshot.Write(w, from)
	}
	return failed("Save", err)
}

// LoadWithValues is [Load] with an order for the Values, as in [SaveWithValues]. It is an error if the snapshot has
// fewer than are given.
func LoadWithValues(r io.Reader, into Graph, values ...AnyValues) error {
	read := func(target *snapshot.Subject) (*snapshot.State, error) { return snapshot.Read(r, target) }
	return failed("Load", fill("Load", into, values, read))
}

// Copy makes into, which must have no vertices, a copy of from. The backends may differ. It has the outcome and the
// errors of a Save and a Load, but needs no encoding for names and values. It takes about the time of [AddEdges].
func Copy(into, from Graph) error {
	source, err := sourceOf("Copy", from, nil)
	if err == nil {
		take := func(target *snapshot.Subject) (*snapshot.State, error) { return snapshot.Take(source, target) }
		err = fill("Copy", into, nil, take)
	}
	return failed("Copy", err)
}

// outermost returns the outermost graph of g's stack.
func outermost(call string, g Graph) Graph {
	mustNotBeNil(call, g)
	l, top := layerOf(g), registryOf(readerOf(g).Record).top.ifInUse()
	if l != nil {
		top = l.top
	}
	if top != nil {
		top.check(call)
	}
	if top != l {
		return top.self
	}
	return g
}

// subjectOf returns all that a snapshot holds of g, which is the outermost graph of its stack.
func subjectOf(call string, g Graph, listed []AnyValues) (*snapshot.Subject, error) {
	s := &snapshot.Subject{Graph: readerOf(g), Listed: len(listed)}
	attached := registryOf(s.Graph.Record).values
	others := slices.DeleteFunc(slices.Clone(attached), func(v AnyValues) bool { return v.isTransient() || slices.Contains(listed, v) })
	for i, values := range slices.Concat(listed, others) {
		if !slices.Contains(attached, values) {
			reader.Panicf(call, "Values %d is not attached to the graph", i+1)
		}
		s.Values = append(s.Values, values.column(fmt.Sprintf("items of Values %d", i+1)))
	}

	l := layerOf(g)
	if l != nil && l.pipe.log.NumCheckpoints() > 0 {
		return nil, errors.New("a checkpoint is open")
	}
	if l != nil {
		s.Copies, s.Labels = l.pipe.copies, l.pipe.labels
		s.Times, s.Names = l.pipe.times, l.pipe.namesColumn
	}
	return s, cmp.Or(hiddenTables(&s.Graph), coveredByOthers(&s.Graph, l))
}

// sourceOf returns the stack of g as a graph to be saved, with its free ids.
func sourceOf(call string, g Graph, listed []AnyValues) (*snapshot.Subject, error) {
	g = outermost(call, g)
	s, err := subjectOf(call, g, listed)
	if err != nil {
		return nil, err
	}
	if h, ok := s.Graph.Counter.(hiddenCopies); ok && slices.ContainsFunc(h.hidden, hasCopies) {
		return nil, h.refusal()
	}
	if s.Copies == nil && s.Graph.Counter != nil {
		s.Copies = stack.CountCopies(&s.Graph)
	}
	s.Free, err = freeIDs(g, s.Graph.Hidden)
	return s, err
}

type freeLister interface{ FreeIDs() []int }

// freeIDs returns the free ids of g in the order in which AddVertex will return them. The methods of Graph show
// which ids are free. The order of an opaque type is that of a hidden backend with the same free ids.
func freeIDs(g Graph, hidden []*view.Record) ([]int, error) {
	if own, ok := find[freeLister](g); ok {
		return own.FreeIDs(), nil
	}
	var free []int
	for v := range g.VertexLimit() {
		if !g.HasVertex(v) {
			free = append(free, v)
		}
	}
	for _, record := range hidden {
		backend, ok := record.Backend.(freeLister)
		if ok && slices.Equal(slices.Sorted(slices.Values(backend.FreeIDs())), free) {
			return backend.FreeIDs(), nil
		}
	}
	if len(free) > 1 {
		return nil, errors.New("the order of the free ids cannot be seen: give the backend the method FreeIDs() []int")
	}
	return free, nil
}

// fill gives the stack of into the state that take returns for it.
func fill(call string, into Graph, listed []AnyValues, take func(*snapshot.Subject) (*snapshot.State, error)) error {
	into = outermost(call, into)
	target, err := subjectOf(call, into, listed)
	if err != nil {
		return err
	}
	if into.NumVertices() > 0 {
		return fmt.Errorf("the graph to fill has %d vertices, and must have none", into.NumVertices())
	}
	s, err := take(target)
	if err == nil {
		rebuild(call, into, s)
	}
	return err
}

// build gives g the vertices and edges of s, by the bulk load, and then the names and values.
func build(g Graph, s *snapshot.State) {
	simple := g // takes the first copy of each edge
	if l := asWrapper(g); l != nil && l.direct {
		simple = l.wrapped
	}
	reset(simple, s.Limit)
	free(simple, s.Free)
	if len(s.Edges) > 0 {
		addEdges(simple, s.Edges)
	}
	for i := 0; i < len(s.Edges) && len(s.Extra) > 0; i++ {
		e := s.Edges[i]
		addCopies(g, e[0], e[1], s.Extra[reader.EdgeOf(e[0], e[1])])
	}
	for _, install := range s.Installs {
		install()
	}
}

// addCopies adds copies to an edge of g. It adds them one by one only for a caller's type, which may count or
// watch them.
func addCopies(g Graph, u, v, copies int) {
	if l := asWrapper(g); l != nil && l.direct && l.copies != nil && copies > 0 {
		l.copies[reader.EdgeOf(u, v)] += copies
		l.inner.Record.Changes++
		return
	}
	for range copies {
		g.AddEdge(u, v)
	}
}

// failed names the call in an error.
func failed(call string, err error) error {
	if err != nil {
		return fmt.Errorf("dynconn: %s: %w", call, err)
	}
	return nil
}
