package main

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/nerds/nerds/nerd/certificate"
	"github.com/nerds/nerds/nerd/search"
	"github.com/nerds/nerds/verify"
)

// A fieldFlag is the value of --over.
type fieldFlag struct{ *certificate.Field }

func (fieldFlag) Type() string { return "string" }

func (f fieldFlag) Set(name string) error {
	for field := certificate.Rational; field <= certificate.Complex; field++ {
		if name == field.String() {
			*f.Field = field
			return nil
		}
	}
	return errors.New("want rational, real or complex")
}

// addQuestionFlags adds the flags that search and sweep share.
func addQuestionFlags(cmd *cobra.Command, options *search.Options, check *bool) {
	cmd.Flags().Var(fieldFlag{&options.Over}, "over", "the `field` of the entries of D: rational, real or complex")
	cmd.Flags().IntVar(&options.Digits, "digits", search.DefaultDigits, "the significant digits of a real or complex D")
	cmd.Flags().BoolVar(&options.AllowZeroD, "allow-zero-d", false, "let D have zeros on its diagonal")
	cmd.Flags().BoolVar(check, "check", false, "run the independent checker on a result before printing it")
}

func checkDigits(digits int) error {
	if digits < 1 || digits > search.MaxDigits {
		return fmt.Errorf("--digits must be from 1 to %d, not %d", search.MaxDigits, digits)
	}
	return nil
}

// checkAnswers has the checker confirm those of the answers that are not nil. It
// does so after a timeout or a Ctrl-C too, as those end the search alone.
func checkAnswers(ctx context.Context, a ratMatrix, answers ...*search.Answer) error {
	if ctx.Err() != nil {
		ctx = context.WithoutCancel(ctx)
	}
	for _, answer := range answers {
		if answer == nil {
			continue
		}
		if err := checkedResult(verify.Certificate(ctx, a, answer.Certificate)); err != nil {
			return err
		}
	}
	return nil
}

// checkedResult words what the checker said of a search's result.
func checkedResult(err error) error {
	switch {
	case err == nil:
		return nil
	case errors.Is(err, verify.ErrFailed):
		return &statusError{exitNo, fmt.Errorf("the checker refused the result of the search: %w", err)}
	default:
		return fmt.Errorf("checking the result: %w", err)
	}
}
