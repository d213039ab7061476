// Package workload generates the operation sequences on which backends are measured.
//
// Every sequence is plain in the sense of [ops.Sequence], and depends only on its family, its scale
// and its seed.
package workload

import (
	"fmt"
	"slices"
	"strings"

	"github.com/dynconn/dynconn/internal/tool/ops"
)

// The range of scales. A workload of scale s has about 2^s vertices.
const (
	MinScale = 3
	MaxScale = 24
)

// A Family is one shape of workload, which comes in every scale.
type Family struct {
	Name    string
	Summary string
	build   func(b *builder, n int)
}

var families = []Family{
	{"churn", "a random graph of mean degree 4 whose edges are replaced one by one", churn},
	{"drain", "a random graph of mean degree 16, built and then deleted in random order", drain},
	{"window", "a sliding window over a stream of edges with power-law degrees", window},
	{"dense", "drain on 1/32 of the vertices (at least 1,024), up to mean degree 512", dense},
	{"lattice", "bonds of a square grid flipped at the percolation threshold", lattice},
	{"ring", "one long cycle, broken in two places and mended, over and over", ring},
	{"bridges", "64 large blocks joined by few edges, which are then deleted", bridges},
	{"flap", "two large halves joined by three links, of which the oldest is replaced again and again", flap},
	{"insertions", "random edges only added, up to mean degree 4", insertions},
	{"deletions", "a random tree, built and then only deleted from", deletions},
}

// Families returns every family.
func Families() []Family { return slices.Clone(families) }

// Names returns the names of the families.
func Names() []string { return namesOf(families) }

func namesOf(families []Family) []string {
	names := make([]string, len(families))
	for i, f := range families {
		names[i] = f.Name
	}
	return names
}

// Lookup returns the family with the given name, in any letter case.
func Lookup(name string) (Family, error) {
	for _, f := range slices.Concat(families, hard) {
		if strings.EqualFold(f.Name, name) {
			return f, nil
		}
	}
	return Family{}, fmt.Errorf("unknown workload %q: choose from %s", name, strings.Join(Names(), ", "))
}

// CheckScale returns an error unless scale lies in MinScale..MaxScale.
func CheckScale(scale int) error {
	if scale < MinScale || scale > MaxScale {
		return fmt.Errorf("scale %d is not in %d..%d (a workload has about 2^scale vertices)",
			scale, MinScale, MaxScale)
	}
	return nil
}

// Generate returns f's workload of about 2^scale vertices. It panics if [CheckScale] fails.
func (f Family) Generate(scale int, seed uint64) ops.Sequence {
	if err := CheckScale(scale); err != nil {
		panic("workload: Generate: " + err.Error())
	}
	b := newBuilder(1<<scale, seed)
	f.build(b, 1<<scale)
	return b.seq
}
