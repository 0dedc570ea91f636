package refute

import (
	"context"
	"maps"
	"math/big"
	"slices"
)

// polish looks again for a counterexample at the sizes passed and for a plainer
// one at the same sizes, then makes the entries as small as it can one by one.
func (s *Searcher) polish(ctx context.Context, best *Counterexample, passed []map[string]int) *Counterexample {
	const rivals = 8
	for _, sizes := range passed {
		if found := s.At(ctx, sizes, polishWork/len(passed)); found != nil {
			best = found
			break
		}
	}
	best = s.shrink(best)
	for i, limit := 0, s.work+polishWork; i < rivals && s.work < limit && best.height() > 2; i++ {
		if found := s.At(ctx, best.Sizes, polishWork/rivals); found != nil {
			found = s.shrink(found)
			if found.height() < best.height() {
				best = found
			}
		}
	}
	return best
}

// height is the most bits in an entry of a variable.
func (c *Counterexample) height() int {
	height := 0
	for _, m := range c.Values {
		for _, x := range m.RawEntries() {
			height = max(height, x.Num().BitLen()+2*(x.Denom().BitLen()-1))
		}
	}
	return height
}

func (s *Searcher) shrink(best *Counterexample) *Counterexample {
	plainest := []*big.Rat{big.NewRat(0, 1), big.NewRat(1, 1), big.NewRat(-1, 1), big.NewRat(2, 1), big.NewRat(3, 1)}
	s.ev.Sizes = best.Sizes
	limit := s.work + polishWork
	for before := (*Counterexample)(nil); best != before; {
		before = best
		for _, v := range s.vars {
			for _, p := range entries(v, best.Values[v]) {
				entry := best.Values[v].At(p.Row, p.Col)
				plainer := plainest
				if i := slices.IndexFunc(plainest, func(x *big.Rat) bool { return x.Cmp(entry) == 0 }); i >= 0 {
					plainer = plainest[:i]
				}
				for i := 0; i < len(plainer) && s.work < limit && s.ev.Context.Err() == nil; i++ {
					values := maps.Clone(best.Values)
					values[v] = values[v].Clone()
					values[v].Set(p.Row, p.Col, plainer[i])
					if found := s.test(values); found != nil {
						best = found
						break
					}
				}
			}
		}
	}
	return best
}
