package opfile

import (
	"maps"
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
	got, want := newTable(), map[string]int32{}
	for range 10 * count {
		name := names[random.IntN(len(names))]
		require.Equal(t, want[name], got.get(nameOf([]byte(name))), name)
		name = names[random.IntN(len(names))]
		if random.IntN(2) == 0 {
			want[name] = random.Int32N(4)
			got.set(nameOf([]byte(name)), want[name])
		}
	}
	maps.DeleteFunc(want, func(_ string, value int32) bool { return value == 0 })
	listed := map[string]int32{}
	for name, value := range got.all {
		listed[name.String()] += value
	}
	assert.Equal(t, want, listed)
}
