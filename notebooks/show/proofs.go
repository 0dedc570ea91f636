package show

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/nerd/certificate"
	"github.com/nerds/nerds/notebooks/show/internal/tex"
)

// argument typesets the equation on which a proof turns. Those that show a block of A need none.
func argument(proof certificate.Proof) fragment {
	var latex string
	switch p := proof.(type) {
	case *certificate.Plucker:
		latex = fmt.Sprintf(`\sum_j a_{ij}\,p_{i,j,S}=0\ \text{ for all } i \text{ and } |S|=%d`, p.Nullity-2)
		if len(p.Relations) > 0 {
			latex += fmt.Sprintf(`,\quad \sum_{j\in T}\pm p_{U,j}\,p_{T\setminus j}=0\ \text{ for %d pairs } U,T`, len(p.Relations))
		}
		latex += fmt.Sprintf(`\quad\Longrightarrow\quad p\equiv 0 \pmod{%d}`, p.Prime)
	case *certificate.Combination:
		latex = minorSum(len(p.Terms), `(D)`) + " = " + productOfD(p.Zeros, p.Quadratics)
	case *certificate.Linearized:
		latex = minorSum(len(p.Splits), "") + " = " + productOfD(p.Zeros, nil)
	case *certificate.Inverse:
		return stack(shown(`A-D=A\,(D^{-1}-A^{-1})\,D`), argument(p.Proof))
	case *certificate.Sum:
		var ranks []string
		for _, part := range p.Parts[:min(len(p.Parts), maxShown)] {
			ranks = append(ranks, fmt.Sprint(part.Proof.Rank()))
		}
		if len(p.Parts) > maxShown {
			ranks = append(ranks, `\cdots`)
		}
		latex = `\operatorname{rank}(A-D)\ge ` + strings.Join(ranks, "+")
	case *certificate.Completion:
		latex = fmt.Sprintf(`\det(A-D)[I\,i_k,\ J\,j_k]=0\ \text{ for } k<%d\quad\Longrightarrow\quad\det(A-D)[I\,i_{%[1]d},\ J\,j_{%[1]d}]\ne 0`, len(p.BorderRows))
	case *certificate.Boxes:
		latex = fmt.Sprintf(`D\le H\quad\Longrightarrow\quad n_+(A-D)\ge n_+(A-H)\ge %d`, p.Bound)
	case *certificate.Perron:
		latex = fmt.Sprintf(`\operatorname{rank}(A-D)=\operatorname{rank}(D^{-1}-A^{-1})\ge %d-1`, len(p.Indices))
	case *certificate.Heywood:
		latex = `d_i=a_{ii}-A[i,J]\,(A-D)[I,J]^{-1}A[I,i]\quad\Longrightarrow\quad D\not\succ 0\ \text{ or }\ A-D\not\succeq 0`
	default:
		return fragment{}
	}
	return shown(latex)
}

// shown is a formula that the text beside it already says in words.
func shown(latex string) fragment { return formula(latex, "").block() }

func minorSum(terms int, dependence string) string {
	return fmt.Sprintf(`\sum_{k=1}^{%d} c_k%s\,\det(A-D)[I_k,J_k]`, terms, dependence)
}

func productOfD(zeros []int, quadratics []certificate.Quadratic) string {
	var factors []string
	for _, i := range zeros {
		factors = append(factors, fmt.Sprint("d_", i+1))
	}
	for _, q := range quadratics {
		text := fmt.Sprintf("(d_%d^2", q.Index+1)
		for k, coefficient := range []*big.Rat{q.B, q.C} {
			if coefficient.Sign() != 0 {
				text += "+" + coefficient.RatString() + []string{fmt.Sprint("*d_", q.Index+1), ""}[k]
			}
		}
		factors = append(factors, strings.ReplaceAll(text, "+-", "-")+")")
	}
	if factors == nil {
		return "1"
	}
	return tex.Expression(strings.Join(factors, "*"), tex.Limits{Digits: entryDigits}).TeX
}

// minorOf returns the rows and columns of the minor on which a proof rests, if there is one.
func minorOf(proof certificate.Proof) (rows, cols []int) {
	switch p := proof.(type) {
	case *certificate.Block:
		return p.Rows, p.Cols
	case *certificate.Triangular:
		return p.Rows, p.Cols
	case *certificate.ForcedZeros:
		return slices.Concat(p.Rows, p.Zeros), slices.Concat(p.Cols, p.Zeros)
	}
	return nil, nil
}

// certifyingBlock marks the proof's minor within A or, if A is too large, shows it alone.
// It gets A from the decomposition, so that must be rational.
func certifyingBlock(c *certificate.Certificate, o Options) fragment {
	rows, cols := minorOf(c.LowerProof)
	if c.Witness != nil || len(rows) == 0 || len(cols) == 0 || slices.ContainsFunc(slices.Concat(rows, cols), func(i int) bool { return i < 0 || i >= c.N }) {
		return fragment{}
	}
	// A minor that meets the diagonal is one of A − D, with D unknown.
	meetsDiagonal := slices.ContainsFunc(rows, func(i int) bool { return slices.Contains(cols, i) })
	entryOfA := func(i, j int) string {
		sum, term := new(big.Rat), new(big.Rat)
		if i == j {
			sum.Set(c.D[i])
		}
		for k, x := range c.C[i] {
			sum.Add(sum, term.Mul(x, c.R[k][j]))
		}
		switch {
		case i != j || !meetsDiagonal:
			return sum.RatString()
		case sum.Sign() == 0:
			return fmt.Sprint("-d_", i+1)
		}
		return fmt.Sprint(sum.RatString(), " - d_", i+1)
	}
	rowLabel, colLabel := labeller(o.RowLabels), labeller(o.ColLabels)
	if c.N <= maxShown {
		a := grid{rows: c.N, cols: c.N, text: entryOfA, marks: map[exact.Position]mark{}}
		for _, i := range rows {
			for _, j := range cols {
				a.marks[exact.Position{Row: i, Col: j}] = pivot
			}
		}
		if !a.excerpt(pageWidth, o.Full).abridged() {
			return labelled(a, rowLabel, colLabel, o.Full)
		}
	}
	block := grid{rows: len(rows), cols: len(cols), text: func(i, j int) string { return entryOfA(rows[i], cols[j]) }}
	return labelled(block, func(i int) string { return rowLabel(rows[i]) }, func(j int) string { return colLabel(cols[j]) }, o.Full)
}
