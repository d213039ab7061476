package opfile

import (
	"cmp"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// A lineage is one life of a label in the model. Where a tie leaves open who keeps a label, each heir
// starts a lineage that may have an old number.
type lineage struct {
	printed string // once it has been asked for
	tied    bool
}

// relabel gives each component the lineage that it inherits from the state before an update.
func (m *model) relabel() {
	before, size := m.lineages, map[*lineage]int{}
	for _, l := range before {
		size[l]++
	}
	m.lineages = map[string]*lineage{}
	for v := range m.vertices {
		if m.lineages[v] != nil {
			continue
		}
		part := m.component(v)
		heir, most := new(lineage), 0
		for w := range part {
			if l := before[w]; size[l] > most {
				heir, most = l, size[l]
			} else if l != nil && size[l] == most && l != heir {
				heir = &lineage{tied: true}
			}
		}
		rival := 0 // the largest other part of a split
		for w, l := range before {
			if l == heir && !part[w] && m.vertices[w] {
				rival = max(rival, len(m.component(w)))
			}
		}
		if rival >= len(part) {
			heir = &lineage{tied: rival == len(part)}
		}
		for w := range part {
			m.lineages[w] = heir
		}
	}
}

// checkLabels puts the printed labels in the place of the lineages in want, if they are consistent with them.
func checkLabels(t *testing.T, want []any, got []string) {
	t.Helper()
	require.Len(t, got, len(want))
	owners := map[string]*lineage{}
	for i, answer := range want {
		l, ok := answer.(*lineage)
		if !ok {
			continue
		}
		if l.printed == "" && !l.tied {
			require.NotEqual(t, "0", got[i])
			require.Nil(t, owners[got[i]], "answer %d is another's label", i+1)
			owners[got[i]] = l
		}
		l.printed = cmp.Or(l.printed, got[i])
		want[i] = l.printed
	}
}

func TestLabels(t *testing.T) {
	for text, want := range map[string]string{
		"label x / addv x / label x / delv x / label x":                                              "0 1 0",
		"a a b / a b c / addv d / label d / a d c / label d / d a b / label a":                       "2 1 3",
		"a a b / checkpoint / checkpoint / d a b / label b / undo / label b":                         "2 1",
		"addv a / checkpoint / a a b / checkpoint / a b c / undo / label c / label b / undo / count": "0 1 1",
		"99999 0 / checkpoint / label 5 / undo / label 6 / label 5 / count":                          "1 2 1 99999",
		"99999 0 / checkpoint / a 5 6 / label 6 / undo / label 6 / label 5":                          "1 2 1",
	} {
		assert.Equal(t, want, mustAnswer(t, text, Options{}), text)
	}
}

func TestARunWithoutLabelsKeepsNone(t *testing.T) {
	s, _ := runOn(t, NewRunner(Options{New: newOracle}), "a a b\ncheckpoint\nd a b\nundo\nbridge a b\n")
	assert.Nil(t, s.labels)
	assert.Empty(t, s.journal)
}
