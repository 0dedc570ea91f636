package identity

import (
	"flag"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/nerds/nerds/verify/identity/internal/derive"
	"github.com/nerds/nerds/verify/identity/internal/entrywise"
	"github.com/nerds/nerds/verify/identity/internal/proof"
	"github.com/nerds/nerds/verify/identity/internal/refute"
	"github.com/nerds/nerds/verify/identity/internal/syntax"
)

var (
	mutants    = flag.Int("mutants", 150, "how many claims each property test tries")
	deductions = flag.Int("rounds", 1, "how far the prover goes with each mutant")
)

// A mutation rewrites one match of its pattern.
var mutations = []struct {
	pattern      *regexp.Regexp
	replacements []string
}{
	{regexp.MustCompile(` \+ `), []string{" - ", "*"}},
	{regexp.MustCompile(` - `), []string{" + "}},
	{regexp.MustCompile(`'`), []string{""}},
	{regexp.MustCompile(`\b[A-Za-z]\b`), []string{"$0'", "(2*$0)", "inv($0)", "pinv($0)", "tr($0)", "$0^2", "A", "B", "D", "I", "0", "u", "t"}},
	{regexp.MustCompile(`\binv\(`), []string{"pinv(", "("}},
	{regexp.MustCompile(`\bpinv\(`), []string{"inv(", "("}},
	{regexp.MustCompile(`\b(\w+'?|p?inv\(\w+\))\*(p?inv\(\w+\)|\w+'?)`), []string{"$2*$1", "$1", "$2"}},
	{regexp.MustCompile(`\b[1-9]\b`), []string{"1", "2", "3"}},
	{regexp.MustCompile(` [<>]=? `), []string{" > ", " >= ", " < ", " == "}},
	{regexp.MustCompile(`assume .*\n`), []string{""}},
	{regexp.MustCompile(`diagonal (\w+): (\w+)`), []string{"matrix $1: $2 x $2"}},
	{regexp.MustCompile(`vector (\w+): (\w+)`), []string{"matrix $1: $2 x $2"}},
}

func mutate(rng *rand.Rand, source string) string {
	m := mutations[rng.IntN(len(mutations))]
	matches := m.pattern.FindAllStringSubmatchIndex(source, -1)
	if len(matches) == 0 {
		return source
	}
	match := matches[rng.IntN(len(matches))]
	replacement := m.pattern.ExpandString(nil, m.replacements[rng.IntN(len(m.replacements))], source, match)
	return source[:match[0]] + string(replacement) + source[match[1]:]
}

// trueClaims returns the source of each true claim of the examples and the textbook.
func trueClaims(t *testing.T) []string {
	archive := new(txtar.Archive)
	archives, _ := filepath.Glob("testdata/*.txtar")
	for _, path := range archives {
		part, err := txtar.ParseFile(path)
		if err != nil {
			t.Fatal(err)
		}
		archive.Files = append(archive.Files, part.Files...)
	}
	paths, _ := filepath.Glob("../../examples/identities/*.txt")
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		if !strings.Contains(path, "false-") {
			archive.Files = append(archive.Files, txtar.File{Data: text})
		}
	}
	var sources []string
	for _, file := range archive.Files {
		claims, err := Parse(regexp.MustCompile(`.*# (refuted|undecided)`).ReplaceAllString(string(file.Data), ""))
		if err != nil {
			continue // no claim is left
		}
		for _, claim := range claims {
			sources = append(sources, claim.String())
		}
	}
	return sources
}

// Prove tests a claim before it tries to prove it, which would hide an unsound
// prover. So here the provers and the search each get every mutant.
func TestNoFalseMutantIsProved(t *testing.T) {
	rng, sources, ctx := rand.New(rand.NewPCG(1, 2)), trueClaims(t), t.Context()
	rounds, refuted, proved := *mutants, 0, 0
	if testing.Short() {
		rounds /= 5
	}
	for round := 0; round < rounds; {
		original := sources[rng.IntN(len(sources))]
		source := mutate(rng, original)
		claims, err := Parse(source)
		if source == original || err != nil {
			continue
		}
		round++
		tree := claims[0].tree
		example := refute.New(tree, 0).Search(ctx, 3, quickSearchWork/4)
		found, _ := derive.New(tree).Find(ctx, derive.Effort{Work: quickProofWork / 4, Rounds: *deductions}) // an error is no proof
		if found != nil {
			proved++
			if _, err := proof.Check(ctx, tree, *found); err != nil {
				t.Errorf("the proof found is refused: %v\n%s", err, source)
			}
		}
		if example == nil {
			continue
		}
		refuted++
		if found != nil {
			t.Errorf("proved, but false for %v:\n%s", example.Sizes, source)
		}
		if listSizes(tree.SizeNames(), example.Sizes).greatest() == 1 || len(tree.Assumptions) == 0 && !tree.Uses(syntax.Pinv, syntax.Rank) {
			if outcome := entrywise.Decide(ctx, tree, example.Sizes); outcome == entrywise.Holds || outcome == entrywise.Vacuous {
				t.Errorf("proved in all entries, but false for %v:\n%s", example.Sizes, source)
			}
		}
	}
	t.Logf("of %d mutants, %d are refuted and %d proved", rounds, refuted, proved)
	if refuted < rounds/2 || proved < rounds/20 {
		t.Error("the mutants are too one-sided to show much")
	}
}
