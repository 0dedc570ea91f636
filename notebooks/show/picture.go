package show

import (
	"bytes"
	"cmp"
	"encoding/base64"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"maps"
	"slices"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgsvg"
)

const (
	cssDPI = 96
	// sharpness is the number of image pixels to a CSS pixel.
	sharpness = 2
	margin    = 8 * vg.Length(1)
)

var (
	chartSize = vg.Point{X: 6.75 * vg.Inch, Y: 3.5 * vg.Inch}
	// seriesColours begin with those of Okabe and Ito, which colour-blind readers can tell apart.
	seriesColours = []color.RGBA{
		{0, 114, 178, 255}, {230, 159, 0, 255}, {204, 121, 167, 255}, {0, 158, 115, 255},
		{213, 94, 0, 255}, {86, 180, 233, 255}, {40, 40, 40, 255}, {140, 100, 50, 255}, {150, 150, 150, 255},
	}
)

// picture paints on white, so that one image serves light and dark themes. It is
// a PNG because every viewer of notebooks shows that, trusted or not, unless
// our font lacks one of its characters.
func picture(paint func(draw.Canvas), size vg.Point, text string) Display {
	canvas := &glyphWatch{Canvas: vgimg.NewWith(vgimg.UseWH(size.X, size.Y), vgimg.UseDPI(sharpness*cssDPI))}
	paint(withMargins(canvas))
	if canvas.missed {
		return vectorPicture(paint, size, text)
	}
	var file bytes.Buffer
	if err := (&png.Encoder{CompressionLevel: png.BestCompression}).Encode(&file, paletted(canvas.Image())); err != nil {
		return note("The picture cannot be drawn: " + err.Error()).display()
	}
	return Display{
		Data:  map[string]string{mimePNG: base64.StdEncoding.EncodeToString(file.Bytes()), mimeText: text},
		Width: int(size.X.Dots(cssDPI)),
	}
}

func withMargins(c vg.CanvasSizer) draw.Canvas {
	return draw.Crop(draw.New(c), margin, -margin, margin, -margin)
}

// A glyphWatch is a canvas that notices a character which its font cannot draw.
type glyphWatch struct {
	*vgimg.Canvas
	missed bool
}

func (c *glyphWatch) FillString(face font.Face, at vg.Point, text string) {
	text = strings.ReplaceAll(text, "⁻", "¯") // the font has only the second, and inverses are common
	for _, r := range text {
		glyph, err := face.Face.GlyphIndex(nil, r)
		c.missed = c.missed || glyph == 0 || err != nil
	}
	c.Canvas.FillString(face, at, text)
}

// vectorPicture leaves the text to the browser's fonts. Within an img element, an
// SVG can run no script, so Jupyter shows it in a notebook that it does not trust.
func vectorPicture(paint func(draw.Canvas), size vg.Point, text string) Display {
	canvas := vgsvg.New(size.X, size.Y)
	paint(withMargins(canvas))
	var file strings.Builder
	_, _ = canvas.WriteTo(&file) // a Builder does not fail
	svg := strings.ReplaceAll(file.String(), "font-family:Liberation Sans;", "font-family:Liberation Sans,Arial,sans-serif;")
	return fragment{text: text, html: fmt.Sprintf(`<img width="%d" style="background-color:white" src="data:image/svg+xml;base64,%s">`,
		int(size.X.Dots(cssDPI)), base64.StdEncoding.EncodeToString([]byte(svg)))}.display()
}

// paletted keeps the commonest colours, which makes the file far smaller.
func paletted(src image.Image) *image.Paletted {
	const paletteSize = 64
	area := src.Bounds()
	pixels := make([]uint32, 0, area.Dx()*area.Dy())
	counts := map[uint32]int{}
	for y := area.Min.Y; y < area.Max.Y; y++ {
		for x := area.Min.X; x < area.Max.X; x++ {
			r, g, b, _ := src.At(x, y).RGBA()
			pixel := r>>8<<16 | g>>8<<8 | b>>8
			pixels = append(pixels, pixel)
			counts[pixel]++
		}
	}
	colours := slices.SortedFunc(maps.Keys(counts), func(p, q uint32) int {
		return cmp.Or(cmp.Compare(counts[q], counts[p]), cmp.Compare(p, q))
	})
	out := image.NewPaletted(area, nil)
	index := map[uint32]uint8{}
	for _, pixel := range colours {
		c := color.RGBA{uint8(pixel >> 16), uint8(pixel >> 8), uint8(pixel), 255}
		if len(out.Palette) < paletteSize {
			out.Palette = append(out.Palette, c)
		}
		index[pixel] = uint8(out.Palette.Index(c))
	}
	for k, pixel := range pixels {
		out.Pix[k] = index[pixel]
	}
	return out
}

// A figure is a plot with its legend beside it, where it hides nothing.
type figure struct {
	*plot.Plot
	legend      plot.Legend
	legendWidth vg.Length
}

func newFigure(title, x, y string) *figure {
	f := &figure{Plot: plot.New(), legend: plot.NewLegend()}
	sans := func(points vg.Length) font.Font {
		return font.Font{Typeface: "Liberation", Variant: "Sans", Size: points}
	}
	f.Title.Text, f.Title.TextStyle.Font, f.Title.Padding = words(title).text, sans(11), margin
	f.X.Label.Text, f.Y.Label.Text = words(x).text, words(y).text
	for _, axis := range []*plot.Axis{&f.X, &f.Y} {
		axis.Label.TextStyle.Font, axis.Tick.Label.Font, axis.Label.Padding = sans(10), sans(9), margin/2
	}
	f.legend.TextStyle.Font, f.legend.Left, f.legend.Top, f.legend.Padding = sans(9), true, true, margin/2
	return f
}

func (f *figure) explain(name string, thumbs ...plot.Thumbnailer) {
	const longestName = 32
	name = shorten(words(name).text, longestName)
	f.legend.Add(name, thumbs...)
	f.legendWidth = max(f.legendWidth, f.legend.TextStyle.Width(name)+f.legend.ThumbnailWidth+2*margin)
}

func (f *figure) paint(c draw.Canvas) {
	f.Draw(draw.Crop(c, 0, -f.legendWidth, 0, 0))
	f.legend.Draw(draw.Crop(c, c.Size().X-f.legendWidth+1.5*margin, 0, 0, -3*margin))
}
