package identity_test

import (
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/nerds/nerds/verify/identity"
)

func TestTextbook(t *testing.T) {
	archive, err := txtar.ParseFile("testdata/textbook.txtar")
	if err != nil {
		t.Fatal(err)
	}
	for _, file := range archive.Files {
		lines := strings.Split(string(file.Data), "\n")
		for _, claim := range parse(t, string(file.Data)) {
			_, want, _ := strings.Cut(lines[claim.Line()-1], "# ")
			if testing.Short() && want != "proved" && want != "refuted" {
				continue
			}
			t.Run(file.Name+":"+claim.Equation().Text, func(t *testing.T) {
				if result := prove(t, claim); result.Verdict != identity.Verdict(want) {
					t.Errorf("%s, want %s; %q %s", result.Verdict, want, result.Tried, result.Warning)
				}
			})
		}
	}
}
