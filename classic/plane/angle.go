package plane

import "cmp"

// A Point is where a vertex is drawn. Any two values of int32 will do.
type Point struct{ X, Y int32 }

// An angle is the direction of a dart: that of the vector (run, rise), turned counterclockwise by some right angles.
// The run is positive and the rise is not negative. So both fit in 32 bits for any two points, and their products in 64.
type angle struct {
	run, rise uint32
	quadrant  uint8 // the number of right angles, from 0 to 3
}

// angleOf returns the direction from p to q. It is meaningless if they are the same.
func angleOf(p, q Point) angle {
	x, y := int64(q.X)-int64(p.X), int64(q.Y)-int64(p.Y)
	switch {
	case x > 0 && y >= 0:
		return angle{uint32(x), uint32(y), 0}
	case y > 0:
		return angle{uint32(y), uint32(-x), 1}
	case x < 0:
		return angle{uint32(-x), uint32(-y), 2}
	}
	return angle{uint32(-y), uint32(x), 3}
}

// reversed returns the opposite direction.
func (a angle) reversed() angle { return angle{a.run, a.rise, a.quadrant ^ 2} }

// compare orders angles counterclockwise from the positive x axis.
func (a angle) compare(b angle) int {
	if a.quadrant != b.quadrant {
		return int(a.quadrant) - int(b.quadrant)
	}
	return cmp.Compare(uint64(a.rise)*uint64(b.run), uint64(b.rise)*uint64(a.run))
}
