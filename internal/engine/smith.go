package engine

import (
	"context"
	"math/big"
	"slices"

	"github.com/nerds/nerds/internal/intmat"
)

// Smith returns the Smith form of a, in a's shape.
//
// It takes Hermite forms of the rows and the columns in turn, as Kannan and Bachem do.
// The first pivot that is not yet alone in its row and column becomes a proper divisor
// of itself each time, and the Hermite forms keep the entries about as short as the minors of a.
func Smith(ctx context.Context, a *intmat.Matrix) (*intmat.Matrix, error) {
	var diagonal []*big.Int
	rest := a
	for !isDiagonal(rest) {
		h, err := Hermite(ctx, rest)
		if err != nil {
			return nil, err
		}
		var settled []*big.Int
		settled, rest = withoutSettled(h)
		diagonal, rest = append(diagonal, settled...), rest.Transpose()
	}
	diagonal = append(diagonal, magnitudesOnDiagonal(rest)...)
	err := makeChain(ctx, diagonal, func(int, int, *big.Int, *big.Int, *big.Int, *big.Int) {})
	return diagonalMatrix(a.Rows, a.Cols, diagonal), err
}

// withoutSettled takes from a Hermite form its zero rows, and each pivot that is alone
// in its column and divides its row, which operations on columns could clear.
func withoutSettled(h *intmat.Matrix) (settled []*big.Int, rest *intmat.Matrix) {
	var rows, gone []int
	var scratch, remainder big.Int
	for i, j := 0, 0; i < h.Rows; i++ {
		for j < h.Cols && h.Sign(i*h.Cols+j) == 0 {
			j++
		}
		if j == h.Cols {
			break
		}
		pivot, alone := h.Entry(i*h.Cols+j, new(big.Int)), true
		for above := range i {
			alone = alone && h.Sign(above*h.Cols+j) == 0
		}
		for right := j + 1; right < h.Cols && pivot.BitLen() > 1; right++ {
			alone = alone && remainder.Rem(h.Entry(i*h.Cols+right, &scratch), pivot).Sign() == 0
		}
		if alone {
			settled, gone = append(settled, new(big.Int).Set(pivot)), append(gone, j)
		} else {
			rows = append(rows, i)
		}
	}
	return settled, h.Select(rows, intmat.Without(h.Cols, gone)).Narrow()
}

// SmithTransform also returns u and v of determinant ±1 with u·a·v = s, checked by multiplying.
func SmithTransform(ctx context.Context, a *intmat.Matrix) (s, u, v *intmat.Matrix, err error) {
	// Both transforms act on rows: sides[1] is vᵀ.
	sides, s := [2]*intmat.Matrix{intmat.Identity(a.Rows), intmat.Identity(a.Cols)}, a
	for turn := 0; turn < 2 || !isDiagonal(s); turn++ {
		h, step, err := HermiteTransform(ctx, s)
		if err != nil {
			return nil, nil, nil, err
		}
		if sides[turn%2], err = Product(ctx, step, sides[turn%2]); err != nil {
			return nil, nil, nil, err
		}
		s = h.Transpose()
	}
	diagonal := magnitudesOnDiagonal(s)
	// With s·x + t·y = 1, [s t; −y x]·diag(x, y)·[1 −t·y; 1 s·x] = diag(1, x·y).
	err = makeChain(ctx, diagonal, func(i, j int, x, y, s, t *big.Int) {
		one, minusY := big.NewInt(1), new(big.Int).Neg(y)
		mixRows(sides[0], i, j, s, t, minusY, x)
		mixRows(sides[1], i, j, one, one, new(big.Int).Mul(t, minusY), new(big.Int).Mul(s, x))
	})
	if err != nil {
		return nil, nil, nil, err
	}
	s, u, v = diagonalMatrix(a.Rows, a.Cols, diagonal), sides[0].Narrow(), sides[1].Narrow().Transpose()
	return s, u, v, checkSmith(ctx, a, s, u, v)
}

func checkSmith(ctx context.Context, a, s, u, v *intmat.Matrix) error {
	left, err := Product(ctx, u, a)
	if err != nil {
		return err
	}
	whole, err := Product(ctx, left, v)
	if err == nil && !equal(whole, s) {
		return ErrTransform
	}
	return err
}

// makeChain makes each of the positive numbers d divide the next, by putting a greatest
// common divisor g and a least common multiple in place of a pair. For each such step it
// tells exchange the places, the pair over g, and s and t with s·x + t·y = 1.
func makeChain(ctx context.Context, d []*big.Int, exchange func(i, j int, x, y, s, t *big.Int)) error {
	var x, y, s, t big.Int
	for i := range d {
		for j := i + 1; j < len(d) && d[i].BitLen() > 1; j++ {
			if err := ctx.Err(); err != nil {
				return err
			}
			common := new(big.Int).GCD(&s, &t, d[i], d[j])
			if common.Cmp(d[i]) != 0 {
				exchange(i, j, x.Quo(d[i], common), y.Quo(d[j], common), &s, &t)
				d[i], d[j] = common, new(big.Int).Mul(d[j], &x)
			}
		}
	}
	return nil
}

func mixRows(m *intmat.Matrix, i, j int, a, b, c, d *big.Int) {
	first, second := copyRow(m, i), copyRow(m, j)
	new(triangle).mix(first, second, a, b, c, d)
	m.Widen()
	copy(m.Big[i*m.Cols:], first)
	copy(m.Big[j*m.Cols:], second)
}

func isDiagonal(m *intmat.Matrix) bool {
	return !slices.ContainsFunc(intmat.UpTo(m.Len()), func(k int) bool { return k/m.Cols != k%m.Cols && m.Sign(k) != 0 })
}

// magnitudesOnDiagonal leaves out zeros.
func magnitudesOnDiagonal(m *intmat.Matrix) (diagonal []*big.Int) {
	for i := range min(m.Rows, m.Cols) {
		if m.Sign(i*m.Cols+i) != 0 {
			diagonal = append(diagonal, new(big.Int).Abs(m.Entry(i*m.Cols+i, new(big.Int))))
		}
	}
	return diagonal
}

func diagonalMatrix(rows, cols int, diagonal []*big.Int) *intmat.Matrix {
	m := intmat.New(rows, cols)
	for i, x := range diagonal {
		m.Set(i*cols+i, x)
	}
	return m
}
