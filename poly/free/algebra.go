package free

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
)

// MaxLetters is the most letters that an [Algebra] may have.
const MaxLetters = 256

const maxWeight = 1 << 16

// A Letter stands for a matrix or a scalar.
type Letter struct {
	Name string
	// Rows and Cols name the sizes of a matrix. Both are empty for a scalar.
	Rows, Cols string
	// Weight is what a matrix counts for in the order of monomials; 0 means 1.
	// Completion rewrites heavy words as light ones.
	Weight int
}

// An Algebra is the set of polynomials in some letters.
type Algebra struct {
	letters []Letter
	ranks   map[string]byte
}

// NewAlgebra returns the algebra in the given letters, which have distinct names.
func NewAlgebra(letters ...Letter) (*Algebra, error) {
	if len(letters) > MaxLetters {
		return nil, fmt.Errorf("an algebra may have at most %d letters, not %d", MaxLetters, len(letters))
	}
	a := &Algebra{slices.Clone(letters), map[string]byte{}}
	for i, l := range letters {
		switch _, taken := a.ranks[l.Name]; {
		case taken:
			return nil, fmt.Errorf("two letters are named %s", l.Name)
		case (l.Rows == "") != (l.Cols == ""):
			return nil, fmt.Errorf("the letter %s has only one of its two sizes", l.Name)
		case l.Weight < 0 || l.Weight > maxWeight:
			return nil, fmt.Errorf("the weight of %s is not from 0 to %d", l.Name, maxWeight)
		}
		a.ranks[l.Name], a.letters[i].Weight = byte(i), max(1, l.Weight)
	}
	return a, nil
}

// ErrShape matches a sum or a product whose shapes do not fit.
var ErrShape = errors.New("the shapes do not fit")

var errAlgebras = errors.New("the polynomials belong to different algebras")

// A Term is a coefficient times a product of letters, given by name.
type Term struct {
	Coefficient *big.Rat // nil means 1
	Letters     []string
}

// Poly returns the sum of the terms.
func (a *Algebra) Poly(terms ...Term) (*Poly, error) {
	converted := make([]term, len(terms))
	for i, t := range terms {
		m, err := a.monomial(t.Letters)
		if err != nil {
			return nil, err
		}
		converted[i] = term{m, unit}
		if t.Coefficient != nil {
			converted[i].coef = fromRat(new(big.Rat).Set(t.Coefficient))
		}
	}
	return a.sum(converted)
}

func (a *Algebra) monomial(names []string) (monomial, error) {
	var word, scalars []byte
	for _, name := range names {
		rank, ok := a.ranks[name]
		if !ok {
			return monomial{}, fmt.Errorf("there is no letter %s", name)
		}
		if a.letters[rank].Rows == "" {
			scalars = append(scalars, rank)
			continue
		}
		if len(word) > 0 && a.letters[word[len(word)-1]].Cols != a.letters[rank].Rows {
			return monomial{}, a.shapeError("product", string(word), string([]byte{rank}))
		}
		word = append(word, rank)
	}
	slices.Sort(scalars)
	return monomial{a.weight(string(word)), string(word), string(scalars)}, nil
}

// sum checks the shapes of the terms, which it reorders, and collects like ones.
func (a *Algebra) sum(terms []term) (*Poly, error) {
	slices.SortFunc(terms, func(s, t term) int { return t.compare(s.monomial) })
	p := &Poly{algebra: a}
	for _, t := range terms {
		rows, cols := a.shape(terms[0].word)
		if r, c := a.shape(t.word); t.word == "" && rows != cols || t.word != "" && (r != rows || c != cols) {
			return nil, a.shapeError("sum", terms[0].word, t.word)
		}
		if last := len(p.terms) - 1; last >= 0 && p.terms[last].monomial == t.monomial {
			p.terms[last].coef = p.terms[last].coef.add(t.coef)
		} else {
			p.terms = append(p.terms, t)
		}
	}
	p.terms = slices.DeleteFunc(p.terms, func(t term) bool { return t.coef.isZero() })
	return p, nil
}

func (a *Algebra) weight(word string) int {
	total := 0
	for i := range len(word) {
		total += a.letters[word[i]].Weight
	}
	return total
}

func (a *Algebra) shape(word string) (rows, cols string) {
	if word == "" {
		return "", ""
	}
	return a.letters[word[0]].Rows, a.letters[word[len(word)-1]].Cols
}

// joins reports whether u·v has a shape.
func (a *Algebra) joins(u, v string) bool {
	return u == "" || v == "" || a.letters[u[len(u)-1]].Cols == a.letters[v[0]].Rows
}

func (a *Algebra) shapeError(operation, u, v string) error {
	describe := func(word string) string {
		if rows, cols := a.shape(word); word != "" {
			return rows + "×" + cols
		}
		return "a multiple of I"
	}
	return fmt.Errorf("%w: a %s of %s and %s", ErrShape, operation, describe(u), describe(v))
}

func (a *Algebra) names(ranks string) []string {
	var names []string
	for i := range len(ranks) {
		names = append(names, a.letters[ranks[i]].Name)
	}
	return names
}
