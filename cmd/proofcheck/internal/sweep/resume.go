package sweep

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
)

// RunFile is [Sweep.Run] into a file. If the file holds the start of this
// sweep, it goes on from there, and summary counts the earlier records too. If
// the file holds anything else, it is left as it is.
func (s Sweep[M]) RunFile(ctx context.Context, path string, summary *Summary) (err error) {
	info, err := os.Stat(path)
	resumable, access := err != nil || info.Mode().IsRegular(), os.O_RDWR|os.O_CREATE
	if !resumable {
		access = os.O_WRONLY
	}
	file, err := os.OpenFile(path, access, 0o666)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, file.Close()) }()
	if !resumable {
		return s.Run(ctx, file, summary)
	}
	if lockedElsewhere(file) {
		return fmt.Errorf("another sweep is writing to %s", path)
	}
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	tasks := s.tasks(ctx)
	keep, redo, err := replay(ctx, NewReader(path, file), tasks, summary)
	if err != nil {
		return err
	}
	summary.Resumed = summary.Items
	if err := file.Truncate(keep); err != nil {
		return err
	}
	if _, err := file.Seek(keep, io.SeekStart); err != nil {
		return err
	}
	if err := s.work(ctx, redo, tasks, file, summary); err != nil {
		return err
	}
	return file.Sync()
}

// replay uses up a task for each record of old, and returns how many bytes of
// old stand. The final record's task is to be done again if its line is
// unfinished, or if the input now ends elsewhere: the program that fed the
// sweep may have been killed first.
func replay[M any](ctx context.Context, old *Reader, tasks <-chan task[M], summary *Summary) (keep int64, redo *task[M], err error) {
	for {
		record, err := old.next()
		if err != nil {
			return 0, nil, refusal(err)
		}
		if record == nil {
			return keep, redo, nil
		}
		t, more := receive(ctx, tasks)
		if err := errors.Join(ctx.Err(), t.err); err != nil {
			return 0, nil, err
		}
		if !more || redo != nil {
			return 0, nil, refusal(fmt.Errorf("%s goes on to item %d, so the input or the shard is not the same", old.name, record.Index))
		}
		if isFragment(record, t.record) {
			redo = &t
			continue
		}
		if err := sameItem(record, t.record); err != nil {
			return 0, nil, refusal(fmt.Errorf("%s, line %d: %w", old.name, old.line, err))
		}
		if old.open || record.Last != t.record.Last {
			redo = &t
			continue
		}
		keep = old.whole
		summary.add(record)
	}
}

// isFragment reports whether old is the error that the start of an item gave,
// when the input broke off in the middle of it.
func isFragment(old, now *Record) bool {
	return old.Last && old.Error != "" && old.Index == now.Index && old.Settings == now.Settings &&
		old.Input != now.Input && strings.HasPrefix(now.Input, old.Input)
}

func refusal(cause error) error {
	return fmt.Errorf("cannot resume: %w; remove the file or name another to start afresh", cause)
}

func sameItem(old, now *Record) error {
	switch {
	case old.Settings != now.Settings:
		return fmt.Errorf("it was made with the settings %q, not %q", old.Settings, now.Settings)
	case old.Index != now.Index:
		return fmt.Errorf("it has item %d where this shard has item %d", old.Index, now.Index)
	case old.Input != now.Input:
		return fmt.Errorf("it was made from another input: item %d was %q, not %q", old.Index, old.Input, now.Input)
	case old.Digest != now.Digest:
		return fmt.Errorf("it was made from another input: item %d, %q, has changed", old.Index, old.Input)
	case old.Chain != now.Chain:
		return fmt.Errorf("it was made from another input: an item before item %d has changed", old.Index)
	}
	return nil
}
