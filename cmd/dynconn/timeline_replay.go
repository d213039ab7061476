package main

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/schollz/progressbar/v3"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/internal/tool/formats"
	"github.com/dynconn/dynconn/internal/tool/timestamp"
)

// A timeline comes down to a count for each edge, which a multigraph keeps: an edge is live while its ups
// exceed its downs. A record that leaves the window, or reaches its end, is a down.

// maxTimelineRows is the most rows that a timeline may have.
const maxTimelineRows = 10_000_000

const progressStep = 1024 // records

// timelineOptions say where the rows stand and how long a record counts. Error messages speak of each as the
// flag of the same name.
type timelineOptions struct {
	every  timestamp.Duration // not zero
	window timestamp.Duration // zero for none
}

// A timeline is a log with the options that suit it.
type timeline struct {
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

func (t *timeline) span(d timestamp.Duration) (span, error) {
	if d.Months() > 0 && !t.log.Kind.IsDate() && (t.unit != timestamp.Second || !t.isUnixTime()) {
		return span{}, errors.New("months and years need dates, or Unix times in seconds: give a number in the file's own unit, or a fixed length such as 30d")
	}
	length, err := d.In(t.unit)
	return span{length, d.Months()}, err
}

// isUnixTime reports whether the log's numbers look like times since 1970.
func (t *timeline) isUnixTime() bool {
	records, seconds := t.log.Records, float64(t.unit)/float64(timestamp.Second)
	return len(records) == 0 ||
		timestamp.IsUnixTime(records[0].Time.Float()*seconds) && timestamp.IsUnixTime(records[len(records)-1].Time.Float()*seconds)
}

// A timelineRow is the state of the graph at one time. Its vertices are those with a live edge.
type timelineRow struct {
	Time timestamp.Time
	graphSummary
}

// newTimeline checks opts against log.
func newTimeline(log *formats.Log, opts timelineOptions) (*timeline, error) {
	if log.Signed && !opts.window.IsZero() {
		return nil, errors.New("--window does not apply: the file itself says when edges go")
	}
	t := &timeline{log: log}
	var err error
	if t.unit, err = chooseUnit(log, opts); err != nil {
		return nil, err
	}
	if t.every, err = t.span(opts.every); err != nil {
		return nil, fmt.Errorf("--every: %w", err)
	}
	if t.window, err = t.span(opts.window); err != nil {
		return nil, fmt.Errorf("--window: %w", err)
	}
	if opts.window.IsZero() {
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
		if rows > maxTimelineRows {
			return nil, fmt.Errorf("the times run from %s to %s, which makes %.0f rows; the limit is %d: choose a longer --every",
				t.kind.Format(first), t.kind.Format(last), rows, maxTimelineRows)
		}
		t.rows = int(rows)
	}
	return t, nil
}

// chooseUnit returns the unit of the times. Numbers are seconds unless the file or a flag says otherwise. That
// is refused where it matters and they look like something else.
func chooseUnit(log *formats.Log, opts timelineOptions) (timestamp.Unit, error) {
	switch {
	case log.Kind != timestamp.Numbers && (!opts.every.HasUnit() || !opts.window.IsZero() && !opts.window.HasUnit()):
		return 0, errors.New("the times are dates or times of day, so --every and --window need a unit, as in --window 7d or --window 7s")
	case log.Unit != 0 || len(log.Records) == 0 || !opts.every.HasUnit() && !opts.window.HasUnit():
		return cmp.Or(log.Unit, timestamp.Second), nil
	case log.Sequence:
		return 0, errors.New("the file has no times, only an order: give --every as a number of updates, without a unit")
	}
	first, last := log.Records[0].Time, log.Records[len(log.Records)-1].Time
	step := opts.every
	if !step.HasUnit() {
		step = opts.window
	}
	seconds, _ := step.In(timestamp.Second) // an error comes again later
	const year5138 = 1e11
	switch {
	case last.Float() >= year5138:
		return 0, fmt.Errorf("the time %s is too large to be in seconds: say what it counts with --time-unit ms, us, ns or s", last)
	case !slices.ContainsFunc(log.Records, func(r formats.Record) bool { return !r.Time.CouldBeDate() }):
		return 0, fmt.Errorf("times such as %s may be dates or seconds: pass --date-order ymd or --time-unit s", first)
	case first != last && last.Sub(first).Compare(seconds) < 0 && !timestamp.IsUnixTime(first.Float()) && step.Months() == 0:
		return 0, fmt.Errorf("as seconds, the times from %s to %s are all within one --every or --window: "+
			"say what they count, such as --time-unit d for a spreadsheet's days, or --time-unit s", first, last)
	}
	return timestamp.Second, nil
}

// Run replays the log on g, which has len(log.Names) vertices and no edges. It calls each for the rows
// at first+every, first+2·every and so on, up to the first at or after the last record, and on
// while an edge has yet to end.
//
// A record costs one update of g when it comes, and one when it leaves the window. A row costs O(1).
func (t *timeline) Run(g dynconn.Graph, bar *progressbar.ProgressBar, each func(timelineRow) error) error {
	records := t.log.Records
	if len(records) == 0 {
		return nil
	}
	live := newLiveGraph(g)
	entered, expired := 0, 0 // records[expired:entered] are in the window
	for row, now, ends := 1, records[0].Time, t.ends; ; row++ {
		now = now.Add(t.every.length)
		if t.every.months > 0 {
			now = records[0].Time.AddMonths(row * t.every.months)
		}
		if entered == len(records) && (len(ends) == 0 || ends[len(ends)-1].Time.Compare(now) <= 0) {
			return nil
		}
		for ; entered < len(records) && records[entered].Time.Compare(now) <= 0; entered++ {
			if r := records[entered]; !r.Remove {
				live.up(int(r.U), int(r.V))
			} else {
				live.down(int(r.U), int(r.V))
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
		if err := each(timelineRow{now, live.summary()}); err != nil {
			return err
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

func (g *liveGraph) down(u, v int) {
	if g.RemoveEdge(u, v) == dynconn.Split {
		g.vertices -= g.endsOfDegree(0, u, v)
	}
}

func (g *liveGraph) endsOfDegree(degree, u, v int) (n int) {
	for _, end := range [...]int{u, v} {
		if g.Degree(end) == degree {
			n++
		}
	}
	return n
}

func (g *liveGraph) summary() graphSummary {
	_, largest := g.Largest()
	isolated := g.NumVertices() - g.vertices
	return graphSummary{
		Vertices:   g.vertices,
		Edges:      g.NumEdges(),
		Components: g.NumComponents() - isolated,
		Largest:    min(largest, g.vertices),
	}
}
