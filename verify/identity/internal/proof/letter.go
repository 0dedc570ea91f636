package proof

import (
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/nerds/nerds/verify/identity/internal/syntax"
)

// UnitSize is the size of a scalar's rows and columns.
const UnitSize = "1"

// A Letter stands for a variable, a block of a [Function], a part of a
// Kronecker product, the transpose of one of those, or a trace.
type Letter struct {
	syntax.Formula // Text is unique
	// Rows and Cols are empty for a scalar. Whatever is 1×1 is a scalar.
	Rows, Cols string
	// Transposed says that the letter was made as the transpose of another.
	Transposed bool
	// Inverts holds the blocks of the matrix, if any, that it helps to invert.
	Inverts []Poly
	// Traced is the word, if any, whose trace it is.
	Traced string
	// Counts is the named size, if any, whose value it is.
	Counts string
	// Lift says how it was made, if it is a Kronecker product with identities.
	Lift *Lift
	// Diagonal says that it is a diagonal matrix.
	Diagonal bool

	wiring    wiring
	transpose rune
}

// An alphabet makes letters, and knows their shapes, transposes and traces.
type alphabet struct {
	arithmetic
	Letters []Letter
	byName  map[string]rune
	traces  map[string]Poly
	lifts   map[Lift]Poly
	// Initial counts the letters of the claim itself. Steps may add others.
	Initial int
	room    int // for letters
}

// add returns a new letter as a polynomial, and makes its transpose too.
func (a *alphabet) add(l Letter) Poly {
	if l.Rows == UnitSize && l.Cols == UnitSize {
		l.Rows, l.Cols = "", ""
	}
	r := a.register(l)
	if l.Rows != "" && !l.Diagonal {
		name := a.Letters[r].Formula
		if strings.ContainsAny(name.LaTeX, "^(") {
			name.LaTeX = `\left(` + name.LaTeX + `\right)`
		}
		mirror := a.register(Letter{
			Formula: syntax.Formula{Text: name.Text + "'", LaTeX: name.LaTeX + `^{\top}`},
			Rows:    l.Cols, Cols: l.Rows, Transposed: true, Inverts: l.Inverts,
		})
		a.Letters[r].transpose, a.Letters[mirror].transpose = mirror, r
	}
	return a.Letter(r)
}

func (a *alphabet) register(l Letter) rune {
	if len(a.Letters) == a.room {
		Fail(ErrTooLarge)
	}
	// One text can mean two things, as inv(t*I) does at two sizes.
	for text, count := l.Text, 2; a.has(l.Text); count++ {
		l.Text = text + "#" + strconv.Itoa(count)
	}
	l.transpose = rune(len(a.Letters))
	a.byName[l.Text], a.Letters = l.transpose, append(a.Letters, l)
	return l.transpose
}

func (a *alphabet) has(name string) bool {
	_, found := a.byName[name]
	return found
}

// Rank returns the letter that has the name.
func (a *alphabet) Rank(name string) rune { return a.byName[name] }

// Letter returns a letter as a polynomial.
func (a *alphabet) Letter(r rune) Poly {
	if a.Letters[r].Rows == "" {
		return Poly{{Scalars: string(r)}: ratOne}
	}
	return Poly{{Word: string(r)}: ratOne}
}

// Shape returns the sizes of a word, which are empty if it is.
func (a *alphabet) Shape(word string) (rows, cols string) {
	if runes := []rune(word); len(runes) > 0 {
		return a.Letters[runes[0]].Rows, a.Letters[runes[len(runes)-1]].Cols
	}
	return "", ""
}

// TransposeWord returns the transpose of a word.
func (a *alphabet) TransposeWord(word string) string {
	runes := []rune(word)
	slices.Reverse(runes)
	for i, r := range runes {
		runes[i] = a.Letters[r].transpose
	}
	return string(runes)
}

// Mirrored returns the transpose of p.
func (a *alphabet) Mirrored(p Poly) Poly {
	q := Poly{}
	for m, x := range p {
		a.addTerm(q, Monomial{m.Scalars, a.TransposeWord(m.Word)}, x)
	}
	return q
}

// Trace returns the trace of p, which is size×size, as a polynomial in scalars.
// At the unit size that is p itself, in a form that commutes with everything.
func (a *alphabet) Trace(p Poly, size string) Poly {
	sum := Poly{}
	for _, m := range p.Monomials() {
		value := Poly{{Scalars: m.Scalars}: p[m]}
		if m.Word == "" {
			value = a.Mul(value, a.dimension(size))
		}
		for _, cycle := range a.cycles([]rune(m.Word)) {
			value = a.Mul(value, a.traceLetter(cycle))
		}
		a.addProduct(sum, value, Constant(ratOne))
	}
	return sum
}

// dimension returns a size as a number.
func (a *alphabet) dimension(size string) Poly {
	product := Constant(ratOne)
	for _, factor := range syntax.Factors(size) {
		if n, err := strconv.ParseInt(factor, 10, 64); err == nil {
			product = a.Mul(product, Constant(big.NewRat(n, 1)))
			continue
		}
		name := syntax.Formula{Text: "tr(I: " + factor + ")", LaTeX: syntax.LaTeXName(factor)}
		product = a.Mul(product, a.named(Letter{Formula: name, Counts: factor}))
	}
	return product
}

// named adds l unless it is there. No other letter may have its name.
func (a *alphabet) named(l Letter) Poly {
	if !a.has(l.Text) {
		a.add(l)
	}
	return a.Letter(a.byName[l.Text])
}

// cycles cuts a square word, read as a ring, wherever it passes through the
// unit size. Its trace is the product of the pieces' traces.
func (a *alphabet) cycles(word []rune) []string {
	start := max(0, slices.IndexFunc(word, func(r rune) bool { return a.Letters[r].Rows == UnitSize }))
	word = slices.Concat(word[start:], word[:start])
	var pieces []string
	begin := 0
	for i, r := range word {
		if a.Letters[r].Cols == UnitSize || i == len(word)-1 {
			pieces, begin = append(pieces, string(word[begin:i+1])), i+1
		}
	}
	return pieces
}

// traceLetter returns one letter for all rotations of a word and its transpose.
func (a *alphabet) traceLetter(word string) Poly {
	size, _ := a.Shape(word)
	a.spend(len(word) * len(word) / 256)
	// The form with fewer transposes reads better.
	mirror := a.TransposeWord(word)
	forms := []string{word, mirror}
	if excess := a.countTransposed(word) - a.countTransposed(mirror); excess < 0 {
		forms = forms[:1]
	} else if excess > 0 {
		forms = forms[1:]
	}
	least := forms[0]
	for _, w := range forms {
		for i := range w {
			if turned := w[i:] + w[:i]; (i == 0 || size != UnitSize) && a.precedes(turned, least) {
				least = turned
			}
		}
	}
	if a.traces[least] == nil {
		name := bracket(a.product(least))
		if size != UnitSize {
			name = syntax.Formula{Text: "tr" + name.Text, LaTeX: `\operatorname{tr}` + name.LaTeX}
		}
		a.traces[least] = a.add(Letter{Formula: name, Traced: least})
	}
	return a.traces[least]
}

// precedes orders words as a dictionary does. The letters that steps add go by
// their names, so that it does not matter which steps come first.
func (a *alphabet) precedes(u, v string) bool {
	return slices.CompareFunc([]rune(u), []rune(v), func(r, s rune) int {
		if int(min(r, s)) >= a.Initial {
			return strings.Compare(a.Letters[r].Text, a.Letters[s].Text)
		}
		return int(r - s)
	}) < 0
}

func (a *alphabet) countTransposed(word string) int {
	count := 0
	for _, r := range word {
		if a.Letters[r].Transposed {
			count++
		}
	}
	return count
}
