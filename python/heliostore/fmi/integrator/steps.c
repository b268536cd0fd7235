#include "steps.h"

#include <string.h>

#include "linear.h"

#define EACH_STATE for (int i = 0, n_ = s->outline.n_states; i < n_; i++)

static int refresh(Integrator *s) {
    const unsigned first = 0;
    double ignored;
    return s->calls->refresh(s->model, &first, 1, &ignored) <= STATUS_WARNING;
}

int evaluate_at(Integrator *s, double time, const double *x, double *f) {
    int n = s->outline.n_states;
    s->model_declined = s->calls->set_time(s->model, time) > STATUS_WARNING
        || (n && s->calls->set_states(s->model, x, n) > STATUS_WARNING)
        || (s->calls->refresh && !refresh(s))
        || (n && f && s->calls->get_derivatives(s->model, f, n) > STATUS_WARNING);
    return !s->model_declined;
}

static double scale_of(const Integrator *s, int i) { return s->shares[i] * fabs(s->x[i]) + s->nominals[i]; }

/* The largest error over the tolerance. */
static double error_ratio(Integrator *s, const double *error) {
    double worst = 0;
    EACH_STATE {
        if (fabs(error[i]) <= worst * scale_of(s, i)) continue;
        s->worst_state = i;
        if (!isfinite(error[i])) return INFINITY;
        worst = fabs(error[i]) / scale_of(s, i);
    }
    return worst / s->tolerance;
}

/* Whether even Euler's method would have met the tolerance. */
static int is_straight(const Integrator *s, double h) {
    const double most = 2 * s->tolerance / h;
    EACH_STATE if (!(fabs(s->f_new[i] - s->f[i]) <= most * scale_of(s, i))) return 0;
    return 1;
}

/* One evaluation in place of three. It sees only the two ends, so it would miss a wave in time. */
static int heun_step(Integrator *s, double h, double end) {
    EACH_STATE s->trial[i] = s->x[i] + h * s->f[i];
    if (!evaluate_at(s, end, s->trial, s->f_new) || !is_straight(s, h)) return 0;
    EACH_STATE s->x_new[i] = s->x[i] + 0.5 * h * (s->f[i] + s->f_new[i]);
    return 1;
}

static double bogacki_shampine_step(Integrator *s, double h, double end) {
    const double t = s->progress.time, *x = s->x, *k1 = s->f;
    double *k2 = s->stages[0], *k3 = s->stages[1], *k4 = s->f_new, *error = s->stages[2];
    EACH_STATE s->trial[i] = x[i] + 0.5 * h * k1[i];
    if (!evaluate_at(s, t + 0.5 * h, s->trial, k2)) return INFINITY;
    EACH_STATE s->trial[i] = x[i] + 0.75 * h * k2[i];
    if (!evaluate_at(s, t + 0.75 * h, s->trial, k3)) return INFINITY;
    EACH_STATE s->x_new[i] = x[i] + h * (2.0 / 9 * k1[i] + 1.0 / 3 * k2[i] + 4.0 / 9 * k3[i]);
    if (!evaluate_at(s, end, s->x_new, k4)) return INFINITY;
    EACH_STATE {
        /* The method's own estimate is zero for a step of one time constant; the midpoint rule's is not. */
        double own = fabs(-5.0 / 72 * k1[i] + 1.0 / 12 * k2[i] + 1.0 / 9 * k3[i] - 0.125 * k4[i]);
        double midpoint = fabs(1.0 / 36 * k1[i] - 1.0 / 12 * k2[i] + 1.0 / 18 * k3[i]);
        error[i] = h * (midpoint > own ? midpoint : own);
    }
    s->progress.is_straight = s->outline.is_autonomous && is_straight(s, h);
    return error_ratio(s, error);
}

/* States that feed nothing back, such as energy counters, have no column. */
int update_jacobian(Integrator *s, double h) {
    const double t = s->progress.time, relative = fmax(1e-7, 0.01 * s->tolerance); /* above the loops' noise */
    double *f = s->stages[0];
    memcpy(s->trial, s->x, s->outline.n_states * sizeof(double));
    for (int column = 0; column < s->n_active; column++) {
        int j = s->active[column];
        s->trial[j] += copysign(relative * scale_of(s, j), s->f[j]);
        if (!evaluate_at(s, t, s->trial, f)) return 0;
        double per_change = 1 / (s->trial[j] - s->x[j]);
        EACH_STATE s->jacobian[i * s->n_active + column] = (f[i] - s->f[i]) * per_change;
        s->trial[j] = s->x[j];
    }
    double later = t + fmax(1e-4 * h, time_resolution(t));
    if (!evaluate_at(s, later, s->x, f)) return 0;
    EACH_STATE s->drift[i] = (f[i] - s->f[i]) / (later - t);
    return 1;
}

static double row_times(const Integrator *s, int row, const double *active_values) {
    double sum = 0;
    for (int j = 0; j < s->n_active; j++) sum += s->jacobian[row * s->n_active + j] * active_values[j];
    return sum;
}

/* Power iteration. Growth over two rounds also measures an oscillating pair. */
double fastest_rate(Integrator *s) {
    double *vector = s->scratch, *image = s->trial, growth = 0, previous_growth = 0;
    for (int j = 0; j < s->n_active; j++) vector[j] = scale_of(s, s->active[j]) / (1 + 0.37 * j);
    for (int round = 0; round < 4; round++) {
        previous_growth = growth;
        growth = 0;
        for (int j = 0; j < s->n_active; j++) {
            image[j] = row_times(s, s->active[j], vector);
            double size = fabs(image[j]) / scale_of(s, s->active[j]);
            if (size > growth) growth = size;
        }
        if (growth == 0) return 0;
        for (int j = 0; j < s->n_active; j++) vector[j] = image[j] / growth;
    }
    return sqrt(growth * previous_growth);
}

/* Solves (2/h - J) k = b in place. */
static void solve_stage(Integrator *s, double h, double *b) {
    double *active_part = s->scratch;
    for (int j = 0; j < s->n_active; j++) active_part[j] = b[s->active[j]];
    lu_solve(s->n_active, s->factors, s->pivots, active_part);
    EACH_STATE if (!s->outline.feeds_back[i]) b[i] = 0.5 * h * (b[i] + row_times(s, i, active_part));
    for (int j = 0; j < s->n_active; j++) b[s->active[j]] = active_part[j];
}

/* Rodas3 (Sandu and others, 1997). The fourth stage is also the error estimate. */
static int rosenbrock_stages(Integrator *s, double h, double *result) {
    const double end = s->progress.time + h, *x = s->x, per_step = 1 / h;
    double *k1 = s->stages[0], *k2 = s->stages[1], *k3 = s->stages[2], *k4 = s->stages[3];
    const int m = s->n_active;
    for (int i = 0; i < m; i++)
        for (int j = 0; j < m; j++)
            s->factors[i * m + j] = (i == j ? 2 * per_step : 0) - s->jacobian[s->active[i] * m + j];
    if (!lu_factor(m, s->factors, s->pivots)) return 0;

    EACH_STATE k1[i] = s->f[i] + 0.5 * h * s->drift[i];
    solve_stage(s, h, k1);
    EACH_STATE k2[i] = s->f[i] + 4 * per_step * k1[i] + 1.5 * h * s->drift[i];
    solve_stage(s, h, k2);
    EACH_STATE result[i] = x[i] + 2 * k1[i];
    if (!evaluate_at(s, end, result, k3)) return 0;
    EACH_STATE k3[i] += per_step * (k1[i] - k2[i]);
    solve_stage(s, h, k3);
    EACH_STATE result[i] += k3[i];
    if (!evaluate_at(s, end, result, k4)) return 0;
    EACH_STATE k4[i] += per_step * (k1[i] - k2[i] - 8.0 / 3 * k3[i]);
    solve_stage(s, h, k4);
    EACH_STATE result[i] += k4[i];
    return 1;
}

double attempt_step(Integrator *s, double h, double end) {
    if (!s->outline.n_states) return evaluate_at(s, end, s->x, NULL) ? 0 : INFINITY;
    s->model_is_near = !s->progress.is_stiff && s->progress.is_straight && heun_step(s, h, end);
    if (s->model_is_near) return 0;
    if (!s->progress.is_stiff) return bogacki_shampine_step(s, h, end);
    if (!rosenbrock_stages(s, h, s->x_new)) return INFINITY;
    double ratio = error_ratio(s, s->stages[3]);
    return ratio > 1 || evaluate_at(s, end, s->x_new, s->f_new) ? ratio : INFINITY;
}

int state_within_step(Integrator *s, double h, double part) {
    /* A cubic through a stiff step can swing far from the solution, so take the step again. */
    if (s->progress.is_stiff) return rosenbrock_stages(s, part, s->trial);
    double u = part / h, w = 1 - u;
    EACH_STATE {
        double rise = s->x_new[i] - s->x[i];
        s->trial[i] = s->x[i] + u * rise + u * w * (w * (h * s->f[i] - rise) + u * (rise - h * s->f_new[i]));
    }
    return 1;
}
