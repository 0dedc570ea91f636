package derive

import (
	"slices"
	"strings"

	"github.com/nerds/nerds/verify/identity/internal/proof"
)

// Rules other than "given" add premises only up to these numbers.
const (
	maxPremises     = 2000
	maxTraceLetters = 200
)

// A record is a step that a proof may use. Records are numbered from 1.
type record struct {
	proof.Step
	poly      proof.Poly
	origin    int // the record, if any, that added a given relation or allowed a root
	isAssumed bool
}

// premises are the steps that a completion starts from: the theory's relations,
// and what follows from them by the rules that are not sums. They are some of
// the records, of which the rest only lead to them.
type premises struct {
	*proof.Theory
	records []record
	polys   []proof.Poly   // of the records
	known   map[string]int // the records, by the keys of their polynomials and the negatives
	active  []int          // the premises
	origins map[rune]int   // the records that gave letters to inverses and roots

	semidefinite map[string]int // the records that show matrices to be so, by key

	transposes bool // the claim has some
	assumed    int  // the matrices that the claim takes to be semidefinite
	relations  int  // those of the theory that are recorded
	digested   int  // the premises whose swaps and transposes are recorded
	explored   int  // the letters whose traced words have been looked into
	room       int  // for letters, while scalars are named
}

func newPremises(theory *proof.Theory) *premises {
	p := &premises{
		Theory: theory, known: map[string]int{}, semidefinite: map[string]int{},
		origins: map[rune]int{}, room: maxTraceLetters, assumed: len(theory.Semidefinite),
	}
	p.harvest(0)
	p.transposes = len(theory.Semidefinite) > 0 || theory.Signed()
	for _, l := range theory.Letters {
		p.transposes = p.transposes || p.hasTranspose(l.Traced)
	}
	p.digest(theory.Goals)
	p.exploreTraces()
	return p
}

// harvest makes premises of the theory's new relations.
func (p *premises) harvest(origin int) {
	for ; p.relations < len(p.Relations); p.relations++ {
		r := p.Relations[p.relations]
		p.activate(p.record(record{proof.Step{Rule: proof.Given}, r.Poly, origin, r.Reason == proof.Assumed}))
	}
}

// digest adds the swaps, the 1×1 factors and the transposes of the new premises.
func (p *premises) digest(goals []proof.Poly) {
	for _, number := range p.active[p.digested:] {
		p.swap(number, p.polys[number-1])
	}
	for _, poly := range slices.Concat(p.premisePolys()[p.digested:], goals) {
		for _, m := range poly.Monomials() {
			p.transposes = p.transposes || p.hasTranspose(m.Word)
			p.nameScalars(m.Word)
			for _, r := range m.Scalars {
				if int(r) >= p.Initial { // exploreTraces sees to the claim's own
					p.nameScalars(p.Letters[r].Traced)
				}
			}
		}
	}
	for _, number := range p.active[p.digested:] {
		if p.transposes {
			p.apply(proof.Step{Rule: proof.Transpose, Of: number})
		}
	}
	p.digested = len(p.active)
}

func (p *premises) premisePolys() []proof.Poly {
	polys := make([]proof.Poly, len(p.active))
	for i, number := range p.active {
		polys[i] = p.polys[number-1]
	}
	return polys
}

func (p *premises) hasTranspose(word string) bool {
	return strings.ContainsFunc(word, func(r rune) bool { return p.Letters[r].Transposed })
}

// record returns the number of r, or of an earlier record of its equation.
func (p *premises) record(r record) int {
	key := r.poly.Key()
	if p.known[key] > 0 {
		return p.known[key]
	}
	p.records, p.polys = append(p.records, r), append(p.polys, r.poly)
	if len(r.poly) > 0 {
		p.known[key], p.known[r.poly.Negated().Key()] = len(p.records), len(p.records)
	}
	return len(p.records)
}

func (p *premises) activate(number int) {
	if len(p.polys[number-1]) > 0 && !slices.Contains(p.active, number) {
		p.active = append(p.active, number)
	}
}

// attempt records the step, and makes premises of the relations that it adds.
func (p *premises) attempt(step proof.Step) (int, error) {
	letters := len(p.Letters)
	poly, err := p.Apply(step, p.polys)
	if err != nil {
		return 0, err
	}
	number := p.record(record{Step: step, poly: poly})
	for r := letters; r < len(p.Letters); r++ {
		if p.Letters[r].Inverts != nil {
			p.origins[rune(r)] = number
		}
	}
	p.harvest(number)
	return number, nil
}

// must records a step that its rule is known to allow.
func (p *premises) must(step proof.Step) int {
	number, err := p.attempt(step)
	if err != nil {
		proof.Fail(err)
	}
	return number
}

// apply makes a premise of the step if its rule allows it.
func (p *premises) apply(step proof.Step) {
	if len(p.active) >= maxPremises {
		return
	}
	number, err := p.attempt(step)
	if err == nil {
		p.activate(number)
	}
}

// swap tries each beginning and each end of a word as the factor to move.
func (p *premises) swap(number int, poly proof.Poly) {
	const longest = 16
	monomials := poly.Monomials()
	word := []rune(monomials[len(monomials)-1].Word)
	for i := 1; i <= min(len(word), longest) && poly[proof.Monomial{}] != nil; i++ {
		p.apply(proof.Step{Rule: proof.Swap, Of: number, Word: p.Names(string(word[:i]))})
		p.apply(proof.Step{Rule: proof.Swap, Of: number, Word: p.Names(string(word[len(word)-i:]))})
	}
}

// nameScalars makes a scalar of each 1×1 factor of the word.
func (p *premises) nameScalars(word string) {
	start := -1
	for i, r := range word {
		if p.Letters[r].Rows == proof.UnitSize {
			start = i
		}
		if p.Letters[r].Cols == proof.UnitSize && start >= 0 && len(p.Letters) < p.room {
			factor := word[start:i] + string(r)
			p.apply(proof.Step{Rule: proof.Scalar, Word: p.Names(factor)})
			p.apply(proof.Step{Rule: proof.Scalar, Word: p.Names(p.TransposeWord(factor))})
		}
	}
}

// exploreTraces ties each trace to the relations. One of a 1×1 word is that
// word. In any other, a relation may apply across the word's two ends.
func (p *premises) exploreTraces() {
	for ; p.explored < min(len(p.Letters), maxTraceLetters); p.explored++ {
		word := p.Letters[p.explored].Traced
		if size, _ := p.Shape(word); size == proof.UnitSize {
			p.nameScalars(word)
			continue
		}
		for _, w := range []string{word, p.TransposeWord(word)} {
			for i := range w[:min(len(w), maxTraceLetters)] {
				p.traceRelationsEnding(w[i:] + w[:i])
			}
		}
	}
}

// traceRelationsEnding takes the trace of each relation that has one of its
// longest words at the end of the given word, times the rest.
func (p *premises) traceRelationsEnding(word string) {
	for _, number := range p.active {
		poly := p.polys[number-1]
		if p.records[number-1].Rule == proof.Trace {
			continue
		}
		longest := 1
		for m := range poly {
			longest = max(longest, len([]rune(m.Word)))
		}
		for _, m := range poly.Monomials() {
			if rest, found := strings.CutSuffix(word, m.Word); found && len([]rune(m.Word)) == longest && len(p.Letters) < p.room {
				p.apply(proof.Step{Rule: proof.Trace, Of: number, Word: p.Names(rest)})
			}
		}
	}
}

// learn names the 1×1 factors of the remainders, and reports whether any is new.
func (p *premises) learn(remainders []proof.Poly) bool {
	before := len(p.active)
	for _, poly := range remainders {
		for _, m := range poly.Monomials() {
			p.nameScalars(m.Word)
		}
	}
	return len(p.active) > before
}
