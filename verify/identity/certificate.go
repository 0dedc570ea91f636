package identity

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/nerds/nerds/internal/progress"
	"github.com/nerds/nerds/verify/identity/internal/proof"
)

const (
	certificateFormat   = "nerds/identity"
	latestVersion       = 2
	maxCertificateBytes = 64 << 20
)

// A Certificate holds proofs for all sizes, each with its claim, to be stored
// and checked again. One that has been read is not to be believed until
// [Certificate.Check] accepts it.
type Certificate struct {
	proofs  []storedProof
	version int
}

type storedCertificate struct {
	Format  string        `json:"format"`
	Version int           `json:"version"`
	Proofs  []storedProof `json:"proofs"`
}

type storedProof struct {
	Source []string `json:"source"` // one statement each
	proof.Proof
}

// NewCertificate collects the proofs of those results that are [Proved] by
// steps. It takes the earliest version of the format that can hold them.
func NewCertificate(results ...*Result) *Certificate {
	c := &Certificate{proofs: []storedProof{}}
	for _, r := range results {
		if r.Proof != nil && r.Proof.version > 0 {
			c.proofs, c.version = append(c.proofs, r.Proof.stored), max(c.version, r.Proof.version)
		}
	}
	return c
}

// Len returns the number of proofs.
func (c *Certificate) Len() int { return len(c.proofs) }

// MarshalJSON returns the stored form, which docs/identities.md describes.
func (c *Certificate) MarshalJSON() ([]byte, error) {
	return json.Marshal(storedCertificate{certificateFormat, max(1, c.version), c.proofs})
}

// UnmarshalJSON reads the stored form. It checks no proof.
func (c *Certificate) UnmarshalJSON(data []byte) error {
	var stored storedCertificate
	var header struct {
		Format  string `json:"format"`
		Version int    `json:"version"`
	}
	switch err := json.Unmarshal(data, &header); {
	case err != nil:
		return malformed(data, err)
	case header.Format != certificateFormat:
		return fmt.Errorf("not a certificate of identities: its format is %.40q, not %q", header.Format, certificateFormat)
	case header.Version < 1 || header.Version > latestVersion:
		return fmt.Errorf("the certificate has version %d, and only versions 1 to %d can be read", header.Version, latestVersion)
	}
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(&stored); err != nil {
		return malformed(data, err)
	}
	c.proofs, c.version = stored.Proofs, stored.Version
	return nil
}

func malformed(data []byte, err error) error {
	line := func(offset int64) int { return 1 + bytes.Count(data[:min(offset, int64(len(data)))], []byte("\n")) }
	if fault, ok := errors.AsType[*json.SyntaxError](err); ok {
		return fmt.Errorf("not a certificate: line %d is not JSON: %w", line(fault.Offset), err)
	}
	if fault, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return fmt.Errorf("not a certificate: line %d has a misplaced %s", line(fault.Offset), fault.Value)
	}
	return fmt.Errorf("not a certificate: %w", err)
}

// WriteTo writes the stored form, indented.
func (c *Certificate) WriteTo(w io.Writer) (int64, error) {
	data, err := json.MarshalIndent(c, "", " ")
	if err != nil {
		return 0, err
	}
	n, err := w.Write(append(data, '\n'))
	return int64(n), err
}

// ReadCertificate reads the stored form, of at most 64 MiB. It checks no proof.
func ReadCertificate(r io.Reader) (*Certificate, error) {
	data, err := io.ReadAll(io.LimitReader(r, maxCertificateBytes+1))
	if err != nil {
		return nil, err
	}
	if len(data) > maxCertificateBytes {
		return nil, fmt.Errorf("a certificate may have at most %d MiB", maxCertificateBytes>>20)
	}
	c := new(Certificate)
	if err := c.UnmarshalJSON(bytes.TrimPrefix(data, []byte("\uFEFF"))); err != nil {
		return nil, err
	}
	return c, nil
}

// ErrInvalidCertificate matches the error of a certificate that fails its check.
var ErrInvalidCertificate = errors.New("the certificate is refused")

// Check checks every proof by multiplying out.
//
// Without claims it returns a result for each proof, with the claim that the
// certificate itself states. Otherwise it returns one for each given claim,
// which is [Undecided] if the certificate has no proof of it, and it refuses a
// proof of anything else. As in [Prove], a claim whose conditions are found to
// contradict each other is [Undecided], and one for which no matrices are found
// has a warning.
func (c *Certificate) Check(ctx context.Context, claims ...*Claim) ([]*Result, error) {
	if len(c.proofs) == 0 {
		return nil, fmt.Errorf("%w: it holds no proof", ErrInvalidCertificate)
	}
	results, texts := make([]*Result, len(claims)), make([]string, len(claims))
	for i, claim := range claims {
		texts[i] = claim.String()
		results[i] = &Result{Claim: claim, Verdict: Undecided, Tried: []string{"the certificate has no proof of this claim"}}
	}
	for i, stored := range c.proofs {
		if err := progress.Report(ctx, "checking proofs", i, len(c.proofs)); err != nil {
			return nil, err
		}
		result, err := stored.check(ctx, c.version, claims, texts)
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		if err != nil {
			return nil, fmt.Errorf("%w: proof %d: %w", ErrInvalidCertificate, i+1, err)
		}
		if len(claims) == 0 {
			results = append(results, result)
		}
		proved := result.Claim.String()
		for k, text := range texts {
			if text == proved {
				results[k] = new(*result)
				results[k].Claim = claims[k]
			}
		}
	}
	return results, nil
}

// check checks the proof against the one of the claims that it states, or
// against its own statement if there are none.
func (p storedProof) check(ctx context.Context, version int, claims []*Claim, texts []string) (*Result, error) {
	stated, err := Parse(strings.Join(p.Source, "\n"))
	if err != nil {
		return nil, fmt.Errorf("its source: %w", err)
	}
	if len(stated) != 1 {
		return nil, fmt.Errorf("its source has %d claims, not one", len(stated))
	}
	claim := stated[0]
	if len(claims) > 0 {
		i := slices.Index(texts, claim.String())
		if i < 0 {
			return nil, fmt.Errorf("it is for %.200s, and no claim here has that equation, with the same declarations and assumptions", claim.Equation().Text)
		}
		claim = claims[i]
	}
	if needed := p.Version(claim.tree); needed > version {
		return nil, fmt.Errorf("it needs version %d of the format, not %d", needed, version)
	}
	lines, err := proof.Check(ctx, claim.tree, p.Proof)
	if err != nil {
		return nil, err
	}
	// A search that runs out of time leaves a warning, and does not fail the check.
	limit := DefaultTimeout
	if deadline, ok := ctx.Deadline(); ok {
		limit = time.Until(deadline) / 2
	}
	ctx, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	return claim.inquire(Options{}).examineVacuity(ctx, claim.proved(p.Proof, lines)), nil
}
