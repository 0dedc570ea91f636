// Usage: linbox_sparse det|rank FILE
//
// Reads an integer matrix in SMS format as a sparse one, and prints the answer.
// LinBox's default methods stop early, so its answers are probable, not proved.
#include <fstream>
#include <iostream>
#include <string>

#include <linbox/linbox-config.h>

#include <linbox/matrix/sparse-matrix.h>
#include <linbox/solutions/det.h>
#include <linbox/solutions/rank.h>

int main(int argc, char **argv) {
    if (argc != 3) return 2;
    Givaro::ZRing<Givaro::Integer> z;
    LinBox::SparseMatrix<decltype(z)> a(z);
    std::ifstream file(argv[2]);
    a.read(file);
    if (std::string(argv[1]) == "det") {
        Givaro::Integer d;
        std::cout << LinBox::det(d, a) << "\n";
    } else {
        size_t r;
        std::cout << LinBox::rank(r, a) << "\n";
    }
}
