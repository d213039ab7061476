package proptest

import (
	"fmt"
	"regexp"
	"runtime/debug"
	"strings"
	"time"
)

// watch calls play in a goroutine of its own, and returns how it diverged, panicked or hung, or nil.
func (r *replay) watch(play func()) *Failure {
	result := make(chan *Failure, 1)
	go func() {
		f := &Failure{Kind: Panicked, Message: "the goroutine was ended, as by t.FailNow"}
		defer func() {
			switch value := recover().(type) {
			case nil:
			case *Failure:
				f = value
			default:
				f.Message, f.stack = fmt.Sprintf("%s panicked: %v", r.doing(), value), panicStack()
			}
			result <- f
		}()
		play()
		f = nil
	}()

	// A step has hung if several looks in a row find it under way. Counting looks, and not time, keeps a
	// machine that was suspended from failing the test.
	const looks = 4
	ticks := time.Tick(max(r.timeout/looks, 1))
	last := int64(0)
	for stalled := 0; stalled < looks; {
		select {
		case f := <-result:
			if f != nil {
				f.script, f.byMisuse = r.soFar(), r.byMisuse
			}
			return f
		case <-ticks:
			stalled++
			if now := r.begun.Load(); now != last {
				last, stalled = now, 0
			}
		}
	}
	r.abandoned.Store(true)
	return &Failure{Kind: TimedOut, Message: fmt.Sprintf("%s took more than %v", r.doing(), r.timeout), script: r.soFar()}
}

// ownFrames matches the part of a stack from the tester's call of the structure on.
var ownFrames = regexp.MustCompile(`\n.*/dynconn/(proptest|internal/tool/script)\.(?s:.*)`)

// panicStack returns the frames from the panic under way to the structure's method, indented.
func panicStack() string {
	_, frames, _ := strings.Cut(string(debug.Stack()), "\npanic(")
	frames = ownFrames.ReplaceAllString(frames, "")
	return "\tpanic(" + strings.ReplaceAll(frames, "\n", "\n\t") + "\n"
}
