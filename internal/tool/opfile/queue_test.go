package opfile

import (
	"bufio"
	"fmt"
	"io"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/hdt"
	"github.com/dynconn/dynconn/internal/tool/formats"
	"github.com/dynconn/dynconn/internal/tool/textin"
)

// Bursts of every length are answered with no further input, in order, on one processor and on two.
func TestBurstsOnAPipe(t *testing.T) {
	for _, processors := range []int{1, 2} {
		defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(processors))
		input, ask := io.Pipe()
		heard, output := io.Pipe()
		go func() {
			_, err := NewRunner(Options{New: func(n int) dynconn.Graph { return hdt.New(n) }}).Run("-", textin.Options{Stdin: input}, output)
			output.CloseWithError(err)
		}()
		answers, size := bufio.NewScanner(heard), 1
		for _, burst := range []int{1, minBatch, 2, 20_000, 1, minBatch / 4} {
			var text strings.Builder
			for i := range burst {
				fmt.Fprintf(&text, "add %d %d\nsize 0\n", size+i-1, size+i)
				if i%5000 == 4999 { // these leave the graph as it was
					text.WriteString("checkpoint\ndelv 0\nadd x 1\nundo\n")
				}
			}
			go io.WriteString(ask, text.String()) //nolint:errcheck // the answers show it
			for range burst {
				size++
				if !answers.Scan() || answers.Text() != fmt.Sprint(size) {
					t.Fatalf("heard %q, not %d: %v", answers.Text(), size, answers.Err())
				}
			}
		}
		require.NoError(t, ask.Close())
		assert.False(t, answers.Scan())
		require.NoError(t, answers.Err())
	}
}

// A name in doubt is checked against the graph as the queued operations leave it.
func TestADoubtWaitsForTheQueue(t *testing.T) {
	start := &formats.Graph{Names: []string{"Köln", "K\xf6ln"}}
	text := "size Köln\n" + strings.Repeat("add a b\ndel a b\n", maxBatch) + "delv Köln\ncount\nsize Köln\ncount\n"
	got, _, err := answers(text, Options{Start: start})
	require.ErrorContains(t, err, fmt.Sprintf(`line %d: "Köln" is in UTF-8`, 2*maxBatch+4))
	assert.Equal(t, "1 3", got)
}
