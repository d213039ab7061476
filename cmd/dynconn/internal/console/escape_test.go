package console

import (
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestControlsAreSpelledWhereverAWriteEnds(t *testing.T) {
	const text = "a\x1b[31m\tKöln \ufffd\r\u009b\u202e\x9b\x7f\xe2\x80\n"
	for at := range len(text) {
		var shown strings.Builder
		w := Escaped(&shown)
		for _, part := range []string{text[:at], text[at:]} {
			n, err := io.WriteString(w, part)
			require.NoError(t, err)
			require.Len(t, part, n)
		}
		assert.Equal(t, `a\x1b[31m`+"\tKöln \ufffd"+`\r\u009b\u202e\x9b\x7f\xe2\x80`+"\n", shown.String())
		assert.Same(t, &shown, Unescaped(w))
	}
}
