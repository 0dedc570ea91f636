package plain

import (
	"context"
	"math"
	"math/big"
	"slices"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/packed"
	"github.com/nerds/nerds/internal/progress"
)

// A total is a sum of fractions over a common multiple of their denominators. Its zero value is zero.
type total struct{ num, den, x, y big.Int }

// add adds num/den, for den > 0.
func (t *total) add(num, den *big.Int) {
	if t.den.Sign() == 0 {
		t.den.Set(den)
	}
	if t.x.QuoRem(&t.den, den, &t.y); t.y.Sign() != 0 {
		t.y.Quo(den, t.y.GCD(nil, nil, den, &t.y))
		t.num.Mul(&t.num, &t.y)
		t.x.Quo(t.den.Mul(&t.den, &t.y), den)
	}
	t.num.Add(&t.num, t.y.Mul(&t.x, num))
}

// addProduct adds entry k of p times entry l of q.
func (t *total) addProduct(p *packed.Rats, k int, q *packed.Rats, l int) {
	if p.Num.Sign(k) == 0 || q.Num.Sign(l) == 0 {
		return
	}
	var num, den big.Int
	num.Mul(p.Num.Entry(k, &t.x), q.Num.Entry(l, &t.y))
	if den.SetInt64(1); p.Den != nil {
		den.Set(p.Den.Entry(k, &t.x))
	}
	if q.Den != nil {
		den.Mul(&den, q.Den.Entry(l, &t.x))
	}
	t.add(&num, &den)
}

func (t *total) equals(x *big.Rat) bool {
	if t.num.Sign() == 0 {
		return x.Sign() == 0
	}
	return t.x.Mul(&t.num, x.Denom()).Cmp(t.y.Mul(&t.den, x.Num())) == 0
}

func (t *total) rat() *big.Rat {
	if t.num.Sign() == 0 {
		return new(big.Rat)
	}
	return new(big.Rat).SetFrac(&t.num, &t.den)
}

// A Compact is the matrix S + C·R with a sparse S. It is a sparse matrix if C has no
// columns, and a decomposition if S is diagonal.
type Compact struct {
	S    *packed.Sparse
	C, R *packed.Rats
}

// A factoredStore holds a matrix as D + C·R.
type factoredStore interface {
	Parts() (d []*big.Rat, c, r *exact.Matrix[*big.Rat])
}

// IsFactored reports whether a is held as D + C·R. Its own entries would then come from the finders' arithmetic.
func IsFactored(a *exact.Matrix[*big.Rat]) bool {
	_, ok := a.Store().(factoredStore)
	return ok
}

// CompactOf returns a as a Compact, for reading only.
func CompactOf(a *exact.Matrix[*big.Rat]) Compact {
	store, ok := a.Store().(factoredStore)
	if !ok {
		return Compact{S: packed.SparseOf(a), C: packed.New(a.Rows(), 0), R: packed.New(0, a.Cols())}
	}
	d, c, r := store.Parts()
	s := sparseOf(len(d), func(i int, set func(int, *big.Rat)) { set(i, d[i]) })
	return Compact{S: s, C: packed.Of(c), R: packed.Of(r)}
}

// sparseOf returns the square matrix whose rows fill sets, each from left to right.
func sparseOf(n int, fill func(i int, set func(j int, x *big.Rat))) *packed.Sparse {
	s := &packed.Sparse{Cols: n, Starts: make([]int, n+1)}
	var values []*big.Rat
	for i := range n {
		fill(i, func(j int, x *big.Rat) {
			if x.Sign() != 0 {
				s.Index, values = append(s.Index, j), append(values, x)
			}
		})
		s.Starts[i+1] = len(values)
	}
	s.Values = Pack([][]*big.Rat{values}, len(values)).Transpose()
	return s
}

// eachProduct hands use the entries of a·x, row by row, until it returns an error.
func (a Compact) eachProduct(ctx context.Context, x *packed.Rats, use func(i, j int, entry *total) error) error {
	m, cols := a.C.Num.Cols, x.Num.Cols
	rx := packed.New(m, cols)
	for k := 0; k < m*cols && ctx.Err() == nil; k++ {
		var t total
		for l := range x.Num.Rows {
			t.addProduct(a.R, k/cols*x.Num.Rows+l, x, l*cols+k%cols)
		}
		rx.Set(k, t.rat())
	}
	for i := range a.S.Rows() {
		if err := progress.Report(ctx, "checking", i, a.S.Rows()); err != nil {
			return err
		}
		for j := range cols {
			var t total
			for k := a.S.Starts[i]; k < a.S.Starts[i+1]; k++ {
				t.addProduct(a.S.Values, k, x, a.S.Index[k]*cols+j)
			}
			for k := range m {
				t.addProduct(a.C, i*m+k, rx, k*cols+j)
			}
			if err := use(i, j, &t); err != nil {
				return err
			}
		}
	}
	return nil
}

// CheckProduct checks that a·x = y.
func (a Compact) CheckProduct(ctx context.Context, x, y *packed.Rats, mismatch Mismatch) error {
	return a.eachProduct(ctx, x, func(i, j int, entry *total) error {
		if want := y.At(i, j); !entry.equals(want) {
			return mismatch(i, j, entry.rat(), want)
		}
		return nil
	})
}

// Times returns a·x.
func (a Compact) Times(ctx context.Context, x *packed.Rats) (*packed.Rats, error) {
	product := packed.New(a.S.Rows(), x.Num.Cols)
	return product, a.eachProduct(ctx, x, func(i, j int, entry *total) error {
		product.Set(i*x.Num.Cols+j, entry.rat())
		return nil
	})
}

// CheckInverse checks that a·z = I for z = D + C′·R′. The product is S·D + [C, a·C′]·[R·D; R′],
// so the claim is that the sparse matrix I − S·D is a product of two thin ones.
func (a Compact) CheckInverse(ctx context.Context, z Compact, mismatch Mismatch) error {
	n, m, rank := a.S.Rows(), a.C.Num.Cols, a.C.Num.Cols+z.C.Num.Cols
	right, err := a.Times(ctx, z.C)
	if err != nil {
		return err
	}
	p, q := packed.New(n, rank), packed.New(rank, n)
	for i := range n {
		for k := range m {
			p.Set(i*rank+k, a.C.At(i, k))
			q.Set(k*n+i, new(big.Rat).Mul(a.R.At(k, i), z.S.At(i, i)))
		}
		for k := m; k < rank; k++ {
			p.Set(i*rank+k, right.At(i, k-m))
			q.Set(k*n+i, z.R.At(k-m, i))
		}
	}
	minusSD := sparseOf(n, func(i int, set func(int, *big.Rat)) {
		for j, x := range a.S.Nonzeros(i) {
			set(j, x.Neg(x.Mul(x, z.S.At(j, j))))
		}
	})
	e := sparseEquation{Diagonal: slices.Repeat([]*big.Rat{big.NewRat(-1, 1)}, n), P: p, Q: q, Want: minusSD}
	e.Mismatch = func(i, j int, got, want *big.Rat) error { // the sides differ by as much as a·z and I do
		unit := new(big.Rat)
		if i == j {
			unit.SetInt64(1)
		}
		return mismatch(i, j, got.Add(got.Sub(got, want), unit), unit)
	}
	return e.Check(&Budget{Ctx: ctx, Max: math.Inf(1)})
}
