package matio

import (
	"errors"
	"fmt"
	"math"
	"math/big"

	"github.com/nerds/nerds/internal/numeral"
	"github.com/nerds/nerds/internal/packed"
)

const npyMagic = "\x93NUMPY"

var (
	npyType    = pattern(`['"]descr['"]\s*:\s*['"]([<>|=]?)([a-zA-Z])(\d*)[^'"]*['"]`)
	npyFortran = pattern(`['"]fortran_order['"]\s*:\s*(True|False)`)
	npyShape   = pattern(`['"]shape['"]\s*:\s*\(([\d\s,L]*)\)`)

	errNpyHeader = errors.New("the .npy header is truncated, or does not describe an array of numbers")
)

// An npyArray is the content of a .npy file.
type npyArray struct {
	rows, cols         int
	kind               byte // 'b', 'i', 'u', 'f' or 'c'
	size               int  // of an entry, in bytes
	bigEndian, fortran bool
	data               string
}

// readNpy reads numpy's binary format. An array of one dimension is a column.
func (r *reader) readNpy(data string) (*packed.Rats, error) {
	a, err := parseNpy(data)
	if err != nil {
		return nil, err
	}
	if err := r.Limits.Check(a.rows, a.cols); err != nil {
		return nil, err
	}
	count := a.rows * a.cols
	if want := count * a.size; len(a.data) != want {
		return nil, fmt.Errorf("a %d×%d array needs %d bytes, but the file holds %d; is it truncated?", a.rows, a.cols, want, len(a.data))
	}
	stride, offset := 1, 0
	if a.kind == 'c' { // a pair of floats
		if offset, err = r.part(); err != nil {
			return nil, err
		}
		a.kind, a.size, stride = 'f', a.size/2, 2
	}
	const each = partBytes / 8
	return r.build(a.rows, a.cols, (count+each-1)/each, func(f *filler, part int) error {
		for k := part * each; k < min((part+1)*each, count); k++ {
			source := k
			if a.fortran {
				source = k%a.cols*a.rows + k/a.cols
			}
			if err := f.excuse(k, a.set(f, k, a.word(source*stride+offset))); err != nil {
				return &Error{Row: k/a.cols + 1, Column: k%a.cols + 1, Err: err}
			}
		}
		return nil
	})
}

func parseNpy(data string) (*npyArray, error) {
	// The magic, two bytes of version, and the header's length in two bytes or, after version 1, four.
	const lengthAt = len(npyMagic) + 2
	if len(data) < lengthAt+8 {
		return nil, errNpyHeader
	}
	length, from := numeral.Word64(data[lengthAt:])&math.MaxUint32, lengthAt+4
	switch version := data[len(npyMagic)]; {
	case version == 1:
		length, from = length&math.MaxUint16, lengthAt+2
	case version == 0 || version > 3:
		return nil, fmt.Errorf("version %d of .npy is not read", version)
	}
	if length > uint64(len(data)-from) {
		return nil, errNpyHeader
	}
	header := data[from : from+int(length)]
	kind, order, shape := npyType().FindStringSubmatch(header), npyFortran().FindStringSubmatch(header), npyShape().FindStringSubmatch(header)
	if kind == nil || order == nil || shape == nil {
		return nil, errNpyHeader
	}
	a := &npyArray{kind: kind[2][0], bigEndian: kind[1] == ">", fortran: order[1] == "True", data: data[from+len(header):]}
	a.size, _ = parseSize(kind[3])
	switch name := kind[2] + kind[3]; name {
	case "b1", "i1", "i2", "i4", "i8", "u1", "u2", "u4", "u8", "f2", "f4", "f8", "c8", "c16":
	default:
		return nil, fmt.Errorf("arrays of type %s are not read; save integers or floats, or print the array as text", numeral.Quote(name))
	}
	sizes := parseSizes(replaceEach(shape[1], ",L", " "))
	if len(sizes) > 2 {
		return nil, fmt.Errorf("the array has %d dimensions, and a matrix has two", len(sizes))
	}
	sizes = append(sizes, 1, 1)
	a.rows, a.cols = sizes[0], sizes[1]
	return a, nil
}

// word returns the bits of entry k, as the file counts entries.
func (a *npyArray) word(k int) (word uint64) {
	entry := a.data[k*a.size:][:a.size]
	if a.size == 8 && !a.bigEndian {
		return numeral.Word64(entry)
	}
	for i := range len(entry) {
		if a.bigEndian {
			word = word<<8 | uint64(entry[i])
		} else {
			word |= uint64(entry[i]) << (8 * i)
		}
	}
	return word
}

func (a *npyArray) set(f *filler, k int, word uint64) error {
	spare := 64 - 8*a.size
	switch {
	case a.kind == 'f' && a.size == 8:
		return f.setFloat(k, math.Float64frombits(word), 64)
	case a.kind == 'f' && a.size == 4:
		return f.setFloat(k, float64(math.Float32frombits(uint32(word))), 32)
	case a.kind == 'f':
		return f.setFloat(k, float16(word), 64)
	case a.kind == 'i' && word != 1<<63:
		f.num[k] = int64(word) << spare >> spare
	case a.kind == 'i':
		f.setFraction(k, big.NewInt(math.MinInt64), big.NewInt(1))
	case word > math.MaxInt64:
		f.setFraction(k, new(big.Int).SetUint64(word), big.NewInt(1))
	default:
		f.num[k] = int64(word)
	}
	return nil
}

// float16 returns the value of an IEEE half: a sign, 5 bits of exponent and 10 of fraction.
// Moved to their places in a float64, they differ from it only by the exponents' biases, 15 and 1023.
func float16(word uint64) float64 {
	wide := word>>15<<63 | word&0x7fff<<42
	if word>>10&31 == 31 { // infinite, or NaN
		wide |= 0x7ff << 52
	}
	return math.Ldexp(math.Float64frombits(wide), 1023-15)
}
