package verify_test

import (
	"errors"
	"math/big"
	"math/rand/v2"
	"reflect"
	"testing"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/packed"
	"github.com/nerds/nerds/nerd"
	"github.com/nerds/nerds/rational"
	"github.com/nerds/nerds/verify"
)

// sameVerdict fails unless a check on compact matrices says just what that on all their entries says.
func sameVerdict(t *testing.T, got, want error) (refused int) {
	t.Helper()
	if (got == nil) != (want == nil) || got != nil && got.Error() != want.Error() || reflect.TypeOf(got) != reflect.TypeOf(want) {
		t.Fatalf("got %v, not %v", got, want)
	}
	if errors.Is(got, verify.ErrFailed) {
		return 1
	}
	return 0
}

func TestCompactMatricesGetTheVerdictsOfTheirEntries(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	draw := func(rows, cols int) *rational.Matrix {
		return exact.Build(rational.Q, rows, cols, func(_, _ int) *big.Rat { return big.NewRat(rng.Int64N(2)*(rng.Int64N(7)-3), 1+rng.Int64N(3)) })
	}
	spoil := func(m *rational.Matrix) *rational.Matrix { // half of the time
		if m = m.Clone(); m.Rows()*m.Cols() > 0 && rng.IntN(2) == 0 {
			m.Set(rng.IntN(m.Rows()), rng.IntN(m.Cols()), draw(1, 1).At(0, 0))
		}
		return m
	}
	dense := func(m *rational.Matrix) *rational.Matrix { return exact.Build(rational.Q, m.Rows(), m.Cols(), m.At) }
	sparse := func(m *rational.Matrix) *rational.Matrix { return packed.SparseOf(m).Matrix(rational.Q) }
	var refused [3]int
	for range 400 {
		n, m := 1+rng.IntN(6), rng.IntN(4)
		parts, _ := nerd.New(draw(n, 1).Col(0), draw(n, m), draw(m, n))
		a, x := dense(parts.Factored()), draw(n, 2)
		y, _ := exact.MulNaive(a, x)
		y = spoil(y)
		claimed := spoil(a)
		refused[0] += sameVerdict(t, verify.Decomposition(sparse(claimed), parts.D(), parts.C(), parts.R()), verify.Decomposition(claimed, parts.D(), parts.C(), parts.R()))
		c := spoil(parts.C())
		sameVerdict(t, verify.Decomposition(parts.Factored(), parts.D(), c, parts.R()), verify.Decomposition(a, parts.D(), c, parts.R()))
		for _, form := range []*rational.Matrix{a, sparse(a), parts.Factored()} {
			refused[1] += sameVerdict(t, verify.Solution(form, x, y), verify.Solution(a, x, y))
			if inverse, err := exact.Inverse(parts.Factored()); err == nil {
				z, _ := nerd.FromFactored(inverse)
				z, _ = nerd.New(spoil(exact.Column(rational.Q, z.D()...)).Col(0), spoil(z.C()), z.R())
				want := verify.Inverse(a, dense(z.Factored()))
				refused[2] += sameVerdict(t, verify.Inverse(form, z.Factored()), want)
				sameVerdict(t, verify.Inverse(form, dense(z.Factored())), want)
			}
		}
	}
	if min(refused[0], refused[1], refused[2]) < 30 {
		t.Errorf("too few claims were false: %v", refused)
	}
}
