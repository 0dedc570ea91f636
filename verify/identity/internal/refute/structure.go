package refute

import (
	"math/big"
	"slices"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/poly"
	"github.com/nerds/nerds/rational"
	"github.com/nerds/nerds/verify/identity/internal/evaluate"
	"github.com/nerds/nerds/verify/identity/internal/syntax"
)

// The matrices of this file are built to meet assumptions that are not linear.

type polynomial = *poly.Poly[*big.Rat]

// interpolate returns the polynomial that takes the values at 0, 1, 2, …, in Newton's form.
func interpolate(values []*big.Rat) polynomial {
	sum, basis := poly.New[*big.Rat](rational.Q), poly.FromInts(rational.Q, 1)
	for i, y := range values {
		x := field.FromInt(int64(i))
		gap := field.Sub(y, sum.Eval(x))
		sum = sum.Add(basis.Scale(new(big.Rat).Quo(gap, basis.Eval(x))))
		basis = basis.Mul(poly.FromInts(rational.Q, int64(-i), 1))
	}
	return sum
}

// annihilator returns the factors of a polynomial that an assumption on v alone
// has it satisfy, which its values at the multiples of I reveal.
func (t *trial) annihilator(v *syntax.Var) []poly.Factor[*big.Rat] {
	const greatestDegree = 64
	factors, known := t.annihilators[v]
	for _, a := range t.claim.Assumptions {
		degree := max(a.Left.Degree, a.Right.Degree)
		if known || factors != nil || !slices.Equal(syntax.Vars(a), []*syntax.Var{v}) || a.Relation != syntax.Equal || degree < 2 || degree > greatestDegree ||
			!a.IsPolynomial() || syntax.Uses([]syntax.Equation{a}, syntax.Transpose, syntax.Trace) {
			continue
		}
		var values []*big.Rat
		for x := range int64(degree) + 1 {
			multiple := exact.Identity(field, v.Rows.At(t.ev.Sizes)).Scale(field.FromInt(x))
			if sides, err := t.ev.Sides(evaluate.Values[*big.Rat]{v: multiple}, a); err == nil {
				values = append(values, field.Sub(sides[0][0].At(0, 0), sides[0][1].At(0, 0)))
			}
		}
		factors, _ = poly.Factors(interpolate(values), exact.WithContext(t.ev.Context)) // an error leaves none
	}
	t.annihilators[v] = factors
	return factors
}

// annihilated returns a direct sum of companion matrices of powers of the
// factors, which up to similarity is any matrix that they annihilate, or nil.
func (s *sampler) annihilated(factors []poly.Factor[*big.Rat], n int) Matrix {
	sum := exact.Zeros(field, 0, 0)
	for tries := 0; sum.Rows() < n && tries < 4*n; tries++ {
		f := factors[s.IntN(len(factors))]
		power := f.Poly
		for k := 1; k < f.Multiplicity && power.Degree()+f.Poly.Degree() <= n-sum.Rows() && s.IntN(4) > 0; k++ {
			power = power.Mul(f.Poly)
		}
		if sum.Rows()+power.Degree() <= n {
			sum = directSum(sum, companion(power))
		}
	}
	if sum.Rows() < n {
		return nil
	}
	return s.conjugate(sum)
}

func companion(monic polynomial) Matrix {
	n := monic.Degree()
	return exact.Build(field, n, n, func(i, j int) *big.Rat {
		if i == n-1 {
			return field.Neg(monic.Coeff(j))
		}
		return field.FromInt(int64(indicator(j == i+1)))
	})
}

func directSum(a, b Matrix) Matrix {
	return exact.Build(field, a.Rows()+b.Rows(), a.Cols()+b.Cols(), func(i, j int) *big.Rat {
		switch {
		case i < a.Rows() && j < a.Cols():
			return a.At(i, j)
		case i >= a.Rows() && j >= a.Cols():
			return b.At(i-a.Rows(), j-a.Cols())
		}
		return field.Zero()
	})
}

func primeFactors(n int) []int {
	var primes []int
	for p := 2; n > 1; p++ {
		for ; n%p == 0; n /= p {
			primes = append(primes, p)
		}
	}
	return primes
}

// drawSquare makes a value of order n for v. In a tensor trial each variable
// acts on its own factor of a Kronecker product, so that they commute.
func (t *trial) drawSquare(v *syntax.Var, from family, n int) Matrix {
	plain := func(n int) Matrix {
		if factors := t.annihilator(v); len(factors) > 0 && from == nil && t.IntN(4) > 0 {
			if m := t.annihilated(factors, n); m != nil {
				return m
			}
		}
		if t.ordered[v] && (from != nil || t.IntN(8) > 0) {
			return t.gram(from, n)
		}
		return t.orRandom(from)(&t.sampler, n, n)
	}
	primes := primeFactors(n)
	switch {
	case t.tensor && len(primes) > 1:
		product := exact.Identity(field, 1)
		for i, p := range primes {
			factor := exact.Identity(field, p)
			if i == slices.Index(t.vars, v)%len(primes) {
				factor = plain(p)
			}
			product = evaluate.Kron(product, factor)
		}
		return product
	case from == nil && n > 2 && t.IntN(8) == 0:
		first := 1 + t.IntN(n-1)
		return directSum(plain(first), plain(n-first))
	}
	return plain(n)
}

// gram returns F'·F, or that plus I, which is definite.
func (s *sampler) gram(from family, n int) Matrix {
	f := s.orRandom(from)(s, n, n)
	m := product(f.Transpose(), f)
	if from != nil || s.IntN(2) == 0 {
		m, _ = exact.Add(m, exact.Identity(field, n)) // both have order n
	}
	return m
}

func (s *sampler) orRandom(from family) family {
	if from == nil {
		return families[s.IntN(len(families))]
	}
	return from
}

// markOrdered notes the variables that stand on the diagonal of a side of an inequality.
func (s *Searcher) markOrdered(e *syntax.Expr) {
	if e.Op == syntax.Variable && !e.IsScalar() {
		s.ordered[e.Var] = true
	}
	for i, arg := range e.Args {
		if e.Op == syntax.Block && i/e.Width == i%e.Width || (e.Op == syntax.Add || e.Op == syntax.Sub) && arg.Op != syntax.Named || e.Op == syntax.Named {
			s.markOrdered(arg)
		}
	}
}

// slide helps where the linear assumptions fix v, which then fails the others.
// It moves another variable along similar matrices (I + xE)·U·(I − xE), which
// meet the same polynomial equations, to a rational root x of a residual.
func (t *trial) slide(v *syntax.Var, due, affine []syntax.Equation) bool {
	const samples, greatestOrder = 7, 4
	u := t.vars[t.IntN(len(t.vars))]
	start := t.values[u]
	if u == v || start == nil || u.Diagonal || start.Rows() != start.Cols() || start.Rows() < 2 || start.Rows() > greatestOrder {
		return false
	}
	pair, zero := t.Perm(start.Rows()), t.values[v].Scale(new(big.Rat))
	residualAt := func(x *big.Rat) []*big.Rat {
		t.values[u] = sheared(start, pair[0], pair[1], x)
		solutions := t.solve(v, zero, entries(v, zero), affine, nil)
		if solutions == nil {
			return nil
		}
		t.values[v] = solutions.at(solutions.X)
		return t.residual(due, nil)
	}
	values := make([]*big.Rat, samples)
	place := -1
	for x := range values {
		residual := residualAt(field.FromInt(int64(x)))
		if x == 0 {
			place = slices.IndexFunc(residual, func(y *big.Rat) bool { return y.Sign() != 0 })
		}
		if place < 0 || residual == nil {
			return false
		}
		values[x] = residual[place]
	}
	roots, _ := poly.RationalRoots(interpolate(values), exact.WithContext(t.ev.Context)) // an error leaves none
	return slices.ContainsFunc(roots, func(root poly.Root) bool { return residualAt(root.Value) != nil && t.hold(due) })
}

// sheared returns (I + xE)·m·(I − xE), where E is 1 at (i, j) and 0 elsewhere.
func sheared(m Matrix, i, j int, x *big.Rat) Matrix {
	m = m.Clone()
	addRow(m, i, j, x)
	m = m.Transpose()
	addRow(m, j, i, field.Neg(x))
	return m.Transpose()
}
