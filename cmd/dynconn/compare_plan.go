package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/dynconn/dynconn/cmd/dynconn/internal/compare"
	"github.com/dynconn/dynconn/cmd/dynconn/internal/console"
	"github.com/dynconn/dynconn/internal/tool/opfile"
	"github.com/dynconn/dynconn/internal/tool/textin"
	"github.com/dynconn/dynconn/internal/tool/workload"
)

// A compareStep is one workload with its contenders. All steps are planned before anything is measured,
// so that a bad argument is refused at once.
type compareStep struct {
	workload   func() compare.Workload
	lesson     string // a line of the tour, or empty
	contenders []compare.Contender
}

// tour is what compare runs when it is given no workload. It takes about ten seconds, and each structure
// does well somewhere.
var tour = []struct {
	workload string
	scale    int
	backends string
	lesson   string
}{
	{"churn", 12, "hybrid hdt kkm kkm-tiered frederickson plain-search",
		"Random updates, most of them easy: what hybrid gains by that, and what a bound on each update costs."},
	{"lattice", 14, "hybrid hdt kkm frederickson plain-search",
		"A grid at the percolation threshold, where many deletions split a component. That is hard for hybrid."},
	{"bridges", 17, "hybrid hdt kkm frederickson",
		"Few edges join large parts. See the slowest update: hybrid and hdt search a side, and the others do not."},
	{"flap", 15, "hybrid hdt kkm frederickson",
		"The same cut loses a link again and again, so even a rare slow case shows in the slowest update."},
	{"insertions", 16, "hybrid unionfind", "Edges are only added."},
	{"deletions", 17, "hybrid decremental even-shiloach", "A tree only loses edges."},
}

func (f *compareFlags) planTour(cmd *cobra.Command, _ []string) (steps []compareStep, err error) {
	for _, stop := range tour {
		contenders, err := f.contenders(cmd, strings.Fields(stop.backends))
		if err != nil {
			return nil, err
		}
		family, _ := workload.Lookup(stop.workload)
		steps = append(steps, compareStep{f.generator(family, stop.scale), stop.lesson + "\n", contenders})
	}
	return steps, nil
}

func (f *compareFlags) plan(cmd *cobra.Command, args []string) (steps []compareStep, err error) {
	for i, arg := range args {
		if slices.Contains(args[:i], arg) {
			return nil, fmt.Errorf("%s is given twice", arg)
		}
	}
	// The oracle searches the whole graph at each step, so it runs only when asked for.
	usual := slices.DeleteFunc(compare.Names(compare.Locals()), func(name string) bool { return name == "oracle" })
	contenders, err := f.contenders(cmd, usual)
	if err != nil {
		return nil, err
	}
	if len(args) == 0 {
		args = workload.Names()
	}
	err = eachWorkload(cmd, args, slices.Sorted(slices.Values(f.scales)), func(family workload.Family, scale int) error {
		steps = append(steps, compareStep{f.generator(family, scale), "", contenders})
		return nil
	}, func(path string) error {
		w, err := f.load(cmd, path)
		steps = append(steps, compareStep{func() compare.Workload { return w }, "", contenders})
		return err
	})
	return steps, err
}

// generator puts off making a workload until its turn, so that only one is in memory at a time.
func (f *compareFlags) generator(family workload.Family, scale int) func() compare.Workload {
	return func() compare.Workload {
		return compare.Workload{Name: family.Name, Scale: scale, Sequence: family.Generate(scale, f.Seed)}
	}
}

func (f *compareFlags) load(cmd *cobra.Command, path string) (compare.Workload, error) {
	seq, err := opfile.Load(path, textin.Options{
		Encoding: f.encoding, Stdin: cmd.InOrStdin(), Notes: cmd.ErrOrStderr(), Progress: readingBar(cmd),
	})
	if err == nil && len(seq.Ops) == 0 {
		err = fmt.Errorf("%s: has no update or conn query to replay", path)
	}
	if path == "-" {
		path = "standard input"
	}
	return compare.Workload{Name: path, Sequence: seq}, err
}

// contenders returns the structures of --backend, or else the usual ones, and then the peers.
func (f *compareFlags) contenders(cmd *cobra.Command, usual []string) (all []compare.Contender, err error) {
	if len(f.backends) > 0 {
		usual = f.backends
	}
	for _, name := range usual {
		local, err := compare.Lookup(strings.TrimSpace(name))
		if err != nil {
			return nil, fmt.Errorf("--backend: %w", err)
		}
		if !slices.Contains(compare.Names(all), local.Name) {
			all = append(all, local)
		}
	}
	for _, spec := range f.peers {
		peer, err := compare.ParsePeer(spec, console.Unescaped(cmd.ErrOrStderr()))
		if err != nil {
			return nil, fmt.Errorf("--peer: %w", err)
		}
		if slices.Contains(compare.Names(all), peer.Name) {
			return nil, fmt.Errorf("--peer: the name %q is taken", peer.Name)
		}
		all = append(all, peer)
	}
	return all, nil
}
