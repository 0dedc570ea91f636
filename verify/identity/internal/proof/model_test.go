package proof

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strconv"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/rational"
	"github.com/nerds/nerds/verify/identity/internal/evaluate"
	"github.com/nerds/nerds/verify/identity/internal/syntax"
)

type matrix = *exact.Matrix[*big.Rat]

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// A model gives each letter of a theory the matrix that it is meant to stand for.
type model struct {
	*Theory
	sizes  map[string]int
	values map[rune]matrix
	// root is the root of the one matrix that a test takes the root of.
	root matrix
}

// random returns a matrix of random rank.
func random(rng *rand.Rand, rows, cols int) matrix {
	draw := func(rows, cols int) matrix {
		return exact.Build(rational.Q, rows, cols, func(_, _ int) *big.Rat { return big.NewRat(rng.Int64N(7)-3, 1) })
	}
	if rng.IntN(2) == 0 {
		return draw(rows, cols)
	}
	rank := rng.IntN(min(rows, cols) + 1)
	return must(exact.Mul(draw(rows, rank), draw(rank, cols)))
}

func (m *model) size(text string) int {
	product := 1
	for _, factor := range syntax.Factors(text) {
		n, err := strconv.Atoi(factor)
		if err != nil {
			n = m.sizes[factor]
		}
		product *= n
	}
	return product
}

func (m *model) identity(size string) matrix { return exact.Identity(rational.Q, m.size(size)) }

func (m *model) poly(p Poly, rows, cols string) matrix {
	sum := exact.Zeros(rational.Q, m.size(rows), m.size(cols))
	for term, x := range p {
		product := m.identity(rows).Scale(x)
		for _, r := range term.Scalars {
			product = product.Scale(m.letter(r).At(0, 0))
		}
		for _, r := range term.Word {
			product = must(exact.Mul(product, m.letter(r)))
		}
		sum = must(exact.Add(sum, product))
	}
	return sum
}

func (m *model) blocks(b Blocks) matrix {
	var whole matrix
	for i, rows := range b.Rows {
		row := exact.Zeros(rational.Q, m.size(rows), 0)
		for j, cols := range b.Cols {
			row = must(exact.Beside(row, m.poly(b.At(i, j), rows, cols)))
		}
		if i > 0 {
			row = must(exact.Stack(whole, row))
		}
		whole = row
	}
	return whole
}

func (m *model) letter(r rune) matrix {
	if m.values[r] == nil {
		m.values[r] = m.meaning(r)
	}
	return m.values[r]
}

func number(n int) matrix { return exact.Column(rational.Q, big.NewRat(int64(n), 1)) }

func (m *model) meaning(r rune) matrix {
	switch l := m.Letters[r]; {
	case l.Transposed:
		return m.letter(l.transpose).Transpose()
	case l.Counts != "":
		return number(m.size(l.Counts))
	case l.Traced != "":
		size, _ := m.Shape(l.Traced)
		return exact.Column(rational.Q, evaluate.Trace(m.poly(Poly{{Word: l.Traced}: ratOne}, size, size)))
	case l.Lift != nil:
		return evaluate.Kron(evaluate.Kron(m.identity(l.Lift.Left), m.letter(l.Lift.Of)), m.identity(l.Lift.Right))
	case l.wiring != 0:
		factors := syntax.Factors(l.Rows)
		n := m.size(syntax.Product(factors[:len(factors)/2]...))
		wire := exact.Zeros(rational.Q, n*n, m.size(l.Cols))
		for i := range n {
			wire.Set(i*n+i, min(i, wire.Cols()-1), ratOne)
		}
		return wire
	}
	for _, f := range m.Functions {
		if k := slices.IndexFunc(f.Value.Cells, func(p Poly) bool { return p.Key() == m.Letter(r).Key() }); k >= 0 {
			top, bottom := m.span(f.Value.Rows, k/len(f.Value.Cols))
			left, right := m.span(f.Value.Cols, k%len(f.Value.Cols))
			return m.apply(f.Op, m.blocks(f.Arg)).Slice(top, bottom, left, right)
		}
	}
	panic(fmt.Sprint("no meaning for ", m.Letters[r].Text))
}

func (m *model) span(sizes []string, i int) (start, end int) {
	for _, size := range sizes[:i+1] {
		start, end = end, end+m.size(size)
	}
	return start, end
}

// apply panics with exact.ErrSingular if an inverse does not exist.
func (m *model) apply(op syntax.Op, arg matrix) matrix {
	switch op {
	case syntax.Inv:
		return must(exact.Inverse(arg))
	case syntax.Pinv:
		return must(exact.Pseudoinverse(arg))
	case syntax.Adj:
		return must(exact.Adjugate(arg))
	case syntax.Det:
		return exact.Column(rational.Q, must(exact.Det(arg)))
	case syntax.Rank:
		return number(must(exact.Rank(arg)))
	case syntax.Sqrt:
		return m.root
	}
	base, exponent, power := arg.Slice(0, 1, 0, 1), arg.At(0, 1).Num().Int64(), number(1)
	if exponent < 0 {
		base, exponent = must(exact.Inverse(base)), -exponent
	}
	for range exponent {
		power = must(exact.Mul(power, base))
	}
	return power
}
