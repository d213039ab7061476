// Package stacks holds the tests of package dynconn, which need the backends. It compares every stack of wrappers,
// with a caller's types among them, to a plain model, and the what-if questions to really removing edges and vertices.
package stacks
