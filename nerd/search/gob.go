package search

import (
	"math/big"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/stored"
	"github.com/nerds/nerds/poly/multi"
)

// These have the fields of the results and none of their methods.
type (
	resultFields   Result
	symbolicFields SymbolicResult
)

// A storedResult holds beside the fields what gob cannot: the error, and the matrix that was searched.
type storedResult[Fields any] struct {
	Fields  Fields
	Stopped string
	A       *exact.Matrix[*big.Rat]
}

func (r *Result) answers() (all []*Answer) {
	for _, answer := range []*Answer{&r.Answer, r.Other, r.Real, r.Complex} {
		if answer != nil {
			all = append(all, answer)
		}
	}
	if r.Solutions != nil {
		all = append(all, r.Solutions.List...)
	}
	return all
}

// GobEncode lets encoding/gob, and so a notebook's cache, store r.
func (r *Result) GobEncode() ([]byte, error) {
	s := storedResult[resultFields]{Fields: resultFields(*r), Stopped: stored.ErrorText(r.Stopped)}
	s.Fields.Stopped = nil
	if r.Decomposition == nil { // which would otherwise give the matrix back
		s.A = r.a
	}
	return stored.Encode(s)
}

// GobDecode sets r to what [Result.GobEncode] wrote.
func (r *Result) GobDecode(data []byte) error {
	s, err := stored.Decode[storedResult[resultFields]](data)
	if err != nil {
		return err
	}
	*r = Result(s.Fields)
	r.Stopped = stored.ErrorOf(s.Stopped)
	if r.Decomposition != nil {
		s.A = r.Decomposition.Factored()
	}
	for _, answer := range r.answers() {
		answer.a = s.A
	}
	return nil
}

// GobEncode lets encoding/gob store r.
func (r *SymbolicResult) GobEncode() ([]byte, error) {
	s := storedResult[symbolicFields]{Fields: symbolicFields(*r), Stopped: stored.ErrorText(r.Stopped)}
	s.Fields.Stopped = nil
	return stored.Encode(s)
}

// GobDecode sets r to what [SymbolicResult.GobEncode] wrote.
func (r *SymbolicResult) GobDecode(data []byte) error {
	s, err := stored.Decode[storedResult[symbolicFields]](data)
	if err == nil {
		*r = SymbolicResult(s.Fields)
		r.Stopped = stored.ErrorOf(s.Stopped, multi.ErrTooLarge)
	}
	return err
}
