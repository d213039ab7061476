package backend

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestEachNameGivesAGraphWithItsSeed(t *testing.T) {
	require.Contains(t, Names(), Default)
	for _, name := range Names() {
		b, err := Lookup(strings.ToUpper(name))
		require.NoError(t, err)
		assert.Equal(t, name, b.Name)
		g := b.New(3, 42)
		assert.Equal(t, 3, g.NumComponents(), name)
		if seeded, ok := g.(interface{ Seed() uint64 }); ok {
			assert.EqualValues(t, 42, seeded.Seed(), name)
		}
	}
}

func TestUnknownName(t *testing.T) {
	_, err := Lookup("splay")
	assert.EqualError(t, err, `unknown backend "splay": choose from `+strings.Join(Names(), ", "))
}
