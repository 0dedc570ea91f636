package matio

import (
	"archive/zip"
	"cmp"
	"errors"
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/nerds/nerds/internal/packed"
)

const zipMagic = "PK\x03\x04"

// A workbook may unpack to mostInflation times its size, or else to one part in
// freeShare of the limit on bytes. Sheets of numbers shrink 5 to 20 times.
const (
	mostInflation = 100
	freeShare     = 32
)

// A workbook is an xlsx file: a zip archive of XML parts (ECMA-376).
type workbook struct {
	*reader
	parts map[string]*zip.File
	// size is that of the file, and unpacked that of the parts that have been opened.
	size, unpacked int64
	// shared holds the strings to which cells refer by number, each between two of sharedEnds.
	shared     strings.Builder
	sharedEnds []int
	// shows says for each style how it shows a number.
	shows []shown
	// uncalculated is set if the writer left the formulas to whoever opens the workbook.
	uncalculated bool
}

type shown byte

const (
	asNumber shown = iota
	asDate
	asFraction
)

// readWorkbook reads a sheet as the CSV that a spreadsheet would export, so that
// titles and labels are found as they are there, and a line is a row.
func (r *reader) readWorkbook(data string) (*packed.Rats, error) {
	archive, err := zip.NewReader(strings.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, fmt.Errorf("the workbook is damaged or truncated: %w", err)
	}
	w := &workbook{reader: r, parts: map[string]*zip.File{}, size: int64(len(data)), sharedEnds: []int{0}}
	for _, f := range archive.File {
		w.parts[strings.ToLower(f.Name)] = f
	}
	if w.parts["xl/workbook.xml"] == nil {
		return nil, errors.New("this zip archive is not an xlsx workbook; unpack it, or save it as xlsx or CSV")
	}
	if err := cmp.Or(w.readShared(), w.readStyles()); err != nil {
		return nil, err
	}
	if r.text, err = w.chosenSheet(); err != nil {
		return nil, err
	}
	r.Delimiter, r.fromWorkbook = ',', true
	r.skipLines()
	return r.readTable()
}

// chosenSheet returns Options.Sheet as CSV, or else the only sheet that has anything in it.
func (w *workbook) chosenSheet() (string, error) {
	targets := map[string]string{}
	var names, parts []string
	err := cmp.Or(w.scan("xl/_rels/workbook.xml.rels", func(t *tag) error {
		if target := t.attribute("Target"); path.IsAbs(target) {
			targets[t.attribute("Id")] = target[1:]
		} else if target != "" {
			targets[t.attribute("Id")] = path.Join("xl", target)
		}
		return nil
	}), w.scan("xl/workbook.xml", func(t *tag) error {
		if t.opens("calcPr") {
			w.uncalculated = slices.Contains([]string{"1", "true"}, t.attribute("fullCalcOnLoad"))
		}
		if t.opens("sheet") && (w.Sheet != "" || cmp.Or(t.attribute("state"), "visible") == "visible") {
			names, parts = append(names, t.attribute("name")), append(parts, targets[t.attribute("id")])
		}
		return nil
	}))
	if err != nil {
		return "", err
	}
	if w.Sheet == "" && len(names) > 1 {
		filled := 0
		for i, part := range parts {
			if !w.isEmpty(part) {
				names[filled], parts[filled] = names[i], part
				filled++
			}
		}
		names = names[:filled]
	}
	chosen, err := choose("sheet", w.Sheet, names)
	if err != nil {
		return "", err
	}
	return w.sheetAsCSV(parts[chosen])
}

// checkGrowth refuses a workbook that has grown to size bytes, if that is too many.
func (w *workbook) checkGrowth(size int64) error {
	if size > mostInflation*w.size && size > w.Limits.Bytes/freeShare {
		return &LimitError{Limit: "bytes", Max: w.Limits.Bytes,
			What: fmt.Sprintf("a workbook that is mostly padding (%d bytes unpack to %d) counts %d-fold, and", w.size, size, freeShare)}
	}
	return checkBytes(size, w.Limits.Bytes)
}

// scan calls visit on each tag of the named part, if the workbook has it.
func (w *workbook) scan(name string, visit func(*tag) error) error {
	part := w.parts[strings.ToLower(name)]
	if part == nil {
		return nil
	}
	// archive/zip refuses to unpack more than a part declares.
	w.unpacked += int64(min(part.UncompressedSize64, 1<<40))
	if err := w.checkGrowth(w.unpacked); err != nil {
		return err
	}
	content, err := part.Open()
	if err == nil {
		err = cmp.Or(scanTags(content, visit), content.Close())
	}
	if _, placed := errors.AsType[*Error](err); err == nil || placed {
		return err
	}
	return fmt.Errorf("the workbook's part %s is damaged: %w", name, err)
}

var errFound = errors.New("found")

func (w *workbook) isEmpty(part string) bool {
	return w.scan(part, func(t *tag) error {
		if t.opens("v") || t.opens("is") || t.opens("f") {
			return errFound
		}
		return nil
	}) == nil
}

func (w *workbook) readShared() error {
	phonetic := false
	return w.scan("xl/sharedStrings.xml", func(t *tag) error {
		switch {
		case t.opens("rPh") || t.ends("rPh"):
			phonetic = !t.ends("rPh")
		case t.opens("t") && !phonetic:
			w.shared.WriteString(t.content())
		case t.ends("si"):
			w.sharedEnds = append(w.sharedEnds, w.shared.Len())
		}
		return nil
	})
}

// formatLiterals matches the parts of a number format that are shown as they stand.
var formatLiterals = pattern(`"[^"]*"|\[[^\]]*\]|[\\_*].|(?i:general)`)

func (w *workbook) readStyles() error {
	formats := map[int]shown{12: asFraction, 13: asFraction}
	for _, builtIn := range [][2]int{{14, 22}, {27, 36}, {45, 47}, {50, 58}} {
		for id := builtIn[0]; id <= builtIn[1]; id++ {
			formats[id] = asDate
		}
	}
	list := ""
	return w.scan("xl/styles.xml", func(t *tag) error {
		id, _ := parseSize(t.attribute("numFmtId"))
		switch {
		case t.ends(list):
			list = ""
		case !t.empty && (t.opens("numFmts") || t.opens("cellXfs")):
			list = string(t.name)
		case list == "cellXfs" && t.opens("xf"):
			w.shows = append(w.shows, formats[id])
		case list == "numFmts" && t.opens("numFmt"):
			code := formatLiterals().ReplaceAllString(t.attribute("formatCode"), "")
			if formats[id] = asNumber; strings.ContainsAny(code, "dmyhsDMYHS") {
				formats[id] = asDate
			} else if strings.Contains(code, "/") {
				formats[id] = asFraction
			}
		}
		return nil
	})
}
