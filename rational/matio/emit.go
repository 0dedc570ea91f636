package matio

import (
	"io"
	"strings"
	"sync/atomic"

	"github.com/nerds/nerds/internal/numeral"
	"github.com/nerds/nerds/internal/parallel"
)

// write formats parts of the matrix on all cores and writes them in order. Each
// worker holds one part at a time, so the whole text is never in memory.
func (p *plan) write(w io.Writer) error {
	head, rows, count := p.head, p.a.Num.Rows, p.a.Num.Len()
	if count == 0 && rows > 0 && !p.sparse {
		head += strings.Repeat(p.open+p.close+p.between, rows-1) + p.open + p.close
	}
	_, err := io.WriteString(w, head)
	each := 1 + partBytes/p.entryBytes()
	parts := (count + each - 1) / each
	workers := max(1, min(parallel.Workers(), parts))
	// The right to write, and with it err, passes round the workers.
	turns := make([]chan struct{}, workers)
	for i := range turns {
		turns[i] = make(chan struct{}, 1)
	}
	turns[0] <- struct{}{}
	var failed atomic.Bool
	parallel.Each(workers, func(worker int) {
		f := formatter{numberStyle: p.style}
		var text []byte
		for part := worker; part < parts; part += workers {
			if !failed.Load() {
				text = p.appendItems(text[:0], &f, part*each, min((part+1)*each, count))
			}
			<-turns[worker]
			if err == nil {
				_, err = w.Write(text)
			}
			failed.Store(err != nil)
			turns[(worker+1)%workers] <- struct{}{}
		}
	})
	if err == nil {
		_, err = io.WriteString(w, p.tail)
	}
	return err
}

// entryBytes estimates the length of an entry's text from a sample.
func (p *plan) entryBytes() int {
	const samples = 64
	bits := 0
	for i := 0; i < samples && p.a.Num.Len() > 0; i++ {
		bits += p.a.Num.EntryBits(i * (p.a.Num.Len() - 1) / samples)
	}
	return 2 + bits/samples/3 + p.style.digits
}

// appendItems appends entries k to end−1 with what surrounds them.
func (p *plan) appendItems(text []byte, f *formatter, k, end int) []byte {
	for cols := p.a.Num.Cols; k < end; k++ {
		switch {
		case !p.sparse:
			rowEnd := min(end, (k/cols+1)*cols)
			text, k = p.appendRow(text, f, k/cols, k, rowEnd), rowEnd-1
		case p.a.Num.Sign(k) != 0:
			i, j := p.place(k)
			text = append(numeral.AppendInt64(text, int64(i+1)), ' ')
			text = append(numeral.AppendInt64(text, int64(j+1)), ' ')
			text = append(p.appendEntry(text, f, k), '\n')
		}
	}
	return text
}

// appendRow appends entries k to end−1, which lie in row i.
func (p *plan) appendRow(text []byte, f *formatter, i, k, end int) []byte {
	cols := p.a.Num.Cols
	if k == i*cols {
		if i > 0 {
			text = append(text, p.between...)
		}
		text = append(text, p.open...)
		if p.labels != nil {
			text = append(append(text, p.labels[i]...), p.comma...)
		}
		if text = p.appendEntry(text, f, k); k == 0 {
			text = append(text, p.afterFirst...)
		}
		k++
	}
	if p.a.Den == nil && p.a.Num.Big == nil && f.digits == 0 && len(p.comma) == 1 && p.texts == nil {
		for _, x := range p.a.Num.Small[k:end] {
			text = numeral.AppendInt64(append(text, p.comma[0]), x)
		}
		k = end
	}
	for ; k < end; k++ {
		text = p.appendEntry(append(text, p.comma...), f, k)
	}
	if end == (i+1)*cols {
		text = append(text, p.close...)
	}
	return text
}
