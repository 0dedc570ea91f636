package nb

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/notebooks/show"
)

// An input is a value that another is computed from.
type input interface {
	// Err computes the value, and returns the failure if there is one.
	Err() error
	// digest differs whenever the value may.
	digest() (string, error)
}

// A hidden is a recipe whose type the exported types do not mention, nor may their methods'
// signatures or inlined bodies. Otherwise each cell would compile the library's generic code again, for seconds.
type hidden interface{ digest() (string, error) }

// A recipe says how to compute a V. It never changes, and its functions remember their results.
type recipe[V any] struct {
	at    place
	key   func() (string, error)
	value func() (V, error)
}

// newRecipe describes work that the settings and the inputs determine. The work may use the inputs' values.
func newRecipe[V any](title, settings string, work func(context.Context) (V, error), inputs ...input) recipe[V] {
	at := caller()
	key := func() (string, error) {
		parts := []string{title, settings}
		for _, in := range inputs {
			digest, err := in.digest()
			if err != nil {
				return "", err
			}
			parts = append(parts, digest)
		}
		return digestOf(fmt.Appendf(nil, "%q", parts)), nil
	}
	value := func() (v V, err error) {
		for _, in := range inputs {
			if err := in.Err(); err != nil {
				return v, err
			}
		}
		v, err = attended(title, work)
		return v, at.blame(title, err)
	}
	return recipe[V]{at, sync.OnceValues(key), sync.OnceValues(value)}
}

// constant is the recipe of a value that is at hand, and whose stored form is data.
func constant[V any](v V, data []byte) recipe[V] {
	return newRecipe("a stored value", digestOf(data), func(context.Context) (V, error) { return v, nil })
}

func digestOf(data []byte) string { return fmt.Sprintf("%x", sha256.Sum256(data)) }

func (r recipe[V]) digest() (string, error) { return r.key() }

func (r recipe[V]) err() error {
	if r.value == nil {
		return caller().blame("nb", errors.New("the value is empty; start from nb.Read"))
	}
	_, err := r.value()
	return err
}

// get returns the value, or ends the cell with the failure.
func (r recipe[V]) get() V {
	if err := r.err(); err != nil {
		fail(err)
	}
	v, _ := r.value()
	return v
}

// attended runs work with a line of progress, once it has taken a while, and until an interrupt.
func attended[V any](title string, work func(context.Context) (V, error)) (V, error) {
	const patience = time.Second
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	var line atomic.Pointer[show.Progress]
	drawn := make(chan struct{})
	timer := time.AfterFunc(patience, func() {
		line.Store(show.NewProgress(strings.ToLower(title)))
		close(drawn)
	})
	v, err := work(exact.ContextWithProgress(ctx, func(at exact.Progress) {
		if p := line.Load(); p != nil {
			p.Report(at)
		}
	}))
	if !timer.Stop() {
		<-drawn
		line.Load().Done()
	}
	if err != nil && ctx.Err() != nil {
		err = errors.New("interrupted")
	}
	return v, err
}

// A Value is a [Matrix], a [Search] or a [Report].
type Value interface {
	Show()
	Err() error
}

// Show displays the values in order.
func Show(values ...Value) {
	for _, v := range values {
		v.Show()
	}
}
