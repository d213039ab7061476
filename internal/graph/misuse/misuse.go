// Package misuse panics over the bugs of those who call package dynconn, in its name.
package misuse

import "fmt"

// Panicf panics with a message that names the call and the cause.
func Panicf(call, format string, args ...any) {
	panic("dynconn: " + call + ": " + fmt.Sprintf(format, args...))
}

// UnknownVertex panics over a vertex that the graph does not have.
func UnknownVertex(call string, v int) { Panicf(call, "unknown vertex %d", v) }
