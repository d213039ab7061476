package textin

import "io"

// Head returns the start of the text without consuming it, so that a caller can choose between Scan and
// Text. It is for use before either, and may wait for 64 KiB. Bytes beyond ASCII may be undecoded.
func (in *Input) Head() []byte {
	in.settleEncoding()
	head, _ := in.r.Peek(in.r.Size())
	return head
}

// Text returns the input as UTF-8 with LF for every line end, for formats in which a line may be of any
// length. A Read gives no more than one line, so Line tells where its bytes stand. Err reports its errors.
func (in *Input) Text() io.Reader {
	in.inPieces = true
	return &stream{in: in}
}

type stream struct {
	in      *Input
	rest    []byte // of the current piece
	lineEnd bool   // whether a line end is due after it
}

func (s *stream) Read(p []byte) (int, error) {
	for len(s.rest) == 0 && !s.lineEnd {
		if !s.in.Scan() {
			return 0, s.in.err
		}
		s.rest, s.lineEnd = s.in.line, s.in.terminated
	}
	n := copy(p, s.rest)
	s.rest = s.rest[n:]
	if s.lineEnd && n < len(p) {
		p[n], s.lineEnd = '\n', false
		n++
	}
	return n, nil
}
