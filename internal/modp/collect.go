package modp

import (
	"context"
	"errors"
	"sync/atomic"

	"github.com/nerds/nerds/internal/kernel"
	"github.com/nerds/nerds/internal/pages"
	"github.com/nerds/nerds/internal/parallel"
	"github.com/nerds/nerds/internal/progress"
)

// ErrUnlucky is a [Sampler]'s way to pass over a prime.
var ErrUnlucky = errors.New("unlucky prime")

// A Sampler computes the residues of a result modulo one prime. If shared is
// true it is running alone, and may use all cores.
type Sampler func(ctx context.Context, m kernel.Modulus, shared bool, plane []float32) error

// A Collector grows an [Expansion] one prime at a time.
type Collector struct {
	Expansion
	// Extra is the number of further values that follow the entries in a plane.
	Extra int
	// Stage names the work in progress reports.
	Stage string
	// Work is roughly the number of multiply-adds for one prime.
	Work int
	// NewSampler is called once for each goroutine.
	NewSampler func() Sampler
	Primes     Primes

	samplers []Sampler
}

const (
	// parallelWork multiply-adds in all outweigh waking other cores.
	parallelWork = 2 << 20
	// SplitWork multiply-adds for one prime keep all cores busy by themselves.
	SplitWork = 64 << 20
)

// Extend adds primes until the modulus is at least 2^bits.
func (c *Collector) Extend(ctx context.Context, bits int) error {
	for c.Bits() < bits {
		batch := make([]Prime, 0, (bits-c.Bits())/(LimbBits+1)+1)
		for size := c.size; size.Floor() < bits; {
			p, err := c.Primes.Next()
			if err != nil {
				return err
			}
			batch, size = append(batch, p), size+p.log
		}
		if err := c.sample(ctx, batch); err != nil {
			return err
		}
	}
	return nil
}

// Planes returns the residues for each prime so far.
func (c *Collector) Planes() [][]float32 { return c.planes }

func (c *Collector) sample(ctx context.Context, batch []Prime) error {
	workers := 1
	if c.Work*len(batch) >= parallelWork {
		workers = min(parallel.Workers(), len(batch))
	}
	// With few primes, an uneven share would leave cores idle for much of the time.
	if c.Work >= SplitWork && len(batch) < 4*parallel.Workers() {
		workers = 1
	}
	for len(c.samplers) < workers {
		c.samplers = append(c.samplers, c.NewSampler())
	}
	length := c.Rows*c.Cols + c.Extra
	planes, failures := pages.Make[float32](len(batch)*length), make([]error, len(batch))
	var next atomic.Int64
	parallel.Each(workers, func(worker int) {
		for i := int(next.Add(1)) - 1; i < len(batch); i = int(next.Add(1)) - 1 {
			if failures[i] = progress.Report(ctx, c.Stage, len(c.primes)+i, len(c.primes)+len(batch)); failures[i] != nil {
				return
			}
			failures[i] = c.samplers[worker](ctx, batch[i].Modulus, workers == 1, planes[i*length:][:length])
		}
	})
	for i, err := range failures {
		if err == nil {
			c.add(batch[i], planes[i*length:][:length])
		} else if !errors.Is(err, ErrUnlucky) {
			return err
		}
	}
	return nil
}
