package certificate

import (
	"encoding/json"
	"fmt"
)

// Symbolic is a decomposition A = D + C·R whose entries are expressions in symbols, i
// and square roots, as those of A are. It holds for generic values of the symbols.
// Package verify/symbolic checks it.
type Symbolic struct {
	// Symbols are the names that stand for themselves.
	Symbols []string
	// D, C and R are held as in a [Certificate], in the text that multi.Parse reads.
	D    []string
	C, R [][]string
}

// Kind returns "symbolic".
func (*Symbolic) Kind() string { return "symbolic" }

// Rank returns the number of rows of R.
func (w *Symbolic) Rank() int { return len(w.R) }

func (*Symbolic) String() string { return "D lies in the field of the entries of A" }

func (w *Symbolic) fields() []field {
	row := func(row *[]string) field { return texts("", row) }
	return []field{texts("symbols", &w.Symbols), texts("d", &w.D), list("c", "row", &w.C, row), list("r", "row", &w.R, row)}
}

func texts(name string, v *[]string) field {
	return list(name, "entry", v, func(text *string) field {
		return field{
			read: func(_ *reader, raw json.RawMessage) error {
				if json.Unmarshal(raw, text) != nil || *text == "" {
					return fmt.Errorf("want an expression in quotes, got %s", excerpt(raw))
				}
				return nil
			},
			write: func(w *writer) {
				quoted, _ := json.Marshal(*text) // every string has a form in JSON
				w.text = append(w.text, quoted...)
			},
		}
	})
}

// A Completion goes one past a [Block] on Rows and Cols, for a [Symbolic] witness.
//
// If A − D has the rank of the block, every minor that borders it is zero. Step k
// borders it with row BorderRows[k] and column BorderCols[k]. Each step but the last
// holds one entry of D that no step before it does, with a nonzero coefficient, and so
// forces that entry. The last holds only forced entries, and is not zero.
type Completion struct {
	Rows, Cols, BorderRows, BorderCols []int
}

// Kind returns "completion".
func (*Completion) Kind() string { return "completion" }

// Rank returns the order of the bordering minors.
func (p *Completion) Rank() int { return len(p.Rows) + 1 }

// Scope returns every complex D.
func (*Completion) Scope() Scope { return Scope{} }

func (p *Completion) String() string {
	return fmt.Sprintf("rank %d forces entries of D that leave a minor of order %d nonzero", p.Rank()-1, p.Rank())
}

func (p *Completion) fields() []field {
	return []field{
		indices("rows", &p.Rows), indices("cols", &p.Cols), indices("border_rows", &p.BorderRows), indices("border_cols", &p.BorderCols),
	}
}
