package proof

import (
	"math/big"
	"slices"

	"github.com/nerds/nerds/nerd/certificate"
	"github.com/nerds/nerds/verify/internal/plain"
)

// maxCutDepth limits the levels of a tree of boxes.
const maxCutDepth = 1000

// Boxes walks the tree, and checks the bound on each box.
func Boxes(s plain.Subject, p *certificate.Boxes) error {
	if err := s.AssumeProper(); err != nil {
		return err
	}
	if slices.Contains(p.Values, nil) {
		return plain.Falsef("a cut has no value")
	}
	w := &boxWalk{Subject: s, rest: *p, low: slices.Repeat([]*big.Rat{plain.Zero}, s.N), high: make([]*big.Rat, s.N)}
	if err := w.tree(0); err != nil {
		return err
	}
	if len(w.rest.Cuts)+len(w.rest.Values) > 0 {
		return plain.Falsef("cuts or values are left over after the tree")
	}
	return nil
}

// A boxWalk stands at the D with low < D ≤ high, where nil is no limit.
type boxWalk struct {
	plain.Subject
	rest      certificate.Boxes
	low, high []*big.Rat
	boxes     int
}

func (w *boxWalk) tree(depth int) error {
	switch {
	case len(w.rest.Cuts) == 0 || w.rest.Cuts[0] != -1 && len(w.rest.Values) == 0:
		return plain.Falsef("the cuts or values end before the tree does")
	case depth > maxCutDepth:
		return plain.Falsef("the tree has more than %d levels", maxCutDepth)
	}
	i := w.rest.Cuts[0]
	w.rest.Cuts = w.rest.Cuts[1:]
	if i == -1 {
		return w.box()
	}
	if err := w.NeedDistinct([]int{i}); err != nil {
		return err
	}
	value := w.rest.Values[0]
	w.rest.Values = w.rest.Values[1:]
	for _, side := range [][]*big.Rat{w.high, w.low} {
		outer := side[i]
		side[i] = value
		if err := w.tree(depth + 1); err != nil {
			return err
		}
		side[i] = outer
	}
	return nil
}

func (w *boxWalk) box() error {
	w.boxes++
	if err := w.SpendOnFractions(float64(w.N*w.N), w.low...); err != nil {
		return err
	}
	// For a proper D above low, A − low is the sum of a semidefinite and a definite matrix.
	rest := w.Less(w.low)
	definite, err := rest.HasSign(+1, w.N)
	if err != nil || !definite {
		return err
	}
	inverse, err := rest.Inverse()
	if err != nil {
		return err
	}
	ceiling := make([]*big.Rat, w.N)
	for i, high := range w.high {
		ceiling[i] = plain.Sum(w.low[i], new(big.Rat).Inv(inverse.At(i, i)))
		if high != nil && high.Cmp(ceiling[i]) < 0 {
			ceiling[i] = high
		}
	}
	enough, err := w.HasPositive(w.rest.Bound, ceiling)
	if err == nil && !enough {
		return plain.Falsef("at the top of box %d, A − D has fewer than %d positive eigenvalues", w.boxes, w.rest.Bound)
	}
	return err
}
