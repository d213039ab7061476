// Package ops defines the operation format: the operations, how they are printed, and how one line
// is parsed. Package opfile reads whole files.
package ops

import (
	"bufio"
	"fmt"
	"io"
	"strconv"
)

// A Kind says what an operation does.
type Kind uint8

// The kinds of operation, with their long forms.
const (
	Add        Kind = iota // add u v
	Del                    // del u v
	Conn                   // conn u v
	AddVertex              // addv v
	DelVertex              // delv v
	Has                    // has u v
	Size                   // size v
	Count                  // count
	Checkpoint             // checkpoint
	Undo                   // undo
	Bridge                 // bridge u v
	CutVertex              // cutvertex v
	Label                  // label v
)

// kinds has the keywords of each kind, and the number of its vertices. The keywords are the long form, and
// for the three commonest kinds a sign and a letter.
var kinds = [...]struct {
	keywords []string
	arity    int
}{
	Add:        {[]string{"add", "+", "a"}, 2},
	Del:        {[]string{"del", "-", "d"}, 2},
	Conn:       {[]string{"conn", "?", "q"}, 2},
	AddVertex:  {[]string{"addv"}, 1},
	DelVertex:  {[]string{"delv"}, 1},
	Has:        {[]string{"has"}, 2},
	Size:       {[]string{"size"}, 1},
	Count:      {[]string{"count"}, 0},
	Checkpoint: {[]string{"checkpoint"}, 0},
	Undo:       {[]string{"undo"}, 0},
	Bridge:     {[]string{"bridge"}, 2},
	CutVertex:  {[]string{"cutvertex"}, 1},
	Label:      {[]string{"label"}, 1},
}

// String returns the long form of k's keyword.
func (k Kind) String() string { return kinds[k].keywords[0] }

// Arity returns the number of vertices that an operation of kind k names.
func (k Kind) Arity() int { return kinds[k].arity }

// An Op is an operation on numbered vertices. A kind that names one vertex has it in U.
type Op struct {
	Kind Kind
	U, V int32
}

// New returns the operation of kind k on u and v.
func New(k Kind, u, v int) Op { return Op{Kind: k, U: int32(u), V: int32(v)} }

// Ends returns U and V as the ints that graphs take.
func (o Op) Ends() (u, v int) { return int(o.U), int(o.V) }

// String returns o as a line in long form, without the line end: "add 1 2".
func (o Op) String() string { return string(o.appendVertices([]byte(o.Kind.String()))) }

func (o Op) appendVertices(line []byte) []byte {
	vertices := [2]int32{o.U, o.V}
	for _, v := range vertices[:o.Kind.Arity()] {
		line = strconv.AppendInt(append(line, ' '), int64(v), 10)
	}
	return line
}

// A Sequence is a list of operations on a graph that starts as N isolated vertices 0..N-1.
//
// A sequence is plain if it holds only Add, Del and Conn, every Add is of an absent edge that is no
// self-loop, and every Del is of a present one. Workloads are plain, and peers may rely on it.
type Sequence struct {
	N   int
	Ops []Op
}

// Updates returns the number of Add and Del operations in s.
func (s Sequence) Updates() int {
	n := 0
	for _, o := range s.Ops {
		if o.Kind == Add || o.Kind == Del {
			n++
		}
	}
	return n
}

// Write prints s as an operation file: the header line, then a line an operation in short form
// ("a 1 2").
func (s Sequence) Write(w io.Writer) error {
	out := bufio.NewWriterSize(w, 1<<16)
	_, _ = fmt.Fprintln(out, s.N, len(s.Ops)) // an error comes again from Flush
	for _, o := range s.Ops {
		keywords := kinds[o.Kind].keywords
		line := append(out.AvailableBuffer(), keywords[len(keywords)-1]...)
		_, _ = out.Write(append(o.appendVertices(line), '\n'))
	}
	return out.Flush()
}
