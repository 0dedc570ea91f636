// Package residualplot draws the residual of a fit against its rank.
package residualplot

import (
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A Point has the fields of a fit.Point, which lives above this package.
type Point = struct {
	Rank       int
	Residual   float64
	Converged  bool
	Iterations int
}

const width, height = 14 * vg.Centimeter, 9 * vg.Centimeter

var formats = []string{"svg", "png", "pdf"}

// CheckFormat returns an error unless [Write] knows the format.
func CheckFormat(format string) error {
	if !slices.Contains(formats, format) {
		return fmt.Errorf("%q is not a plot format; the formats are %s", format, strings.Join(formats, ", "))
	}
	return nil
}

// Write draws the curve as "svg", "png" or "pdf". Fits that did not converge get hollow marks.
func Write[P ~Point](w io.Writer, curve []P, format string) error {
	if err := CheckFormat(format); err != nil {
		return err
	}
	p, err := newPlot(points(curve))
	if err != nil {
		return err
	}
	image, err := p.WriterTo(width, height, format)
	if err == nil {
		_, err = image.WriteTo(w)
	}
	return err
}

func points[P ~Point](curve []P) (plain []Point) {
	for _, point := range curve {
		plain = append(plain, Point(point))
	}
	return plain
}

func newPlot(curve []Point) (*plot.Plot, error) {
	if len(curve) == 0 {
		return nil, errors.New("there are no fits to plot")
	}
	scale := scaleOf(curve)
	points := make(plotter.XYs, len(curve))
	for k, point := range curve {
		points[k] = plotter.XY{X: float64(point.Rank), Y: scale.height(point.Residual)}
	}
	line, marks, err := plotter.NewLinePoints(points)
	if err != nil {
		return nil, err
	}
	solid := draw.GlyphStyle{Color: line.Color, Radius: vg.Points(3), Shape: draw.CircleGlyph{}}
	hollow := solid
	hollow.Shape = draw.RingGlyph{}
	marks.GlyphStyleFunc = func(k int) draw.GlyphStyle {
		if curve[k].Converged {
			return solid
		}
		return hollow
	}

	p := plot.New()
	p.Add(plotter.NewGrid(), line, marks)
	p.X.Label.Text, p.Y.Label.Text = "rank", "residual (Frobenius norm)"
	p.X.Tick.Marker, p.Y.Tick.Marker = plot.ConstantTicks(rankTicks(curve)), plot.ConstantTicks(scale.ticks())
	p.Y.Min, p.Y.Max = 0, 1
	if slices.ContainsFunc(curve, func(point Point) bool { return !point.Converged }) {
		p.Legend.Add("not converged", &plotter.Scatter{GlyphStyle: hollow})
		p.Legend.Top = true
	}
	return p, nil
}

// mostTicks is the number of intervals that an axis has room to label.
const mostTicks = 10

// rankTicks marks whole numbers only.
func rankTicks(curve []Point) []plot.Tick {
	first, last := curve[0].Rank, curve[len(curve)-1].Rank
	step := int(math.Round(max(1, roundStep(float64(max(last-first, 1))/mostTicks))))
	var ticks []plot.Tick
	for rank := first; rank <= last; rank += step {
		ticks = append(ticks, plot.Tick{Value: float64(rank), Label: strconv.Itoa(rank)})
	}
	return ticks
}

// Bars returns the curve for a terminal: a bar of up to length characters for each
// point. It reports whether their scale is logarithmic.
func Bars[P ~Point](curve []P, length int) (bars []string, logarithmic bool) {
	scale := scaleOf(points(curve))
	for _, point := range points(curve) {
		bars = append(bars, strings.Repeat("#", int(math.Round(scale.height(point.Residual)*float64(length)))))
	}
	return bars, scale.logarithmic
}
