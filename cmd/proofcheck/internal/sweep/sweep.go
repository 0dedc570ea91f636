// Package sweep runs a search over a stream of items, on many cores and in
// constant memory, and writes one [Record] for each, in the order of the input.
//
// The output is its own checkpoint. Each record carries the settings and a
// running digest of the input, which lets [Sweep.RunFile] resume it and [Merge]
// join shards of it, and lets both refuse records of another sweep.
//
// The package knows nothing of what an item is or how it is searched.
package sweep

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"iter"
	"strings"
	"time"

	"github.com/nerds/nerds/internal/progress"
)

// MaxWorkers is far more than any machine has cores.
const MaxWorkers = 1 << 14

// backlogPerWorker bounds the finished records that wait behind a slow item.
const backlogPerWorker = 512

// An Item is one input of a sweep.
type Item[M any] struct {
	// Name stands for the item in the output.
	Name string
	// Content differs between items that share a name but not a value.
	Content string
	// Load is called only for an item that is to be searched. Its error
	// becomes the item's record.
	Load func() (M, error)
}

// A Result is the outcome of one search. The certificate may be nil.
type Result struct {
	Bounds      Bounds
	Notes       []string
	Certificate json.RawMessage
	// Finished says that the search ran to its end, even if the deadline has passed since.
	Finished bool
}

// A Sweep says what to search, and how.
type Sweep[M any] struct {
	// Items yields the input. An error in it ends the sweep.
	Items iter.Seq2[Item[M], error]
	// Search returns the best that it has when its context's deadline passes.
	Search func(context.Context, M) (Result, error)
	// Settings describes all that the results depend on besides the items.
	Settings string
	// Budget is the time for each item, or 0 for no limit.
	Budget  time.Duration
	Workers int
	Shard   Shard
}

// A task is an item with the part of its record that needs no search, or the
// error that ended the input.
type task[M any] struct {
	record *Record
	load   func() (M, error)
	err    error
}

// Run writes the records to w. It also counts them in summary, even if it fails.
func (s Sweep[M]) Run(ctx context.Context, w io.Writer, summary *Summary) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	return s.work(ctx, nil, s.tasks(ctx), w, summary)
}

// tasks reads the input on a goroutine of its own, so that a pipe with nothing
// to read cannot hold up a cancellation. It stays one item ahead, to know the last.
func (s Sweep[M]) tasks(ctx context.Context) <-chan task[M] {
	tasks := make(chan task[M])
	go func() {
		defer close(tasks)
		held := task[M]{record: &Record{}}
		release := func() bool {
			return ctx.Err() == nil && (held.record.Index == 0 || !s.Shard.holds(held.record.Index) || send(ctx, tasks, held))
		}
		for item, err := range s.Items {
			if !release() {
				return
			}
			if err != nil {
				send(ctx, tasks, task[M]{err: err})
				return
			}
			own := digest(item.Name, item.Content)
			item.Name = strings.ToValidUTF8(item.Name, "\ufffd") // as it will read back
			held = task[M]{load: item.Load, record: &Record{
				Format: formatName, Version: formatVersion, Outcome: Outcome{Index: held.record.Index + 1, Input: item.Name},
				Settings: s.Settings, Digest: own, Chain: digest(held.record.Chain, own),
			}}
		}
		held.record.Last = true
		release()
	}()
	return tasks
}

// work searches first, unless that is nil, and then the other tasks. The caller
// cancels ctx afterwards.
func (s Sweep[M]) work(ctx context.Context, first *task[M], tasks <-chan task[M], w io.Writer, summary *Summary) error {
	workers := max(s.Workers, 1)
	// Each task's place in the output is taken before its search begins.
	places := make(chan chan task[M], workers*backlogPerWorker)
	busy, quiet := make(chan struct{}, workers), progress.Silence(ctx)
	start := func(t task[M]) {
		place := make(chan task[M], 1)
		if send(ctx, places, place) && send(ctx, busy, struct{}{}) {
			go func() {
				if t.err == nil {
					s.search(quiet, t)
				}
				<-busy
				place <- t
			}()
		}
	}
	go func() {
		defer close(places)
		if first != nil {
			start(*first)
		}
		for t, ok := receive(ctx, tasks); ok; t, ok = receive(ctx, tasks) {
			start(t)
		}
	}()
	for place := range places {
		t, _ := receive(ctx, place)
		// A search cut short by a cancellation is no result.
		if err := progress.Report(ctx, fmt.Sprint("sweeping item ", summary.Items+1), int(summary.Items), 0); err != nil {
			return err
		}
		if t.err != nil {
			return t.err
		}
		if err := t.record.write(w); err != nil {
			return err
		}
		summary.add(t.record)
	}
	return ctx.Err()
}

// search completes the task's record.
func (s Sweep[M]) search(ctx context.Context, t task[M]) {
	defer func() { // one item must not cost a week's sweep
		if cause := recover(); cause != nil {
			t.record.Error = fmt.Sprint("internal error: ", cause)
		}
	}()
	m, err := t.load()
	if err != nil {
		t.record.Error = err.Error()
		return
	}
	if s.Budget > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, s.Budget)
		defer cancel()
	}
	result, err := s.Search(ctx, m)
	t.record.TimedOut = ctx.Err() != nil && !result.Bounds.Minimal && !result.Finished
	switch {
	case errors.Is(err, context.DeadlineExceeded):
		t.record.Error = "the time ran out before any bounds were found"
	case err != nil:
		t.record.Error = err.Error()
	default:
		t.record.Bounds, t.record.Notes, t.record.Certificate = &result.Bounds, result.Notes, result.Certificate
	}
}

func send[V any](ctx context.Context, to chan<- V, v V) bool {
	select {
	case to <- v:
		return true
	case <-ctx.Done():
		return false
	}
}

// receive reports false if the channel is closed or ctx is done.
func receive[V any](ctx context.Context, from <-chan V) (v V, ok bool) {
	select {
	case v, ok = <-from:
	case <-ctx.Done():
	}
	return v, ok
}
