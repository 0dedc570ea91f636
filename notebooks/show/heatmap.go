package show

import (
	"fmt"
	"image/color"
	"math"
	"math/big"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/nerds/nerds/notebooks/show/internal/tex"
)

const (
	// maxTiles bounds the tiles along a side. Past it a tile shows the largest entry of a block.
	maxTiles = 100
	// shades is the number of strengths of each sign's colour.
	shades = 12
	// On a linear scale, a magnitude this many decades below the largest has the faintest shade.
	linearDecades = 1.25
	// maxLabels is the number of labels that an axis has room for.
	maxLabels = 30
)

var heatMapSize = vg.Point{X: 5 * vg.Inch, Y: 4 * vg.Inch}

// A magnitude is sign·10^log, which holds numbers that overflow a float64.
type magnitude struct {
	sign int
	log  float64
}

func magnitudeOf(x *big.Rat) magnitude {
	if x == nil || x.Sign() == 0 {
		return magnitude{log: math.Inf(-1)}
	}
	if f, _ := x.Float64(); f != 0 && !math.IsInf(f, 0) {
		return magnitude{x.Sign(), math.Log10(math.Abs(f))}
	}
	mantissa := new(big.Float).SetPrec(53).SetRat(x)
	exponent := mantissa.MantExp(mantissa)
	f, _ := mantissa.Float64()
	return magnitude{x.Sign(), math.Log10(math.Abs(f)) + float64(exponent)*math.Log10(2)}
}

func (m magnitude) String() string {
	if math.Abs(m.log) < 300 {
		return fmt.Sprintf("%.3g", float64(m.sign)*math.Pow(10, m.log))
	}
	power := math.Floor(m.log)
	return fmt.Sprintf("%.3ge%+.0f", float64(m.sign)*math.Pow(10, m.log-power), power)
}

// A heatScale takes the logarithms from low to high to strengths from 0 to 1.
type heatScale struct {
	low, high   float64
	logarithmic bool
}

// scaleOf is linear unless that would leave most of the magnitudes in the faintest
// shade. A few extreme ones, as every random matrix has, do not stretch it.
func scaleOf(values []magnitude) heatScale {
	if len(values) == 0 {
		return heatScale{}
	}
	logs := make([]float64, len(values))
	for k, m := range values {
		logs[k] = m.log
	}
	slices.Sort(logs)
	beyond := len(logs) / 50 // so many lie past each end of the scale
	high := logs[len(logs)-1-beyond]
	return heatScale{low: logs[beyond], high: high, logarithmic: high-logs[len(logs)/2] > linearDecades}
}

// faintest is the strength of the smallest magnitude on a logarithmic scale.
const faintest = 0.1

func (s heatScale) strength(log float64) float64 {
	if s.logarithmic {
		return faintest + (1-faintest)*(log-s.low)/(s.high-s.low)
	}
	return math.Pow(10, log-s.high)
}

// colour is white for zero alone, and deepens to red above it and to blue below.
func (s heatScale) colour(m magnitude) color.RGBA {
	full, strength := color.RGBA{178, 24, 43, 255}, 0.0
	if m.sign < 0 {
		full = color.RGBA{33, 102, 172, 255}
	}
	if m.sign != 0 {
		strength = min(shades, max(1, math.Round(s.strength(m.log)*shades))) / shades
	}
	blend := func(c uint8) uint8 { return uint8(255 - strength*float64(255-c)) }
	return color.RGBA{blend(full.R), blend(full.G), blend(full.B), 255}
}

// levels returns the magnitudes that the legend shows for one sign, the largest first.
func (s heatScale) levels(sign int) []magnitude {
	if s.logarithmic {
		return []magnitude{{sign, s.high}, {sign, (s.low + s.high) / 2}, {sign, s.low}}
	}
	return []magnitude{{sign, s.high}, {sign, s.high + math.Log10(0.5)}, {sign, s.high + math.Log10(0.25)}}
}

func heatMap(g grid, o Options) Display {
	title := fmt.Sprintf("%d×%d", g.rows, g.cols)
	if o.Name != "" {
		title = tex.Unicode(o.Name) + ", " + title
	}
	height, width := (g.rows+maxTiles-1)/maxTiles, (g.cols+maxTiles-1)/maxTiles
	if height*width > 1 {
		title += fmt.Sprintf(": the largest of each %d×%d block", height, width)
	}
	t := tiles{left: 0.5, right: float64(g.cols) + 0.5, bottom: -float64(g.rows) - 0.5, top: -0.5}
	var values []magnitude
	signs := map[int]bool{}
	for i := 0; i < g.rows; i += height {
		for j := 0; j < g.cols; j += width {
			rowEnd, colEnd := min(i+height, g.rows), min(j+width, g.cols)
			if m := g.largest(i, rowEnd, j, colEnd); m.sign != 0 {
				values, signs[m.sign] = append(values, m), true
				t.list = append(t.list, tile{left: float64(j) + 0.5, right: float64(colEnd) + 0.5, bottom: -float64(rowEnd) - 0.5, top: -float64(i) - 0.5})
			}
		}
	}
	scale := scaleOf(values)
	for k, m := range values {
		t.list[k].colour = scale.colour(m)
	}

	f := newFigure(title, "column", "row")
	f.Add(t)
	f.X.Tick.Marker, f.Y.Tick.Marker = indexTicks(g.cols, 1), indexTicks(g.rows, -1)
	size := heatMapSize
	if o.RowLabels != nil {
		f.Y.Label.Text, f.Y.Tick.Marker = "", labelTicks(g.rows, -1, labeller(o.RowLabels))
		size.X += vg.Inch
	}
	if o.ColLabels != nil {
		f.X.Label.Text, f.X.Tick.Marker = "", labelTicks(g.cols, 1, labeller(o.ColLabels))
		f.X.Tick.Label.Rotation, f.X.Tick.Label.XAlign, f.X.Tick.Label.YAlign = math.Pi/2, draw.XRight, draw.YCenter
		size.Y += vg.Inch
	}
	above, below := scale.levels(1), scale.levels(-1)
	for k := 0; signs[1] && k < len(above); k++ {
		f.explain([]string{"≥ ", "", ""}[k]+above[k].String(), swatch(scale.colour(above[k])))
	}
	f.explain("0")
	for k := len(below) - 1; signs[-1] && k >= 0; k-- {
		f.explain([]string{"≤ ", "", ""}[k]+below[k].String(), swatch(scale.colour(below[k])))
	}
	return picture(f.paint, size, "")
}

func (g grid) largest(row, rowEnd, col, colEnd int) magnitude {
	largest := magnitudeOf(nil)
	for i := row; i < rowEnd; i++ {
		for j := col; j < colEnd; j++ {
			if m := magnitudeOf(g.value(i, j)); m.log > largest.log {
				largest = m
			}
		}
	}
	return largest
}
