package symbolic

import (
	"cmp"
	"context"
	"maps"
	"math/big"
	"slices"
	"strings"

	"github.com/nerds/nerds/internal/run"
	"github.com/nerds/nerds/poly/multi"
	"github.com/nerds/nerds/verify"
	"github.com/nerds/nerds/verify/internal/plain"
)

// A polynomial maps each monomial to its coefficient, which is not zero. A monomial has
// a letter for each factor, in order, so x²·y is "xxy". No square root stands in it twice.
type polynomial map[string]*big.Int

var one = polynomial{"": big.NewInt(1)}

// A fraction need not be in lowest terms.
type fraction struct{ num, den polynomial }

// A checker holds the variables of one check, and counts its work.
type checker struct {
	plain.Budget
	// err is set once the work must stop, and from then on products are wrong.
	err     error
	letters map[variable]rune
	squares map[rune]*big.Int // of the letters that are square roots
}

// A variable is a symbol, or a square root as package multi names it.
type variable struct {
	name     string
	isSymbol bool
}

func newChecker(ctx context.Context, opts []verify.CertificateOptions) *checker {
	limit := cmp.Or(run.Last(opts).MaxWork, verify.DefaultMaxWork)
	return &checker{Budget: plain.Budget{Ctx: ctx, Max: limit}, letters: map[variable]rune{}, squares: map[rune]*big.Int{}}
}

// spend reports whether the work may be done.
func (k *checker) spend(work float64) bool {
	if k.err == nil {
		k.err = k.Spend(work)
	}
	if k.Work > k.Max {
		k.err = &verify.WorkError{Work: k.Work, Max: k.Max}
	}
	return k.err == nil
}

func (k *checker) letter(v variable) rune {
	if v == (variable{name: "i"}) {
		v.name = "sqrt(-1)"
	}
	letter, known := k.letters[v]
	if known {
		return letter
	}
	letter = rune(len(k.letters))
	if letter >= 0xd800 { // UTF-8 has no form for the surrogates
		letter += 0x800
	}
	k.letters[v] = letter
	if !v.isSymbol {
		k.squares[letter], _ = new(big.Int).SetString(strings.Trim(v.name, "sqrt()"), 10) // multi wrote it
	}
	return letter
}

func (k *checker) fraction(x *multi.Fraction) fraction {
	num, numScale := k.polynomial(x.Num())
	den, denScale := k.polynomial(x.Denom())
	return fraction{k.times(num, denScale), k.times(den, numScale)}
}

// polynomial returns p as a whole polynomial over a constant.
func (k *checker) polynomial(p *multi.Poly) (whole, scale polynomial) {
	terms, symbols, common := p.Terms(), multi.Fractions.FromPoly(p).Symbols(), big.NewInt(1)
	for _, t := range terms {
		den := t.Coefficient.Denom()
		common.Mul(common, new(big.Int).Quo(den, new(big.Int).GCD(nil, nil, common, den)))
	}
	whole = polynomial{}
	for _, t := range terms {
		var letters []rune
		for _, power := range t.Powers {
			letter := k.letter(variable{power.Variable, slices.Contains(symbols, power.Variable)})
			if k.spend(workPerTerm * float64(power.Exponent)) {
				letters = append(letters, slices.Repeat([]rune{letter}, power.Exponent)...)
			}
		}
		slices.Sort(letters)
		c := new(big.Int).Quo(common, t.Coefficient.Denom())
		whole[string(letters)] = c.Mul(c, t.Coefficient.Num())
	}
	return whole, polynomial{"": common}
}

// workPerTerm is a product of two terms in operations on machine words, with its map and its memory.
const workPerTerm = 1000

func (p polynomial) size() (words float64) {
	for monomial, c := range p {
		words += float64(len(c.Bits())) + float64(len(monomial))/8
	}
	return words
}

// addProduct adds p·q to total.
func (k *checker) addProduct(total, p, q polynomial) {
	if !k.spend(workPerTerm*float64(len(p))*float64(len(q)) + p.size()*q.size()) {
		return
	}
	var letters []rune
	for left, x := range p {
		if !k.spend(0) {
			return
		}
		for right, y := range q {
			c := new(big.Int).Mul(x, y)
			letters = append(append(letters[:0], []rune(left)...), []rune(right)...)
			slices.Sort(letters)
			for i := len(letters) - 1; i > 0; i-- {
				if letters[i] == letters[i-1] && k.squares[letters[i]] != nil {
					c.Mul(c, k.squares[letters[i]])
					letters = slices.Delete(letters, i-1, i+1)
					i--
				}
			}
			total.add(string(letters), c)
		}
	}
}

// add takes over c.
func (p polynomial) add(monomial string, c *big.Int) {
	if old := p[monomial]; old != nil {
		c.Add(c, old)
	}
	p[monomial] = c
	if c.Sign() == 0 {
		delete(p, monomial)
	}
}

func (k *checker) times(p, q polynomial) polynomial {
	product := polynomial{}
	k.addProduct(product, p, q)
	return product
}

func (p polynomial) equal(q polynomial) bool {
	return maps.EqualFunc(p, q, func(x, y *big.Int) bool { return x.Cmp(y) == 0 })
}

// A sum has one fraction for each denominator, as the entries of an inverse mostly share theirs.
type sum []fraction

// add adds x·y.
func (s *sum) add(k *checker, x, y fraction) {
	if len(x.num) == 0 || len(y.num) == 0 {
		return
	}
	den := k.times(x.den, y.den)
	i := slices.IndexFunc(*s, func(f fraction) bool { return f.den.equal(den) })
	if i < 0 {
		i, *s = len(*s), append(*s, fraction{polynomial{}, den})
	}
	k.addProduct((*s)[i].num, x.num, y.num)
}

// isZero rests on the independence of the products of i and the square roots of primes.
func (s sum) isZero(k *checker) bool {
	total := fraction{nil, one}
	for i, f := range s {
		total.num = k.times(total.num, f.den)
		k.addProduct(total.num, f.num, total.den)
		if i < len(s)-1 {
			total.den = k.times(total.den, f.den)
		}
	}
	return len(total.num) == 0
}
