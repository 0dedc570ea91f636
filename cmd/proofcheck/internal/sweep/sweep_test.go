package sweep

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"
)

// toy sweeps over numbers, each followed by =CONTENT if it has any. Its search leaves
// multiples of 5 open.
func toy(words string) Sweep[int] {
	return Sweep[int]{
		Items: func(yield func(Item[int], error) bool) {
			for word := range strings.FieldsSeq(words) {
				name, content, _ := strings.Cut(word, "=")
				if !yield(Item[int]{Name: name, Content: content, Load: func() (int, error) { return strconv.Atoi(name) }}, nil) {
					return
				}
			}
		},
		Search: func(_ context.Context, n int) (Result, error) {
			if n%5 == 0 {
				return Result{Bounds: Bounds{N: n, Upper: 1}}, nil
			}
			return Result{Bounds: Bounds{N: n, Lower: 1, Upper: 1, Minimal: true}}, nil
		},
		Settings: "toy", Workers: 3,
	}
}

const toyInput = "3 5 x 3 8 10 1"

func (s Sweep[M]) inShard(k, n int64) Sweep[M] {
	s.Shard = Shard{k, n}
	return s
}

func (s Sweep[M]) withSettings(settings string) Sweep[M] {
	s.Settings = settings
	return s
}

func output(t *testing.T, s Sweep[int]) string {
	t.Helper()
	var out strings.Builder
	if err := s.Run(t.Context(), &out, new(Summary)); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func firstLines(text string, n int) string {
	return strings.Join(strings.SplitAfter(text, "\n")[:n], "")
}

func wantError(t *testing.T, err error, want string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got the error %v, want one with %q", err, want)
	}
}

// resume runs s on a file that holds old, and returns what it then holds.
func resume(t *testing.T, s Sweep[int], path, old string) (string, Summary, error) {
	t.Helper()
	if err := os.WriteFile(path, []byte(old), 0o600); err != nil {
		t.Fatal(err)
	}
	var summary Summary
	runErr := s.RunFile(t.Context(), path, &summary)
	now, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(now), summary, runErr
}

func TestOrderBudgetAndWorkers(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		s := toy("900 20 30 40 13 7")
		s.Budget = 100 * time.Second
		s.Search = func(ctx context.Context, n int) (Result, error) {
			if n == 13 {
				panic("unlucky")
			}
			select {
			case <-time.After(time.Duration(n) * time.Second):
				return Result{Bounds: Bounds{N: n, Minimal: true}}, nil
			case <-ctx.Done():
				return Result{Bounds: Bounds{N: n, Upper: n}}, nil
			}
		}
		start, summary := time.Now(), Summary{Listed: 1}
		if err := s.Run(t.Context(), io.Discard, &summary); err != nil {
			t.Fatal(err)
		}
		// The clock is simulated: the others are done while the first uses its budget.
		if took := time.Since(start); took != s.Budget {
			t.Errorf("the sweep took %v", took)
		}
		if !summary.Complete() || summary.Settled != 4 || !summary.Open[0].TimedOut || summary.Errors[0].Error != "internal error: unlucky" {
			t.Errorf("got %+v", summary)
		}
	})
}

func TestReadAheadIsBoundedAndCancellationLeavesNoRecord(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var read atomic.Int64
		s := toy("")
		s.Items = func(yield func(Item[int], error) bool) {
			for more := true; more; {
				n := int(read.Add(1))
				more = yield(Item[int]{Load: func() (int, error) { return n, nil }}, nil)
			}
		}
		s.Search = func(ctx context.Context, n int) (Result, error) {
			if n == 3 {
				<-ctx.Done()
			}
			return Result{}, nil
		}
		ctx, cancel := context.WithCancel(t.Context())
		time.AfterFunc(time.Hour, cancel)
		var summary Summary
		if err := s.Run(ctx, io.Discard, &summary); !errors.Is(err, context.Canceled) || summary.Items != 2 {
			t.Errorf("got %d records and %v", summary.Items, err)
		}
		if n := read.Load(); n > int64(s.Workers+1)*backlogPerWorker {
			t.Errorf("%d items were read behind a stuck one", n)
		}
	})
}

func TestInputErrorEndsTheSweepUnfinished(t *testing.T) {
	s := toy("1 2")
	items := s.Items
	s.Items = func(yield func(Item[int], error) bool) {
		items(yield)
		yield(Item[int]{}, io.ErrUnexpectedEOF)
	}
	var summary Summary
	if err := s.Run(t.Context(), io.Discard, &summary); !errors.Is(err, io.ErrUnexpectedEOF) || summary.Items != 2 || summary.Complete() {
		t.Errorf("got %+v and %v", summary, err)
	}
}

func TestResumeFromAnyByte(t *testing.T) {
	path := filepath.Join(t.TempDir(), "out")
	for _, s := range []Sweep[int]{toy(toyInput), toy(toyInput).inShard(2, 3)} {
		whole := output(t, s)
		for cut := range len(whole) + 1 {
			near := whole[max(cut-3, 0):min(cut+3, len(whole))]
			if cut%41 > 0 && !strings.Contains(near, "\n") {
				continue
			}
			got, summary, err := resume(t, s, path, whole[:cut])
			if err != nil || got != whole || summary.Resumed != int64(strings.Count(whole[:cut], "\n")) {
				t.Fatalf("from byte %d, %d items were kept, with error %v and result\n%s", cut, summary.Resumed, err, got)
			}
		}
	}
}

func TestResumeAfterOtherEndings(t *testing.T) {
	path, whole := filepath.Join(t.TempDir(), "out"), output(t, toy(toyInput))
	for name, c := range map[string]struct{ old, input string }{
		"zeros from a crash":     {firstLines(whole, 2) + "\x00\x00\x00", toyInput},
		"input that ended early": {output(t, toy("3 5 x")), toyInput},
		"a name that is no text": {output(t, toy("\xff\xfe 1")), "\xff\xfe 1"},
		"input that broke off":   {output(t, toy("3 5 -")), "3 5 -7 8"},
		"input that ends sooner": {firstLines(whole, 3), "3 5 x"},
	} {
		if got, _, err := resume(t, toy(c.input), path, c.old); err != nil || got != output(t, toy(c.input)) {
			t.Errorf("%s: error %v and result\n%s", name, err, got)
		}
	}
}

func TestResumeRefuses(t *testing.T) {
	path, whole := filepath.Join(t.TempDir(), "out"), output(t, toy(toyInput))
	torn := whole[:len(whole)-9]
	for want, c := range map[string]struct {
		old string
		now Sweep[int]
	}{
		`the settings "toy", not "other"`:        {torn, toy(toyInput).withSettings("other")},
		`item 2 was "5", not "6"`:                {torn, toy("3 6 x 3 8 10 1")},
		`item 2, "5", has changed`:               {torn, toy("3 5=edited x 3 8 10 1")},
		"an item before item 2 has changed":      {output(t, toy(toyInput).inShard(2, 2)), toy("4 5 x 3 8 10 1").inShard(2, 2)},
		"has item 2 where this shard has item 3": {torn, toy(toyInput).inShard(1, 2)},
		"goes on to item 3":                      {torn, toy("3 5")},
		"goes on to item 1":                      {torn, toy("")},
		"line 1: it is not a result of a sweep":  {"my notes", toy(toyInput)},
		"line 2: it is not a result of a sweep":  {firstLines(whole, 1) + whole[:30] + "\n" + whole, toy(toyInput)},
		"has version 2":                          {strings.Replace(whole, `"version":1`, `"version":2`, 1), toy(toyInput)},
		"bounds contradict":                      {strings.Replace(whole, `"lower":1`, `"lower":2`, 1), toy(toyInput)},
	} {
		got, _, err := resume(t, c.now, path, c.old)
		wantError(t, err, want)
		if got != c.old {
			t.Errorf("%s: the file was changed", want)
		}
	}
}

func TestOneWriterAtATime(t *testing.T) {
	if runtime.GOOS != "linux" && runtime.GOOS != "darwin" {
		t.Skip("files are not locked on this system")
	}
	path := filepath.Join(t.TempDir(), "out")
	first := toy("1")
	first.Search = func(context.Context, int) (Result, error) {
		wantError(t, toy("1").RunFile(t.Context(), path, new(Summary)), "another sweep is writing")
		return Result{}, nil
	}
	var summary Summary
	if err := first.RunFile(t.Context(), path, &summary); err != nil || summary.Items != 1 {
		t.Errorf("got %+v and %v", summary, err)
	}
}

func merged(t *testing.T, shards ...string) (string, error) {
	readers := make([]*Reader, len(shards))
	for k, shard := range shards {
		readers[k] = NewReader(fmt.Sprint("file", k+1), strings.NewReader(shard))
	}
	var out strings.Builder
	err := Merge(t.Context(), &out, readers, new(Summary))
	return out.String(), err
}

func TestMergeGivesTheUnbrokenSweep(t *testing.T) {
	for n := int64(1); n < 10; n++ {
		var shards []string
		for k := n; k > 0; k-- {
			shards = append(shards, output(t, toy(toyInput).inShard(k, n)))
		}
		if got, err := merged(t, shards...); err != nil || got != output(t, toy(toyInput)) {
			t.Errorf("%d shards: error %v and result\n%s", n, err, got)
		}
	}
}

func TestMergeRefuses(t *testing.T) {
	shard := func(k, n int64) string { return output(t, toy(toyInput).inShard(k, n)) }
	odd, even := shard(1, 2), shard(2, 2)
	for want, shards := range map[string][]string{
		"3 items are missing: 2, 4, 6":                   {odd},
		"1 item is missing: 6":                           {odd, firstLines(even, 2)},
		"6 items are missing: 1, 2, 3, 4, 5, …":          {shard(7, 7)},
		"the end is missing, from item 7 on":             {odd[:len(odd)-20], even},
		"the end is missing, from item 1 on":             {""},
		"1 item is doubled: 4 (file3 and file2)":         {odd, even, shard(4, 7)},
		"item 2 follows item 7":                          {odd + even},
		`settings "toy", but file2 with "other"`:         {odd, output(t, toy(toyInput).inShard(2, 2).withSettings("other"))},
		"item 3 of file1 and item 4 of file2 come from ": {odd, output(t, toy("3 5 y 3 8 10 1").inShard(2, 2))},
		"item 7 of file1 and item 8 of file2 come from ": {odd, output(t, toy(toyInput+" 2").inShard(2, 2))},
	} {
		_, err := merged(t, shards...)
		wantError(t, err, want)
	}
}

func TestParseShard(t *testing.T) {
	if s, err := ParseShard("2/3"); err != nil || s != (Shard{2, 3}) {
		t.Errorf("got %v, %v", s, err)
	}
	for _, bad := range []string{"", "1", "0/3", "4/3", "1/0", "-1/-1", "1/2/3", "a/b"} {
		_, err := ParseShard(bad)
		wantError(t, err, "k from 1 to N")
	}
}

// The sample must stay readable, and its chain valid, for ever.
func TestStoredSample(t *testing.T) {
	sample, err := os.ReadFile("testdata/version1.jsonl")
	if err != nil {
		t.Fatal(err)
	}
	if got, err := merged(t, string(sample)); err != nil || got != string(sample) {
		t.Errorf("error %v and result\n%s", err, got)
	}
	var summary Summary
	if err := summary.Read(t.Context(), NewReader("sample", bytes.NewReader(sample))); err != nil || !summary.Complete() || summary.Settled != 3 || summary.Failed != 1 {
		t.Errorf("got %+v and %v", summary, err)
	}
}
