// Package timeline follows the components of a graph through time, from a log of its edges.
//
// In a log that says when edges go, an edge is live while its ups exceed its downs. In any other it is
// live at t if it has a record in (t − window, t], or without a window from its first record on. Both
// come down to a count for each edge, which a multigraph keeps: a record that leaves the window is a down.
// A record with an end or a duration has a window of its own.
package timeline

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/schollz/progressbar/v3"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/internal/tool/formats"
	"github.com/dynconn/dynconn/internal/tool/timestamp"
)

// MaxRows is the most rows that a timeline may have.
const MaxRows = 10_000_000

const progressStep = 1024 // records

// Options say where the rows stand and how long a record counts. Error messages speak of each as the
// flag of the same name.
type Options struct {
	Every    timestamp.Duration // not zero
	Window   timestamp.Duration // zero for none
	TimeUnit timestamp.Unit     // of numeric times; zero for seconds, unless they look like something else
}

// A Timeline is a log with the options that suit it.
type Timeline struct {
	log           *formats.Log
	every, window span
	ends          []formats.Record // the log's, unless a window takes their place
	unit          timestamp.Unit
	kind          timestamp.Kind
	rows          int // about how many there are
}

// A span is a duration in the log's unit.
type span struct {
	length timestamp.Time // the mean length, if months is not 0
	months int
}

func (t *Timeline) span(d timestamp.Duration) (span, error) {
	if d.Months() > 0 && !t.log.Kind.IsDate() && (t.unit != timestamp.Second || !t.isUnixTime()) {
		return span{}, errors.New("months and years need dates, or Unix times in seconds: give a number in the file's own unit, or a fixed length such as 30d")
	}
	length, err := d.In(t.unit)
	return span{length, d.Months()}, err
}

// isUnixTime reports whether the log's numbers look like times since 1970.
func (t *Timeline) isUnixTime() bool {
	records, seconds := t.log.Records, float64(t.unit)/float64(timestamp.Second)
	return len(records) == 0 ||
		timestamp.IsUnixTime(records[0].Time.Float()*seconds) && timestamp.IsUnixTime(records[len(records)-1].Time.Float()*seconds)
}

// A Row is the state of the graph at one time. Its vertices are those with a live edge.
type Row struct {
	Time timestamp.Time
	formats.Summary
}

// New checks opts against log.
func New(log *formats.Log, opts Options) (*Timeline, error) {
	if log.Signed && !opts.Window.IsZero() {
		return nil, errors.New("--window does not apply: the file itself says when edges go")
	}
	t := &Timeline{log: log}
	var err error
	if t.unit, err = chooseUnit(log, opts); err != nil {
		return nil, err
	}
	if t.every, err = t.span(opts.Every); err != nil {
		return nil, fmt.Errorf("--every: %w", err)
	}
	if t.window, err = t.span(opts.Window); err != nil {
		return nil, fmt.Errorf("--window: %w", err)
	}
	if opts.Window.IsZero() {
		t.ends = log.Ends
	}
	t.kind = log.Kind
	if t.every.months == 0 {
		t.kind = log.Kind.ForStep(t.every.length)
	}
	if n := len(log.Records); n > 0 {
		first, last := log.Records[0].Time, log.Records[n-1].Time
		if len(t.ends) > 0 {
			last = slices.MaxFunc([]timestamp.Time{last, t.ends[len(t.ends)-1].Time}, timestamp.Time.Compare)
		}
		rows := math.Ceil(last.Sub(first).Float() / t.every.length.Float())
		if rows > MaxRows {
			return nil, fmt.Errorf("the times run from %s to %s, which makes %.0f rows; the limit is %d: choose a longer --every",
				t.kind.Format(first), t.kind.Format(last), rows, MaxRows)
		}
		t.rows = int(rows)
	}
	return t, nil
}

// chooseUnit refuses to take numbers for seconds where that matters and they look like something else.
func chooseUnit(log *formats.Log, opts Options) (timestamp.Unit, error) {
	switch {
	case log.Kind != timestamp.Numbers && opts.TimeUnit != 0:
		return 0, errors.New("--time-unit does not apply: the times are dates or times of day")
	case opts.TimeUnit != 0:
		return opts.TimeUnit, nil
	case log.Kind != timestamp.Numbers || len(log.Records) == 0 || !opts.Every.HasUnit() && !opts.Window.HasUnit():
		return timestamp.Second, nil
	case log.Sequence:
		return 0, errors.New("the file has no times, only an order: give --every as a number of updates, without a unit")
	}
	const year5138 = 1e11
	if last := log.Records[len(log.Records)-1].Time; last.Float() >= year5138 {
		return 0, fmt.Errorf("the time %s is too large to be in seconds: say what it counts with --time-unit ms, us, ns or s", last)
	}
	for _, r := range log.Records {
		if !r.Time.CouldBeDate() {
			return timestamp.Second, nil
		}
	}
	return 0, fmt.Errorf("times such as %s may be dates or seconds: pass --date-order ymd or --time-unit s", log.Records[0].Time)
}

// Run replays the log on g, which has log.NumVertices vertices and no edges. It calls each for the rows
// at first+every, first+2·every and so on, up to the first at or after the last record, and on
// while an edge has yet to end. It returns how many downs it ignored for want of an up.
//
// A record costs one update of g when it comes, and one when it leaves the window. A row costs O(1).
func (t *Timeline) Run(g dynconn.Graph, bar *progressbar.ProgressBar, each func(Row) error) (unmatched int, err error) {
	records := t.log.Records
	if len(records) == 0 {
		return 0, nil
	}
	live := newLiveGraph(g)
	entered, expired := 0, 0 // records[expired:entered] are in the window
	for row, now, ends := 1, records[0].Time, t.ends; ; row++ {
		now = now.Add(t.every.length)
		if t.every.months > 0 {
			now = records[0].Time.AddMonths(row * t.every.months)
		}
		if entered == len(records) && (len(ends) == 0 || ends[len(ends)-1].Time.Compare(now) <= 0) {
			return unmatched, nil
		}
		for ; entered < len(records) && records[entered].Time.Compare(now) <= 0; entered++ {
			if r := records[entered]; !r.Remove {
				live.up(int(r.U), int(r.V))
			} else if !live.down(int(r.U), int(r.V)) {
				unmatched++
			}
			if entered%progressStep == 0 {
				_ = bar.Add(min(progressStep, len(records)-entered))
			}
		}
		for ; len(ends) > 0 && ends[0].Time.Compare(now) <= 0; ends = ends[1:] {
			live.down(int(ends[0].U), int(ends[0].V))
		}
		if t.window != (span{}) {
			start := now.Sub(t.window.length)
			if t.window.months > 0 {
				start = now.AddMonths(-t.window.months)
			}
			for ; expired < entered && records[expired].Time.Compare(start) <= 0; expired++ {
				live.down(int(records[expired].U), int(records[expired].V))
			}
		}
		if err := each(Row{now, live.summary()}); err != nil {
			return unmatched, err
		}
	}
}

// A liveGraph counts the copies of each edge, and the vertices that have an edge.
type liveGraph struct {
	*dynconn.LargestTracker
	vertices int
}

func newLiveGraph(g dynconn.Graph) *liveGraph {
	return &liveGraph{LargestTracker: dynconn.NewLargestTracker(dynconn.NewMultigraph(g))}
}

// A vertex gains its first edge only in a merge, and loses its last only in a split.

func (g *liveGraph) up(u, v int) {
	if g.AddEdge(u, v) == dynconn.Merged {
		g.vertices += g.endsOfDegree(1, u, v)
	}
}

func (g *liveGraph) down(u, v int) (wasLive bool) {
	change := g.RemoveEdge(u, v)
	if change == dynconn.Split {
		g.vertices -= g.endsOfDegree(0, u, v)
	}
	return change != dynconn.Ignored
}

func (g *liveGraph) endsOfDegree(degree, u, v int) (n int) {
	for _, end := range [...]int{u, v} {
		if g.Degree(end) == degree {
			n++
		}
	}
	return n
}

func (g *liveGraph) summary() formats.Summary {
	_, largest := g.Largest()
	isolated := g.NumVertices() - g.vertices
	return formats.Summary{
		Vertices:   g.vertices,
		Edges:      g.NumEdges(),
		Components: g.NumComponents() - isolated,
		Largest:    min(largest, g.vertices),
	}
}
