package refute

import (
	"context"
	"math/big"
	"sync"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/rational"
)

// smallField is Q for the many tiny matrices of a search. Nothing here changes
// a value, so it copies none, and small integers cost no allocation.
type smallField struct{ rational.Field }

var field exact.Field[*big.Rat] = smallField{}

const (
	largestShared = 1024
	// From this order on, the engine of package rational repays its setting up.
	engineOrder = 6
)

var sharedIntegers = sync.OnceValue(func() []big.Rat {
	values := make([]big.Rat, 2*largestShared+1)
	for i := range values {
		values[i].SetInt64(int64(i - largestShared))
	}
	return values
})

func (smallField) FromInt(n int64) *big.Rat {
	if -largestShared <= n && n <= largestShared {
		return &sharedIntegers()[n+largestShared]
	}
	return new(big.Rat).SetInt64(n)
}

// small returns x if it is an integer whose products cannot overflow.
func small(x *big.Rat) (int64, bool) { return x.Num().Int64(), x.IsInt() && x.Num().BitLen() < 32 }

func (k smallField) Zero() *big.Rat { return k.FromInt(0) }

func (smallField) Copy(x *big.Rat) *big.Rat { return x }

func (k smallField) Add(x, y *big.Rat) *big.Rat {
	m, xSmall := small(x)
	if n, ySmall := small(y); xSmall && ySmall {
		return k.FromInt(m + n)
	}
	return k.Field.Add(x, y)
}

func (k smallField) Sub(x, y *big.Rat) *big.Rat {
	m, xSmall := small(x)
	if n, ySmall := small(y); xSmall && ySmall {
		return k.FromInt(m - n)
	}
	return k.Field.Sub(x, y)
}

func (k smallField) Mul(x, y *big.Rat) *big.Rat {
	m, xSmall := small(x)
	if n, ySmall := small(y); xSmall && ySmall || x.Sign() == 0 || y.Sign() == 0 {
		return k.FromInt(m * n)
	}
	return k.Field.Mul(x, y)
}

func (k smallField) Product(ctx context.Context, a, b Matrix) (Matrix, error) {
	if a.Cols() < engineOrder {
		return exact.MulNaive(a, b)
	}
	c, err := k.Field.Product(ctx, a, b)
	if err != nil {
		return nil, err
	}
	return over(k, c), nil
}

func over(ring exact.Ring[*big.Rat], m Matrix) Matrix {
	return exact.Build(ring, m.Rows(), m.Cols(), m.At)
}
