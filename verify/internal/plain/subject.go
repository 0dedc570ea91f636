// Package plain is the arithmetic of the checker, in math/big and plain Go.
package plain

import (
	"errors"
	"fmt"
	"math/big"

	"github.com/nerds/nerds/internal/packed"
	"github.com/nerds/nerds/nerd/certificate"
)

// A Subject is the matrix of which a proof speaks.
type Subject struct {
	A *packed.Rats
	N int
	// Depth counts the proofs that this one lies in.
	Depth int
	// Covered holds the D for which all that has been checked so far is true.
	Covered *certificate.Scope
	*Budget
}

// Restrict gives up the D outside scope.
func (s Subject) Restrict(scope certificate.Scope) { *s.Covered = s.Covered.Meet(scope) }

// ErrFailed matches every error that shows a claim to be false.
var ErrFailed = errors.New("the check fails")

type falseError string

func (e falseError) Error() string { return string(e) }
func (e falseError) Unwrap() error { return ErrFailed }

// Falsef says why a claim is false.
func Falsef(format string, args ...any) error { return falseError(fmt.Sprintf(format, args...)) }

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

// IsZero reports whether the entry in row i and column j is zero.
func (s Subject) IsZero(i, j int) bool { return s.A.Num.Sign(i*s.N+j) == 0 }

// Submatrix returns a copy of A[rows, cols].
func (s Subject) Submatrix(rows, cols []int) *packed.Rats {
	return s.A.Gather(len(rows), len(cols), func(i, j int) int { return rows[i]*s.N + cols[j] })
}
