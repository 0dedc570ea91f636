package show

import (
	"fmt"
	"image/color"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A Chart is a line plot that is built a point at a time. For anything more,
// give [Value] a plot of gonum's.
type Chart struct {
	// Title goes above the plot, and X and Y along its axes.
	Title, X, Y string
	LogX, LogY  bool

	series []*series
}

type series struct {
	name   string
	guide  bool
	points plotter.XYs
}

// Add extends the named line to the point (x, y). A point that the axes have no
// place for, such as an infinity, is left out and counted in the legend.
func (c *Chart) Add(name string, x, y float64) { c.add(name, false, x, y) }

// Guide is [Chart.Add] for a dashed line without marks, such as a theoretical bound.
func (c *Chart) Guide(name string, x, y float64) { c.add(name, true, x, y) }

func (c *Chart) add(name string, guide bool, x, y float64) {
	k := slices.IndexFunc(c.series, func(s *series) bool { return s.name == name })
	if k < 0 {
		k, c.series = len(c.series), append(c.series, &series{name: name, guide: guide})
	}
	c.series[k].points = append(c.series[k].points, plotter.XY{X: x, Y: y})
}

// place takes logarithms itself, since gonum's scale panics at a range that reaches zero.
func place(x float64, logarithmic bool) (at float64, ok bool) {
	if logarithmic {
		x = math.Log10(x)
	}
	return x, math.Abs(x) < math.MaxFloat64/4
}

var glyphs = []draw.GlyphDrawer{draw.CircleGlyph{}, draw.SquareGlyph{}, draw.PyramidGlyph{}, draw.CrossGlyph{}, draw.RingGlyph{}}

func (c *Chart) display() Display {
	f := newFigure(c.Title, c.X, c.Y)
	rules := plotter.NewGrid()
	rules.Vertical.Color, rules.Horizontal.Color = color.Gray{Y: 230}, color.Gray{Y: 230}
	f.Add(rules)
	xs := map[float64]float64{} // from the place of each x to its value
	omitted := 0
	for k, s := range c.series {
		var points plotter.XYs
		for _, p := range s.points {
			x, okX := place(p.X, c.LogX)
			if y, okY := place(p.Y, c.LogY); okX && okY {
				points, xs[x] = append(points, plotter.XY{X: x, Y: y}), p.X
			}
		}
		omitted += len(s.points) - len(points)
		if len(points) > 0 {
			f.addSeries(s, points, k)
		}
	}
	if omitted > 0 {
		f.explain(plural(omitted, "point") + " left out")
	}
	f.X.Tick.Marker, f.Y.Tick.Marker = axisTicks(c.LogX), axisTicks(c.LogY)
	if ticks := ticksAtPoints(xs); ticks != nil {
		f.X.Tick.Marker = ticks
	}
	return picture(f.paint, chartSize, c.text())
}

func (f *figure) addSeries(s *series, points plotter.XYs, k int) {
	colour := seriesColours[k%len(seriesColours)]
	line := &plotter.Line{XYs: points, LineStyle: draw.LineStyle{Color: colour, Width: 1.2}}
	if s.guide {
		line.Dashes = []vg.Length{4, 3}
		f.Add(line)
		f.explain(s.name, line)
		return
	}
	marks := &plotter.Scatter{XYs: points, GlyphStyle: draw.GlyphStyle{Color: colour, Radius: 2.6, Shape: glyphs[k%len(glyphs)]}}
	f.Add(line, marks)
	f.explain(s.name, line, marks)
}

func (c *Chart) text() string {
	lines := []fragment{words(c.Title), words(c.Y + " against " + c.X)}
	for _, s := range c.series {
		var points []string
		for _, k := range ends(len(s.points), 2*maxShown) {
			if k == gap {
				points = append(points, "…")
			} else {
				points = append(points, fmt.Sprintf("(%.6g, %.6g)", s.points[k].X, s.points[k].Y))
			}
		}
		lines = append(lines, words(s.name+": "+strings.Join(points, " ")))
	}
	return stack(lines...).text
}
