package stacks

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/hdt"
	"github.com/dynconn/dynconn/kkm"
)

// A long, thin band is full of cuts of two or three edges, so its components are often many trees. Every
// wrapper must answer as it does over hdt.
func TestWrappersWhileTreesAreOpen(t *testing.T) {
	const n, steps = 300, 500
	for _, name := range []string{"kkm, open trees", "kkm-tiered, open trees"} {
		t.Run(name, func(t *testing.T) {
			backend, open := Backends[name](0), 0
			got, want := newBand(backend, n), newBand(hdt.New(0), n)
			for step := range steps {
				require.Equal(t, want.step(step, n), got.step(step, n), "step %d", step)
				if backend.(interface{ RepairStats() kkm.RepairStats }).RepairStats().OpenTrees < 8 {
					continue
				}
				open++
				if got.NumCheckpoints() == 0 {
					require.Equal(t, want.Bytes(t), got.Bytes(t))
				}
			}
			assert.Greater(t, open, steps/2)
		})
	}
}

type band struct{ Service }

func bandName(i int) string { return string(rune('a' + i)) }

func newBand(backend dynconn.Graph, n int) band {
	b := band{NewService(backend)}
	for span := 1; span <= 2; span++ {
		for i := range n - span {
			b.AddEdge(bandName(i), bandName(i+span))
			b.Demands.Set(b.ID(bandName(i)), Demand{Homes: i})
		}
	}
	return b
}

// step makes a change that depends on its number alone, and returns what the wrappers then say.
func (b band) step(step, n int) (answers []any) {
	r := rand.New(rand.NewPCG(uint64(step), 1))
	i := r.IntN(n - 2)
	u, v := bandName(i), bandName(i+1+r.IntN(2))
	switch step % 10 {
	case 0:
		b.RemoveVertex(u)
		b.AddVertex(u)
	case 1, 2, 3, 5, 7:
		answers = append(answers, b.RemoveEdge(u, v))
	default:
		answers = append(answers, b.AddEdge(u, v))
	}
	switch step % 40 {
	case 10:
		b.Checkpoint()
	case 19:
		answers = append(answers, b.Left(u), b.Joined(v))
		b.Undo()
	}
	_, largest := b.Tracker.Largest()
	answers = append(answers, largest, b.Heard.Take(), b.NumComponents(), slices.Sorted(b.Component(u)))
	for w := step % 7; w < n; w += 7 {
		answers = append(answers, b.Labels.Label(w), b.Demands.Component(w))
	}
	return answers
}
