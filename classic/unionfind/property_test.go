package unionfind_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/dynconn/dynconn/classic/unionfind"
	"github.com/dynconn/dynconn/internal/check/backendtest"
	"github.com/dynconn/dynconn/proptest"
)

func TestProperties(t *testing.T) {
	proptest.TestInsertOnly(t, unionfind.New, proptest.WithInvariant(unionfind.Verify), proptest.WithRuns(28), proptest.WithVertices(128))
}

func TestReadersCompressPathsTogether(t *testing.T) {
	const n = 256
	s := unionfind.BinomialTree(n)
	alone := s.AddVertex()
	read := func() (answers []any) {
		for root := range s.Components() {
			answers = append(answers, s.Representative(root), s.NumVertices(), s.NumComponents())
		}
		for v := n - 1; v >= 0; v-- {
			answers = append(answers, s.Connected(v, n-1-v), s.Connected(v, alone), s.Representative(v), s.ComponentSize(v))
		}
		return answers
	}
	backendtest.ReadTogether(t, read)
	assert.NoError(t, unionfind.Verify(s))
}
