package stacks

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"os"
	"runtime"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/hdt"
	"github.com/dynconn/dynconn/internal/graph/snapshot"
)

// sealed puts contents into one block with sound checksums, as docs/formats.md says.
func sealed(contents []byte) []byte {
	data := []byte("\x89dynconn\x01")
	summed := slices.Clone(data)
	for _, block := range [][]byte{contents, nil} {
		block = append(binary.LittleEndian.AppendUint32(nil, uint32(len(block))), block...)
		summed = append(summed, block...)
		data = binary.LittleEndian.AppendUint32(append(data, block...), crc32.Checksum(summed, crc32.MakeTable(crc32.Castagnoli)))
	}
	return data
}

func varints(numbers ...uint64) (data []byte) {
	for _, x := range numbers {
		data = binary.AppendUvarint(data, x)
	}
	return data
}

// loadAny loads a snapshot into a graph that has the wrappers for it.
func loadAny(data []byte) (Stack, dynconn.Graph, error) {
	contents, _, _, _ := snapshot.Peek(bytes.NewReader(data)) // Load meets the same error
	if contents.Values > 0 {
		s := NewService(hdt.New(0))
		return s.Stack, s.Graph(), s.From(data)
	}
	s := NewStack(hdt.New(0), "mlt")
	g := s.Top
	if contents.Names {
		g = dynconn.NewNamed[string](g).Graph()
	}
	return s, g, dynconn.Load(bytes.NewReader(data), g)
}

// malformed are contents that no Save writes, by the error that they must give.
func malformed() map[string][]byte {
	plain, labeled, named := varints(0, 0, 0, 0), varints(0, 1, 0, 0), append(varints(0, 0, 1, 0, 6), "string"...)
	with := func(head []byte, numbers ...uint64) []byte { return slices.Concat(head, varints(numbers...)) }
	return map[string][]byte{
		"a flag is 2":                        varints(2),
		"a number has over 64 bits":          slices.Concat(plain, bytes.Repeat([]byte{0xff}, 11)),
		"the number of ids is 1073741824":    with(plain, 1<<30),
		"it ends within a part":              with(labeled, 1<<29, 1<<30, 1<<28, 0, 0, 0),
		"ends within a part":                 with(named, 1, 0, 0, 0, 1<<40, 'a'),
		"a number of neighbors is 2":         with(plain, 3, 1, 2, 0, 0),
		"the gap to a neighbor is 1":         with(plain, 2, 1, 1, 1),
		"the gap to a neighbor is 0":         with(plain, 2, 1, 0, 1, 0),
		"it has 0 edges, and claims 1":       with(plain, 1, 1, 0),
		"the number of free ids is 2":        with(plain, 1, 0, 0, 2),
		"a free id is 1":                     with(plain, 1, 0, 0, 1, 1),
		"the id 0 is free twice":             with(plain, 2, 0, 0, 0, 2, 0, 0),
		"a free id has an edge":              with(plain, 2, 1, 1, 0, 0, 1, 1),
		"free id has an edge":                with(plain, 2, 1, 1, 0, 0, 1, 0), // at its lesser end
		"the next label is 922337203685":     with(labeled, 0, 0, 0, 1<<63),
		"it goes on after its last part":     with(plain, 0, 0, 0, 0),
		"the next label is 0":                with(labeled, 0, 0, 0, 0),
		"the label 2 was never given out":    with(labeled, 1, 0, 0, 0, 2, 2),
		"its labels are not one for each":    with(labeled, 2, 0, 0, 0, 0, 3, 1, 0),          // one has none
		"labels are not one for each":        with(labeled, 2, 0, 0, 0, 0, 3, 1, 1),          // two have the same
		"are not one for each":               with(labeled, 3, 1, 1, 0, 0, 0, 0, 3, 1, 2, 0), // one has two
		`the name "a" is repeated`:           with(named, 2, 0, 0, 0, 0, 1, 'a', 1, 'a'),
		"a number of copies is 922337203685": with(varints(1, 0, 0, 0), 2, 1, 1, 0, 1<<63-1, 0),
	}
}

func TestMalformedContentsAreRefusedInLittleMemory(t *testing.T) {
	for want, contents := range malformed() {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		s, g, err := loadAny(sealed(contents))
		runtime.ReadMemStats(&after)
		assert.ErrorContains(t, err, "the snapshot is damaged", want)
		assert.ErrorContains(t, err, want)
		assert.Zero(t, g.NumVertices(), want)
		assert.Empty(t, s.Heard.Take(), want)
		assert.Less(t, after.TotalAlloc-before.TotalAlloc, uint64(2<<20), want)
	}
}

// FuzzLoad tries its input as a snapshot, and as the contents of one, which gets it past the checksums.
func FuzzLoad(f *testing.F) {
	const head, tail = 9 + 4, 4 + 8
	data, err := os.ReadFile("../../../testdata/v1.snapshot")
	require.NoError(f, err)
	f.Add(data)
	f.Add(data[head : len(data)-tail])
	for _, contents := range malformed() {
		f.Add(contents)
	}
	f.Fuzz(func(t *testing.T, input []byte) {
		for _, data := range [][]byte{input, sealed(input)} {
			s, g, err := loadAny(data)
			if err != nil {
				require.Zero(t, g.NumVertices())
				continue
			}
			require.Equal(t, SizesByLabel(s.Labels), s.Heard.Sizes)
			require.Len(t, s.Heard.Sizes, g.NumComponents())
			first := resaved(t, g)
			_, again, err := loadAny(first)
			require.NoError(t, err)
			require.Equal(t, first, resaved(t, again))
			for _, e := range CollectEdges(g.Edges()) {
				g.RemoveEdge(e[0], e[1])
			}
			require.Equal(t, SizesByLabel(s.Labels), s.Heard.Sizes)
		}
	})
}

func resaved(t *testing.T, g dynconn.Graph) []byte {
	var data bytes.Buffer
	require.NoError(t, dynconn.Save(&data, g))
	return data.Bytes()
}
