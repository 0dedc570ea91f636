package identity

import (
	"errors"
	"fmt"
	"strings"

	"github.com/nerds/nerds/verify/identity/internal/syntax"
)

// MaxSourceBytes is the length of the longest text that [Parse] reads.
const MaxSourceBytes = syntax.MaxSourceBytes

// A SyntaxError reports a fault of grammar or of shape, or a limit passed.
type SyntaxError struct {
	// Line and Column count from 1. Column counts characters.
	Line, Column int
	Message      string
}

func (e *SyntaxError) Error() string {
	return fmt.Sprintf("line %d, column %d: %s", e.Line, e.Column, e.Message)
}

// A Formula is a piece of mathematics, as plain text and for typesetting.
type Formula struct {
	Text string `json:"text"`
	// LaTeX is for math mode, with amsmath. The user's names are escaped in it.
	LaTeX string `json:"latex"`
}

func (f Formula) String() string { return f.Text }

// A Claim is an equation or an inequality to decide, with all that it depends on. It never changes.
type Claim struct{ tree *syntax.Claim }

// Parse returns the claims of a text, of which there is at least one. The error
// is a [*SyntaxError].
func Parse(source string) ([]*Claim, error) {
	trees, err := syntax.Parse(source)
	if fault, ok := errors.AsType[*syntax.Error](err); ok {
		return nil, &SyntaxError{fault.Line, fault.Col, fault.Message}
	}
	claims := make([]*Claim, len(trees))
	for i, tree := range trees {
		claims[i] = &Claim{tree}
	}
	return claims, err
}

// Line returns the line on which the claim starts.
func (c *Claim) Line() int { return c.tree.Line }

// Equation returns what is claimed.
func (c *Claim) Equation() Formula { return Formula(c.tree.Formula()) }

// Assumptions returns what is assumed.
func (c *Claim) Assumptions() []Formula {
	var assumptions []Formula
	for _, eq := range c.tree.Assumptions {
		assumptions = append(assumptions, Formula(eq.Formula()))
	}
	return assumptions
}

// Definitions returns the lets that the claim and the assumptions use.
func (c *Claim) Definitions() []Formula {
	var definitions []Formula
	for _, d := range c.tree.Definitions() {
		definitions = append(definitions, Formula(d))
	}
	return definitions
}

// String returns a text that holds this claim and only what it depends on.
func (c *Claim) String() string { return strings.Join(c.tree.Statements(), "\n") }
