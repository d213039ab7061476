package console

import (
	"io"
	"os"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
)

// IsTerminal reports whether stream, a reader or a writer, is a terminal.
func IsTerminal(stream any) bool {
	if w, ok := stream.(io.Writer); ok {
		stream = Unescaped(w)
	}
	f, ok := stream.(*os.File)
	return ok && term.IsTerminal(int(f.Fd()))
}

// NewBar returns a progress bar that counts up to total, or without end if total is not positive.
// It is invisible unless w is a terminal, and for its first half second, so that short tasks print nothing.
// Closing it erases it.
func NewBar(w io.Writer, label string, total int64, options ...progressbar.Option) *progressbar.ProgressBar {
	if total <= 0 {
		total = -1 // progressbar then draws a spinner
	}
	bar := progressbar.NewOptions64(total, append(options,
		progressbar.OptionSetVisibility(IsTerminal(w)),
		progressbar.OptionSetWriter(Unescaped(w)),
		progressbar.OptionSetDescription(label),
		progressbar.OptionSetWidth(20),
		progressbar.OptionShowCount(),
		progressbar.OptionThrottle(500*time.Millisecond),
		progressbar.OptionSetSpinnerChangeInterval(0), // draw only when there is progress
		progressbar.OptionClearOnFinish(),
	)...)
	bar.Reset() // which starts the throttle's clock
	return bar
}
