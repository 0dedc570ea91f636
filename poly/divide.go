package poly

import (
	"errors"
	"fmt"
	"slices"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/wordfield"
)

// ErrZero matches a request that the zero polynomial cannot meet: to divide by
// it, or to list its roots.
var ErrZero = errors.New("the polynomial is zero")

// DivMod returns the quotient and remainder with p = quo·q + rem and
// deg rem < deg q. Unless the ring is a field, q's leading coefficient must be ±1.
func DivMod[T any](p, q *Poly[T]) (quo, rem *Poly[T], err error) {
	r := p.ring
	if err := needSameRing("a division", r, q.ring); err != nil {
		return nil, nil, err
	}
	if q.IsZero() {
		return nil, nil, fmt.Errorf("cannot divide: %w", ErrZero)
	}
	_, err = exact.AsField(r)
	if lead := q.lead(); err != nil && !r.Equal(lead, r.One()) && !r.Equal(lead, r.FromInt(-1)) {
		return nil, nil, fmt.Errorf("the divisor's leading coefficient is %s: %w", r.Format(lead), err)
	}
	quo, rem = divide(p, q)
	return quo, rem, nil
}

// divide is long division for operands that DivMod accepts.
func divide[T any](p, q *Poly[T]) (quo, rem *Poly[T]) {
	overLead := p.ring.Mul // ±1 is its own inverse
	if field, ok := p.ring.(exact.Field[T]); ok && !field.Equal(q.lead(), field.One()) {
		overLead = field.Div
	}
	quo, rem, _ = longDivision(p, q, func(x, lead T) (T, error) { return overLead(x, lead), nil })
	return quo, rem
}

// longDivision fails only where overLead, the division by q's leading coefficient, does.
func longDivision[T any](p, q *Poly[T], overLead func(x, lead T) (T, error)) (quo, rem *Poly[T], err error) {
	r, n, lead := p.ring, q.Degree(), q.lead()
	if p.Degree() < n {
		return New(r), p, nil
	}
	// Each coefficient of the quotient takes the place of the term that it cancels.
	work := slices.Clone(p.coeffs)
	for k := p.Degree(); k >= n; k-- {
		if r.IsZero(work[k]) {
			continue
		}
		if work[k], err = overLead(work[k], lead); err != nil {
			return nil, nil, err
		}
		subtractMultiple(r, work[k-n:], q.coeffs[:n], work[k])
	}
	return wrap(r, work[n:]), wrap(r, work[:n:n]), nil
}

// subtractMultiple subtracts s times from from the start of to.
func subtractMultiple[T any](r exact.Ring[T], to, from []T, s T) {
	if f, ok := any(r).(exact.PrimeField); ok {
		wordfield.Field(f.Modulus()).SubMultiple(any(to).([]uint64)[:len(from)], any(from).([]uint64), any(s).(uint64))
		return
	}
	for j, c := range from {
		to[j] = r.Sub(to[j], r.Mul(s, c))
	}
}
