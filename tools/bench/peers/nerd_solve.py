"""Usage: nerd_solve.py N M RUNS. Prints the least time of a float64 NeRD solve in numpy,
on standard error."""
import sys
import timeit

import numpy as np

n, m, runs = map(int, sys.argv[1:])
random = np.random.default_rng(1)
d, y = 1 + random.random(n), random.random(n)
c, r = random.standard_normal((n, m)), random.standard_normal((m, n))


def solve():
    scaled = r / d
    t = np.linalg.solve(np.eye(m) + scaled @ c, scaled @ y)
    return (y - c @ t) / d


print(min(timeit.repeat(solve, number=1, repeat=runs)), file=sys.stderr)
