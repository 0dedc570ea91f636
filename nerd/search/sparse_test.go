package search_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/nerd/search"
	"github.com/nerds/nerds/rational/matio"
	"github.com/nerds/nerds/verify"
)

// The limit on cells is far below n², so each answer comes from the nonzero entries.
func TestSparseMatricesAreSearchedByTheirNonzeros(t *testing.T) {
	const n = 3000
	ctx := exact.ContextWithCells(t.Context(), 1_000_000)
	arrow := func(head, corner int) func(int, func(i, j, x int)) {
		return func(i int, set func(i, j, x int)) {
			if i == head {
				set(i, i, corner)
				return
			}
			set(i, i, i+1)
			set(i, head, 1+i%3)
			set(head, i, 1+i%5)
		}
	}
	for name, c := range map[string]struct {
		row       func(i int, set func(i, j, x int))
		allowZero bool
		want      int // or −1 for a refusal
	}{
		"arrowhead":             {row: arrow(1, 7), want: 2},
		"head last, no corner":  {row: arrow(n, 0), want: 2},
		"one entry more":        {row: func(i int, set func(i, j, x int)) { arrow(1, 7)(i, set); set(2000, 2500, i/n) }, want: 3},
		"two zeros that count":  {row: func(i int, set func(i, j, x int)) { arrow(1, 7)(i, set); set(i, i, -(i+1)*(i/(n-1))) }, want: 4},
		"star, zeros allowed":   {row: func(i int, set func(i, j, x int)) { set(1, i, 1); set(i, 1, 1) }, allowZero: true, want: 2},
		"star":                  {row: func(i int, set func(i, j, x int)) { set(1, i, 1); set(i, 1, 1) }, want: -1},
		"diagonal":              {row: func(i int, set func(i, j, x int)) { set(i, i, i) }, want: 0},
		"bidiagonal":            {row: func(i int, set func(i, j, x int)) { set(i, i, 2); set(i, max(1, i-1), 1) }, want: -1},
		"Hanson's busy columns": {row: func(i int, set func(i, j, x int)) { set(i, i, 2+i%7); set(i, 1+i*i%11%5*600, 1+i%9) }, want: 4},
	} {
		var lines strings.Builder
		for i := 1; i <= n; i++ {
			c.row(i, func(i, j, x int) { fmt.Fprintln(&lines, i, j, x) })
		}
		a, err := matio.Parse(fmt.Sprintf("%d %d M\n%s0 0 0\n", n, n, &lines))
		if err != nil {
			t.Fatal(err)
		}
		found, err := search.PseudoRank(ctx, a, search.Options{AllowZeroD: c.allowZero})
		switch {
		case c.want < 0 && errors.Is(err, exact.ErrNoRoom):
		case err != nil:
			t.Errorf("%s: %v", name, err)
		case found.Lower != c.want || found.Upper != c.want:
			t.Errorf("%s: the bounds are %d and %d, not %d", name, found.Lower, found.Upper, c.want)
		default:
			if err := verify.Certificate(ctx, a, found.Certificate, verify.CertificateOptions{MaxWork: 1e8}); err != nil {
				t.Errorf("%s: %v", name, err)
			}
		}
	}
}
