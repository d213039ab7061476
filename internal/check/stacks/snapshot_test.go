package stacks

import (
	"bytes"
	"errors"
	"io"
	"math"
	"math/rand/v2"
	"net/netip"
	"os"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"
	"testing/iotest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/hdt"
	"github.com/dynconn/dynconn/oracle"
)

// sampleService builds the graph of testdata/v1.snapshot.
func sampleService(backend dynconn.Graph) Service {
	s := NewService(backend)
	for _, line := range strings.Split("plant-mill,plant-mill,plant-mill,old-mill,mill-town,town-plant,gone-färm,färm-,lost-lost,isle-isle", ",") {
		a, b, _ := strings.Cut(line, "-")
		s.AddEdge(a, b)
	}
	for _, name := range []string{"gone", "lost", "old"} {
		s.RemoveVertex(name)
	}
	s.Demands.Set(s.ID("town"), Demand{Watts: 2.5e6, Homes: 300, Urgent: true})
	s.Demands.Set(s.ID("plant"), Demand{Watts: -4e6, Homes: -1, Urgent: false})
	return s
}

func sample(t testing.TB) []byte {
	data, err := os.ReadFile("../../../testdata/v1.snapshot")
	require.NoError(t, err)
	return data
}

func TestVersion1Opens(t *testing.T) {
	for name, newGraph := range ValueBackends() {
		s := NewService(newGraph(0))
		require.NoError(t, s.From(sample(t)), name)
		ids := []int{0, 1, 3, 5, 6, 8}
		assert.Equal(t, ids, slices.Collect(s.Top.Vertices()))
		assert.Equal(t, []string{"plant", "mill", "town", "färm", "", "isle"}, s.Names(ids))
		assert.Equal(t, [][2]int{{0, 1}, {0, 3}, {1, 3}, {5, 6}}, CollectEdges(s.Top.Edges()))
		assert.Equal(t, []int{3, 1}, []int{s.Multi.Multiplicity(0, 1), s.Multi.Multiplicity(0, 3)})
		assert.Equal(t, map[uint64]int{1: 3, 5: 2, 9: 1}, s.Heard.Sizes)
		assert.Equal(t, Demand{Watts: -1.5e6, Homes: 299, Urgent: true}, s.Demands.Component(1))
		assert.Equal(t, []int{2, 7, 4, 9}, []int{s.AddVertex("a"), s.AddVertex("b"), s.AddVertex("c"), s.AddVertex("d")})
		assert.Equal(t, uint64(10), s.Labels.Label(2))

		assert.Equal(t, sample(t), sampleService(newGraph(0)).Bytes(t), "%s writes other bytes", name)
	}
}

func TestEveryCutAndEveryFlippedBitIsRefused(t *testing.T) {
	data, s := sample(t), NewService(hdt.New(0))
	for n := range data {
		require.ErrorIs(t, s.From(data[:n]), io.ErrUnexpectedEOF)
	}
	for bit := range 8 * len(data) {
		data[bit/8] ^= 1 << (bit % 8)
		require.Error(t, s.From(data), "bit %d", bit)
		data[bit/8] ^= 1 << (bit % 8)
	}
	assert.Zero(t, s.NumVertices())
	assert.Empty(t, s.Heard.Take())
	assert.NoError(t, s.From(data), "the graph is still fit to be filled")
}

func TestLoadNamesTheCause(t *testing.T) {
	data := sample(t)
	changed := func(at int, b byte) []byte { return slices.Concat(data[:at], []byte{b}, data[at+1:]) }
	empty := func() Service { return NewService(hdt.New(0)) }
	into := func(kinds string) error {
		return dynconn.Load(bytes.NewReader(data), NewStack(hdt.New(0), kinds).Top)
	}
	open, full, inner, numbered := empty(), empty(), empty(), dynconn.NewNamed[int](NewStack(hdt.New(0), "ml").Top)
	open.Checkpoint()
	full.AddVertex("mine")
	count := dynconn.NewValues(numbered.Graph(), 0, func(a, b int) int { return a + b })
	counted := dynconn.NewValues(inner.Graph(), 0, func(a, b int) int { return a + b })

	for want, err := range map[string]error{
		"the bytes are not a snapshot":                                           empty().From([]byte("a 0 1\n")),
		"the snapshot has version 3, and this release reads up to 2":             empty().From(changed(8, 3)),
		"the snapshot is cut short after 20 bytes: unexpected EOF":               empty().From(data[:20]),
		"a checksum does not match":                                              empty().From(changed(20, 0)),
		"after 0 bytes: timeout":                                                 empty().Load(iotest.ErrReader(iotest.ErrTimeout)),
		"a block claims 16777":                                                   empty().From(changed(12, 1)),
		"a checkpoint is open":                                                   open.From(data),
		"the graph to fill has 1 vertices, and must have none":                   full.From(data),
		"the parallel edges would be lost: the graph to fill needs a Multigraph": into("l"),
		"the labels would be lost: the graph to fill needs a Labeled":            into("m"),
		"the names would be lost":                                                into("ml"),
		"there are no names for the Named to fill":                               empty().From(saved(t, oracle.New(1))),
		"1 Values would be lost: attach the like":                                dynconn.NewNamed[string](NewStack(hdt.New(0), "ml").Top).Load(bytes.NewReader(data)),
		"the snapshot has 1 Values, and LoadWithValues was given 2":              dynconn.LoadWithValues(bytes.NewReader(data), inner.Top, inner.Demands, counted),
		`the names are saved as "string", and cannot be loaded as "int"`:         dynconn.LoadWithValues(bytes.NewReader(data), numbered.Graph(), count),
		`the items of Values 1 are saved as "{Watts float; Homes int; Urgent`:    dynconn.LoadWithValues(bytes.NewReader(data), inner.Graph(), counted),
	} {
		assert.ErrorContains(t, err, "dynconn: Load: ")
		assert.ErrorContains(t, err, want)
	}
	assert.Equal(t, []string{"mine"}, slices.Collect(full.Vertices()))
	assert.PanicsWithValue(t, "dynconn: Load: Values 1 is not attached to the graph", func() {
		_ = dynconn.LoadWithValues(bytes.NewReader(data), empty().Graph(), inner.Demands)
	})
}

func saved(t testing.TB, g dynconn.Graph) []byte {
	var snapshot bytes.Buffer
	require.NoError(t, dynconn.Save(&snapshot, g))
	return snapshot.Bytes()
}

type fullDisk struct{ room int }

var errFull = errors.New("disk full")

func (d *fullDisk) Write(p []byte) (int, error) {
	d.room -= len(p)
	if d.room < 0 {
		return 0, errFull
	}
	return len(p), nil
}

func TestSaveAndCopyNameTheCause(t *testing.T) {
	s := sampleService(hdt.New(0))
	for _, room := range []int{0, 20, len(saved(t, s.Graph())) - 1} {
		assert.ErrorIs(t, s.Save(&fullDisk{room}), errFull)
	}
	assert.ErrorContains(t, dynconn.Copy(hdt.New(0), s.Graph()), "dynconn: Copy: the parallel edges would be lost")
	assert.ErrorContains(t, dynconn.Copy(hdt.New(1), hdt.New(1)), "has 1 vertices")
	s.Demands.SetTransient(true)
	assert.ErrorContains(t, dynconn.Copy(dynconn.NewNamed[int](NewStack(hdt.New(0), "ml").Top).Graph(), s.Graph()), "different types")

	s.Checkpoint()
	assert.EqualError(t, s.Save(io.Discard), "dynconn: Save: a checkpoint is open")
	assert.EqualError(t, dynconn.Save(io.Discard, s.Multi), "dynconn: Save: a checkpoint is open")
	assert.EqualError(t, dynconn.Copy(hdt.New(0), s.Graph()), "dynconn: Copy: a checkpoint is open")
}

func TestCopyIsWholeAndApart(t *testing.T) {
	from, into := sampleService(hdt.New(0)), NewService(Backends["kkm"](0))
	want := saved(t, from.Graph())
	require.NoError(t, dynconn.Copy(into.Graph(), from.Graph()))
	from.RemoveEdge("plant", "mill")
	from.RemoveVertex("town")
	assert.Equal(t, want, saved(t, into.Graph()))
}

func TestLoadIntoAUsedGraph(t *testing.T) {
	for name, newGraph := range Backends {
		s := NewStack(newGraph(9), "mlt")
		s.Top.AddEdge(3, 8)
		for _, v := range []int{4, 8, 1, 0, 7, 2, 3, 6, 5} {
			s.Top.RemoveVertex(v)
		}
		plain := oracle.New(4)
		plain.AddEdge(2, 3)
		plain.RemoveVertex(1)
		require.NoError(t, dynconn.Load(bytes.NewReader(saved(t, plain)), s.Top), name)
		assert.Equal(t, map[uint64]int{10: 1, 11: 2}, s.Heard.Sizes, "without labels in the snapshot, the count goes on")
		assert.Equal(t, []int{1, 4, 5}, []int{s.Top.AddVertex(), s.Top.AddVertex(), s.Top.AddVertex()}, name)
	}
}

func roundTrip[K comparable](names ...K) error {
	var snapshot bytes.Buffer
	if err := dynconn.NewNamed(oracle.New(len(names)), names...).Save(&snapshot); err != nil {
		return err
	}
	g := dynconn.NewNamed[K](oracle.New(0))
	if err := g.Load(&snapshot); err != nil {
		return err
	}
	for v, name := range names {
		if g.ID(name) != v {
			return errors.New("a name has moved")
		}
	}
	return nil
}

// A shout has a text encoding, which loses the case.
type shout struct{ text string }

func (s shout) MarshalText() ([]byte, error) { return []byte(strings.ToUpper(s.text)), nil }

func (s *shout) UnmarshalText(text []byte) error {
	s.text = string(text)
	return nil
}

func TestTypesOfNames(t *testing.T) {
	type private struct{ least int }
	type port struct {
		Switch netip.Addr
		Number uint16
	}
	assert.NoError(t, roundTrip("", "\xff\x00", strings.Repeat("long ", 40_000)))
	assert.NoError(t, roundTrip[int64](math.MinInt64, -1, 0, math.MaxInt64))
	assert.NoError(t, roundTrip[uint64](0, math.MaxUint64))
	assert.NoError(t, roundTrip[float32](0.1, float32(math.Inf(-1))))
	assert.NoError(t, roundTrip(true, false))
	assert.NoError(t, roundTrip(time.March, time.May))
	assert.NoError(t, roundTrip([16]byte{1: 255}, [16]byte{15: 1}))
	assert.NoError(t, roundTrip(port{netip.IPv6Loopback(), 7}, port{}))
	assert.NoError(t, roundTrip(shout{"A"}, shout{"B"}))

	assert.ErrorContains(t, roundTrip(shout{"a"}), "would not be read back as an equal key")
	assert.ErrorContains(t, roundTrip(private{least: 1}), "dynconn: Save: names: the type stacks.private has no encoding: export its field least")
	assert.ErrorContains(t, roundTrip([1]*int{}), "the type *int has no encoding")
	assert.ErrorContains(t, roundTrip[any]("a"), "has no encoding")

	wide := saved(t, dynconn.NewNamed(oracle.New(1), -300).Graph())
	assert.ErrorContains(t, dynconn.NewNamed[int8](oracle.New(0)).Load(bytes.NewReader(wide)), "the number -300, which the type int8 cannot hold")
	assert.NoError(t, dynconn.NewNamed[int16](oracle.New(0)).Load(bytes.NewReader(wide)))
}

// TestSnapshotOfManyBlocks also has two snapshots follow each other in a stream that comes in pieces.
func TestSnapshotOfManyBlocks(t *testing.T) {
	const n = 1 << 14
	rng, s := rand.New(rand.NewPCG(1, 2)), NewService(hdt.New(0))
	for range 2 * n {
		s.AddEdge(strconv.Itoa(rng.IntN(n)), strconv.Itoa(rng.IntN(n)))
	}
	for i := range n / 8 {
		s.RemoveVertex(strconv.Itoa(i))
	}
	data := s.Bytes(t)
	const block, head = 1<<16 + 8, 9
	require.Greater(t, len(data), 2*block+head)

	stream := iotest.HalfReader(bytes.NewReader(slices.Concat(data, sample(t))))
	for _, want := range [][]byte{data, sample(t)} {
		loaded := NewService(Backends["kkm"](0))
		require.NoError(t, dynconn.LoadWithValues(stream, loaded.Graph(), loaded.Demands))
		assert.True(t, bytes.Equal(want, loaded.Bytes(t)))
	}
	assert.ErrorContains(t, NewService(hdt.New(0)).From(slices.Concat(data[:head+block], data[head+2*block:])), "checksum")
}

func TestReadersSaveAndCopyAtOnce(t *testing.T) {
	for name, newGraph := range Backends {
		g := dynconn.NewLabeled(newGraph(4))
		g.RemoveVertex(1)
		g.RemoveVertex(3)
		var readers sync.WaitGroup
		for range g.Vertices() { // which would panic after a write
			readers.Go(func() { assert.NoError(t, dynconn.Save(io.Discard, g), name) })
			assert.NoError(t, dynconn.Copy(dynconn.NewLabeled(oracle.New(0)), g), name)
		}
		readers.Wait()
	}
}
