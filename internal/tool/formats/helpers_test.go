package formats_test

import (
	"encoding/binary"
	"fmt"
	"slices"
	"strings"

	"github.com/dynconn/dynconn/internal/tool/formats"
	"github.com/dynconn/dynconn/internal/tool/textin"
)

type options = formats.Options

// parse reads data with read, as a file of the given name, and returns the notes too.
func parse[T any](read func(*textin.Input, options) (T, error), name, data string, opts options) (result T, notes string, err error) {
	var buf strings.Builder
	in, err := textin.New(name, strings.NewReader(data), textin.Options{Notes: &buf})
	if err != nil {
		return result, "", err
	}
	defer in.Close()
	result, err = read(in, opts)
	return result, buf.String(), err
}

// describe lists the edges of g as "u-v" and its other vertices by name, sorted.
func describe(g *formats.Graph) string {
	var parts []string
	hasEdge := map[int]bool{}
	for _, e := range g.Edges {
		u, v := g.Names[e[0]], g.Names[e[1]]
		parts = append(parts, min(u, v)+"-"+max(u, v))
		hasEdge[e[0]], hasEdge[e[1]] = true, true
	}
	for name, id := range g.Vertices {
		if !hasEdge[id] {
			parts = append(parts, name)
		}
	}
	slices.Sort(parts)
	return strings.Join(parts, " ")
}

// describeLog lists the records and then the ends of log as "time:+u-v" or "time:-u-v", with vertices by id.
func describeLog(log *formats.Log) string {
	var parts []string
	for _, r := range slices.Concat(log.Records, log.Ends) {
		sign := map[bool]string{false: "+", true: "-"}[r.Remove]
		parts = append(parts, fmt.Sprintf("%s:%s%d-%d", log.Kind.Format(r.Time), sign, r.U, r.V))
	}
	return strings.Join(parts, " ")
}

// zeppelin returns a binary GraphZeppelin stream of updates {type, u, v}.
func zeppelin(vertices uint32, declared uint64, updates ...[3]uint32) string {
	data := binary.LittleEndian.AppendUint64(binary.LittleEndian.AppendUint32(nil, vertices), declared)
	for _, u := range updates {
		data = binary.LittleEndian.AppendUint32(binary.LittleEndian.AppendUint32(append(data, byte(u[0])), u[1]), u[2])
	}
	return string(data)
}
