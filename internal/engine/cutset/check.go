package cutset

import (
	"errors"
	"fmt"
	"slices"

	"github.com/dynconn/dynconn/internal/engine/tour"
)

// Check recounts every fingerprint and weight. It takes linear time, and is for tests.
func (p *Prints) Check() (err error) {
	for v := range tour.Vertex(p.graph.IDs.Limit()) {
		if *p.vertex(v) != p.ofEdges(v) {
			return fmt.Errorf("the summary of vertex %d is wrong", v)
		}
	}
	f := &p.graph.Forest
	f.EachNode(func(n tour.Node) {
		if *p.node(n) != p.ofChildren(n, f.Children(n), f.Marks(n)) {
			err = fmt.Errorf("the summary of node %d is wrong", n)
		}
	})
	return err
}

// Check verifies which vertices are hubs, and recounts every sketch. It is for tests.
func (src *Source) Check() error {
	hubs := 0
	for v := range tour.Vertex(src.Graph.IDs.Limit()) {
		h, degree := *src.hubOf.At(uint32(v)), src.Graph.Lists.Degree(v)
		if h == 0 && degree >= src.HubDegree || h != 0 && 2*degree < src.HubDegree {
			return fmt.Errorf("vertex %d of degree %d has the hub number %d", v, degree, h)
		}
		if h != 0 {
			hubs++
		}
	}
	if hubs != src.Hubs() {
		return fmt.Errorf("%d hubs are recorded as %d", hubs, src.Hubs())
	}
	for i, s := range src.Sums {
		if err := s.check(); err != nil {
			return fmt.Errorf("sums %d: %w", i, err)
		}
	}
	return nil
}

func (s *Sums) check() (err error) {
	want := &sketch{buckets: make([]uint64, s.words())}
	holds := func(got *sketch) bool {
		defer want.clear()
		return slices.Equal(got.buckets, want.buckets) &&
			!slices.ContainsFunc(got.buckets[got.used:], func(b uint64) bool { return b != 0 })
	}
	if !holds(&s.scratch) {
		return errors.New("the scratch sketch is not empty")
	}
	for v := range tour.Vertex(s.source.Graph.IDs.Limit()) {
		if h := s.source.hub(v); h != 0 {
			s.addEdges(want, v)
			if !holds(s.hub(h)) {
				return fmt.Errorf("the sketch of hub %d is wrong", v)
			}
		}
	}
	f := s.forest
	f.EachNode(func(n tour.Node) {
		if f.IsLeaf(n) {
			return
		}
		s.addChildren(want, &s.queue, n, f.Children(n), f.Marks(n))
		if !holds(s.node(n)) {
			err = fmt.Errorf("the sketch of node %d is wrong", n)
		}
	})
	return err
}
