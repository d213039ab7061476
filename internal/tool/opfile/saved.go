package opfile

import (
	"bufio"
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"maps"
	"math"
	"slices"
	"strconv"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/internal/graph/snapshot"
	"github.com/dynconn/dynconn/internal/tool/formats"
	"github.com/dynconn/dynconn/internal/tool/textin"
)

// A saved runner is a snapshot of the library, with strings for names. If the runner knows more than a
// snapshot can hold, one line comes first: prefaceMark, the version, and the checksum and JSON of a preface.
const (
	prefaceMark    = "dynconn run "
	prefaceVersion = "1"
)

// A preface is what a runner knows besides its graph.
type preface struct {
	Parallel bool `json:"parallel,omitempty"`
	// While some vertex is dormant:
	Declared    declarations      `json:"declared,omitempty"`
	Removed     []string          `json:"removed,omitempty"`
	FirstLabels map[string]uint64 `json:"firstLabels,omitempty"`

	ShownAs map[uint64]uint64 `json:"shownAs,omitempty"`
}

// Save writes all that a later runner needs to answer as this one would. It ends the runner.
func (s *Runner) Save(w io.Writer) error {
	if pending := s.g.NumCheckpoints(); pending > 0 {
		return fmt.Errorf("nothing is saved, since the operations end with pending checkpoints (%d)", pending)
	}
	p := preface{Parallel: s.opts.Parallel, FirstLabels: map[string]uint64{}, ShownAs: s.shownAs}
	byID := make([]string, s.g.VertexLimit())
	var removed []string
	for name, v := range s.ids.all {
		if v == unknown {
			removed = append(removed, name.String())
		} else {
			byID[v] = name.String()
		}
	}
	if s.numDormant > 0 {
		p.Declared, p.Removed = s.declared, slices.Sorted(slices.Values(removed))
	}
	for name, label := range s.firstLabels {
		if s.find(name) == dormant {
			p.FirstLabels[name.String()] = label
		}
	}
	if err := p.write(w); err != nil {
		return err
	}
	names := byID[:0]
	for v := range s.g.Vertices() {
		names = append(names, byID[v])
	}
	return causeOf(dynconn.NewNamed(s.g, names...).Save(w))
}

func (p preface) write(w io.Writer) error {
	text, err := json.Marshal(p)
	if err == nil && string(text) != "{}" {
		_, err = fmt.Fprintf(w, "%s%s %s %s\n", prefaceMark, prefaceVersion, checksum(text), text)
	}
	return err
}

func checksum(text []byte) string { return fmt.Sprintf("%08x", crc32.ChecksumIEEE(text)) }

// Resume returns the runner that Save wrote to the file at path. It counts parallel edges if that one did,
// or if opts say so, and opts.Start is not used. The file may also be a snapshot from the library, whose
// vertices have strings for names, or else go by their ids.
func Resume(path string, reading textin.Options, opts Options) (*Runner, error) {
	in, err := textin.Open(path, reading)
	if err != nil {
		return nil, err
	}
	defer in.Close()
	s := NewRunner(opts)
	if err := s.load(in.Binary()); err != nil {
		return nil, in.ErrorAt(0, "%w", err)
	}
	return s, nil
}

func (s *Runner) load(r *bufio.Reader) error {
	p, err := readPreface(r)
	if err != nil {
		return err
	}
	s.declared, s.opts.Parallel = p.Declared, s.opts.Parallel || p.Parallel
	if err := s.loadSnapshot(r); err != nil {
		return err
	}
	if _, err := r.Peek(1); err == nil {
		return errors.New("has more bytes after the end of its snapshot")
	} else if !errors.Is(err, io.EOF) {
		return err
	}
	for _, text := range p.Removed {
		name := nameOf(text)
		if s.find(name) != dormant {
			return errDamagedPreface
		}
		s.ids.set(name, unknown)
	}
	for text, label := range p.FirstLabels {
		if !s.declared.has(nameOf(text)) {
			return errDamagedPreface
		}
		s.firstLabels[nameOf(text)] = label
	}
	maps.Copy(s.shownAs, p.ShownAs)
	return nil
}

var errDamagedPreface = errors.New("the first line of the saved run is damaged")

// readPreface returns the zero preface if r starts with none.
func readPreface(r *bufio.Reader) (p preface, _ error) {
	if head, _ := r.Peek(len(prefaceMark)); string(head) != prefaceMark {
		return p, nil
	}
	line, err := r.ReadBytes('\n')
	if errors.Is(err, io.EOF) {
		return p, errors.New("the saved run is cut short in its first line")
	} else if err != nil {
		return p, err
	}
	version, rest, _ := bytes.Cut(line[len(prefaceMark):len(line)-1], []byte(" "))
	if string(version) != prefaceVersion {
		return p, fmt.Errorf("the saved run has version %.20q, and this release reads version %s", version, prefaceVersion)
	}
	sum, text, _ := bytes.Cut(rest, []byte(" "))
	if string(sum) != checksum(text) || json.Unmarshal(text, &p) != nil || slices.ContainsFunc(p.Declared, isBeyondLimits) {
		return p, errDamagedPreface
	}
	return p, nil
}

// isBeyondLimits reports whether r is empty, or has a number that no file can declare.
func isBeyondLimits(r formats.Range) bool {
	return r.First < 0 || r.Count < 1 || r.Count > math.MaxInt32+1-r.First
}

// loadSnapshot builds the wrappers that the snapshot needs, and fills them and the table of names.
func (s *Runner) loadSnapshot(r io.Reader) error {
	var head bytes.Buffer
	contents, ids, edges, err := snapshot.Peek(io.TeeReader(r, &head))
	if err == nil && s.opts.Admit != nil && contents.Values == 0 { // Load refuses Values, whose types stand first
		err = s.opts.Admit(ids, edges)
	}
	if err != nil {
		return err
	}
	r = io.MultiReader(&head, r)

	g := s.opts.New(0)
	s.opts.Parallel = s.opts.Parallel || contents.Copies
	if s.opts.Parallel {
		g = dynconn.NewMultigraph(g)
	}
	if contents.Labels {
		s.labels = dynconn.NewLabeled(g)
		g = s.labels
	}
	into, text := g, strconv.Itoa
	if contents.Names {
		named := dynconn.NewNamed[string](g)
		into, text = named.Graph(), named.Name
	}
	if err := dynconn.Load(r, into); err != nil {
		return causeOf(err)
	}
	for v := range g.Vertices() {
		s.startWith(text(v), v)
	}
	s.setBase(g)
	return nil
}

// causeOf returns an error of the library without the name of the function, which the user never called.
func causeOf(err error) error { return cmp.Or(errors.Unwrap(err), err) }
