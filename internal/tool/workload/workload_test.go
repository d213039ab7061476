package workload

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/zeebo/xxh3"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/internal/tool/ops"
	"github.com/dynconn/dynconn/oracle"
)

// A shape is what a plain sequence adds up to.
type shape struct{ vertices, adds, dels, queries, mostEdges int }

// shapeOf fails the test unless s is plain.
func shapeOf(t *testing.T, s ops.Sequence) shape {
	t.Helper()
	got, present := shape{vertices: s.N}, map[edge]bool{}
	for i, o := range s.Ops {
		e := between(o.Ends())
		valid := e[0] >= 0 && int(e[1]) < s.N
		switch o.Kind {
		case ops.Add:
			valid = valid && !present[e] && o.U != o.V
			present[e] = true
			got.adds++
		case ops.Del:
			valid = valid && present[e]
			delete(present, e)
			got.dels++
		default:
			valid = valid && o.Kind == ops.Conn
			got.queries++
		}
		if !valid {
			t.Fatalf("operation %d (%v) is not plain", i+1, o)
		}
		got.mostEdges = max(got.mostEdges, len(present))
	}
	return got
}

func generate(t *testing.T, name string, scale int) ops.Sequence {
	t.Helper()
	f, err := Lookup(name)
	require.NoError(t, err)
	return f.Generate(scale, 1)
}

func TestSmallScalesArePlain(t *testing.T) {
	for _, f := range Families() {
		for scale := MinScale; scale < 10; scale++ {
			assert.Positive(t, shapeOf(t, f.Generate(scale, uint64(scale))).queries, "%s %d", f.Name, scale)
		}
	}
}

func TestShapes(t *testing.T) {
	const n = 1 << 12
	for name, want := range map[string]shape{
		"churn":      {n, 4 * n, 2 * n, 2 * n, 2 * n},
		"drain":      {n, 8 * n, 8 * n, 2 * n, 8 * n},
		"dense":      {1024, 8 * n, 8 * n, 2 * n, 8 * n},
		"window":     {n, 5 * n, 3 * n, 3 * n, 2*n + 1},
		"ring":       {n, 2 * n, n, n / 2, n},
		"bridges":    {n, 4*n + 189, 189, 189, 4*n + 189},
		"flap":       {n, 4*n + 1 + n/8, n / 8, n / 8, 4*n + 1},
		"insertions": {n, 2 * n, 0, 2 * n, 2 * n},
		"deletions":  {n, n - 1, n - 1, n - 1, n - 1},
	} {
		assert.Equal(t, want, shapeOf(t, generate(t, name, 12)), name)
	}
}

func TestLatticeStaysHalfOpen(t *testing.T) {
	const side = 64
	s := generate(t, "lattice", 12)
	got := shapeOf(t, s)
	assert.Equal(t, got.dels, got.queries)
	assert.InEpsilon(t, side*(side-1), got.adds-got.dels, 0.05)
	for _, o := range s.Ops {
		if o.V-o.U != side && (o.V-o.U != 1 || o.V%side == 0) {
			t.Fatalf("%v is no bond of the grid", o)
		}
	}
}

func TestWindowHasHubs(t *testing.T) {
	s := generate(t, "window", 12)
	degrees, most := make([]int, s.N), 0
	for _, o := range s.Ops[:2*s.N] {
		degrees[o.U]++
		degrees[o.V]++
		most = max(most, degrees[o.U], degrees[o.V])
	}
	assert.Greater(t, most, 400, "the mean degree is 4")
}

// splits counts the deletions of s that split a component.
func splits(s ops.Sequence) (count int) {
	g := oracle.New(s.N)
	for _, o := range s.Ops {
		if o.Kind == ops.Add {
			g.AddEdge(o.Ends())
		} else if o.Kind == ops.Del && g.RemoveEdge(o.Ends()) == dynconn.Split {
			count++
		}
	}
	return count
}

func TestDeletionsSplitAsDesigned(t *testing.T) {
	assert.Equal(t, 7, splits(generate(t, "bridges", 7)), "the last edge of each join of 8 blocks")
	assert.Equal(t, 64, splits(generate(t, "ring", 7)), "the second deletion of each round")
	assert.Zero(t, splits(generate(t, "flap", 7)), "two links are always left")
	assert.Equal(t, 127, splits(generate(t, "deletions", 7)), "every edge of a tree")
}

func TestOutage(t *testing.T) {
	edges := [][2]int{{0, 0}, {1, 0}}
	for v := range 300 {
		edges = append(edges, [2]int{v, v + 1})
	}
	assert.Equal(t, shape{301, 300 + 600 - 3, 600, 600, 300}, shapeOf(t, Outage(301, edges, 1)))
	assert.Equal(t, shape{2, 3, 2, 2, 1}, shapeOf(t, Outage(2, edges[:3], 1)))
	assert.Empty(t, Outage(1, edges[:1], 1).Ops)
}

// Published figures name a workload by family, scale and seed, so those must go on meaning the same.
func TestWorkloadsNeverChange(t *testing.T) {
	got := map[string]string{}
	for _, f := range Families() {
		hash := xxh3.New()
		require.NoError(t, f.Generate(8, 1).Write(hash))
		got[f.Name] = fmt.Sprintf("%016x", hash.Sum64())
		assert.NotEqual(t, f.Generate(8, 1), f.Generate(8, 2), f.Name)
	}
	assert.Equal(t, map[string]string{
		"churn": "0b49315827af2280", "drain": "7a29045f890d961f", "window": "0bb1d53c0a790efb",
		"dense": "a576d53a2d9589e7", "lattice": "80af58ccc540843f", "ring": "d136dce426c0274f",
		"bridges": "9a1a2f6c0c14bf33", "insertions": "571782f6854ad3ca", "deletions": "c0984f2cd816748b",
		"flap": "0b6fb2daebc3519f",
	}, got)
}

func TestBadArguments(t *testing.T) {
	_, err := Lookup("storm")
	require.ErrorContains(t, err, `unknown workload "storm": choose from churn, drain`)
	require.ErrorContains(t, CheckScale(MaxScale+1), "scale 25 is not in 3..24")
	assert.Panics(t, func() { generate(t, "CHURN", MinScale-1) })
}
