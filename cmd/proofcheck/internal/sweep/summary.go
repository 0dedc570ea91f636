package sweep

import (
	"cmp"
	"context"
	"fmt"
	"slices"
)

// A Summary counts the records of a sweep.
type Summary struct {
	// Listed limits the length of Open and of Errors.
	Listed int

	Items, Settled, StillOpen, TimedOut, Failed int64
	// Resumed is the number of items that an earlier run had done.
	Resumed int64
	// Counts has the number of items with each order and bounds, in increasing order.
	Counts []Count
	// Open and Errors are the first such items.
	Open, Errors []Outcome

	latest         int64
	gaps, finished bool
}

// A Count is the number of items that share their order and bounds.
type Count struct {
	Bounds
	Items int64 `json:"items"`
}

// Complete reports whether the records were those of a whole input, once each and in order.
func (s *Summary) Complete() bool { return s.finished && !s.gaps }

// Read counts the records that r holds.
func (s *Summary) Read(ctx context.Context, r *Reader) error {
	settings := ""
	for first := true; ctx.Err() == nil; first = false {
		record, err := r.next()
		if record == nil {
			s.gaps = s.gaps || r.torn
			return err
		}
		if !first && record.Settings != settings {
			return fmt.Errorf("%s, line %d: the settings change from %q to %q", r.name, r.line, settings, record.Settings)
		}
		settings = record.Settings
		s.add(record)
	}
	return ctx.Err()
}

func (s *Summary) add(r *Record) {
	s.Items++
	s.gaps = s.gaps || r.Index != s.latest+1
	s.latest, s.finished = r.Index, r.Last
	if r.Bounds == nil {
		s.Failed++
		s.list(&s.Errors, r.Outcome)
		return
	}
	if r.Minimal {
		s.Settled++
	} else {
		s.StillOpen++
		s.list(&s.Open, r.Outcome)
	}
	if r.TimedOut {
		s.TimedOut++
	}
	k, found := slices.BinarySearchFunc(s.Counts, *r.Bounds, func(c Count, b Bounds) int {
		return cmp.Or(cmp.Compare(c.N, b.N), cmp.Compare(c.Lower, b.Lower), cmp.Compare(c.Upper, b.Upper))
	})
	if !found {
		s.Counts = slices.Insert(s.Counts, k, Count{Bounds: *r.Bounds})
	}
	s.Counts[k].Items++
}

func (s *Summary) list(outcomes *[]Outcome, o Outcome) {
	if len(*outcomes) < s.Listed {
		*outcomes = append(*outcomes, o)
	}
}
