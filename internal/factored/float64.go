package factored

import (
	"context"
	"errors"
	"math"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/kernel"
	"github.com/nerds/nerds/internal/parallel"
)

const (
	// blockRows rows of D⁻¹·[C y] stay in the first-level cache while R passes over them.
	blockRows = 256
	// A float64 solve is cut into at most maxShares runs of rows, whatever the
	// number of cores, so that its rounding is the same on any number of them.
	maxShares    = 64
	minShareRows = 32 * blockRows
	// Beyond maxStreamedWidth columns of [C y], matrix products do better than streaming.
	maxStreamedWidth = 128
)

// A floatSystem is (D + C·R)·x = y over float64, in the caller's own storage.
// With a small m the solve is bound by memory, so it reads R once, reads D, C
// and y twice, and writes only x. Its scratch space does not grow with n.
type floatSystem struct {
	ctx        context.Context
	n, m, k    int
	d, c, r, y []float64
}

// stream solves the common case over float64. It returns [errors.ErrUnsupported] for
// other rings, for a zero in D and for a singular matrix.
func (s *Store[T]) stream(ctx context.Context, y *exact.Matrix[T]) (*exact.Matrix[T], error) {
	if _, plain := any(s.ring()).(exact.Float64Field); !plain || s.rank()+y.Cols() > maxStreamedWidth {
		return nil, errors.ErrUnsupported
	}
	x, err := solveFloat64(ctx, any(s).(*Store[float64]), any(y).(*exact.Matrix[float64]))
	return any(x).(*exact.Matrix[T]), err
}

func solveFloat64(ctx context.Context, a *Store[float64], y *exact.Matrix[float64]) (*exact.Matrix[float64], error) {
	f := &floatSystem{
		ctx: ctx, n: len(a.D), m: a.rank(), k: y.Cols(),
		d: a.D, c: a.C.RawEntries(), r: a.R.RawEntries(), y: y.RawEntries(),
	}
	share := max(minShareRows, (f.n+maxShares-1)/maxShares)
	sums := make([]kernel.Block, (f.n+share-1)/share)
	// Clearing x takes a tenth of the time, so one core does that while the others start the first pass.
	result := sync.OnceValue(func() *exact.Matrix[float64] { return exact.Zeros(a.ring(), f.n, f.k) })
	var badD, overflow atomic.Bool
	parallel.Ranges(f.n, share, func(lo, hi int) {
		if lo == 0 {
			result()
		}
		for _, d := range f.d[lo:hi] {
			if d == 0 || !exact.Float64.IsFinite(d) {
				badD.Store(true)
			}
		}
		sums[lo/share] = f.reduce(lo, hi)
	})
	if err := f.ctx.Err(); err != nil {
		return nil, err
	}
	if badD.Load() {
		if slices.Contains(f.d, 0) {
			return nil, errors.ErrUnsupported
		}
		return nil, exact.Column(a.ring(), f.d...).CheckFinite()
	}
	s, err := f.solveReduced(sums)
	if err != nil {
		return nil, err
	}
	x := result()
	parallel.Ranges(f.n, share, func(lo, hi int) {
		if !f.substitute(x.RawEntries(), s, lo, hi) {
			overflow.Store(true)
		}
	})
	if err := f.ctx.Err(); err != nil {
		return nil, err
	}
	if overflow.Load() {
		return nil, x.CheckFinite()
	}
	return x, nil
}

// reduce returns what rows lo to hi−1 add to −R·D⁻¹·[C y]. The kernels with no
// modulus are plain floating-point products.
func (f *floatSystem) reduce(lo, hi int) kernel.Block {
	m, k := f.m, f.k
	sum, scaled := kernel.NewBlock(m, m+k), kernel.NewBlock(min(blockRows, hi-lo), m+k)
	var reciprocals [blockRows]float64
	for ; lo < hi && f.ctx.Err() == nil; lo += blockRows {
		rows := min(blockRows, hi-lo)
		for i, d := range f.d[lo:][:rows] {
			reciprocals[i] = 1 / d
		}
		scaleRows(scaled.Data, scaled.Stride, f.c[lo*m:], m, reciprocals[:rows])
		scaleRows(scaled.Data[m:], scaled.Stride, f.y[lo*k:], k, reciprocals[:rows])
		r := kernel.Block{Rows: m, Cols: f.n, Stride: f.n, Data: f.r}.Window(0, m, lo, lo+rows)
		kernel.Modulus{}.Subtraction().Apply(sum, r, scaled.Window(0, rows, 0, m+k))
	}
	return sum
}

// scaleRows copies the first rows of a matrix of the given width, each times its scale.
func scaleRows(to []float64, stride int, from []float64, width int, scales []float64) {
	j := 0
	for ; j+4 <= width; j += 4 {
		for i, scale := range scales {
			x, y := (*[4]float64)(from[i*width+j:]), (*[4]float64)(to[i*stride+j:])
			y[0], y[1], y[2], y[3] = x[0]*scale, x[1]*scale, x[2]*scale, x[3]*scale
		}
	}
	for ; j < width; j++ {
		for i, scale := range scales {
			to[i*stride+j] = from[i*width+j] * scale
		}
	}
}

// solveReduced adds up the shares of Equation 12 and returns its solution.
func (f *floatSystem) solveReduced(sums []kernel.Block) (kernel.Block, error) {
	s := kernel.NewBlock(f.m, f.k)
	system := exact.Build(exact.Float64, f.m, f.m+f.k, func(i, j int) float64 {
		total := 0.0
		for _, sum := range sums {
			total -= sum.Row(i)[j]
		}
		if i == j {
			total++
		}
		return total
	})
	if err := system.CheckFinite(); err != nil {
		return s, err
	}
	solution, err := exact.Solve(system.Slice(0, f.m, 0, f.m), system.Slice(0, f.m, f.m, f.m+f.k), quietly(f.ctx))
	if errors.Is(err, exact.ErrInconsistent) || err == nil && solution.Nullspace.Cols() > 0 {
		return s, errors.ErrUnsupported
	}
	if err != nil {
		return s, err
	}
	for i := range f.m {
		copy(s.Row(i), solution.X.Row(i))
	}
	return s, nil
}

// substitute sets rows lo to hi−1 of x to those of D⁻¹·(y − C·s), and reports whether they are finite.
func (f *floatSystem) substitute(x []float64, s kernel.Block, lo, hi int) bool {
	k, finite := f.k, true
	cs := kernel.NewBlock(min(blockRows, hi-lo), k)
	for ; lo < hi && f.ctx.Err() == nil; lo += blockRows {
		rows := min(blockRows, hi-lo)
		c := kernel.Block{Rows: rows, Cols: f.m, Stride: f.m, Data: f.c[lo*f.m:]}
		kernel.Modulus{}.Product().Apply(cs.Window(0, rows, 0, k), c, s)
		d, y, x := f.d[lo:][:rows], f.y[lo*k:][:rows*k], x[lo*k:][:rows*k]
		for side := range k {
			for i, d := range d {
				entry := (y[i*k+side] - cs.Data[i*cs.Stride+side]) / d
				x[i*k+side] = entry
				finite = finite && math.Abs(entry) <= math.MaxFloat64
			}
		}
	}
	return finite
}
