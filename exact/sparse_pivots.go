package exact

import (
	"cmp"
	"slices"
)

// A sparsePivot is an entry by which a sparse elimination divides, or may.
type sparsePivot[T any] struct {
	nonzero[T]
	// at is the place of its row among those that remain.
	at int
	// updates is Markowitz's count: the other entries of its row times those of its column.
	updates int
}

const (
	// One row in this many, at least, is a candidate in each round. Fewer would come
	// nearer to the order of minimum degree, and take more rounds.
	candidateShare = 32
	// A float pivot is at least the largest entry of its row over this, which bounds growth as in MA48.
	pivotThreshold = 8
)

// choosePivots returns pivots that cause little fill and are independent: on their
// rows and columns the matrix is diagonal, so they can be eliminated at once. A
// chain then halves in each round, and its long numbers meet as in a product tree.
func (e *sparseElimination[T]) choosePivots() []sparsePivot[T] {
	candidates := make([]sparsePivot[T], len(e.rest))
	for at := range e.rest {
		candidates[at] = e.bestInRow(at)
	}
	slices.SortFunc(candidates, func(p, q sparsePivot[T]) int { return cmp.Or(p.updates-q.updates, p.at-q.at) })
	most := candidates[len(candidates)/candidateShare].updates * 3 / 2

	var chosen []sparsePivot[T]
	e.round++
	for _, p := range candidates {
		if p.updates > most {
			break
		}
		row := e.left(e.rest[p.at].entries)
		if e.columns[p.col].touched == e.round || slices.ContainsFunc(row, e.inPivotColumn) {
			continue
		}
		for _, x := range row {
			e.columns[x.col].touched = e.round
		}
		e.columns[p.col].pivoted = e.round
		chosen = append(chosen, p)
	}
	return chosen
}

func (e *sparseElimination[T]) inPivotColumn(x nonzero[T]) bool {
	return x.col < e.unknowns && e.columns[x.col].pivoted == e.round
}

// bestInRow returns the entry with the emptiest column. Of several it prefers that
// on the diagonal, which keeps a symmetric pattern symmetric.
func (e *sparseElimination[T]) bestInRow(at int) sparsePivot[T] {
	row, diagonal := e.left(e.rest[at].entries), e.rest[at].index
	stable := e.stableIn(row)
	var best nonzero[T]
	least := -1
	for _, x := range row {
		count := e.columns[x.col].count
		if (least < 0 || count < least || count == least && x.col == diagonal) && stable(x.value) {
			best, least = x, count
		}
	}
	return sparsePivot[T]{nonzero: best, at: at, updates: (len(row) - 1) * (least - 1)}
}

// stableIn returns the test of whether an entry of the row is large enough for a pivot.
func (e *sparseElimination[T]) stableIn(row sparseRow[T]) func(T) bool {
	chooser, ok := e.field.(PivotChooser[T])
	if !ok || !e.rounds {
		return func(T) bool { return true }
	}
	largest, threshold := row[0].value, e.field.FromInt(pivotThreshold)
	for _, x := range row[1:] {
		if chooser.BetterPivot(x.value, largest) {
			largest = x.value
		}
	}
	return func(x T) bool { return !chooser.BetterPivot(largest, e.field.Mul(threshold, x)) }
}
