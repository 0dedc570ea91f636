// Package graph6 reads nauty's formats for graphs: graph6, digraph6 and sparse6.
// Gonum's readers know neither sparse6 nor loops in digraph6.
package graph6

import (
	"errors"
	"fmt"
	"math"
	"math/bits"
	"strings"

	"github.com/nerds/nerds/internal/packed"
)

// Nauty's formats pack six bits into each character from '?' to '~'.
const (
	firstChar   = '?'
	lastChar    = '~'
	bitsPerChar = 6
)

// A Graph is a line in one of nauty's formats, taken apart.
type Graph struct {
	format string
	Order  int // the number of vertices
	data   string
}

// CutHeader returns a line without the header that may begin a file.
func CutHeader(line string) string {
	for _, header := range []string{">>graph6<<", ">>digraph6<<", ">>sparse6<<"} {
		line = strings.TrimPrefix(line, header)
	}
	return line
}

// ErrNotGraph reports a line that does not even have the right characters.
var ErrNotGraph = errors.New("not in one of nauty's formats")

// Split checks a line that has no header.
func Split(line string) (Graph, error) {
	g := Graph{format: "graph6", data: line}
	for mark, format := range map[string]string{"&": "digraph6", ":": "sparse6", ";": "incremental sparse6"} {
		if rest, ok := strings.CutPrefix(line, mark); ok {
			g = Graph{format: format, data: rest}
		}
	}
	if g.data == "" || strings.ContainsFunc(g.data, func(c rune) bool { return c < firstChar || c > lastChar }) {
		return g, ErrNotGraph
	}
	marks, digits := 0, 1
	if strings.HasPrefix(g.data, "~~") {
		marks, digits = 2, 6
	} else if g.data[0] == lastChar {
		marks, digits = 1, 3
	}
	if len(g.data) < marks+digits {
		return g, fmt.Errorf("the %s line ends inside its number of vertices", g.format)
	}
	n := g.bits(marks*bitsPerChar, digits*bitsPerChar)
	if n > math.MaxInt32 {
		return g, fmt.Errorf("a graph cannot have %d vertices", n)
	}
	g.Order, g.data = int(n), g.data[marks+digits:]
	entries := n * n
	switch g.format {
	case "sparse6":
		return g, nil
	case "incremental sparse6":
		return g, errors.New("incremental sparse6 is not read; pass it through nauty's copyg -g")
	case "graph6":
		entries = n * (n - 1) / 2
	}
	if want := (entries + bitsPerChar - 1) / bitsPerChar; int64(len(g.data)) != want {
		return g, fmt.Errorf("%s of order %d has length %d, not %d", g.format, n, int64(len(line)-len(g.data))+want, len(line))
	}
	return g, nil
}

// bits returns count bits of the data from the given one on, the highest first.
func (g Graph) bits(from, count int) int64 {
	var value int64
	for k := from; k < from+count; k++ {
		value = value<<1 | int64((g.data[k/bitsPerChar]-firstChar)>>(bitsPerChar-1-k%bitsPerChar)&1)
	}
	return value
}

// Adjacency returns the matrix whose entry (i, j) counts the edges from i to j.
func (g Graph) Adjacency() *packed.Rats {
	a := packed.New(g.Order, g.Order)
	g.Edges(func(i, j int) { a.Num.Small[i*g.Order+j]++ })
	return a
}

// Edges calls edge for each edge from i to j. An undirected one goes both ways, unless it is a loop.
func (g Graph) Edges(edge func(i, j int)) {
	n := g.Order
	join := func(i, j int) {
		if edge(i, j); i != j {
			edge(j, i)
		}
	}
	switch g.format {
	case "digraph6":
		for k := range n * n {
			if g.bits(k, 1) == 1 {
				edge(k/n, k%n)
			}
		}
	case "graph6": // the upper triangle, by columns
		for j := range n {
			for i := range j {
				if g.bits(j*(j-1)/2+i, 1) == 1 {
					join(i, j)
				}
			}
		}
	default:
		g.sparseEdges(join)
	}
}

// sparseEdges decodes sparse6: pairs of a bit, which advances the current vertex,
// and a vertex, which is a neighbour of it or else a later one to jump to.
func (g Graph) sparseEdges(edge func(i, j int)) {
	width, current := bits.Len(uint(max(g.Order-1, 0))), 0
	for at := 0; at+1+width <= len(g.data)*bitsPerChar; at += 1 + width {
		current += int(g.bits(at, 1))
		if other := int(g.bits(at+1, width)); other > current {
			current = other
		} else if current < g.Order {
			edge(other, current)
		}
	}
}
