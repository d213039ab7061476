package graphfile_test

import (
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/graphfile"
	"github.com/dynconn/dynconn/hdt"
)

func TestDeclaredVerticesStandInOrder(t *testing.T) {
	path := filepath.Join(t.TempDir(), "g.gr")
	require.NoError(t, os.WriteFile(path, []byte("p tw 4 3\n4 2\n2 4\n4 1\n"), 0o600))
	f, err := graphfile.ReadFile(path, graphfile.Options{})
	require.NoError(t, err)
	assert.Equal(t, &graphfile.File{Names: []string{"1", "2", "3", "4"}, Edges: [][2]int{{1, 3}, {0, 3}}, Counts: []int{2, 1}}, f)

	g := dynconn.NewMultigraph(hdt.New(9))
	g.AddEdge(0, 2)
	f.Load(g)
	assert.Equal(t, 2, g.NumComponents())
	assert.NotEqual(t, dynconn.Split, g.RemoveEdge(1, 3))
	assert.Equal(t, dynconn.Split, g.RemoveEdge(1, 3))
}

func TestEveryOptionCounts(t *testing.T) {
	for _, c := range []struct {
		data  string
		opts  graphfile.Options
		names string
		edges int
	}{
		{"a b c\n", graphfile.Options{Format: "adjlist"}, "a b c", 2},
		{"\xcc a\n", graphfile.Options{Encoding: "windows-1251"}, "М a", 1},
		{"a:b\n", graphfile.Options{Separator: ":"}, "a b", 1},
		{"a b\nc d\n", graphfile.Options{Header: "yes"}, "c d", 1},
		{"a b c\n", graphfile.Options{Columns: "_,u,v"}, "b c", 1},
		{"1 1\n", graphfile.Options{Bipartite: true}, "left:1 right:1", 1},
		{"a b 1\na b -1\n", graphfile.Options{Deletions: true}, "a b", 0},
		{"a b up 1/2/2024\na b down 2/1/2024\n", graphfile.Options{DateOrder: "mdy"}, "a b", 0},
		{"a;b;up;1,250\na;b;down;2\n", graphfile.Options{DecimalComma: true}, "a b", 0},
	} {
		f, err := graphfile.Read(strings.NewReader(c.data), "f", c.opts)
		require.NoError(t, err, "%+v", c.opts)
		assert.Equal(t, c.names, strings.Join(f.Names, " "))
		assert.Len(t, f.Edges, c.edges, "%+v", c.opts)
	}
}

func TestRecords(t *testing.T) {
	const calls = "from,to,start,end,cost\nb,c,7.5,,2\nc,c,1,2,3\nb,a,3,9,0.5\n"
	f, err := graphfile.Read(strings.NewReader(calls), "f", graphfile.Options{Weight: "cost", Times: true})
	require.NoError(t, err)
	assert.Equal(t, []graphfile.Record{
		{U: 0, V: 2, Weight: 0.5, Time: graphfile.Time{Whole: 3}, End: &graphfile.Time{Whole: 9}},
		{U: 0, V: 1, Weight: 2, Time: graphfile.Time{Whole: 7, Billionths: 5e8}},
	}, f.Records)
}

func TestAListOfBothDirectionsKeepsItsBridges(t *testing.T) {
	f, err := graphfile.Read(strings.NewReader("1 2\n2 1\n2 3\n3 2\n"), "f", graphfile.Options{})
	require.NoError(t, err)
	g := dynconn.NewMultigraph(hdt.New(0))
	f.Load(g)
	assert.True(t, dynconn.IsBridge(g, 0, 1))
}

func TestErrors(t *testing.T) {
	_, err := graphfile.ReadFile(filepath.Join(t.TempDir(), "absent"), graphfile.Options{})
	assert.ErrorIs(t, err, fs.ErrNotExist)
	_, err = graphfile.Read(strings.NewReader("p tw 2000000000 0\n"), "f", graphfile.Options{})
	assert.EqualError(t, err, "f: declares 2000000000 vertices that no record mentions; the limit is 10000000")
}
