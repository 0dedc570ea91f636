package matio

import (
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/nerds/nerds/internal/numeral"
)

var errBinary = errors.New("this is binary data in no known format; matrices are read from text, .npy and xlsx")

// foreignFormats are the binary files that people bring, by their first bytes.
var foreignFormats = [...]struct{ magic, advice string }{
	{"\x1f\x8b", "this is a gzip file; unpack it, or pipe it through gunzip"},
	{"\xfd7zXZ", "this is an xz file; unpack it, or pipe it through unxz"},
	{"\xd0\xcf\x11\xe0", "this is an old or encrypted Excel workbook; save it as xlsx or CSV"},
	{"MATLAB 5.0 MAT", "this is a MAT-file; save the matrix with writematrix, or with Octave's save -text"},
	{"MATLAB 7.3 MAT", "this is a MAT-file; save the matrix with writematrix"},
	{"Octave-1-", "this is an Octave binary file; save the matrix with save -text"},
}

// colourCode matches what colours a terminal's text. PARI/GP sends it into pipes too.
var colourCode = pattern(`\x1b\[[0-9;]*m`)

// decode sets r.text to data in UTF-8, with every line ended by "\n" or "\r\n".
func (r *reader) decode(data string) error {
	for _, f := range foreignFormats {
		if strings.HasPrefix(data, f.magic) {
			return errors.New(f.advice)
		}
	}
	code, err := r.encodingOf(data)
	if err == nil && code != nil {
		data, err = code.NewDecoder().String(data)
	}
	if err != nil {
		return err
	}
	if strings.IndexByte(data, 0) >= 0 {
		return errBinary
	}
	data = strings.TrimSuffix(data, "\x1a") // DOS marks the end of a file
	if strings.IndexByte(data, '\x1b') >= 0 {
		data = colourCode().ReplaceAllString(data, "")
	}
	if returns := strings.Count(strings.TrimSuffix(data, "\r"), "\r"); returns > 0 && returns > strings.Count(data, "\r\n") {
		for _, end := range []string{"\r\r\n", "\r\n", "\r"} {
			data = strings.ReplaceAll(data, end, "\n")
		}
	}
	if !isASCII(data) {
		data = replaceEach(data, "\ufeff\u200b\u200e\u200f\u2060", "")
		data = replaceEach(data, "\u00a0\u2002\u2003\u2007\u2009\u202f\u3000", " ")
		data = replaceEach(data, "\u0085\u2028\u2029", "\n")
	}
	r.text = data
	return nil
}

// encodingOf returns the encoding of data, or nil for UTF-8.
func (r *reader) encodingOf(data string) (encoding.Encoding, error) {
	switch {
	case strings.HasPrefix(data, "\xff\xfe\x00\x00"), strings.HasPrefix(data, "\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), nil
	case strings.HasPrefix(data, "\xff\xfe"), strings.HasPrefix(data, "\xfe\xff"):
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), nil
	case strings.HasPrefix(data, "\ufeff"):
		if utf8.ValidString(data) {
			return nil, nil
		}
		return unicode.UTF8, nil
	case r.Encoding != "":
		return namedEncoding(r.Encoding)
	}
	// In UTF-16, every other byte of digits and separators is zero.
	var zeros [2]int
	sample := data[:min(len(data), 512)]
	for i := range len(sample) {
		if sample[i] == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case zeros[1] > len(sample)/4 && zeros[0] <= zeros[1]/8:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), nil
	case zeros[0] > len(sample)/4 && zeros[1] <= zeros[0]/8:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), nil
	case utf8.ValidString(data):
		return nil, nil
	}
	r.notef("the text is not UTF-8 and was read as Windows-1252; if labels look wrong, give --encoding")
	return charmap.Windows1252, nil
}

// otherEncodings have names that htmlindex lacks. It too reads Latin-1 as its superset.
var otherEncodings = map[string]encoding.Encoding{
	"cp437": charmap.CodePage437, "cp850": charmap.CodePage850, "cp932": japanese.ShiftJIS, "latin-1": charmap.Windows1252,
}

func namedEncoding(name string) (encoding.Encoding, error) {
	if code, ok := otherEncodings[strings.ToLower(name)]; ok {
		return code, nil
	}
	code, err := htmlindex.Get(name)
	if err != nil {
		return nil, fmt.Errorf("there is no encoding %q; names are like utf-16le, windows-1251, macintosh, cp850 and shift_jis", name)
	}
	return code, nil
}

func isASCII(text string) bool {
	var union uint64
	for ; len(text) >= 8; text = text[8:] {
		union |= numeral.Word64(text)
	}
	for i := range len(text) {
		union |= uint64(text[i])
	}
	return union&0x8080808080808080 == 0
}

// replaceEach replaces each of the characters in old.
func replaceEach(text, old, replacement string) string {
	for _, c := range old {
		text = strings.ReplaceAll(text, string(c), replacement)
	}
	return text
}
