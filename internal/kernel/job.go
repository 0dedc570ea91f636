package kernel

// A job is one call of a kernel: C ← keep·C + sign·A·B, reduced by the modulus.
// The assembly reads these fields by their offsets.
type job struct {
	a, b    []float64
	narrowB []float32 // stands in for b unless nil
	c       []float64

	rows, cols, depth int
	// Entry (k, j) of B is at k·bStride + j/PanelWidth·panelStep + j%PanelWidth.
	aStride, bStride, panelStep, cStride int

	keep, sign float64
	modulus    Modulus
	rounder    float64
}

// run checks the bounds that the assembly relies on, and runs the job.
func (j *job) run() {
	if j.rows == 0 || j.cols == 0 {
		return
	}
	lastCol := roundUp(j.cols, maxLanes) - 1
	_ = j.c[(j.rows-1)*j.cStride+lastCol]
	if j.depth > 0 {
		_ = j.a[(j.rows-1)*j.aStride+j.depth-1]
		if lastB := (j.depth-1)*j.bStride + j.bColumn(lastCol); j.narrowB != nil {
			_ = j.narrowB[lastB]
		} else {
			_ = j.b[lastB]
		}
	}
	j.rounder = rounder
	j.dispatch(current)
}

func (j *job) bColumn(col int) int { return col/PanelWidth*j.panelStep + col%PanelWidth }

func (j *job) runInGo() {
	if j.narrowB != nil {
		runTiles(j, j.narrowB)
	} else {
		runTiles(j, j.b)
	}
}

// runTiles is the twin of the assembly, on tiles of two rows and four columns.
func runTiles[E float32 | float64](j *job, b []E) {
	for i := 0; i < j.rows; i += 2 {
		pair := i+1 < j.rows
		for col := 0; col < j.cols; col += 4 {
			var upper, lower [4]float64
			switch {
			case j.depth == 0:
			case pair:
				upper, lower = sumPair(j.a[i*j.aStride:][:j.depth], j.a[(i+1)*j.aStride:], b[j.bColumn(col):], j.bStride)
			default:
				upper = sumRow(j.a[i*j.aStride:][:j.depth], b[j.bColumn(col):], j.bStride)
			}
			j.finish(i, col, &upper)
			if pair {
				j.finish(i+1, col, &lower)
			}
		}
	}
}

func sumPair[E float32 | float64](upper, lower []float64, b []E, stride int) (_, _ [4]float64) {
	var u0, u1, u2, u3, l0, l1, l2, l3 float64
	lower = lower[:len(upper)]
	for k, x := range upper {
		y, row := lower[k], b[k*stride:k*stride+4:k*stride+4]
		b0 := float64(row[0])
		u0, l0 = u0+x*b0, l0+y*b0
		b1 := float64(row[1])
		u1, l1 = u1+x*b1, l1+y*b1
		b2 := float64(row[2])
		u2, l2 = u2+x*b2, l2+y*b2
		b3 := float64(row[3])
		u3, l3 = u3+x*b3, l3+y*b3
	}
	return [4]float64{u0, u1, u2, u3}, [4]float64{l0, l1, l2, l3}
}

func sumRow[E float32 | float64](a []float64, b []E, stride int) [4]float64 {
	var s0, s1, s2, s3 float64
	for k, x := range a {
		row := b[k*stride : k*stride+4 : k*stride+4]
		s0 += x * float64(row[0])
		s1 += x * float64(row[1])
		s2 += x * float64(row[2])
		s3 += x * float64(row[3])
	}
	return [4]float64{s0, s1, s2, s3}
}

func (j *job) finish(i, col int, sums *[4]float64) {
	c := j.c[i*j.cStride+col:][:4]
	for k, sum := range sums {
		c[k] = j.modulus.Reduce(j.keep*c[k] + j.sign*sum)
	}
}
