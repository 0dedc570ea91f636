package derive

import (
	"cmp"
	"slices"

	"github.com/nerds/nerds/poly/free"
	"github.com/nerds/nerds/verify/identity/internal/proof"
	"github.com/nerds/nerds/verify/identity/internal/syntax"
)

// order ranks and weighs the letters, which decides the way that equations rewrite.
// In a word the factors of a Kronecker product then come from the left.
func (d *deduction) order(used map[rune]bool) []free.Letter {
	const heaviest = 1000
	weights := map[rune]int{}
	heavy := map[rune]bool{}
	for _, f := range d.Functions {
		if r, ok := soleLetter(f.Arg); ok && f.Op == syntax.Sqrt {
			weights[r] = 2 // so that it becomes the square of its root
		}
		for _, p := range f.Value.Cells {
			for m := range p {
				for _, r := range m.Word + d.TransposeWord(m.Word) {
					heavy[r] = d.heavyInverses || f.Op == syntax.Adj
				}
			}
		}
	}
	var ranks []rune
	for i, l := range d.Letters {
		r := rune(i)
		if !used[r] {
			continue
		}
		ranks, weights[r] = append(ranks, r), weights[r]+1
		switch {
		case l.Transposed:
			weights[r] = weights[d.mirror(r)]
		case l.Lift != nil:
			weights[r] = weights[l.Lift.Of]
		case heavy[r]:
			weights[r] = min(heaviest, 1+heaviestWord(l.Inverts, weights))
		}
	}
	slices.SortStableFunc(ranks, func(r, s rune) int { return cmp.Compare(d.slot(r), d.slot(s)) })
	letters := make([]free.Letter, len(ranks))
	for i, r := range ranks {
		l := d.Letters[r]
		letters[i] = free.Letter{Name: l.Text, Rows: l.Rows, Cols: l.Cols, Weight: weights[r]}
	}
	return letters
}

func heaviestWord(polys []proof.Poly, weights map[rune]int) int {
	heaviest := 0
	for _, p := range polys {
		for m := range p {
			weight := 0
			for _, r := range m.Word {
				weight += weights[r]
			}
			heaviest = max(heaviest, weight)
		}
	}
	return heaviest
}

func (d *deduction) mirror(r rune) rune { return []rune(d.TransposeWord(string(r)))[0] }

// soleLetter returns the letter that m is, if it is one.
func soleLetter(m proof.Blocks) (rune, bool) {
	if len(m.Cells) != 1 || len(m.Cells[0]) != 1 {
		return 0, false
	}
	only := m.Cells[0].Monomials()[0]
	letters := []rune(only.Scalars + only.Word)
	if len(letters) != 1 || m.Cells[0][only].Cmp(one) != 0 {
		return 0, false
	}
	return letters[0], true
}
