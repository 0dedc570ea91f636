/* Usage: flint OP SECONDS ROWS COLS FILE [ROWS COLS FILE], or flint version
 *
 * Repeats the operation for at least SECONDS, then prints the answer as proofcheck
 * does, and the least time of one operation on standard error. Integer matrices take
 * the fmpz_mat functions, whose results are brought to lowest terms off the clock. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include <flint/fmpq.h>
#include <flint/fmpq_mat.h>
#include <flint/fmpq_poly.h>
#include <flint/fmpz.h>
#include <flint/fmpz_mat.h>
#include <flint/fmpz_poly.h>

static int fractions;
static fmpz_mat_t za, zb, zx;
static fmpq_mat_t qa, qb, qx;
static fmpz_t zscalar;
static fmpq_t qscalar;
static fmpz_poly_t zpoly;
static fmpq_poly_t qpoly;

static void det(void) {
    if (fractions) fmpq_mat_det(qscalar, qa);
    else fmpz_mat_det(zscalar, za);
}
static void solve(void) {
    if (fractions) fmpq_mat_solve(qx, qa, qb);
    else fmpz_mat_solve(zx, zscalar, za, zb);
}
static void inv(void) {
    if (fractions) fmpq_mat_inv(qx, qa);
    else fmpz_mat_inv(zx, zscalar, za);
}
static void mul(void) {
    if (fractions) fmpq_mat_mul(qx, qa, qb);
    else fmpz_mat_mul(zx, za, zb);
}
static void charpoly(void) {
    if (fractions) fmpq_mat_charpoly(qpoly, qa);
    else fmpz_mat_charpoly(zpoly, za);
}
static void minpoly(void) { fmpz_mat_minpoly(zpoly, za); }
static void hnf(void) { fmpz_mat_hnf(zx, za); }
static void snf(void) { fmpz_mat_snf(zx, za); }
static void rank(void) {
    if (fractions) fmpq_mat_get_fmpz_mat_rowwise(za, NULL, qa);
    fmpz_set_si(zscalar, fmpz_mat_rank(za));
    if (fractions) fmpq_set_si(qscalar, fmpz_get_si(zscalar), 1);
}

static char *slurp(const char *path) {
    FILE *f = fopen(path, "rb");
    if (!f) { perror(path); exit(2); }
    fseek(f, 0, SEEK_END);
    long size = ftell(f);
    rewind(f);
    char *text = calloc(size + 1, 1);
    if (fread(text, 1, size, f) != (size_t)size) { perror(path); exit(2); }
    fclose(f);
    fractions |= strchr(text, '/') != NULL;
    return text;
}

static void parse(fmpz_mat_t z, fmpq_mat_t q, long rows, long cols, char *text) {
    if (fractions) fmpq_mat_init(q, rows, cols);
    fmpz_mat_init(z, rows, cols);
    for (long k = 0; k < rows * cols; k++) {
        char *word = strtok(k ? NULL : text, " \n");
        if (fractions) fmpq_set_str(fmpq_mat_entry(q, k / cols, k % cols), word, 10);
        else if (strlen(word) < 18) fmpz_set_si(fmpz_mat_entry(z, k / cols, k % cols), atol(word));
        else fmpz_set_str(fmpz_mat_entry(z, k / cols, k % cols), word, 10);
    }
    free(text);
}

static double now(void) {
    struct timespec t;
    clock_gettime(CLOCK_MONOTONIC, &t);
    return t.tv_sec + 1e-9 * t.tv_nsec;
}

/* Batches grow until one lasts a tenth of the time. */
static double measure(void (*op)(void), double seconds) {
    double best = 1e300, begin = now();
    long batch = 1;
    do {
        double start = now();
        for (long i = 0; i < batch; i++) op();
        double took = now() - start;
        if (took < seconds / 10) batch *= 2;
        else if (took / batch < best) best = took / batch;
    } while (now() - begin < seconds || best == 1e300);
    return best;
}

static void print_matrix(long rows, long cols, int over_scalar) {
    for (long k = 0; k < rows * cols; k++) {
        if (fractions) {
            fmpq_print(fmpq_mat_entry(qx, k / cols, k % cols));
        } else if (over_scalar) {
            fmpq_set_fmpz_frac(qscalar, fmpz_mat_entry(zx, k / cols, k % cols), zscalar);
            fmpq_print(qscalar);
        } else {
            fmpz_print(fmpz_mat_entry(zx, k / cols, k % cols));
        }
        putchar(k % cols == cols - 1 ? '\n' : ' ');
    }
}

int main(int argc, char **argv) {
    if (argc == 2 && !strcmp(argv[1], "version")) return puts(FLINT_VERSION) < 0;
    const char *names[] = {"det", "solve", "inv", "mul", "charpoly", "rank", "minpoly", "hnf", "snf"};
    void (*ops[])(void) = {det, solve, inv, mul, charpoly, rank, minpoly, hnf, snf}, (*op)(void) = NULL;
    for (size_t i = 0; argc >= 6 && i < sizeof ops / sizeof *ops; i++)
        if (!strcmp(argv[1], names[i])) op = ops[i];
    if (!op) return 2;
    flint_set_num_threads(sysconf(_SC_NPROCESSORS_ONLN));

    long rows = atol(argv[3]), cols = atol(argv[argc > 6 ? 7 : 4]);
    char *first = slurp(argv[5]), *second = argc > 6 ? slurp(argv[8]) : NULL;
    parse(za, qa, rows, atol(argv[4]), first);
    if (second) parse(zb, qb, atol(argv[6]), cols, second);
    int gives_matrix = op == solve || op == inv || op == mul || op == hnf || op == snf;
    if (gives_matrix && fractions) fmpq_mat_init(qx, rows, cols);
    if (gives_matrix && !fractions) fmpz_mat_init(zx, rows, cols);
    fmpz_init(zscalar);
    fmpq_init(qscalar);
    fmpz_poly_init(zpoly);
    fmpq_poly_init(qpoly);

    fprintf(stderr, "%g\n", measure(op, atof(argv[2])));

    if (gives_matrix) {
        print_matrix(rows, cols, op == solve || op == inv);
    } else if (op == charpoly || op == minpoly) {
        if (!fractions) fmpq_poly_set_fmpz_poly(qpoly, zpoly);
        for (long i = fmpq_poly_degree(qpoly); i >= 0; i--) {
            fmpq_poly_get_coeff_fmpq(qscalar, qpoly, i);
            fmpq_print(qscalar);
            putchar(i ? ' ' : '\n');
        }
    } else {
        if (fractions) fmpq_print(qscalar);
        else fmpz_print(zscalar);
        putchar('\n');
    }
    return 0;
}
