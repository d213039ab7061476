package search

import (
	"slices"

	"github.com/dynconn/dynconn/internal/engine/work"
	"github.com/dynconn/dynconn/internal/graph/reader"
)

// This file finds what breaks off a graph when some edges and vertices are down. It only reads the
// graph, and its time and space follow what it visits, whatever the size of the graph.
//
// # Glossary
//
//   - seed: a vertex that is up, and is the end of an edge that is down or next to a vertex that is down.
//   - group: a breadth-first search from a seed. Groups that meet become one.
//   - closed: a group that has run out of vertices. It is a whole component of what is left. Any other is live.
//   - cluster: the groups that are tied together by what is down, directly or through each other.
//   - race: a cluster with two or more live groups.
//
// # The search
//
// Only groups in a race run, and the search ends when there is no race. Then all that is left of a
// component, besides its closed groups, is connected. For take a path of the whole graph between two such
// vertices. Where it leaves them it enters a cluster, through that cluster's one live group, and it must
// come back through the same group. So the group can stand in for the detour.
//
// Failures that are far apart thus never wait for each other's searches. And since the path can be
// chosen in any one spanning forest, an edge outside that forest need tie no groups together.
//
// # Cost
//
// The groups run in rounds under a common budget, which grows by a quarter each round. A group takes its
// next vertex only if the budget covers all edges of that vertex, so a hub waits until the others have
// done as much. A part that breaks off with s edges is closed when the budget passes 2s, which holds the
// search to O(s) for each seed. Where nothing breaks off, the search lasts until the groups meet.

// firstBudget lets a group take a vertex or two of a sparse graph in the first round.
const firstBudget = 4

// A lockstep is the storage of a search, and its last result. The zero value is ready for use.
type lockstep struct {
	graph     *reader.Graph
	down      [][2]int // the edges
	visited   visited
	groups    []group // the first visits are the seeds and the vertices that are down, each with a group
	racing    []int32 // the groups that may be in a race
	neighbors []int

	starts  []int // part p has members[starts[p]:starts[p+1]]
	members []int
}

type group struct {
	into       int32 // the group that it joined, or itself
	head, tail int32 // its queue of visits, whose edges are still to be followed
	size       int32 // the number of its visits
	part       int32 // its number, if it is closed
	isDown     bool  // it stands for a vertex that is down, and never runs
	spent      int   // the number of edges that it has followed

	cluster int32 // another group of its cluster, or itself if it is the one that keeps the count
	live    int32 // the number of live groups in the cluster
}

// Run searches g without the edges and the vertices. The edges must be there, each with its smaller end
// first, and in increasing order. The parts that it finds are its closed groups.
func (s *lockstep) Run(g *reader.Graph, edges [][2]int, vertices []int) {
	s.start(g, edges, vertices)
	s.race(false)
	s.listMembers()
}

// Splits reports whether the loss of one edge or of one vertex, given as to Run, splits its component.
// It stops at the first sign, and leaves no result.
func (s *lockstep) Splits(g *reader.Graph, edges [][2]int, vertices []int) bool {
	s.start(g, edges, vertices)
	return s.race(true)
}

// NumParts returns the number of parts.
func (s *lockstep) NumParts() int { return len(s.starts) - 1 }

// Members returns the vertices of a part, for reading.
func (s *lockstep) Members(part int) []int { return s.members[s.starts[part]:s.starts[part+1]] }

// PartOf returns the part of v, or none.
func (s *lockstep) PartOf(v int) int {
	if i := s.visited.find(v); i != none {
		return int(s.groups[s.groupOf(i)].part)
	}
	return none
}

// start gives each seed a group, and ties the groups into clusters.
func (s *lockstep) start(g *reader.Graph, edges [][2]int, vertices []int) {
	s.graph, s.down = g, edges
	s.visited.reset(g.VertexLimit())
	s.groups, s.racing, s.starts = s.groups[:0], s.racing[:0], append(s.starts[:0], 0)
	for _, v := range vertices {
		i := s.seed(v)
		s.groups[i].isDown, s.groups[i].live = true, 0
	}
	for _, v := range vertices {
		i := s.seed(v)
		for _, w := range s.neighborsOf(v) {
			if !g.IsNonTree(v, w) {
				s.tie(i, s.seed(w))
			}
		}
	}
	for _, e := range edges {
		i, j := s.seed(e[0]), s.seed(e[1])
		if !g.IsNonTree(e[0], e[1]) {
			s.tie(i, j)
		}
	}
	for i := range s.groups {
		if !s.groups[i].isDown {
			s.racing = append(s.racing, int32(i))
		}
	}
}

// seed returns the group of v, which it makes if there is none.
func (s *lockstep) seed(v int) int32 {
	i, isNew := s.visited.add(v, int32(len(s.groups)))
	if isNew {
		s.groups = append(s.groups, group{into: i, head: i, tail: i, size: 1, part: none, cluster: i, live: 1})
	}
	return i
}

// race runs the groups until no race is left. If hasty, it stops once a group closes, and says so:
// that group had a rival, since the step that ends a race takes over a queue that is not empty.
//
// A group that is out of the race need never run again: it is its cluster's last, so the cluster can only
// grow by another group taking it over.
func (s *lockstep) race(hasty bool) bool {
	for budget := firstBudget; len(s.racing) > 0; budget += budget/4 + firstBudget {
		still := s.racing[:0]
		for _, i := range s.racing {
			g := &s.groups[i]
			if g.into != i {
				continue
			}
			cluster := s.clusterOf(i)
			for cluster.live > 1 && g.head != none && g.spent+s.graph.Degree(s.visited.list[g.head].vertex) <= budget {
				s.step(i)
				cluster = s.clusterOf(i)
			}
			switch {
			case g.head == none:
				if hasty {
					return true
				}
				cluster.live--
				g.part = int32(s.NumParts())
				s.starts = append(s.starts, s.starts[g.part]+int(g.size))
			case cluster.live > 1:
				still = append(still, i)
			}
		}
		s.racing = still
	}
	return false
}

// step has group i follow the edges of its next vertex.
func (s *lockstep) step(i int32) {
	g := &s.groups[i]
	from, seeds := g.head, int32(len(s.groups))
	v := s.visited.list[from].vertex
	neighbors := s.neighborsOf(v)
	g.spent += len(neighbors)
	for _, w := range neighbors {
		to, isNew := s.visited.add(w, i)
		if isNew {
			s.enqueue(g, to, to)
			g.size++
			continue
		}
		j := s.groupOf(to)
		mayBeDown := from < seeds && to < seeds // the ends of such an edge are seeds
		if j != i && !s.groups[j].isDown && (!mayBeDown || !s.isDown(v, w)) {
			s.takeOver(i, j)
		}
	}
	g.head = s.visited.list[from].next
}

func (s *lockstep) neighborsOf(v int) []int {
	s.neighbors = s.graph.AppendNeighbors(s.neighbors[:0], v)
	work.Nodes(1 + len(s.neighbors))
	return s.neighbors
}

func (s *lockstep) isDown(u, v int) bool {
	_, found := slices.BinarySearchFunc(s.down, reader.EdgeOf(u, v), reader.ComparePairs)
	return found
}

// enqueue adds the visits that are linked from head to tail to g's queue, which is not empty.
func (s *lockstep) enqueue(g *group, head, tail int32) {
	s.visited.list[g.tail].next, g.tail = head, tail
}

// takeOver makes the live group j a part of group i.
func (s *lockstep) takeOver(i, j int32) {
	g, other := &s.groups[i], &s.groups[j]
	other.into = i
	s.enqueue(g, other.head, other.tail)
	g.size += other.size
	g.spent += other.spent
	s.tie(i, j)
	s.clusterOf(i).live--
}

// tie puts two groups in one cluster.
func (s *lockstep) tie(i, j int32) {
	if a, b := s.clusterOf(i), s.clusterOf(j); a != b {
		b.cluster, a.live = a.cluster, a.live+b.live
	}
}

// clusterOf returns the group that keeps the count of i's cluster.
func (s *lockstep) clusterOf(i int32) *group {
	g := &s.groups[i]
	for g.cluster != i {
		g.cluster = s.groups[g.cluster].cluster
		i, g = g.cluster, &s.groups[g.cluster]
	}
	return g
}

// groupOf returns the group that a visit now belongs to.
func (s *lockstep) groupOf(visit int32) int32 {
	i := s.visited.list[visit].group
	for g := &s.groups[i]; g.into != i; g = &s.groups[i] {
		g.into = s.groups[g.into].into
		i = g.into
	}
	return i
}

// listMembers sorts the visits of closed groups by part.
func (s *lockstep) listMembers() {
	total := s.starts[s.NumParts()]
	s.members = slices.Grow(s.members[:0], total)[:total]
	for i := 0; total > 0; i++ {
		if g := &s.groups[s.groupOf(int32(i))]; g.part != none {
			g.size--
			s.members[s.starts[g.part]+int(g.size)] = s.visited.list[i].vertex
			total--
		}
	}
}
