package opfile

import (
	"fmt"
	"slices"
	"unicode/utf8"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/internal/tool/ops"
)

// doubts are what the graph that a run starts from leaves open. An operation whose result depends on one is refused.
type doubts struct {
	repeats bool     // some edge is repeated, and nothing says what that means
	labels  []string // of vertices that go by their ids, sorted
	// Whether some name beyond ASCII is in UTF-8, and whether some is not. A name in the one code cannot
	// be matched with a name in the other.
	inUTF8, inCodePage bool
}

func (d *doubts) any() bool { return d.repeats || d.labels != nil || d.inUTF8 || d.inCodePage }

// seeName takes in a name of the starting graph.
func (d *doubts) seeName(name string) {
	if !utf8.ValidString(name) {
		d.inCodePage = true
	} else if utf8.RuneCountInString(name) < len(name) {
		d.inUTF8 = true
	}
}

func (s *Runner) checkDoubts(step *step) error {
	for _, name := range step.names[:step.kind.Arity()] {
		if s.find(name) != unknown {
			continue
		}
		var own doubts
		own.seeName(name.String())
		_, isLabel := slices.BinarySearch(s.doubts.labels, name.String())
		switch {
		case isLabel:
			return fmt.Errorf("%.40q is a label in the graph file, whose vertices go by their ids: --names labels names them by their labels", name)
		case s.doubts.inCodePage && own.inUTF8:
			return fmt.Errorf("%.40q is in UTF-8 and the graph's names are not: name the graph file's code page, as in --encoding windows-1252 or --encoding windows-1251", name)
		case s.doubts.inUTF8 && !s.doubts.inCodePage && own.inCodePage:
			return fmt.Errorf("%.40q is not in UTF-8 and the graph's names are: save the operations as UTF-8", name)
		}
	}
	if !s.doubts.repeats || step.kind != ops.Del && step.kind != ops.Bridge {
		return nil
	}
	// The vertices of the file have its ids, but a new vertex may have been given a freed one.
	u, v := s.find(step.names[0]), s.find(step.names[1])
	start := s.opts.Start
	if start.Count(u, v) < 2 || start.Names[u] != step.names[0].String() || start.Names[v] != step.names[1].String() {
		return nil
	}
	if step.kind == ops.Bridge && !dynconn.IsBridge(s.g, u, v) {
		return nil
	}
	return start.RepeatError(u, v)
}
