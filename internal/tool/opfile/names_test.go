package opfile

import (
	"math/rand/v2"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestTableOfScatteredNumbers(t *testing.T) {
	const count = 4000
	random := rand.New(rand.NewPCG(1, 2))
	names := []string{"word", "007"}
	for range count {
		names = append(names, strconv.Itoa(random.IntN(1<<24)), strconv.Itoa(random.IntN(300_000)))
	}
	for i := range count {
		names = append(names, "v"+strconv.Itoa(i))
	}
	got, want := newTable(), map[string]int{}
	for fresh := range 10 * count {
		text := names[random.IntN(len(names))]
		v, known := want[text]
		if !known {
			require.Equal(t, absent, got.get(nameOf(text)), text)
			got.set(nameOf(text), fresh)
			want[text] = fresh
			continue
		}
		require.Equal(t, v, got.get(nameOf(text)), text)
		if random.IntN(2) == 0 {
			got.set(nameOf(text), absent)
			delete(want, text)
		}
	}
	listed := map[string]int{}
	for name, v := range got.all {
		listed[name.String()] += v
	}
	assert.Equal(t, want, listed)
}
