package tex

import (
	"regexp"
	"slices"
	"strings"
	"testing"
)

func TestExpression(t *testing.T) {
	for text, want := range map[string]string{
		"-7/2":               `-\frac{7}{2}`,
		"1.5e-09":            `1.5\cdot 10^{-9}`,
		"2e+00":              `2`,
		"x^2 - 1/2*x + 3":    `{x}^{2}-\frac{1}{2}\,x+3`,
		"(x + 1)/(x*y - 2)":  `\frac{x+1}{x\,y-2}`,
		"(a_1_12 + 1)*x^10":  `\left(a_{1,12}+1\right)\,{x}^{10}`,
		"(sqrt(29)-1)/2":     `\frac{\sqrt{29}-1}{2}`,
		"1e-09+2*i":          `1\cdot 10^{-9}+2\,i`,
		"root(x^3-2,1.26)":   `\underset{{x}^{3}-2=0}{1.26\ldots }`,
		"2*3":                `2\cdot 3`,
		"gamma2*det(A^-1)":   `\gamma _{2}\,\mathrm{det}\left({A}^{-1}\right)`,
		"my_rate":            `\mathrm{my\_rate}`,
		"x_":                 `\mathrm{x\_}`,
		"the stakes":         `\mathrm{the\ stakes}`,
		"(x + 1":             `\mathrm{(x\ +\ 1}`,
		`\input{a}$%`:        `\mathrm{\backslash input\{a\}\$\%}`,
		"":                   `\mathrm{}`,
		"123456789012345678": `\underset{18\text{ digits}}{1234\ldots 5678}`,
		"0.1234567890123456": `0.12345678901234\ldots `,
	} {
		if got := Expression(text, Limits{Digits: 16}).TeX; got != want {
			t.Errorf("%q gives %s, want %s", text, got, want)
		}
	}
}

func TestLongSums(t *testing.T) {
	sum := "x" + strings.Repeat(" + x", 99)
	if got := Expression(sum, Limits{Width: 20}).TeX; strings.Count(got, "x") != 100 || !strings.Contains(got, `\\`) {
		t.Errorf("a broken sum must keep every term: %s", got)
	}
	if got := Expression(sum, Limits{Width: 20, Lines: 2}).TeX; strings.Count(got, `\\`) != 1 || !strings.Contains(got, `100\text{ terms}`) {
		t.Errorf("an abridged sum must give its length: %s", got)
	}
}

// FuzzExpression checks that no text brings a command of its own, leaves math mode or unbalances a group.
func FuzzExpression(f *testing.F) {
	for _, seed := range []string{`\href{x}{y}`, "$$", `\)`, "a%b&c#", "}{", "x^2/(y - 1)", "<b>", strings.Repeat("(", 999), "a\nb"} {
		f.Add(seed)
	}
	ours := append(strings.Fields(`mathrm backslash hat sim lt gt text underset ldots cdot cdots frac sqrt left right`), greek...)
	command := regexp.MustCompile(`\\([a-zA-Z]+|[ ,{}$%&#_])`)
	f.Fuzz(func(t *testing.T, text string) {
		latex := Expression(text, Limits{Digits: 10, Width: 30, Lines: 1}).TeX
		rest := command.ReplaceAllStringFunc(latex, func(c string) string {
			if strings.ContainsAny(c, " ,{}$%&#_") || slices.Contains(ours, c[1:]) {
				return ""
			}
			return c
		})
		if strings.ContainsAny(rest, "\\$%&#<>\n") || strings.Count(rest, "{") != strings.Count(rest, "}") {
			t.Errorf("%q gives %s", text, latex)
		}
	})
}
