// Package console is what the commands need from the user's terminal and shell: progress bars, the
// escaping of control characters, command lines given in flags, and interrupts.
package console
