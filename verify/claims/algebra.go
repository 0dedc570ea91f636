package claims

import "github.com/nerds/nerds/exact"

// The statements are long formulas, and checking an error at each operation would
// bury them. So, as in encoding/json, an error unwinds to [catch] as a panic of a
// private type.
type unwinding struct{ err error }

func must[V any](v V, err error) V {
	if err != nil {
		panic(unwinding{err})
	}
	return v
}

func catch(work func()) (err error) {
	defer func() {
		switch r := recover().(type) {
		case nil:
		case unwinding:
			err = r.err
		default:
			panic(r)
		}
	}()
	work()
	return nil
}

func errorOf[V any](_ V, err error) error { return err }

func mul[T any](first *exact.Matrix[T], rest ...*exact.Matrix[T]) *exact.Matrix[T] {
	for _, factor := range rest {
		first = must(exact.MulNaive(first, factor))
	}
	return first
}

func add[T any](a, b *exact.Matrix[T]) *exact.Matrix[T] { return must(exact.Add(a, b)) }

func sub[T any](a, b *exact.Matrix[T]) *exact.Matrix[T] { return must(exact.Sub(a, b)) }

// sum returns Σ term(k) for k from 0 to n−1.
func sum[T any](r exact.Ring[T], n int, term func(k int) T) T {
	total := r.Zero()
	for k := range n {
		total = r.Add(total, term(k))
	}
	return total
}

// alternate returns (−1)ᵏ·x.
func alternate[T any](r exact.Ring[T], k int, x T) T {
	if k%2 != 0 {
		return r.Neg(x)
	}
	return x
}

// delta is Kronecker's.
func delta[T any](r exact.Ring[T], i, j int) T {
	if i == j {
		return r.One()
	}
	return r.Zero()
}

// leibniz returns det a by its definition, the signed sum over all permutations,
// so that it owes nothing to the algorithms that are compared with it.
func leibniz[T any](a *exact.Matrix[T]) T {
	r, n := a.Ring(), a.Rows()
	// sums[set] is over the ways to give the first rows the columns in set.
	sums := make([]T, 1<<n)
	sums[0] = r.One()
	for set := 1; set < len(sums); set++ {
		var cols []int
		for j := range n {
			if set>>j&1 == 1 {
				cols = append(cols, j)
			}
		}
		last := len(cols) - 1
		sums[set] = sum(r, len(cols), func(k int) T { // each later column in set is one inversion
			return alternate(r, last-k, r.Mul(a.At(last, cols[k]), sums[set&^(1<<cols[k])]))
		})
	}
	return sums[len(sums)-1]
}
