#include "newton.h"

#include <string.h>

#include "linear.h"

enum { MOST_SCALAR_ROUNDS = 300, PATIENCE = 40, MOST_VECTOR_ROUNDS = 300, MOST_RESTARTS = 2 };

static int scalar_gives_up(ScalarSearch *s) {
    *s->z = s->first;
    s->failed = 1;
    return 0;
}

/* Looks ever further to either side for a change of sign. */
static double probe(ScalarSearch *s) {
    int k = s->probes++;
    return s->start + (k % 2 ? -1 : 1) * ldexp(fabs(s->start) + s->nominal, k / 2 - 6);
}

/* Newton steps while they help, bisection once the root is bracketed and they do not. */
int scalar_moves(ScalarSearch *s, double residual, double step) {
    const double z = *s->z, scale = fabs(z) + s->nominal, size = fabs(residual);
    if (++s->rounds > MOST_SCALAR_ROUNDS) return scalar_gives_up(s);
    if (isfinite(residual)) {
        *(residual < 0 ? &s->negative : &s->positive) = z;
        if (size > s->largest_residual) s->largest_residual = size;
    }
    /* Rounding in the residual can keep it from ever getting small enough. */
    if (s->rounds > 3 && step != 0 && fabs(step) <= 1e-12 * scale) return 0;
    double next = z + step;
    if (!isnan(s->negative + s->positive)) {
        if (fabs(s->positive - s->negative) <= 1e-15 * scale) {
            /* A residual that stays large across no distance is a jump, not a root. */
            int is_rounding = size <= 1e-6 * s->largest_residual || fabs(step) <= 1e-8 * scale;
            return is_rounding ? 0 : scalar_gives_up(s);
        }
        int is_inside = (next - s->negative) * (next - s->positive) < 0;
        if (!isfinite(residual)) next = 0.5 * (z + s->positive);
        else if (!is_inside || fabs(step) > 0.5 * s->move_before_last) next = 0.5 * (s->negative + s->positive);
    } else if (s->rounds > PATIENCE) {
        next = probe(s);
    } else if (size <= s->best_residual && size < INFINITY) {
        s->best = z;
        s->best_residual = size;
        /* Down an exponential, full steps all have one length; longer ones reach a bracket sooner. */
        if (s->rounds > 5) step = ldexp(step, s->rounds - 5);
        if (fabs(step) <= 100 * scale && step != 0) next = z + step;
        else next = isfinite(step) && step != 0 ? z + copysign(100 * scale, step) : probe(s);
    } else {
        next = isnan(s->best) ? probe(s) : 0.5 * (z + s->best);
    }
    s->move_before_last = s->last_move;
    s->last_move = fabs(next - z);
    *s->z = next;
    return 1;
}

VectorSearch vector_search(int n, double *work, int *pivots, double *memory, double tolerance) {
    /* Far tighter than the integrator's steps, whose error estimates would see the noise. */
    VectorSearch search = {n, memory, work, work + n, work + 2 * n, work + 3 * n, pivots, memory + n,
                           memory + 2 * n, fmax(1e-4 * tolerance, 1e-13), 0, 0, 0, 0, 0};
    memcpy(search.first, memory, n * sizeof *memory);
    return search;
}

/* Tries the start values, then a point beside them, since zero is often singular. */
static int restart(VectorSearch *s) {
    s->failed = s->restarts == MOST_RESTARTS;
    for (int i = 0; i < s->n; i++)
        s->z[i] = s->failed ? s->first[i] : s->start[i] + s->restarts * s->nominal[i] / (2.0 + i);
    s->restarts++;
    s->rounds = 0;
    s->damping = 0;
    return !s->failed;
}

static double weighted_norm(const VectorSearch *s, const double *residuals) {
    double sum = 0;
    for (int i = 0; i < s->n; i++) sum += residuals[i] * s->weights[i] * residuals[i] * s->weights[i];
    return sum;
}

static int move(VectorSearch *s, double damping) {
    s->damping = damping;
    for (int i = 0; i < s->n; i++) s->z[i] = s->base[i] - damping * s->step[i];
    return 1;
}

int vector_continues(VectorSearch *s, double *residuals, double *jacobian) {
    const int n = s->n;
    if (++s->rounds > MOST_VECTOR_ROUNDS) return restart(s);
    if (s->damping > 0) {
        double norm = weighted_norm(s, residuals);
        int is_tiny = norm <= s->tolerance * s->tolerance;
        /* At a kink no short step helps, so one is taken all the same. */
        if (!(norm < s->base_norm || is_tiny) && s->damping > (isfinite(norm) ? 1e-3 : 1e-12))
            return move(s, s->damping / 2);
    }
    for (int i = 0; i < n; i++) {
        double reach = 0;
        for (int j = 0; j < n; j++) reach += fabs(jacobian[i * n + j]) * (fabs(s->z[j]) + fabs(s->nominal[j]));
        s->weights[i] = reach > 0 ? 1 / reach : 1;
        for (int j = 0; j < n; j++) jacobian[i * n + j] *= s->weights[i];
        s->step[i] = residuals[i] * s->weights[i];
    }
    s->base_norm = weighted_norm(s, residuals);
    if (s->base_norm <= 1e-30) return 0;
    if (!isfinite(s->base_norm) || !lu_factor(n, jacobian, s->pivots)) return restart(s);
    lu_solve(n, jacobian, s->pivots, s->step);
    int has_converged = 1;
    for (int i = 0; i < n; i++)
        has_converged &= fabs(s->step[i]) <= s->tolerance * (fabs(s->z[i]) + fabs(s->nominal[i]));
    if (has_converged) return 0;
    memcpy(s->base, s->z, n * sizeof *s->z);
    return move(s, 1);
}
