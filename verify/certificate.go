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
	"github.com/nerds/nerds/verify/internal/plain"
	"github.com/nerds/nerds/verify/internal/proof"
)

// DefaultMaxWork is the work that [Certificate] allows unless told otherwise: a minute or two.
const DefaultMaxWork = 1e11

// A WorkError refuses a certificate that would take too long to check. It may be true or false.
type WorkError struct {
	// Work is an estimate of the operations on machine words, and Max the limit.
	Work, Max float64
}

func (e *WorkError) Error() string {
	return fmt.Sprintf("checking the certificate would take about %.1e operations, past the limit of %.1e", e.Work, e.Max)
}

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
	_, err := CertificateScope(ctx, a, c, opts...)
	return err
}

// CertificateScope is [Certificate], and also returns the D for which it has confirmed the lower bound.
func CertificateScope(ctx context.Context, a *exact.Matrix[*big.Rat], c *certificate.Certificate,
	opts ...CertificateOptions) (certificate.Scope, error) {
	var covered certificate.Scope
	if a.Rows() != a.Cols() {
		return covered, &exact.ShapeError{Op: "checking a certificate", Need: "a square matrix", Shapes: []exact.Shape{a.Shape()}}
	}
	b := &plain.Budget{Ctx: ctx, Max: cmp.Or(run.Last(opts).MaxWork, DefaultMaxWork)}
	err := checkBounds(plain.Subject{A: packed.Of(a), N: a.Rows(), Covered: &covered, Budget: b}, c)
	if b.Work > b.Max {
		err = &WorkError{Work: b.Work, Max: b.Max}
	}
	return covered, err
}

func checkBounds(s plain.Subject, c *certificate.Certificate) error {
	if err := checkOutline(s.N, c); err != nil {
		return err
	}
	e := plain.Equation{Diagonal: c.D, P: pack(c.C, c.Upper), Q: pack(c.R, c.N), Want: s.A, Mismatch: mismatch("D + C·R", "A")}
	if err := s.SpendOnProduct(e.P, e.Q); err != nil {
		return err
	}
	if err := e.Check(s.Ctx); err != nil {
		return err
	}
	switch err := checkProof(s, c.LowerProof); {
	case err != nil:
		return fmt.Errorf("lower bound: %w", err)
	case s.Covered.Invertible && c.AllowZeroD:
		return plain.Falsef("lower bound: the proof needs an invertible D, and the certificate allows zeros in D")
	case c.LowerProof.Rank() < c.Lower:
		return plain.Falsef("the certificate claims the lower bound %d, but its proof gives only %d", c.Lower, c.LowerProof.Rank())
	}
	return nil
}

// checkOutline checks what needs no entry of A.
func checkOutline(n int, c *certificate.Certificate) error {
	switch {
	case c == nil:
		return plain.Falsef("there is no certificate")
	case c.N != n:
		return plain.Falsef("the certificate is for a matrix of order %d, and this one has order %d", c.N, n)
	case c.Lower < 0 || c.Lower > c.Upper:
		return plain.Falsef("the lower bound %d is not from 0 to the upper bound %d", c.Lower, c.Upper)
	case c.Minimal != (c.Lower == c.Upper):
		return plain.Falsef("minimal is %t, but the bounds are %d and %d", c.Minimal, c.Lower, c.Upper)
	}
	err := cmp.Or(plain.CheckShape("D", [][]*big.Rat{c.D}, 1, n), plain.CheckShape("C", c.C, n, c.Upper), plain.CheckShape("R", c.R, c.Upper, n))
	if err != nil {
		return err
	}
	for i, d := range c.D {
		if d.Sign() == 0 && !c.AllowZeroD {
			return plain.Falsef("entry %d of D is zero, and the certificate does not allow zeros in D", i+1)
		}
	}
	return nil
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

func checkProof(s plain.Subject, p certificate.Proof) error {
	s.Depth++
	if s.Depth > certificate.MaxDepth {
		return fmt.Errorf("proofs nest deeper than %d levels", certificate.MaxDepth)
	}
	switch p := p.(type) {
	case *certificate.Block:
		return proof.Block(s, p)
	case *certificate.ForcedZeros:
		return proof.ForcedZeros(s, p)
	case *certificate.Triangular:
		return proof.Triangular(s, p)
	case *certificate.Forcing:
		return proof.Forcing(s, p)
	case *certificate.Inverse:
		return proof.Inverse(s, p, checkProof)
	case *certificate.Sum:
		return proof.Sum(s, p, checkProof)
	case *certificate.Linearized:
		return proof.Linearized(s, p)
	case *certificate.Combination:
		return proof.Combination(s, p)
	default:
		return plain.Falsef("there is no proof")
	}
}
