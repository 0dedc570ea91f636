"""One route of SymPy: symbols.py det|inv ROUTE FILE prints the answer."""
import sys

from sympy import Matrix, sympify
from sympy.polys.matrices import DomainMatrix

op, method, path = sys.argv[1:]
a = Matrix([[sympify(x, {"i": sympify("I")}) for x in line.split()] for line in open(path)])
domain = DomainMatrix.from_Matrix(a)
routes = {
    "det charpoly": lambda: domain.charpoly()[-1],
    "det bareiss": domain.det,
    "det laplace": lambda: a.det(method="laplace"),
    "inv field": lambda: domain.to_field().inv(),
    "inv den": lambda: domain.inv_den(),
}
print(routes[op + " " + method]())
