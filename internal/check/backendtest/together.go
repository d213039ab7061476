package backendtest

import (
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
)

// ReadTogether calls read in several goroutines at once, and checks that each gets the answers that it then gets alone.
// It is for the race detector. So read should assert nothing: an assertion takes a lock, which can hide a race.
func ReadTogether(t *testing.T, read func() []any) {
	var readers sync.WaitGroup
	answers := make([][]any, 4)
	for i := range answers {
		readers.Go(func() { answers[i] = read() })
	}
	readers.Wait()
	for _, got := range answers {
		assert.Equal(t, read(), got)
	}
}
