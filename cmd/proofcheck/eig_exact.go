package main

import (
	"slices"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/poly/algebraic"
)

// An irrational eigenvalue has exactDigits significant digits in JSON, from exactBits.
const exactDigits, exactBits = 30, 128

type exactValueJSON struct {
	Re      string   `json:"re,omitempty"`
	Im      string   `json:"im,omitempty"`
	Exact   string   `json:"exact"`
	MinPoly []string `json:"minpoly,omitempty"`
}

// An eigenspace has a basis in the columns of Vectors.
type eigenspace struct {
	Value   string     `json:"value"`
	Name    string     `json:"name,omitempty"`
	Vectors [][]string `json:"vectors"`
}

func runExactEig[T any](c *computation[T]) error {
	spectrum, err := exactSpectrum(c)
	if err != nil {
		return err
	}
	var spaces []eigenspace
	if !c.flag("vectors") {
		if err := c.holdsUnlessPole(); err != nil {
			return err
		}
	} else {
		chains, err := chainsOf(c, spectrum, true)
		if err != nil {
			return err
		}
		spaces = make([]eigenspace, len(spectrum))
		for k, v := range spectrum {
			spaces[k] = eigenspace{v.text, v.name, sideBySide(slices.Concat(chains[k]...))}
		}
	}
	if c.app.json {
		return printExactEigJSON(c, spectrum, spaces)
	}
	for _, v := range spectrum {
		for range v.Factor.Multiplicity {
			c.app.printf("%s\n", v.text)
		}
	}
	for _, s := range spaces {
		if s.Name != "" {
			s.Value = s.Name + " = " + s.Value
		}
		c.app.printf("\neigenvectors of %s\n", s.Value)
		c.app.printCells(s.Vectors)
	}
	return nil
}

func printExactEigJSON[T any](c *computation[T], spectrum []exactValue[T], spaces []eigenspace) error {
	values := []exactValueJSON{}
	for _, v := range spectrum {
		value := exactValueJSON{Exact: v.text}
		if v.Value != nil {
			if err := value.describe(v.Value, c.opts); err != nil {
				return err
			}
		}
		values = append(values, slices.Repeat([]exactValueJSON{value}, v.Factor.Multiplicity)...)
	}
	return printJSON(c.app, struct {
		*runRecord
		Values []exactValueJSON `json:"values"`
		Spaces []eigenspace     `json:"eigenspaces,omitzero"`
	}{c.record, values, spaces})
}

func (v *exactValueJSON) describe(x *algebraic.Number, opts []exact.Option) error {
	minimal := x.MinPoly()
	v.MinPoly = formatRow(highestFirst(minimal.Ring(), minimal.Coeffs()), 0)
	if minimal.Degree() == 1 {
		v.Re, v.Im = x.String(), "0"
		return nil
	}
	re, im, err := x.Approx(exactBits, opts...)
	if err == nil {
		v.Re, v.Im = re.Text('g', exactDigits), im.Text('g', exactDigits)
	}
	return err
}
