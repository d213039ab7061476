// Package backend finds the library's graphs by the names that the command line gives them.
package backend

import (
	"fmt"
	"slices"
	"strings"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/classic/frederickson"
	"github.com/dynconn/dynconn/hdt"
	"github.com/dynconn/dynconn/hybrid"
	"github.com/dynconn/dynconn/kkm"
	"github.com/dynconn/dynconn/oracle"
)

// Default is the name of the backend to use when none is asked for.
const Default = "hybrid"

// A Backend is one implementation of [dynconn.Graph].
type Backend struct {
	Name string
	// Summary says in a line why one would pick it.
	Summary string
	// New returns a graph of n isolated vertices. A backend that makes no random choice ignores seed.
	New func(n int, seed uint64) dynconn.Graph
}

var backends = []Backend{
	{
		Name:    "hybrid",
		Summary: "for speed: a ranked forest with hdt behind it, O(log² n) amortized, so one update can pause",
		New:     func(n int, _ uint64) dynconn.Graph { return hybrid.New(n) },
	},
	{
		Name:    "hdt",
		Summary: "the levels of Holm, de Lichtenberg and Thorup: O(log² n) amortized, so one deletion can pause",
		New:     func(n int, _ uint64) dynconn.Graph { return hdt.New(n) },
	},
	{
		Name:    "kkm",
		Summary: "for no pauses and fast what-if answers: randomized; its time is measured, not proven",
		New:     func(n int, seed uint64) dynconn.Graph { return kkm.New(n, kkm.WithSeed(seed)) },
	},
	{
		Name:    "kkm-tiered",
		Summary: "for research: the tiers of the paper, polylogarithmic with high probability",
		New:     func(n int, seed uint64) dynconn.Graph { return kkm.NewTiered(n, kkm.WithSeed(seed)) },
	},
	{
		Name:    "frederickson",
		Summary: "for no pauses, with a proof: deterministic, O(√m log m) in the worst case",
		New:     func(n int, _ uint64) dynconn.Graph { return frederickson.New(n) },
	},
	{
		Name:    "oracle",
		Summary: "breadth-first search: evidently right, for checking the others on small graphs",
		New:     func(n int, _ uint64) dynconn.Graph { return oracle.New(n) },
	},
}

// All returns every backend.
func All() []Backend { return slices.Clone(backends) }

// Names returns the names of the backends.
func Names() (names []string) {
	for _, b := range backends {
		names = append(names, b.Name)
	}
	return names
}

// Lookup returns the backend with the given name, in any letter case.
func Lookup(name string) (Backend, error) {
	i := slices.Index(Names(), strings.ToLower(name))
	if i < 0 {
		return Backend{}, fmt.Errorf("unknown backend %q: choose from %s", name, strings.Join(Names(), ", "))
	}
	return backends[i], nil
}
