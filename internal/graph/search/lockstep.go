package search

import "slices"

// A lockstep finds what breaks off a graph when some edges and vertices are down, by breadth-first searches that
// take turns, as in Even and Shiloach's algorithm. It uses these words:
//
//   - seed: a vertex that is up, and is the end of an edge that is down or a neighbor of a vertex that is down.
//   - group: a search from a seed. Groups that meet become one.
//   - closed: said of a group that has run out of vertices. It is a whole component of what is left. Any other
//     group is live.
//   - cluster: groups that are tied together by what is down, directly or through each other.
//
// # The search
//
// A group runs only while its cluster has another live group, and the search ends when no group runs. Then all that
// is left of a component, besides its closed groups, is connected. To see this, take a path of the whole graph
// between two such vertices. Where it leaves them it enters a cluster, through that cluster's one live group, and
// it must come back through the same group. So a path within that group can replace the detour.
//
// Failures that are far apart therefore never wait for each other's searches. And since the path can be chosen in
// any one spanning forest, a non-tree edge that is down need tie no groups together.
//
// # Cost
//
// The groups run in rounds under a common budget, which grows by a quarter each round. A group takes its next vertex
// only if the budget covers all edges of that vertex, so a vertex of high degree waits until the other groups have
// done as much work. A part that breaks off with s edges is closed when the budget passes 2s, which holds the
// search to O(s) for each seed. Where nothing breaks off, the search lasts until the groups meet.
type lockstep struct {
	graph   *subgraph     // its losses are not counted, so it lists all neighbors
	visits  table[member] // the first entries are the vertices that are down and the seeds, each with a group
	groups  []group       // by the number of that first visit
	met     Sets          // of the groups; the root has taken the others over
	tied    Sets          // of the groups: the clusters
	running []int32       // the groups that may still have to run

	starts  []int // closed group p has members[starts[p]:starts[p+1]]
	members []int
}

// A member is a vertex that a group has reached.
type member struct {
	group int32 // the one that reached it, which may since have joined another
	next  int32 // the visit after it in its group's queue, or none
}

// A group is the state of one search.
type group struct {
	head, tail int32 // its queue of visits whose edges are still to be followed
	size       int32 // the number of its visits
	closedAs   int32 // its number among the closed groups, or none
	spent      int   // the number of edges that it has followed
	live       int32 // if it is the root of its cluster, the number of live groups in that
}

// firstBudget lets a group take a vertex or two of a sparse graph in the first round.
const firstBudget = 4

func (s *lockstep) numClosed() int { return len(s.starts) - 1 }

func (s *lockstep) membersOf(closed int) []int { return s.members[s.starts[closed]:s.starts[closed+1]] }

// closedGroupOf returns the number of the closed group that has v, or none.
func (s *lockstep) closedGroupOf(v int) int {
	if i := s.visits.find(v); i != none {
		return int(s.groups[s.groupOf(i)].closedAs)
	}
	return none
}

// start gives each seed a group, and ties the groups into clusters.
func (s *lockstep) start() {
	g := s.graph
	s.visits.reset(g.VertexLimit())
	s.groups, s.running, s.starts = s.groups[:0], s.running[:0], append(s.starts[:0], 0)
	s.met, s.tied = s.met[:0], s.tied[:0]
	for _, v := range g.verticesDown {
		i := s.seed(v)
		s.groups[i].live = 0 // the group of a vertex that is down never runs
	}
	for i, v := range g.verticesDown {
		for _, w := range g.neighborsOf(v) {
			if !g.IsNonTree(v, w) {
				s.tie(int32(i), s.seed(w))
			}
		}
	}
	for _, e := range g.edgesDown {
		i, j := s.seed(e[0]), s.seed(e[1])
		if !g.IsNonTree(e[0], e[1]) {
			s.tie(i, j)
		}
	}
	for i := len(g.verticesDown); i < len(s.groups); i++ {
		s.running = append(s.running, int32(i))
	}
}

// seed returns the group of v, which it makes if there is none.
func (s *lockstep) seed(v int) int32 {
	i := s.visits.number(v, member{group: int32(len(s.groups)), next: none})
	if int(i) == len(s.groups) {
		s.groups = append(s.groups, group{head: i, tail: i, size: 1, closedAs: none, live: 1})
		s.met, s.tied = append(s.met, i), append(s.tied, i)
	}
	return i
}

// search starts the groups, and runs them until none is left to run, or until enough of them have closed.
//
// The last live group of a cluster need never run again, since its cluster can only grow when another group takes
// it over. It never closes either, since the step that leaves it alone takes over a queue that is not empty.
func (s *lockstep) search(enough int) {
	s.start()
	for budget := firstBudget; len(s.running) > 0; budget += budget/4 + firstBudget {
		still := s.running[:0]
		for _, i := range s.running {
			g := &s.groups[i]
			if s.met[i] != i {
				continue
			}
			cluster := s.clusterOf(i)
			for cluster.live > 1 && g.head != none && g.spent+s.graph.Graph.Degree(s.visits.vertex(g.head)) <= budget {
				s.step(i)
				cluster = s.clusterOf(i)
			}
			switch {
			case g.head == none:
				cluster.live--
				g.closedAs = int32(s.numClosed())
				s.starts = append(s.starts, s.starts[g.closedAs]+int(g.size))
				if s.numClosed() == enough {
					return
				}
			case cluster.live > 1:
				still = append(still, i)
			}
		}
		s.running = still
	}
}

// step has group i follow the edges of its next vertex.
func (s *lockstep) step(i int32) {
	g := &s.groups[i]
	from, numSeeds := g.head, int32(len(s.groups))
	v := s.visits.vertex(from)
	neighbors := s.graph.neighborsOf(v)
	g.spent += len(neighbors)
	for _, w := range neighbors {
		to := s.visits.find(w)
		if to == none {
			to = s.visits.number(w, member{group: i, next: none})
			s.enqueue(g, to, to)
			g.size++
			continue
		}
		j := s.groupOf(to)                            // the first groups are the vertices that are down
		mayBeLost := from < numSeeds && to < numSeeds // the ends of an edge that is down are seeds
		if j != i && int(j) >= len(s.graph.verticesDown) && (!mayBeLost || !s.graph.isLost(v, w)) {
			s.takeOver(i, j)
		}
	}
	g.head = s.visits.values[from].next
}

// enqueue adds the visits that are linked from head to tail to g's queue, which is not empty.
func (s *lockstep) enqueue(g *group, head, tail int32) {
	s.visits.values[g.tail].next, g.tail = head, tail
}

// takeOver makes the live group j a part of group i.
func (s *lockstep) takeOver(i, j int32) {
	g, other := &s.groups[i], &s.groups[j]
	s.met[j] = i
	s.enqueue(g, other.head, other.tail)
	g.size += other.size
	g.spent += other.spent
	s.tie(i, j)
	s.clusterOf(i).live--
}

// tie puts two groups in one cluster.
func (s *lockstep) tie(i, j int32) {
	if a, b := s.tied.Find(i), s.tied.Find(j); a != b {
		s.tied[b] = a
		s.groups[a].live += s.groups[b].live
	}
}

// clusterOf returns the group that keeps the count of i's cluster.
func (s *lockstep) clusterOf(i int32) *group { return &s.groups[s.tied.Find(i)] }

// groupOf returns the group that a visit now belongs to.
func (s *lockstep) groupOf(visit int32) int32 { return s.met.Find(s.visits.values[visit].group) }

// listMembers sorts the visits of the closed groups by group.
func (s *lockstep) listMembers() {
	left := s.starts[s.numClosed()]
	s.members = slices.Grow(s.members[:0], left)[:left]
	for i := int32(0); left > 0; i++ {
		if g := &s.groups[s.groupOf(i)]; g.closedAs != none {
			g.size--
			s.members[s.starts[g.closedAs]+int(g.size)] = s.visits.vertex(i)
			left--
		}
	}
}
