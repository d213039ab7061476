//go:build long

package formats_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/dynconn/dynconn/internal/tool/formats"
)

func TestLongPiecesAreRefused(t *testing.T) {
	const tooLong, tooMany = "longer than the limit of 8 MiB", "more words than the limit of 4194304"
	const tooImplied = "opened again, than the limit of 4194304"
	long, many := strings.Repeat("x", 9<<20), strings.Repeat("1 ", 1+1<<22)
	var names strings.Builder
	for i := range 2100 {
		fmt.Fprint(&names, i, " ")
	}
	for _, c := range []struct{ data, want string }{
		{"<graphml><graph>" + long, tooLong},
		{`{"x": "` + long, tooLong},
		{`graph [ x "` + long, tooLong},
		{`graph { "" ` + strings.Repeat(`+ "`+long[:1<<20]+`"`, 9), tooLong},
		{`{"links": [[[` + strings.Repeat(`"`+long[:1<<20]+`",`, 9), tooLong},
		{"graph { {" + names.String() + "} -- {" + names.String() + "} }", tooImplied},
		{"graph {" + "subgraph s {" + names.String() + "}" + strings.Repeat(" {} -- subgraph s {}", 2100) + "}", tooImplied},
		{"*Vertices 1\n*Edgeslist\n" + many, tooMany},
		{"1: " + many, tooMany},
		{"p tw 1 1\n" + many, tooMany},
		{strings.Repeat("c "+long[:1<<20]+"\n", 9), "8 MiB if they start with c"},
	} {
		_, _, err := parse(formats.Read, "f", c.data, options{})
		assert.ErrorContains(t, err, c.want, "%.30q", c.data)
	}
}

func TestLongCommentsLeaveRoomForTheSample(t *testing.T) {
	g, _, err := parse(formats.Read, "f", strings.Repeat("# "+strings.Repeat("x", 1<<20)+"\n", 20)+"to,w,from\na,1,b\nb,1,c\n", options{})
	require.NoError(t, err)
	assert.Equal(t, "a-b b-c", describe(g))
}
