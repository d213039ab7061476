// Package opfile reads operation files: a [Runner] answers one as it streams in, and [Load] turns
// one into a sequence that can be replayed many times.
package opfile

import (
	"errors"

	"github.com/dynconn/dynconn/internal/tool/ops"
	"github.com/dynconn/dynconn/internal/tool/textin"
)

// A step is an operation on named vertices. The names that its kind does not use are the number 0.
type step struct {
	kind  ops.Kind
	names [2]name
}

// A visitor is told what an operation file says.
type visitor interface {
	// begin is called before the first operation, with the header's number of vertices or else 0.
	begin(declared int)
	// visit is given an operation, which the next line overwrites. An undo has a pending checkpoint.
	visit(s *step) error
}

// read passes the header and then each operation of in to v. It stops at the first error.
func read(in *textin.Input, v visitor) error {
	var (
		splitter    ops.Splitter
		s           step
		promised    int64 // operations, by the header
		seen        int64
		checkpoints int
		begun       bool
	)
	for in.Scan() {
		if o, ok := ops.ParseNumbered(in.Bytes()); ok && begun {
			s = step{o.Kind, [2]name{{number: int64(o.U)}, {number: int64(o.V)}}}
		} else {
			words, err := splitter.Split(in.Bytes())
			if err != nil {
				return in.Errorf("%w", err)
			}
			if len(words) == 0 {
				continue
			}
			if !begun {
				header, ok, err := ops.ParseHeader(words)
				if err != nil {
					return in.Errorf("%w", err)
				}
				v.begin(header.Vertices)
				begun, promised = true, header.Ops
				if ok {
					continue
				}
			}
			if s, err = parseStep(words, &checkpoints); err != nil {
				return in.Errorf("%w", err)
			}
		}
		if err := v.visit(&s); err != nil {
			return err
		}
		seen++
	}
	if !begun {
		v.begin(0)
	}
	if in.Err() == nil && seen < promised {
		return in.Errorf("the file ends after %d of the %d operations that its header declares", seen, promised)
	}
	return in.Err()
}

// parseStep reads the words of a line, and keeps count of the pending checkpoints.
func parseStep(words [][]byte, checkpoints *int) (s step, err error) {
	if s.kind, err = ops.Parse(words); err != nil {
		return s, err
	}
	for i, word := range words[1:] {
		s.names[i] = nameOf(word)
	}
	switch {
	case s.kind == ops.Checkpoint:
		*checkpoints++
	case s.kind == ops.Undo && *checkpoints == 0:
		return s, errors.New("undo without a pending checkpoint")
	case s.kind == ops.Undo:
		*checkpoints--
	}
	return s, nil
}
