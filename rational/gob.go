package rational

import (
	"math/big"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/stored"
)

// Matrices over Q store their entries as big.Rat does, in binary and in lowest
// terms, so that reading a long one takes no division.
func init() {
	codec := stored.Codec[exact.Ring[*big.Rat], *big.Rat]{
		Ring: Q,
		Write: func(x *big.Rat) string {
			data, _ := x.GobEncode() // it fails only for a numerator of 4 GiB
			return string(data)
		},
		Read: func(data string) (*big.Rat, error) {
			x := new(big.Rat)
			return x, x.GobDecode([]byte(data))
		},
	}
	stored.Register(func(name string) (stored.Codec[exact.Ring[*big.Rat], *big.Rat], bool) {
		return codec, name == Q.String()
	})
}
