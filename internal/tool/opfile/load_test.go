package opfile_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/dynconn/dynconn/internal/tool/opfile"
	"github.com/dynconn/dynconn/internal/tool/ops"
	"github.com/dynconn/dynconn/internal/tool/textin"
)

func TestLoadTakesAnUpdateSequence(t *testing.T) {
	load := func(file string) (ops.Sequence, error) {
		return opfile.Load("-", textin.Options{Stdin: strings.NewReader(file)})
	}
	got, err := load("# 6 3\n1 3 4\n1 4 3\n0 4 3\n")
	require.NoError(t, err)
	assert.Equal(t, ops.Sequence{N: 6, Ops: []ops.Op{{Kind: ops.Add, U: 3, V: 4}, {Kind: ops.Del, U: 3, V: 4}}}, got)

	got, err = load("# 6 3\nadd 3 4\n") // a comment in an operation file
	require.NoError(t, err)
	assert.Equal(t, 2, got.N)

	for _, separated := range []string{" a", ","} {
		_, err = load("add" + strings.Repeat(separated, 1+ops.MaxWidth))
		assert.ErrorContains(t, err, "line 1: has more words and separators than the limit")
	}
}
