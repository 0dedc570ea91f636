package modp

import "math/bits"

// A Log is a binary logarithm in fixed point. It is worked out in integers and
// rounded to a stated side, so a sum of Logs is a proved bound on a product.
type Log int64

const logPlaces = 8

// Bit is the Log of 2.
const Bit Log = 1 << logPlaces

// LogAbove returns at least log₂ x, for x > 0.
func LogAbove(x uint64) Log {
	// m is x scaled into [1, 2] and rounded up. Each squaring yields one place.
	const point = 30
	length := bits.Len64(x)
	m := x<<(64-length)>>(63-point) + 1
	log := Log(length - 1)
	for range logPlaces {
		m = m*m>>point + 1
		place := min(m>>(point+1), 1)
		log, m = 2*log+Log(place), (m+place)>>place
	}
	return log + 2
}

// LogBelow returns at most log₂ x, for x > 0.
func LogBelow(x uint64) Log { return LogAbove(x) - 3 }

// Ceil returns the least whole number of bits that is at least l.
func (l Log) Ceil() int { return int((l + Bit - 1) >> logPlaces) }

// Floor returns the greatest whole number of bits that is at most l.
func (l Log) Floor() int { return int(l >> logPlaces) }
