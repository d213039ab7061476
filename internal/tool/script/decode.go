package script

import "math/rand/v2"

// The instructions of the byte format. Fuzz corpora are stored in it, so no code may change meaning.
const (
	codeAdd       = iota // add {a, b}
	codeRemove           // remove {a, b}
	codeConnected        // ask about a and b
	codeRemoveNth        // remove the present edge number 256a+b
	codePath             // add a path through the b+2 vertices from a on
	codeClique           // add a clique on the b%16+2 vertices from a on
	codeStar             // join a to the b+1 vertices after it
	codeDrain            // remove b+1 present edges, a apart in the order of their age
	codeToggle           // add {a, b}, or remove it if it is there
	codeAddVertex
	codeRemoveVertex
	codeAsk   // ask for {a, b}, for a's size and for the number of components
	codeLoad  // add {a, b} in bulk
	codeAudit // audit; if a is 255, reset to b vertices first
	numCodes
)

// Decode returns the script that data stands for. Any data does, and a small change to it is mostly
// a small change to the script. The first byte is the number of vertices less one. Each further
// three are an instruction and its operands a and b. Missing bytes are ones, so even empty data adds
// an edge; numbers wrap around where they are too large.
func Decode(d Dialect, limits Limits, data []byte) Script {
	next := func() int {
		if len(data) == 0 {
			return 1
		}
		b := data[0]
		data = data[1:]
		return int(b)
	}
	limits = limits.or(ordinaryLimits)
	n := 1 + next()%limits.Vertices
	w := newWriter(d, n, n, limits.Steps)
	if len(data) == 0 {
		data = []byte{codeAdd, 0}
	}
	for len(data) > 0 && !w.done() {
		w.instruction(next()%numCodes, next(), next())
	}
	return w.finish()
}

func (w *writer) instruction(code, a, b int) {
	n := len(w.ids)
	u, v := a%n, b%n
	switch code {
	case codeAdd:
		w.write(Step{AddEdge, u, v})
	case codeRemove:
		w.write(Step{RemoveEdge, u, v})
	case codeConnected:
		w.write(Step{Connected, u, v})
	case codeRemoveNth:
		w.removeNth(a<<8 | b)
	case codePath:
		for i := range v + 1 {
			w.write(Step{AddEdge, (u + i) % n, (u + i + 1) % n})
		}
	case codeClique:
		for _, e := range clique(nil, u, u+min(n, b%16+2)) {
			w.write(Step{AddEdge, e[0] % n, e[1] % n})
		}
	case codeStar:
		for i := range v + 1 {
			w.write(Step{AddEdge, u, (u + i + 1) % n})
		}
	case codeDrain:
		for i := range b + 1 {
			w.removeNth(i * a)
		}
	case codeToggle:
		w.write(Step{w.toggle(newEdge(u, v)), u, v})
	case codeAddVertex:
		w.write(Step{Op: AddVertex, U: u})
	case codeRemoveVertex:
		w.write(Step{Op: RemoveVertex, U: u})
	case codeAsk:
		w.write(Step{HasEdge, u, v})
		w.write(Step{Op: ComponentSize, U: u})
		w.write(Step{Op: NumComponents})
	case codeLoad:
		w.write(Step{Load, u, v})
	case codeAudit:
		if a == 255 {
			w.reset(b % (n + 1))
		}
		w.write(Step{Op: Audit})
	}
}

func (w *writer) removeNth(i int) {
	if len(w.edges) > 0 {
		e := w.edges[i%len(w.edges)]
		w.write(Step{RemoveEdge, e[0], e[1]})
	}
}

// Corpus returns inputs for Decode that start a fuzzer off: between them they build the main shapes,
// take them apart, and use every instruction.
func Corpus() [][]byte {
	corpus := [][]byte{
		// A triangle loses two edges.
		{2, codeClique, 0, 1, codeRemove, 0, 1, codeConnected, 0, 1, codeRemove, 1, 2, codeConnected, 0, 1},
		// A ring is cut to pieces.
		{99, codePath, 0, 99, codeRemove, 49, 50, codeConnected, 49, 50, codeDrain, 37, 80},
		// Two cliques lose their bridges, and then most of the rest.
		{
			23, codeClique, 0, 10, codeClique, 12, 10, codeAdd, 0, 12, codeAdd, 5, 17, codeAdd, 11, 23,
			codeRemove, 0, 12, codeRemove, 5, 17, codeAsk, 11, 23, codeRemove, 11, 23, codeDrain, 0, 100,
		},
		// A wheel loses its hub, whose id comes back.
		{40, codeStar, 0, 39, codePath, 1, 30, codeRemoveVertex, 0, 0, codeRemoveVertex, 9, 0, codeStar, 0, 20, codeDrain, 3, 30},
		// A graph is loaded, emptied and used again.
		{5, codeLoad, 0, 1, codeLoad, 1, 2, codeLoad, 2, 0, codeToggle, 0, 1, codeAudit, 255, 2, codePath, 0, 4},
	}
	r := rand.New(rand.NewPCG(1, 1))
	for _, n := range []byte{6, 30, 200} {
		data := []byte{n}
		for range 3 * 24 {
			data = append(data, byte(r.Uint32()))
		}
		corpus = append(corpus, data)
	}
	return corpus
}
