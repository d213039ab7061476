package compare

// A Stop is one workload of the tour that dynconn compare makes when it is given none.
type Stop struct {
	Family   string
	Scale    int
	Lesson   string
	Backends []string
}

// Tour returns workloads that take about ten seconds in all, and in which each backend has its moment.
func Tour() []Stop {
	return []Stop{
		{"churn", 12, "Random updates on a small graph: what a bound on each update costs in throughput.",
			[]string{"hybrid", "hdt", "kkm", "kkm-tiered", "frederickson", "plain-search"}},
		{"lattice", 15, "A grid at the percolation threshold, where many deletions split a component.",
			[]string{"hybrid", "hdt", "kkm", "frederickson", "plain-search"}},
		{"bridges", 16, "Few edges join large parts. See the slowest update: hdt searches a side, and the others do not.",
			[]string{"hdt", "kkm", "frederickson"}},
		{"flap", 16, "The same cut loses a link again and again, so even a rare slow case shows in the slowest update.",
			[]string{"hdt", "kkm", "frederickson"}},
		{"insertions", 16, "Edges are only added.",
			[]string{"hdt", "unionfind"}},
		{"deletions", 17, "A tree only loses edges.",
			[]string{"hdt", "decremental", "even-shiloach"}},
	}
}
