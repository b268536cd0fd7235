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

int read_indicators(Integrator *s, double *z) {
    int n = s->outline.n_indicators;
    s->model_declined = n && s->calls->get_indicators(s->model, z, n) > STATUS_WARNING;
    return !s->model_declined;
}

/* A meter forgets no error. So a step may take a hundredth of its tolerance, and in a long run a short step
 * takes less, in proportion to its length. */
static void update_scales(Integrator *s, double h) {
    const double elapsed = s->progress.time - s->progress.start, whole = elapsed < 3.6e6 ? elapsed / 2000 : 1800;
    const double meter = h >= whole ? 0.01 : h > 0.01 * whole ? 0.01 * h / whole : 1e-4;
    double *restrict scales = s->scales;
    const double *restrict shares = s->shares, *restrict x = s->x, *restrict nominals = s->nominals;
    EACH_STATE scales[i] = (shares[i] + meter) * (fabs(x[i]) + nominals[i]);
}

static double scale_of(const Integrator *s, int i) { return s->scales[i]; }

/* The largest error over the tolerance. */
static double error_ratio(Integrator *s, const double *error) {
    const double *scales = s->scales;
    double worst = 0;
    for (int i = 0, n = s->outline.n_states; i < n; i++) {
        if (fabs(error[i]) <= worst * scales[i]) continue;
        s->worst_state = i;
        if (!isfinite(error[i])) return INFINITY;
        worst = fabs(error[i]) / scales[i];
    }
    return worst / s->tolerance;
}

/* Whether even Euler's method would have met the tolerance. */
static int is_straight(const Integrator *s, double h) {
    const double most = 2 * s->tolerance / h;
    uint64_t signs = 0;
    EACH_STATE signs |= bits_of(most * scale_of(s, i) - fabs(s->f_new[i] - s->f[i]));
    return !(signs >> 63);
}

/* Whether an indicator has crossed, or would if it went on as far again. */
static int may_cross(const Integrator *s, const double *z, double steps) {
    uint64_t signs = 0;
    for (int k = 0; k < s->outline.n_indicators; k++) {
        const double change = steps * (z[k] - s->z[k]);
        signs |= bits_of(fabs(s->z[k] + change) - (1.000001 * fabs(change) + DBL_MIN));
    }
    return signs >> 63;
}

/* What lies beyond an event is not the solution, and a step that ends just after it finds it sooner. */
static int takes_aim(Integrator *s) {
    double first = 1;
    for (int k = 0; k < s->outline.n_indicators; k++)
        if ((s->z[k] > 0) != (s->z_new[k] > 0)) first = fmin(first, s->z[k] / (s->z[k] - s->z_new[k]));
    if (first < 0.96) s->aim = 1.01 * first + 1e-4;
    return s->aim > 0;
}

static void move_along(int n, double *restrict to, const double *x, double h, const double *f) {
    for (int i = 0; i < n; i++) to[i] = x[i] + h * f[i];
}

static void move_by_two(int n, double *restrict to, const double *x, double h, const double *f, const double *g) {
    for (int i = 0; i < n; i++) to[i] = x[i] + h * (f[i] + g[i]);
}

static void apply_simpson(int n, double *restrict to, double *restrict error, const double *x, double h,
                          const double *start, const double *middle, const double *end) {
    for (int i = 0; i < n; i++) {
        const double ends = start[i] + end[i], bend = 2 * middle[i] - ends;
        to[i] = x[i] + h * (0.5 * ends + 1.0 / 3 * bend);
        error[i] = h * (1.0 / 12) * bend; /* what Simpson's rule can miss at a kink */
    }
}

/* Heun's method, and if the states curve, one more evaluation that makes it Shu and Osher's of third order.
 * It sees only the ends and the middle, so it would miss a wave in time. */
static double shu_osher_step(Integrator *s, double h, double end, int is_last) {
    const int n = s->outline.n_states;
    double *middle = s->stages[0], *error = s->stages[1];
    move_along(n, s->trial, s->x, h, s->f);
    if (!evaluate_at(s, end, s->trial, s->f_new) || !read_indicators(s, s->z_new)) return INFINITY;
    s->model_is_near = !may_cross(s, s->z_new, 1);
    if (!s->model_is_near && s->aims_left && takes_aim(s)) return 0;
    if (is_straight(s, h)) return move_by_two(n, s->x_new, s->x, 0.5 * h, s->f, s->f_new), 0;
    move_by_two(n, s->trial, s->x, 0.25 * h, s->f, s->f_new);
    if (!evaluate_at(s, end - 0.5 * h, s->trial, middle)) return INFINITY;
    apply_simpson(n, s->x_new, error, s->x, h, s->f, middle, s->f_new);
    /* At a kink the middle can lie in line with the ends by chance, so a rate that changes much counts as bent. */
    for (int j = 0; j < s->n_active; j++) {
        const int i = s->active[j];
        const double before = fabs(s->f[i]), after = fabs(s->f_new[i]), change = fabs(s->f_new[i] - s->f[i]);
        const double larger = before > after ? before : after;
        if (!(change > 0.05 * larger)) continue;
        const double share = change < larger ? change / larger : 1;
        error[i] = fmax(fabs(error[i]), h / 6 * change * share * share * share);
    }
    s->model_is_near &= is_last && read_indicators(s, s->z_trial) && !may_cross(s, s->z_trial, 2);
    return error_ratio(s, error);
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
    return error_ratio(s, error);
}

/* States that feed nothing back, such as energy counters, have no column. */
int update_jacobian(Integrator *s, double h) {
    const double t = s->progress.time, relative = fmax(1e-7, 0.01 * s->tolerance); /* above the loops' noise */
    double *f = s->stages[0];
    update_scales(s, h);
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
    /* A negative determinant means a mode that grows within the step, and that the method would damp. */
    int is_negative = 0;
    for (int i = 0; i < m; i++) is_negative ^= (s->factors[i * m + i] < 0) ^ (s->pivots[i] != i);
    if (is_negative) return 0;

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

double attempt_step(Integrator *s, double h, double end, int is_last) {
    double ratio = 0;
    s->model_is_near = 0;
    s->aim = 0;
    update_scales(s, h);
    if (s->progress.is_stiff) ratio = rosenbrock_stages(s, h, s->x_new) ? error_ratio(s, s->stages[3]) : INFINITY;
    else if (s->outline.n_states && s->outline.is_autonomous) ratio = shu_osher_step(s, h, end, is_last);
    else if (s->outline.n_states) {
        ratio = bogacki_shampine_step(s, h, end);
        return ratio > 1 || read_indicators(s, s->z_new) ? ratio : INFINITY;
    }
    if (ratio > 1 || s->model_is_near || s->aim) return ratio;
    return evaluate_at(s, end, s->x_new, s->f_new) && read_indicators(s, s->z_new) ? ratio : INFINITY;
}

int state_within_step(Integrator *s, double h, double part) {
    /* A cubic through a stiff step can swing far from the solution, so take the step again. */
    if (s->progress.is_stiff) return rosenbrock_stages(s, part, s->trial) && error_ratio(s, s->stages[3]) <= 10;
    double u = part / h, w = 1 - u;
    EACH_STATE {
        double rise = s->x_new[i] - s->x[i];
        s->trial[i] = s->x[i] + u * rise + u * w * (w * (h * s->f[i] - rise) + u * (rise - h * s->f_new[i]));
    }
    return 1;
}
