package experiment

import (
	"cmp"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/zeebo/xxh3"

	"github.com/dynconn/dynconn/internal/engine/cutset"
	"github.com/dynconn/dynconn/internal/engine/storage"
	"github.com/dynconn/dynconn/kkm"
	"github.com/dynconn/dynconn/sketch"
)

// A Setting has one value from each list of a [Plan]. What the kind does not use is zero. The tags name
// the columns of the CSV.
type Setting struct {
	Workload     string `csv:"workload"`
	Digest       string `csv:"digest"`       // a hash of the workload's updates
	N            int    `csv:"n"`            // vertices
	Hash         string `csv:"hash"`         // the name of the family
	HashDigest   string `csv:"hash_digest"`  // a hash of some of its values
	Independence int    `csv:"independence"` // of the family, or 0
	Edges        string `csv:"edges"`        // the shape of the cut
	Structure    string `csv:"structure"`
	Caller       string `csv:"caller"`
	Columns      int    `csv:"columns"`
	Depth        int    `csv:"depth"`
	Cut          int    `csv:"cut"`
	Trees        int    `csv:"trees"`
	Bits         int    `csv:"bits"`
	Lists        int    `csv:"lists"`
	Tiers        int    `csv:"tiers"`
	Moment       int    `csv:"moment"` // a percentage of the updates
}

// String lists the parameters that are set, as in "hash=xxh3 edges=grid columns=1 depth=32 cut=2".
func (s Setting) String() string {
	var words []string
	for field, value := range reflect.ValueOf(s).Fields() {
		if !value.IsZero() {
			words = append(words, fmt.Sprint(field.Tag.Get("csv"), "=", value))
		}
	}
	return strings.Join(words, " ")
}

// Theory returns the failure rate that theory gives a setting taken from [Results]. It assumes an ideal hash,
// whichever hash the setting has. For a sketch and for a test of the fingerprint the rate is exact. For
// independent tiers under a [Workload] or the built-in oblivious caller it is the proven bound. For any other
// setting ok is false.
//
// A test of the fingerprint adds one fresh cut to those of k−1 trees that were grouped correctly, and
// fails with probability 2^(k−2−b) for b bits. All k−1 steps together stay below the bound of 2^(k−b).
func (s Setting) Theory() (rate float64, ok bool) {
	switch {
	case s.Bits > 0:
		return math.Ldexp(1, s.Trees-2-s.Bits), true
	case s.Edges != "":
		return sketch.FailureProbability(s.Cut, s.Columns, s.Depth), true
	case s.Lists > 0, s.Structure == tiered && (s.Caller == "" || s.Caller == oblivious):
		return kkm.ErrorBound(s.N, s.Tiers, s.Columns), true
	}
	return 0, false
}

// The limits of the parameters, besides those of packages sketch and kkm.
const (
	maxTiers       = 1024    // as in kkm.WithTiers
	maxLists       = 1 << 24 // a trial may hold a workload for each
	maxColumnCut   = 1 << 24 // a trial holds all its edges
	maxDrainedCut  = 1 << 16 // the adaptive caller looks at the whole cut before each deletion
	maxChangingCut = 16      // for Fingerprint
	maxTrees       = 16      // well below the number of open trees at which kkm searches the lightest
)

// validate returns the reason why a trial of the given kind cannot be run with s, or nil.
func (s Setting) validate(kind Kind) (err error) {
	check := func(column string, fault error) {
		if err == nil && kind.has(column) {
			err = fault
		}
	}
	within := func(column string, value, least, most int) {
		if value < least || value > most {
			check(column, fmt.Errorf("%s %d is not in %d..%d", column, value, least, most))
		}
	}
	maxCut, maxColumns, maxVertices := maxDrainedCut, cutset.MaxColumns, storage.MaxVertices
	switch kind {
	case Column:
		maxCut, maxColumns = maxColumnCut, sketch.MaxColumns
	case Fingerprint:
		maxCut = maxChangingCut
		within("cut", s.Cut, 2, maxCut)
	}
	if s.Hash != defaultHash {
		maxVertices /= capacityPerVertex
	}
	check("workload", checkName("workload", s.Workload))
	check("hash", checkName("hash", s.Hash))
	check("edges", checkChoice("edge set", s.Edges, edgeSets))
	check("structure", checkName("structure", s.Structure))
	check("caller", checkName("caller", s.Caller))
	within("independence", cmp.Or(s.Independence, 2), 2, maxIndependence) // 0 is for none
	within("cut", s.Cut, 1, maxCut)
	within("n", s.N, 1, maxVertices)
	within("columns", s.Columns, 1, maxColumns)
	within("depth", s.Depth, 1, sketch.MaxDepth)
	within("bits", s.Bits, 1, 64)
	within("trees", s.Trees, 2, min(maxTrees, s.Bits+1))
	within("lists", s.Lists, 1, maxLists)
	within("tiers", s.Tiers, 1, maxTiers)
	within("moment", s.Moment, 1, 100)
	if s.Structure == oneForest && s.Tiers*s.Columns > maxColumns {
		check("structure", fmt.Errorf("one forest has at most %d columns, and cannot take those of %d tiers of %d", maxColumns, s.Tiers, s.Columns))
	}
	return err
}

func checkChoice[T ~string](what string, name T, choices []T) error {
	if !slices.Contains(choices, name) {
		return fmt.Errorf("unknown %s %q: choose from %v", what, name, choices)
	}
	return nil
}

// checkOwnOrBuiltIn refuses a structure or a caller that is neither. One of the user's own may not take a built-in
// name, since the name decides which theory the results show.
func checkOwnOrBuiltIn(what, name string, hasNew bool, builtIn ...string) error {
	if hasNew == slices.Contains(builtIn, name) {
		return fmt.Errorf("%s %q is neither a built-in one %v, nor one with a function New and a name of its own", what, name, builtIn)
	}
	return nil
}

// checkName refuses a name that would not come back from a results file as it is.
func checkName(what, name string) error {
	if name == "" || name != strings.TrimSpace(name) || strings.ContainsFunc(name, unicode.IsControl) {
		return fmt.Errorf("%s %q: a name is one line of text, with no space around it", what, name)
	}
	return nil
}

// storedName returns a name as a results file has it. Such a file is UTF-8, so a name that is not
// is written as a Go string literal, with its bytes escaped.
func storedName(name string) string {
	if utf8.ValidString(name) {
		return name
	}
	return strconv.Quote(name)
}

// seedOfFirstTrial derives it from the seed of the plan. Trial seeds are positive and have at most 15
// digits, so that a program that reads every number as a float keeps them whole.
//
// The key is part of the stored format: a change would give stored results other trials.
func (s Setting) seedOfFirstTrial(seed uint64) uint64 {
	const seedBits = 49
	key := fmt.Sprintln(seed, s.Edges, s.Cut, s.Depth, s.Structure, s.Caller, s.Digest, s.N, s.Tiers, s.Columns)
	if s.Lists > 0 || s.Bits > 0 {
		key += fmt.Sprintln(s.Moment, s.Lists, s.Bits, s.Trees)
	}
	if s.HashDigest != "" {
		key += s.Hash
	}
	return xxh3.HashString(key)>>(64-seedBits) + 1
}
