package console

import (
	"io"
	"os"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
)

// quietStart is how long a task runs before its bar appears, so that short tasks print nothing.
const quietStart = 500 * time.Millisecond

// IsTerminal reports whether stream, a reader or a writer, is a terminal.
func IsTerminal(stream any) bool {
	if w, ok := stream.(io.Writer); ok {
		stream = Unescaped(w)
	}
	f, ok := stream.(*os.File)
	return ok && term.IsTerminal(int(f.Fd()))
}

// NewBar returns a progress bar that counts up to total, or without end if total is not positive.
// It is invisible unless w is a terminal. Closing it erases it.
func NewBar(w io.Writer, label string, total int64, options ...progressbar.Option) *progressbar.ProgressBar {
	if total <= 0 {
		total = -1 // progressbar then draws a spinner
	}
	return progressbar.NewOptions64(total, append(options,
		progressbar.OptionSetVisibility(IsTerminal(w)),
		progressbar.OptionSetWriter(mutedUntil{Unescaped(w), time.Now().Add(quietStart)}),
		progressbar.OptionSetDescription(label),
		progressbar.OptionSetWidth(20),
		progressbar.OptionShowCount(),
		progressbar.OptionThrottle(100*time.Millisecond),
		progressbar.OptionSetSpinnerChangeInterval(0), // draw only when there is progress
		progressbar.OptionClearOnFinish(),
	)...)
}

// mutedUntil is a writer that discards what it is given before a certain time.
type mutedUntil struct {
	w     io.Writer
	start time.Time
}

func (m mutedUntil) Write(p []byte) (int, error) {
	if time.Now().Before(m.start) {
		return len(p), nil
	}
	return m.w.Write(p)
}
