package pivots

import (
	"context"
	"encoding/json"
	"errors"
	"slices"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/run"
	"github.com/nerds/nerds/nerd"
	"github.com/nerds/nerds/poly/multi"
)

// A Condition is a factor of a pivot, which is zero for the values of the symbols that make the factor so.
type Condition struct {
	// Flag places the pivot. Its Singular says that the factor divides det A, so that no
	// algorithm can succeed there. Otherwise only this algorithm fails, unless det A is zero too.
	Flag   Flag
	Factor *multi.Poly
}

// String says which pivot is zero where, as in "gamma at step 2 is zero where t-1 = 0 (t = 1)".
func (c Condition) String() string { return c.Flag.String() + " where " + c.Factor.Equation() }

// MarshalJSON writes the members of the flag, and "factor".
func (c Condition) MarshalJSON() ([]byte, error) {
	out := c.Flag.members()
	out.Factor, out.Message = multi.Fractions.FromPoly(c.Factor).Text(), c.String()
	return json.Marshal(out)
}

// A SymbolicReport lists the bad pivots of a matrix with symbols, i or square roots.
type SymbolicReport struct {
	// Report holds the pivots that are zero whatever the symbols are.
	Report
	// Conditions hold those that are zero for some values, after the repairs of the Report.
	Conditions []Condition
	// SingularWhere lists the factors of det A, and Poles those of the entries' denominators.
	SingularWhere, Poles []*multi.Poly
}

// MarshalJSON writes the members of the Report, and "conditions", "singular_where" and "poles".
func (r SymbolicReport) MarshalJSON() ([]byte, error) {
	texts := func(polys []*multi.Poly) []string {
		all := []string{}
		for _, p := range polys {
			all = append(all, multi.Fractions.FromPoly(p).Text())
		}
		return all
	}
	return json.Marshal(struct {
		Report
		Conditions    []Condition `json:"conditions"`
		SingularWhere []string    `json:"singular_where"`
		Poles         []string    `json:"poles"`
	}{r.Report, r.Conditions, texts(r.SingularWhere), texts(r.Poles)})
}

type fractionMatrix = exact.Matrix[*multi.Fraction]

// CheckSymbolic is [Check] for entries with symbols, i and square roots. Factors are those of [multi.Factors].
func CheckSymbolic(ctx context.Context, a *exact.Matrix[*multi.Fraction], options ...Options) (*SymbolicReport, error) {
	opts := run.Last(options)
	algorithms, err := opts.chosen(a.Shape())
	if err != nil {
		return nil, err
	}
	s, err := newScan(ctx, opts, a, a)
	if err != nil {
		return nil, err
	}
	for _, algorithm := range s.report.admit(algorithms, a.Rows()) {
		flags, err := allZeros(ctx, algorithm, a, opts.limit())
		if err != nil {
			return nil, err
		}
		s.report.add(algorithm, flags, opts.limit())
		switch algorithm {
		case NerdInverse:
			s.watch(Flag{Kind: ZeroGamma, Algorithm: algorithm}, runnerFor(algorithm, a))
		case NerdSolve:
			s.watch(Flag{Kind: ZeroD, Algorithm: algorithm, OfD: true}, runnerFor(algorithm, a))
		case Dodgson:
			s.interiorMinors(a)
		default:
			for k := range a.Rows() {
				s.minor(Flag{Kind: SingularBlock, Algorithm: algorithm, Step: k, Row: k, Col: k}, a.Slice(0, k+1, 0, k+1))
			}
		}
	}
	return s.result()
}

// CheckSymbolicDecomposition is [CheckDecomposition] for entries with symbols, i and square roots.
func CheckSymbolicDecomposition(ctx context.Context, a *nerd.Decomposition[*multi.Fraction], options ...Options) (*SymbolicReport, error) {
	whole, err := a.Matrix(exact.WithContext(ctx))
	if err != nil {
		return nil, err
	}
	s, err := newScan(ctx, run.Last(options), whole, exact.Column(a.Ring(), a.D()...), a.C(), a.R())
	if err != nil {
		return nil, err
	}
	entries, gammas, err := updateZeros(ctx, a)
	if err != nil {
		return nil, err
	}
	s.report.add(NerdUpdate, append(entries, gammas...), s.limit)
	for i, d := range a.D() {
		s.pivot(Flag{Kind: ZeroD, Algorithm: NerdUpdate, Row: i, Col: i, OfD: true}, d)
	}
	chain, _, err := chainOf(ctx, a)
	if err != nil {
		return nil, err
	}
	s.watch(Flag{Kind: ZeroGamma, Algorithm: NerdUpdate}, chain)
	return s.result()
}

// A scan gathers conditions. After its first error it does nothing.
type scan struct {
	ctx    context.Context
	report *SymbolicReport
	det    *multi.Poly
	// generic says that there are symbols, and so that there can be conditions.
	generic bool
	limit   int
	counts  map[Algorithm]int
	err     error
}

func newScan(ctx context.Context, opts Options, a *fractionMatrix, inputs ...*fractionMatrix) (*scan, error) {
	det, err := exact.Det(a, exact.WithContext(ctx))
	if err != nil {
		return nil, err
	}
	report := &SymbolicReport{Report: Report{Singular: a.Ring().IsZero(det), Flags: []Flag{}}, Conditions: []Condition{}}
	s := &scan{ctx: ctx, report: report, det: det.Num(), limit: opts.limit(), counts: map[Algorithm]int{}}
	for _, m := range inputs {
		s.generic = s.generic || slices.ContainsFunc(m.RawEntries(), func(x *multi.Fraction) bool { return !x.IsConstant() })
	}
	if report.SingularWhere, err = multi.Factors(ctx, s.det); err != nil {
		return nil, err
	}
	report.Poles, err = multi.Poles(ctx, inputs...)
	return s, err
}

func (s *scan) result() (*SymbolicReport, error) {
	if s.err != nil {
		return nil, s.err
	}
	return s.report, nil
}

func (s *scan) wants(algorithm Algorithm) bool {
	return s.generic && s.err == nil && s.counts[algorithm] <= s.limit
}

// watch takes the pivots that an algorithm shows.
func (s *scan) watch(like Flag, run runner) {
	if !s.wants(like.Algorithm) {
		return
	}
	err := run(exact.WithContext(s.ctx), exact.Observe(func(step exact.Step[*multi.Fraction]) {
		for _, p := range step.Pivots {
			like.Step, like.Row, like.Col = step.Index, p.Row, p.Row
			s.pivot(like, step.Matrix.At(p.Row, p.Col))
		}
	}))
	if s.err == nil && !errors.Is(err, exact.ErrSingular) {
		s.err = err
	}
}

// interiorMinors takes Dodgson's divisors: the minors on adjacent rows and columns that avoid the border.
func (s *scan) interiorMinors(a *fractionMatrix) {
	n := a.Rows()
	for order := 1; order <= n-2; order++ {
		for i := 1; i+order < n; i++ {
			for j := 1; j+order < n; j++ {
				s.minor(Flag{Kind: ZeroDivisor, Algorithm: Dodgson, Step: order - 1, Row: i, Col: j}, a.Slice(i, i+order, j, j+order))
			}
		}
	}
}

func (s *scan) minor(flag Flag, block *fractionMatrix) {
	if s.wants(flag.Algorithm) {
		var det *multi.Fraction
		det, s.err = exact.Det(block, exact.WithContext(s.ctx))
		s.pivot(flag, det)
	}
}

func (s *scan) pivot(flag Flag, value *multi.Fraction) {
	if !s.wants(flag.Algorithm) {
		return
	}
	// The factors of det A come first, as among square roots they may split one that Q does not.
	var factors []*multi.Poly
	factors, s.err = multi.Factors(s.ctx, append(slices.Clone(s.report.SingularWhere), value.Num())...)
	for _, factor := range factors {
		if value.Num().Len() == 0 || !divides(factor, value.Num()) {
			continue
		}
		flag.Singular = divides(factor, s.det)
		// A level's D is seen again after each repair.
		if slices.ContainsFunc(s.report.Conditions, func(c Condition) bool { return c.Flag == flag && multi.Polynomials.Equal(c.Factor, factor) }) {
			continue
		}
		s.counts[flag.Algorithm]++
		if s.wants(flag.Algorithm) {
			s.report.Conditions = append(s.report.Conditions, Condition{flag, factor})
		} else if !slices.Contains(s.report.Truncated, flag.Algorithm) {
			s.report.Truncated = append(s.report.Truncated, flag.Algorithm)
		}
	}
}

func divides(factor, p *multi.Poly) bool {
	_, err := multi.Polynomials.Quo(p, factor)
	return err == nil
}
