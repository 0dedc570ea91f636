package witness

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/nerds/nerds/internal/packed"
	"github.com/nerds/nerds/nerd/certificate"
	"github.com/nerds/nerds/verify/internal/plain"
)

// Algebraic checks that A = D + C·R modulo the polynomial, and so at each of its
// roots, and that the disc holds one. The polynomial need not be irreducible for that.
func Algebraic(s plain.Subject, w *certificate.Algebraic) (plain.Diagonal, error) {
	d := plain.Diagonal{Over: certificate.Real}
	if err := checkAlgebraicOutline(s, w); err != nil {
		return d, err
	}
	root := plain.Disc{Re: w.Centre.Re, Im: w.Centre.Im, Radius: w.Radius}
	if err := checkRoot(s, w.Polynomial, root); err != nil {
		return d, err
	}
	// The conjugate of a root is a root, so the only one near a real centre is real.
	if root.Im.Sign() != 0 {
		d.Over = certificate.Complex
	}
	for _, entry := range w.D {
		disc, err := s.Evaluate(entry, root)
		if err != nil {
			return d, err
		}
		d.Entries = append(d.Entries, disc)
	}
	return d, checkProduct(s, w)
}

func checkAlgebraicOutline(s plain.Subject, w *certificate.Algebraic) error {
	degree, m := len(w.Polynomial)-1, w.Rank()
	switch {
	case slices.Contains(slices.Concat(w.Polynomial, []*big.Rat{w.Centre.Re, w.Centre.Im, w.Radius}), nil):
		return plain.Falsef("the polynomial, the centre or the radius lacks a number")
	case degree < 1 || w.Polynomial[degree].Sign() == 0:
		return plain.Falsef("the polynomial is constant, or its last coefficient is zero")
	}
	shape := func(name string, rows [][][]*big.Rat, height, width int) error {
		malformed := func(x []*big.Rat) bool { return len(x) > degree || slices.Contains(x, nil) }
		if len(rows) != height || slices.ContainsFunc(rows, func(row [][]*big.Rat) bool { return len(row) != width }) {
			return plain.Falsef("%s is not %d×%d", name, height, width)
		}
		if slices.ContainsFunc(slices.Concat(rows...), malformed) {
			return plain.Falsef("an entry of %s is not a list of at most %d numbers", name, degree)
		}
		return nil
	}
	return cmp.Or(shape("D", [][][]*big.Rat{w.D}, 1, s.N), shape("C", w.C, s.N, m), shape("R", w.R, m, s.N))
}

// checkRoot is Krawczyk's test. On the disc of radius ρ about c, let f′ stay within
// r of f′(c). If |f(c)| + r·ρ < |f′(c)|·ρ, then z − f(z)/f′(c) contracts the disc
// into itself, and has exactly one fixed point.
func checkRoot(s plain.Subject, f []*big.Rat, root plain.Disc) error {
	if root.Radius.Sign() <= 0 {
		return plain.Falsef("the radius is not positive")
	}
	var derivative []*big.Rat
	for k, c := range f[1:] {
		derivative = append(derivative, plain.Product(c, big.NewRat(int64(k+1), 1)))
	}
	value, err := s.Evaluate(f, root)
	if err != nil {
		return err
	}
	slope, err := s.Evaluate(derivative, root)
	if err != nil {
		return err
	}
	if plain.Sum(value.Above(), plain.Product(slope.Radius, root.Radius)).Cmp(plain.Product(slope.Below(), root.Radius)) >= 0 {
		return plain.Falsef("the disc does not isolate a root of the polynomial")
	}
	return nil
}

// checkProduct compares the coefficients of each power of α. With C = Σ Cⱼ·αʲ, the
// product is [C₀ C₁ …] times the column of the αʲ·R, which is linear over Q.
func checkProduct(s plain.Subject, w *certificate.Algebraic) error {
	const perNumber = 1e4 // which keeps the numbers held at once to some millions
	n, m, degree := s.N, w.Rank(), len(w.Polynomial)-1
	if err := s.Spend(float64(n) * float64(degree) * (perNumber*float64(m+1)*float64(degree) + float64(n))); err != nil {
		return err
	}
	left := packed.New(n, degree*m)
	for k, x := range slices.Concat(w.C...) {
		for j, c := range x {
			left.Set(k*degree+j, c)
		}
	}
	right, err := multiples(s, w)
	if err != nil {
		return err
	}
	want, err := s.Whole()
	if err != nil {
		return err
	}
	for power := range degree {
		e := plain.Equation{P: left, Q: right[power], Want: want, Mismatch: func(row, col int, _, _ *big.Rat) error {
			return plain.Falsef("D + C·R ≠ A: row %d, column %d differs in the coefficient of α^%d", row+1, col+1, power)
		}}
		for _, x := range w.D {
			e.Diagonal = append(e.Diagonal, padded(x, degree)[power])
		}
		if err := s.SpendOnProduct(e.P, e.Q); err != nil {
			return err
		}
		if err := e.Check(s.Ctx); err != nil {
			return err
		}
		want = packed.New(n, n)
	}
	return nil
}

// multiples returns, for each power of α, its coefficients in the rows of R, each times 1, α, α² and so on.
func multiples(s plain.Subject, w *certificate.Algebraic) ([]*packed.Rats, error) {
	f, degree := w.Polynomial, len(w.Polynomial)-1
	right := make([]*packed.Rats, degree)
	for power := range right {
		right[power] = packed.New(degree*w.Rank(), s.N)
	}
	for k, entry := range slices.Concat(w.R...) {
		x := padded(entry, degree)
		for j := range degree {
			if err := s.SpendOnFractions(3, slices.Concat(x, f)...); err != nil {
				return nil, err
			}
			// α·x is x shifted, less the multiple of f that cancels its top.
			top, carry := new(big.Rat).Quo(x[degree-1], f[degree]), plain.Zero
			for power, c := range x {
				right[power].Set((k/s.N*degree+j)*s.N+k%s.N, c)
				x[power], carry = new(big.Rat).Sub(carry, new(big.Rat).Mul(top, f[power])), c
			}
		}
	}
	return right, nil
}

// padded returns a copy of x with zeros up to the given length.
func padded(x []*big.Rat, length int) []*big.Rat {
	return slices.Concat(x, slices.Repeat([]*big.Rat{plain.Zero}, length-len(x)))
}
