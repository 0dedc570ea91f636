package refute

import (
	"math/big"
	"slices"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/verify/identity/internal/cone"
	"github.com/nerds/nerds/verify/identity/internal/syntax"
)

// difference returns the side that is said to be the greater, minus the other.
func difference(eq syntax.Equation, sides [2]Matrix) Matrix {
	m, _ := exact.Sub(sides[0], sides[1]) // the shapes are checked
	if eq.Reversed() {
		return m.Neg()
	}
	return m
}

func holds(eq syntax.Equation, sides [2]Matrix) bool {
	if eq.Relation == syntax.Equal || eq.Relation == syntax.Unequal {
		return sides[0].Equal(sides[1]) == (eq.Relation == syntax.Equal)
	}
	m, upper := difference(eq, sides), cone.Symmetric{}
	if !m.Equal(m.Transpose()) {
		return false
	}
	for i := range m.Rows() {
		for j := range i + 1 {
			upper.Add(cone.At(i, j), m.At(i, j))
		}
	}
	squares, semidefinite := cone.Squares(upper, m.Rows())
	return semidefinite && (eq.Relation == syntax.AtLeast || len(squares) == m.Rows())
}

func allHold(equations []syntax.Equation, sides [][2]Matrix) bool {
	for i, eq := range equations {
		if !holds(eq, sides[i]) {
			return false
		}
	}
	return true
}

// residual returns entries that must vanish for the equations to hold, or nil if
// they have no value. An inequality is to equal its aim or, without aims, to be symmetric.
func (t *trial) residual(equations []syntax.Equation, aims map[syntax.Pos]Matrix) []*big.Rat {
	sides, err := t.ev.Sides(t.values, equations...)
	if err != nil {
		return nil
	}
	residual := []*big.Rat{}
	for i, eq := range equations {
		m := difference(eq, sides[i])
		if isOrder(eq) {
			aim := m.Transpose()
			if aims != nil {
				if aims[eq.Pos] == nil {
					aims[eq.Pos] = t.gram(nil, m.Rows())
				}
				aim = aims[eq.Pos]
			}
			m, _ = exact.Sub(m, aim) // both are square
		}
		if eq.Relation != syntax.Unequal {
			residual = slices.Concat(residual, m.RawEntries())
		}
	}
	return residual
}

func isOrder(eq syntax.Equation) bool {
	return eq.Relation == syntax.AtLeast || eq.Relation == syntax.Above
}
