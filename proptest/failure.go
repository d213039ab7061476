package proptest

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/dynconn/dynconn/internal/tool/script"
)

// A Kind says in which way a structure failed.
type Kind uint8

// The kinds of failure.
const (
	// WrongDisconnected is an answer that holds connected vertices to be apart: a false Connected,
	// Merged or Split in place of Updated, too small a component, or too many of them.
	WrongDisconnected Kind = iota + 1
	// WrongConnected is an answer that holds vertices to be connected that are not.
	WrongConnected
	// WrongAnswer is any other wrong result, or a missing panic.
	WrongAnswer
	// BrokenInvariant is an error from a function given to [WithInvariant].
	BrokenInvariant
	// Panicked is a panic in a call that was valid.
	Panicked
	// TimedOut is a step that took longer than [WithTimeout] allows.
	TimedOut
)

var kindNames = map[Kind]string{
	WrongDisconnected: `wrong "not connected"`, WrongConnected: `wrong "connected"`, WrongAnswer: "wrong answer",
	BrokenInvariant: "broken invariant", Panicked: "panic", TimedOut: "timeout",
}

// String describes the kind in a few words.
func (k Kind) String() string { return cmp.Or(kindNames[k], fmt.Sprintf("Kind(%d)", uint8(k))) }

// A Failure is the first point at which a structure went wrong, shrunk to a short run that fails
// with the same Kind.
type Failure struct {
	Kind Kind
	// Message names the call, and what it did and should have done.
	Message string
	// Seed makes the failing run the first, when given to [WithSeed] beside the same other options.
	// If the failure is that of the error budget, it repeats all the runs.
	Seed uint64
	// Operations is the shrunk run as an operation file, in which a vertex's name is its id.
	// "dynconn run --changes" replays it. A call that the format lacks stands as a comment.
	Operations string

	script   script.Script // up to the step that failed
	witness  []script.Step // a query to add to the file, so that its replay prints a wrong answer
	byMisuse []script.Step // see replay.byMisuse
	origin   string        // where the run came from, and how to get it again
	stack    string        // of a panic
	cause    error
}

// Error returns a report of several lines that ends with the operation file, or with the start and
// the end of a long one.
func (f *Failure) Error() string {
	return f.report(`Replay these operations with "dynconn run --changes FILE":`)
}

func (f *Failure) report(replay string) string {
	const shownAtEachEnd = 25
	lines := strings.Split(strings.TrimSuffix(f.Operations, "\n"), "\n")
	hidden := len(lines) - 2*shownAtEachEnd
	if hidden > 1 {
		lines = slices.Replace(lines, shownAtEachEnd, shownAtEachEnd+hidden, fmt.Sprintf("... %d more lines ...", hidden))
	}
	return fmt.Sprintf("proptest: %v: %s\n%s%s%s\n%s", f.Kind, f.Message, f.stack, f.origin, replay, strings.Join(lines, "\n"))
}

// saved writes the operations to a temporary file that outlasts the test, and returns a report that
// names it.
func (f *Failure) saved() string {
	file, err := os.CreateTemp("", "proptest-*.ops")
	if err == nil {
		_, err = file.WriteString(f.Operations)
		err = errors.Join(err, file.Close())
	}
	if err != nil {
		return f.report(fmt.Sprintf("These operations could not be saved (%v)", err))
	}
	return f.report(fmt.Sprintf(`"dynconn run --changes FILE" replays these operations, which are saved in %s`, file.Name()))
}

// Unwrap returns the error that an invariant or a constructor returned, or nil.
func (f *Failure) Unwrap() error { return f.cause }

// written fills in the operation file of a failure that will be shrunk no further, and returns f.
func (f *Failure) written() *Failure {
	s := f.script
	if slices.Contains(s.Steps, script.Step{Op: script.Misuse}) {
		f.Message += " (in the check of misuse)"
	}
	s.Steps = slices.Concat(s.Steps, f.witness)
	f.Operations = s.File() + "# " + strings.NewReplacer("\n", "\n# ", "\r", " ").Replace(f.Message) + "\n"
	return f
}
