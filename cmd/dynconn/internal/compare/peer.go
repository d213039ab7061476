package compare

import (
	"bufio"
	"bytes"
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"github.com/dynconn/dynconn/cmd/dynconn/internal/console"
	"github.com/dynconn/dynconn/internal/tool/ops"
)

// latenciesVariable names, in a peer's environment, the file for the times of its updates.
const latenciesVariable = "DYNCONN_LATENCIES"

// A peer is an outside program. docs/cli.md has the protocol.
type peer struct {
	name, command string
	stderr        io.Writer
}

// ParsePeer returns the contender that NAME=COMMAND describes. What it writes to its standard error
// goes to stderr.
func ParsePeer(spec string, stderr io.Writer) (Contender, error) {
	name, command, _ := strings.Cut(spec, "=")
	name = strings.TrimSpace(name)
	if name == "" || strings.TrimSpace(command) == "" {
		return nil, fmt.Errorf("%q is not of the form NAME=COMMAND", spec)
	}
	return peer{name, command, stderr}, nil
}

func (p peer) Name() string { return p.name }

func (peer) Accepts(Workload) bool { return true }

func (p peer) open(w Workload, _ uint64) (replayer, error) {
	dir, err := os.MkdirTemp("", "dynconn-peer-")
	if err != nil {
		return nil, err
	}
	r := peerReplayer{p, w.Sequence, dir}
	f, err := os.Create(r.workloadPath())
	if err == nil {
		err = errors.Join(w.Write(f), f.Close())
	}
	if err != nil {
		r.close()
		return nil, err
	}
	return r, nil
}

type peerReplayer struct {
	peer
	seq ops.Sequence
	dir string
}

func (p peerReplayer) workloadPath() string { return filepath.Join(p.dir, "workload.ops") }

func (p peerReplayer) close() { _ = os.RemoveAll(p.dir) } // a temporary directory

func (peerReplayer) mostWork(context.Context) (int64, error) { return Unmeasured, nil }

func (p peerReplayer) throughput(ctx context.Context) (run, error) { return p.execute(ctx, "") }

func (p peerReplayer) latencies(ctx context.Context) ([]time.Duration, error) {
	path := filepath.Join(p.dir, "latencies")
	if _, err := p.execute(ctx, path); err != nil {
		return nil, err
	}
	data, err := os.ReadFile(path)
	if errors.Is(err, os.ErrNotExist) { // timing each update is optional
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	const size = 8
	times := make([]time.Duration, p.seq.Updates())
	if len(data) != size*len(times) {
		return nil, fmt.Errorf("wrote %d bytes to $%s, not %d for each of %d updates",
			len(data), latenciesVariable, size, len(times))
	}
	for i := range times {
		times[i] = time.Duration(min(binary.LittleEndian.Uint64(data[size*i:]), math.MaxInt64))
	}
	return times, os.Remove(path)
}

// execute runs the peer once, and asks it for latencies if given a path for them.
func (p peerReplayer) execute(ctx context.Context, latenciesPath string) (run, error) {
	cmd := console.Command(ctx, strings.TrimSpace(p.command)+" "+console.Quote(p.workloadPath()))
	for _, setting := range os.Environ() {
		if !strings.HasPrefix(setting, latenciesVariable+"=") {
			cmd.Env = append(cmd.Env, setting)
		}
	}
	if latenciesPath != "" {
		cmd.Env = append(cmd.Env, latenciesVariable+"="+latenciesPath)
	}
	// The output is parsed afterwards, so as not to compete with the peer for the machine.
	output := cappedBuffer{room: 1<<16 + 16*len(p.seq.Ops)}
	cmd.Stdout, cmd.Stderr = &output, p.stderr
	err := console.Run(cmd)
	switch {
	case output.room < 0:
		return run{}, errTooMuchOutput
	case err != nil && ctx.Err() != nil:
		return run{}, ctx.Err()
	case err != nil:
		return run{}, fmt.Errorf("running %q: %w", p.command, err)
	}
	return parseReport(&output.data, p.seq.Ops)
}

var errTooMuchOutput = errors.New("printed far more than an answer for each query")

// A cappedBuffer keeps a peer that prints for ever from filling the memory.
type cappedBuffer struct {
	data bytes.Buffer
	room int
}

func (b *cappedBuffer) Write(p []byte) (int, error) {
	b.room -= len(p)
	if b.room < 0 {
		return 0, errTooMuchOutput
	}
	return b.data.Write(p)
}

// parseReport reads what a peer printed for the operations in list.
func parseReport(output io.Reader, list []ops.Op) (run, error) {
	r := run{elapsed: Unmeasured, bytes: Unmeasured, outcomes: make([]Outcome, len(list))}
	var answers []Outcome
	lines := bufio.NewScanner(output)
	for number := 1; lines.Scan(); number++ {
		line := strings.TrimSpace(lines.Text())
		key, text, _ := strings.Cut(line, " ")
		if line == "true" || line == "false" {
			answers = append(answers, answer(line == "true"))
			continue
		}
		figure, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
		switch valid := err == nil && figure >= 0; {
		case line == "":
		case key == "seconds" && valid && figure < time.Duration(math.MaxInt64).Seconds():
			r.elapsed = max(1, time.Duration(math.Round(figure*float64(time.Second))))
		case key == "bytes" && valid && figure < math.MaxInt64:
			r.bytes = int64(figure)
		default:
			return r, fmt.Errorf("line %d of its output is %.40q: expected true, false, seconds S or bytes B", number, line)
		}
	}
	if err := lines.Err(); err != nil {
		return r, fmt.Errorf("reading its output: %w", err)
	}
	queries := 0
	for i, o := range list {
		if o.Kind == ops.Conn {
			if queries < len(answers) {
				r.outcomes[i] = answers[queries]
			}
			queries++
		}
	}
	if len(answers) != queries {
		return r, fmt.Errorf("printed %d answers for %d queries", len(answers), queries)
	}
	if r.elapsed == Unmeasured {
		return r, errors.New(`printed no line "seconds S"`)
	}
	return r, nil
}
