package proof

import (
	"fmt"
	"slices"
	"strings"

	"github.com/nerds/nerds/verify/identity/internal/syntax"
)

// An entry is that of a monomial in index notation: a product of entries of
// letters, summed over every index but those of its row and its column. A size
// that is a product has an index for each factor.
type entry struct {
	*alphabet
	sizes   []string // of each index
	same    []int    // an index known to equal each, or itself
	factors []indexed
}

type indexed struct {
	letter  rune
	indices []int
}

func (e *entry) fresh(size string) []int {
	var indices []int
	for _, factor := range syntax.Factors(size) {
		indices = append(indices, len(e.same))
		e.sizes, e.same = append(e.sizes, factor), append(e.same, len(e.same))
	}
	return indices
}

func (e *entry) root(i int) int {
	for e.same[i] != i {
		i = e.same[i]
	}
	return i
}

func (e *entry) identify(these, those []int) {
	for k, i := range these {
		e.same[e.root(those[k])] = e.root(i)
	}
}

// word multiplies by the entry of a word in the given row, and returns its column.
func (e *entry) word(word string, row []int) []int {
	for _, r := range word {
		col := e.fresh(e.Letters[r].Cols)
		e.matrix(r, row, col)
		row = col
	}
	return row
}

func (e *entry) matrix(r rune, row, col []int) {
	switch l := e.Letters[r]; {
	case l.Transposed:
		e.matrix(l.transpose, col, row)
	case l.Lift != nil:
		before, after := len(syntax.Factors(l.Lift.Left)), len(syntax.Factors(l.Lift.Right))
		e.identify(row[:before], col[:before])
		e.identify(row[len(row)-after:], col[len(col)-after:])
		e.matrix(l.Lift.Of, row[before:len(row)-after], col[before:len(col)-after])
	case l.wiring != 0:
		e.identify(row[:len(row)/2], row[len(row)/2:])
		e.identify(col, row)
	case l.Diagonal:
		e.identify(row, col)
		e.factors = append(e.factors, indexed{r, row})
	default:
		e.factors = append(e.factors, indexed{r, slices.Concat(row, col)})
	}
}

func (e *entry) scalar(r rune) {
	switch l := e.Letters[r]; {
	case l.Traced != "":
		size, _ := e.Shape(l.Traced)
		row := e.fresh(size)
		e.identify(row, e.word(l.Traced, row))
	case l.Counts != "":
		e.fresh(l.Counts)
	default:
		e.factors = append(e.factors, indexed{letter: r})
	}
}

// Entry writes the entry of a monomial with that many rows. The text leaves
// nothing out, so monomials of one shape with the same text are equal.
func (a *alphabet) Entry(m Monomial, rows string) string {
	e := &entry{alphabet: a}
	row := e.fresh(rows)
	free := slices.Concat(row, e.word(m.Word, row))
	for _, r := range m.Scalars {
		e.scalar(r)
	}
	text, numbered := e.write(indexed{-1, free}, nil)
	return text + e.writeRest(e.factors, numbered)
}

// write numbers the indices in the order of their first use.
func (e *entry) write(f indexed, numbered []int) (string, []int) {
	e.spend(1 + len(numbered)/16)
	numbers := make([]int, len(f.indices))
	for k, i := range f.indices {
		if !slices.Contains(numbered, e.root(i)) {
			numbered = append(slices.Clip(numbered), e.root(i))
		}
		numbers[k] = slices.Index(numbered, e.root(i))
	}
	return fmt.Sprint(numbers, f.letter), numbered
}

// writeRest takes the order of the factors that gives the least text, so that
// the names of the summed indices do not matter. Those that no factor has come last.
func (e *entry) writeRest(factors []indexed, numbered []int) string {
	if len(factors) == 0 {
		var idle []string
		for i, size := range e.sizes {
			if e.same[i] == i && !slices.Contains(numbered, i) {
				idle = append(idle, size)
			}
		}
		slices.Sort(idle)
		return " Σ " + strings.Join(idle, " ")
	}
	texts, numberings := make([]string, len(factors)), make([][]int, len(factors))
	for k, f := range factors {
		texts[k], numberings[k] = e.write(f, numbered)
	}
	least := slices.Min(texts)
	var rests []string
	for k, text := range texts {
		repeated := slices.ContainsFunc(numberings[:k], func(n []int) bool { return slices.Equal(n, numberings[k]) }) && slices.Index(texts, text) < k
		if text == least && !repeated {
			rests = append(rests, e.writeRest(slices.Delete(slices.Clone(factors), k, k+1), numberings[k]))
		}
	}
	return least + slices.Min(rests)
}

// entries yields a block whose terms cancel in index notation.
func (a application) entries() Poly {
	m := a.operands[0]
	collected := Poly{}
	for term, x := range m.Cells[0] {
		a.addTerm(collected, Monomial{Word: a.Entry(term, m.Rows[0])}, x)
	}
	if len(collected) > 0 {
		failf("the terms do not cancel in index notation")
	}
	return m.Cells[0]
}
