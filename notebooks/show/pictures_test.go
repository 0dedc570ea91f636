package show

import (
	"encoding/base64"
	"regexp"
	"strings"
	"testing"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/rational"
	"github.com/nerds/nerds/rational/gallery"
)

// svgOf returns the vector picture that the cell displays.
func svgOf(t *testing.T, cell func()) string {
	t.Helper()
	match := regexp.MustCompile(`svg\+xml;base64,([^"]*)`).FindStringSubmatch(capture(cell)[mimeHTML])
	if match == nil {
		t.Fatal("there is no vector picture")
	}
	return string(Must(base64.StdEncoding.DecodeString(match[1])))
}

func TestPicturesKeepEveryCharacter(t *testing.T) {
	chart := &Chart{Title: "行列 <b>"}
	chart.Add("s", 1, 1)
	if svg := svgOf(t, func() { Value(chart) }); !strings.Contains(svg, ">行列 &lt;b&gt;<") {
		t.Errorf("the title is not in %s", svg)
	}
	options := Options{Name: "A^-1", HeatMap: true, RowLabels: []string{"行", "r"}, ColLabels: []string{"left", "right"}}
	svg := svgOf(t, func() { Value(square(rational.Q), options) })
	for _, want := range []string{">A⁻¹, 2×2<", ">行<", ">r<", ">left<", ">right<"} {
		if !strings.Contains(svg, want) {
			t.Errorf("the heat map lacks %s", want)
		}
	}
}

// A vector picture of a large matrix is ten times the size.
func TestAnInverseIsARasterPicture(t *testing.T) {
	if capture(func() { Value(square(rational.Q), Options{Name: "A^-1", HeatMap: true}) })[mimePNG] == "" {
		t.Error("there is no PNG")
	}
}

func TestHeatMapsUseTheirShades(t *testing.T) {
	for name, a := range map[string]*rational.Matrix{"random": gallery.Random(40, 40), "Hilbert": gallery.Hilbert(25)} {
		var values []magnitude
		for _, x := range Must(exact.Inverse(a)).RawEntries() {
			values = append(values, magnitudeOf(x))
		}
		scale, dark, faint := scaleOf(values), 0, 0
		for _, m := range values {
			if strength := scale.strength(m.log); strength > 0.8 {
				dark++
			} else if strength < 1.5/shades {
				faint++
			}
		}
		if 2*max(dark, faint) > len(values) {
			t.Errorf("of the %d entries of a %s inverse, %d are dark and %d faint", len(values), name, dark, faint)
		}
	}
}

func TestLongFractionsFillThePage(t *testing.T) {
	e := gridOf(Must(exact.Inverse(gallery.Random(15, 15)))).excerpt(pageWidth, false)
	if len(e.rows) != 15 || len(e.cols) < 6 || e.width > pageWidth || 4*e.width < 3*pageWidth {
		t.Errorf("%d rows and %d columns take a width of %d", len(e.rows), len(e.cols), e.width)
	}
}

func TestTextKeepsItsSpaces(t *testing.T) {
	got := capture(func() { Text("a   b\n\n  c") })
	if !strings.Contains(got[mimeHTML], "white-space:pre-wrap") || !strings.Contains(got[mimeHTML], "a   b\n\n  c") || got[mimeText] != "a   b\n\n  c\n" {
		t.Errorf("got %q", got)
	}
}
