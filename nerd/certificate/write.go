package certificate

import (
	"fmt"
	"io"
	"math/big"
	"strconv"
)

// MarshalJSON returns the certificate as one line of JSON.
func (c Certificate) MarshalJSON() ([]byte, error) {
	var w writer
	w.object(c.fields())
	if w.missing != "" {
		return nil, fmt.Errorf("the certificate has nil in place of %s", w.missing)
	}
	return w.text, nil
}

// Write writes c to w as one line of JSON.
func Write(w io.Writer, c *Certificate) error {
	text, err := c.MarshalJSON()
	if err != nil {
		return err
	}
	_, err = w.Write(append(text, '\n'))
	return err
}

// A writer builds JSON text. Its strings are names and numbers, which need no escapes.
type writer struct {
	text    []byte
	missing string // what was nil, if anything
	// versionAt is the place of the version's one digit in text.
	versionAt int
}

func (w *writer) object(fields []field) {
	w.text = append(w.text, '{')
	for k, f := range fields {
		if !f.expected() {
			continue
		}
		if k > 0 {
			w.text = append(w.text, ',')
		}
		w.text = append(strconv.AppendQuote(w.text, f.name), ':')
		f.write(w)
	}
	w.text = append(w.text, '}')
}

func writeList[E any](w *writer, items []E, write func(E)) {
	w.text = append(w.text, '[')
	for k, item := range items {
		if k > 0 {
			w.text = append(w.text, ',')
		}
		write(item)
	}
	w.text = append(w.text, ']')
}

func (w *writer) number(x *big.Rat) {
	w.text = append(w.text, '"')
	switch {
	case x == nil:
		w.missing = "a number"
	case x.IsInt() && x.Num().IsInt64():
		w.text = strconv.AppendInt(w.text, x.Num().Int64(), 10)
	default:
		w.text = append(w.text, x.RatString()...)
	}
	w.text = append(w.text, '"')
}
