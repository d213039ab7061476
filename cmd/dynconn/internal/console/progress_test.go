package console

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestNothingShowsOffATerminal(t *testing.T) {
	var out strings.Builder
	bar := NewBar(&out, "work", 10)
	assert.NoError(t, bar.Add(3))
	assert.Empty(t, bar.String(), "the bar was drawn")
	assert.NoError(t, bar.Close())
	assert.Empty(t, out.String())
}
