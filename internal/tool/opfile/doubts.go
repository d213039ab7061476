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

	// Whether some name is in UTF-8, and whether some is in a code page. The two cannot be matched.
	hasUTF8, hasCodePage bool
}

// isUTF8 reports whether a name is in UTF-8 and not in ASCII, which all code pages share.
func isUTF8(name string) bool {
	return utf8.ValidString(name) && utf8.RuneCountInString(name) < len(name)
}

// mayConcern reports whether a step needs checkDoubts. Unlike that, it does not look at the graph.
func (d *doubts) mayConcern(s *step) bool {
	return d.repeats || d.labels != nil || d.checkCode(s.names[0].word) != nil || d.checkCode(s.names[1].word) != nil
}

// checkCode refuses a name that may be one of the graph's in another code.
func (d *doubts) checkCode(name string) error {
	switch {
	case d.hasCodePage && isUTF8(name):
		return fmt.Errorf("%.40q is in UTF-8 and the graph's names are not: name the graph file's code page, as in --encoding windows-1252 or --encoding windows-1251", name)
	case d.hasUTF8 && !d.hasCodePage && !utf8.ValidString(name):
		return fmt.Errorf("%.40q is not in UTF-8 and the graph's names are: save the operations as UTF-8", name)
	}
	return nil
}

func (s *Runner) checkDoubts(step *step) error {
	for _, name := range step.names[:step.kind.Arity()] {
		if s.find(name) != unknown {
			continue
		}
		if _, isLabel := slices.BinarySearch(s.doubts.labels, name.String()); isLabel {
			return fmt.Errorf("%.40q is a label in the graph file, whose vertices go by their ids: --names labels names them by their labels", name)
		}
		if err := s.doubts.checkCode(name.word); err != nil {
			return err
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
