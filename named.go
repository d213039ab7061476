package dynconn

import (
	"io"
	"iter"
	"slices"

	"github.com/dynconn/dynconn/internal/graph/reader"
	"github.com/dynconn/dynconn/internal/graph/snapshot"
	"github.com/dynconn/dynconn/internal/graph/stack"
)

// A Named is a graph whose vertices are keys of any comparable type, and which has the checkpoints of an
// [Undoable]. Make one with [NewNamed].
//
// A name becomes a vertex when AddVertex or AddEdge is first given it. Other methods create nothing: to
// them an unknown name has no edges, is connected only to itself, and has an empty component.
//
// A method costs what its namesake of the wrapped graph does, and expected O(1) time for each name. The rules
// of [Graph] on readers and sequences hold here too.
type Named[K comparable] struct {
	g     *Undoable
	given Graph // g, or the caller's type around it; updates go through this
	names stack.Names[K]
}

// NewNamed wraps g. The names are those of the vertices that g already has, in increasing order of id, so
// an empty graph needs none.
//
// It panics unless there is one distinct name for each vertex, and if g is an [Undoable] with a pending
// checkpoint or with names. It takes time linear in g's VertexLimit.
func NewNamed[K comparable](g Graph, names ...K) *Named[K] {
	mustNotBeNil("NewNamed", g)
	n := &Named[K]{given: g}
	if l := layerOf(g); l != nil {
		n.g, _ = l.self.(*Undoable)
	}
	switch {
	case n.g != nil && n.g.pipe.names != nil:
		reader.Panicf("NewNamed", "the graph already has names")
	case n.g != nil && n.g.NumCheckpoints() > 0:
		reader.Panicf("NewNamed", "the graph has an open checkpoint")
	case len(names) != g.NumVertices():
		reader.Panicf("NewNamed", "%d names for %d vertices", len(names), g.NumVertices())
	}
	install, err := n.names.Prepare(slices.Collect(g.Vertices()), names)
	if err != nil {
		reader.Panicf("NewNamed", "%v", err)
	}
	install()
	if n.g == nil {
		n.g = newUndoable("NewNamed", g)
		n.given = n.g
	}
	p := n.g.prepare("NewNamed")
	p.names = &n.names
	p.namesColumn = snapshot.Items[K]{What: "names", Keys: true, Get: n.names.Key, Prepare: n.names.Prepare}
	return n
}

// Graph returns the same graph with ids for vertices, for the functions of this package. It may be changed in any
// way, except that AddVertex panics, since the vertex would have no name. It takes O(1) time.
func (n *Named[K]) Graph() *Undoable { return n.g }

// ID returns the id of the named vertex, which it keeps until it is removed. It panics if the name is
// unknown, as [Named.Lookup] does not, and takes expected O(1) time.
func (n *Named[K]) ID(name K) int {
	v := n.lookUp("ID", name)
	if v == reader.NoVertex {
		reader.Panicf("ID", "unknown name %#v", name)
	}
	return v
}

// Lookup returns the id of the named vertex, or -1 and false if the name is unknown. It takes expected O(1) time.
func (n *Named[K]) Lookup(name K) (id int, ok bool) {
	id = n.lookUp("Lookup", name)
	return id, id != reader.NoVertex
}

// Name returns the name of the vertex v, in O(1) time. It panics if there is no such vertex.
func (n *Named[K]) Name(v int) K {
	n.g.check("Name")
	n.g.inner.MustHave("Name", v, v)
	return n.names.Key(v)
}

// Names returns the name of each of the vertices, or nil if there are none. It panics if one is unknown,
// and takes time linear in their number.
func (n *Named[K]) Names(vertices []int) []K {
	n.g.check("Names")
	n.g.inner.MustHaveAll("Names", nil, vertices)
	return stack.Map(vertices, n.names.Key)
}

// AddVertex adds a vertex of that name unless there is one, and returns its id. It panics if the name
// does not equal itself, as a NaN does not.
func (n *Named[K]) AddVertex(name K) int {
	v := n.lookUp("AddVertex", name)
	if v == reader.NoVertex {
		mustEqualItself("AddVertex", name)
		n.g.update("AddVertex", func() { v = n.add(name) })
	}
	return v
}

// RemoveVertex removes the named vertex with its edges, and reports whether it was there.
func (n *Named[K]) RemoveVertex(name K) bool {
	v := n.lookUp("RemoveVertex", name)
	if v != reader.NoVertex {
		n.given.RemoveVertex(v)
	}
	return v != reader.NoVertex
}

// AddEdge adds the vertices a and b as AddVertex does, and then the edge {a, b}. For a self-loop it adds
// the vertex and returns Ignored.
func (n *Named[K]) AddEdge(a, b K) (c Change) {
	u, v, ok := n.lookUpBoth("AddEdge", a, b)
	if ok {
		return n.given.AddEdge(u, v)
	}
	mustEqualItself("AddEdge", a, b)
	n.g.update("AddEdge", func() { c = n.given.AddEdge(n.addEnds(u, v, a, b)) })
	return c
}

// addEnds returns the ids of a and b. They are u and v, unless those are NoVertex: then it adds the vertices.
func (n *Named[K]) addEnds(u, v int, a, b K) (idA, idB int) {
	if u == reader.NoVertex {
		u = n.add(a)
	}
	if a == b {
		v = u
	} else if v == reader.NoVertex {
		v = n.add(b)
	}
	return u, v
}

// RemoveEdge removes the edge {a, b} and leaves its vertices. It returns Ignored, Updated or Split.
func (n *Named[K]) RemoveEdge(a, b K) Change {
	return askBoth(n, "RemoveEdge", a, b, n.given.RemoveEdge, Ignored)
}

// RemoveEdges is the function [RemoveEdges] by name. It ignores unknown names.
func (n *Named[K]) RemoveEdges(edges [][2]K) {
	RemoveEdges(n.given, n.appendEdges("RemoveEdges", nil, edges))
}

// RemoveVertices is the function [RemoveVertices] by name. It ignores unknown names.
func (n *Named[K]) RemoveVertices(names []K) {
	RemoveVertices(n.given, n.appendVertices("RemoveVertices", nil, names))
}

// Reset removes every vertex, at the cost of the function [Reset]. Under a pending checkpoint it can be
// undone.
func (n *Named[K]) Reset() { Reset(n.given, 0) }

// Checkpoint makes a checkpoint, as [Undoable.Checkpoint] does.
func (n *Named[K]) Checkpoint() { n.g.Checkpoint() }

// NumCheckpoints returns the number of pending checkpoints.
func (n *Named[K]) NumCheckpoints() int { return n.g.NumCheckpoints() }

// Undo goes back to the last checkpoint and ends it, as [Undoable.Undo] does. Names added since
// are gone, and names removed since are back under their ids. It panics if no checkpoint is pending.
func (n *Named[K]) Undo() { n.g.Undo() }

// Commit ends the last checkpoint and keeps the changes, as [Undoable.Commit] does. It panics if
// no checkpoint is pending.
func (n *Named[K]) Commit() { n.g.Commit() }

// Left returns the names that were in the named vertex's component at the last checkpoint and are
// not in it now, in increasing order of the ids that they had. Vertices are compared by name: one that
// was removed and added again is the same vertex. It panics if no checkpoint is pending. It costs what
// [Undoable.Left] does.
func (n *Named[K]) Left(name K) []K { return n.moved("Left", name, stack.Leaving) }

// Joined returns the names that are in the named vertex's component now and were not in it at the
// last checkpoint, in increasing order of id. The terms and the cost are those of [Named.Left].
func (n *Named[K]) Joined(name K) []K { return n.moved("Joined", name, stack.Joining) }

func (n *Named[K]) moved(call string, name K, dir stack.Direction) []K {
	n.g.mustHaveCheckpoint(call)
	return n.names.Moved(n.g.pipe.log, n.g.pipe.read, name, dir)
}

// Save writes a snapshot with the names, as the function [Save] does.
func (n *Named[K]) Save(w io.Writer) error { return Save(w, n.given) }

// Load reads a snapshot with names into n, which must have no vertices, as the function [Load] does.
func (n *Named[K]) Load(r io.Reader) error { return Load(r, n.given) }

// Connected reports whether a equals b or a path joins them.
func (n *Named[K]) Connected(a, b K) bool { return askBoth(n, "Connected", a, b, n.g.Connected, true) }

// HasVertex reports whether there is a vertex of that name.
func (n *Named[K]) HasVertex(name K) bool { return n.lookUp("HasVertex", name) != reader.NoVertex }

// HasEdge reports whether the edge {a, b} is there.
func (n *Named[K]) HasEdge(a, b K) bool { return askBoth(n, "HasEdge", a, b, n.g.HasEdge, false) }

// Degree returns the number of neighbors of the named vertex.
func (n *Named[K]) Degree(name K) int { return ask(n, "Degree", name, n.g.Degree) }

// Representative returns a member of the named vertex's component, the same for the whole component
// until the next change. An unknown name represents itself.
func (n *Named[K]) Representative(name K) K {
	if v := n.lookUp("Representative", name); v != reader.NoVertex {
		return n.names.Key(n.g.Representative(v))
	}
	return name
}

// ComponentSize returns the number of vertices in the named vertex's component.
func (n *Named[K]) ComponentSize(name K) int { return ask(n, "ComponentSize", name, n.g.ComponentSize) }

// NumVertices returns the number of vertices.
func (n *Named[K]) NumVertices() int { return n.g.NumVertices() }

// NumEdges returns the number of edges, counting parallel edges once.
func (n *Named[K]) NumEdges() int { return n.g.NumEdges() }

// NumComponents returns the number of connected components.
func (n *Named[K]) NumComponents() int { return n.g.NumComponents() }

// Vertices yields the names in increasing order of id: the order of first use, if none was removed.
func (n *Named[K]) Vertices() iter.Seq[K] { return n.named("Vertices", n.g.Vertices()) }

// Edges yields each edge once.
func (n *Named[K]) Edges() iter.Seq2[K, K] {
	return func(yield func(K, K) bool) {
		n.g.check("Edges")
		for u, v := range n.g.Edges() {
			if !yield(n.names.Key(u), n.names.Key(v)) {
				return
			}
		}
	}
}

// Neighbors yields the vertices that share an edge with the named one.
func (n *Named[K]) Neighbors(name K) iter.Seq[K] { return n.around("Neighbors", name, n.g.Neighbors) }

// Component yields the members of the named vertex's component, itself among them.
func (n *Named[K]) Component(name K) iter.Seq[K] { return n.around("Component", name, n.g.Component) }

// Components yields the representative of each component.
func (n *Named[K]) Components() iter.Seq[K] { return n.named("Components", n.g.Components()) }

// named yields the names of the vertices.
func (n *Named[K]) named(call string, vertices iter.Seq[int]) iter.Seq[K] {
	return func(yield func(K) bool) {
		n.g.check(call)
		for v := range vertices {
			if !yield(n.names.Key(v)) {
				return
			}
		}
	}
}

// around yields the names of the vertices that list gives for the named one. It looks the name up when
// the range starts, since the id may have passed to another name by then.
func (n *Named[K]) around(call string, name K, list func(v int) iter.Seq[int]) iter.Seq[K] {
	return func(yield func(K) bool) {
		if v := n.lookUp(call, name); v != reader.NoVertex {
			n.named(call, list(v))(yield)
		}
	}
}

// lookUp returns the id of the named vertex or NoVertex, after a check that the names are still those of the graph.
func (n *Named[K]) lookUp(call string, name K) int {
	n.g.check(call)
	return n.names.Find(name)
}

// ask returns what a query says of the named vertex. For an unknown name it returns the zero A.
func ask[K comparable, A any](n *Named[K], call string, name K, query func(v int) A) (answer A) {
	if v := n.lookUp(call, name); v != reader.NoVertex {
		return query(v)
	}
	return answer
}

// askBoth is ask for two names. If they are one unknown name, it returns ifSame.
func askBoth[K comparable, A any](n *Named[K], call string, a, b K, query func(u, v int) A, ifSame A) (answer A) {
	u, v, known := n.lookUpBoth(call, a, b)
	switch {
	case known:
		return query(u, v)
	case a == b:
		return ifSame
	}
	return answer
}

// lookUpBoth is lookUp for two names. It is ok if both are known.
func (n *Named[K]) lookUpBoth(call string, a, b K) (u, v int, ok bool) {
	n.g.check(call)
	u, v = n.names.FindBoth(a, b)
	return u, v, u != reader.NoVertex && v != reader.NoVertex
}

// appendVertices appends the ids of those names that are known.
func (n *Named[K]) appendVertices(call string, ids []int, names []K) []int {
	for _, name := range names {
		if v := n.lookUp(call, name); v != reader.NoVertex {
			ids = append(ids, v)
		}
	}
	return ids
}

// appendEdges appends by id those edges whose ends are known.
func (n *Named[K]) appendEdges(call string, ids [][2]int, edges [][2]K) [][2]int {
	for _, e := range edges {
		if u, v, ok := n.lookUpBoth(call, e[0], e[1]); ok {
			ids = append(ids, [2]int{u, v})
		}
	}
	return ids
}

// add adds a vertex under a name that is not in use.
func (n *Named[K]) add(name K) int {
	v := n.given.AddVertex()
	n.names.Insert(v, name)
	return v
}

// mustEqualItself refuses a name that could never be found again.
func mustEqualItself[K comparable](call string, names ...K) {
	for _, name := range names {
		if !stack.EqualsItself(name) {
			reader.Panicf(call, "the name %#v does not equal itself", name)
		}
	}
}
