// Package plain is the arithmetic of the checker, in math/big and plain Go.
package plain

import (
	"errors"
	"fmt"
	"math/big"

	"github.com/nerds/nerds/internal/intmat"
	"github.com/nerds/nerds/internal/packed"
	"github.com/nerds/nerds/nerd/certificate"
)

// A Subject is the matrix of which a proof or a witness speaks.
type Subject struct {
	A packed.View
	N int
	// Depth counts the proofs that this one lies in.
	Depth int
	// Covered holds the D for which all that has been checked so far is true.
	Covered *certificate.Scope
	// Proper says that the claim is for proper D alone. Its witness, which is checked first, shows that A is symmetric.
	Proper bool
	*Budget
}

// Restrict gives up the D outside scope.
func (s Subject) Restrict(scope certificate.Scope) { *s.Covered = s.Covered.Meet(scope) }

// AssumeProper gives up the D that are not proper, if the claim allows that.
func (s Subject) AssumeProper() error {
	if !s.Proper {
		return Falsef("the proof needs a proper D, which is not given here")
	}
	s.Restrict(certificate.Scope{Invertible: true, Rational: true, Real: true, Proper: true})
	return nil
}

// ErrFailed matches every error that shows a claim to be false.
var ErrFailed = errors.New("the check fails")

type falseError string

func (e falseError) Error() string { return string(e) }
func (e falseError) Unwrap() error { return ErrFailed }

// Falsef says why a claim is false.
func Falsef(format string, args ...any) error { return falseError(fmt.Sprintf(format, args...)) }

// CheckClaim checks that the bounds of c fit each other and a matrix of order n.
func CheckClaim(c *certificate.Certificate, n int) error {
	switch {
	case c == nil:
		return Falsef("there is no certificate")
	case c.N != n:
		return Falsef("the certificate is for a matrix of order %d, and this one has order %d", c.N, n)
	case c.Lower < 0 || c.Lower > c.Upper:
		return Falsef("the lower bound %d is not from 0 to the upper bound %d", c.Lower, c.Upper)
	case c.Minimal != (c.Lower == c.Upper):
		return Falsef("minimal is %t, but the bounds are %d and %d", c.Minimal, c.Lower, c.Upper)
	}
	return nil
}

// CheckShape checks that m has the given shape, and no nil entry.
func CheckShape(name string, m [][]*big.Rat, rows, cols int) error {
	if len(m) != rows {
		return Falsef("%s has %d rows, not %d", name, len(m), rows)
	}
	for i, row := range m {
		if len(row) != cols {
			return Falsef("%s has %d entries in row %d, not %d", name, len(row), i+1, cols)
		}
		for j, x := range row {
			if x == nil {
				return Falsef("%s has no entry in row %d, column %d", name, i+1, j+1)
			}
		}
	}
	return nil
}

// NeedDistinct checks that the lists hold indices of A, none of them twice.
func (s Subject) NeedDistinct(lists ...[]int) error {
	seen := map[int]bool{}
	for _, list := range lists {
		for _, i := range list {
			if i < 0 || i >= s.N {
				return Falsef("index %d is not from 1 to %d", i+1, s.N)
			}
			if seen[i] {
				return Falsef("index %d appears twice where the sets must not overlap", i+1)
			}
			seen[i] = true
		}
	}
	return nil
}

// NeedSquare checks that the lists are equally long.
func NeedSquare(rows, cols []int) error {
	if len(rows) != len(cols) {
		return Falsef("there are %d rows but %d columns", len(rows), len(cols))
	}
	return nil
}

// Principal returns the subject A[indices, indices].
func (s Subject) Principal(indices []int) Subject {
	s.A, s.N = s.A.Select(indices, indices), len(indices)
	return s
}

// Whole returns all the entries of A, for reading only.
func (s Subject) Whole() (*packed.Rats, error) {
	if dense, ok := s.A.(*packed.Rats); ok {
		return dense, nil
	}
	const perEntry = 1000 // which keeps the matrix to a gigabyte
	if err := s.Spend(perEntry * float64(s.N) * float64(s.N)); err != nil {
		return nil, err
	}
	return s.A.Select(intmat.UpTo(s.N), intmat.UpTo(s.N)), nil
}

// Pack returns the rows, each of the given length, as a matrix.
func Pack(rows [][]*big.Rat, cols int) *packed.Rats {
	m := packed.New(len(rows), cols)
	for i, row := range rows {
		for j, x := range row {
			m.Set(i*cols+j, x)
		}
	}
	return m
}
