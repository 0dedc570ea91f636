package identity_test

import (
	"flag"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/nerds/nerds/verify/identity"
)

var everyClaim = flag.Bool("all", false, "try every claim of the archives, which takes some minutes")

var alwaysInFull = []string{"textbook.txtar", "published.txtar", "nonlinear.txtar"}

const onlyOnRequest = "hartwig.txtar"

// Each claim of the archives ends with its verdict.
func TestTextbook(t *testing.T) {
	for _, path := range must(filepath.Glob("testdata/*.txtar")) {
		for _, file := range must(txtar.ParseFile(path)).Files {
			lines := strings.Split(string(file.Data), "\n")
			for _, claim := range parse(t, string(file.Data)) {
				_, want, _ := strings.Cut(lines[claim.Line()-1], "# ")
				sampled := claim.Line()%4 == 0 && filepath.Base(path) != onlyOnRequest || slices.Contains(alwaysInFull, filepath.Base(path))
				if !*everyClaim && !sampled || testing.Short() && want != "proved" && want != "refuted" {
					continue
				}
				t.Run(strings.TrimSuffix(filepath.Base(path), ".txtar")+"/"+file.Name+":"+claim.Equation().Text, func(t *testing.T) {
					result := prove(t, claim)
					if result.Verdict != identity.Verdict(want) || result.Warning != "" && want != "undecided" && filepath.Base(path) != "textbook.txtar" {
						t.Errorf("%s, want %s; %q %s", result.Verdict, want, result.Tried, result.Warning)
					}
				})
			}
		}
	}
}
