package show

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/plot"
)

// mostTicks is the number of intervals that an axis has room to label.
const mostTicks = 10

// roundTicks marks the multiples of 1, 2 or 5 times a power of ten, no nearer than finest.
func roundTicks(low, high, finest float64, label func(float64) string) []plot.Tick {
	least := max((high-low)/mostTicks, finest)
	step := math.Pow(10, math.Floor(math.Log10(least)))
	for _, digit := range []float64{1, 2, 5, 10} {
		if digit*step >= least {
			step *= digit
			break
		}
	}
	var ticks []plot.Tick
	for k := range mostTicks + 1 {
		if at := (math.Ceil(low/step) + float64(k)) * step; at <= high {
			ticks = append(ticks, plot.Tick{Value: at, Label: label(at)})
		}
	}
	return ticks
}

func decimal(x float64) string { return fmt.Sprintf("%.12g", x) }

// axisTicks labels a logarithmic axis, which holds the logarithms, at the powers
// of ten or, if it spans little, at its ends.
func axisTicks(logarithmic bool) plot.TickerFunc {
	if !logarithmic {
		return func(low, high float64) []plot.Tick { return roundTicks(low, high, 0, decimal) }
	}
	label := func(log float64) string {
		if log == math.Trunc(log) && math.Abs(log) > 2 {
			return fmt.Sprintf("1e%.0f", log)
		}
		return magnitude{1, log}.String()
	}
	return func(low, high float64) []plot.Tick {
		if ticks := roundTicks(low, high, 1, label); len(ticks) > 1 {
			return ticks
		}
		return []plot.Tick{{Value: low, Label: label(low)}, {Value: high, Label: label(high)}}
	}
}

// ticksAtPoints labels each place with its value, if they are short and well apart, and otherwise returns nil.
func ticksAtPoints(values map[float64]float64) plot.ConstantTicks {
	const longestLabel = 4
	var ticks plot.ConstantTicks
	places := slices.Sorted(maps.Keys(values))
	for k, at := range places {
		label := decimal(values[at])
		if len(label) > longestLabel || k > 0 && (at-places[k-1])*1.5*mostTicks < places[len(places)-1]-places[0] {
			return nil
		}
		ticks = append(ticks, plot.Tick{Value: at, Label: label})
	}
	return ticks
}

// indexTicks marks 1 and round numbers up to n, along the given direction.
func indexTicks(n int, direction float64) plot.ConstantTicks {
	ticks := append(roundTicks(2, float64(n), max(1, float64(n)/mostTicks), decimal), plot.Tick{Value: 1, Label: "1"})
	for k := range ticks {
		ticks[k].Value *= direction
	}
	return ticks
}

// labelTicks is [indexTicks] for indices with labels: all of them, as far as there is room.
func labelTicks(n int, direction float64, label func(int) string) plot.ConstantTicks {
	const longestLabel = 18
	var ticks plot.ConstantTicks
	for i := 0; i < n; i += (n + maxLabels - 1) / maxLabels {
		ticks = append(ticks, plot.Tick{Value: direction * float64(i+1), Label: shorten(words(label(i)).text, longestLabel)})
	}
	return ticks
}

// categoryTicks labels the places 0, 1, 2, … with the values.
func categoryTicks(values []int) plot.ConstantTicks {
	var ticks plot.ConstantTicks
	for k := 0; k < len(values); k += 1 + len(values)/(2*mostTicks) {
		ticks = append(ticks, plot.Tick{Value: float64(k), Label: strconv.Itoa(values[k])})
	}
	return ticks
}
