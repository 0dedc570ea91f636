package nerd

import (
	"errors"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/stored"
)

// storedParts holds D as a column.
type storedParts[T any] struct{ D, C, R *exact.Matrix[T] }

// GobEncode lets encoding/gob store a by its parts, as [exact.Matrix.GobEncode] does.
func (a *Decomposition[T]) GobEncode() ([]byte, error) {
	return stored.Encode(storedParts[T]{exact.Column(a.Ring(), a.d...), a.c, a.r})
}

// GobDecode sets a new Decomposition to what [Decomposition.GobEncode] wrote.
func (a *Decomposition[T]) GobDecode(data []byte) error {
	parts, err := stored.Decode[storedParts[T]](data)
	if err != nil {
		return err
	}
	if parts.D == nil || parts.C == nil || parts.R == nil || parts.D.Cols() != 1 {
		return errors.New("a stored decomposition lacks a part")
	}
	decoded, err := NewRaw(parts.D.Col(0), parts.C, parts.R)
	if err == nil {
		*a = *decoded
	}
	return err
}
