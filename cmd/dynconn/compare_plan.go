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

// A comparePlan is what the arguments of compare ask for, checked before anything is measured.
type comparePlan struct {
	steps   []compareStep
	isTour  bool
	scaling bool // there are several scales
}

type compareStep struct {
	workload   func() compare.Workload
	lesson     string // a line, or empty
	contenders []compare.Contender
}

// contenders returns each contender of the plan once.
func (p comparePlan) contenders() (all []compare.Contender) {
	for _, step := range p.steps {
		for _, c := range step.contenders {
			if !hasContender(all, c.Name()) {
				all = append(all, c)
			}
		}
	}
	return all
}

func hasContender(list []compare.Contender, name string) bool {
	return slices.ContainsFunc(list, func(c compare.Contender) bool { return c.Name() == name })
}

func (f *compareFlags) plan(cmd *cobra.Command, args []string) (comparePlan, error) {
	if f.Timeout < 0 {
		return comparePlan{}, fmt.Errorf("--timeout: %v is negative", f.Timeout)
	}
	if f.Replays < 1 {
		return comparePlan{}, fmt.Errorf("--replays: %d is less than 1", f.Replays)
	}
	scales := slices.Sorted(slices.Values(f.scales))
	for _, scale := range scales {
		if err := workload.CheckScale(scale); err != nil {
			return comparePlan{}, fmt.Errorf("--scale: %w", err)
		}
	}
	if len(args) == 0 {
		if !cmd.Flags().Changed("scale") {
			return f.tour(cmd)
		}
		args = workload.Names()
	}
	// The oracle searches the whole graph at each step, so it runs only when asked for.
	contenders, err := f.contenders(cmd, slices.DeleteFunc(compare.LocalNames(), func(s string) bool { return s == "oracle" }))
	if err != nil {
		return comparePlan{}, err
	}
	for i, arg := range args {
		if slices.Contains(args[:i], arg) {
			return comparePlan{}, fmt.Errorf("%s is given twice", arg)
		}
	}
	plan := comparePlan{scaling: len(scales) > 1}
	err = eachWorkload(cmd, args, scales, func(family workload.Family, scale int) error {
		plan.steps = append(plan.steps, compareStep{workload: f.generator(family, scale), contenders: contenders})
		return nil
	}, func(path string) error {
		w, err := f.load(cmd, path)
		plan.steps = append(plan.steps, compareStep{workload: func() compare.Workload { return w }, contenders: contenders})
		return err
	})
	return plan, err
}

func (f *compareFlags) tour(cmd *cobra.Command) (comparePlan, error) {
	plan := comparePlan{isTour: true}
	for _, stop := range compare.Tour() {
		contenders, err := f.contenders(cmd, stop.Backends)
		if err != nil {
			return plan, err
		}
		family, err := workload.Lookup(stop.Family)
		if err != nil {
			return plan, err
		}
		plan.steps = append(plan.steps, compareStep{f.generator(family, stop.Scale), stop.Lesson + "\n", contenders})
	}
	return plan, nil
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
		if !hasContender(all, local.Name()) {
			all = append(all, local)
		}
	}
	for _, spec := range f.peers {
		peer, err := compare.ParsePeer(spec, console.Unescaped(cmd.ErrOrStderr()))
		if err != nil {
			return nil, fmt.Errorf("--peer: %w", err)
		}
		if hasContender(all, peer.Name()) {
			return nil, fmt.Errorf("--peer: the name %q is taken", peer.Name())
		}
		all = append(all, peer)
	}
	return all, nil
}
