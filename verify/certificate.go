package verify

import (
	"cmp"
	"context"
	"fmt"
	"math/big"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/packed"
	"github.com/nerds/nerds/internal/run"
	"github.com/nerds/nerds/nerd/certificate"
)

// CertificateOptions steer [Certificate]. A zero field has its default.
type CertificateOptions struct {
	// MaxWork limits the operations on machine words, by an estimate made before
	// each stage. The default is [DefaultMaxWork].
	MaxWork float64
}

// Certificate checks all that c claims of a: the decomposition, entry by entry,
// and the proof of the lower bound. A false claim, or one that does not fit a,
// gives an error that matches [ErrFailed]. A certificate that demands too much
// work gives a [WorkError].
func Certificate(ctx context.Context, a *exact.Matrix[*big.Rat], c *certificate.Certificate, opts ...CertificateOptions) error {
	if a.Rows() != a.Cols() {
		return &exact.ShapeError{Op: "checking a certificate", Need: "a square matrix", Shapes: []exact.Shape{a.Shape()}}
	}
	if err := checkOutline(a.Rows(), c); err != nil {
		return err
	}
	b := &budget{ctx: ctx, limit: cmp.Or(run.Last(opts).MaxWork, DefaultMaxWork)}
	s := subject{a: packed.Of(a), n: c.N, invertibleD: !c.AllowZeroD, budget: b}
	if err := s.checkUpper(c); err != nil {
		return err
	}
	if err := s.check(c.LowerProof); err != nil {
		return fmt.Errorf("lower bound: %w", err)
	}
	if proved := c.LowerProof.Rank(); proved < c.Lower {
		return falsef("the certificate claims the lower bound %d, but its proof gives only %d", c.Lower, proved)
	}
	return nil
}

// A falseError says why a claim of a certificate is false.
type falseError string

func (e falseError) Error() string { return string(e) }
func (e falseError) Unwrap() error { return ErrFailed }

func falsef(format string, args ...any) error { return falseError(fmt.Sprintf(format, args...)) }

// checkOutline checks what needs no entry of A.
func checkOutline(n int, c *certificate.Certificate) error {
	switch {
	case c == nil:
		return falsef("there is no certificate")
	case c.N != n:
		return falsef("the certificate is for a matrix of order %d, and this one has order %d", c.N, n)
	case c.Lower < 0 || c.Lower > c.Upper:
		return falsef("the lower bound %d is not from 0 to the upper bound %d", c.Lower, c.Upper)
	case c.Minimal != (c.Lower == c.Upper):
		return falsef("minimal is %t, but the bounds are %d and %d", c.Minimal, c.Lower, c.Upper)
	}
	err := cmp.Or(checkShape("D", [][]*big.Rat{c.D}, 1, n), checkShape("C", c.C, n, c.Upper), checkShape("R", c.R, c.Upper, n))
	if err != nil {
		return err
	}
	for i, d := range c.D {
		if d.Sign() == 0 && !c.AllowZeroD {
			return falsef("entry %d of D is zero, and the certificate does not allow zeros in D", i+1)
		}
	}
	return nil
}

func checkShape(name string, m [][]*big.Rat, rows, cols int) error {
	if len(m) != rows {
		return falsef("%s has %d rows, not %d", name, len(m), rows)
	}
	for i, row := range m {
		if len(row) != cols {
			return falsef("%s has %d entries in row %d, not %d", name, len(row), i+1, cols)
		}
		for j, x := range row {
			if x == nil {
				return falsef("%s has no entry in row %d, column %d", name, i+1, j+1)
			}
		}
	}
	return nil
}

// A subject is the matrix of which a proof speaks, with the D that it has to cover.
type subject struct {
	a           *packed.Rats
	n           int
	invertibleD bool
	depth       int
	*budget
}

func (s subject) checkUpper(c *certificate.Certificate) error {
	e := equation{left: "D + C·R", right: "A", diagonal: c.D, p: pack(c.C, c.Upper), q: pack(c.R, c.N), want: s.a}
	if err := s.spendOnProduct(e.p, e.q); err != nil {
		return err
	}
	return e.check(s.ctx)
}

func pack(rows [][]*big.Rat, cols int) *packed.Rats {
	m := packed.New(len(rows), cols)
	for i, row := range rows {
		for j, x := range row {
			m.Set(i*cols+j, x)
		}
	}
	return m
}

// check returns nil only if rank(A − D) ≥ p.Rank() for every rational D that is to be covered.
func (s subject) check(p certificate.Proof) error {
	if s.depth++; s.depth > certificate.MaxDepth {
		return fmt.Errorf("proofs nest deeper than %d levels", certificate.MaxDepth)
	}
	switch p := p.(type) {
	case *certificate.Block:
		return s.checkBlock(p)
	case *certificate.ForcedZeros:
		return s.checkForcedZeros(p)
	case *certificate.Triangular:
		return s.checkTriangular(p)
	case *certificate.Forcing:
		return s.checkForcing(p)
	case *certificate.Inverse:
		return s.checkInverse(p)
	case *certificate.Sum:
		return s.checkSum(p)
	case *certificate.Linearized:
		return s.checkLinearized(p)
	case *certificate.Combination:
		return s.checkCombination(p)
	default:
		return falsef("there is no proof")
	}
}

// needDistinct checks that the lists hold indices of A, none of them twice.
func (s subject) needDistinct(lists ...[]int) error {
	seen := map[int]bool{}
	for _, list := range lists {
		for _, i := range list {
			if i < 0 || i >= s.n {
				return falsef("index %d is not from 1 to %d", i+1, s.n)
			}
			if seen[i] {
				return falsef("index %d appears twice where the sets must not overlap", i+1)
			}
			seen[i] = true
		}
	}
	return nil
}

func needSquare(rows, cols []int) error {
	if len(rows) != len(cols) {
		return falsef("there are %d rows but %d columns", len(rows), len(cols))
	}
	return nil
}

// needInvertibleD refuses an argument that rests on D having no zero, if it may have one.
func (s subject) needInvertibleD(rests bool) error {
	if rests && !s.invertibleD {
		return falsef("the proof needs an invertible D, and the certificate allows zeros in D")
	}
	return nil
}

func (s subject) isZero(i, j int) bool { return s.a.Num.Sign(i*s.n+j) == 0 }

func (s subject) submatrix(rows, cols []int) *packed.Rats {
	return s.a.Gather(len(rows), len(cols), func(i, j int) int { return rows[i]*s.n + cols[j] })
}
