package residualplot

import (
	"fmt"
	"math"

	"gonum.org/v1/plot"
)

// A scale takes residuals to heights from 0 to 1. Unlike the library's
// logarithmic axis, it has a place for zero: the bottom.
type scale struct {
	logarithmic bool
	// top is the residual at height 1, and bottom that at 0. A logarithmic scale holds their powers of ten.
	bottom, top float64
}

// scaleOf is logarithmic where a linear scale would flatten the small residuals.
func scaleOf(curve []Point) scale {
	const flattened = 100
	least, most := math.Inf(1), 0.0
	for _, point := range curve {
		if point.Residual > 0 {
			least, most = min(least, point.Residual), max(most, point.Residual)
		}
	}
	switch {
	case most == 0:
		return scale{top: 1}
	case most > flattened*least:
		return scale{logarithmic: true, bottom: math.Floor(math.Log10(least)), top: math.Ceil(math.Log10(most))}
	default:
		return scale{top: most}
	}
}

func (s scale) height(residual float64) float64 {
	if s.logarithmic {
		residual = max(math.Log10(residual), s.bottom)
	}
	return (residual - s.bottom) / (s.top - s.bottom)
}

func (s scale) ticks() []plot.Tick {
	step := roundStep((s.top - s.bottom) / mostTicks)
	if s.logarithmic {
		step = max(step, 1)
	}
	var ticks []plot.Tick
	for k := range mostTicks + 1 {
		value := s.bottom + float64(k)*step
		if !(value <= s.top) {
			break
		}
		label := fmt.Sprintf("%.3g", value)
		if s.logarithmic {
			label = fmt.Sprintf("1e%.0f", value)
		}
		ticks = append(ticks, plot.Tick{Value: (value - s.bottom) / (s.top - s.bottom), Label: label})
	}
	return ticks
}

// roundStep returns the least of 1, 2 and 5 times a power of ten that is at least x.
func roundStep(x float64) float64 {
	power := math.Pow(10, math.Floor(math.Log10(x)))
	for _, digit := range []float64{1, 2, 5} {
		if digit*power >= x {
			return digit * power
		}
	}
	return 10 * power
}
