package search

// Sets is a union-find structure on small numbers. It has the parent of each, and a root is its own parent. To join two
// sets, make one root the parent of the other.
type Sets []int32

// NewSets returns n sets of one element.
func NewSets(n int) Sets {
	s := make(Sets, n)
	for x := range s {
		s[x] = int32(x)
	}
	return s
}

// Find returns the root of x's set. It halves the path, and so takes O(log n) amortized time.
func (s Sets) Find(x int32) int32 {
	for s[x] != x {
		s[x] = s[s[x]]
		x = s[x]
	}
	return x
}
