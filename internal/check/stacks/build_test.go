package stacks

import (
	"bytes"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/dynconn/dynconn"
)

// A Stack is a backend under some of the wrappers that may go below an Undoable; the others are nil.
type Stack struct {
	Top     dynconn.Graph
	Multi   *dynconn.Multigraph
	Tracker *dynconn.LargestTracker
	Labels  *dynconn.Labeled
	Heard   *Ledger // of labels
	Watches []*Watch
	Layers  []dynconn.Graph // from the backend up
	Kinds   string
}

// NewStack wraps g from the inside out: 'm' is a Multigraph, 't' a LargestTracker and 'l' a Labeled. 'u' is a
// Watch with Unwrap, 'e' one that embeds the graph below it, and 'o' one that is opaque.
func NewStack(g dynconn.Graph, kinds string) Stack {
	s := Stack{Top: g, Layers: []dynconn.Graph{g}, Kinds: kinds}
	for _, kind := range kinds {
		switch kind {
		case 'm':
			s.Multi = dynconn.NewMultigraph(s.Top)
			s.Top = s.Multi
		case 't':
			s.Tracker = dynconn.NewLargestTracker(s.Top)
			s.Top = s.Tracker
		case 'l':
			s.Labels = dynconn.NewLabeled(s.Top)
			s.Top, s.Heard = s.Labels, NewLedger(s.Labels)
		case 'u':
			w := NewWatch(s.Top)
			s.Top, s.Watches = w.Foreign(), append(s.Watches, w)
		case 'e':
			w := NewWatch(s.Top)
			s.Top, s.Watches = w.Embedding(), append(s.Watches, w)
		case 'o':
			w := NewWatch(s.Top)
			s.Top, s.Watches = w.Opaque(), append(s.Watches, w)
		}
		s.Layers = append(s.Layers, s.Top)
	}
	return s
}

// hides reports whether a wrapper of that kind stands below an opaque type.
func (s Stack) hides(kind byte) bool {
	at := strings.IndexByte(s.Kinds, kind)
	return at >= 0 && at < strings.LastIndexByte(s.Kinds, 'o')
}

// A Service is a graph with every part that a snapshot can hold.
type Service struct {
	Stack
	*dynconn.Named[string]
	Demands *dynconn.Values[Demand]
}

// A Demand is a value of several types.
type Demand struct {
	Watts  float64
	Homes  int
	Urgent bool
}

// NewService wraps a backend without vertices.
func NewService(backend dynconn.Graph) Service {
	s := Service{Stack: NewStack(backend, "mlt")}
	s.Named = dynconn.NewNamed[string](s.Top)
	s.Demands = dynconn.NewValues(s.Graph(), Demand{}, func(a, b Demand) Demand {
		return Demand{a.Watts + b.Watts, a.Homes + b.Homes, a.Urgent || b.Urgent}
	})
	return s
}

// Bytes saves s.
func (s Service) Bytes(t testing.TB) []byte {
	var snapshot bytes.Buffer
	require.NoError(t, dynconn.SaveWithValues(&snapshot, s.Graph(), s.Demands))
	return snapshot.Bytes()
}

// From loads s.
func (s Service) From(data []byte) error {
	return dynconn.LoadWithValues(bytes.NewReader(data), s.Graph(), s.Demands)
}
