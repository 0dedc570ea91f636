package certificate

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math/big"
	"os"
	"slices"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/nerds/nerds/internal/numeral"
	"github.com/nerds/nerds/internal/run"
)

// ErrLimit matches every refusal of a certificate that passes one of the [Limits].
var ErrLimit = errors.New("past the limit")

// Limits bound what [Read] accepts. A zero field has its default.
type Limits struct {
	// MaxBytes limits the length of the text. The default is 256 MiB.
	MaxBytes int64
	// MaxDigits limits the digits of a numerator or denominator. The default is a million.
	MaxDigits int
}

const (
	defaultMaxBytes = 256 << 20
	// MaxDepth is the number of levels to which proofs may nest.
	MaxDepth = 16
)

// ReadFile returns the certificate in the named file, as [Read] does.
func ReadFile(path string, limits ...Limits) (*Certificate, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close() //nolint:errcheck // nothing was written
	c, err := Read(f, limits...)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return c, nil
}

// Read returns the certificate that r holds, in UTF-8 or, after a byte-order
// mark, UTF-16. It refuses a member that is missing, repeated, unknown or of
// the wrong type. Whether the values fit one another is for the checker to say.
func Read(r io.Reader, limits ...Limits) (*Certificate, error) {
	l := run.Last(limits)
	maxBytes := cmp.Or(l.MaxBytes, defaultMaxBytes)
	text, err := io.ReadAll(io.LimitReader(r, max(maxBytes+1, maxBytes)))
	if err != nil {
		return nil, err
	}
	if int64(len(text)) > maxBytes {
		return nil, fmt.Errorf("the certificate is %w of %d bytes", ErrLimit, maxBytes)
	}
	if text, _, err = transform.Bytes(unicode.BOMOverride(transform.Nop), text); err != nil {
		return nil, err
	}
	if err := checkSyntax(text); err != nil {
		return nil, err
	}
	c := new(Certificate)
	rd := reader{parser: numeral.Parser{MaxDigits: l.MaxDigits}, seen: map[string]*big.Rat{}}
	if err := rd.object(bytes.TrimSpace(text), c.fields()); err != nil {
		return nil, err
	}
	return c, nil
}

// UnmarshalJSON is [Read] with the default limits.
func (c *Certificate) UnmarshalJSON(text []byte) error {
	read, err := Read(bytes.NewReader(text))
	if err == nil {
		*c = *read
	}
	return err
}

func checkSyntax(text []byte) error {
	if json.Valid(text) {
		return nil
	}
	if len(bytes.TrimSpace(text)) == 0 {
		return errors.New("the certificate is empty")
	}
	err := json.Unmarshal(text, new(json.RawMessage))
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		before := text[:max(syntax.Offset-1, 0)]
		line, column := 1+bytes.Count(before, []byte("\n")), len(before)-bytes.LastIndexByte(before, '\n')
		return fmt.Errorf("line %d, column %d: a certificate is JSON, and this is not: %w", line, column, err)
	}
	return err
}

// A reader takes apart text that is known to be JSON.
type reader struct {
	parser numeral.Parser
	// seen holds the short numbers read so far, so that a large matrix of few values stays small.
	seen  map[string]*big.Rat
	depth int
	// version is the one that the certificate states.
	version int
}

// A member is a name and a value in a JSON object.
type member struct {
	name  string
	value json.RawMessage
}

func (r *reader) object(raw json.RawMessage, fields []field) error {
	found, err := members(raw)
	if err != nil {
		return err
	}
	return r.assign(found, fields)
}

// assign reads the fields in their order, so that a wrong format or version is named first.
func (r *reader) assign(found []member, fields []field) error {
	for _, f := range fields {
		k := slices.IndexFunc(found, func(m member) bool { return m.name == f.name })
		switch {
		case k < 0 && f.expected():
			return fmt.Errorf("%q is missing", f.name)
		case k < 0:
			continue
		case !f.expected() && !f.optional:
			return fmt.Errorf("%q does not go with the other members", f.name)
		}
		if err := f.read(r, found[k].value); err != nil {
			return fmt.Errorf("%s: %w", f.name, err)
		}
		found = slices.Delete(found, k, k+1)
	}
	if len(found) == 0 {
		return nil
	}
	if slices.ContainsFunc(fields, func(f field) bool { return f.name == found[0].name }) {
		return fmt.Errorf("%q appears twice", found[0].name)
	}
	return fmt.Errorf("%s is not part of the format", numeral.Quote(found[0].name))
}

func readVariant[V variant](r *reader, raw json.RawMessage, v *V, kinds []func() V) error {
	if r.depth == MaxDepth {
		return fmt.Errorf("proofs nest deeper than %d levels", MaxDepth)
	}
	r.depth++
	defer func() { r.depth-- }()
	found, err := members(raw)
	if err != nil {
		return err
	}
	k := slices.IndexFunc(found, func(m member) bool { return m.name == "kind" })
	if k < 0 {
		return errors.New(`"kind" is missing`)
	}
	var kind string
	if err := decode(found[k].value, &kind, "a string"); err != nil {
		return fmt.Errorf("kind: %w", err)
	}
	var known []string
	for _, construct := range kinds {
		*v = construct()
		if (*v).Kind() == kind {
			return r.assign(found, variantFields(*v))
		}
		known = append(known, (*v).Kind())
	}
	return fmt.Errorf("unknown kind %s; the kinds are %s", numeral.Quote(kind), strings.Join(known, ", "))
}

func (r *reader) numbers(raw json.RawMessage) ([]*big.Rat, error) {
	var texts []string
	if err := decode(raw, &texts, `a list of numbers in quotes, such as ["3", "-7/2"]`); err != nil {
		return nil, err
	}
	values := make([]*big.Rat, len(texts))
	for k, text := range texts {
		var err error
		if values[k], err = r.number(text); err != nil {
			return nil, fmt.Errorf("entry %d: %w", k+1, err)
		}
	}
	return values, nil
}

func (r *reader) number(text string) (*big.Rat, error) {
	const short = 5 // characters, which bounds the size of r.seen
	if x := r.seen[text]; x != nil {
		return x, nil
	}
	// Without exponents, the size of a number is that of its text.
	if text == "" || strings.Trim(text, "0123456789+-/.") != "" {
		return nil, fmt.Errorf("%s is not an integer, a fraction or a plain decimal", numeral.Quote(text))
	}
	x, err := r.parser.Rat(text)
	if long, ok := errors.AsType[*numeral.LimitError](err); ok {
		return nil, fmt.Errorf("%s is %w of %d digits", numeral.Quote(text), ErrLimit, long.Max)
	}
	if err == nil && len(text) <= short {
		r.seen[text] = x
	}
	return x, err
}

// members returns the members of an object in their order, repeated names included.
func members(raw json.RawMessage) ([]member, error) {
	const most = 64 // far more than any object of the format has
	decoder := json.NewDecoder(bytes.NewReader(raw))
	if open, err := decoder.Token(); err != nil || open != json.Delim('{') {
		return nil, fmt.Errorf("want an object, got %s", excerpt(raw))
	}
	var found []member
	for decoder.More() && len(found) < most {
		name, err := decoder.Token()
		if err != nil {
			return nil, err
		}
		m := member{name: fmt.Sprint(name)}
		if err := decoder.Decode(&m.value); err != nil {
			return nil, err
		}
		found = append(found, m)
	}
	return found, nil
}

// elements visits the elements of a list.
func elements(raw json.RawMessage, visit func(json.RawMessage) error) error {
	decoder := json.NewDecoder(bytes.NewReader(raw))
	if open, err := decoder.Token(); err != nil || open != json.Delim('[') {
		return fmt.Errorf("want a list, got %s", excerpt(raw))
	}
	var item json.RawMessage
	for decoder.More() {
		if err := decoder.Decode(&item); err != nil {
			return err
		}
		if err := visit(item); err != nil {
			return err
		}
	}
	return nil
}

// decode reads a scalar or a list of scalars. Package json would take null for zero.
func decode[V any](raw json.RawMessage, v *V, want string) error {
	if bytes.Contains(raw, []byte("null")) || json.Unmarshal(raw, v) != nil {
		return fmt.Errorf("want %s, got %s", want, excerpt(raw))
	}
	return nil
}

// excerpt returns the start of a JSON value on one line, safe to print.
func excerpt(raw json.RawMessage) string {
	const kept = 40
	text := strings.Join(strings.Fields(string(raw[:min(len(raw), kept)])), " ")
	text = strings.Map(func(c rune) rune {
		if c < ' ' || c > '~' {
			return '?'
		}
		return c
	}, text)
	if len(raw) > kept {
		text += "…"
	}
	return text
}
