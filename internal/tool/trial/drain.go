package trial

import (
	"cmp"
	"slices"

	"github.com/dynconn/dynconn/internal/tool/ops"
)

// The callers.
const (
	Oblivious = "oblivious" // fixes its updates in advance
	Adaptive  = "adaptive"  // sees the forest, and deletes its edges
)

// Callers lists the callers.
var Callers = []string{Oblivious, Adaptive}

const (
	// verticesPerCutEdge keeps the cut a small share of the edges. In kkm a bucket of several edges can
	// add up to the label of yet another edge of the cut, and a dense cut is found by that luck alone.
	verticesPerCutEdge = 8
	// maxDrainCut is low because the adaptive caller looks at the whole cut before each deletion.
	maxDrainCut = 1 << 16
)

// A CutDrain builds two strips of triangles with a random matching of Cut edges between them. It then
// deletes those edges one by one: in random order, unless the caller is Adaptive and sees one of them in
// the forest.
type CutDrain struct {
	Caller string
	Cut    int
}

// Validate returns the reason why d cannot be run, or nil.
func (d CutDrain) Validate() error {
	return cmp.Or(checkChoice("caller", d.Caller, Callers), checkRange("cut", d.Cut, 1, maxDrainCut))
}

// Vertices returns the size of the graph.
func (d CutDrain) Vertices() int { return verticesPerCutEdge * d.Cut }

// A cutEdge is an edge that is still to be deleted.
type cutEdge struct {
	u, v  int
	since int // the step, from 1, since which it has been seen in the forest; 0 if it is not there
}

// NewCaller is for Graph.NewCaller.
func (d CutDrain) NewCaller(seed uint64) (Caller, error) {
	side, random := d.Vertices()/2, newRand(seed)
	var paths, others []ops.Op
	for v := range 2 * side {
		if v%side >= 1 {
			paths = append(paths, ops.New(ops.Add, v-1, v))
		}
		if v%side >= 2 {
			others = append(others, ops.New(ops.Add, v-2, v))
		}
	}
	left, right := random.Perm(side), random.Perm(side)
	cut := make([]cutEdge, d.Cut)
	for i := range cut {
		cut[i] = cutEdge{u: left[i], v: side + right[i]}
		others = append(others, ops.New(ops.Add, cut[i].u, cut[i].v))
	}
	random.Shuffle(len(others), func(i, j int) { others[i], others[j] = others[j], others[i] })

	return Caller{setup: append(paths, others...), updates: d.Cut, next: func(step int, sees forest) ops.Op {
		i := len(cut) - 1
		if d.Caller == Adaptive {
			i = newestInForest(cut, step+1, sees)
		}
		op := ops.New(ops.Del, cut[i].u, cut[i].v)
		cut = slices.Delete(cut, i, i+1)
		return op
	}}, nil
}

// newestInForest returns the index of the edge that entered the forest last, or else of the last edge.
func newestInForest(cut []cutEdge, step int, sees forest) (newest int) {
	for i := range cut {
		e := &cut[i]
		if sees.HasForestEdge(e.u, e.v) {
			e.since = cmp.Or(e.since, step)
		} else {
			e.since = 0
		}
		if e.since >= cut[newest].since {
			newest = i
		}
	}
	return newest
}
