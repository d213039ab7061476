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
// exceed its downs. A record that leaves the window, or reaches its end, is a down. A dynconn.Window
// would not do, since a log may have downs of its own, and its times do not fit an int64.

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
	leaving       []formats.Record // the downs: the log's ends, or under a window all its records
	last          timestamp.Time   // of a record or an end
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
	unit, err := chooseUnit(log, opts)
	if err != nil {
		return nil, err
	}
	t := &timeline{log: log, unit: unit, kind: log.Kind, leaving: log.Ends}
	if t.every, err = t.span(opts.every); err != nil {
		return nil, fmt.Errorf("--every: %w", err)
	}
	if t.window, err = t.span(opts.window); err != nil {
		return nil, fmt.Errorf("--window: %w", err)
	}
	if len(log.Records) == 0 {
		return t, nil
	}
	if t.every.months == 0 {
		t.kind = log.Kind.ForStep(t.every.length)
	}
	t.last = log.Records[len(log.Records)-1].Time
	if !opts.window.IsZero() {
		t.leaving = log.Records
	} else if n := len(log.Ends); n > 0 && log.Ends[n-1].Time.Compare(t.last) > 0 {
		t.last = log.Ends[n-1].Time
	}
	first := log.Records[0].Time
	rows := math.Ceil(t.last.Sub(first).Float() / t.every.length.Float())
	if rows > maxTimelineRows {
		return nil, fmt.Errorf("the times run from %s to %s, which makes %.0f rows; the limit is %d: choose a longer --every",
			t.kind.Format(first), t.kind.Format(t.last), rows, maxTimelineRows)
	}
	t.rows = int(rows)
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
	live := liveGraph{LargestTracker: dynconn.NewLargestTracker(dynconn.NewMultigraph(g))}
	coming, leaving := t.log.Records, t.leaving
	if len(coming) == 0 {
		return nil
	}
	first := coming[0].Time
	for row, now := 1, first; ; row++ {
		now = now.Add(t.every.length)
		if t.every.months > 0 {
			now = first.AddMonths(row * t.every.months)
		}
		if len(coming) == 0 && t.last.Compare(now) <= 0 {
			return nil
		}
		for ; len(coming) > 0 && coming[0].Time.Compare(now) <= 0; coming = coming[1:] {
			live.update(coming[0], !coming[0].Remove)
			if len(coming)%progressStep == 0 {
				_ = bar.Add(progressStep)
			}
		}
		start := now.Sub(t.window.length)
		if t.window.months > 0 {
			start = now.AddMonths(-t.window.months)
		}
		for ; len(leaving) > 0 && leaving[0].Time.Compare(start) <= 0; leaving = leaving[1:] {
			live.update(leaving[0], false)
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

// update adds or removes a copy of the edge of r. A vertex gains its first edge only in a merge, and loses its
// last only in a split.
func (g *liveGraph) update(r formats.Record, isUp bool) {
	u, v := int(r.U), int(r.V)
	if isUp && g.AddEdge(u, v) == dynconn.Merged {
		g.vertices += g.endsOfDegree(1, u, v)
	} else if !isUp && g.RemoveEdge(u, v) == dynconn.Split {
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
