package compare

import (
	"bytes"
	"io"
	"runtime/debug"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/hdt"
	"github.com/dynconn/dynconn/internal/tool/opfile"
	"github.com/dynconn/dynconn/internal/tool/textin"
	"github.com/dynconn/dynconn/internal/tool/workload"
)

// BenchmarkRun answers churn from its text, as dynconn run does, and reports that time as a multiple of
// the library's own. The two take turns, each in fresh memory, and the fastest turn of each counts.
func BenchmarkRun(b *testing.B) {
	require.NoError(b, workload.CheckScale(*scale))
	churn, err := workload.Lookup("churn")
	require.NoError(b, err)
	seq := churn.Generate(*scale, seed)
	var numbers bytes.Buffer
	require.NoError(b, seq.Write(&numbers))
	_, body, _ := bytes.Cut(numbers.Bytes(), []byte("\n"))
	words := bytes.ReplaceAll(body, []byte(" "), []byte(" user"))

	library := func() {
		g := hdt.New(seq.N)
		for _, o := range seq.Ops {
			apply(g, o)
		}
	}
	for _, file := range []struct {
		names string
		text  []byte
	}{{"numbers", numbers.Bytes()}, {"words", words}} {
		b.Run("names="+file.names, func(b *testing.B) {
			run := func() {
				runner := opfile.NewRunner(opfile.Options{New: func(n int) dynconn.Graph { return hdt.New(n) }})
				_, err := runner.Run("-", textin.Options{Stdin: bytes.NewReader(file.text)}, io.Discard)
				require.NoError(b, err)
			}
			own, whole := time.Hour, time.Hour
			for b.Loop() {
				own, whole = min(own, timeOf(library)), min(whole, timeOf(run))
			}
			b.ReportMetric(float64(whole)/float64(len(seq.Ops)), "ns/op")
			b.ReportMetric(float64(whole)/float64(own), "x-library")
		})
	}
}

func timeOf(f func()) time.Duration {
	debug.FreeOSMemory()
	start := time.Now()
	f()
	return time.Since(start)
}
