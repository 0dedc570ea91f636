package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/methods"
	"github.com/nerds/nerds/internal/packed"
	"github.com/nerds/nerds/rational/matio"
)

// A matrixCommand is a command that takes matrices, --method, --field, --strict
// and --steps. See det.go for the pattern; its work is one line of [jobs].
type matrixCommand struct {
	// use is the name and one word for each matrix, as in "solve A Y".
	use, short, long, example string
	// methods are the values of --method. The first is the default.
	methods []string
	// field is the default number type. Empty means rat.
	field string
	// noSteps hides --strict and --steps, which mean nothing to methods with no pivots.
	noSteps bool
	// writesFiles gives --to and --output to a command whose result is one matrix.
	writesFiles bool
}

// A request is the command line of a matrixCommand, with its matrices read.
type request struct {
	app           *app
	ctx           context.Context
	cmd           *cobra.Command
	method, field string
	strict, steps bool
	parts         partFlags
	out           outputFlags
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
	cmd := &cobra.Command{Use: m.use, Short: m.short, Long: m.long, Example: m.example, Args: r.matrixArgs(m.use)}
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		r.ctx, r.cmd = cmd.Context(), cmd
		return m.execute(r, args)
	}
	flags := cmd.Flags()
	flags.StringVar(&r.method, "method", m.methods[0], "the algorithm `NAME`: "+strings.Join(m.methods, ", "))
	flags.StringVar(&r.field, "field", cmp.Or(m.field, methods.Rat), "the number `TYPE`: "+methods.FieldSyntax)
	flags.BoolVar(&r.strict, "strict", false, "run the method as printed: stop at a zero pivot instead of repairing it")
	flags.BoolVar(&r.steps, "steps", false, "show the method's intermediate matrices on standard error")
	cmd.Flag("strict").Hidden, cmd.Flag("steps").Hidden = m.noSteps, m.noSteps
	_ = cmd.RegisterFlagCompletionFunc("method", cobra.FixedCompletions(m.methods, cobra.ShellCompDirectiveNoFileComp)) // the flag exists
	if slices.Contains(compactCommands, cmd.Name()) {
		r.parts.add(cmd)
	}
	if m.writesFiles {
		r.out.add(cmd)
	}
	app.addInputFlags(cmd)
	return cmd
}

// matrixArgs demands one argument for each word after the command's name.
func (r *request) matrixArgs(use string) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		switch want := len(strings.Fields(use)) - 1; {
		case r.parts.given() && len(args) != want-1:
			return fmt.Errorf("--d, --c and --r stand in place of A, so %s takes %s more, got %d", cmd.Name(), withUnit(want-1, "matrix", "matrices"), len(args))
		case !r.parts.given() && len(args) != want:
			return fmt.Errorf("%s takes %s, got %d\nusage: proofcheck %s [flags]", cmd.Name(), withUnit(want, "matrix", "matrices"), len(args), use)
		}
		return nil
	}
}

func (m matrixCommand) execute(r *request, args []string) error {
	if !slices.Contains(m.methods, r.method) {
		return fmt.Errorf("--method: %w", methods.Unknown(r.method, m.methods))
	}
	return r.run(args)
}

// run reads the matrices, and runs the command's job on them.
func (r *request) run(args []string) error {
	field, err := methods.ParseField(r.field)
	if err != nil {
		return fmt.Errorf("--field: %w", err)
	}
	r.field = field.String()
	if r.parts.given() {
		table, err := r.app.readParts(r.parts)
		if err != nil {
			return err
		}
		r.tables, r.names = []*matio.Table{table}, []string{"D + C·R"}
	}
	tables, names, err := r.app.readOperands(args)
	if err != nil {
		return err
	}
	r.tables, r.names = append(r.tables, tables...), append(r.names, names...)
	if err := r.prepareOperands(); err != nil {
		return err
	}
	return r.computeIn(field)
}

// flag reports whether a Boolean flag of the command is on.
func (r *request) flag(name string) bool { return r.cmd.Flag(name).Value.String() == "true" }

// readOperands reads matrix arguments, and returns what messages should call each.
func (app *app) readOperands(args []string) (tables []*matio.Table, names []string, err error) {
	for i, arg := range args {
		if arg == "-" && slices.Index(args, arg) < i {
			return nil, nil, errors.New("only one matrix can come from standard input")
		}
		table, err := app.readAny(arg)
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

// compute runs the command's job over a ring, to which convert takes each operand.
func compute[T any](r *request, ring exact.Ring[T], convert func(*matio.Table) (*exact.Matrix[T], error)) error {
	c := &computation[T]{request: r, ring: ring, record: &runRecord{Field: r.field, Method: r.method}}
	for i, table := range r.tables {
		operand, err := convertOperand(r.ctx, table, convert)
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
	err := jobs[T]()[r.cmd.Name()](c)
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
	case errors.Is(err, exact.ErrNotField) && !errors.Is(err, exact.ErrSingular):
		return fmt.Errorf("%w; modulo a composite number there are det, inv, mul, charpoly and solve with an invertible matrix, by methods such as auto and berkowitz", err)
	case errors.Is(err, exact.ErrNotField):
		return err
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
	const estimableOrder = 1000 // up to which the dense estimate takes a moment
	if a := c.operands[0]; isCompact(a) && (a.Rows() > estimableOrder || !packed.IsSparse(a)) {
		return c.warnIfCompactIsUnsafe()
	}
	unsafe, err := methods.SingularToPrecision(c.ctx, c.operands[0])
	if unsafe && err == nil {
		c.app.notef("warning: the matrix is singular to the precision of %s, so every digit may be wrong; --field rat is exact", c.field)
	}
	return err
}
