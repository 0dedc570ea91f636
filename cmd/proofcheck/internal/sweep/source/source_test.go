package source

import (
	"fmt"
	"iter"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"golang.org/x/text/encoding/unicode"
	"gonum.org/v1/gonum/graph/encoding/digraph6"
	"gonum.org/v1/gonum/graph/encoding/graph6"
	"gonum.org/v1/gonum/graph/simple"

	"github.com/nerds/nerds/rational/gallery"
	"github.com/nerds/nerds/rational/matio"
)

// describe returns "name: matrix" or "name: error" for each item, or else the
// error that ends them.
func describe(items iter.Seq2[Item, error], err error) []string {
	if err != nil {
		return []string{err.Error()}
	}
	var lines []string
	for item, err := range items {
		if err != nil {
			return append(lines, err.Error())
		}
		if a, err := item.Load(); err != nil {
			lines = append(lines, fmt.Sprint(item.Name, ": ", err))
		} else {
			lines = append(lines, fmt.Sprint(item.Name, ": ", a.Matrix))
		}
	}
	return lines
}

func piped(text string) []string {
	return describe(Arguments([]string{"-"}, iotest.OneByteReader(strings.NewReader(text)), matio.Options{}))
}

func wantItems(t *testing.T, got []string, want ...string) {
	t.Helper()
	if !slices.EqualFunc(got, want, strings.Contains) {
		t.Errorf("got %q, want %q", got, want)
	}
}

// Orders 28 and 60 begin like JSON, and 63 is the first to take four characters.
func TestGraphsAgainstGonum(t *testing.T) {
	for _, n := range []int{1, 2, 5, 28, 60, 62, 63, 70} {
		a := gallery.RandomGraph(n, gallery.Options{Seed: uint64(n)})
		oriented := a.Clone()
		undirected, directed := simple.NewUndirectedGraph(), simple.NewDirectedGraph()
		for i := range n {
			undirected.AddNode(simple.Node(i))
			directed.AddNode(simple.Node(i))
			for j := range i {
				oriented.Set(j, i, a.At(i, i))
				if a.At(i, j).Sign() != 0 {
					undirected.SetEdge(simple.Edge{F: simple.Node(i), T: simple.Node(j)})
					directed.SetEdge(simple.Edge{F: simple.Node(i), T: simple.Node(j)})
				}
			}
		}
		wantItems(t, piped(fmt.Sprint(graph6.Encode(undirected), "\n", digraph6.Encode(directed))), ": "+a.String(), ": "+oriented.String())
	}
}

func TestSparseGraphsAgainstNauty(t *testing.T) {
	if _, err := exec.LookPath("nauty-geng"); err != nil {
		t.Skip("nauty is not installed")
	}
	matrices := func(args ...string) []string {
		out, err := exec.CommandContext(t.Context(), "nauty-geng", args...).Output()
		if err != nil {
			t.Fatal(err)
		}
		lines := piped(string(out))
		for k := range lines {
			_, lines[k], _ = strings.Cut(lines[k], ": ")
		}
		return lines
	}
	for _, args := range [][]string{{"1"}, {"2"}, {"4"}, {"5"}, {"8", "0:5"}, {"16", "0:2"}} {
		wantItems(t, matrices(append([]string{"-s", "-h"}, args...)...), matrices(args...)...)
	}
}

func TestLines(t *testing.T) {
	for line, want := range map[string]string{
		">>graph6<<A_":                      "A_: [[0, 1], [1, 0]]",
		"?":                                 "?: []",
		"&Ao":                               "&Ao: [[1, 1], [0, 0]]",
		`[[1,"1/2"],[0.1,4]]`:               "[[1, 1/2], [1/10, 4]]",
		"[1 2; 3 4]":                        "[[1, 2], [3, 4]]",
		`{"name":"two","matrix":[[2]]}`:     "two: [[2]]",
		`{"id":17,"matrix":[[2]]}`:          "17: [[2]]",
		"[[" + strings.Repeat("1,", 900):    "line 1: input line 1: ",
		"Bww":                               "graph6 of order 3 has length 2, not 3",
		"&B":                                "digraph6 of order 3 has length 4, not 2",
		"~?":                                "ends inside its number of vertices",
		"~~~~~~~~":                          "a graph cannot have 68719476735 vertices",
		":~~?~~~~~":                         "1073741823×1073741823",
		";A_":                               "incremental sparse6 is not read",
		"no such.csv":                       "or the name of a file",
		"\x93NUMPY\x01\x00 and so on\nA_\n": "standard input: it is binary",
	} {
		wantItems(t, piped(line), want)
	}
}

func TestEncodingsAndLineBreaks(t *testing.T) {
	const text = "# graphs\n@\n\n  A_ \nA\n"
	wide, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(text)
	if err != nil {
		t.Fatal(err)
	}
	for _, variant := range []string{text, wide, "\ufeff" + text, strings.ReplaceAll(text, "\n", "\r\n"), strings.ReplaceAll(text, "\n", "\r")} {
		wantItems(t, piped(variant), "@: [[0]]", "A_: [[0, 1], [1, 0]]", "A: input line 5: ")
	}
}

func TestFiles(t *testing.T) {
	t.Chdir(t.TempDir())
	write := func(name, text string) {
		if err := os.WriteFile(name, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	for name, text := range map[string]string{
		"a.csv": "1,2\n3,4\n", "b.json": "[[5]]\n", "c.json": "{\n\"matrix\":\n[[6]]\n}\n", "list": "a.csv\ngone.csv\n", "graphs": "oops!\n@\n", "d": "[[7]]\n[[8]]\n",
	} {
		write(name, text)
	}
	wantItems(t, describe(Arguments([]string{"a.csv", "b.json", "c.json", "list", "graphs", "d", "[9]"}, nil, matio.Options{})),
		"a.csv: [[1, 2], [3, 4]]", "b.json: [[5]]", "c.json: [[6]]", "a.csv: [[1, 2], [3, 4]]", "gone.csv: input line 2",
		"oops!: input line 1", "@: [[0]]", "[[7]]", "[[8]]", "[[9]]")
	wantItems(t, describe(Arguments([]string{"a.csv", "gone.g6"}, nil, matio.Options{})), "gone.g6: ")
	wantItems(t, describe(Arguments([]string{"."}, nil, matio.Options{})), "is a directory")

	before := fileItem("a.csv", matio.Options{})
	write("a.csv", "1,2\n3,5\n")
	if fileItem("a.csv", matio.Options{}).Content == before.Content {
		t.Error("an edited file has the same content")
	}
}

func TestGallery(t *testing.T) {
	members := func(pattern, seeds string) []string {
		return describe(Gallery(pattern, seeds, gallery.Options{}, func(_ gallery.Family, args []int) error { return matio.Limits{}.Check(args[0], args[0]) }))
	}
	wantItems(t, members("jordan 1..2 -1..4..3", ""), "jordan 1 -1: [[-1]]", "jordan 1 2: [[2]]", "jordan 2 -1: [[-1, 1], [0, -1]]", "jordan 2 2: ")
	wantItems(t, members("random 3", "4,9"),
		"random 3 --seed 4: "+gallery.Random(3, 3, gallery.Options{Seed: 4}).String(), "random 3 --seed 9: "+gallery.Random(3, 3, gallery.Options{Seed: 9}).String())
	wantItems(t, members("ones 2000000000", ""), "2000000000×2000000000")
	for want, c := range map[string][2]string{
		"a family is needed": {""}, "there is no family": {"nothing 3"}, "takes the arguments N M": {"planted 3"}, "must go upwards": {"path 5..3"},
		"is not a range": {"path 3-5"}, "takes no seeds": {"path 3", "1"}, "cannot be negative": {"random 3", "-1"},
	} {
		wantItems(t, members(c[0], c[1]), want)
	}
}

func FuzzLine(f *testing.F) {
	for _, seed := range []string{"Bw", "&Ao", ":Fa@x^", "~??~", `{"id":1,"a":[[1]]}`} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if strings.ContainsAny(text, "/\\") { // not the names of the machine's files
			t.Skip()
		}
		if a, err := (line{1, text}).item(matio.Options{Limits: matio.Limits{Order: 100}}).Load(); (a == nil) == (err == nil) {
			t.Errorf("got %v and %v", a, err)
		}
	})
}
