package main

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/spf13/cobra"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/nerd/certificate"
	"github.com/nerds/nerds/poly/multi"
	"github.com/nerds/nerds/rational/matio"
	"github.com/nerds/nerds/verify"
	"github.com/nerds/nerds/verify/symbolic"
)

func init() { register(checkCommand) }

// A checker is one run of the check command.
type checker struct {
	app                             *app
	inverse, solution, rhs, d, c, r string
	options                         verify.CertificateOptions
	limits                          certificate.Limits
}

// A checkResult is what check prints. Row and Col, from 1, place the first wrong entry.
type checkResult struct {
	Holds  bool   `json:"holds"`
	Claim  string `json:"claim"`
	Reason string `json:"reason,omitempty"`
	Row    int    `json:"row,omitempty"`
	Col    int    `json:"col,omitempty"`
}

func checkCommand(app *app) *cobra.Command {
	k := &checker{app: app}
	cmd := &cobra.Command{
		Use:   "check A [CERT]",
		Short: "Verify a certificate, an inverse, a solution or a decomposition",
		Long: `Verify one claim about A exactly, with arithmetic that is independent of the
commands that find answers. If it is false, say where it first goes wrong and exit 1.

  check A CERT                  a certificate from "proofcheck search"
  check A --inverse Z           A·Z = I
  check A --solution X --rhs Y  A·X = Y
  check A --d D --c C --r R     A = D + C·R, with D a diagonal matrix or its diagonal

A and Z may be decompositions, which are never expanded: a certificate, or the output
of inv --factored. With --inverse or --solution, --d, --c and --r may stand in place of A.`,
		Example: `  proofcheck search examples/horse-race.csv --json | proofcheck check examples/horse-race.csv -
  proofcheck check '[2 1; 1 1]' --inverse '[1 -1; -1 2]'
  proofcheck check '[3 1; 1 4]' --d '[2 3]' --c '[1; 1]' --r '[1 1]'`,
		Args: cobra.MaximumNArgs(2),
		RunE: func(cmd *cobra.Command, args []string) error {
			k.takeLimits(cmd)
			return k.run(cmd.Context(), args)
		},
	}
	flags := cmd.Flags()
	flags.StringVar(&k.inverse, "inverse", "", "the `matrix` Z that is claimed to be the inverse")
	flags.StringVar(&k.solution, "solution", "", "the `matrix` X that is claimed to solve A·X = Y")
	flags.StringVar(&k.rhs, "rhs", "", "the `matrix` Y")
	flags.StringVar(&k.d, "d", "", "the diagonal `matrix` D of a decomposition, or its diagonal")
	flags.StringVar(&k.c, "c", "", "its `matrix` C")
	flags.StringVar(&k.r, "r", "", "its `matrix` R")
	flags.Float64Var(&k.options.MaxWork, "max-work", verify.DefaultMaxWork, "the most `operations` that a certificate may demand")
	app.addInputFlags(cmd)
	return cmd
}

// takeLimits lets the limits on matrices, where they were given, stand for the certificate too.
func (k *checker) takeLimits(cmd *cobra.Command) {
	if cmd.Flags().Changed("max-bytes") {
		k.limits.MaxBytes, _ = cmd.Flags().GetInt64("max-bytes") // the flag has this type
	}
	if cmd.Flags().Changed("max-digits") {
		k.limits.MaxDigits, _ = cmd.Flags().GetInt("max-digits") // as above
	}
}

type ratMatrix = *exact.Matrix[*big.Rat]

func (k *checker) run(ctx context.Context, args []string) error {
	readA, parts := func() (*matio.Table, error) { return k.app.readAny(args[0]) }, partFlags{k.d, k.c, k.r}
	if len(args) == 0 {
		if !parts.given() || k.inverse+k.solution+k.rhs == "" {
			return errors.New("check takes the matrix A\nusage: proofcheck check A [CERT] [flags]")
		}
		readA, k.d, k.c, k.r = func() (*matio.Table, error) { return k.app.readParts(parts) }, "", "", ""
	}
	forms := []struct {
		needs string
		args  []string
		check func(context.Context, *matio.Table, []string) (claim string, err error)
	}{
		{"a certificate", []string{append(args, "", "")[1]}, k.certificate},
		{"--inverse", []string{k.inverse}, k.checkInverse},
		{"--solution and --rhs", []string{k.solution, k.rhs}, k.checkSolution},
		{"--d, --c and --r", []string{k.d, k.c, k.r}, k.checkDecomposition},
	}
	chosen := -1
	for i, form := range forms {
		switch {
		case slices.Max(form.args) == "":
		case chosen >= 0:
			return fmt.Errorf("check takes one claim at a time: give %s, or %s", forms[chosen].needs, form.needs)
		case slices.Contains(form.args, ""):
			return fmt.Errorf("%s go together", form.needs)
		default:
			chosen = i
		}
	}
	switch {
	case chosen < 0:
		return errors.New("there is nothing to check: give a certificate, --inverse, --solution and --rhs, or --d, --c and --r")
	case !(k.options.MaxWork > 0):
		return fmt.Errorf("--max-work must be positive, not %g", k.options.MaxWork)
	case slices.Equal(args, []string{"-", "-"}):
		return errors.New("standard input can hold the matrix or the certificate, not both")
	}
	a, err := readA()
	if err != nil {
		return err
	}
	return k.report(forms[chosen].check(ctx, a, forms[chosen].args))
}

func (k *checker) report(claim string, err error) error {
	if _, ok := errors.AsType[*verify.WorkError](err); ok {
		return fmt.Errorf("%w; --max-work raises it", err)
	}
	if err != nil && !errors.Is(err, verify.ErrFailed) {
		return err
	}
	result := checkResult{Holds: err == nil, Claim: claim}
	var status error
	if err != nil {
		result.Reason, status = err.Error(), &statusError{status: exitNo}
	}
	if wrong, ok := errors.AsType[*verify.MismatchError](err); ok {
		result.Row, result.Col = wrong.Row+1, wrong.Col+1
	}
	if wrong, ok := errors.AsType[*symbolic.MismatchError](err); ok {
		result.Row, result.Col = wrong.Row+1, wrong.Col+1
	}
	switch {
	case k.app.json:
		if err := printJSON(k.app, result); err != nil {
			return err
		}
	case result.Holds:
		k.app.printf("verified: %s\n", claim)
	default:
		k.app.printf("refused: %s\n", result.Reason)
	}
	return status
}

func (k *checker) certificate(ctx context.Context, a *matio.Table, args []string) (string, error) {
	c, err := k.readCertificate(ctx, args[0])
	if errors.Is(err, certificate.ErrLimit) {
		return "", fmt.Errorf("%w; --max-bytes and --max-digits raise the limits", err)
	}
	if err != nil {
		return "", err
	}
	var covered certificate.Scope
	rider := ""
	if _, ok := c.Witness.(*certificate.Symbolic); ok || isSymbolic(a) {
		if err := expandTables(ctx, []*matio.Table{a}, []string{"A"}); err != nil {
			return "", err
		}
		covered, rider = c.LowerProof.Scope(), genericClause(a.Fractions())
		err = symbolic.Certificate(ctx, a.Fractions(), c, k.options)
	} else {
		covered, err = verify.CertificateScope(ctx, a.Matrix, c, k.options)
		rider = diagonalClause(c)
	}
	if _, ok := errors.AsType[*verify.WorkError](err); ok {
		return "", fmt.Errorf("%s: %w", args[0], err)
	}
	rider += solutionsClause(c.Solutions)
	if err != nil || c.Lower == 0 {
		return certifiedRank(c) + rider, err
	}
	return fmt.Sprintf("%s; the lower bound holds for %v%s", certifiedRank(c), covered, rider), nil
}

// diagonalClause says what a certificate shows of D beyond rational factors.
func diagonalClause(c *certificate.Certificate) string {
	clause := ""
	if c.Witness != nil {
		clause = "; " + c.Witness.String()
	}
	if c.Digits > 0 {
		clause += "; the decimals of D are right to " + withUnit(c.Digits, "digit", "digits")
	}
	return clause
}

// readCertificate lets Ctrl-C end a read that waits on a terminal or a pipe.
func (k *checker) readCertificate(ctx context.Context, path string) (*certificate.Certificate, error) {
	return interruptibly(ctx, func() (*certificate.Certificate, error) {
		if path != "-" {
			return certificate.ReadFile(path, k.limits)
		}
		c, err := certificate.Read(k.app.stdin, k.limits)
		if err != nil {
			return nil, fmt.Errorf("standard input: %w", err)
		}
		return c, nil
	})
}

func genericClause(matrices ...fractionMatrix) string {
	if slices.ContainsFunc(matrices, hasSymbols) {
		return ", for generic values of the symbols"
	}
	return ""
}

// read returns A and the other matrices of a claim: as rational ones if they all are, and else as symbolic ones.
func (k *checker) read(a *matio.Table, args []string) (rationals []ratMatrix, fractions []fractionMatrix, err error) {
	tables := []*matio.Table{a}
	for _, arg := range args {
		table, err := k.app.readAny(arg)
		if err != nil {
			return nil, nil, err
		}
		tables = append(tables, table)
	}
	if slices.ContainsFunc(tables, isSymbolic) {
		if err := expandTables(k.app.input.context(), tables, append([]string{"A"}, args...)); err != nil {
			return nil, nil, err
		}
	}
	for _, table := range tables {
		if slices.ContainsFunc(tables, isSymbolic) {
			fractions = append(fractions, table.Fractions())
		} else {
			rationals = append(rationals, table.Matrix)
		}
	}
	return rationals, fractions, nil
}

func (k *checker) checkInverse(ctx context.Context, a *matio.Table, args []string) (string, error) {
	const claim = "A·Z = I"
	m, f, err := k.read(a, args)
	switch {
	case err != nil:
		return "", err
	case f != nil:
		return claim + genericClause(f...), symbolic.Inverse(ctx, f[0], f[1], k.options)
	}
	return claim, verify.Inverse(m[0], m[1], exact.WithContext(ctx))
}

func (k *checker) checkSolution(ctx context.Context, a *matio.Table, args []string) (string, error) {
	const claim = "A·X = Y"
	m, f, err := k.read(a, args)
	switch {
	case err != nil:
		return "", err
	case f != nil:
		return claim + genericClause(f...), symbolic.Solution(ctx, f[0], upright(f[1], f[0].Cols()), upright(f[2], f[0].Rows()), k.options)
	}
	return claim, verify.Solution(m[0], upright(m[1], m[0].Cols()), upright(m[2], m[0].Rows()), exact.WithContext(ctx))
}

func (k *checker) checkDecomposition(ctx context.Context, a *matio.Table, args []string) (string, error) {
	m, f, err := k.read(a, args)
	switch {
	case err != nil:
		return "", err
	case f != nil:
		claim, err := checkParts(f, func(d []*multi.Fraction, c, r fractionMatrix) error {
			return symbolic.Decomposition(ctx, f[0], d, c, r, k.options)
		})
		return claim + genericClause(f...), err
	}
	return checkParts(m, func(d []*big.Rat, c, r ratMatrix) error {
		return verify.Decomposition(m[0], d, c, r, exact.WithContext(ctx))
	})
}

// checkParts takes A, D, C and R as they were written.
func checkParts[T any](m []*exact.Matrix[T], check func(d []T, c, r *exact.Matrix[T]) error) (string, error) {
	d, err := diagonalOf(m[1])
	if err != nil {
		return "A = D + C·R", err
	}
	ring := m[0].Ring()
	c, r := uprightParts(m[0].Rows(), m[2], m[3])
	claim := fmt.Sprintf("A = D + C·R, with C %v", c.Shape())
	if i := slices.IndexFunc(d, ring.IsZero); i >= 0 {
		claim += fmt.Sprintf("; D is not invertible, as its entry %d is zero", i+1)
	}
	return claim, check(d, c, r)
}
