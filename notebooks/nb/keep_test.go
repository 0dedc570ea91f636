package nb_test

import (
	"bytes"
	"encoding/gob"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/nerds/nerds/nerd/certificate"
	"github.com/nerds/nerds/nerd/search"
	"github.com/nerds/nerds/notebooks/nb"
	"github.com/nerds/nerds/notebooks/show"
	"github.com/nerds/nerds/rational/matio"
)

func write(t *testing.T, path, text string) {
	t.Helper()
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
}

func TestKeptResultsFollowTheirInput(t *testing.T) {
	kept, file := t.TempDir(), filepath.Join(t.TempDir(), "a.txt")
	t.Setenv("NERDS_KEPT", kept)
	// Steps are displayed only when the determinant is computed.
	cell := func(want string, computes bool, opts ...matio.Options) {
		t.Helper()
		det, computed := nb.Read(file, opts...).T().Det(nb.Method{Name: "gauss", Steps: true}).Keep(), false
		show.Redirect(func(show.Display) { computed = true })
		_ = det.Err() // shown reports it
		if got := shown(t, det); got != want || computed != computes {
			t.Errorf("got %s, computed: %v; want %s, %v", got, computed, want, computes)
		}
	}
	write(t, file, "1 2\n3 4\n")
	written := show.Must(os.Stat(file)).ModTime()
	cell("-2", true)
	cell("-2", false)
	cell("2", true, matio.Options{Rows: "2,1"})

	write(t, file, "1 2\n3 5\n")
	if err := os.Chtimes(file, written, written); err != nil {
		t.Fatal(err)
	}
	cell("-1", true)
	cell("-1", false)

	for _, path := range show.Must(filepath.Glob(kept + "/*")) {
		data := show.Must(os.ReadFile(path))
		data[len(data)-9] ^= 1
		write(t, path, string(data))
	}
	cell("-1", true)
}

func TestKeptResultsOfTheLibrarysMatricesDiffer(t *testing.T) {
	t.Setenv("NERDS_KEPT", t.TempDir())
	for _, entry := range []string{"2", "3", "t"} {
		if got := shown(t, nb.From(nb.Read("["+entry+"]").Fractions()).Det().Keep()); got != entry {
			t.Errorf("got %s, want %s", got, entry)
		}
	}
}

func TestAResultThatCannotBeKeptIsStillShown(t *testing.T) {
	file := filepath.Join(t.TempDir(), "file")
	write(t, file, "")
	t.Setenv("NERDS_KEPT", file)
	if got := shown(t, nb.Read("[7]").Det().Keep()); !strings.Contains(got, "could not be kept") || !strings.HasSuffix(got, " 7") {
		t.Errorf("got %s", got)
	}
}

func TestAnInterruptedSearchShowsAndKeepsItsBounds(t *testing.T) {
	kept := t.TempDir()
	t.Setenv("NERDS_KEPT", kept)
	hard := func() *nb.Search { return nb.Gen("random", 300).Search().Within(0).Keep() }
	first := hard()
	var once sync.Once
	show.Redirect(func(show.Display) { // the line of progress
		once.Do(func() {
			if err := show.Must(os.FindProcess(os.Getpid())).Signal(os.Interrupt); err != nil {
				t.Error(err)
			}
		})
	})
	if err := first.Err(); err != nil {
		t.Fatal(err)
	}
	got := shown(t, first)
	if !strings.Contains(got, "[bounded]") || !strings.Contains(got, "call Forget") || shown(t, hard()) != got {
		t.Errorf("got %s", got)
	}
	if first.Forget(); len(show.Must(os.ReadDir(kept))) > 0 {
		t.Error("the search is still kept")
	}
}

func roundTrip[V any](t *testing.T, v V) (back V) {
	t.Helper()
	var file bytes.Buffer
	if err := gob.NewEncoder(&file).Encode(v); err != nil {
		t.Fatal(err)
	}
	if err := gob.NewDecoder(&file).Decode(&back); err != nil {
		t.Fatal(err)
	}
	return back
}

// GoNB's package cache stores values with gob.
func TestValuesPassThroughGob(t *testing.T) {
	race := nb.Read("x,a,b,c\na,1,-1,-1\nb,-1,2.5,-1\nc,-1,-1,4\n").Named("A")
	for _, a := range []*nb.Matrix{
		race, race.Float(), race.CharPoly(), race.Search().Decomposition().Inv(), nb.Read("[t i; sqrt(2) 0]").Inv(),
		nb.Read("[i sqrt(-1)]", matio.Options{Symbols: "i"}),
	} {
		if got, want := shown(t, roundTrip(t, a)), shown(t, a); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
	irrational := nb.Read("[0 1 2 3; 1 0 1 5; 4 1 0 1; 1 7 2 0]")
	overR := search.Options{Over: certificate.Real}
	for _, s := range []*nb.Search{race.Search(), nb.Read("[a 1; 1 b]").Search(), irrational.Search(overR), irrational.Search()} {
		back := roundTrip(t, s)
		if got, want := shown(t, back, back.Check(), back.Decomposition()), shown(t, s, s.Check(), s.Decomposition()); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
