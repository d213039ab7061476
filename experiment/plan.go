package experiment

import (
	"cmp"
	"errors"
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

// A Kind is a question that an experiment asks.
type Kind string

// The kinds of experiment.
const (
	Column   Kind = "column"   // how often does a sketch fail to sample a cut?
	Tiers    Kind = "tiers"    // how often is a tiered structure wrong?
	Reuse    Kind = "reuse"    // Tiers, with defaults that set one forest against tiers as a run goes on
	Adaptive Kind = "adaptive" // what can a given caller, who may see the forest, do to a given structure?

	// Rare estimates the rate of Tiers by multilevel splitting, down to rates that no count could reach. A
	// trial keeps the lists of tier seeds that fail, extends them by a tier, and multiplies the shares that fail
	// again. So each trial gives a whole estimate, and rows that differ only in their tiers share their trials.
	Rare Kind = "rare"
	// Fingerprint asks how often kkm.New reports a split that is none, when its fingerprint is cut to a few
	// bits. A trial makes it group some open trees again and again, on fresh edges, until it is wrong or
	// has made a few thousand such tests.
	Fingerprint Kind = "fingerprint"
	// Open asks how many trees kkm.New leaves open after misses, and for how long. A trial fails if so many
	// are open at once that an update has to search the lightest of them exhaustively.
	Open Kind = "open"
)

var kinds = []Kind{Column, Tiers, Reuse, Adaptive, Rare, Fingerprint, Open}

// A Batch says which trials are run for each row.
type Batch struct {
	Seed       uint64  `csv:"seed"`
	Trials     int64   `csv:"planned_trials"` // for each row, in all shards together; at most 2^40
	Confidence float64 `csv:"confidence"`     // of each interval, strictly between 0 and 1
	// Shard i of k, 1 ≤ i ≤ k, runs every k-th trial from the i-th on. A whole run is shard 1 of 1.
	Shard  int `csv:"shard"`
	Shards int `csv:"shards"`
}

const maxTrials = 1 << 40

func (b Batch) validate() error {
	switch {
	case b.Trials < 1 || b.Trials > maxTrials:
		return fmt.Errorf("trials %d is not in 1..2^40", b.Trials)
	case !(b.Confidence > 0 && b.Confidence < 1):
		return fmt.Errorf("confidence %v is not strictly between 0 and 1", b.Confidence)
	case b.Shard < 1 || b.Shard > b.Shards:
		return fmt.Errorf("shard %d/%d is not i/k with i in 1..k", b.Shard, b.Shards)
	}
	return nil
}

// share returns the number of trials of each row that fall to b's shard.
func (b Batch) share() int64 { return (b.Trials + int64(b.Shards-b.Shard)) / int64(b.Shards) }

// A Plan describes an experiment. Start from [NewPlan] and change what you need. A list that the kind
// uses must not be empty or repeat a value, and one that it does not use must be empty.
type Plan struct {
	Kind Kind
	Batch

	// Hashes, for every kind but Fingerprint, are the families that decide the depths of edges. This list
	// alone may be left empty, for xxh3.
	Hashes []Hash
	// Columns, for every kind but Fingerprint, are the columns of a sketch or of one tier.
	Columns []int
	// Cuts, for Column, Adaptive and Fingerprint, are numbers of edges, up to 2^24, 2^16 and 16. Adaptive
	// builds a graph of eight times as many vertices.
	Cuts []int

	// Depths, for Column, are the buckets in a column.
	Depths []int
	// Edges, for Column and Fingerprint, are shapes of the cut: "random", "consecutive", "grid" or "bipartite".
	Edges []string

	// Structures, for Tiers, Reuse and Adaptive, name built-in structures. Repair is off in all of them.
	//
	//	"tiered"       kkm.NewTiered
	//	"shared-seed"  the same with one seed for all tiers: a control that the proven bound does not cover
	//	"forest"       kkm.New without first tries, with as many columns as all the tiers together
	Structures []string
	// OwnStructures are tested after those. Only one of the two lists needs to have any.
	OwnStructures []Structure
	// Tiers, for those kinds and Rare, are numbers of tiers.
	Tiers []int
	// Moments, for those kinds and Rare, are percentages of the updates, 1..100, after which the state
	// is judged. They leave out the Setup of a [Script], so for Adaptive they count only the deletions.
	Moments []int

	// Workloads, for Tiers, Reuse, Rare and Open, supply the updates.
	Workloads []Workload
	// Callers, for Adaptive, Fingerprint and Open, name built-in callers.
	//
	//	"oblivious"  follows the planned script
	//	"adaptive"   sees the forest, and deletes its edges. For Adaptive it deletes the edge of the cut that entered
	//	             the forest last. For Open it deletes, in the place of a non-tree edge, a tree edge near it.
	Callers []string
	// OwnCallers, for Adaptive and Open, are run after those. Only one of the two lists needs to have any.
	OwnCallers []Caller

	// Lists, for Rare, are how many lists of seeds a trial tries at each tier. About one list in 3^columns
	// fails and is kept. Choose enough for a few dozen to be kept.
	Lists []int
	// Bits, for Fingerprint, are widths of the fingerprint, 1..64.
	Bits []int
	// Trees, for Fingerprint, are numbers of open trees, from 2 to 16 and to one more than the bits.
	Trees []int
}

// NewPlan returns a plan of the given kind that takes seconds to run. Its lists may change from one
// release to the next. It panics if the kind is unknown.
func NewPlan(kind Kind) Plan {
	p := Plan{Kind: kind, Batch: Batch{Seed: 1, Confidence: 0.95, Shard: 1, Shards: 1}, Columns: []int{1}}
	switch kind {
	case Column:
		p.Trials, p.Cuts = 100_000, []int{1, 2, 3, 4, 8, 16, 64, 256}
		p.Depths, p.Edges = []int{32}, []string{randomEdges}
	case Tiers:
		p.Trials, p.Workloads = 1000, []Workload{builtIn("churn", 4)}
		p.Structures, p.Tiers, p.Moments = []string{tiered, sharedSeed}, []int{2, 3, 4, 6, 8, 12}, []int{75}
	case Reuse:
		p.Trials, p.Workloads = 80, []Workload{builtIn("drain", 10)}
		p.Structures, p.Tiers = []string{tiered, oneForest}, []int{10}
		p.Moments = []int{60, 70, 80, 85, 90, 95}
	case Adaptive:
		p.Trials, p.Cuts, p.Callers = 100, []int{200}, []string{oblivious, adaptive}
		p.Structures, p.Tiers = []string{tiered, oneForest}, []int{24}
		p.Moments = []int{10, 20, 30, 40, 50, 60, 70, 80, 90}
	case Rare:
		p.Trials, p.Workloads, p.Lists = 10, []Workload{builtIn("tower", 4)}, []int{200}
		p.Tiers, p.Moments = []int{4, 8, 12, 16, 20, 24}, []int{100}
	case Fingerprint:
		p.Trials, p.Columns, p.Bits, p.Trees = 100, nil, []int{8, 10, 12, 14}, []int{2, 6}
		p.Cuts, p.Edges, p.Callers = []int{4}, []string{bipartiteEdges}, []string{oblivious}
	case Open:
		p.Trials, p.Workloads, p.Columns = 5, []Workload{builtIn("trunks", 14)}, []int{1, 2, 3, 4, 6, 8}
		p.Callers = []string{oblivious, adaptive}
	default:
		panic(fmt.Sprintf("experiment: NewPlan: unknown kind %q", kind))
	}
	return p
}

// Validate returns the reason why [Run] would refuse p, or nil. It generates each workload once.
func (p Plan) Validate() error {
	_, _, err := p.expand()
	return err
}

// maxRows keeps a slip in a range from exhausting the memory.
const maxRows = 100_000

// A cell is the rows that share their trials. They differ only in their moment, or for Rare in their tiers.
type cell struct {
	Setting // without what the rows differ in
	kind    Kind

	// The values behind the names in Setting.
	workload  Workload
	hash      Hash
	structure Structure
	caller    Caller

	rows      []Row  // a part of the rows of the results; a trial may read their settings, but not their counts
	firstRow  int    // the index of rows[0] in the results
	firstSeed uint64 // trial number i, from 0, has the seed firstSeed + i
}

// expand checks p, and returns its rows, without trials, and the cells that they fall into.
func (p Plan) expand() (rows []Row, cells []cell, err error) {
	all := product{kind: p.Kind, rows: []cell{{kind: p.Kind}}}
	all.fail(checkChoice("kind", p.Kind, kinds))
	all.fail(p.validate())
	p.combine(&all)
	rows = make([]Row, len(all.rows))
	for i, c := range all.rows {
		c.N = cmp.Or(c.caller.N, c.N)
		if c.kind == Adaptive {
			c.N = cmp.Or(c.N, verticesPerCutEdge*c.Cut)
		}
		all.fail(c.validate(p.Kind))
		rows[i].Setting = c.Setting
		if c.kind == Rare {
			c.Tiers = 0
		} else {
			c.Moment = 0
		}
		if i == 0 || c.Setting != cells[len(cells)-1].Setting {
			c.firstRow, c.firstSeed = i, c.seedOfFirstTrial(p.Seed)
			cells = append(cells, c)
		}
		last := &cells[len(cells)-1]
		last.rows = rows[last.firstRow : i+1]
	}
	return rows, cells, all.err
}

// combine multiplies all by each of p's lists. What the rows of a cell differ in varies fastest.
func (p Plan) combine(all *product) {
	if len(p.Hashes) == 0 && p.Kind.has("hash") {
		p.Hashes = []Hash{{Name: defaultHash}}
	}
	if len(p.OwnCallers) > 0 && p.Kind == Fingerprint {
		all.fail(errors.New("a fingerprint experiment takes only the built-in callers"))
	}
	structures, callers := slices.Clone(p.OwnStructures), slices.Clone(p.OwnCallers)
	for i, name := range p.Structures {
		structures = slices.Insert(structures, i, Structure{Name: name})
	}
	for i, name := range p.Callers {
		callers = slices.Insert(callers, i, Caller{Name: name})
	}
	vary(all, "workload", p.Workloads, func(c *cell, v Workload) { all.fail(v.enter(c)) })
	vary(all, "hash", p.Hashes, func(c *cell, v Hash) { all.fail(v.enter(c)) })
	vary(all, "edges", p.Edges, func(c *cell, v string) { c.Edges = v })
	vary(all, "structure", structures, func(c *cell, v Structure) { all.fail(v.enter(c)) })
	vary(all, "caller", callers, func(c *cell, v Caller) { all.fail(v.enter(c)) })
	vary(all, "columns", p.Columns, func(c *cell, v int) { c.Columns = v })
	vary(all, "depth", p.Depths, func(c *cell, v int) { c.Depth = v })
	vary(all, "cut", p.Cuts, func(c *cell, v int) { c.Cut = v })
	vary(all, "trees", p.Trees, func(c *cell, v int) { c.Trees = v })
	vary(all, "bits", p.Bits, func(c *cell, v int) { c.Bits = v })
	vary(all, "lists", p.Lists, func(c *cell, v int) { c.Lists = v })
	if p.Kind != Rare {
		vary(all, "tiers", p.Tiers, func(c *cell, v int) { c.Tiers = v })
	}
	vary(all, "moment", slices.Sorted(slices.Values(p.Moments)), func(c *cell, v int) { c.Moment = v })
	if p.Kind == Rare {
		vary(all, "tiers", slices.Sorted(slices.Values(p.Tiers)), func(c *cell, v int) { c.Tiers = v })
	}
}

// A product is the combinations of the lists so far, each as a cell of one row, and the first fault in the lists.
type product struct {
	kind Kind
	rows []cell
	err  error
}

func (p *product) fail(err error) { p.err = cmp.Or(p.err, err) }

// vary multiplies p by the list of values for a column. The function set gives a row one of them.
func vary[T any](p *product, column string, values []T, set func(*cell, T)) {
	switch {
	case p.err != nil:
	case len(values) == 0 && p.kind.has(column):
		p.err = fmt.Errorf("a %s experiment needs a list for %s", p.kind, column)
	case len(values) == 0:
	case !p.kind.has(column):
		p.err = fmt.Errorf("a %s experiment takes no %s", p.kind, column)
	case len(values) > maxRows/len(p.rows):
		p.err = fmt.Errorf("the lists make more than %d rows", maxRows)
	default:
		var combined []cell
		listed := map[Setting]bool{}
		for _, row := range p.rows {
			for _, v := range values {
				set(&row, v)
				if listed[row.Setting] {
					p.fail(fmt.Errorf("the list for %s repeats a value: %v is listed twice", column, row.Setting))
				}
				listed[row.Setting], combined = true, append(combined, row)
			}
		}
		p.rows = combined
	}
}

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
