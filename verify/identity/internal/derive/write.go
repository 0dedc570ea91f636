package derive

import (
	"slices"

	"github.com/nerds/nerds/verify/identity/internal/proof"
	"github.com/nerds/nerds/verify/identity/internal/syntax"
)

// A writer copies the records that a proof needs, and numbers them anew.
type writer struct {
	*deduction
	steps   []proof.Step
	numbers map[int]int
	seen    map[rune]bool // letters that the steps so far have made
}

// write returns the steps from the claim's relations to the claim, whose goals have been reached.
func (d *deduction) write() []proof.Step {
	var conclusions []int
	if number := d.semidefinite[d.Claimed.Key()]; number > 0 {
		conclusions = append(conclusions, number)
	}
	for _, goal := range d.Goals {
		conclusions = append(conclusions, d.show(goal))
	}
	needed := make([]bool, len(d.records)+1)
	for _, number := range conclusions {
		needed[number] = true
	}
	for i := range slices.Backward(d.records) {
		if needed[i+1] {
			for _, number := range d.records[i].grounds() {
				needed[number] = true
			}
		}
	}
	w := &writer{deduction: d, steps: []proof.Step{}, numbers: map[int]int{}, seen: map[rune]bool{}}
	for number := range needed {
		if needed[number] {
			w.copy(number)
		}
	}
	return w.steps
}

// grounds returns the records that r rests on, where 0 is none.
func (r record) grounds() []int {
	numbers := append([]int{r.Of, r.origin}, r.From...)
	for _, term := range r.Terms {
		numbers = append(numbers, term.Of)
	}
	return numbers
}

// copy writes a record, after those that it rests on, and gives it its new number.
func (w *writer) copy(number int) {
	if number == 0 || w.numbers[number] > 0 {
		return
	}
	r := w.records[number-1]
	for _, ground := range r.grounds() {
		w.copy(ground)
	}
	r.Of, r.Terms, r.From = w.numbers[r.Of], slices.Clone(r.Terms), slices.Clone(r.From)
	for k := range r.Terms {
		r.Terms[k].Of = w.numbers[r.Terms[k].Of]
	}
	for k := range r.From {
		r.From[k] = w.numbers[r.From[k]]
	}
	w.add(r.Step, r.poly)
	w.numbers[number] = len(w.steps)
}

func (w *writer) add(step proof.Step, poly proof.Poly) {
	for _, name := range namesIn(step) {
		w.introduce(w.Rank(name))
	}
	line, err := w.Describe(step, proof.Relation{Poly: poly})
	check(err)
	step.Equation = line.Equation.Text
	w.steps = append(w.steps, step)
	for m := range poly {
		for _, r := range m.Scalars + m.Word + w.TransposeWord(m.Word) {
			w.seen[r] = true
		}
	}
}

func namesIn(step proof.Step) []string {
	names, matrices := slices.Clone(step.Word), slices.Clone(step.Matrices)
	for _, term := range step.Terms {
		names = append(append(names, term.Left...), term.Right...)
	}
	for _, square := range step.Squares {
		matrices = append(matrices, square.F)
		if square.Middle != nil {
			matrices = append(matrices, *square.Middle)
		}
	}
	for _, m := range matrices {
		for _, term := range slices.Concat(m.Cells...) {
			names = append(names, term.Word...)
		}
	}
	return names
}

// introduce adds a step that makes the letter, if the search made it on the
// way and no step so far has.
func (w *writer) introduce(r rune) {
	if int(r) < w.Initial || w.seen[r] {
		return
	}
	w.seen[r] = true
	define := func(function string, m proof.Blocks, sizes ...string) {
		w.add(proof.Step{Rule: proof.Define, Function: function, Matrices: w.stored(m), Sizes: sizes}, nil)
	}
	switch l := w.Letters[r]; {
	case l.Transposed:
		w.introduce(w.mirror(r))
	case l.Inverts != nil:
		w.copy(w.origins[r])
	case l.Lift != nil:
		define("kron", w.letterMatrix(l.Lift.Of), l.Lift.Left, l.Lift.Right)
	case l.Counts != "":
		define("tr", proof.Identity([]string{l.Counts}))
	case l.Traced != "":
		size, _ := w.Shape(l.Traced)
		define("tr", proof.Single(size, size, word(l.Traced)))
	default:
		f := w.Functions[slices.IndexFunc(w.Functions, func(f proof.Function) bool { return f.Value.Cells[0][proof.Monomial{Scalars: string(r)}] != nil })]
		define(measureNames[f.Op], f.Arg)
	}
}

var measureNames = map[syntax.Op]string{syntax.Det: "det", syntax.Rank: "rank"}

func (d *deduction) stored(matrices ...proof.Blocks) []proof.Matrix {
	stored := make([]proof.Matrix, len(matrices))
	for i, m := range matrices {
		stored[i] = d.Store(m)
	}
	return stored
}

func (d *deduction) letterMatrix(r rune) proof.Blocks {
	if l := d.Letters[r]; l.Rows != "" {
		return proof.Single(l.Rows, l.Cols, d.Letter(r))
	}
	return scalarMatrix(d.Letter(r))
}
