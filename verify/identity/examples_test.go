package identity_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/nerds/nerds/verify/identity"
)

const examples = "../../examples/identities/"

func example(t testing.TB, name string) []*identity.Claim {
	t.Helper()
	source, err := os.ReadFile(examples + name + ".txt")
	if err != nil {
		t.Fatal(err)
	}
	return parse(t, string(source))
}

func exampleNames(t testing.TB) []string {
	paths, err := filepath.Glob(examples + "*.txt")
	if err != nil || len(paths) == 0 {
		t.Fatalf("no examples: %v", err)
	}
	for i, path := range paths {
		paths[i] = strings.TrimSuffix(filepath.Base(path), ".txt")
	}
	return paths
}

func TestShippedExamples(t *testing.T) {
	leastCounterexamples := map[string]string{
		"false-commuting": "n = 2", "false-hall": "n = 3", "false-inverse-of-sum": "n = 1", "false-woodbury": "n = 1, k = 1",
	}
	for _, name := range exampleNames(t) {
		for _, claim := range example(t, name) {
			result, want := prove(t, claim), identity.Proved
			if leastCounterexamples[name] != "" {
				want = identity.Refuted
			}
			if result.Verdict != want || len(result.Sizes) > 0 || result.Warning != "" {
				t.Errorf("%s: got %+v, want %s", name, result, want)
			} else if c := result.Counterexample; c != nil && c.Sizes.String() != leastCounterexamples[name] {
				t.Errorf("%s: the counterexample has %v", name, c.Sizes)
			}
		}
	}
}

func BenchmarkExamples(b *testing.B) {
	for _, name := range exampleNames(b) {
		b.Run(name, func(b *testing.B) {
			claim := example(b, name)[0]
			for b.Loop() {
				if _, err := claim.Prove(b.Context()); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
