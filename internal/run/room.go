package run

import (
	"context"
	"errors"
	"fmt"
)

// DefaultCells is the limit on the cells of a matrix unless another is given.
const DefaultCells = 100_000_000

type cellsKey struct{}

// WithCells returns a context under which [Reserve] has the given limit.
func WithCells(ctx context.Context, limit int) context.Context {
	return context.WithValue(ctx, cellsKey{}, limit)
}

// Cells returns the limit that holds under ctx.
func Cells(ctx context.Context) int {
	if limit, ok := ctx.Value(cellsKey{}).(int); ok {
		return limit
	}
	return DefaultCells
}

// Reserve returns a [RoomError] if what is about to be made passes the limit. A
// cell is one word of memory. Only work on a sparse or factored matrix asks, since
// only there can the cost be out of all proportion to the input.
func Reserve(ctx context.Context, what string, cells float64) error {
	if limit := Cells(ctx); cells > float64(limit) {
		return &RoomError{What: what, Cells: cells, Limit: limit}
	}
	return nil
}

// ErrRoom matches every [RoomError].
var ErrRoom = errors.New("the work would take too much memory")

// A RoomError refuses work that would take too much memory.
type RoomError struct {
	What  string
	Cells float64
	Limit int
}

func (e *RoomError) Error() string {
	return fmt.Sprintf("%s would take about %.2g words, which passes the limit of %d on cells; --max-cells raises it", e.What, e.Cells, e.Limit)
}

func (e *RoomError) Unwrap() error { return ErrRoom }
