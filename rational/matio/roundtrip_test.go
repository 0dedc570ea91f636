package matio

import (
	"math/rand/v2"
	"strings"
	"testing"
	"unicode"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/poly/multi"
)

// What a command prints is the next one's input, so no small matrix may pass for another format.
func TestSymbolicTextReadsBack(t *testing.T) {
	words := strings.Fields("0 0 1 1 2 3 -1 1/2 i -i a b r t -a 2*i 1+i (1+i)/2 sqrt(2) a-b 1/a a^2 (a+1)/(b-1) x_1 rate")
	random := rand.New(rand.NewPCG(1, 2))
	for try := range 3000 {
		a := exact.Build(multi.Fractions, 1+random.IntN(3), 1+random.IntN(3), func(_, _ int) *multi.Fraction {
			x, _ := multi.Parse(words[random.IntN(len(words))])
			return x
		})
		var out strings.Builder
		if err := Write(&out, &Table{Symbolic: a}, []Format{Text, CSV}[try%2]); err != nil {
			t.Fatal(err)
		}
		table, err := ReadTable(strings.NewReader(out.String()), Options{AllowSymbolic: true, Symbols: "a,b,r,t,x_1,rate"})
		if strings.ContainsFunc(out.String(), unicode.IsLetter) && (err != nil || !table.Fractions().Equal(a)) {
			t.Errorf("%q reads back as %+v, %v", out.String(), table, err)
		}
	}
}
