/* Newton's method for algebraic loops. The generated code evaluates residuals and slopes, and asks
 * here whether to go on. A loop's memory holds its unknowns, their start values, their nominal
 * values, and the remainder of a scalar search. */
#ifndef HELIOSTORE_NEWTON_H
#define HELIOSTORE_NEWTON_H

#include <math.h>

#include "integrator.h"

/* Which limit holds seldom changes, so the processor predicts a branch and need not wait for both sides. */
#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC optimize("no-if-conversion", "no-if-conversion2", "no-ssa-phiopt")
#endif

typedef struct {
    double *z, *remainder, first, start, nominal, reach;
    double negative, positive; /* the last places where the residual had that sign, or NaN */
    double best, best_residual, largest_residual, last_move, move_before_last;
    int rounds, probes, failed;
} ScalarSearch;

/* It starts where the last one was evaluated, so that the same question gets the very same answer.
 * Importers that difference the derivatives rely on that. */
static inline ScalarSearch scalar_search(double *memory, double tolerance) {
    const double reach = tolerance < 5e-4 ? 30 * tolerance : 0.015;
    memory[3] = 0;
    ScalarSearch search = {memory, memory + 3, memory[0], memory[1], fabs(memory[2]), reach,
                           NAN, NAN, NAN, INFINITY, 0, INFINITY, INFINITY, 0, 0, 0};
    return search;
}

INTERNAL int scalar_moves(ScalarSearch *, double residual, double step);

/* A short step needs no further round: the generated code moves the loop's variables along their
 * tangents, which leaves an error of about its square, which is within the tolerance. Since a kink may lie on
 * the way, the step must be within reach even if a steep slope were to flatten, and must not pass zero. */
static inline int scalar_continues(ScalarSearch *search, double residual, double slope) {
    const double size = fabs(residual), steepness = fabs(slope), z = fabs(*search->z);
    double reach = search->reach * z * (steepness < 1 ? steepness : 1);
    double rounding = 1e-14 * (z + search->nominal) * steepness;
    if (size <= rounding && rounding < INFINITY) return 0;
    const double step = -residual / slope;
    if (size <= reach && rounding < INFINITY && size < INFINITY) return *search->remainder = step, 0;
    if (search->rounds || !(fabs(step) <= 100 * (z + search->nominal)) || step == 0)
        return residual != 0 && scalar_moves(search, residual, step);
    /* What `scalar_moves` makes of a first round that goes well. */
    search->rounds = 1;
    search->best = *(residual < 0 ? &search->negative : &search->positive) = *search->z;
    search->best_residual = search->largest_residual = size;
    search->last_move = fabs(step);
    *search->z += step;
    return 1;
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

INTERNAL VectorSearch vector_search(int n, double *work, int *pivots, double *memory, double tolerance);
INTERNAL int vector_continues(VectorSearch *, double *residuals, double *jacobian);

#endif
