package modp

import (
	"errors"
	"sync"

	"github.com/nerds/nerds/internal/kernel"
)

// SupplyBits is safely below the length of the product of all usable primes,
// which is about kernel.MaxPrime·log₂e.
const SupplyBits = 12_000_000

// ErrNoPrimes reports numbers so long that every usable prime has been spent.
var ErrNoPrimes = errors.New("the numbers are too long for the supply of word-size primes")

// A Prime is a modulus with a lower bound on its logarithm.
type Prime struct {
	kernel.Modulus
	log Log
}

func newPrime(p int64) Prime { return Prime{kernel.NewModulus(p), LogBelow(uint64(p))} }

// Primes hands out distinct odd primes, the largest first. The zero value
// starts at kernel.MaxPrime.
type Primes struct {
	ready []Prime
	// sieved counts the numbers, from the top or from 0 if tiny, that are dealt with.
	sieved int64
}

// PrimesUpTo returns the primes that do not exceed limit.
func PrimesUpTo(limit int64) Primes {
	if tiny {
		return Primes{}
	}
	return Primes{sieved: max(0, kernel.MaxPrime-limit)}
}

var tiny bool

// UseTinyPrimes makes all Primes run 3, 5, 7, …, so that tests meet unlucky
// primes often. No computation may be running.
func UseTinyPrimes() (restore func()) {
	tiny = true
	return func() { tiny = false }
}

// segment numbers hold about sixty primes.
const segment = 1024

var topSegment = sync.OnceValue(func() []Prime { return sieve(kernel.MaxPrime-segment, kernel.MaxPrime) })

// Next returns a prime that has not been returned before.
func (s *Primes) Next() (Prime, error) {
	for len(s.ready) == 0 {
		switch top := kernel.MaxPrime - s.sieved; {
		case top < 3:
			return Prime{}, ErrNoPrimes
		case tiny:
			s.ready = sieve(s.sieved, s.sieved+1)
			s.sieved++
			continue
		case s.sieved == 0:
			s.ready = topSegment()
		default:
			s.ready = sieve(top-segment, top)
		}
		s.sieved += segment
	}
	p := s.ready[0]
	s.ready = s.ready[1:]
	return p, nil
}

// sieve lists the odd primes in (lo, hi], descending, for hi − lo ≤ segment.
func sieve(lo, hi int64) []Prime {
	var composite [segment]bool // by distance from hi
	for d := int64(3); d*d <= hi; d += 2 {
		for x := hi - hi%d; x > max(lo, d); x -= d {
			composite[hi-x] = true
		}
	}
	var primes []Prime
	for x := (hi - 1) | 1; x > max(lo, 2); x -= 2 {
		if !composite[hi-x] {
			primes = append(primes, newPrime(x))
		}
	}
	return primes
}
