package main

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/methods"
	"github.com/nerds/nerds/rational"
	"github.com/nerds/nerds/rational/matio"
)

// A matrixCommand is a command that takes matrices, --method, --field, --strict
// and --steps. See det.go for the pattern.
type matrixCommand struct {
	// use is the name and one word for each matrix, as in "solve A Y".
	use, short, long, example string
	// methods are the values of --method. The first is the default.
	methods []string
	// field is the default number type. Empty means rat.
	field string
	run   byField
}

// A job computes and prints a result from the command's matrices.
type job[T any] func(c *computation[T]) error

// byField holds one generic job, instantiated for each number type. A nil job
// refuses that type.
type byField struct {
	rat      job[*big.Rat]
	float    job[float64]
	bigFloat job[*big.Float]
	prime    job[uint64]
}

// A request is the command line of a matrixCommand, with its matrices read.
type request struct {
	app           *app
	ctx           context.Context
	command       string
	method, field string
	strict, steps bool
	names         []string       // of the operands, for messages
	tables        []*matio.Table // the operands as read, with their labels
}

// A computation is a request with its matrices in the chosen number type.
type computation[T any] struct {
	*request
	ring     exact.Ring[T]
	operands []*exact.Matrix[T]
	// opts carry the context, --strict, --steps and the listener for repairs.
	opts []exact.Option
	// record is what every JSON result starts with. It fills as the work goes on.
	record *runRecord
}

func (m matrixCommand) build(app *app) *cobra.Command {
	r := &request{app: app}
	cmd := &cobra.Command{Use: m.use, Short: m.short, Long: m.long, Example: m.example, Args: matrixArgs(m.use)}
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		r.ctx, r.command = cmd.Context(), cmd.Name()
		return m.execute(r, args)
	}
	if m.field == "" {
		m.field = methods.Rat
	}
	flags := cmd.Flags()
	flags.StringVar(&r.method, "method", m.methods[0], "the algorithm `NAME`: "+strings.Join(m.methods, ", "))
	flags.StringVar(&r.field, "field", m.field, "the number `TYPE`: "+methods.FieldSyntax)
	flags.BoolVar(&r.strict, "strict", false, "run the method as printed: stop at a zero pivot instead of repairing it")
	flags.BoolVar(&r.steps, "steps", false, "show the method's intermediate matrices on standard error")
	_ = cmd.RegisterFlagCompletionFunc("method", cobra.FixedCompletions(m.methods, cobra.ShellCompDirectiveNoFileComp)) // the flag exists
	app.addInputFlags(cmd)
	return cmd
}

// matrixArgs demands one argument for each word after the command's name.
func matrixArgs(use string) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if want := len(strings.Fields(use)) - 1; len(args) != want {
			return fmt.Errorf("%s takes %s, got %d\nusage: proofcheck %s [flags]", cmd.Name(), withUnit(want, "matrix", "matrices"), len(args), use)
		}
		return nil
	}
}

func (m matrixCommand) execute(r *request, args []string) error {
	if !slices.Contains(m.methods, r.method) {
		return fmt.Errorf("--method: %w", methods.Unknown(r.method, m.methods))
	}
	field, err := methods.ParseField(r.field)
	if err != nil {
		return fmt.Errorf("--field: %w", err)
	}
	r.field = methods.FieldName(field)
	if r.tables, r.names, err = r.app.readOperands(args); err != nil {
		return err
	}
	switch f := field.(type) {
	case exact.Float64Field:
		return compute(r, f, m.run.float)
	case exact.BigFloat:
		return compute(r, f, m.run.bigFloat)
	case exact.PrimeField:
		return compute(r, f, m.run.prime)
	default:
		return compute(r, rational.Q, m.run.rat)
	}
}

// readOperands reads matrix arguments, and returns what messages should call each.
func (app *app) readOperands(args []string) (tables []*matio.Table, names []string, err error) {
	for i, arg := range args {
		if arg == "-" && slices.Index(args, arg) < i {
			return nil, nil, errors.New("only one matrix can come from standard input")
		}
		table, err := app.readMatrix(arg)
		if err != nil {
			return nil, nil, err
		}
		switch {
		case arg == "-":
			arg = "standard input"
		case strings.HasPrefix(strings.TrimSpace(arg), "["):
			arg = fmt.Sprintf("matrix %d", i+1)
		}
		tables, names = append(tables, table), append(names, arg)
	}
	return tables, names, nil
}

func compute[T any](r *request, field exact.NumberField[T], run job[T]) error {
	if run == nil {
		return fmt.Errorf("--field: %s does not work over %s", r.command, r.field)
	}
	c := &computation[T]{request: r, ring: field, record: &runRecord{Field: r.field, Method: r.method}}
	for i, table := range r.tables {
		operand, err := exact.Convert(table.Matrix, field) // over Q a packed matrix stays packed
		if err != nil {
			return fmt.Errorf("%s: %w", r.names[i], err)
		}
		c.operands = append(c.operands, operand)
	}
	c.opts = []exact.Option{exact.WithContext(r.ctx), exact.OnRepair(c.noteRepair)}
	if r.strict {
		c.opts = append(c.opts, exact.Strict())
	}
	if r.steps {
		c.opts = append(c.opts, exact.Observe(c.showStep))
	}
	err := run(c)
	c.closeRecord(err)
	return r.explain(err)
}

// explain adds what the library cannot know: the operands' names, and the flags at fault.
func (r *request) explain(err error) error {
	_, zeroPivot := errors.AsType[*exact.PivotError](err)
	_, badShape := errors.AsType[*exact.ShapeError](err)
	switch {
	case badShape:
		return fmt.Errorf("%s: %w", strings.Join(r.names, " and "), err)
	case zeroPivot && r.strict:
		return fmt.Errorf("%w, and --strict allows no repair", err)
	case r.field == exact.Float64.String() && (errors.Is(err, exact.ErrOverflow) || errors.Is(err, exact.ErrUnderflow)):
		return fmt.Errorf("%w; try --field bigfloat:BITS or rat", err)
	case r.field != methods.Rat && (errors.Is(err, exact.ErrSingular) || errors.Is(err, exact.ErrInconsistent)):
		return fmt.Errorf("in %s, %w", r.field, err)
	default:
		return err
	}
}

// applyUnary runs the chosen method of a table on the command's matrix.
func applyUnary[T, R any](c *computation[T], table methods.Table[methods.Unary[T, R]]) (result R, err error) {
	run, err := table.Lookup(c.method)
	if err != nil {
		return result, err
	}
	return run(c.operands[0], c.opts...)
}

// applyBinary runs the chosen method of a table on the command's two matrices.
func applyBinary[T, R any](c *computation[T], table methods.Table[methods.Binary[T, R]]) (result R, err error) {
	run, err := table.Lookup(c.method)
	if err != nil {
		return result, err
	}
	return run(c.operands[0], c.operands[1], c.opts...)
}

// warnIfUnsafe says so if the first matrix is singular to working precision.
func (c *computation[T]) warnIfUnsafe() error {
	unsafe, err := methods.SingularToPrecision(c.ctx, c.operands[0])
	if unsafe && err == nil {
		c.app.notef("warning: the matrix is singular to the precision of %s, so every digit may be wrong; --field rat is exact", c.field)
	}
	return err
}
