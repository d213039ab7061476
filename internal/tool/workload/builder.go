package workload

import (
	"math/rand/v2"

	"github.com/dynconn/dynconn/internal/tool/ops"
)

// An edge has its smaller end first.
type edge [2]int32

func between(u, v int) edge {
	if v < u {
		u, v = v, u
	}
	return edge{int32(u), int32(v)}
}

// A builder collects a sequence, and knows which edges are present so as to keep it plain.
type builder struct {
	seq     ops.Sequence
	rng     *rand.Rand
	present map[edge]struct{}
}

func newBuilder(n int, seed uint64) *builder {
	const stream = 0x776f726b6c6f6164 // "workload": apart from other generators given the same seed
	return &builder{
		seq:     ops.Sequence{N: n, Ops: make([]ops.Op, 0, 8*n)}, // room for most families
		rng:     rand.New(rand.NewPCG(seed, stream)),
		present: make(map[edge]struct{}),
	}
}

func (b *builder) emit(k ops.Kind, e edge) {
	b.seq.Ops = append(b.seq.Ops, ops.Op{Kind: k, U: e[0], V: e[1]})
}

// canAdd reports whether e is absent and no self-loop.
func (b *builder) canAdd(e edge) bool {
	_, there := b.present[e]
	return !there && e[0] != e[1]
}

func (b *builder) add(e edge) {
	b.present[e] = struct{}{}
	b.emit(ops.Add, e)
}

func (b *builder) del(e edge) {
	delete(b.present, e)
	b.emit(ops.Del, e)
}

func (b *builder) ask(e edge) { b.emit(ops.Conn, e) }

// anyPair draws two vertices uniformly. They may be the same.
func (b *builder) anyPair() edge { return between(b.rng.IntN(b.seq.N), b.rng.IntN(b.seq.N)) }

// pairIn returns a draw of one end among the span vertices from u on, and the other likewise from v on.
func (b *builder) pairIn(u, v, span int) func() edge {
	return func() edge { return between(u+b.rng.IntN(span), v+b.rng.IntN(span)) }
}

// addDrawn adds the first edge from draw that can be added, and returns it.
func (b *builder) addDrawn(draw func() edge) edge {
	e := draw()
	for !b.canAdd(e) {
		e = draw()
	}
	b.add(e)
	return e
}

func (b *builder) shuffle(edges []edge) {
	b.rng.Shuffle(len(edges), func(i, j int) { edges[i], edges[j] = edges[j], edges[i] })
}

// fitting returns m, or half of all pairs of n vertices if that is fewer, so that absent edges stay
// easy to draw at the smallest scales.
func fitting(m, n int) int { return int(min(int64(m), int64(n)*int64(n-1)/4)) }
