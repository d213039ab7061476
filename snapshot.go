package dynconn

import (
	"errors"
	"fmt"
	"io"

	"github.com/dynconn/dynconn/internal/graph/misuse"
	"github.com/dynconn/dynconn/internal/graph/reader"
	"github.com/dynconn/dynconn/internal/graph/snapshot"
)

// Save writes a snapshot of g to w: the vertices under their ids, the order of the free ids, the edges, and
// the copies, labels and names that g's wrappers keep. [SaveWithValues] also keeps Values. Pass the
// outermost wrapper, which for a [Named] is its Graph.
//
// A snapshot holds the graph and not the structure, so it loads into any backend. Its bytes do not depend on
// the backend or its seed. docs/services.md has the format and the types of names that can be saved.
//
// It is an error if a checkpoint is pending, or if a wrapper around g keeps something that the snapshot would
// lack. Load refuses what a failed Save has written. Save costs a sort of each vertex's neighbors, writes
// in blocks of 64 kB, and only reads g. The exception is a backend from elsewhere that has free ids and no
// method FreeIDs() []int to list them in the order of AddVertex: Save then adds and removes those vertices.
func Save(w io.Writer, g Graph) error { return SaveWithValues(w, g) }

// Load reads a snapshot from r into a graph of any backend, which must have no vertices. Pass the outermost
// wrapper, which for a [Named] is its Graph. It then answers later calls as the saved graph would, with the
// same ids and labels. Only what a backend is free to choose may differ: representatives, the vertex from
// Largest, the forest and the order of sequences.
//
// It is an error if the bytes are damaged, cut short (the error is then an [io.ErrUnexpectedEOF]) or from a
// newer release; if into has vertices or a pending checkpoint; if it has no wrapper for the snapshot's copies,
// labels or names; and if it is named and the snapshot is not. After an error into has the vertices that it
// had. A [Labeled] that is given a snapshot without labels labels the components as NewLabeled does.
//
// Load reads nothing past the snapshot's end. It takes memory in proportion to the bytes that it has read,
// and about the time of [AddEdges]. A type of the caller's in into sees every id added, the free ones
// removed, and an AddEdge for each copy of each edge.
func Load(r io.Reader, into Graph) error { return LoadWithValues(r, into) }

// AnyValues is a *[Values] of any type.
type AnyValues interface {
	column() (column, error)
	attachedTo() Graph // nil once detached
}

type column = snapshot.Column

// columnOf returns values, the ith of a call, as a part of a snapshot of g.
func columnOf(call string, g *reader.Graph, i int, values AnyValues) (column, error) {
	if values == nil || values.attachedTo() == nil || readerOf(values.attachedTo()).View != g.View {
		misuse.Panicf(call, "Values %d is not attached to the graph", i)
	}
	c, err := values.column()
	c.What = fmt.Sprintf("items of Values %d", i)
	if err != nil {
		return c, fmt.Errorf("%s: %w", c.What, err)
	}
	return c, nil
}

// SaveWithValues is [Save], and also keeps the values, which must be attached to g or to a graph below it.
// Their type needs an encoding, as that of names does.
func SaveWithValues(w io.Writer, g Graph, values ...AnyValues) error {
	from, err := sourceOf("Save", g, values)
	if err == nil {
		err = snapshot.Write(w, from, freeIDs("Save", g))
	}
	return failed("Save", err)
}

// LoadWithValues is [Load] for a snapshot from [SaveWithValues]. The values must be attached to into or to a
// graph below it, and be of the types that were saved, in the same order.
func LoadWithValues(r io.Reader, into Graph, values ...AnyValues) error {
	read := func(target *snapshot.Subject) (*snapshot.State, error) { return snapshot.Read(r, target) }
	return failed("Load", fill("Load", into, values, read))
}

// Copy makes into, which must have no vertices, a copy of from. The backends may differ. It has the outcome
// and the errors of a Save and a Load, but needs no encoding for names. It takes about the time of [AddEdges].
func Copy(into, from Graph) error {
	source, err := sourceOf("Copy", from, nil)
	if err == nil {
		err = fill("Copy", into, nil, func(target *snapshot.Subject) (*snapshot.State, error) {
			return snapshot.Take(source, freeIDs("Copy", from), target)
		})
	}
	return failed("Copy", err)
}

var (
	errCheckpoint   = errors.New("a checkpoint is open")
	errNotOutermost = errors.New("the graph has a wrapper around it: pass the outermost one, or the Graph of a Named")
)

// subjectOf returns what a snapshot holds of g.
func subjectOf(call string, g Graph, values []AnyValues) (*snapshot.Subject, error) {
	mustNotBeNil(call, g)
	s := &snapshot.Subject{Graph: readerOf(g)}
	if l := layerOf(g); l != nil {
		l.check(call)
		s.Kept = l.kept
	}
	for i, v := range values {
		c, err := columnOf(call, &s.Graph, i+1, v)
		if err != nil {
			return nil, err
		}
		s.Values = append(s.Values, c)
	}
	return s, nil
}

// sourceOf returns g as a graph to be saved, unless its snapshot would lack something of its stack.
func sourceOf(call string, g Graph, values []AnyValues) (*snapshot.Subject, error) {
	s, err := subjectOf(call, g, values)
	l := layerOf(g)
	if err != nil || l == nil {
		return s, err
	}
	top := l
	if l.stack.top.standsOn(l) {
		top = l.stack.top
	}
	switch {
	case top.log.NumCheckpoints() > 0:
		return nil, errCheckpoint
	case top.kept.Exceeds(l.kept):
		return nil, errNotOutermost
	}
	return s, nil
}

// fill gives into the state that take returns for it.
func fill(call string, into Graph, values []AnyValues, take func(*snapshot.Subject) (*snapshot.State, error)) error {
	target, err := subjectOf(call, into, values)
	l := layerOf(into)
	switch {
	case err != nil:
		return err
	case l != nil && l.stack.top.standsOn(l):
		return errNotOutermost
	case l != nil && l.log.NumCheckpoints() > 0:
		return errCheckpoint
	case into.NumVertices() > 0:
		return fmt.Errorf("the graph to fill has %d vertices, and must have none", into.NumVertices())
	}
	s, err := take(target)
	if err != nil {
		return err
	}

	// Copies are added one by one only for a type of the caller's, which may count or watch them.
	_, isOurs := asWrapper(into)
	eachCopy := !isOurs || l.foreign || l.kept.Copies == nil
	asOneUpdate(call, into, func() {
		quietly(call, into, func() { err = build(into, s, eachCopy) })
		if err != nil {
			return
		}
		if l != nil {
			l.restoreAll(s)
		}
		for _, install := range s.Installs {
			install()
		}
	})
	return err
}

// build gives g the vertices and edges of s, by the bulk load. After an error g has no vertices.
func build(g Graph, s *snapshot.State, eachCopy bool) error {
	passReset(g, s.Limit)
	free(g, s.Free)
	addEdges(g, s.Edges)
	if err := s.CheckLabels(g); err != nil {
		passReset(g, 0)
		return err
	}
	if eachCopy && len(s.Copies) > 0 {
		for _, e := range s.Edges {
			for range s.Copies[e] {
				g.AddEdge(e[0], e[1])
			}
		}
	}
	return nil
}

// failed names the call in an error.
func failed(call string, err error) error {
	if err != nil {
		return fmt.Errorf("dynconn: %s: %w", call, err)
	}
	return nil
}
