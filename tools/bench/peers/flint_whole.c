/* Usage: flint_whole OP PRIME ROWS COLS FILE [ROWS COLS FILE]
 *
 * Does the operation once modulo the prime, which reduce ignores, and prints the
 * answer as proofcheck does. Only the whole process is timed. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include <flint/fmpz.h>
#include <flint/fmpz_lll.h>
#include <flint/fmpz_mat.h>
#include <flint/nmod_mat.h>
#include <flint/nmod_poly.h>

static FILE *open_or_exit(const char *path) {
    FILE *f = fopen(path, "rb");
    if (!f) { perror(path); exit(2); }
    return f;
}

/* The entries are residues already. */
static void read_residues(nmod_mat_t a, ulong p, char **args) {
    long rows = atol(args[0]), cols = atol(args[1]), room = 21 * rows * cols;
    char *text = malloc(room + 1);
    text[fread(text, 1, room, open_or_exit(args[2]))] = 0;
    nmod_mat_init(a, rows, cols, p);
    for (long i = 0; i < rows; i++)
        for (long j = 0; j < cols; j++) nmod_mat_entry(a, i, j) = strtoul(text, &text, 10);
}

static int reduce(char **args) {
    fmpz_mat_t b;
    fmpz_lll_t settings;
    FILE *f = open_or_exit(args[2]);
    fmpz_mat_init(b, atol(args[0]), atol(args[1]));
    for (long k = 0; k < b->r * b->c; k++)
        if (fmpz_fread(f, fmpz_mat_entry(b, k / b->c, k % b->c)) <= 0) return 2;
    fmpz_lll_context_init_default(settings);
    fmpz_lll(b, NULL, settings);
    return fmpz_mat_print(b) <= 0;
}

int main(int argc, char **argv) {
    if (argc < 6) return 2;
    const char *op = argv[1];
    flint_set_num_threads(sysconf(_SC_NPROCESSORS_ONLN));
    if (!strcmp(op, "reduce")) return reduce(argv + 3);

    ulong p = strtoul(argv[2], NULL, 10);
    nmod_mat_t a, b, x;
    read_residues(a, p, argv + 3);
    if (argc > 6) read_residues(b, p, argv + 6);
    if (!strcmp(op, "det")) return printf("%lu\n", nmod_mat_det(a)) < 0;
    if (!strcmp(op, "rank")) return printf("%ld\n", nmod_mat_rank(a)) < 0;
    if (!strcmp(op, "charpoly")) {
        nmod_poly_t f;
        nmod_poly_init(f, p);
        nmod_mat_charpoly(f, a);
        for (long i = a->r; i >= 0; i--) printf("%lu%c", nmod_poly_get_coeff_ui(f, i), i ? ' ' : '\n');
        return 0;
    }
    nmod_mat_init(x, a->r, argc > 6 ? b->c : a->c, p);
    if (!strcmp(op, "mul")) nmod_mat_mul(x, a, b);
    else if (!strcmp(op, "inv")) nmod_mat_inv(x, a);
    else if (!strcmp(op, "solve")) nmod_mat_solve(x, a, b);
    else if (!strcmp(op, "rref")) { nmod_mat_swap(x, a); nmod_mat_rref(x); }
    else return 2;
    for (long i = 0; i < x->r; i++)
        for (long j = 0; j < x->c; j++) printf("%lu%c", nmod_mat_entry(x, i, j), j == x->c - 1 ? '\n' : ' ');
    return 0;
}
