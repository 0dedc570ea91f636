package main

import (
	"bufio"
	"math/big"
	"strings"
	"testing"

	"github.com/rivo/uniseg"

	"github.com/nerds/nerds/rational"
	"github.com/nerds/nerds/rational/gallery"
)

// onTerminal returns what show prints on a terminal of the given width.
func onTerminal(t *testing.T, width int, show func(*app)) string {
	t.Helper()
	var screen strings.Builder
	app := &app{stdout: bufio.NewWriter(&screen), width: width, progress: newProgressLine(&screen, false)}
	show(app)
	if err := app.flush(); err != nil {
		t.Fatal(err)
	}
	return screen.String()
}

func TestTerminalShowsAlignedLabels(t *testing.T) {
	got := onTerminal(t, 80, func(app *app) {
		printMatrix(app, gallery.Hilbert(2), []string{"馬", "a\x1bb"}, []string{"x", "long"})
	})
	if want := "       x  long\n馬     1   1/2\na b  1/2   1/3\n"; got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}

func TestTerminalAbridges(t *testing.T) {
	for _, n := range []int{8, 100} {
		got := onTerminal(t, 72, func(app *app) { printMatrix(app, gallery.Random(n, n, gallery.Options{Bits: 10 * n}), nil, nil) })
		lines := strings.Split(got, "\n")
		if len(lines) > displayRows || !strings.Contains(got, abridgedNote) {
			t.Errorf("order %d:\n%s", n, got)
		}
		for _, line := range lines {
			if uniseg.StringWidth(line) > 72 {
				t.Errorf("too wide: %s", line)
			}
		}
	}
	long := new(big.Rat).SetFrac(new(big.Int).Exp(big.NewInt(10), big.NewInt(999), nil), big.NewInt(-3))
	got := onTerminal(t, 80, func(app *app) { printScalar(app, rational.Q, long) })
	if want := "-10000…00000[1000 digits]/3\n" + abridgedNote + "\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestLongSumsLoseTheirEnds(t *testing.T) {
	for text, want := range map[string]string{"a*b+c": "a*b+c", "a*b+c*d-e*f": "a*b+…", "-123456789": "-123456789"} {
		if got := abridgeSum(text, 6); got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}
