package tour

import (
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// Links, cuts, marks and values are tested through package ett. This file tests what only kkm and hdt use.

func TestStorageHoldsNoPointers(t *testing.T) {
	for _, typ := range []reflect.Type{reflect.TypeFor[node](), reflect.TypeFor[link]()} {
		for field := range typ.Fields() {
			kind := field.Type.Kind()
			if kind == reflect.Array {
				kind = field.Type.Elem().Kind()
			}
			assert.True(t, kind >= reflect.Uint8 && kind <= reflect.Uint64, "%v.%s", typ, field.Name)
		}
	}
	assert.EqualValues(t, 128, reflect.TypeFor[node]().Size())
}

// randomTree links vertex v to an earlier one by the pair v, one at a time or whole, and marks some vertices.
func randomTree(t *testing.T, n, fanout int, whole bool) (f *Forest, items, marked []Item) {
	f = new(Forest)
	f.Reset(n, fanout)
	f.GrowPairs(Pair(n))
	r, parent, plan := rand.New(rand.NewPCG(1, uint64(n))), make([]Vertex, n), NewPlan(n)
	for v := Vertex(1); v < Vertex(n); v++ {
		f.SetMark(ItemOf(v), MarkA, v == 1 || r.IntN(3) == 0)
		parent[v] = Vertex(r.IntN(int(v)))
		if whole {
			plan.Link(v, parent[v], Pair(v))
		} else {
			f.Link(v, parent[v], Pair(v))
		}
	}
	f.Build(plan)
	edges, err := f.Check(n, func(p Pair) (u, v Vertex, linked bool) { return Vertex(p), parent[p], true })
	require.NoError(t, err)
	require.Equal(t, n-1, edges)
	f.Each(f.Tree(0), func(it Item) bool {
		items = append(items, it)
		if f.HasMark(it, MarkA) {
			marked = append(marked, it)
		}
		return true
	})
	return f, items, marked
}

// randomTree checks that the result is an Euler tour of the tree.
func TestBuildHoldsWhatLinkDoes(t *testing.T) {
	for n := 2; n < 200; n++ {
		for _, fanout := range []int{MinFanout, 4, MaxFanout} {
			_, linked, linkedMarks := randomTree(t, n, fanout, false)
			_, built, builtMarks := randomTree(t, n, fanout, true)
			require.Equal(t, slices.Sorted(slices.Values(linked)), slices.Sorted(slices.Values(built)))
			require.Equal(t, slices.Sorted(slices.Values(linkedMarks)), slices.Sorted(slices.Values(builtMarks)))
		}
	}
}

// Turning a tour splits nodes all the way to its root, so it must be the smaller one that is turned.
func TestLinkLeavesTheLargerTourInPlace(t *testing.T) {
	const n = 200
	for _, ends := range [][2]Vertex{{n, n / 2}, {n / 2, n}} {
		f, items, _ := randomTree(t, n, MinFanout, false)
		f.AddVertex(n)
		f.Link(ends[0], ends[1], n)
		var after []Item
		f.Each(f.Tree(0), func(it Item) bool {
			if slices.Contains(items, it) {
				after = append(after, it)
			}
			return true
		})
		assert.Equal(t, items, after)
	}
}

func TestOrder(t *testing.T) {
	f, items, _ := randomTree(t, 9, MinFanout, false)
	for i, x := range items {
		for j, y := range items {
			require.Equal(t, i < j, f.Before(x, y))
			for k, z := range items {
				if n := len(items); k != i && k != j && f.InCyclicOrder(x, y, z) != ((j-i+n)%n < (k-i+n)%n) {
					require.Fail(t, "wrong cyclic order", "%d %d %d", i, j, k)
				}
			}
		}
	}
}

func TestMarkedItems(t *testing.T) {
	for _, fanout := range []int{MinFanout, MaxFanout} {
		f, _, marked := randomTree(t, 200, fanout, false)
		for i, want := range marked {
			require.Equal(t, want, f.LastMarkedWhere(f.Tree(0), MarkA, func(it Item) bool { return slices.Index(marked, it) <= i }))
		}
		var got []Item
		require.True(t, f.EachMarkedLeaf(f.Tree(0).Root(), MarkA, func(items []Child, s Marks) bool {
			for ; s != 0; s &= s - 1 {
				got = append(got, Item(items[s.First()]))
			}
			return true
		}))
		require.Equal(t, marked, got)
		require.False(t, f.EachMarkedLeaf(f.Tree(0).Root(), MarkA, func([]Child, Marks) bool { return false }))
	}
}

func TestRanksAndStretches(t *testing.T) {
	for _, fanout := range []int{MinFanout, MaxFanout} {
		f, items, _ := randomTree(t, 60, fanout, false)
		var vertices []Item
		for _, it := range items {
			tree, rank := f.Rank(it)
			require.Equal(t, []int{int(f.Tree(0)), len(vertices)}, []int{int(tree), rank})
			if it.IsVertex() {
				vertices = append(vertices, it)
			}
		}
		for from := range vertices {
			for to := from; to <= len(vertices); to++ {
				var got []Item
				for _, part := range f.AppendStretch(nil, f.Tree(0), from, to) {
					f.Each(part, func(it Item) bool { got = append(got, it); return true })
				}
				require.True(t, slices.Equal(vertices[from:to], slices.DeleteFunc(got, func(it Item) bool { return !it.IsVertex() })))
			}
		}
	}
}

func TestGoingRoundTheMarkedItems(t *testing.T) {
	for _, fanout := range []int{MinFanout, MaxFanout} {
		f, items, marked := randomTree(t, 200, fanout, false)
		passed := 0
		for _, it := range items {
			if f.HasMark(it, MarkA) {
				var got []Item
				f.EachMarkedFrom(it, MarkA, func(it Item) bool { got = append(got, it); return len(got) < len(marked) })
				require.Equal(t, slices.Concat(marked[passed:], marked[:passed]), got)
				passed++
			}
			require.Equal(t, marked[passed%len(marked)], f.NextMarked(it, MarkA))
		}
	}
}

// Within and its visits take each vertex of a stretch once, with its mark.
func TestWithinCoversAStretch(t *testing.T) {
	for _, fanout := range []int{MinFanout, MaxFanout} {
		f, items, _ := randomTree(t, 40, fanout, false)
		vertices := slices.DeleteFunc(items, func(it Item) bool { return !it.IsVertex() })
		var got []Item
		var cover func(tree Tree, from, to int)
		cover = func(tree Tree, from, to int) {
			children, marks := f.Within(tree.Root(), from, to, cover)
			require.Zero(t, marks.from(len(children)))
			for i, c := range children {
				below := Tree(c)
				if f.IsLeaf(tree.Root()) {
					if !Item(c).IsVertex() {
						continue
					}
					below = Alone(Item(c).Vertex())
				}
				require.Equal(t, f.AnyMarked(below, MarkA), marks.at(i) == MarkA)
				f.Each(below, func(it Item) bool { got = append(got, it); return true })
			}
		}
		for from := range vertices {
			for to := from + 1; to <= len(vertices); to++ {
				got = nil
				cover(f.Tree(0), from, to)
				got = slices.DeleteFunc(got, func(it Item) bool { return !it.IsVertex() })
				require.Equal(t, slices.Sorted(slices.Values(vertices[from:to])), slices.Sorted(slices.Values(got)))
			}
		}
	}
}
