package sketch

import (
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"os"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var storedEdges = [][2]int{{0, 1}, {7, 3}, {5, MaxVertex}}

// stored returns the sketch that testdata/v2.sketch holds.
func stored() *Sketch { return sketchOf(0x0123456789abcdef, 3, 4, storedEdges...) }

// open returns the sample of a version, decoded and as it is stored.
func open(t *testing.T, version int) (*Sketch, []byte) {
	data, err := os.ReadFile(fmt.Sprintf("testdata/v%d.sketch", version))
	require.NoError(t, err)
	s := new(Sketch)
	require.NoError(t, s.UnmarshalBinary(data))
	return s, data
}

func encode(t testing.TB, s *Sketch) []byte {
	data, err := s.MarshalBinary()
	require.NoError(t, err)
	return data
}

func TestNewWritesVersion2(t *testing.T) {
	_, data := open(t, 2)
	assert.Equal(t, data, encode(t, stored()))
}

func TestEveryVersionOpensSamplesAndMerges(t *testing.T) {
	for version := 1; version <= latestVersion; version++ {
		s, data := open(t, version)
		assert.Equal(t, version, s.Version())
		assert.Equal(t, data, encode(t, s))
		assert.Equal(t, "3 7 found", fmt.Sprint(s.Sample()))

		other := s.Clone()
		other.Reset()
		for _, e := range storedEdges {
			other.Toggle(e[0], e[1])
		}
		assert.Equal(t, data, encode(t, other), "an emptied sketch keeps the hashes of its version")

		other.Toggle(8, 9)
		require.NoError(t, s.Merge(other))
		assert.Equal(t, "8 9 found", fmt.Sprint(s.Sample()))
	}
}

func TestVersionsDoNotMerge(t *testing.T) {
	old, data := open(t, 1)
	err := old.Merge(stored())
	require.ErrorIs(t, err, ErrMismatch)
	require.ErrorContains(t, err, "versions 1 and 2; build the older one again")
	assert.Equal(t, data, encode(t, old))
	require.ErrorIs(t, stored().Merge(old), ErrMismatch)
}

func TestEveryTruncationAndBitFlipIsRefused(t *testing.T) {
	data := encode(t, stored())
	s := New(1, 1, 1)
	for size := range data {
		require.ErrorContains(t, s.UnmarshalBinary(data[:size]), "truncated")
	}
	for bit := range 8 * len(data) {
		damaged := slices.Clone(data)
		damaged[bit/8] ^= 1 << (bit % 8)
		require.Error(t, s.UnmarshalBinary(damaged), "bit %d", bit)
	}
	require.ErrorContains(t, s.UnmarshalBinary(append(data, 0)), "too long")
	assert.Equal(t, New(1, 1, 1), s)
}

func TestZeroSketchHasNoEncoding(t *testing.T) {
	_, err := new(Sketch).MarshalBinary()
	assert.ErrorContains(t, err, "zero Sketch")
}

// sealed appends the CRC, which the fuzzer could not guess.
func sealed(body []byte) []byte {
	return binary.LittleEndian.AppendUint32(slices.Clip(body), crc32.ChecksumIEEE(body))
}

func TestHeaderIsCheckedEvenUnderARightCRC(t *testing.T) {
	for want, header := range map[string]string{
		"not a sketch":               "DCSX\x01\x01\x01\x00",
		"unknown version 0":          "DCSK\x00\x01\x01\x00",
		"unknown version 3":          "DCSK\x03\x01\x01\x00",
		"damaged header: depth 0":    "DCSK\x01\x00\x01\x00",
		"damaged header: columns 0 ": "DCSK\x01\x01\x00\x00",
	} {
		data := sealed(append([]byte(header), make([]byte, 8+codeSize)...))
		assert.ErrorContains(t, new(Sketch).UnmarshalBinary(data), want)
	}
}

func TestLargestShapeRoundTrips(t *testing.T) {
	want := sketchOf(1, MaxColumns, MaxDepth, [2]int{1, 2})
	var got Sketch
	require.NoError(t, got.UnmarshalBinary(encode(t, want)))
	assert.Equal(t, want, &got)
}

func FuzzUnmarshalBinary(f *testing.F) {
	for _, s := range []*Sketch{stored(), New(0, 1, 1), sketchOf(1, 1, 2, [2]int{1, 2})} {
		data := encode(f, s)
		f.Add(data)
		f.Add(data[:len(data)-crc32.Size])
	}
	f.Fuzz(func(t *testing.T, input []byte) {
		for _, data := range [][]byte{input, sealed(input)} {
			var s Sketch
			if s.UnmarshalBinary(data) != nil {
				require.Zero(t, s)
				continue
			}
			require.Equal(t, data, encode(t, &s))
			u, v, outcome := s.Sample()
			if outcome == Found {
				require.True(t, 0 <= u && u < v && v <= MaxVertex)
				s.Toggle(u, v)
			}
			require.NoError(t, s.Merge(&s))
			require.Equal(t, "0 0 empty", fmt.Sprint(s.Sample()))
		}
	})
}

func TestDecodingReplacesWhatWasThere(t *testing.T) {
	s := stored()
	s.Toggle(8, 9)
	require.NoError(t, s.UnmarshalBinary(encode(t, stored())))
	assert.Equal(t, stored(), s)
}
