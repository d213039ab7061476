package formats_test

import (
	"testing"

	"github.com/dynconn/dynconn/internal/tool/formats"
)

func TestTablesAsProgramsPrintThem(t *testing.T) {
	check(t, formats.Read, describe, []reading{
		{data: "| from | to |\n|:--|--:|\n| a | b |\n", want: "a-b"},
		{data: "| from | to |\n| - | - |\n| a | b |\n", want: "a-b"},
		{data: "   source  target\n0       1       2\n1       2       3\n2       7       8\n", want: "1-2 2-3 7-8"},
		{data: "a,b,{'weight': 1.0, 'c': 'red'}\nb,c,{}\nc,d,{}\n", want: "a-b b-c c-d"},
		{data: "a\tb\t{'active': False}\nb\tc\t{'active': True}\n", want: "a b-c", note: "no edges"},
		{data: "2024-03-01 10:00:00,123 a b\n2024-03-02 10:00:00,456 b c\n", want: "a-b b-c"},
		{data: "a --> b\nc --> d\n", want: "a-b c-d"},
		{data: "a → b\nc → d\n", want: "a-b c-d"},
		{data: "a to b\nc to d\ne to f\n", err: "--columns u,_,v"},
		{data: "local_device,local_port,remote_device,remote_port\na,p1,b,p2\nb,p3,c,p4\n", want: "a-b b-c"},
		{data: "     [,1] [,2]\n[1,]    1    2\n[2,]    2    3\n", err: "a printed summary"},
		{data: "[(1, 2), (2, 3)]\n", err: "a printed summary"},
		{data: "graph TD\n  A[Start] --> B\n  A --> C\n", err: "Mermaid"},
	})
}

func TestCommentsAndNamesWithTheirMark(t *testing.T) {
	check(t, formats.Read, describe, []reading{
		{data: "1,2 # x, y\n2,3\n3,4\n", want: "1-2 2-3 3-4"},
		{data: "from,to\n12 #1,12 #2\n12 #2,12 #3\n", want: "12 #1-12 #2 12 #2-12 #3"},
		{data: "1,2 #1\n2,3 #2\n", want: "1-2 2-3"},
		{data: "from,to,text,active\na,b,2024 #goals,no\nb,c,x,yes\n", want: "a b-c", note: "no edges"},
		{data: "from,to\nPump,Pump # 2\n", want: "Pump-Pump # 2"},
		{data: "a,b # first\nc,b # second\n", err: "--names plain"},
		{data: "a,b // first\nb,c\n", err: "--names plain"},
		{data: "a,b # first\nc,b # 2 more\n", opts: options{Names: "plain"}, want: "a-b b-c"},
	})
}

func TestTablesOfNodes(t *testing.T) {
	check(t, formats.Read, describe, []reading{
		{data: "name,date\nAnn,2024-01-01\nBob,2024-01-02\n", err: "looks like a node table"},
		{data: "id,name,parent_id\n1,root,\n2,x,1\n3,y,1\n", err: "--columns u,_,v"},
		{data: "employee,title,manager\nAnn,CEO,\nBob,CTO,Ann\nCy,CFO,Ann\nDi,Dev,Bob\n", err: "--columns u,_,v"},
	})
}

func TestShortYearAfterTheNameOfAMonth(t *testing.T) {
	check(t, formats.ReadLog, describeLog, []reading{
		{data: "a,b,13-Mar-24\nb,c,14-MAR-24\n", opts: options{Times: true}, want: "2024-03-13:+0-1 2024-03-14:+1-2"},
	})
}
