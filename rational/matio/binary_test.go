package matio_test

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"codeberg.org/sbinet/npyio"
	"github.com/xuri/excelize/v2"
	"gonum.org/v1/gonum/mat"

	"github.com/nerds/nerds/rational/matio"
)

func npy(descr string, fortran bool, shape, data string) string {
	order := map[bool]string{false: "False", true: "True"}[fortran]
	header := fmt.Sprintf("{'descr': '%s', 'fortran_order': %s, 'shape': %s, }\n", descr, order, shape)
	return "\x93NUMPY\x01\x00" + string([]byte{byte(len(header)), 0}) + header + data
}

func raw[E any](order binary.ByteOrder, values ...E) string {
	data, err := binary.Append(nil, order, values)
	if err != nil {
		panic(err)
	}
	return string(data)
}

var arrays = []reading{
	{npy("<i8", false, "(2, 2)", raw[int64](binary.LittleEndian, 5, -2, 3, 4)), plain, options{}},
	{npy(">i2", true, "(2, 2)", raw[int16](binary.BigEndian, 5, 3, -2, 4)), plain, options{}},
	{npy("<f2", false, "(2, 2)", raw[uint16](binary.LittleEndian, 0x3e00, 0xc000, 0x3400, 0x4400)), halves, options{}},
	{npy("<f4", false, "(2,)", raw[float32](binary.LittleEndian, 0.1, 1<<30)), "[[1/10], [1073741824]]", options{}},
	{npy("<f4", false, "()", raw[float32](binary.LittleEndian, 0.1)), "[[13421773/134217728]]", options{Floats: matio.Binary}},
	{npy("<u8", false, "(1, 1)", raw[uint64](binary.LittleEndian, math.MaxUint64)), "[[18446744073709551615]]", options{}},
	{npy("<i8", false, "(1, 1)", raw[int64](binary.LittleEndian, math.MinInt64)), "[[-9223372036854775808]]", options{}},
	{npy("|b1", false, "(1, 2)", "\x01\x00"), "[[1, 0]]", options{}},
}

func TestNpy(t *testing.T) {
	var file bytes.Buffer
	if err := npyio.Write(&file, mat.NewDense(2, 3, []float64{0.1, -2, 1e-20, 1 << 60, 1e22, 0.5})); err != nil {
		t.Fatal(err)
	}
	saved := reading{text: file.String(), want: "[[1/10, -2, 1/100000000000000000000], [1152921504606846976, 10000000000000000000000, 1/2]]"}
	for _, c := range append(arrays[:len(arrays):len(arrays)], saved) {
		if a, err := matio.Parse(c.text, c.opts); err != nil || a.String() != c.want {
			t.Errorf("%q gives %v, %v; want %s", c.text, a, err, c.want)
		}
	}
	for text, want := range map[string]string{
		npy("<f8", false, "(1, 2)", raw(binary.LittleEndian, 1, math.NaN())): `row 1, column 2: "nan" has no exact value`,
		npy("<f8", false, "(1, 2)", "12345678"):                              "truncated",
		npy("<c16", false, "(0,)", ""):                                       "complex",
		npy("|O", false, "(0,)", ""):                                         "not read",
		npy("<i8", false, "(0, 1, 2)", ""):                                   "3 dimensions",
	} {
		if _, err := matio.Parse(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %v; want %s", text, err, want)
		}
	}
}

// workbook returns an xlsx file with a title, labels and a matrix away from the
// corner, an empty second sheet, and whatever edit does.
func workbook(t testing.TB, edit func(*excelize.File) error) string {
	t.Helper()
	f := excelize.NewFile()
	_, err := f.NewSheet("Spare")
	err = errors.Join(err,
		f.SetCellStr("Sheet1", "A1", "Race odds"),
		f.SetSheetRow("Sheet1", "C3", &[]string{"a, b", "é"}),
		f.SetSheetRow("Sheet1", "B4", &[]any{"x", 0.83, "1/3"}),
		f.SetSheetRow("Sheet1", "B5", &[]any{"y", -2}),
		f.SetCellDefault("Sheet1", "D5", "0.10000000000000001"),
		edit(f))
	file, writeErr := f.WriteToBuffer()
	if err := errors.Join(err, writeErr, f.Close()); err != nil {
		t.Fatal(err)
	}
	return file.String()
}

func TestWorkbook(t *testing.T) {
	file := workbook(t, func(*excelize.File) error { return nil })
	got := tableOf(t, file)
	if got.Matrix.String() != "[[83/100, 1/3], [-2, 1/10]]" || !slices.Equal(got.RowLabels, []string{"x", "y"}) || !slices.Equal(got.ColLabels, []string{"a, b", "é"}) {
		t.Errorf("got %+v", *got)
	}
	if _, err := matio.Parse(file, options{Limits: matio.Limits{Bytes: int64(len(file)) - 1}}); err == nil {
		t.Error("the limit on bytes does not hold")
	}
	two := workbook(t, func(f *excelize.File) error { return f.SetCellInt("Spare", "B2", 7) })
	for _, sheet := range []string{"Spare", "2"} {
		if a, err := matio.Parse(two, options{Sheet: sheet}); err != nil || a.String() != "[[7]]" {
			t.Errorf("sheet %s gives %v, %v", sheet, a, err)
		}
	}
	for want, edit := range map[string]func(*excelize.File) error{
		`--sheet with one of "Sheet1", "Spare"`: func(f *excelize.File) error { return f.SetCellInt("Spare", "B2", 7) },
		"line 5, column 3: the entry is empty":  func(f *excelize.File) error { return f.SetCellStr("Sheet1", "C5", "") },
		"line 4, column 4: the entry is empty":  func(f *excelize.File) error { return f.SetCellStr("Sheet1", "D4", "") },
		`line 5, column 3: "2 Jan 2024" is not`: func(f *excelize.File) error {
			return f.SetCellValue("Sheet1", "C5", time.Date(2024, 1, 2, 0, 0, 0, 0, time.UTC))
		},
		"line 6, column 3: the formula has no stored value": func(f *excelize.File) error { return f.SetCellFormula("Sheet1", "C6", "1+1") },
	} {
		if _, err := matio.Parse(workbook(t, edit)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v; want %s", err, want)
		}
	}
}
