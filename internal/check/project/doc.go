// Package project holds the tests of the project as a whole: which package may
// import which, and whether the Go snippets of the manual do what they say.
package project
