package opfile

import (
	"bufio"
	"cmp"
	"io"
	"slices"
	"strconv"
	"sync"
	"sync/atomic"
	"unicode/utf8"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/internal/tool/formats"
	"github.com/dynconn/dynconn/internal/tool/textin"
)

// A Tally counts the operations that did nothing, which are often a sign of a mistake in the file.
type Tally struct {
	IgnoredAdds    int // of a self-loop, or of an edge or a vertex that was there
	IgnoredDeletes int // of an edge or a vertex that was not there
	UnknownQueries int // on a name that is no vertex
}

// Options say how to run a file.
type Options struct {
	// New returns a graph of n isolated vertices.
	New func(n int) dynconn.Graph
	// Start, if not nil, is the graph before the first operation.
	Start *formats.Graph
	// Parallel counts the copies of an edge.
	Parallel bool
	// Changes also prints the outcome of each add and del.
	Changes bool
	// Admit, if not nil, may refuse a snapshot by its counts before anything is built.
	Admit func(vertices, edges uint64) error
}

// A Runner is a graph with named vertices, on which one operation file is run.
type Runner struct {
	opts Options
	g    *dynconn.Undoable
	base dynconn.Graph // what g wraps

	ids        table // the names in the graph, and as unknown the declared ones that have been removed
	declared   declarations
	numDormant int64
	doubts     doubts

	labels      *dynconn.Labeled  // nil until one is asked for
	journal     []step            // until then, the pending checkpoints and the updates under them
	firstLabels map[name]uint64   // of the vertices that woke under a checkpoint
	shownAs     map[uint64]uint64 // their later labels → their first

	queue *queue
	out   *bufio.Writer // an error stays with it, and comes back from Flush
	tally Tally
}

// NewRunner returns a runner that starts from opts.Start.
func NewRunner(opts Options) *Runner {
	return &Runner{opts: opts, ids: newTable(), firstLabels: map[name]uint64{}, shownAs: map[uint64]uint64{}}
}

func (s *Runner) setBase(g dynconn.Graph) { s.base, s.g = g, dynconn.NewUndoable(g) }

// Run applies the operations of the file at path, and prints a line to out for each query. It answers all
// the lines that it has while it waits for more, so a program can converse with it through pipes.
func (s *Runner) Run(path string, reading textin.Options, out io.Writer) (Tally, error) {
	s.out = bufio.NewWriterSize(out, 1<<16)
	s.queue = &queue{runner: s}
	reading.BeforeRead = s.queue.send
	in, err := textin.Open(path, reading)
	if err == nil {
		defer in.Close()
		err = read(in, s)
	}
	s.queue.settle()
	return s.tally, cmp.Or(s.out.Flush(), err)
}

func (s *Runner) visit(step *step) error {
	if s.queue.failed.Load() {
		return io.ErrClosedPipe // Run returns the output's own error
	}
	if !s.doubts.mayConcern(step) {
		s.queue.push(step)
		return nil
	}
	// The check needs the graph as it is now, and a refusal must come before the next line is waited for.
	s.queue.settle()
	if err := s.checkDoubts(step); err != nil {
		return err
	}
	s.apply(step)
	return nil
}

// begin makes the names 0..declared-1 vertices, and counts the dormant ones.
func (s *Runner) begin(declared int) {
	if s.g == nil { // else it is resumed
		s.build(declared)
	}
	s.declared = append(s.declared, formats.Range{Count: int64(declared)}).merged()
	for _, r := range s.declared {
		s.numDormant += r.Count
	}
	for name, v := range s.ids.all {
		if v == unknown && 0 <= name.number && name.number < int64(declared) {
			s.ids.set(name, absent)
		} else if s.declared.has(name) {
			s.numDormant--
		}
	}
}

// startWith names a vertex of the graph that the run starts from.
func (s *Runner) startWith(text string, v int) {
	s.ids.set(nameOf(text), v)
	s.doubts.hasUTF8 = s.doubts.hasUTF8 || isUTF8(text)
	s.doubts.hasCodePage = s.doubts.hasCodePage || !utf8.ValidString(text)
}

// maxAwake is the most vertices that a header puts in the graph at once, under their own numbers. A file
// from the fuzzer then makes the very calls that failed.
const maxAwake = 1 << 16

// build makes the graph as it is before the first operation.
func (s *Runner) build(declared int) {
	start := cmp.Or(s.opts.Start, new(formats.Graph))
	names := start.Names
	if len(names) == 0 && declared <= maxAwake {
		names = make([]string, declared)
		for v := range names {
			names[v] = strconv.Itoa(v)
		}
	}
	for v, name := range names {
		s.startWith(name, v)
	}
	s.declared, s.doubts.repeats = start.Declared(), start.HasRepeatsInDoubt() && !s.opts.Parallel
	s.doubts.labels = slices.Sorted(slices.Values(start.UnusedLabels))

	g := s.opts.New(len(names))
	dynconn.AddEdges(g, start.Edges)
	if s.opts.Parallel {
		g = dynconn.NewMultigraph(g)
		for i, e := range start.Edges {
			for range start.Counts[i] - 1 {
				g.AddEdge(e[0], e[1])
			}
		}
	}
	s.setBase(g)
}

const (
	minBatch = 1 << 7 // fewer operations are not worth handing to another goroutine
	maxBatch = 1 << 13
)

// A queue takes operations to a runner in batches. One batch is filled while a goroutine applies the one
// before it, so that reading and parsing take none of the runner's time.
type queue struct {
	runner        *Runner
	filling, sent []step
	busy          sync.WaitGroup // waits until the batch that was sent is applied
	failed        atomic.Bool    // whether the output has failed
}

func (s *Runner) applyAll(batch []step) {
	for i := range batch {
		s.apply(&batch[i])
	}
}

func (q *queue) flush() { q.failed.Store(q.runner.out.Flush() != nil) }

func (q *queue) push(s *step) {
	q.filling = append(q.filling, *s)
	if len(q.filling) == maxBatch {
		q.send()
	}
}

// send sees to it that the answers so far are written, with no further call.
func (q *queue) send() {
	if len(q.filling) < minBatch {
		q.settle()
		q.flush()
		return
	}
	q.busy.Wait()
	q.filling, q.sent = q.sent[:0], q.filling
	q.busy.Go(func() {
		q.runner.applyAll(q.sent)
		q.flush()
	})
}

// settle returns once all that was pushed has been applied.
func (q *queue) settle() {
	q.busy.Wait()
	q.runner.applyAll(q.filling)
	q.filling = q.filling[:0]
}
