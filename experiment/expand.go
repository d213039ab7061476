package experiment

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/zeebo/xxh3"

	"github.com/dynconn/dynconn/internal/tool/hashes"
	"github.com/dynconn/dynconn/internal/tool/trial"
)

// maxRows keeps a slip in a range from exhausting the memory.
const maxRows = 100_000

// A cell is the rows that watch the same trials, one for each moment, or for Rare each number of tiers.
type cell struct {
	trial     trial.Trial
	firstRow  int
	rows      []Row
	firstSeed uint64 // trial number t, from 0, has the seed firstSeed + t
}

// expand checks p, and returns its results before any trial, with the cells that share their rows.
func (p Plan) expand() (*Results, []cell, error) {
	if err := cmp.Or(p.Kind.validate(), p.validate()); err != nil {
		return nil, nil, err
	}
	var workloads []Setting
	named := map[Setting]Workload{}
	for _, w := range p.Workloads {
		digest, err := w.digest()
		if err != nil {
			return nil, nil, err
		}
		s := Setting{Workload: w.Name, N: w.N, Digest: digest}
		workloads, named[s] = append(workloads, s), w
	}
	var families []Setting
	draws := map[string]hashes.Draw{}
	for _, h := range p.hashes() {
		digest, err := h.digest()
		if err != nil {
			return nil, nil, err
		}
		if _, twice := draws[h.Name]; twice {
			return nil, nil, fmt.Errorf("hashes: %s is listed twice", h.Name)
		}
		families = append(families, Setting{Hash: h.Name, Independence: h.Independence, hashDigest: digest})
		draws[h.Name] = h.New
	}
	settings, err := p.settings(workloads, families)
	if err != nil {
		return nil, nil, err
	}

	results := &Results{Kind: p.Kind, Batch: p.Batch, Rows: make([]Row, len(settings))}
	if p.Kind != Column {
		results.kkmDigest = trial.KKMDigest()
	}
	watched := slices.Sorted(slices.Values(p.Moments))
	if p.Kind == Rare {
		watched = slices.Sorted(slices.Values(p.Tiers))
	}
	var cells []cell
	for i, s := range settings {
		w := named[Setting{Workload: s.Workload, N: s.N, Digest: s.Digest}]
		t, err := s.newTrial(p.Kind, w, draws[s.Hash], watched)
		if err != nil {
			return nil, nil, err
		}
		if graph, ok := t.(trial.Graph); ok {
			s.N = graph.Vertices
		}
		results.Rows[i].Setting = s
		perCell := max(len(watched), 1)
		if i%perCell == 0 {
			cells = append(cells, cell{t, i, results.Rows[i : i+perCell], s.ofCell(p.Kind).firstSeed(p.Seed)})
		}
	}
	return results, cells, nil
}

// settings returns every combination of p's lists. What the rows of a cell differ in varies fastest.
func (p Plan) settings(workloads, families []Setting) ([]Setting, error) {
	all := product{kind: p.Kind, settings: []Setting{{}}}
	vary(&all, "workloads", "workload", workloads, func(s *Setting, w Setting) { *s = w })
	vary(&all, "hashes", "hash", families, func(s *Setting, h Setting) {
		s.Hash, s.Independence, s.hashDigest = h.Hash, h.Independence, h.hashDigest
	})
	vary(&all, "edges", "edges", p.Edges, func(s *Setting, v string) { s.Edges = v })
	vary(&all, "structures", "structure", p.Structures, func(s *Setting, v string) { s.Structure = v })
	vary(&all, "callers", "caller", p.Callers, func(s *Setting, v string) { s.Caller = v })
	vary(&all, "columns", "columns", p.Columns, func(s *Setting, v int) { s.Columns = v })
	vary(&all, "depths", "depth", p.Depths, func(s *Setting, v int) { s.Depth = v })
	vary(&all, "cuts", "cut", p.Cuts, func(s *Setting, v int) { s.Cut = v })
	vary(&all, "trees", "trees", p.Trees, func(s *Setting, v int) { s.Trees = v })
	vary(&all, "bits", "bits", p.Bits, func(s *Setting, v int) { s.Bits = v })
	vary(&all, "lists", "lists", p.Lists, func(s *Setting, v int) { s.Lists = v })
	tiers := func(list []int) { vary(&all, "tiers", "tiers", list, func(s *Setting, v int) { s.Tiers = v }) }
	if p.Kind != Rare {
		tiers(p.Tiers)
	}
	vary(&all, "moments", "moment", slices.Sorted(slices.Values(p.Moments)), func(s *Setting, v int) { s.Moment = v })
	if p.Kind == Rare {
		tiers(slices.Sorted(slices.Values(p.Tiers)))
	}
	return all.settings, all.err
}

// A product is the combinations of the lists so far, or the first fault in them.
type product struct {
	kind     Kind
	settings []Setting
	err      error
}

// vary multiplies p by a list, which the kind uses if its results have the named column.
func vary[T comparable](p *product, list, column string, values []T, set func(*Setting, T)) {
	used := slices.ContainsFunc(fieldsOf(p.kind), func(f field) bool { return f.name == column })
	switch {
	case p.err != nil || !used && len(values) == 0:
	case !used:
		p.err = fmt.Errorf("a %s experiment takes no %s", p.kind, list)
	case len(values) == 0:
		p.err = fmt.Errorf("a %s experiment needs %s", p.kind, list)
	case len(values) > maxRows/len(p.settings):
		p.err = fmt.Errorf("the lists make more than %d rows", maxRows)
	default:
		listed := map[T]bool{}
		for _, v := range values {
			if listed[v] {
				p.err = fmt.Errorf("%s: %v is listed twice", list, v)
			}
			listed[v] = true
		}
		var combined []Setting
		for _, s := range p.settings {
			for _, v := range values {
				set(&s, v)
				combined = append(combined, s)
			}
		}
		p.settings = combined
	}
}

// ofCell returns s without what the rows of its cell differ in.
func (s Setting) ofCell(kind Kind) Setting {
	if kind == Rare {
		s.Tiers = 0
	} else {
		s.Moment = 0
	}
	return s
}

// newTrial returns the trial of s, checked, that is judged at the watched moments, or for Rare tiers.
func (s Setting) newTrial(kind Kind, w Workload, hash hashes.Draw, watched []int) (trial.Trial, error) {
	var t trial.Trial
	switch kind {
	case Column:
		t = trial.Column{Edges: s.Edges, Cut: s.Cut, Columns: s.Columns, Depth: s.Depth, Hash: hash}
	case Rare:
		t = trial.Rare{Vertices: s.N, Columns: s.Columns, Moment: s.Moment, Lists: s.Lists, Tiers: watched, NewUpdates: w.draw, Hash: hash}
	case Fingerprint:
		t = trial.Fingerprint{Bits: s.Bits, Trees: s.Trees, Cut: s.Cut, Edges: s.Edges, Caller: s.Caller}
	case Open:
		t = trial.Open{Vertices: s.N, Columns: s.Columns, Caller: s.Caller, NewUpdates: w.draw, Hash: hash}
	default:
		return s.newGraphTrial(kind, w, hash, watched)
	}
	return t, t.Validate()
}

func (s Setting) newGraphTrial(kind Kind, w Workload, hash hashes.Draw, moments []int) (trial.Trial, error) {
	t := trial.Graph{
		Structure: s.Structure, Tiers: s.Tiers, Columns: s.Columns, Moments: moments,
		Vertices: s.N, NewCaller: w.newCaller, Hash: hash,
	}
	if kind != Adaptive {
		return t, t.Validate()
	}
	drain := trial.CutDrain{Caller: s.Caller, Cut: s.Cut}
	t.Vertices, t.NewCaller = drain.Vertices(), drain.NewCaller
	return t, cmp.Or(drain.Validate(), t.Validate())
}

// firstSeed returns the seed of the first trial of s. Trial seeds are positive and have at most 15
// digits, so that a program that reads every number as a float keeps them whole.
func (s Setting) firstSeed(seed uint64) uint64 {
	const seedBits = 49
	key := fmt.Sprintln(seed, s.Edges, s.Cut, s.Depth, s.Structure, s.Caller, s.Digest, s.N, s.Tiers, s.Columns)
	if s.Lists > 0 || s.Bits > 0 { // stored results of the other kinds have seeds without these
		key += fmt.Sprintln(s.Moment, s.Lists, s.Bits, s.Trees)
	}
	if s.hashDigest != "" { // and those of xxh3 without this
		key += s.Hash
	}
	return xxh3.HashString(key)>>(64-seedBits) + 1
}
