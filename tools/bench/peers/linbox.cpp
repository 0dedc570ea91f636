// Usage: linbox OP SECONDS ROWS COLS FILE [ROWS COLS FILE]
//
// Runs the operation once on integers, prints the answer as proofcheck does, and
// the time on standard error. LinBox's default methods stop early, so its answers
// are probable, not proved.
#include <chrono>
#include <fstream>
#include <iostream>
#include <string>

#include <linbox/linbox-config.h>

#include <givaro/givrational.h>
#include <linbox/matrix/dense-matrix.h>
#include <linbox/polynomial/dense-polynomial.h>
#include <linbox/solutions/charpoly.h>
#include <linbox/solutions/det.h>
#include <linbox/solutions/solve.h>

using Z = Givaro::ZRing<Givaro::Integer>;

template <class Operation> static void timed(Operation operation) {
    auto start = std::chrono::steady_clock::now();
    operation();
    std::cerr << std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count() << "\n";
}

int main(int argc, char **argv) {
    if (argc < 6) return 2;
    Z z;
    std::string op = argv[1];
    size_t n = std::stoul(argv[3]);
    LinBox::DenseMatrix<Z> a(z, n, n);
    std::ifstream file(argv[5]);
    for (size_t k = 0; k < n * n; k++) file >> a.refEntry(k / n, k % n);

    Givaro::Integer d;
    if (op == "det") {
        timed([&] { LinBox::det(d, a); });
        std::cout << d << "\n";
    } else if (op == "charpoly") {
        LinBox::DensePolynomial<Z> p(z);
        timed([&] { LinBox::charpoly(p, a); });
        for (size_t i = p.size(); i-- > 0;) std::cout << p[i] << (i ? " " : "\n");
    } else if (op == "solve" && argc == 9) {
        LinBox::DenseVector<Z> x(z, n), y(z, n);
        std::ifstream side(argv[8]);
        for (size_t i = 0; i < n; i++) side >> y[i];
        timed([&] { LinBox::solve(x, d, a, y, LinBox::Method::Dixon()); });
        for (size_t i = 0; i < n; i++) std::cout << Givaro::Rational(x[i], d) << "\n";
    } else {
        return 2;
    }
}
