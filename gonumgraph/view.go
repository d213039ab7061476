package gonumgraph

import (
	"iter"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/iterator"
	"gonum.org/v1/gonum/graph/simple"

	"github.com/dynconn/dynconn"
)

// View returns g as a gonum graph whose node IDs are g's vertex ids, in O(1) time.
//
// The view only reads g, and shows its later changes. Its nodes are [simple.Node] values and its edges
// [simple.Edge] values, with parallel edges shown once. An unknown ID is an absent node, never a panic.
// Nodes and From copy their answer, in time linear in it, so g may change while their iterators are used.
func View(g dynconn.Graph) graph.Undirected {
	id := func(v int) int64 { return int64(v) }
	vertex := func(id int64) (int, bool) { return int(id), int64(int(id)) == id && g.HasVertex(int(id)) }
	return view{g: g, id: id, vertex: vertex}
}

// ViewNamed is [View] with g's names as the node IDs, so that a graph from [Load] shows the IDs that it
// came with.
func ViewNamed(g *dynconn.Named[int64]) graph.Undirected {
	return view{g: g.Graph(), id: g.Name, vertex: g.Lookup}
}

// A view is a graph and a mapping between its vertices and node IDs.
type view struct {
	g      dynconn.Graph
	id     func(v int) int64
	vertex func(id int64) (v int, ok bool)
}

func (w view) Node(id int64) graph.Node {
	if _, ok := w.vertex(id); !ok {
		return nil
	}
	return simple.Node(id)
}

func (w view) Nodes() graph.Nodes { return w.nodes(w.g.Vertices(), w.g.NumVertices()) }

func (w view) From(id int64) graph.Nodes {
	v, ok := w.vertex(id)
	if !ok {
		return graph.Empty
	}
	return w.nodes(w.g.Neighbors(v), w.g.Degree(v))
}

func (w view) HasEdgeBetween(xid, yid int64) bool {
	x, hasX := w.vertex(xid)
	y, hasY := w.vertex(yid)
	return hasX && hasY && w.g.HasEdge(x, y)
}

func (w view) Edge(uid, vid int64) graph.Edge { return w.EdgeBetween(uid, vid) }

func (w view) EdgeBetween(xid, yid int64) graph.Edge {
	if !w.HasEdgeBetween(xid, yid) {
		return nil
	}
	return simple.Edge{F: simple.Node(xid), T: simple.Node(yid)}
}

// nodes returns an iterator over a copy of the n vertices.
func (w view) nodes(vertices iter.Seq[int], n int) graph.Nodes {
	if n == 0 {
		return graph.Empty
	}
	nodes := make([]graph.Node, 0, n)
	for v := range vertices {
		nodes = append(nodes, simple.Node(w.id(v)))
	}
	return iterator.NewOrderedNodes(nodes)
}
