package symbolic

import (
	"cmp"
	"maps"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/nerds/nerds/nerd/certificate"
	"github.com/nerds/nerds/verify/internal/plain"
)

// An image is A modulo a prime, with a value for each symbol and a true square root for
// each root. That is a homomorphism, so what is a unit in the image is not zero in A, and
// an entry of D that units force has the image that they force. No more is asked of it.
type image struct {
	*checker
	modulus *big.Int
	// a holds A, less the entries of D that are known.
	a [][]*big.Int
}

// images is the number that are tried. A true claim fails in one with a chance of about its degree in 2⁶¹.
const images = 3

// inSomeImage checks that the block on rows and cols is off the diagonal and invertible, and then the rest.
func (k *checker) inSomeImage(a [][]fraction, rows, cols []int, rest func(*image) error) error {
	if err := cmp.Or(plain.NeedSquare(rows, cols), plain.Subject{N: len(a)}.NeedDistinct(rows, cols)); err != nil {
		return err
	}
	err := plain.Falsef("a denominator of A is zero at each point that was tried")
	random := rand.New(rand.NewPCG(1, 2))
	for try := 0; try < images && err != nil && k.err == nil; try++ {
		m := k.newImage(a, random)
		switch {
		case m == nil:
		case !m.isUnit(m.minor(rows, cols)):
			err = plain.Falsef("the block is singular")
		default:
			err = rest(m)
		}
	}
	return err
}

// newImage returns nil if a denominator is no unit.
func (k *checker) newImage(a [][]fraction, random *rand.Rand) *image {
	// By quadratic reciprocity, every root exists modulo a prime that is 1 modulo 8 times their squares.
	step := big.NewInt(8)
	for _, square := range k.squares {
		step.Mul(step, square).Abs(step)
	}
	m := &image{checker: k, modulus: new(big.Int).SetUint64(1<<58 + random.Uint64N(1<<58))}
	m.modulus.Mul(m.modulus, step).Add(m.modulus, big.NewInt(1))
	for k.spend(m.productWork()*float64(m.modulus.BitLen())) && !m.modulus.ProbablyPrime(0) {
		m.modulus.Add(m.modulus, step)
	}
	if k.err != nil {
		return nil
	}
	point := map[rune]*big.Int{}
	for _, letter := range slices.Sorted(maps.Values(k.letters)) {
		point[letter] = new(big.Int).SetUint64(random.Uint64())
		if square := k.squares[letter]; square != nil {
			point[letter].ModSqrt(square, m.modulus)
		}
	}
	defined := true
	m.a = table(len(a), len(a), func(i, j int) *big.Int {
		den := m.value(a[i][j].den, point)
		defined = defined && m.isUnit(den)
		return m.quotient(m.value(a[i][j].num, point), den)
	})
	if !defined {
		return nil
	}
	return m
}

func (m *image) productWork() float64 {
	words := plain.WordsOf(float64(m.modulus.BitLen()))
	return 100 + words*words
}

func (m *image) product(x, y *big.Int) *big.Int {
	z := new(big.Int).Mul(x, y)
	return z.Mod(z, m.modulus)
}

func (m *image) isUnit(x *big.Int) bool { return new(big.Int).ModInverse(x, m.modulus) != nil }

// quotient returns 0 unless y is a unit.
func (m *image) quotient(x, y *big.Int) *big.Int {
	return m.product(x, cmp.Or(new(big.Int).ModInverse(y, m.modulus), new(big.Int)))
}

func (m *image) value(p polynomial, point map[rune]*big.Int) *big.Int {
	total := new(big.Int)
	for monomial, term := range p {
		for _, letter := range monomial {
			term = m.product(term, point[letter])
		}
		total.Add(total, term)
	}
	return total.Mod(total, m.modulus)
}

// minor is Gaussian elimination. It returns 0 once the work is spent.
func (m *image) minor(rows, cols []int) *big.Int {
	n, det := len(rows), big.NewInt(1)
	work := table(n, n, func(i, j int) *big.Int { return m.a[rows[i]][cols[j]] })
	for k := range n {
		pivot := k + slices.IndexFunc(work[k:], func(row []*big.Int) bool { return m.isUnit(row[k]) })
		if pivot < k || !m.spend(m.productWork()*float64(n*n)) {
			return new(big.Int)
		}
		if pivot > k {
			work[k], work[pivot] = work[pivot], work[k]
			det.Neg(det)
		}
		det = m.product(det, work[k][k])
		for _, row := range work[k+1:] {
			factor := m.quotient(row[k], work[k][k])
			for j := k + 1; j < n; j++ {
				row[j] = new(big.Int).Sub(row[j], m.product(factor, work[k][j]))
			}
		}
	}
	return det
}

// completion checks the steps of p, whose block is invertible.
func (m *image) completion(p *certificate.Completion) error {
	if err := plain.NeedSquare(p.BorderRows, p.BorderCols); err != nil {
		return err
	}
	s, known := plain.Subject{N: len(m.a)}, make([]bool, len(m.a))
	for step := range p.BorderRows {
		rows, cols := append(slices.Clone(p.Rows), p.BorderRows[step]), append(slices.Clone(p.Cols), p.BorderCols[step])
		if err := cmp.Or(s.NeedDistinct(rows), s.NeedDistinct(cols)); err != nil {
			return err
		}
		unknown := slices.DeleteFunc(slices.Clone(rows), func(i int) bool { return known[i] || !slices.Contains(cols, i) })
		atZero := m.minor(rows, cols)
		if step == len(p.BorderRows)-1 && len(unknown) == 0 && m.isUnit(atZero) {
			return nil
		}
		if len(unknown) != 1 {
			return plain.Falsef("step %d neither forces one entry of D nor ends the proof", step+1)
		}
		// The minor is linear in the unknown, so two values give its root.
		i := unknown[0]
		entry := m.a[i][i]
		m.a[i][i] = new(big.Int).Add(entry, big.NewInt(1))
		slope := new(big.Int).Sub(m.minor(rows, cols), atZero)
		if !m.isUnit(slope) {
			return plain.Falsef("at step %d, entry %d of D has no effect", step+1, i+1)
		}
		m.a[i][i], known[i] = new(big.Int).Sub(entry, m.quotient(atZero, slope)), true
	}
	return plain.Falsef("no step has a nonzero minor")
}
