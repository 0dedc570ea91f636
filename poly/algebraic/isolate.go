package algebraic

import (
	"context"
	"math"
	"math/big"
	"math/bits"
	"math/cmplx"
	"slices"

	"github.com/nerds/nerds/internal/progress"
)

// startPlaces is the precision at which the smallest root is first sought.
const startPlaces = 64

// isolate returns a disk around each root of a square-free f with f(0) ≠ 0. That of a real
// root has a real centre, and even when widened by [margin] no two of them meet.
//
// The hints, if any, and Aberth's iteration only suggest the centres.
// The proof is that each of n disjoint disks holds a root.
func isolate(ctx context.Context, f intPoly, hints []complex128) ([]disk, error) {
	zs, places := startingPoints(f)
	if near := nearRoots(ctx, f, hints, places); len(near) == len(zs) {
		zs = near
	}
	for {
		if err := aberth(ctx, f, zs, places); err != nil {
			return nil, err
		}
		if disks := certify(f, zs, places); disks != nil {
			return disks, nil
		}
		for i, z := range zs {
			// The nudge parts points that have met, and breaks any symmetry that traps them.
			zs[i] = z.shift(places).sub(pointNear(cmplx.Rect(1, float64(i+1)), places))
		}
		places *= 2
	}
}

// margin is the number of bits by which a disk can be widened without meeting
// another. The other roots are then over 8n times as far from its centre as its
// own, from where Newton's method converges at once.
func (f intPoly) margin() int { return bits.Len(uint(len(f))) + 4 }

// startingPoints spreads points over the circles on which, by the Newton polygon,
// the roots roughly lie (Bini).
func startingPoints(f intPoly) (zs []point, places int) {
	for a, n := 0, len(f)-1; a < n; {
		b, logRadius := n, math.Inf(1)
		for k := n; k > a; k-- {
			if slope := float64(f[a].BitLen()-f[k].BitLen()) / float64(k-a); f[k].Sign() != 0 && slope < logRadius {
				b, logRadius = k, slope
			}
		}
		if a == 0 {
			places = startPlaces + max(0, int(-logRadius))
		}
		whole, fraction := math.Modf(logRadius)
		for k := a; k < b; k++ {
			angle := 2*math.Pi*float64(k-a)/float64(b-a) + float64(a) + 0.7 // off the axes
			zs = append(zs, pointNear(cmplx.Rect(math.Exp2(fraction), angle), places+int(whole)))
		}
		a = b
	}
	return zs, places
}

// nearRoots returns the hints that seem to be roots of f to several digits, one for each root.
func nearRoots(ctx context.Context, f intPoly, hints []complex128, places int) (near []point) {
	const agreeingBits = 24
	for _, hint := range hints {
		z := pointNear(hint, places)
		small := func(w point) bool { return w.length() < z.length()-agreeingBits }
		if ctx.Err() != nil || slices.ContainsFunc(near, func(w point) bool { return small(z.sub(w)) }) {
			continue
		}
		if step, _, ok := f.newton(z, places); ok && small(step) {
			near = append(near, z)
		}
	}
	return near
}

// aberth improves zs until they settle at this precision, or its patience ends.
// Near a cluster of roots a sweep gains only about a bit.
func aberth(ctx context.Context, f intPoly, zs []point, places int) error {
	settled, count := make([]bool, len(zs)), 0
	for sweep := 0; count < len(zs) && sweep < 2*places+4*len(zs); sweep++ {
		for i, z := range zs {
			if settled[i] {
				continue
			}
			if err := progress.Report(ctx, "isolating roots", count, len(zs)); err != nil {
				return err
			}
			step, _, ok := f.newton(z, places)
			if ok {
				zs[i] = z.sub(repelled(step, zs, i))
			}
			if !ok || step.length() < guardBits {
				settled[i] = true
				count++
			}
		}
	}
	return nil
}

// repelled turns Newton's step N for point i into N/(1 − S), with S = Σ N/(zᵢ − zⱼ).
func repelled(step point, zs []point, i int) point {
	const widest = 900 // bits, well within the range of a float64
	var sum complex128
	mantissa := step.float()
	for _, z := range zs {
		if gap := zs[i].sub(z); gap.length() > 0 {
			sum += mantissa / gap.float() * complex(math.Ldexp(1, min(widest, step.length()-gap.length())), 0)
		}
	}
	switch {
	case sum == 1:
		return step
	case cmplx.Abs(sum) < 0.5: // keep the digits of N beyond a float's
		return step.sub(pointNear(mantissa*sum/(sum-1), step.length()))
	}
	return pointNear(mantissa/(1-sum), step.length())
}

// certify returns disks as [isolate] describes them, or nil. A disk that is its own
// mirror image and holds just one root holds a real one.
func certify(f intPoly, zs []point, places int) []disk {
	var disks []disk
	for _, z := range zs {
		_, d, ok := f.newton(z, places)
		switch {
		case ok && z.im.BitLen() <= d.size:
			_, d, ok = f.newton(point{z.re, new(big.Int)}, places)
			disks = append(disks, d)
		case ok && z.im.Sign() > 0:
			disks = append(disks, d, disk{z.conj(), d.size, places})
		}
		if !ok {
			return nil
		}
	}
	if len(disks) != len(zs) {
		return nil
	}
	for i, d := range disks {
		d.size += f.margin()
		if slices.ContainsFunc(disks[:i], func(e disk) bool { return !d.apart(disk{e.z, e.size + f.margin(), places}) }) {
			return nil
		}
	}
	return disks
}

// refine returns a disk of radius at most 2^−places around the root in d, which came from [isolate].
func refine(ctx context.Context, f intPoly, d disk, places int) (disk, error) {
	home := d
	for z := d.z; d.places-d.size < places; {
		if err := ctx.Err(); err != nil {
			return disk{}, err
		}
		// A step doubles the digits that are right, so it needs no more.
		next := max(d.places+guardBits, min(2*d.places, places+f.margin()+2*guardBits))
		z = z.shift(next - d.places)
		step, around, ok := f.newton(z, next)
		d = d.at(next)
		if !ok {
			continue
		}
		// The new disk holds some root, and if it lies within the margin there is only one.
		if wide := home.at(next); max(around.size, z.sub(wide.z).length()+1) < wide.size+f.margin() && around.size < d.size {
			d = around
		}
		z = z.sub(step)
	}
	return d, nil
}
