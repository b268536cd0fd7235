/* Newton's method for algebraic loops. The generated code evaluates residuals and slopes, and asks
 * here whether to go on. On success the unknowns stay where they were last evaluated. */
#ifndef HELIOSTORE_NEWTON_H
#define HELIOSTORE_NEWTON_H

#include <math.h>

typedef struct {
    double *z, first, start, nominal, tolerance;
    double negative, positive; /* the last places where the residual had that sign, or NaN */
    double best, best_residual, largest_residual, last_move, move_before_last;
    int rounds, probes, failed;
} ScalarSearch;

static inline ScalarSearch scalar_search(double *z, const double *start, const double *nominal, double tolerance) {
    ScalarSearch search = {z, *z, *start, fabs(*nominal), tolerance, NAN, NAN, NAN, INFINITY, 0,
                           INFINITY, INFINITY, 0, 0, 0};
    return search;
}

int scalar_moves(ScalarSearch *, double residual, double step);

static inline int scalar_continues(ScalarSearch *search, double residual, double slope) {
    double reach = fabs(slope) * search->tolerance * (fabs(*search->z) + search->nominal);
    if (residual == 0 || (fabs(residual) <= reach && reach < INFINITY)) return 0;
    return scalar_moves(search, residual, -residual / slope);
}

typedef struct {
    int n;
    double *z, *first, *base, *step, *weights;
    int *pivots;
    const double *start, *nominal;
    double tolerance, base_norm, damping;
    int rounds, restarts, failed;
} VectorSearch;

#define VECTOR_WORK(n) (4 * (n))

VectorSearch vector_search(int n, double *work, int *pivots, double *z, const double *start,
                           const double *nominal, double tolerance);
int vector_continues(VectorSearch *, double *residuals, double *jacobian);

#endif
