package show

import (
	"fmt"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/run"
)

const maxSteps = 24

// Steps returns an option that displays the first 24 steps and repairs of an
// algorithm as it runs, with each pivot boxed and each zero pivot in red:
//
//	det, err := exact.DetDodgson(a, show.Steps(a))
//
// The matrix only tells the number type. The option serves one run, and takes
// the place of [exact.Observe] and [exact.OnRepair].
func Steps[T any](_ *exact.Matrix[T]) exact.Option {
	s := &storyboard{id: newID()}
	observe := exact.Observe(func(step exact.Step[T]) { s.add(stepPanel(step), false) })
	onRepair := exact.OnRepair(func(r exact.Repair) { s.add(line(badge("repair", unsure), words(r.String())), true) })
	return func(settings *run.Settings) {
		observe(settings)
		onRepair(settings)
	}
}

// A storyboard is one display that grows, so that small steps can share a line.
type storyboard struct {
	id      string
	closed  fragment   // everything up to the last remark
	panels  []fragment // the steps since then
	entries int
}

func (s *storyboard) add(f fragment, remark bool) {
	switch s.entries++; {
	case s.entries > maxSteps+1:
		return
	case s.entries > maxSteps:
		f, remark = note("The later steps are not shown."), true
	}
	if remark {
		s.closed, s.panels = stack(s.view(), f), nil
	} else {
		s.panels = append(s.panels, f)
	}
	d := s.view().display()
	if d.ID = s.id; !publishRich(d) {
		fmt.Println(f.text)
	}
}

func (s *storyboard) view() fragment {
	if len(s.panels) == 0 {
		return s.closed
	}
	return stack(s.closed, flow(s.panels...))
}

func stepPanel[T any](step exact.Step[T]) fragment {
	g := gridOf(step.Matrix)
	g.marks = map[exact.Position]mark{}
	var zeros []exact.Position
	for _, at := range step.Pivots {
		g.marks[at] = pivot
		if step.Matrix.Ring().IsZero(step.Matrix.At(at.Row, at.Col)) {
			g.marks[at], zeros = zeroPivot, append(zeros, at)
		}
	}
	panel := stack(note(step.Title).within("div", "max-width:14.5em;font-size:0.9em"), g.formula(pageWidth, false).block())
	if len(zeros) == 0 {
		return panel
	}
	place := fmt.Sprintf("at (%d, %d)", zeros[0].Row+1, zeros[0].Col+1)
	if len(zeros) > 1 {
		place += fmt.Sprintf(" and %d more", len(zeros)-1)
	}
	return stack(panel, line(badge("zero pivot", bad), words(place)))
}
