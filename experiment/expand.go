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

	vary(all, "workload", p.Workloads, func(c *cell, w Workload) { all.fail(w.enter(c)) })
	vary(all, "hash", p.Hashes, func(c *cell, h Hash) { all.fail(h.enter(c)) })
	vary(all, "edges", p.Edges, func(c *cell, v string) { c.Edges = v })
	vary(all, "structure", structures, func(c *cell, s Structure) { c.structure, c.Structure = s, storedName(s.Name) })
	vary(all, "caller", callers, func(c *cell, v Caller) { c.caller, c.Caller = v, storedName(v.Name) })
	vary(all, "columns", p.Columns, func(c *cell, v int) { c.Columns = v })
	vary(all, "depth", p.Depths, func(c *cell, v int) { c.Depth = v })
	vary(all, "cut", p.Cuts, func(c *cell, v int) { c.Cut = v })
	vary(all, "trees", p.Trees, func(c *cell, v int) { c.Trees = v })
	vary(all, "bits", p.Bits, func(c *cell, v int) { c.Bits = v })
	vary(all, "lists", p.Lists, func(c *cell, v int) { c.Lists = v })

	moments := slices.Sorted(slices.Values(p.Moments))
	setMoment := func(c *cell, v int) { c.Moment = v }
	setTiers := func(c *cell, v int) { c.Tiers = v }
	if p.Kind == Rare {
		vary(all, "moment", moments, setMoment)
		vary(all, "tiers", slices.Sorted(slices.Values(p.Tiers)), setTiers)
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
