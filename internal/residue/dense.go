package residue

import "slices"

// Zeros returns the rows of a zero matrix.
func Zeros(rows, cols int) [][]uint64 {
	m, entries := make([][]uint64, rows), make([]uint64, rows*cols)
	for i := range m {
		m[i] = entries[i*cols:][:cols:cols]
	}
	return m
}

// Complement returns the Schur complement of the leading block of order k, in
// the storage of m, or false if the block is singular.
func Complement(f Field, m [][]uint64, k int) ([][]uint64, bool) {
	for ; k > 0; k-- {
		i := slices.IndexFunc(m[:k], func(row []uint64) bool { return row[0] != 0 })
		if i < 0 {
			return nil, false
		}
		pivotRow := m[i]
		m[i] = m[0]
		m = m[1:]
		inverse := f.Inv(pivotRow[0])
		for i, row := range m {
			m[i] = row[1:]
			f.SubMultiple(m[i], pivotRow[1:], f.Mul(row[0], inverse))
		}
	}
	return m, true
}

// Inverse returns m⁻¹ as the Schur complement in [m I; −I 0], or false if m is singular.
func Inverse(f Field, m [][]uint64) ([][]uint64, bool) {
	n := len(m)
	bordered := Zeros(2*n, 2*n)
	for i, row := range m {
		copy(bordered[i], row)
		bordered[i][n+i], bordered[n+i][i] = 1, f.Int(-1)
	}
	return Complement(f, bordered, n)
}

// PrincipalMinors returns det m[S, S] for each set S, numbered by its bits.
func PrincipalMinors(f Field, m [][]uint64) []uint64 {
	minors := make([]uint64, 1<<len(m))
	work := make([][][]uint64, len(m))
	for k := range work {
		work[k] = Zeros(k, k)
	}
	principalMinors(f, minors, m, work)
	return minors
}

// principalMinors splits on the last index. A minor that holds it is linear in
// the last entry of the diagonal, and where that is 1 it is a minor of the Schur complement.
func principalMinors(f Field, minors []uint64, m [][]uint64, work [][][]uint64) {
	last := len(m) - 1
	if last < 0 {
		minors[0] = 1
		return
	}
	without, with, schur := minors[:1<<last], minors[1<<last:], work[last]
	for i, row := range schur {
		copy(row, m[i])
		f.SubMultiple(row, m[last], m[i][last])
	}
	principalMinors(f, without, m[:last], work)
	principalMinors(f, with, schur, work)
	f.SubMultiple(with, without, f.Sub(1, m[last][last]))
}
