package verify_test

import (
	"math/big"
	"testing"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/intmat"
	"github.com/nerds/nerds/rational"
	"github.com/nerds/nerds/rational/gallery"
)

// about makes the specimen's proof speak of another matrix.
func (s *specimen) about(a *ratMatrix) { s.a, s.Certificate = a, claiming(a, s.LowerProof, false) }

func TestForgedPluckerProofs(t *testing.T) {
	zeros := func(s *specimen, n, nullity int) {
		s.plucker.Cols, s.plucker.Nullity = intmat.UpTo(n), nullity
		s.about(exact.Zeros(rational.Q, n, n))
	}
	wantRefusals(t, []forgery{
		// The linear equations leave these plants the same dimension, but they have the nullity.
		{"plucker", func(s *specimen) { s.about(succeed(gallery.Planted(8, 5, gallery.Options{Seed: 1})).A) }, "36 relations are linearly dependent"},
		{"plucker", func(s *specimen) { s.about(succeed(gallery.Planted(8, 5, gallery.Options{Seed: 2})).A) }, "36 relations are linearly dependent"},
		{"plucker", func(s *specimen) { s.plucker.Relations[7] = s.plucker.Relations[0] }, "linearly dependent"},
		{"plucker", func(s *specimen) { s.plucker.Relations = nil }, "dimension 8, which needs 36 relations, not 0"},
		{"plucker", func(s *specimen) { s.plucker.Nullity = 2 }, "dimension 20"},
		{"plucker", func(s *specimen) { s.plucker.Nullity = 0 }, "nullity 0 is not positive"},
		{"plucker", func(s *specimen) { s.plucker.Nullity, s.plucker.Relations = 4, nil }, "its proof gives only 5"},
		{"plucker", func(s *specimen) { s.plucker.Prime = 91 }, "91 is not a prime"},
		{"plucker", func(s *specimen) { s.a.Set(0, 1, big.NewRat(1, int64(s.plucker.Prime))); s.about(s.a) }, "divides a denominator"},
		{"plucker", func(s *specimen) { s.plucker.Cols = append(s.plucker.Cols, 0) }, "index 1 appears twice"},
		{"plucker", func(s *specimen) { s.plucker.Relations[1].Short = []int{0} }, "relation 2: a list has 1 indices, not 2"},
		{"plucker", func(s *specimen) { s.plucker.Relations[1].Long = []int{0, 1, 2} }, "3 indices, not 4"},
		{"plucker", func(s *specimen) { s.plucker.Relations[1].Short = []int{3, 3} }, "index 4 appears twice"},
		{"plucker", func(s *specimen) { s.plucker.Relations[1].Long = []int{0, 1, 2, 2} }, "index 3 appears twice"},
		{"plucker", func(s *specimen) { s.plucker.Relations[1].Short = []int{0, 8} }, "index 9 is not a variable"},
		{"plucker", func(s *specimen) { zeros(s, 65, 1) }, "65 variables at nullity 1 are more than"},
		{"plucker", func(s *specimen) { zeros(s, 19, 18) }, "19 variables at nullity 18 are more than"},
	})
}
