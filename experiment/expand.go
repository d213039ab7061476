package experiment

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
)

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

	rows      []Setting
	firstRow  int    // the index of rows[0] in the results
	firstSeed uint64 // trial number i, from 0, has the seed firstSeed + i
}

// rowsIn returns the part of r that c's trials add to.
func (c *cell) rowsIn(r *Results) []Row { return r.Rows[c.firstRow:][:len(c.rows)] }

// expand checks p, and returns its cells in the order of their rows.
func (p Plan) expand() (cells []cell, err error) {
	all := product{kind: p.Kind, rows: []cell{{kind: p.Kind}}}
	all.fail(checkChoice("kind", p.Kind, kinds))
	all.fail(p.validate())
	p.combine(&all)
	for i, c := range all.rows {
		if c.kind == Adaptive {
			c.N = verticesPerCutEdge * c.Cut
		}
		c.N = cmp.Or(c.caller.N, c.N)
		row := c.Setting
		all.fail(row.validate(p.Kind))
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
		last.rows = append(last.rows, row)
	}
	return cells, all.err
}

// combine multiplies all by each of p's lists. What the rows of a cell differ in varies fastest.
func (p Plan) combine(all *product) {
	if len(p.Hashes) == 0 && p.Kind.has("hash") {
		p.Hashes = []Hash{{Name: defaultHash}}
	}
	if len(p.OwnCallers) > 0 && p.Kind == Fingerprint {
		all.fail(errors.New("a fingerprint experiment takes only the built-in callers"))
	}
	structures := withOwn(all, p.Structures, NewStructure, p.OwnStructures, func(s Structure) (string, bool) { return s.Name, s.New != nil })
	callers := withOwn(all, p.Callers, NewCaller, p.OwnCallers, func(c Caller) (string, bool) { return c.Name, c.New != nil })

	varyDigested(all, "workload", p.Workloads, func(c *cell, w Workload, digest string) {
		c.workload, c.Workload, c.N, c.Digest = w, storedName(w.Name), w.N, digest
	})
	varyDigested(all, "hash", p.Hashes, func(c *cell, h Hash, digest string) {
		c.hash, c.Hash, c.Independence, c.hashDigest = h, storedName(h.Name), h.Independence, digest
	})
	vary(all, "edges", p.Edges, func(c *cell, i int) { c.Edges = p.Edges[i] })
	vary(all, "structure", structures, func(c *cell, i int) { c.structure, c.Structure = structures[i], storedName(structures[i].Name) })
	vary(all, "caller", callers, func(c *cell, i int) { c.caller, c.Caller = callers[i], storedName(callers[i].Name) })
	vary(all, "columns", p.Columns, func(c *cell, i int) { c.Columns = p.Columns[i] })
	vary(all, "depth", p.Depths, func(c *cell, i int) { c.Depth = p.Depths[i] })
	vary(all, "cut", p.Cuts, func(c *cell, i int) { c.Cut = p.Cuts[i] })
	vary(all, "trees", p.Trees, func(c *cell, i int) { c.Trees = p.Trees[i] })
	vary(all, "bits", p.Bits, func(c *cell, i int) { c.Bits = p.Bits[i] })
	vary(all, "lists", p.Lists, func(c *cell, i int) { c.Lists = p.Lists[i] })

	moments := slices.Sorted(slices.Values(p.Moments))
	setMoment := func(c *cell, i int) { c.Moment = moments[i] }
	setTiers := func(c *cell, i int) { c.Tiers = p.Tiers[i] }
	if p.Kind == Rare {
		p.Tiers = slices.Sorted(slices.Values(p.Tiers))
		vary(all, "moment", moments, setMoment)
		vary(all, "tiers", p.Tiers, setTiers)
	} else {
		vary(all, "tiers", p.Tiers, setTiers)
		vary(all, "moment", moments, setMoment)
	}
}

// A product is the combinations of the lists so far, each as a cell of one row, and the first fault in the lists.
type product struct {
	kind Kind
	rows []cell
	err  error
}

func (p *product) fail(err error) { p.err = cmp.Or(p.err, err) }

// vary multiplies p by the list of values for a column. The function set gives a row the value at an index.
func vary[T any](p *product, column string, values []T, set func(row *cell, i int)) {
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
		listed := map[Setting]bool{}
		for i := range values {
			var alone cell
			set(&alone, i)
			if listed[alone.Setting] {
				p.fail(fmt.Errorf("%v is listed twice", alone.Setting))
			}
			listed[alone.Setting] = true
		}
		var combined []cell
		for _, row := range p.rows {
			for i := range values {
				set(&row, i)
				combined = append(combined, row)
			}
		}
		p.rows = combined
	}
}

// varyDigested is vary for workloads and hashes, whose digests are computed once for all rows.
func varyDigested[T interface{ digest() (string, error) }](p *product, column string, values []T, set func(*cell, T, string)) {
	var digests []string
	for _, value := range values {
		digest, err := value.digest()
		p.fail(err)
		digests = append(digests, digest)
	}
	vary(p, column, values, func(c *cell, i int) { set(c, values[i], digests[i]) })
}

// withOwn returns the built-in structures or callers of the given names, followed by the user's own. Those may
// not take a built-in name, since the name decides which theory the results show.
func withOwn[T any](p *product, names []string, lookUp func(string) (T, error), own []T, describe func(T) (name string, hasNew bool)) (all []T) {
	for _, name := range names {
		value, err := lookUp(name)
		p.fail(err)
		all = append(all, value)
	}
	for _, value := range own {
		name, hasNew := describe(value)
		_, unknown := lookUp(name)
		if unknown == nil || !hasNew {
			p.fail(fmt.Errorf("%T %q needs a function New, and a name that is not that of a built-in one", value, name))
		}
	}
	return append(all, own...)
}
