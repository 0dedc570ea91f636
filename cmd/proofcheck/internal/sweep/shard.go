package sweep

import (
	"fmt"
	"strconv"
	"strings"
)

// A Shard is the k-th of N parts of an input: items k, k+N, k+2N and so on, so
// that runs of hard items are spread evenly. The zero value is the whole input.
type Shard struct{ k, n int64 }

// ParseShard reads "k/N", with 1 ≤ k ≤ N.
func ParseShard(text string) (Shard, error) {
	before, after, _ := strings.Cut(text, "/")
	k, kErr := strconv.ParseInt(before, 10, 64)
	n, nErr := strconv.ParseInt(after, 10, 64)
	if kErr != nil || nErr != nil || k < 1 || k > n {
		return Shard{}, fmt.Errorf("a shard is k/N with k from 1 to N, not %q", text)
	}
	return Shard{k: k, n: n}, nil
}

func (s Shard) holds(index int64) bool { return s.n == 0 || (index-1)%s.n == s.k-1 }
