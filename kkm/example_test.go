package kkm_test

import (
	"fmt"

	"github.com/dynconn/dynconn/kkm"
)

func ExampleNew() {
	g := kkm.New(4, kkm.WithSeed(1))
	for v := range 4 {
		g.AddEdge(v, (v+1)%4)
	}
	fmt.Println(g.RemoveEdge(0, 1), g.RemoveEdge(2, 3), g.Connected(0, 1))
	fmt.Printf("%+v\n", g.Stats())
	// Output:
	// updated split false
	// {Fingerprint:1 FirstTries:1 Sketch:0 Scan:0 Unrepaired:0}
}

func ExampleNewTiered() {
	g := kkm.NewTiered(0, kkm.WithCapacity(1<<16), kkm.WithErrorProbability(1e-12))
	u, v := g.AddVertex(), g.AddVertex()
	fmt.Println(g.AddEdge(u, v), g.Tiers(), kkm.ErrorBound(g.Capacity(), g.Tiers(), g.Columns()) <= 1e-12)
	// Output: merged 26 true
}
