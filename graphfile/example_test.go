package graphfile_test

import (
	"fmt"
	"log"
	"strings"
	"time"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/graphfile"
	"github.com/dynconn/dynconn/hdt"
	"github.com/dynconn/dynconn/msf"
)

func Example() {
	const roads = "Roads, 2024\nfrom;to\nUlm;Bonn\nBonn;Kiel\nGraz;Linz\n"
	f, err := graphfile.Read(strings.NewReader(roads), "roads.csv", graphfile.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(f.Names, f.Edges, f.Notes)

	g := hdt.New(0)
	f.Load(g)
	towns := dynconn.NewNamed(g, f.Names...)
	fmt.Println(towns.Connected("Ulm", "Kiel"), towns.Connected("Ulm", "Graz"))
	// Output:
	// [Ulm Bonn Kiel Graz Linz] [[0 1] [1 2] [3 4]] [roads.csv: line 1: skipped "Roads, 2024" as a title]
	// true false
}

// The weights of a file give its minimum spanning forest. A multigraph keeps both roads from Ulm to Bonn.
func Example_weights() {
	const roads = "from,to,km\nUlm,Bonn,410\nBonn,Kiel,520\nUlm,Kiel,780\nBonn,Ulm,390\n"
	f, err := graphfile.Read(strings.NewReader(roads), "roads.csv", graphfile.Options{Weight: "km"})
	if err != nil {
		log.Fatal(err)
	}
	g := msf.NewMultigraph[float64](len(f.Names))
	for _, r := range f.Records {
		g.AddEdge(r.U, r.V, r.Weight)
	}
	fmt.Println(g.TotalWeight())
	// Output: 910
}

// The times of a file drive a window, here of those who wrote to each other in the last three days.
func Example_times() {
	const mail = "ann bob 2024-03-01\ndan eve 2024-03-05\ncy dan 2024-03-02\nbob cy 2024-03-03\n"
	f, err := graphfile.Read(strings.NewReader(mail), "mail.txt", graphfile.Options{Times: true})
	if err != nil {
		log.Fatal(err)
	}
	const day = 24 * 60 * 60
	people := dynconn.NewNamed[string](hdt.New(0))
	window := dynconn.NewWindow(people)
	for _, r := range f.Records {
		window.Advance(r.Time.Whole)
		window.AddEdge(f.Names[r.U], f.Names[r.V], r.Time.Whole+3*day)
		fmt.Println(time.Unix(r.Time.Whole, 0).UTC().Format(time.DateOnly), people.NumComponents())
	}
	// Output:
	// 2024-03-01 1
	// 2024-03-02 2
	// 2024-03-03 1
	// 2024-03-05 2
}
