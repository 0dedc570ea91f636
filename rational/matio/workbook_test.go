package matio_test

import (
	"archive/zip"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/nerds/nerds/rational/matio"
)

// zipped returns a workbook of one sheet, with one text as its strings and its styles.
func zipped(t testing.TB, method uint16, sheet, shared string) string {
	t.Helper()
	var file strings.Builder
	archive := zip.NewWriter(&file)
	for name, content := range map[string]string{
		"xl/workbook.xml":            `<workbook><sheets><sheet name="S" id="r"/></sheets></workbook>`,
		"xl/_rels/workbook.xml.rels": `<Relationships><Relationship Id="r" Target="/s.xml"/></Relationships>`,
		"s.xml":                      sheet, "xl/sharedStrings.xml": shared, "xl/styles.xml": shared,
	} {
		part, err := archive.CreateHeader(&zip.FileHeader{Name: name, Method: method})
		if err == nil {
			_, err = io.WriteString(part, content)
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if err := archive.Close(); err != nil {
		t.Fatal(err)
	}
	return file.String()
}

func TestWorkbookXML(t *testing.T) {
	const shared = `<?xml version="1.0"?><!-- strings --><sst><si/><si><r><t>a &amp;</t></r><r><t xml:space="preserve">   b</t></r><rPh><t>no</t></rPh></si>` +
		`<numFmts><numFmt formatCode='[>1]# ?/?' numFmtId = "164"/></numFmts><cellXfs><xf/><xf numFmtId="164"></xf></cellXfs></sst>`
	const sheet = `<x:w xmlns:x="x"><x:row><x:c t="s"><x:v>1</x:v></x:c><x:c t="inlineStr"><x:is><x:t>&#233;</x:t></x:is></x:c></x:row>
		<x:row> <x:c s="1"><x:v> -1.66666666666667 </x:v></x:c> <x:c s="1"><x:v>0.123456789</x:v></x:c><x:c/><x:c t="s"><x:v>0</x:v></x:c></x:row></x:w>`
	got := tableOf(t, zipped(t, zip.Store, sheet, shared))
	if got.Matrix.String() != "[[-5/3, 123456789/1000000000]]" || !slices.Equal(got.ColLabels, []string{"a & b", "é"}) {
		t.Errorf("got %+v", *got)
	}
	for _, damaged := range []string{sheet[:len(sheet)-len("</x:w>")], sheet[:len(sheet)-1], `<row><c><v><![CDATA[1]]></v></c></row>`} {
		if a, err := matio.Parse(zipped(t, zip.Store, damaged, shared)); err == nil || !strings.Contains(err.Error(), "s.xml is damaged") {
			t.Errorf("%q gives %v, %v", damaged, a, err)
		}
	}
}

func TestPaddingCostsNoMemory(t *testing.T) {
	const seven = `<row><c><v>7</v></c></row>`
	var blanks strings.Builder
	for row := 2; row < 300; row++ {
		fmt.Fprintf(&blanks, `<row r="%d">%s</row>`, row, strings.Repeat(`<c s="1"/>`, 1000))
	}
	file := zipped(t, zip.Deflate, seven+blanks.String(), "")
	if bytes, _ := allocated(func() { tableOf(t, file) }); bytes > 1<<20 {
		t.Errorf("blank cells take %d bytes", bytes)
	}
	long := "<si><t>" + strings.Repeat("long ", 6000) + "</t></si>"
	for _, file := range []string{file, zipped(t, zip.Deflate, strings.Repeat(`<row><c t="s"><v>0</v></c></row>`, 1000), long)} {
		_, err := matio.Parse(file, options{Limits: matio.Limits{Bytes: 32 << 20}})
		if _, ok := errors.AsType[*matio.LimitError](err); !ok || !strings.Contains(err.Error(), "padding") {
			t.Errorf("got %.200v; want a refusal of the padding", err)
		}
	}
}
