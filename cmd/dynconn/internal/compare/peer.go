package compare

import (
	"cmp"
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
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
	command string
	stderr  io.Writer
}

// ParsePeer returns the contender that NAME=COMMAND describes. What it writes to its standard error
// goes to stderr.
func ParsePeer(spec string, stderr io.Writer) (Contender, error) {
	name, command, _ := strings.Cut(spec, "=")
	name, command = strings.TrimSpace(name), strings.TrimSpace(command)
	if name == "" || command == "" {
		return Contender{}, fmt.Errorf("%q is not of the form NAME=COMMAND", spec)
	}
	return Contender{Name: name, replay: peer{command, stderr}.replay}, nil
}

func (p peer) replay(ctx context.Context, s ops.Sequence, _ uint64, timeEach bool) (replay, error) {
	dir, err := os.MkdirTemp("", "dynconn-peer-")
	if err != nil {
		return replay{}, err
	}
	defer os.RemoveAll(dir) //nolint:errcheck // a temporary directory
	workloadPath, latenciesPath := filepath.Join(dir, "workload.ops"), filepath.Join(dir, "latencies")
	file, err := os.Create(workloadPath)
	if err == nil {
		err = errors.Join(s.Write(file), file.Close())
	}
	if err != nil {
		return replay{}, err
	}

	cmd := console.Command(ctx, p.command+" "+console.Quote(workloadPath))
	cmd.Stderr = p.stderr
	cmd.Env = slices.DeleteFunc(os.Environ(), func(setting string) bool { return strings.HasPrefix(setting, latenciesVariable+"=") })
	if timeEach {
		cmd.Env = append(cmd.Env, latenciesVariable+"="+latenciesPath)
	}
	output, err := console.Answers(cmd, len(s.Ops))
	if err != nil {
		return replay{}, cmp.Or(ctx.Err(), fmt.Errorf("running %q: %w", p.command, err))
	}
	r, err := parseOutput(output, s)
	if err == nil && timeEach {
		r.latencies, err = readLatencies(latenciesPath, s.Updates())
	}
	return r, err
}

// readLatencies returns nil if there is no file, since a peer need not time each update.
func readLatencies(path string, updates int) (times []time.Duration, err error) {
	data, err := os.ReadFile(path)
	if errors.Is(err, os.ErrNotExist) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	const size = 8
	if len(data) != size*updates {
		return nil, fmt.Errorf("wrote %d bytes to $%s, not %d for each of %d updates", len(data), latenciesVariable, size, updates)
	}
	for number := range slices.Chunk(data, size) {
		times = append(times, time.Duration(min(binary.LittleEndian.Uint64(number), math.MaxInt64)))
	}
	return times, nil
}

// parseOutput reads the lines that a peer printed for s.
func parseOutput(output []string, s ops.Sequence) (replay, error) {
	r := replay{elapsed: Unmeasured, bytes: Unmeasured, outcomes: make([]Outcome, len(s.Ops))}
	var answers []Outcome
	for _, line := range output {
		if line == "true" || line == "false" {
			answers = append(answers, answer(line == "true"))
			continue
		}
		key, text, _ := strings.Cut(line, " ")
		figure, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
		valid := err == nil && figure >= 0
		switch {
		case key == "seconds" && valid && figure < time.Duration(math.MaxInt64).Seconds():
			r.elapsed = max(1, time.Duration(math.Round(figure*float64(time.Second))))
		case key == "bytes" && valid && figure < math.MaxInt64:
			r.bytes = int64(figure)
		default:
			return r, fmt.Errorf("printed %.40q after %d answers: expected true, false, seconds S or bytes B", line, len(answers))
		}
	}
	queries := len(s.Ops) - s.Updates()
	if len(answers) != queries {
		return r, fmt.Errorf("printed %d answers for %d queries", len(answers), queries)
	}
	if r.elapsed == Unmeasured {
		return r, errors.New(`printed no line "seconds S"`)
	}
	for i, o := range s.Ops {
		if o.Kind == ops.Conn {
			r.outcomes[i], answers = answers[0], answers[1:]
		}
	}
	return r, nil
}
