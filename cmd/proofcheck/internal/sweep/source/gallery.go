package source

import (
	"cmp"
	"errors"
	"fmt"
	"iter"
	"strconv"
	"strings"

	"github.com/nerds/nerds/rational/gallery"
	"github.com/nerds/nerds/rational/matio"
)

// A span is the integers from first to last, step apart.
type span struct{ first, last, step int }

// parseRange reads a comma-separated list of A, A..B and A..B..STEP.
func parseRange(text string) ([]span, error) {
	var spans []span
	for part := range strings.SplitSeq(text, ",") {
		var numbers []int
		for word := range strings.SplitSeq(part, "..") {
			n, err := strconv.Atoi(strings.TrimSpace(word))
			if err != nil || len(numbers) == 3 {
				return nil, fmt.Errorf("%q is not a range such as 7, 2..9, 10..100..10 or 3,5,8", text)
			}
			numbers = append(numbers, n)
		}
		s := span{first: numbers[0], last: numbers[min(1, len(numbers)-1)], step: 1}
		if len(numbers) == 3 {
			s.step = numbers[2]
		}
		if s.first > s.last || s.step < 1 {
			return nil, fmt.Errorf("the range %q must go upwards", part)
		}
		spans = append(spans, s)
	}
	return spans, nil
}

// combine calls yield with prefix and one value from each range, in all ways,
// the last range changing fastest.
func combine(prefix []int, ranges [][]span, yield func([]int) bool) bool {
	if len(ranges) == 0 {
		return yield(prefix)
	}
	for _, s := range ranges[0] {
		for n := s.first; ; n += s.step {
			if !combine(append(prefix[:len(prefix):len(prefix)], n), ranges[1:], yield) {
				return false
			}
			if uint(s.last-n) < uint(s.step) { // n + step might overflow
				break
			}
		}
	}
	return true
}

// An Admission returns an error for a member that is too large to build.
type Admission func(family gallery.Family, args []int) error

// Gallery returns the members of a family. The pattern is its name and a range
// for each argument, as in "planted 10..20 3". Seeds is a range too, or empty
// for seed 0. An item's name is the arguments of the gen command.
func Gallery(pattern, seeds string, opts gallery.Options, admit Admission) (iter.Seq2[Item, error], error) {
	words := strings.Fields(pattern)
	if len(words) == 0 {
		return nil, errors.New("a family is needed, as in 'planted 10..20 3'")
	}
	family, err := gallery.Lookup(words[0])
	if err != nil {
		return nil, err
	}
	if !family.Seeded && (seeds != "" || opts != gallery.Options{}) {
		return nil, fmt.Errorf("%s is not random, so it takes no seeds and no options", family.Name)
	}
	seeds = cmp.Or(seeds, "0")
	ranges, firsts := make([][]span, len(words)), make([]int, len(words))
	for k, word := range append(words[1:], seeds) {
		if ranges[k], err = parseRange(word); err != nil {
			return nil, err
		}
		firsts[k] = ranges[k][0].first
	}
	if strings.Contains(seeds, "-") {
		return nil, errors.New("a seed cannot be negative")
	}
	if _, err := family.Shape(firsts[:len(firsts)-1]); err != nil {
		return nil, err
	}
	return func(yield func(Item, error) bool) {
		combine(nil, ranges, func(values []int) bool {
			seeded := opts
			seeded.Seed = uint64(values[len(values)-1])
			return yield(member(family, values[:len(values)-1], seeded, admit), nil)
		})
	}, nil
}

func member(family gallery.Family, args []int, opts gallery.Options, admit Admission) Item {
	name := family.Name
	for _, arg := range args {
		name += fmt.Sprint(" ", arg)
	}
	if family.Seeded {
		name += fmt.Sprint(" --seed ", opts.Seed)
	}
	return Item{Name: name, Load: func() (*matio.Table, error) {
		if err := admit(family, args); err != nil {
			return nil, err
		}
		a, err := family.Make(args, opts)
		return &matio.Table{Matrix: a}, err
	}}
}
