package multi

import (
	"context"
	"errors"
	"math"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/progress"
)

// ErrTooLarge reports a polynomial with more terms than [Bounded] allows.
var ErrTooLarge = errors.New("a polynomial grew too large")

// Bounded calls work with copies of [Polynomials] and [Fractions] whose
// arithmetic abandons it once ctx is done or a polynomial has more than
// maxTerms terms. It returns ctx's error, [ErrTooLarge] or what work returns.
// The copies, and matrices over them, serve only in that call and its goroutine.
func Bounded(ctx context.Context, maxTerms int, work func(Ring, Field) error) error {
	return (&budget{ctx: ctx, maxTerms: maxTerms}).run(func(k Field) error { return work(k.ring, k) })
}

func (b *budget) run(work func(Field) error) (err error) {
	defer func() {
		b.over = true
		switch cause := recover().(type) {
		case nil:
		case stop:
			err = cause.error
		default:
			panic(cause)
		}
	}()
	return work(Field{Ring{b}})
}

// attempt runs work for at most so many steps, each about a product of two short terms.
func attempt[V any](ctx context.Context, steps float64, work func(Field) V) (result V, err error) {
	err = (&budget{ctx: ctx, maxTerms: math.MaxInt, maxSteps: steps}).run(func(k Field) error {
		result = work(k)
		return nil
	})
	return result, err
}

// job runs work under ctx, and under the limit of k if it has one.
func job[V any](ctx context.Context, k Field, work func(Field) V) (V, error) {
	if b := k.ring.budget; b != nil && !b.over {
		return work(k), ctx.Err()
	}
	return attempt(ctx, 0, work)
}

// must passes on the error of a step that can fail only by its context.
func must[V any](value V, err error) V {
	if err != nil {
		panic(stop{err})
	}
	return value
}

// options carries the context of a budget to package exact.
func (b *budget) options() exact.Option { return exact.WithContext(progress.Silence(b.ctx)) }

// A stop unwinds the stack to Bounded.
type stop struct{ error }

// A nil budget allows everything, as does one whose Bounded has returned.
type budget struct {
	ctx             context.Context
	maxTerms        int
	steps, maxSteps float64 // a maxSteps of 0 is no limit
	over            bool
}

func (b *budget) check(terms int) {
	if b == nil || b.over {
		return
	}
	b.steps += stepsPerCheck
	if terms > b.maxTerms || b.maxSteps > 0 && b.steps > b.maxSteps {
		panic(stop{ErrTooLarge})
	}
	if err := b.ctx.Err(); err != nil {
		panic(stop{err})
	}
}

const stepsPerCheck = 64

// poll is check for the inside of a loop.
func (b *budget) poll(steps, terms int) {
	if steps%stepsPerCheck == stepsPerCheck-1 {
		b.check(terms)
	}
}

// spendOnProduct refuses a product beforehand. Long coefficients count for more.
func (b *budget) spendOnProduct(p, q *Poly) {
	if b == nil || b.maxSteps == 0 {
		return
	}
	const wordProductsPerStep = 64
	b.spend(float64(p.Len())*float64(q.Len()) + p.length()*q.length()/wordProductsPerStep)
}

func (b *budget) spend(steps float64) {
	b.steps += steps
	b.check(0)
}

// length returns the number of words in the coefficients.
func (p *Poly) length() float64 {
	words := len(p.den.Bits())
	for _, c := range p.coefs {
		words += len(c.Bits())
	}
	return float64(words)
}
