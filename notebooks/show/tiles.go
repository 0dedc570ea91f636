package show

import (
	"fmt"
	"image"
	"image/color"
	"slices"
	"strconv"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A Map colours pairs of integers by an outcome, such as the verdict for each (n, m).
type Map struct {
	// Title goes above the plot, and X and Y along its axes.
	Title, X, Y string
	// Outcomes orders the legend and the colours. [Map.Set] adds those that are missing.
	Outcomes []string

	cells map[image.Point]string
}

// Set records the outcome at (x, y).
func (m *Map) Set(x, y int, outcome string) {
	if m.cells == nil {
		m.cells = map[image.Point]string{}
	}
	m.cells[image.Pt(x, y)] = outcome
	if !slices.Contains(m.Outcomes, outcome) {
		m.Outcomes = append(m.Outcomes, outcome)
	}
}

// display gives a column to each x that occurs, and a row to each y.
func (m *Map) display() Display {
	var xs, ys []int
	for at := range m.cells {
		xs, ys = append(xs, at.X), append(ys, at.Y)
	}
	slices.Sort(xs)
	slices.Sort(ys)
	xs, ys = slices.Compact(xs), slices.Compact(ys)

	f := newFigure(m.Title, m.X, m.Y)
	f.X.Tick.Marker, f.Y.Tick.Marker = categoryTicks(xs), categoryTicks(ys)
	legend := []fragment{words(m.Title), words(m.Y + " against " + m.X)}
	for k, outcome := range m.Outcomes {
		f.explain(outcome, swatch(seriesColours[k%len(seriesColours)]))
		legend = append(legend, words(fmt.Sprintf("%c: %s", 'a'+k, outcome)))
	}
	t := tiles{right: float64(len(xs)) - 0.5, top: float64(len(ys)) - 0.5, left: -0.5, bottom: -0.5}
	rows := [][]string{{""}}
	for _, x := range xs {
		rows[0] = append(rows[0], strconv.Itoa(x))
	}
	for i, y := range slices.Backward(ys) {
		row := []string{strconv.Itoa(y)}
		for j, x := range xs {
			outcome, set := m.cells[image.Pt(x, y)]
			k := slices.Index(m.Outcomes, outcome)
			if !set || k < 0 {
				row = append(row, "")
				continue
			}
			const half = 0.46 // leaves a joint between tiles
			t.list = append(t.list, tile{float64(j) - half, float64(j) + half, float64(i) - half, float64(i) + half, seriesColours[k%len(seriesColours)]})
			row = append(row, string(rune('a'+k)))
		}
		rows = append(rows, row)
	}
	f.Add(t)
	return picture(f.paint, chartSize, stack(legend...).text+"\n"+aligned(rows, right))
}

// tiles is a plotter of filled rectangles.
type tiles struct {
	left, right, bottom, top float64
	list                     []tile
}

type tile struct {
	left, right, bottom, top float64
	colour                   color.RGBA
}

func (t tiles) DataRange() (xmin, xmax, ymin, ymax float64) { return t.left, t.right, t.bottom, t.top }

func (t tiles) Plot(c draw.Canvas, p *plot.Plot) {
	x, y := p.Transforms(&c)
	// Edges on whole pixels leave no seams.
	const pixel = vg.Inch / (sharpness * cssDPI)
	snap := func(at vg.Length) vg.Length { return vg.Length(int(at/pixel+0.5)) * pixel }
	for _, one := range t.list {
		c.SetColor(one.colour)
		c.Fill(vg.Rectangle{
			Min: vg.Point{X: snap(x(one.left)), Y: snap(y(one.bottom))},
			Max: vg.Point{X: snap(x(one.right)), Y: snap(y(one.top))},
		}.Path())
	}
}

// A swatch is a colour in a legend.
type swatch color.RGBA

func (s swatch) Thumbnail(c *draw.Canvas) {
	c.SetColor(color.RGBA(s))
	c.Fill(c.Path())
}
