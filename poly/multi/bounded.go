package multi

import (
	"context"
	"errors"
)

// ErrTooLarge reports a polynomial with more terms than [Bounded] allows.
var ErrTooLarge = errors.New("a polynomial grew too large")

// Bounded calls work with copies of [Polynomials] and [Fractions] whose
// arithmetic abandons it once ctx is done or a polynomial has more than
// maxTerms terms. It returns ctx's error, [ErrTooLarge] or what work returns.
// The copies, and matrices over them, serve only in that call and its goroutine.
func Bounded(ctx context.Context, maxTerms int, work func(Ring, Field) error) (err error) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case stop:
			err = cause.error
		default:
			panic(cause)
		}
	}()
	b := &budget{ctx: ctx, maxTerms: maxTerms}
	defer func() { b.over = true }()
	return work(Ring{b}, Field{Ring{b}})
}

// A stop unwinds the stack to Bounded.
type stop struct{ error }

// A nil budget allows everything, as does one whose Bounded has returned.
type budget struct {
	ctx      context.Context
	maxTerms int
	over     bool
}

func (b *budget) check(terms int) {
	if b == nil || b.over {
		return
	}
	if terms > b.maxTerms {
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
