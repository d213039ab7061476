package formats_test

import (
	"testing"

	"github.com/dynconn/dynconn/internal/tool/formats"
)

var foreignReadings = []reading{
	{data: "version https://git-lfs.github.com/spec/v1\noid sha256:ab\nsize 12\n", err: "a Git LFS pointer"},
	{data: "\n<!DOCTYPE html>\n<html>\n", err: "an HTML page"},
	{data: "<?xml version=\"1.0\"?>\n<graph label=\"g\">\n", err: "XGMML"},
	{data: "<http://x/a> <http://x/p> <http://x/b> .\n", err: "RDF"},
	{data: "IGRAPH 1a2b U--- 3 2 --\n+ edges:\n", err: "a printed summary"},
	{data: "Vertices: 5\r\nEdges: 3\r\nDirected: FALSE\r\n", err: "a printed summary"},
	{data: "DGS004\nnull 0 0\nan a\n", err: "DGS"},
	{data: "DL\nN=3\nDATA:\n0 1 0\n", err: "UCINET DL"},
	{data: "nodedef>name VARCHAR,label VARCHAR\na,b\n", err: "GDF"},
	{data: "AdjacencyGraph\n2\n2\n0\n1\n1\n0\n", err: "\"2\" may be a vertex without an edge or a title"},
	{data: "A title   KEY\n   3   1   1   1\nRSA    5   5   8   0\n(8I5)   (8I5)\n 1 3 5\n", err: "Harwell-Boeing"},
	{data: "1 Ann\n2 Bob\n#\n1 2\n", err: "TGF"},
	{data: "# a\nb 1.5\n# b\nc\n", err: "LGL"},
	{file: ".hgr", data: "2 4\n1 2 3\n3 4\n", err: "hMETIS"},
	{data: "Ann Lee Bob Ray {}\n", err: "names with spaces"},
	{data: "Ann Lee Bob {'weight': 2}\n", err: "names with spaces"},
	{data: "PAR1\x15\x04\x00", err: "line 1: has a zero byte: the file is not text, or is UTF-16 and needs --encoding utf-16le"},

	// Files that only resemble those.
	{file: ".hgr", data: "p tw 2 1\n1 2\n", want: "1-2"},
	{file: ".tgf", data: "1 2\n", opts: options{Format: "edges"}, want: "1-2"},
	{data: "# train\n1 2\n# test\n2 3\n", want: "1-2 2-3"},
	{data: "1 2\n#\n2 3\n", want: "1-2 2-3"},
	{data: "dl ul\nul graph\n", want: "dl-ul graph-ul"},
	{data: "graph tree {}\ntree path {}\n", want: "graph-tree path-tree"},
	{file: ".json", data: "a b\n", want: "a-b"},
}

func TestForeignFormats(t *testing.T) { check(t, formats.Read, describe, foreignReadings) }
