package residualplot

import (
	"bytes"
	"slices"
	"strings"
	"testing"
)

func curveOf(residuals ...float64) []Point {
	var curve []Point
	for rank, residual := range residuals {
		curve = append(curve, Point{Rank: rank, Residual: residual, Converged: true})
	}
	return curve
}

func TestBars(t *testing.T) {
	for _, c := range []struct {
		residuals   []float64
		want        []string
		logarithmic bool
	}{
		{[]float64{8, 4, 2, 0}, []string{"####", "##", "#", ""}, false},
		{[]float64{90, 1, 0.011, 0}, []string{"####", "##", "", ""}, true},
		{[]float64{0}, []string{""}, false},
	} {
		if got, logarithmic := Bars(curveOf(c.residuals...), 4); !slices.Equal(got, c.want) || logarithmic != c.logarithmic {
			t.Errorf("%v: got %q, logarithmic = %v", c.residuals, got, logarithmic)
		}
	}
}

func TestWriteEachFormat(t *testing.T) {
	for format, start := range map[string]string{"svg": "<?xml", "png": "\x89PNG", "pdf": "%PDF"} {
		for _, curve := range [][]Point{curveOf(0), curveOf(5e-324), curveOf(1e308, 1e-300, 0)} {
			var image bytes.Buffer
			if err := Write(&image, curve, format); err != nil || !strings.HasPrefix(image.String(), start) {
				t.Errorf("%s of %v: got %.8q and error %v", format, curve, image.String(), err)
			}
		}
	}
}

func TestLabels(t *testing.T) {
	curve := curveOf(500, 20, 0.003)
	curve[1].Converged = false
	var image strings.Builder
	if err := Write(&image, curve, "svg"); err != nil {
		t.Fatal(err)
	}
	for _, label := range []string{"rank", "2", "1e3", "1e-3", "not converged"} {
		if !strings.Contains(image.String(), ">"+label+"<") {
			t.Errorf("the plot lacks the label %q", label)
		}
	}
}

func TestRefusals(t *testing.T) {
	if Write(new(bytes.Buffer), curveOf(), "svg") == nil || Write(new(bytes.Buffer), curveOf(1), "bmp") == nil {
		t.Error("an empty curve or an unknown format was accepted")
	}
}
