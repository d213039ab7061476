package wire

import "math"

// Contents are the first part of a snapshot, and say what it holds besides vertices and edges.
type Contents struct {
	Copies bool // some edge has parallel copies
	Labels bool
	Names  bool
	Values int // the number of Values
}

// Contents writes the first part.
func (w *Writer) Contents(c Contents) {
	w.Bool(c.Copies)
	w.Bool(c.Labels)
	w.Bool(c.Names)
	w.Int(c.Values)
}

// Contents reads the first part.
func (r *Reader) Contents() Contents {
	return Contents{Copies: r.Bool(), Labels: r.Bool(), Names: r.Bool(), Values: r.Int("the number of Values", math.MaxInt32)}
}
