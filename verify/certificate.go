package verify

import (
	"cmp"
	"context"
	"fmt"
	"math/big"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/run"
	"github.com/nerds/nerds/nerd/certificate"
	"github.com/nerds/nerds/verify/internal/plain"
	"github.com/nerds/nerds/verify/internal/proof"
	"github.com/nerds/nerds/verify/internal/witness"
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

// Certificate checks all that c claims of a: the decomposition or witness, the
// decimals of D, and the proof of the lower bound. A false claim, or one that does not fit a,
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
	view, err := viewOf(ctx, a)
	if err != nil {
		return covered, err
	}
	err = checkBounds(plain.Subject{A: view, N: a.Rows(), Covered: &covered, Budget: b}, c)
	if b.Work > b.Max {
		err = &WorkError{Work: b.Work, Max: b.Max}
	}
	return covered, err
}

func checkBounds(s plain.Subject, c *certificate.Certificate) error {
	if err := plain.CheckClaim(c, s.N); err != nil {
		return err
	}
	if c.Proper && (c.AllowZeroD || c.Over == certificate.Complex) {
		return plain.Falsef("a proper D can neither have zeros nor be complex")
	}
	s.Proper = c.Proper
	if err := checkUpper(s, c); err != nil {
		return err
	}
	if err := checkSolutions(s, c); err != nil {
		return err
	}
	return checkLower(s, c)
}

func checkUpper(s plain.Subject, c *certificate.Certificate) error {
	w := c.Witness
	if w == nil {
		w = &certificate.Factors{D: c.D, C: c.C, R: c.R}
	} else if len(c.D)+len(c.C)+len(c.R) > 0 {
		return plain.Falsef("there are D, C and R beside a witness")
	}
	_, err := checkAdmitted(s, c, certificate.Solution{Witness: w, Decimals: c.Decimals})
	if err == nil && w.Rank() != c.Upper {
		return plain.Falsef("the certificate claims the upper bound %d, but shows %d", c.Upper, w.Rank())
	}
	return err
}

// checkAdmitted checks a witness and its decimals, and that its D is one of those that c speaks of.
func checkAdmitted(s plain.Subject, c *certificate.Certificate, x certificate.Solution) (plain.Diagonal, error) {
	d, err := checkWitness(s, x.Witness)
	switch {
	case err != nil:
		return d, err
	case d.Over > c.Over:
		return d, plain.Falsef("the certificate is for %v D, and its witness is %v", c.Over, d.Over)
	case c.Digits < 0 || len(x.Decimals) != min(c.Digits, 1)*s.N:
		return d, plain.Falsef("there are %d decimals of %d digits for %d entries of D", len(x.Decimals), c.Digits, s.N)
	}
	for i, entry := range d.Entries {
		if !c.AllowZeroD && entry.Below().Cmp(entry.Radius) <= 0 {
			return d, plain.Falsef("entry %d of D is zero or may be, and the certificate does not allow zeros in D", i+1)
		}
	}
	for i, z := range x.Decimals {
		if err := s.CheckDecimal(z, d.Entries[i], c.Digits); err != nil {
			return d, fmt.Errorf("decimal %d of D: %w", i+1, err)
		}
	}
	if c.Proper {
		err = witness.Proper(s, d, x.Witness.Rank())
	}
	return d, err
}

func checkLower(s plain.Subject, c *certificate.Certificate) error {
	switch err := checkProof(s, c.LowerProof); {
	case err != nil:
		return fmt.Errorf("lower bound: %w", err)
	case s.Covered.Invertible && c.AllowZeroD:
		return plain.Falsef("lower bound: the proof needs an invertible D, and the certificate allows zeros in D")
	case s.Covered.Over() < c.Over:
		return plain.Falsef("lower bound: the proof covers only %v D, and the certificate is for %v D", s.Covered.Over(), c.Over)
	case c.LowerProof.Rank() < c.Lower:
		return plain.Falsef("the certificate claims the lower bound %d, but its proof gives only %d", c.Lower, c.LowerProof.Rank())
	}
	return nil
}

var errTooDeep = fmt.Errorf("proofs nest deeper than %d levels", certificate.MaxDepth)

func checkWitness(s plain.Subject, w certificate.Witness) (plain.Diagonal, error) {
	s.Depth++
	if s.Depth > certificate.MaxDepth {
		return plain.Diagonal{}, errTooDeep
	}
	switch w := w.(type) {
	case *certificate.Factors:
		return witness.Factors(s, w, mismatch("D + C·R", "A"))
	case *certificate.Algebraic:
		return witness.Algebraic(s, w)
	case *certificate.Enclosure:
		return witness.Enclosure(s, w)
	case *certificate.Direct:
		return witness.Direct(s, w, checkWitness)
	case *certificate.Symbolic:
		return plain.Diagonal{}, plain.Falsef("the certificate is for a matrix with symbols, i or square roots, and this one is rational")
	default:
		return plain.Diagonal{}, plain.Falsef("there is no witness")
	}
}

func checkProof(s plain.Subject, p certificate.Proof) error {
	s.Depth++
	if s.Depth > certificate.MaxDepth {
		return errTooDeep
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
	case *certificate.Plucker:
		return proof.Plucker(s, p)
	case *certificate.Boxes:
		return proof.Boxes(s, p)
	case *certificate.Perron:
		return proof.Perron(s, p)
	case *certificate.Heywood:
		return proof.Heywood(s, p)
	default:
		return plain.Falsef("there is no proof")
	}
}
