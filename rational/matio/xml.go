package matio

import (
	"bufio"
	"bytes"
	"errors"
	"html"
	"io"
)

// A tag is one tag of an XML text and the characters after it. It is good until the next.
//
// A workbook's parts are scanned here since encoding/xml takes a microsecond for
// each tag, and a sheet may hold millions of formatted cells with nothing in them.
type tag struct {
	name             []byte // without its namespace
	attributes, text []byte
	// closing is set for </c>, and empty for <c/>.
	closing, empty bool
}

// mostTagBytes bounds a tag with its text. A cell holds at most 32,767 characters.
const mostTagBytes = 1 << 26

// scanTags calls visit on each tag.
func scanTags(content io.Reader, visit func(*tag) error) error {
	in := bufio.NewReaderSize(content, 1<<16)
	var t tag
	var long []byte
	for first, depth := true, 0; ; first = false {
		piece, err := in.ReadSlice('<')
		if errors.Is(err, bufio.ErrBufferFull) {
			for long = append(long[:0], piece...); errors.Is(err, bufio.ErrBufferFull); long = append(long, piece...) {
				if len(long) > mostTagBytes {
					return errors.New("it holds a text far longer than any cell")
				}
				piece, err = in.ReadSlice('<')
			}
			piece = long
		}
		last := errors.Is(err, io.EOF)
		switch {
		case err != nil && !last:
			return err
		case first || len(piece) > 0 && piece[0] == '?' || bytes.HasPrefix(piece, []byte("!--")):
		case !t.parse(bytes.TrimSuffix(piece, []byte("<"))):
			return errors.New("it holds a tag that is malformed, or is not read")
		default:
			if t.closing {
				depth--
			} else if !t.empty {
				depth++
			}
			if err := visit(&t); err != nil {
				return err
			}
		}
		if last && depth != 0 {
			return io.ErrUnexpectedEOF
		} else if last {
			return nil
		}
	}
}

// parse takes apart what follows a <.
func (t *tag) parse(piece []byte) bool {
	piece, t.closing = bytes.CutPrefix(piece, []byte("/"))
	from, at := 0, 0
	for ; at < len(piece) && piece[at] > ' ' && piece[at] != '/' && piece[at] != '>'; at++ {
		if piece[at] == ':' {
			from = at + 1
		}
	}
	t.name = piece[from:at]
	for from = at; at < len(piece) && piece[at] != '>'; at++ {
		if quote := piece[at]; quote == '"' || quote == '\'' {
			for at++; at < len(piece) && piece[at] != quote; {
				at++
			}
		}
	}
	if at >= len(piece) || len(t.name) == 0 || piece[0] == '!' {
		return false
	}
	t.attributes, t.text, t.empty = piece[from:at], piece[at+1:], piece[at-1] == '/'
	return true
}

// opens reports whether t begins an element of that name.
func (t *tag) opens(name string) bool { return !t.closing && string(t.name) == name }

// ends reports whether t ends an element of that name.
func (t *tag) ends(name string) bool { return (t.closing || t.empty) && string(t.name) == name }

// attribute returns the value of the named attribute, in any namespace, or "".
func (t *tag) attribute(name string) string {
	for rest := t.attributes; ; {
		key, after, _ := bytes.Cut(rest, []byte("="))
		if after = bytes.TrimSpace(after); len(after) == 0 {
			return ""
		}
		var value []byte
		value, rest, _ = bytes.Cut(after[1:], after[:1])
		if key = bytes.TrimSpace(key); string(key[bytes.IndexByte(key, ':')+1:]) == name {
			return html.UnescapeString(string(value))
		}
	}
}

// content returns the text with which the element begins, without runs of white space.
func (t *tag) content() string {
	if t.empty {
		return ""
	}
	var text []byte
	for i, c := range t.text {
		if !isSpace(c) {
			text = append(text, c)
		} else if i == 0 || !isSpace(t.text[i-1]) {
			text = append(text, ' ')
		}
	}
	return html.UnescapeString(string(text))
}
