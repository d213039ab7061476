package dynconn_test

import (
	"bytes"
	"errors"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/hybrid"
	"github.com/dynconn/dynconn/kkm"
)

// An identity service: identifiers that were seen together are one person, whose number lasts through
// merges, splits and a restart.
func Example_identity() {
	start := func(backend dynconn.Graph) (*dynconn.Named[string], *dynconn.Labeled) {
		people := dynconn.NewLabeled(backend)
		return dynconn.NewNamed[string](people), people
	}
	ids, people := start(hybrid.New(0))
	ids.AddEdge("ada@home", "phone 1")
	ids.AddEdge("ada@work", "phone 1")
	ids.AddEdge("bo@home", "phone 2")
	ids.AddEdge("ada@home", "library pc")
	fmt.Println("ada is", people.Label(ids.ID("ada@work")), "and bo is", people.Label(ids.ID("bo@home")))

	var disk bytes.Buffer
	if err := ids.Save(&disk); err != nil {
		log.Fatal(err)
	}
	ids, people = start(kkm.New(0)) // the restart, here on another backend
	if err := ids.Load(&disk); err != nil {
		log.Fatal(err)
	}

	people.OnEvent(func(e dynconn.Event) { fmt.Println(e) })
	ids.AddEdge("bo@home", "library pc") // a shared computer makes two people one
	ids.RemoveVertex("library pc")       // and is struck out
	if v, ok := people.Member(1); ok {
		fmt.Printf("1 is %q\n", slices.Sorted(ids.Component(ids.Name(v))))
	}
	// Output:
	// ada is 1 and bo is 4
	// merge #1 (6) with #4 (2)
	// shrink #1 (5)
	// split #1 (3) from #7 (2)
	// 1 is ["ada@home" "ada@work" "phone 1"]
}

func ExampleLabeled_OnEvent() {
	g := dynconn.NewLabeled(hybrid.New(0))
	sizes := map[uint64]int{}
	g.OnEvent(func(e dynconn.Event) {
		sizes[e.Label] = e.Size
		switch e.Kind {
		case dynconn.EventMerge:
			delete(sizes, e.Other)
		case dynconn.EventSplit:
			sizes[e.Other] = e.OtherSize
		case dynconn.EventVanish:
			delete(sizes, e.Label)
		}
	})
	dynconn.Reset(g, 5)
	dynconn.AddEdges(g, [][2]int{{0, 1}, {1, 2}, {2, 3}})
	g.RemoveVertex(1)
	fmt.Println(sizes)
	// Output: map[1:2 5:1 6:1]
}

// Accounts that used one device within an hour are linked. The times are minutes.
func ExampleWindow() {
	g := dynconn.NewNamed[string](hybrid.New(0))
	w := dynconn.NewWindow(g)
	for _, login := range []struct {
		minute          int64
		account, device string
	}{{0, "ada", "kiosk"}, {30, "bo", "kiosk"}, {70, "cy", "kiosk"}, {200, "ada", "phone"}} {
		w.Advance(login.minute)
		w.AddEdge(login.account, login.device, login.minute+60)
		fmt.Println(slices.Sorted(g.Component(login.account)), g.NumVertices())
	}
	// Output:
	// [ada kiosk] 2
	// [ada bo kiosk] 3
	// [bo cy kiosk] 3
	// [ada phone] 2
}

func ExampleSave() {
	sum := func(a, b float64) float64 { return a + b }
	g := hybrid.New(3)
	load := dynconn.NewValues(g, 0, sum)
	g.AddEdge(0, 1)
	load.Set(0, 1.5)
	load.Set(1, 2)

	var disk bytes.Buffer
	if err := dynconn.Save(&disk, g); err != nil {
		log.Fatal(err)
	}
	again := kkm.New(0)
	load = dynconn.NewValues(again, 0, sum)
	if err := dynconn.Load(&disk, again); err != nil {
		log.Fatal(err)
	}
	fmt.Println(load.Component(1))
	// Output: 3.5
}

func ExampleCopy() {
	g := hybrid.New(3)
	g.AddEdge(0, 1)
	trial := kkm.New(0)
	if err := dynconn.Copy(trial, g); err != nil {
		log.Fatal(err)
	}
	trial.RemoveEdge(0, 1)
	fmt.Println(g.Connected(0, 1), trial.Connected(0, 1))
	// Output: true false
}

// A store keeps a graph of sightings, each of which lasts two hours, through crashes. Its folder has a
// snapshot as of the end of some hour, and a log of the sightings of each hour.
type store struct{ dir string }

const hoursKept = 2

func (s store) logOf(hour int64) string { return filepath.Join(s.dir, fmt.Sprint(hour, ".log")) }

// see logs a sighting, and only then adds it.
func (s store) see(w *dynconn.Window[string], hour int64, a, b string) {
	f := must(os.OpenFile(s.logOf(hour), os.O_WRONLY|os.O_APPEND|os.O_CREATE, 0o644))
	must(fmt.Fprintf(f, "\n%q %q", a, b)) // the line break comes first, to end a line that a crash has torn
	check(errors.Join(f.Sync(), f.Close()))
	w.AddEdge(a, b, hour+hoursKept)
}

// sightings reads the log of an hour, but for a torn line.
func (s store) sightings(hour int64) (edges [][2]string) {
	text, err := os.ReadFile(s.logOf(hour))
	if !errors.Is(err, os.ErrNotExist) {
		check(err)
	}
	for line := range strings.Lines(string(text)) {
		var e [2]string
		if _, err := fmt.Sscanf(line, "%q %q", &e[0], &e[1]); err == nil {
			edges = append(edges, e)
		}
	}
	return edges
}

// restore loads the snapshot, if there is one, and replays the later logs up to an hour.
func (s store) restore(until int64) (*dynconn.Named[string], *dynconn.Window[string]) {
	g := dynconn.NewNamed[string](dynconn.NewLabeled(hybrid.New(0)))
	w := dynconn.NewWindow(g)
	if f, err := os.Open(filepath.Join(s.dir, "snapshot")); !errors.Is(err, os.ErrNotExist) {
		check(err)
		check(errors.Join(g.Load(f), f.Close()))
	}
	for hour := max(w.Now(), 0) + 1; hour <= until; hour++ {
		w.Advance(hour)
		for _, e := range s.sightings(hour) {
			w.AddEdge(e[0], e[1], hour+hoursKept)
		}
	}
	return g, w
}

// compact makes the snapshot of an hour that is over. It does that on a second graph, so it can run beside the
// writer without a lock. Afterwards only the logs of later hours are needed.
func (s store) compact(hour int64) {
	g, _ := s.restore(hour)
	f := must(os.CreateTemp(s.dir, "next"))
	check(errors.Join(g.Save(f), f.Sync(), f.Close()))
	check(os.Rename(f.Name(), filepath.Join(s.dir, "snapshot")))
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

func must[T any](value T, err error) T {
	check(err)
	return value
}

// A service that loses no update in a crash, and whose writer never waits for a Save.
func Example_logAndSnapshot() {
	s := store{must(os.MkdirTemp("", "sightings"))}
	defer func() { check(os.RemoveAll(s.dir)) }()
	show := func(g *dynconn.Named[string]) {
		fmt.Println(slices.Sorted(g.Component("ada")), g.Label("ada"), g.Label("cy"), g.HasVertex("kiosk"))
	}

	live, w := s.restore(1)
	s.see(w, 1, "ada", "phone")
	s.see(w, 1, "ada", "kiosk")
	s.see(w, 1, "bo", "kiosk")

	var background sync.WaitGroup
	background.Go(func() { s.compact(1) })
	w.Advance(2)
	s.see(w, 2, "ada", "phone")
	show(live)
	w.Advance(3) // the kiosk's sightings expire
	s.see(w, 3, "cy", "tablet")
	show(live)
	background.Wait()

	restored, _ := s.restore(3) // after a crash: the same graph, with the same labels
	show(restored)
	// Output:
	// [ada bo kiosk phone] 1 0 true
	// [ada phone] 1 7 false
	// [ada phone] 1 7 false
}
