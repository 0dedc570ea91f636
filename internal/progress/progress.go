// Package progress carries a progress listener in a context.
package progress

import (
	"context"
	"sync"
)

// A Listener hears that done of total units of a stage are finished. A total
// of 0 means that it is unknown.
type Listener func(stage string, done, total int)

type key struct{}

// With returns a context that reports to listen, one call at a time.
func With(ctx context.Context, listen Listener) context.Context {
	var mu sync.Mutex
	return context.WithValue(ctx, key{}, Listener(func(stage string, done, total int) {
		mu.Lock()
		defer mu.Unlock()
		listen(stage, done, total)
	}))
}

// Silence returns a context whose reports go nowhere, for the inner steps of
// work that reports its own progress.
func Silence(ctx context.Context) context.Context {
	return context.WithValue(ctx, key{}, Listener(nil))
}

// Report tells the context's listener, if any, and returns the context's
// error, so that one call both reports and notices cancellation.
func Report(ctx context.Context, stage string, done, total int) error {
	if listen, _ := ctx.Value(key{}).(Listener); listen != nil {
		listen(stage, done, total)
	}
	return ctx.Err()
}
