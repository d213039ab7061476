package opfile

import (
	"bytes"
	"fmt"
	"math"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/hdt"
	"github.com/dynconn/dynconn/internal/tool/formats"
	"github.com/dynconn/dynconn/internal/tool/textin"
)

func runOn(t *testing.T, s *Runner, text string) (*Runner, []string) {
	t.Helper()
	var printed strings.Builder
	_, err := s.Run("-", textin.Options{Stdin: strings.NewReader(text)}, &printed)
	require.NoError(t, err)
	return s, strings.Fields(printed.String())
}

func saved(t *testing.T, s *Runner) []byte {
	t.Helper()
	var file bytes.Buffer
	require.NoError(t, s.Save(&file))
	return file.Bytes()
}

func resume(file []byte) (*Runner, error) {
	return Resume("-", textin.Options{Stdin: bytes.NewReader(file)}, Options{New: newOracle})
}

func continued(t *testing.T, file []byte, text string) string {
	t.Helper()
	s, err := resume(file)
	require.NoError(t, err)
	_, got := runOn(t, s, text)
	return strings.Join(got, " ")
}

func TestASavedRunGoesOnAsAnUnbrokenOne(t *testing.T) {
	for seed := range uint64(60) {
		text, opts, _ := randomRun(seed)
		want := mustAnswer(t, text, opts)

		opts.New = func(n int) dynconn.Graph { return hdt.New(n) }
		var got []string
		s, part, open := NewRunner(opts), "", 0
		for i, line := range strings.SplitAfter(text, "\n") {
			part += line
			open += strings.Count(line, "checkpoint") - strings.Count(line, "undo")
			if open == 0 && (i+int(seed))%4 == 0 {
				_, answers := runOn(t, s, part)
				var err error
				s, err = resume(saved(t, s))
				require.NoError(t, err)
				got, part = append(got, answers...), ""
			}
		}
		_, answers := runOn(t, s, part)
		require.Equal(t, want, strings.Join(append(got, answers...), " "), "seed %d", seed)
	}
}

func TestAHeaderDeclaresBesideASavedRun(t *testing.T) {
	s, _ := runOn(t, NewRunner(Options{New: newOracle}), "100000 0\ndelv 3\ndelv 50\nadd 1 2\nadd x 200000")
	file := saved(t, s)
	assert.Equal(t, "99998 0 0", continued(t, file, "count\nsize 3\nsize 50"))
	assert.Equal(t, "99999 1 0", continued(t, file, "10 0\ncount\nsize 3\nsize 50"))
	assert.Equal(t, "299999 2 1", continued(t, file, "300000 0\ncount\nsize 200000\nsize 299999"))
}

func TestParallelIsKeptWhileNoEdgeHasACopy(t *testing.T) {
	s, _ := runOn(t, NewRunner(Options{New: newOracle, Parallel: true}), "add a b")
	assert.Equal(t, "true", continued(t, saved(t, s), "add a b\ndel a b\nconn a b"))
}

func TestDeclarationsMerge(t *testing.T) {
	withHeader := func(n int64) declarations {
		return declarations{{First: 7, Count: 5}, {Prefix: "row:", Count: 9}, {First: 1, Count: 3}, {Count: n}}.merged()
	}
	rows := formats.Range{Prefix: "row:", Count: 9}
	assert.Equal(t, declarations{{First: 1, Count: 3}, {First: 7, Count: 5}, rows}, withHeader(0))
	assert.Equal(t, declarations{{Count: 12}, rows}, withHeader(9))
	assert.Equal(t, declarations{{Count: 13}, rows}, withHeader(13))
}

func TestSnapshotsPassBetweenRunAndTheLibrary(t *testing.T) {
	s, _ := runOn(t, NewRunner(Options{New: newOracle}), "3 0\nadd 2 mill\nlabel mill")
	labeled := dynconn.NewLabeled(hdt.New(0))
	named := dynconn.NewNamed[string](labeled)
	require.NoError(t, named.Load(bytes.NewReader(saved(t, s))))
	assert.EqualValues(t, 3, labeled.Label(named.ID("mill")))

	g := dynconn.NewMultigraph(hdt.New(4))
	dynconn.AddEdges(g, [][2]int{{1, 3}, {1, 3}})
	g.RemoveVertex(2)
	var file bytes.Buffer
	require.NoError(t, dynconn.Save(&file, g))
	assert.Equal(t, "true 0 2", continued(t, file.Bytes(), "del 1 3\nconn 1 3\nsize 2\ncount"))
}

// A crowded graph claims more copies of each edge than anyone could add.
type crowded struct{ dynconn.Graph }

func (crowded) Multiplicity(_, _ int) int { return 1 + math.MaxInt/8 }

func TestCopiesAreUndoneByTheirCount(t *testing.T) {
	var file bytes.Buffer
	g := hdt.New(2)
	g.AddEdge(0, 1)
	require.NoError(t, dynconn.Save(&file, crowded{g}))
	s, err := resume(file.Bytes())
	require.NoError(t, err)
	s, answers := runOn(t, s, "checkpoint\ndelv 0\nhas 0 1\nundo")
	assert.Equal(t, []string{"false"}, answers)
	assert.Equal(t, 1+math.MaxInt/8, s.base.(*dynconn.Multigraph).Multiplicity(0, 1))
}

// The sample is never edited.
func sampleState(t testing.TB) []byte {
	file, err := os.ReadFile("testdata/v1.state")
	require.NoError(t, err)
	return file
}

func TestTheStoredSampleOpens(t *testing.T) {
	assert.Equal(t, "100000 0 1 2 3 true 1", continued(t, sampleState(t),
		"count\nsize 7\nlabel farm\nlabel 5\nlabel 6\ndel mill farm\nconn mill farm\nsize 99999"))
}

func TestDamageIsRefused(t *testing.T) {
	file := sampleState(t)
	for i := range file {
		_, err := resume(file[:i])
		require.Error(t, err, "cut to %d bytes", i)
		flipped := bytes.Clone(file)
		flipped[i] ^= 1
		_, err = resume(flipped)
		require.Error(t, err, "byte %d flipped", i)
	}
	_, snapshot, _ := bytes.Cut(file, []byte("\n"))
	withPreface := func(text string) string {
		return fmt.Sprintf("dynconn run 1 %s %s\n%s", checksum([]byte(text)), text, snapshot)
	}
	for text, want := range map[string]string{
		"add a b\n":         "standard input: the bytes are not a snapshot",
		string(file) + "\n": "standard input: has more bytes after the end",
		strings.Replace(string(file), "run 1", "run 2", 1):            `has version "2"`,
		withPreface(`{"removed":["mill"]}`):                           "first line of the saved run is damaged",
		withPreface(`{"firstLabels":{"3":1}}`):                        "first line of the saved run is damaged",
		withPreface(`{"declared":[{"first":0,"count":-1}]}`):          "first line of the saved run is damaged",
		withPreface(`{"declared":[{"first":20,"count":2147483648}]}`): "first line of the saved run is damaged",
	} {
		_, err := resume([]byte(text))
		require.ErrorContains(t, err, want)
	}
}

// FuzzResume changes the preface, with its checksum kept right. The snapshot has a target of its own.
func FuzzResume(f *testing.F) {
	line, snapshot, _ := bytes.Cut(sampleState(f), []byte("\n"))
	f.Add(line[bytes.IndexByte(line, '{'):])
	f.Fuzz(func(t *testing.T, text []byte) {
		s, err := resume(fmt.Appendf(nil, "dynconn run 1 %s %s\n%s", checksum(text), text, snapshot))
		if err != nil {
			return
		}
		_, got := runOn(t, s, "9 0\ncheckpoint\nlabel 5\nadd 7 8\nundo\ndelv 6\ncount")
		require.NotContains(t, got[1], "-")
		require.Equal(t, got[1], continued(t, saved(t, s), "count"))
	})
}
