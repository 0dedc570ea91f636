package sweep

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"
	"strings"
)

// namedFaults is the number of missing or doubled items that an error names.
const namedFaults = 5

// A CoverageError reports shards that do not hold each item exactly once.
type CoverageError struct {
	missing, doubled faults
	// unfinished reports that no shard has the input's last item.
	unfinished bool
	end        int64
}

type faults struct {
	count int64
	first []string
}

// add counts the items from lo to hi.
func (f *faults) add(lo, hi int64, note string) {
	f.count += hi - lo + 1
	for i := lo; i <= hi && len(f.first) < namedFaults; i++ {
		f.first = append(f.first, fmt.Sprint(i, note))
	}
}

func (f *faults) describe(state string) []string {
	list := strings.Join(f.first, ", ")
	switch {
	case f.count == 0:
		return nil
	case f.count == 1:
		return []string{fmt.Sprintf("1 item is %s: %s", state, list)}
	case f.count > namedFaults:
		list += ", …"
	}
	return []string{fmt.Sprintf("%d items are %s: %s", f.count, state, list)}
}

func (e *CoverageError) Error() string {
	parts := slices.Concat(e.missing.describe("missing"), e.doubled.describe("doubled"))
	if e.unfinished {
		parts = append(parts, fmt.Sprintf("the end is missing, from item %d on", e.end+1))
	}
	return strings.Join(parts, "; ")
}

// A head is a shard with its next record.
type head struct {
	*Record
	shard *Reader
}

// Merge writes the records of all the shards to w in order, as one unbroken
// sweep would have. Shards of different sweeps are an error, and so are missing
// or doubled items, for which it is a [CoverageError].
func Merge(ctx context.Context, w io.Writer, shards []*Reader, summary *Summary) error {
	var heads []head // by index
	advance := func(shard *Reader, after int64) error {
		record, err := shard.next()
		if record == nil {
			return err
		}
		if record.Index < after {
			return fmt.Errorf("%s, line %d: item %d follows item %d; give each shard as a file of its own", shard.name, shard.line, record.Index, after)
		}
		k, _ := slices.BinarySearchFunc(heads, record.Index+1, func(h head, index int64) int { return cmp.Compare(h.Index, index) })
		heads = slices.Insert(heads, k, head{record, shard})
		return nil
	}
	for _, shard := range shards {
		if err := advance(shard, 0); err != nil {
			return err
		}
	}
	var coverage CoverageError
	previous := head{Record: &Record{}}
	for len(heads) > 0 && ctx.Err() == nil {
		now := heads[0]
		heads = heads[1:]
		if err := coverage.follow(previous, now); err != nil {
			return err
		}
		if now.Index > previous.Index {
			if err := now.write(w); err != nil {
				return err
			}
			summary.add(now.Record)
			previous = now
		}
		if err := advance(now.shard, now.Index); err != nil {
			return err
		}
	}
	coverage.unfinished, coverage.end = !previous.Last, previous.Index
	if ctx.Err() == nil && (coverage.unfinished || coverage.missing.count+coverage.doubled.count > 0) {
		return &coverage
	}
	return ctx.Err()
}

// follow notes what lies between two neighbouring records, and checks that
// they belong to one sweep.
func (e *CoverageError) follow(previous, now head) error {
	gap := now.Index - previous.Index - 1
	if gap > 0 {
		e.missing.add(previous.Index+1, now.Index-1, "")
	}
	switch {
	case previous.Index == 0:
	case now.Settings != previous.Settings:
		return fmt.Errorf("%s was made with the settings %q, but %s with %q", previous.shard.name, previous.Settings, now.shard.name, now.Settings)
	case gap < 0 && now.Chain == previous.Chain:
		e.doubled.add(now.Index, now.Index, fmt.Sprintf(" (%s and %s)", previous.shard.name, now.shard.name))
	case gap < 0, previous.Last, gap == 0 && now.Chain != digest(previous.Chain, now.Digest):
		return fmt.Errorf("item %d of %s and item %d of %s come from different inputs", previous.Index, previous.shard.name, now.Index, now.shard.name)
	}
	return nil
}
