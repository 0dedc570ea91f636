package modp

// An Expansion is a rational matrix known modulo a number that can grow. Each
// plane holds one residue or digit of every entry, row by row.
type Expansion struct {
	Rows, Cols int

	primes []Prime
	planes [][]float32
	// adic says that the planes are the digits in base p, lowest first.
	// Otherwise they are the residues modulo distinct primes.
	adic bool
	size Log
}

// Bits returns b such that the modulus is at least 2^b.
func (e *Expansion) Bits() int { return e.size.Floor() }

func (e *Expansion) add(p Prime, plane []float32) {
	e.primes, e.planes = append(e.primes, p), append(e.planes, plane)
	e.size += p.log
}

// Reader returns a reader of the fewest planes whose modulus reaches 2^bits, or of all.
func (e *Expansion) Reader(bits int) *Reader {
	count, size := 0, Log(0)
	for count < len(e.primes) && (count == 0 || size.Floor() < bits) {
		size += e.primes[count].log
		count++
	}
	return newReader(e, count)
}
