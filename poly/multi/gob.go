package multi

import (
	"fmt"
	"strings"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/stored"
)

func init() {
	fractions := stored.Codec[exact.Ring[*Fraction], *Fraction]{Ring: Fractions, Write: writeStored, Read: readStored}
	stored.Register(func(name string) (stored.Codec[exact.Ring[*Fraction], *Fraction], bool) {
		return fractions, name == Fractions.String()
	})
}

// writeStored lists the symbols before the text, since one of them may be named i.
// The unit is then written sqrt(-1), and stays so.
func writeStored(x *Fraction) string {
	symbols, text := x.Symbols(), x.Text()
	if strings.Contains(text, "sqrt(-1)") {
		symbols = append(symbols, "i")
	}
	return strings.Join(symbols, " ") + ":" + text
}

func readStored(data string) (*Fraction, error) {
	symbols, text, _ := strings.Cut(data, ":")
	return Parse(text, ParseOptions{Symbols: strings.Fields(symbols), OnlySymbols: true})
}

// GobEncode lets encoding/gob store x.
func (x *Fraction) GobEncode() ([]byte, error) { return stored.Encode(writeStored(x)) }

// GobDecode sets a new Fraction to what [Fraction.GobEncode] wrote.
func (x *Fraction) GobDecode(data []byte) error {
	text, err := stored.Decode[string](data)
	if err != nil {
		return err
	}
	y, err := readStored(text)
	if err == nil {
		*x = *y
	}
	return err
}

// GobEncode lets encoding/gob store p.
func (p *Poly) GobEncode() ([]byte, error) { return Fractions.FromPoly(p).GobEncode() }

// GobDecode sets a new Poly to what [Poly.GobEncode] wrote.
func (p *Poly) GobDecode(data []byte) error {
	var x Fraction
	if err := x.GobDecode(data); err != nil {
		return err
	}
	q, err := Polynomials.Quo(x.Num(), x.Denom())
	if err != nil {
		return fmt.Errorf("a stored polynomial: %w", err)
	}
	*p = *q
	return nil
}
