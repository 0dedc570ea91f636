package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"time"

	"github.com/spf13/cobra"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/nerds/nerds/internal/atomicfile"
	"github.com/nerds/nerds/verify/identity"
)

func init() { register(proveCommand) }

type proveFlags struct {
	options         identity.Options
	output, check   string
	steps, allSizes bool
}

func proveCommand(app *app) *cobra.Command {
	var flags proveFlags
	cmd := &cobra.Command{
		Use:   "prove FILE",
		Short: "Prove or refute matrix identities",
		Long: `Give a verdict for each claim in FILE, or in standard input if FILE is -.

  matrix A: n x n          also: vector u, v: n   diagonal D: n   scalar t
  matrix G: n x n
  let P = A*G
  assume P*A == A
  claim P^2 == P

Expressions have + - *, / by a scalar, integer powers ^, the transpose ', the
entrywise product .*, inv, pinv, adj, det, tr, rank, kron, vec, diag, numbers,
sizes (c^n), I, 0 and blocks [A, B; C, D]. A 1×1 value is a scalar. The relations
are == and !=, and >= > <= < for a symmetric, semidefinite or definite difference.
A claim is about real matrices that meet the assumptions above it and have
every inverse that is written in it or in them.

  proved            for all the sizes that it speaks of           exit 0
  proved-for-sizes  only for the sizes listed                     exit 0, or 3 with --all-sizes
  refuted           by small exact matrices                       exit 1
  undecided         neither; it says what was tried               exit 3`,
		Example: `  proofcheck prove examples/identities/woodbury.txt --steps
  proofcheck prove examples/identities/woodbury.txt -o woodbury.json
  proofcheck prove examples/identities/woodbury.txt --check woodbury.json
  echo 'matrix A, B: n x n; claim A*B == B*A' | proofcheck prove -`,
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) > 1 || len(args) == 0 && flags.check == "" {
				return fmt.Errorf("prove needs one file of claims, got %d arguments", len(args))
			}
			return nil
		},
		RunE: func(cmd *cobra.Command, args []string) error { return app.prove(cmd.Context(), args, flags) },
	}
	f := cmd.Flags()
	f.DurationVar(&flags.options.Timeout, "timeout", identity.DefaultTimeout, "the time for each claim")
	f.IntVar(&flags.options.MaxSize, "max-size", identity.DefaultMaxSize, "the greatest size for a proof in all the entries")
	f.Uint64Var(&flags.options.Seed, "seed", 0, "vary the search for a counterexample")
	f.BoolVar(&flags.steps, "steps", false, "show the steps of each proof")
	f.BoolVar(&flags.allSizes, "all-sizes", false, "exit with status 3 if a claim is only proved for some sizes")
	f.StringVarP(&flags.output, "output", "o", "", "save the proofs for all sizes in the file `CERT`")
	f.StringVar(&flags.check, "check", "", "check the proofs saved in `CERT` and seek no others; FILE may be left out")
	cmd.MarkFlagsMutuallyExclusive("output", "check")
	return cmd
}

func (app *app) prove(ctx context.Context, args []string, flags proveFlags) error {
	if flags.options.Timeout <= 0 || flags.options.MaxSize < 1 {
		return errors.New("--timeout and --max-size must be positive")
	}
	var claims []*identity.Claim
	var err error
	if len(args) > 0 {
		if flags.output != "" && filepath.Clean(flags.output) == filepath.Clean(args[0]) && args[0] != "-" {
			return fmt.Errorf("-o %s would overwrite the claims", flags.output)
		}
		claims, err = app.readClaims(args[0])
		if err != nil {
			return err
		}
	}
	var results []*identity.Result
	if flags.check != "" {
		results, err = app.checkProofs(ctx, claims, flags)
	} else {
		results, err = app.proveClaims(ctx, claims, flags)
	}
	if err == nil && app.json {
		err = printJSON(app, verdictsJSON(results))
	}
	if err == nil && flags.output != "" {
		err = app.saveProofs(flags.output, results)
	}
	if err != nil {
		return err
	}
	return verdictsStatus(results, flags.allSizes)
}

// proveClaims prints each verdict as soon as it is known.
func (app *app) proveClaims(ctx context.Context, claims []*identity.Claim, flags proveFlags) ([]*identity.Result, error) {
	var results []*identity.Result
	for _, claim := range claims {
		result, err := claim.Prove(ctx, flags.options)
		if err != nil {
			return nil, err
		}
		results = append(results, result)
		if !app.json {
			app.printVerdict(result, flags.steps)
		}
		if err := app.flush(); err != nil {
			return nil, err
		}
	}
	return results, nil
}

func (app *app) checkProofs(ctx context.Context, claims []*identity.Claim, flags proveFlags) ([]*identity.Result, error) {
	var certificate *identity.Certificate
	err := app.readText(flags.check, func(r io.Reader) (err error) {
		certificate, err = identity.ReadCertificate(r)
		return err
	})
	if err != nil {
		return nil, err
	}
	ctx, cancel := context.WithTimeout(ctx, max(flags.options.Timeout, flags.options.Timeout*time.Duration(certificate.Len())))
	defer cancel()
	results, err := certificate.Check(ctx, claims...)
	if errors.Is(err, identity.ErrInvalidCertificate) {
		return nil, &statusError{exitNo, fmt.Errorf("%s: %w", flags.check, err)}
	}
	for i := 0; i < len(results) && !app.json; i++ {
		app.printVerdict(results[i], flags.steps)
		if len(claims) == 0 {
			app.printStatement(results[i].Claim)
		}
	}
	return results, err
}

func (app *app) readClaims(path string) (claims []*identity.Claim, err error) {
	err = app.readText(path, func(r io.Reader) error {
		source, err := io.ReadAll(io.LimitReader(r, identity.MaxSourceBytes+1))
		if err == nil {
			claims, err = identity.Parse(string(source))
		}
		return err
	})
	return claims, err
}

// readText hands read the file, or standard input for "-", decoded as its
// byte-order mark says. An error names the file.
func (app *app) readText(path string, read func(io.Reader) error) error {
	source, name := app.stdin, "standard input"
	if path != "-" {
		f, err := os.Open(path)
		if err != nil {
			return err
		}
		defer func() { _ = f.Close() }() // it was only read
		source, name = f, path
	}
	if err := read(transform.NewReader(source, unicode.BOMOverride(transform.Nop))); err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	return nil
}

func (app *app) saveProofs(path string, results []*identity.Result) error {
	certificate := identity.NewCertificate(results...)
	if certificate.Len() == 0 {
		app.notef("%s is not written: no claim is proved for all sizes by steps that can be stored", path)
		return nil
	}
	if certificate.Len() < len(results) {
		app.notef("%s holds only the claims proved for all sizes by steps: %d of %d", path, certificate.Len(), len(results))
	}
	return atomicfile.Write(path, func(w io.Writer) error {
		_, err := certificate.WriteTo(w)
		return err
	})
}

// verdictsStatus lets a refutation outweigh an undecided claim.
func verdictsStatus(results []*identity.Result, allSizes bool) error {
	var status error
	for _, r := range results {
		switch {
		case r.Verdict == identity.Refuted:
			return &statusError{status: exitNo}
		case r.Verdict == identity.Undecided, r.Verdict == identity.ProvedForSizes && allSizes:
			status = &statusError{status: exitUndecided}
		}
	}
	return status
}
