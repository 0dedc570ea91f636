package matio

import (
	"archive/zip"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strings"

	"github.com/nerds/nerds/internal/packed"
)

const zipMagic = "PK\x03\x04"

// A workbook is an xlsx file: a zip archive of XML parts (ECMA-376).
type workbook struct {
	*reader
	parts map[string]*zip.File
	// unpacked counts the bytes of the parts that have been opened.
	unpacked int64
	// shared holds the strings to which cells refer by number.
	shared []string
	// isDate says for each style whether it shows a number as a date or a time.
	isDate []bool
}

// readWorkbook reads a sheet as the CSV that a spreadsheet would export, so that
// titles and labels are found as they are there, and a line is a row.
func (r *reader) readWorkbook(data string) (*packed.Rats, error) {
	archive, err := zip.NewReader(strings.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, fmt.Errorf("the workbook is damaged or truncated: %w", err)
	}
	w := &workbook{reader: r, parts: map[string]*zip.File{}}
	for _, f := range archive.File {
		w.parts[strings.ToLower(f.Name)] = f
	}
	if w.parts["xl/workbook.xml"] == nil {
		return nil, errors.New("this zip archive is not an xlsx workbook; unpack it, or save it as xlsx or CSV")
	}
	if err := errors.Join(w.readShared(), w.readStyles()); err != nil {
		return nil, err
	}
	if r.text, err = w.chosenSheet(); err != nil {
		return nil, err
	}
	r.Delimiter = ','
	r.skipLines()
	return r.readTable()
}

// chosenSheet returns Options.Sheet as CSV, or else the only sheet that has anything in it.
func (w *workbook) chosenSheet() (string, error) {
	var book struct {
		Sheets []struct {
			Name  string `xml:"name,attr"`
			ID    string `xml:"id,attr"`
			State string `xml:"state,attr"`
		} `xml:"sheets>sheet"`
	}
	var links struct {
		All []struct {
			ID     string `xml:"Id,attr"`
			Target string `xml:"Target,attr"`
		} `xml:"Relationship"`
	}
	if err := errors.Join(unmarshalPart(w, "xl/workbook.xml", &book), unmarshalPart(w, "xl/_rels/workbook.xml.rels", &links)); err != nil {
		return "", err
	}
	targets := map[string]string{}
	for _, link := range links.All {
		if targets[link.ID] = path.Join("xl", link.Target); path.IsAbs(link.Target) {
			targets[link.ID] = link.Target[1:]
		}
	}
	var names, parts []string
	for _, sheet := range book.Sheets {
		if w.Sheet != "" || sheet.State == "" || sheet.State == "visible" {
			names, parts = append(names, sheet.Name), append(parts, targets[sheet.ID])
		}
	}
	if w.Sheet == "" && len(names) > 1 {
		for i, part := range slices.Backward(parts) {
			if w.isEmpty(part) {
				names, parts = slices.Delete(names, i, i+1), slices.Delete(parts, i, i+1)
			}
		}
	}
	chosen, err := choose("sheet", w.Sheet, names)
	if err != nil {
		return "", err
	}
	return w.sheetAsCSV(parts[chosen])
}

// withPart calls read on the named part, if the workbook has it.
func (w *workbook) withPart(name string, read func(*xml.Decoder) error) error {
	part := w.parts[strings.ToLower(name)]
	if part == nil {
		return nil
	}
	// archive/zip refuses to unpack more than a part declares.
	w.unpacked += int64(min(part.UncompressedSize64, 1<<50))
	if err := checkBytes(w.unpacked, w.Limits.Bytes); err != nil {
		return err
	}
	content, err := part.Open()
	if err == nil {
		err = errors.Join(read(xml.NewDecoder(content)), content.Close())
	}
	if _, placed := errors.AsType[*Error](err); err == nil || placed {
		return err
	}
	return fmt.Errorf("the workbook's part %s is damaged: %w", name, err)
}

func unmarshalPart[V any](w *workbook, name string, into *V) error {
	return w.withPart(name, func(d *xml.Decoder) error { return d.Decode(into) })
}

var errFound = errors.New("found")

func (w *workbook) isEmpty(part string) bool {
	return w.withPart(part, func(d *xml.Decoder) error {
		return walk(d, func(element *xml.StartElement) error {
			if name := element.Name.Local; name == "v" || name == "is" || name == "f" {
				return errFound
			}
			return nil
		})
	}) == nil
}

// walk calls visit at the start of each element. Visit may read on to its end.
func walk(d *xml.Decoder, visit func(*xml.StartElement) error) error {
	for {
		token, err := d.Token()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if element, ok := token.(xml.StartElement); ok {
			err = visit(&element)
		}
		if err != nil {
			return err
		}
	}
}

// A richText is a string, whole or in runs with fonts of their own.
type richText struct {
	Whole string   `xml:"t"`
	Runs  []string `xml:"r>t"`
}

func (t richText) String() string { return t.Whole + strings.Join(t.Runs, "") }

func (w *workbook) readShared() error {
	var table struct {
		Strings []richText `xml:"si"`
	}
	err := unmarshalPart(w, "xl/sharedStrings.xml", &table)
	for _, s := range table.Strings {
		w.shared = append(w.shared, s.String())
	}
	return err
}

// formatLiterals matches the parts of a number format that are shown as they stand.
var formatLiterals = pattern(`"[^"]*"|\[[^\]]*\]|[\\_*].|(?i:general)`)

func (w *workbook) readStyles() error {
	type format struct {
		ID   int    `xml:"numFmtId,attr"`
		Code string `xml:"formatCode,attr"`
	}
	var styles struct {
		Custom []format `xml:"numFmts>numFmt"`
		Cells  []format `xml:"cellXfs>xf"`
	}
	err := unmarshalPart(w, "xl/styles.xml", &styles)
	dates := map[int]bool{}
	for _, builtIn := range [][2]int{{14, 22}, {27, 36}, {45, 47}, {50, 58}} {
		for id := builtIn[0]; id <= builtIn[1]; id++ {
			dates[id] = true
		}
	}
	for _, f := range styles.Custom {
		dates[f.ID] = strings.ContainsAny(formatLiterals().ReplaceAllString(f.Code, ""), "dmyhsDMYHS")
	}
	for _, f := range styles.Cells {
		w.isDate = append(w.isDate, dates[f.ID])
	}
	return err
}
