package certificate

import (
	"cmp"
	"encoding/json"
	"fmt"
	"math/big"
	"strconv"
	"strings"

	"github.com/nerds/nerds/internal/numeral"
)

// A Point is the complex number Re + Im·i. Neither part may be nil.
type Point struct {
	Re, Im *big.Rat
}

// point is a complex number, which JSON holds as a pair of strings.
func point(name string, v *Point) field { return paddedPoint(name, v, 0) }

// decimals are points whose parts show at least so many significant digits.
func decimals(name string, v *[]Point, digits int) field {
	return list(name, "entry", v, func(z *Point) field { return paddedPoint("", z, digits) })
}

func paddedPoint(name string, v *Point, digits int) field {
	return field{
		name: name,
		read: func(r *reader, raw json.RawMessage) error {
			parts, err := r.numbers(raw)
			if err != nil {
				return err
			}
			if len(parts) != 2 {
				return fmt.Errorf("want a real and an imaginary part, got %s", excerpt(raw))
			}
			*v = Point{parts[0], parts[1]}
			return nil
		},
		write: func(w *writer) {
			writeList(w, []*big.Rat{v.Re, v.Im}, func(x *big.Rat) { w.decimal(x, digits) })
		},
	}
}

// decimal writes x as a decimal if that is exact, with zeros to fill so many significant digits.
func (w *writer) decimal(x *big.Rat, digits int) {
	if x == nil || x.Sign() == 0 {
		w.number(x)
		return
	}
	places, exact := x.FloatPrec()
	if !exact {
		w.number(x)
		return
	}
	shown := len(strings.TrimLeft(strings.Replace(x.FloatString(places), ".", "", 1), "-0"))
	w.text = strconv.AppendQuote(w.text, x.FloatString(places+max(digits-shown, 0)))
}

// digits is a count of significant digits, held to the limit on the digits of a number.
func digits(name string, v *int) field {
	f := plain(name, v)
	read := f.read
	f.read = func(r *reader, raw json.RawMessage) error {
		err := read(r, raw)
		if most := cmp.Or(r.parser.MaxDigits, numeral.DefaultDigits); *v > most {
			return fmt.Errorf("%d is %w of %d digits", *v, ErrLimit, most)
		}
		return err
	}
	return f
}
