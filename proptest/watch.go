package proptest

import (
	"fmt"
	"runtime/debug"
	"strings"
	"time"
)

// watch calls play in a goroutine of its own, and returns how it diverged, panicked or hung, or nil.
func (r *replay) watch(play func()) *divergence {
	result := make(chan *divergence, 1)
	go func() {
		d := &divergence{kind: Panicked, message: "the goroutine was ended, as by t.FailNow"}
		defer func() {
			switch value := recover().(type) {
			case nil:
			case *divergence:
				d = value
			default:
				d = &divergence{kind: Panicked, message: fmt.Sprintf("%s panicked: %v", r.doing(), value), stack: panicStack()}
			}
			result <- d
		}()
		play()
		d = nil
	}()

	// A step has hung if several looks in a row find it under way. Counting looks, and not time, keeps a
	// machine that was suspended from failing the test.
	const looks = 4
	ticker := time.NewTicker(max(r.timeout/looks, 1))
	defer ticker.Stop()
	last := int64(0)
	for stalled := 0; stalled < looks; {
		select {
		case d := <-result:
			if d != nil {
				d.script, d.steps, d.byMisuse = r.script, int(r.begun.Load()), r.byMisuse
			}
			return d
		case <-ticker.C:
			stalled++
			if now := r.begun.Load(); now != last {
				last, stalled = now, 0
			}
		}
	}
	r.abandoned.Store(true)
	message := fmt.Sprintf("%s took more than %v", r.doing(), r.timeout)
	return &divergence{kind: TimedOut, message: message, script: r.script, steps: int(last)}
}

// panicStack returns the frames between the panic under way and this package's call of the structure.
func panicStack() string {
	_, frames, _ := strings.Cut(string(debug.Stack()), "\npanic(")
	lines := strings.SplitAfter(frames, "\n")
	var stack strings.Builder
	for _, line := range lines[min(2, len(lines)):] { // a frame is two lines, and the first is panic's
		if strings.Contains(line, "/proptest.") {
			break
		}
		stack.WriteString("\t" + line)
	}
	return stack.String()
}
