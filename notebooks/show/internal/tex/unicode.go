package tex

import (
	"regexp"
	"strings"
)

var (
	exponents    = regexp.MustCompile(`\^(-?[0-9]+|T\b)`)
	superscripts = strings.NewReplacer("^", "", "-", "⁻", "T", "ᵀ",
		"0", "⁰", "1", "¹", "2", "²", "3", "³", "4", "⁴", "5", "⁵", "6", "⁶", "7", "⁷", "8", "⁸", "9", "⁹")
)

// Unicode sets a name such as "A^-1*B" for a place that has no LaTeX, such as a picture.
func Unicode(name string) string {
	return strings.ReplaceAll(exponents.ReplaceAllStringFunc(name, superscripts.Replace), "*", "·")
}
