"""Times numpy on the formula and the sizes of BenchmarkSolveFloat64.

Usage: python3 nerd/testdata/solve.py [N [M]]
"""
import statistics
import sys
import timeit

import numpy as np

n = int(sys.argv[1]) if len(sys.argv) > 1 else 1_000_000
m = int(sys.argv[2]) if len(sys.argv) > 2 else 10
rng = np.random.default_rng(0)
d = rng.random(n) + 1.5
c = rng.random((n, m)) - 0.5
r = (rng.random((m, n)) - 0.5) / np.sqrt(n * m)
y = rng.random(n) - 0.5


def solve():
    rd = r / d
    s = np.linalg.solve(np.eye(m) + rd @ c, rd @ y)
    return (y - c @ s) / d


x = solve()
assert np.allclose(d * x + c @ (r @ x), y)
times = timeit.repeat(solve, number=1, repeat=21)
print(f"numpy {np.__version__}, n={n}, m={m}: median {statistics.median(times):.4f} s, best {min(times):.4f} s")
