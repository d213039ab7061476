package storage

import (
	"fmt"
	"iter"
)

// MaxVertices is the most vertex ids that a set can give out.
const MaxVertices = 1 << 29

// A VertexSet is the vertex ids of one graph. Every method but Reset, Free and All takes constant time.
// It also makes the checks that every backend makes of its caller: that a vertex exists, that the graph did
// not change under a running loop, and that no panic has broken it.
type VertexSet struct {
	owner       string // the package that panics name
	limit       int
	version     uint64 // the changes and the reorderings
	reorderings uint64
	broken      any // what every call panics with, or nil

	// The free ids form a stack: below[v] is 0 for a vertex that exists, and else 2 + the id under v.
	below   Array[uint32]
	top     int // the id freed last
	numFree int
}

// CheckVertexCount returns an error unless a set can start with n vertices.
func CheckVertexCount(n int) error {
	if n < 0 || n > MaxVertices {
		return fmt.Errorf("the number of vertices is %d, and must be from 0 to %d", n, MaxVertices)
	}
	return nil
}

// Reset makes the set 0..n-1. Its panics will name the package owner; a bad n panics, naming call.
func (s *VertexSet) Reset(owner, call string, n int) {
	s.MustBeSound()
	if err := CheckVertexCount(n); err != nil {
		panic(fmt.Sprintf("%s: %s: %v", owner, call, err))
	}
	s.below.Clear()
	s.below.Grow(n)
	s.owner, s.limit, s.top, s.numFree = owner, n, -1, 0
	s.Changed()
}

// Add returns the id freed last, or else the next one.
func (s *VertexSet) Add() int {
	s.MustBeSound()
	if s.numFree == 0 && s.limit == MaxVertices {
		s.Panicf("AddVertex", "the graph has its limit of %d vertices", MaxVertices)
	}
	s.Changed()
	if s.numFree == 0 {
		s.limit++
		s.below.Grow(s.limit)
		return s.limit - 1
	}
	v := s.top
	below := s.below.At(uint32(v))
	s.top, *below = int(*below)-2, 0
	s.numFree--
	return v
}

// Remove frees v, which must exist.
func (s *VertexSet) Remove(v int) {
	*s.below.At(uint32(v)) = uint32(s.top + 2)
	s.top = v
	s.numFree++
	s.Changed()
}

// Has reports whether v exists.
func (s *VertexSet) Has(v int) bool {
	if uint(v) >= uint(s.limit) {
		s.MustBeSound()
		return false
	}
	return s.numFree == 0 || *s.below.At(uint32(v)) == 0
}

// Len returns the number of vertices.
func (s *VertexSet) Len() int { return s.Limit() - s.numFree }

// Limit returns the number of ids ever given out.
func (s *VertexSet) Limit() int {
	s.MustBeSound()
	return s.limit
}

// Free returns the free ids, in the order in which Add will give them out.
func (s *VertexSet) Free() []int {
	s.MustBeSound()
	ids := make([]int, 0, s.numFree)
	for v := s.top; len(ids) < s.numFree; v = int(*s.below.At(uint32(v))) - 2 {
		ids = append(ids, v)
	}
	return ids
}

// Check panics, naming call, unless v exists.
func (s *VertexSet) Check(call string, v int) { s.CheckPair(call, v, v) }

// CheckPair panics, naming call, unless u and v exist.
func (s *VertexSet) CheckPair(call string, u, v int) {
	if max(uint(u), uint(v)) >= uint(s.limit) || s.numFree > 0 {
		s.checkPair(call, u, v)
	}
}

func (s *VertexSet) checkPair(call string, u, v int) {
	if !s.Has(u) {
		s.Panicf(call, "unknown vertex %d", u)
	}
	if !s.Has(v) {
		s.Panicf(call, "unknown vertex %d", v)
	}
}

// Panicf panics with a message that names the owner and the call.
func (s *VertexSet) Panicf(call, format string, args ...any) {
	panic(s.owner + ": " + call + ": " + fmt.Sprintf(format, args...))
}

// Break makes every later call panic, after a panic in the caller's combine has left an update half done. It
// takes all ids away, so that the check of a vertex finds out at no cost to a sound graph.
func (s *VertexSet) Break() {
	s.limit, s.broken = 0, s.owner+": the graph is broken: the combine function of a Values panicked in the middle of an update"
}

// MustBeSound panics after Break.
func (s *VertexSet) MustBeSound() {
	if s.broken != nil {
		panic(s.broken)
	}
}

// Changed records a change of the graph, which ends every loop over it. Add and Remove call it.
func (s *VertexSet) Changed() { s.version++ }

// Reordered ends every loop over the graph, which is the same as before but for the order of its sequences.
func (s *VertexSet) Reordered() {
	s.version++
	s.reorderings++
}

// Changes returns the number of changes so far.
func (s *VertexSet) Changes() uint64 { return s.currentVersion() - s.reorderings }

func (s *VertexSet) currentVersion() uint64 {
	s.MustBeSound()
	return s.version
}

// Guard returns seq, made to panic, naming call, when a loop over it goes on after a change.
func (s *VertexSet) Guard(call string, seq iter.Seq[int]) iter.Seq[int] {
	return func(yield func(int) bool) {
		version := s.currentVersion()
		seq(func(v int) bool { return yield(v) && s.unchanged(call, version) })
	}
}

// GuardPairs is Guard for a sequence of pairs.
func (s *VertexSet) GuardPairs(call string, seq iter.Seq2[int, int]) iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		version := s.currentVersion()
		seq(func(u, v int) bool { return yield(u, v) && s.unchanged(call, version) })
	}
}

// GuardAt is Guard for a sequence about v, which must exist now and whenever a loop starts.
func (s *VertexSet) GuardAt(call string, v int, seq iter.Seq[int]) iter.Seq[int] {
	s.Check(call, v)
	return s.Guard(call, func(yield func(int) bool) {
		s.Check(call, v)
		seq(yield)
	})
}

func (s *VertexSet) unchanged(call string, version uint64) bool {
	if s.currentVersion() != version {
		s.Panicf(call, "the graph changed while it was ranged over; collect the sequence first")
	}
	return true
}

// All yields the vertices in increasing order, unguarded.
func (s *VertexSet) All(yield func(int) bool) {
	for v := range s.Limit() {
		if s.Has(v) && !yield(v) {
			return
		}
	}
}
