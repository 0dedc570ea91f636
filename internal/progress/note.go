package progress

import "context"

type noteKey struct{}

// WithNotes returns a context under which [Note] calls listen, or nothing if that is nil.
func WithNotes(ctx context.Context, listen func(note string)) context.Context {
	return context.WithValue(ctx, noteKey{}, listen)
}

// Note tells the context's listener, if any, of a structure that the work has put to use.
func Note(ctx context.Context, note string) {
	if listen, _ := ctx.Value(noteKey{}).(func(string)); listen != nil {
		listen(note)
	}
}
