package derive

import (
	"slices"
	"strings"

	"github.com/nerds/nerds/verify/identity/internal/proof"
	"github.com/nerds/nerds/verify/identity/internal/syntax"
)

// maxLiftedLetters leaves the completion room for scalars.
const maxLiftedLetters = 180

func (d *deduction) hasIndices() bool {
	if d.indices == nil {
		d.indices = new(d.claim.Uses(syntax.Kron, syntax.Vec, syntax.Diag, syntax.Entrywise))
	}
	return *d.indices
}

func (d *deduction) liftOf(r rune) *proof.Lift {
	if d.Letters[r].Transposed {
		r = d.mirror(r)
	}
	return d.Letters[r].Lift
}

// slot tells which factor of a Kronecker product a letter acts on, from 1, or is 0.
func (d *deduction) slot(r rune) int {
	if lift := d.liftOf(r); lift != nil {
		return 1 + len(syntax.Factors(lift.Left))
	}
	return 0
}

// A frame is the sizes of the identities on the two sides of a lifted letter.
type frame [2]string

// liftPremises carries the premises into the Kronecker products that their
// letters stand in, and tells the completion how the factors move past each other.
func (d *deduction) liftPremises() {
	if !d.hasIndices() {
		return
	}
	d.equateProducts()
	if d.round == 0 {
		return
	}
	frames := d.frames()
	for range 2 { // a premise may bring other letters into its frames
		for _, number := range d.active {
			d.liftPremise(number, frames)
		}
	}
	d.equateProducts()
}

// frames returns the frames that each letter can come to stand in. Moving past
// another factor changes the size of the identity that faces it.
func (d *deduction) frames() map[rune][]frame {
	var lefts, rights []string
	var lifts []proof.Lift
	for _, l := range d.Letters[:d.Initial] {
		if l.Lift == nil {
			continue
		}
		lifts = append(lifts, *l.Lift)
		of := d.Letters[l.Lift.Of]
		if l.Lift.Left == proof.UnitSize {
			lefts = append(lefts, of.Rows, of.Cols)
		} else {
			rights = append(rights, of.Rows, of.Cols)
		}
	}
	frames, slides := map[rune][]frame{}, d.claim.Uses(syntax.Vec)
	for _, lift := range lifts {
		list := slices.Concat(frames[lift.Of], []frame{{lift.Left, lift.Right}})
		for _, size := range rights {
			if lift.Left == proof.UnitSize || slides {
				list = append(list, frame{proof.UnitSize, size})
			}
		}
		for _, size := range lefts {
			if lift.Right == proof.UnitSize {
				list = append(list, frame{size, proof.UnitSize})
			}
		}
		frames[lift.Of] = list
	}
	for _, lift := range lifts {
		for _, f := range frames[lift.Of] {
			if d.matrixLetters() < maxLiftedLetters {
				d.Lift(f[0], d.Letter(lift.Of), f[1])
			}
		}
	}
	return frames
}

func (d *deduction) matrixLetters() int {
	count := 0
	for _, l := range d.Letters {
		if l.Rows != "" {
			count++
		}
	}
	return count
}

func (d *deduction) liftPremise(number int, frames map[rune][]frame) {
	var letters []rune
	var shared []frame
	for _, m := range d.polys[number-1].Monomials() {
		if strings.ContainsFunc(m.Word, func(r rune) bool { return d.slot(r) > 0 }) {
			return
		}
		for _, r := range m.Word {
			if d.Letters[r].Transposed {
				r = d.mirror(r)
			}
			letters = append(letters, r)
			for _, f := range frames[r] {
				if !slices.Contains(shared, f) {
					shared = append(shared, f)
				}
			}
		}
	}
	for _, r := range letters {
		frames[r] = shared
	}
	for _, f := range shared {
		if d.matrixLetters() < maxLiftedLetters {
			d.apply(proof.Step{Rule: proof.Lifted, Of: number, Sizes: f[:]})
		}
	}
}

// equateProducts equates the short words that have the same entries: the
// letters, the claim's diagonal and entrywise factors, and products of two.
func (d *deduction) equateProducts() {
	var factors []string
	for r, l := range d.Letters {
		if l.Rows != "" {
			factors = append(factors, string(rune(r)))
		}
	}
	syntax.Walk(d.claim.Equations(), func(e *syntax.Expr) {
		for _, p := range d.Value(e).Cells {
			for _, m := range p.Monomials() {
				if (e.Op == syntax.Diag || e.Op == syntax.Entrywise) && m.Word != "" {
					factors = append(factors, m.Word, d.TransposeWord(m.Word))
				}
			}
		}
	})
	words := slices.Clone(factors)
	for _, u := range factors {
		for _, v := range factors {
			if d.joins(u, v) {
				words = append(words, u+v)
			}
		}
	}
	first := map[[3]string]string{}
	for _, w := range words {
		rows, cols := d.Shape(w)
		key := [3]string{rows, cols, d.Entry(proof.Monomial{Word: w}, rows)}
		other, found := first[key]
		switch {
		case found && other != w:
			d.sameEntries(proof.Single(rows, cols, d.Plus(word(w), minusOne, word(other))))
		case rows == cols && key[2] == d.Entry(proof.Monomial{}, rows):
			d.sameEntries(proof.Single(rows, cols, d.Plus(word(w), minusOne, word(""))))
		default:
			first[key] = w
		}
	}
}

// joins reports whether the words, which are not empty, can be multiplied.
func (d *deduction) joins(u, v string) bool {
	_, cols := d.Shape(u)
	rows, _ := d.Shape(v)
	return cols == rows
}
