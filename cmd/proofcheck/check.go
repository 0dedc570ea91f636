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
	"github.com/nerds/nerds/rational"
	"github.com/nerds/nerds/verify"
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
  check A --d D --c C --r R     A = D + C·R, with D a diagonal matrix or its diagonal`,
		Example: `  proofcheck search examples/horse-race.csv --json | proofcheck check examples/horse-race.csv -
  proofcheck check '[2 1; 1 1]' --inverse '[1 -1; -1 2]'
  proofcheck check '[3 1; 1 4]' --d '[2 3]' --c '[1; 1]' --r '[1 1]'`,
		Args: cobra.RangeArgs(1, 2),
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
	forms := []struct {
		needs string
		args  []string
		check func(context.Context, ratMatrix, []string) (claim string, err error)
	}{
		{"a certificate", []string{append(args, "")[1]}, k.certificate},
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
	a, err := k.app.readMatrix(args[0])
	if err != nil {
		return err
	}
	return k.report(forms[chosen].check(ctx, a.Matrix, forms[chosen].args))
}

func (k *checker) report(claim string, err error) error {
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

func (k *checker) certificate(ctx context.Context, a ratMatrix, args []string) (string, error) {
	c, err := k.readCertificate(ctx, args[0])
	if errors.Is(err, certificate.ErrLimit) {
		return "", fmt.Errorf("%w; --max-bytes and --max-digits raise the limits", err)
	}
	if err != nil {
		return "", err
	}
	covered, err := verify.CertificateScope(ctx, a, c, k.options)
	if _, ok := errors.AsType[*verify.WorkError](err); ok {
		return "", fmt.Errorf("%s: %w; --max-work raises it", args[0], err)
	}
	if err != nil || c.Lower == 0 {
		return certifiedRank(c), err
	}
	return fmt.Sprintf("%s; the lower bound holds for %v", certifiedRank(c), covered), nil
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

func (k *checker) read(args []string) ([]ratMatrix, error) {
	matrices := make([]ratMatrix, len(args))
	for i, arg := range args {
		table, err := k.app.readMatrix(arg)
		if err != nil {
			return nil, err
		}
		matrices[i] = table.Matrix
	}
	return matrices, nil
}

func (k *checker) checkInverse(ctx context.Context, a ratMatrix, args []string) (string, error) {
	z, err := k.read(args)
	if err != nil {
		return "", err
	}
	return "A·Z = I", verify.Inverse(a, z[0], exact.WithContext(ctx))
}

func (k *checker) checkSolution(ctx context.Context, a ratMatrix, args []string) (string, error) {
	m, err := k.read(args)
	if err != nil {
		return "", err
	}
	return "A·X = Y", verify.Solution(a, upright(m[0], a.Cols()), upright(m[1], a.Rows()), exact.WithContext(ctx))
}

func (k *checker) checkDecomposition(ctx context.Context, a ratMatrix, args []string) (string, error) {
	m, err := k.read(args)
	if err != nil {
		return "", err
	}
	d, err := diagonalOf(m[0])
	if err != nil {
		return "A = D + C·R", err
	}
	n := a.Rows()
	c, r := upright(m[1], n), upright(m[2].Transpose(), n).Transpose()
	if c.Rows()*c.Cols()+r.Rows()*r.Cols() == 0 { // no text tells n×0 from 0×0
		c, r = exact.Zeros(rational.Q, n, 0), exact.Zeros(rational.Q, 0, n)
	}
	claim := fmt.Sprintf("A = D + C·R, with C %v", c.Shape())
	if i := slices.IndexFunc(d, rational.Q.IsZero); i >= 0 {
		claim += fmt.Sprintf("; D is not invertible, as its entry %d is zero", i+1)
	}
	return claim, verify.Decomposition(a, d, c, r, exact.WithContext(ctx))
}

// upright returns m, or its transpose if m is one row where a column of that length is wanted.
func upright(m ratMatrix, rows int) ratMatrix {
	if m.Rows() == 1 && m.Cols() == rows {
		return m.Transpose()
	}
	return m
}

// diagonalOf returns the entries of a row or a column, or the diagonal of a diagonal matrix.
func diagonalOf(m ratMatrix) ([]*big.Rat, error) {
	switch {
	case m.Rows() == 1:
		return m.Row(0), nil
	case m.Cols() == 1:
		return m.Col(0), nil
	case m.Rows() != m.Cols():
		return nil, fmt.Errorf("--d takes a row, a column or a diagonal matrix, not a %v matrix", m.Shape())
	}
	d := make([]*big.Rat, m.Rows())
	for i := range d {
		for j, x := range m.Row(i) {
			if i == j {
				d[i] = x
			} else if x.Sign() != 0 {
				return nil, notDiagonalError{i, j}
			}
		}
	}
	return d, nil
}

type notDiagonalError struct{ row, col int }

func (e notDiagonalError) Error() string {
	return fmt.Sprintf("D is not diagonal: row %d, column %d is not zero", e.row+1, e.col+1)
}

func (notDiagonalError) Unwrap() error { return verify.ErrFailed }
