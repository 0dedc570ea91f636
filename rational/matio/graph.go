package matio

import (
	"strings"

	"github.com/nerds/nerds/internal/graph6"
	"github.com/nerds/nerds/internal/packed"
)

// isGraph reports whether the text begins with a graph in one of nauty's formats,
// and not with a title that happens to spell one, or with False, which does too.
func (r *reader) isGraph(first span) bool {
	line := strings.TrimSpace(r.at(first))
	if graph6.CutHeader(line) != line {
		return true
	}
	if _, err := graph6.Split(line); err != nil || (dialect{}).isNumber(line) {
		return false
	}
	next := strings.TrimSpace(r.at(r.nextLine(r.skipComments(first.to))))
	_, err := graph6.Split(next)
	return next == "" || err == nil && !dialect{}.isNumber(next) && !strings.ContainsAny(r.text[first.from:], "0123456789")
}

// readGraph returns the adjacency matrix of the only graph in the text.
func (r *reader) readGraph(line span) (packed.View, error) {
	g, err := graph6.Split(graph6.CutHeader(strings.TrimSpace(r.at(line))))
	if next := r.skipComments(line.to); err == nil && next < len(r.text) {
		return nil, r.errorf(next, "here is a second graph; give one line of the file, or all of them to proofcheck sweep")
	}
	count := 0
	if err == nil {
		g.Edges(func(_, _ int) { count++ })
		err = r.Limits.checkSparse(g.Order, g.Order, count)
	}
	if err != nil {
		return nil, r.errorAt(line.from, err)
	}
	if r.holdsDense(g.Order, g.Order, count) {
		return g.Adjacency(), nil
	}
	places, ones := make([]int, 0, count), packed.New(count, 1)
	g.Edges(func(i, j int) { ones.Num.Small[len(places)], places = 1, append(places, i*g.Order+j) })
	return r.scatter(&market{rows: g.Order, cols: g.Order}, places, ones)
}
