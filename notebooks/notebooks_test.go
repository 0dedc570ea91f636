//go:build unix

package notebooks

import (
	"encoding/base64"
	"fmt"
	"image/png"
	"maps"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/nerds/nerds/notebooks/internal/fakekernel"
)

var verdicts = regexp.MustCompile(`(?m)^\[[a-z][a-zA-Z -]+\]`)

// gist is what must stay the same in a display: its forms and its verdicts, and
// all of a formula without rounding. Timings, wording and last digits may drift.
func gist[S ~string](data map[string]S) string {
	text := string(data["text/plain"])
	if strings.Contains(text, ": finished in ") {
		return progressLine
	}
	if _, ok := data["text/latex"]; ok && !strings.Contains(text, ".") {
		return text
	}
	return fmt.Sprint(slices.Sorted(maps.Keys(data)), verdicts.FindAllString(text, -1))
}

// A line of progress appears only if the work takes a while.
const progressLine = "progress"

func isProgress(gist string) bool { return gist == progressLine }

// TestCells runs each cell in a process of its own, as the kernel does, and
// compares what it displays with the outputs that the notebook holds.
func TestCells(t *testing.T) {
	all := readNotebooks(t)
	program := link(t, all)
	for i, n := range all {
		for k, c := range n.cells {
			t.Run(fmt.Sprintf("%s/cell %d", n.name, k+1), func(t *testing.T) {
				t.Parallel()
				var printed strings.Builder
				cmd := exec.CommandContext(t.Context(), program, fmt.Sprintf("%d.%d", i, k))
				cmd.Dir, cmd.Env = t.TempDir(), append(os.Environ(), "NERDS_KEPT="+t.TempDir()) // a notebook runs in any folder
				cmd.Stdout, cmd.Stderr = &printed, &printed
				outputs, err := fakekernel.Run(cmd, t.TempDir(), 0)
				if err != nil || printed.Len() > 0 {
					t.Fatalf("the cell ended with %v, and printed:\n%s", err, &printed)
				}
				var got, stored []string
				for _, out := range outputs {
					checkDisplay(t, out)
					got = append(got, gist(out.Data))
				}
				for _, out := range c.Outputs {
					stored = append(stored, gist(out.Data))
				}
				got, stored = slices.DeleteFunc(got, isProgress), slices.DeleteFunc(stored, isProgress)
				if diff := cmp.Diff(stored, got); diff != "" {
					t.Errorf("the stored outputs are stale; run \"make notebooks\" (-stored +now):\n%s", diff)
				}
			})
		}
	}
}

func checkDisplay(t *testing.T, out fakekernel.Output) {
	t.Helper()
	if out.Data["text/plain"] == "" || len(out.Data) != 2 {
		t.Errorf("a display needs its text and one rich form, got %q", out.Data)
	}
	if image, ok := out.Data["image/png"]; ok {
		if _, err := png.Decode(base64.NewDecoder(base64.StdEncoding, strings.NewReader(image))); err != nil {
			t.Errorf("the picture of %q: %v", out.Data["text/plain"], err)
		}
	}
	markup := out.Data["text/html"] + out.Data["text/latex"]
	for _, pair := range [][2]string{{"{", "}"}, {`\(`, `\)`}, {`\left`, `\right`}, {`\begin`, `\end`}, {"<div", "</div>"}} {
		if strings.Count(markup, pair[0]) != strings.Count(markup, pair[1]) {
			t.Errorf("%s and %s do not pair up in %s", pair[0], pair[1], markup)
		}
	}
}

var (
	localPath = regexp.MustCompile(`/(tmp|home|root|Users|var|work)/\w|gonb_[0-9a-f]{8}`)
	links     = regexp.MustCompile(`\]\(([^):]+)\)`)
)

func TestStoredNotebooks(t *testing.T) {
	const maxBytes = 250_000
	images := regexp.MustCompile(`"image/png": "[^"]*"`)
	for _, n := range readNotebooks(t) {
		data := readFile(t, n.name)
		if len(data) > maxBytes {
			t.Errorf("%s has %d bytes, more than %d", n.name, len(data), maxBytes)
		}
		if path := localPath.Find(images.ReplaceAll(data, nil)); path != nil {
			t.Errorf("%s holds a local path: %s", n.name, path)
		}
		for k, c := range n.cells {
			if c.Count != k+1 {
				t.Errorf("%s was not run from top to bottom: cell %d has the count %d", n.name, k+1, c.Count)
			}
		}
		for _, link := range links.FindAllStringSubmatch(n.prose, -1) {
			if _, err := os.Stat(link[1]); err != nil {
				t.Errorf("%s has a broken link: %v", n.name, err)
			}
		}
		if name, err := n.usedTooEarly(); name != "" || err != nil {
			t.Errorf("%s uses %q before the cell that declares it (%v)", n.name, name, err)
		}
	}
}

func TestCellsOutOfOrderAreNoticed(t *testing.T) {
	use, declare := cell{Source: "%%\nprintln(x)"}, cell{Source: "var x = 1"}
	for want, cells := range map[string][]cell{"x": {use, declare}, "": {declare, use}} {
		if got, err := (notebook{name: "n", cells: cells}).usedTooEarly(); got != want || err != nil {
			t.Errorf("got %q, %v; want %q", got, err, want)
		}
	}
}
