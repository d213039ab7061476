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
	r := reader{visitor: v}
	for in.Scan() {
		if err := r.take(in.Bytes()); err != nil {
			return in.Errorf("%w", err)
		}
	}
	if !r.begun {
		v.begin(0)
	}
	if in.Err() == nil && r.seen < r.promised {
		return in.Errorf("the file ends after %d of the %d operations that its header declares", r.seen, r.promised)
	}
	return in.Err()
}

// A reader parses the lines of one file.
type reader struct {
	visitor
	splitter       ops.Splitter
	step           step
	begun          bool
	seen, promised int64 // operations so far, and by the header
	checkpoints    int   // pending
}

// take passes on what one line says.
func (r *reader) take(line []byte) error {
	words, err := r.splitter.Split(line)
	if err != nil || len(words) == 0 {
		return err
	}
	if !r.begun {
		header, isHeader, err := ops.ParseHeader(words)
		r.begin(header.Vertices)
		r.begun, r.promised = true, header.Ops
		if isHeader || err != nil {
			return err
		}
	}
	kind, err := ops.Parse(words)
	switch {
	case err != nil:
		return err
	case kind == ops.Checkpoint:
		r.checkpoints++
	case kind == ops.Undo && r.checkpoints == 0:
		return errors.New("undo without a pending checkpoint")
	case kind == ops.Undo:
		r.checkpoints--
	}
	r.step = step{kind: kind}
	for i, word := range words[1:] {
		r.step.names[i] = nameOf(word)
	}
	r.seen++
	return r.visit(&r.step)
}
