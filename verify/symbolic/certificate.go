package symbolic

import (
	"cmp"
	"context"
	"fmt"
	"reflect"
	"slices"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/nerd/certificate"
	"github.com/nerds/nerds/poly/multi"
	"github.com/nerds/nerds/verify"
	"github.com/nerds/nerds/verify/internal/plain"
)

// Certificate checks all that c claims of a, as [verify.Certificate] does. The witness must be
// a [certificate.Symbolic]. The bounds are those for generic values of the symbols, and the
// lower one covers D in any field that holds the entries of a.
func Certificate(ctx context.Context, a *exact.Matrix[*multi.Fraction], c *certificate.Certificate, opts ...verify.CertificateOptions) error {
	if a.Rows() != a.Cols() {
		return &exact.ShapeError{Op: "checking a certificate", Need: "a square matrix", Shapes: []exact.Shape{a.Shape()}}
	}
	if err := plain.CheckClaim(c, a.Rows()); err != nil {
		return err
	}
	k := newChecker(ctx, opts)
	entries := k.matrix(a)
	if err := k.upper(entries, c); err != nil {
		return err
	}
	if err := k.lower(entries, c); err != nil {
		return cmp.Or(k.err, fmt.Errorf("lower bound: %w", err))
	}
	if c.LowerProof.Rank() < c.Lower {
		return plain.Falsef("the certificate claims the lower bound %d, but its proof gives only %d", c.Lower, c.LowerProof.Rank())
	}
	return k.err
}

func (k *checker) upper(a [][]fraction, c *certificate.Certificate) error {
	w, _ := c.Witness.(*certificate.Symbolic)
	if w == nil {
		return plain.Falsef("the certificate is for a rational matrix, and this one is not")
	}
	// All else that a certificate can say is about the numbers in D.
	bare := certificate.Certificate{N: c.N, AllowZeroD: c.AllowZeroD, Lower: c.Lower, Upper: c.Upper, Minimal: c.Minimal, LowerProof: c.LowerProof, Witness: w}
	if !reflect.DeepEqual(*c, bare) {
		return plain.Falsef("beside a symbolic witness, a certificate has only bounds and a proof")
	}
	d, errD := k.read("D", [][]string{w.D}, 1, c.N, w.Symbols)
	left, errC := k.read("C", w.C, c.N, c.Upper, w.Symbols)
	right, errR := k.read("R", w.R, c.Upper, c.N, w.Symbols)
	if err := cmp.Or(k.err, errD, errC, errR); err != nil {
		return err
	}
	if i := slices.IndexFunc(d[0], func(x fraction) bool { return len(x.num) == 0 }); i >= 0 && !c.AllowZeroD {
		return plain.Falsef("entry %d of D is zero, and the certificate does not allow zeros in D", i+1)
	}
	return k.equation("D + C·R", "A", d[0], left, right, a)
}

func (k *checker) read(name string, texts [][]string, rows, cols int, symbols []string) ([][]fraction, error) {
	if len(texts) != rows || slices.ContainsFunc(texts, func(row []string) bool { return len(row) != cols }) {
		return nil, plain.Falsef("%s is not %d×%d", name, rows, cols)
	}
	m := make([][]fraction, rows)
	for i, row := range texts {
		for j, text := range row {
			x, err := multi.Parse(text, multi.ParseOptions{Symbols: symbols, OnlySymbols: true})
			if err != nil {
				return nil, fmt.Errorf("%s, row %d, column %d: %w", name, i+1, j+1, err)
			}
			m[i] = append(m[i], k.fraction(x))
			if k.err != nil {
				return nil, k.err
			}
		}
	}
	return m, nil
}

func (k *checker) lower(a [][]fraction, c *certificate.Certificate) error {
	switch p := c.LowerProof.(type) {
	case *certificate.Block:
		return k.inSomeImage(a, p.Rows, p.Cols, func(*image) error { return nil })
	case *certificate.Completion:
		return k.inSomeImage(a, p.Rows, p.Cols, func(m *image) error { return m.completion(p) })
	case *certificate.Triangular:
		return triangular(a, p, c.AllowZeroD)
	default:
		return plain.Falsef("beside a symbolic witness, a proof is a block, a completion or triangular")
	}
}

func triangular(a [][]fraction, p *certificate.Triangular, allowZeroD bool) error {
	s := plain.Subject{N: len(a)}
	if err := cmp.Or(plain.NeedSquare(p.Rows, p.Cols), s.NeedDistinct(p.Rows), s.NeedDistinct(p.Cols)); err != nil {
		return err
	}
	for k, i := range p.Rows {
		for l, j := range p.Cols[k:] {
			// A pivot is a nonzero entry off the diagonal, or 0 − dᵢ on it.
			zero := len(a[i][j].num) == 0
			pivot := i != j && !zero || i == j && zero && !allowZeroD
			if l == 0 && !pivot || l > 0 && (i == j || !zero) {
				return plain.Falsef("row %d, column %d of A − D does not suit a triangle with nonzero pivots", i+1, j+1)
			}
		}
	}
	return nil
}
