package reader

import "fmt"

// Panicf panics over a bug of the caller of package dynconn, with a message that names the call and the cause.
func Panicf(call, format string, args ...any) {
	panic("dynconn: " + call + ": " + fmt.Sprintf(format, args...))
}

// UnknownVertex panics over a vertex that the graph does not have.
func UnknownVertex(call string, v int) { Panicf(call, "unknown vertex %d", v) }
