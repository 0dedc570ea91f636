package lower

import (
	"cmp"
	"context"
	"slices"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/packed"
	"github.com/nerds/nerds/nerd/certificate"
	"github.com/nerds/nerds/nerd/search/internal/problem"
)

// Perron grows, from each index, a principal submatrix of A⁻¹ that changes of sign make nonnegative.
func Perron(ctx context.Context, p *problem.Problem) error {
	if !p.Checkable(p.N, 2*p.N*p.N, problem.SlowCheck) {
		return nil
	}
	inverse, err := exact.Inverse(p.Matrix(), exact.WithContext(ctx))
	if err != nil {
		return err
	}
	entries := packed.Of(inverse).Num
	for root := 0; root < p.N && p.Best(problem.ProperD).Open() && ctx.Err() == nil; root++ {
		// asked holds the sign that the chosen indices ask of each, or 0.
		proof, open, asked := new(certificate.Perron), p.Rand.Perm(p.N), make([]int, p.N)
		asked[root] = 1
		for k := slices.Index(open, root); k >= 0; k = slices.IndexFunc(open, func(j int) bool { return asked[j] != 0 }) {
			i := open[k]
			proof.Indices = append(proof.Indices, i)
			open = slices.DeleteFunc(open, func(j int) bool {
				sign := asked[i] * entries.Sign(i*p.N+j)
				asked[j] = cmp.Or(asked[j], sign)
				return j == i || sign == -asked[j] && sign != 0
			})
		}
		p.Prove(proof)
	}
	return ctx.Err()
}
