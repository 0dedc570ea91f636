package identity_test

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/nerds/nerds/verify/identity"
)

// Each claim of the archives ends with its verdict.
func TestTextbook(t *testing.T) {
	for _, path := range must(filepath.Glob("testdata/*.txtar")) {
		for _, file := range must(txtar.ParseFile(path)).Files {
			lines := strings.Split(string(file.Data), "\n")
			for _, claim := range parse(t, string(file.Data)) {
				_, want, _ := strings.Cut(lines[claim.Line()-1], "# ")
				if testing.Short() && (want != "proved" && want != "refuted" || claim.Line()%4 != 0) {
					continue
				}
				t.Run(strings.TrimSuffix(filepath.Base(path), ".txtar")+"/"+file.Name+":"+claim.Equation().Text, func(t *testing.T) {
					result := prove(t, claim)
					if result.Verdict != identity.Verdict(want) || result.Warning != "" && filepath.Base(path) != "textbook.txtar" {
						t.Errorf("%s, want %s; %q %s", result.Verdict, want, result.Tried, result.Warning)
					}
				})
			}
		}
	}
}
