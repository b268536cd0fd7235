#include "integrator.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "steps.h"

enum {
    MOST_EVENT_ROUNDS = 200,
    MOST_STATE_EVENTS = 20000, /* these two count between planned stops */
    MOST_STEPS = 2000000,
    MOST_AIMS = 2,
    HOUR = 3600,
    FEWEST_STEPS = 500,
    MOST_BOUNDED_STEPS = 100000,
    STEPS_BETWEEN_PAUSES = 100000,
    STEPS_BETWEEN_STIFFNESS_CHECKS = 12
};

Integrator *integrator_new(const ModelCalls *calls, void *model, ModelOutline outline) {
    size_t n = outline.n_states, m = 0, indicators = outline.n_indicators;
    for (size_t i = 0; i < n; i++) m += outline.feeds_back[i] != 0;
    size_t numbers = 14 * n + 3 * indicators + n * m + m * m;
    Integrator *s = calloc(1, sizeof *s + numbers * sizeof(double) + 2 * m * sizeof(int));
    if (!s) return NULL;
    s->calls = calls;
    s->model = model;
    s->outline = outline;

    double *next = (double *)(s + 1);
    double **per_state[] = {&s->x, &s->f, &s->x_new, &s->f_new, &s->nominals, &s->trial, &s->drift,
                            &s->scratch, &s->shares, &s->scales,
                            s->stages, s->stages + 1, s->stages + 2, s->stages + 3};
    double **per_indicator[] = {&s->z, &s->z_new, &s->z_trial};
    for (int k = 0; k < 14; k++, next += n) *per_state[k] = next;
    for (int k = 0; k < 3; k++, next += indicators) *per_indicator[k] = next;
    s->jacobian = next;
    s->factors = s->jacobian + n * m;
    s->active = (int *)(s->factors + m * m);
    s->pivots = s->active + m;
    for (int i = 0; i < outline.n_states; i++) {
        if (outline.feeds_back[i]) s->active[s->n_active++] = i;
        s->shares[i] = outline.feeds_back[i] ? 0.99 : 0; /* of the tolerance, beyond a meter's */
    }
    return s;
}

void integrator_free(Integrator *s) { free(s); }

void integrator_start(Integrator *s, double start, double stop, double tolerance) {
    Progress fresh = {.time = start, .next_event = INFINITY, .start = start, .stop = stop,
                      .step = INFINITY, .first_step = INFINITY};
    s->progress = fresh;
    s->tolerance = tolerance;
    if (s->outline.n_states) s->calls->get_nominals(s->model, s->nominals, s->outline.n_states);
    for (int i = 0; i < s->outline.n_states; i++)
        s->nominals[i] = fabs(s->nominals[i]) > 0 ? fabs(s->nominals[i]) : 1;
}

static Outcome fail(Integrator *s, const char *format, const char *name) {
    snprintf(s->failure, sizeof s->failure, format, name);
    return FAILED;
}

static Outcome model_failed(Integrator *s) { return fail(s, "%s", ""); }

static int read_model(Integrator *s) {
    int n = s->outline.n_states;
    return (!n || (s->calls->get_states(s->model, s->x, n) <= STATUS_WARNING
                   && s->calls->get_derivatives(s->model, s->f, n) <= STATUS_WARNING))
        && read_indicators(s, s->z);
}

Outcome integrator_finish_event(Integrator *s) {
    EventInfo info = {.needs_another_round = 1};
    for (int round = 0; info.needs_another_round; round++) {
        if (round == MOST_EVENT_ROUNDS) return fail(s, "%s", "the discrete variables never settle");
        if (s->calls->new_discrete_states(s->model, &info) > STATUS_WARNING) return model_failed(s);
        if (info.terminates) return TERMINATED;
    }
    s->progress.next_event = info.has_next_event ? info.next_event : INFINITY;
    s->progress.is_restarting = 1;
    return s->calls->enter_continuous_mode(s->model) > STATUS_WARNING ? model_failed(s) : REACHED;
}

static Outcome handle_event(Integrator *s) {
    if (s->calls->enter_event_mode(s->model) > STATUS_WARNING) return model_failed(s);
    Outcome outcome = integrator_finish_event(s);
    return outcome == REACHED && !read_model(s) ? model_failed(s) : outcome;
}

/* The indicator that a straight line has crossing first, or -1. */
static int first_crossing(const Integrator *s, const double *before, const double *after) {
    int first = -1;
    double earliest = INFINITY;
    for (int k = 0; k < s->outline.n_indicators; k++) {
        if ((before[k] > 0) == (after[k] > 0)) continue;
        double fraction = before[k] / (before[k] - after[k]);
        if (first < 0 || fraction < earliest) first = k, earliest = fraction;
    }
    return first;
}

static void swap(double **a, double **b) {
    double *displaced = *a;
    *a = *b;
    *b = displaced;
}

/* Whether z_trial lies within `precision` of each crossing, by the slopes to both ends of the bracket. */
static int has_just_crossed(const Integrator *s, double since_low, double until_high, double precision) {
    for (int k = 0; k < s->outline.n_indicators; k++) {
        if ((s->z[k] > 0) == (s->z_trial[k] > 0)) continue;
        const double past = fabs(s->z_trial[k]);
        if (past * since_low > precision * (past + fabs(s->z[k]))) return 0;
        if (past * until_high >= precision * (fabs(s->z_new[k]) - past)) return 0;
    }
    return 1;
}

/* Narrows a crossing down by the Illinois method, and moves x_new and the model to just after it.
 * Returns the length of the shortened step, or NaN. */
static double locate_crossing(Integrator *s, double h, int *indicator) {
    const double t = s->progress.time, precision = fmax(0.01 * s->tolerance * h, 2 * time_resolution(t + h));
    double low = 0, high = h, weight = 1;
    for (int round = 0, last_side = 0; high - low > precision; round++) {
        double before = weight * s->z[*indicator], after = s->z_new[*indicator];
        double fraction = round > 10 && round % 2 ? 0.5 : before / (before - after);
        double part = fmin(low + fraction * (high - low) + precision / 2, high - precision / 2);
        if (!state_within_step(s, h, part) || !evaluate_at(s, t + part, s->trial, NULL)) return NAN;
        if (!read_indicators(s, s->z_trial)) return NAN;
        int side = first_crossing(s, s->z, s->z_trial) < 0 ? -1 : 1;
        if (side > 0 && (part - low <= precision || has_just_crossed(s, part - low, high - part, precision))) {
            *indicator = first_crossing(s, s->z, s->z_trial);
            swap(&s->x_new, &s->trial);
            return part;
        }
        *(side < 0 ? &low : &high) = part;
        swap(side < 0 ? &s->z : &s->z_new, &s->z_trial);
        weight = side != last_side ? 1 : side < 0 ? 2 * weight : weight / 2;
        last_side = side;
        *indicator = first_crossing(s, s->z, s->z_new);
    }
    if (!state_within_step(s, h, high) || !evaluate_at(s, t + high, s->trial, NULL)) return NAN;
    swap(&s->x_new, &s->trial);
    return high;
}

/* Looks at the Jacobian in every stiff step, and now and then while explicit steps fall short:
 * ever more seldom while stiffness is not the cause. */
static void choose_method(Integrator *s, double h, int is_short) {
    Progress *p = &s->progress;
    if (!p->is_stiff && !(is_short && ++p->steps_since_check >= STEPS_BETWEEN_STIFFNESS_CHECKS << p->vain_checks))
        return;
    p->steps_since_check = 0;
    p->is_stiff = s->n_active && update_jacobian(s, h) && h * fastest_rate(s) > (p->is_stiff ? 0.3 : 0.8);
    p->vain_checks = p->is_stiff ? 0 : p->vain_checks + (p->vain_checks < 3);
}

/* Error control cannot see what lies wholly within a step, such as a day's sun between two midnights.
 * `__init__.py` has the same rule for other solvers. */
static double longest_step(const Integrator *s, double end) {
    const Progress *p = &s->progress;
    if (!s->outline.follows_time && end - p->time <= HOUR) return HOUR;
    if (!s->outline.n_states && !s->outline.n_indicators) return INFINITY;
    const double span = fmax(p->stop, end) - p->start;
    const double longest = s->outline.follows_time ? fmin(HOUR, span / FEWEST_STEPS) : HOUR;
    return fmax(longest, fmax((end - p->time) / MOST_BOUNDED_STEPS, 1e3 * time_resolution(end)));
}

/* Takes one step toward `stop` that meets the tolerance. Returns its end, or NaN. */
static double controlled_step(Integrator *s, double stop, double longest, int is_last_stop) {
    Progress *p = &s->progress;
    const double remaining = stop - p->time;
    double h = p->is_restarting && p->first_step < p->step ? p->first_step : p->step;
    if (h > longest) h = longest;
    choose_method(s, h < remaining ? h : remaining, h < remaining);
    for (int rejections = 0;; rejections++) {
        double proposed = h, end = stop;
        if (1.1 * h < remaining) end = p->time + (2 * h < remaining ? h : remaining / 2);
        h = end - p->time;
        double ratio = attempt_step(s, h, end, is_last_stop && end == stop);
        const int is_aimed = s->aim > 0;
        for (; s->aim > 0; ratio = attempt_step(s, h, end, 0)) {
            s->aims_left--;
            end = fmin(end, p->time + fmax(s->aim * h, 4 * time_resolution(end)));
            h = end - p->time;
        }
        if (ratio <= 1) {
            double grown = h * (ratio < 0.004 ? 5 : 0.85 / cbrt(ratio));
            /* A step that is cut short says little about how long the next may be. */
            const int was_easy = is_aimed || ratio < 0.004;
            p->step = rejections ? fmin(grown, h) : was_easy && proposed > grown ? proposed : grown;
            if (p->is_restarting) p->first_step = p->step;
            p->is_restarting = 0;
            return end;
        }
        h *= fmax(0.8 / cbrt(ratio), 0.1);
        if (h <= time_resolution(p->time) || rejections > 60) return NAN;
    }
}

/* Takes an accepted step back, for a shorter one. */
static int retreat(Integrator *s, double h) {
    s->progress.step = h;
    return evaluate_at(s, s->progress.time, s->x, s->f) && read_indicators(s, s->z);
}

static const char *worst_state(const Integrator *s) {
    return s->outline.n_states ? s->outline.state_names[s->worst_state] : "time";
}

Outcome integrator_advance(Integrator *s, double end) {
    Progress *p = &s->progress;
    const double longest = longest_step(s, end);
    s->aims_left = MOST_AIMS;
    if (!read_model(s)) return model_failed(s);
    while (p->time < end) {
        if (++s->work > STEPS_BETWEEN_PAUSES) return s->work = 0, PAUSED;
        if (integrator_event_is_due(s)) {
            Outcome outcome = handle_event(s);
            if (outcome != REACHED) return outcome;
        }
        int event_first = p->next_event > p->time && p->next_event < end - time_resolution(end);
        const double start = p->time, stop = event_first ? p->next_event : end;
        double reached = controlled_step(s, stop, longest, !event_first);
        if (isnan(reached) && s->model_declined) return model_failed(s);
        if (isnan(reached)) return fail(s, "%s changes too fast to follow; it may grow without bound", worst_state(s));

        int indicator = s->model_is_near ? -1 : first_crossing(s, s->z, s->z_new);
        if (indicator >= 0) {
            double length = locate_crossing(s, reached - start, &indicator);
            if (isnan(length)) {
                if (s->model_declined || !retreat(s, 0.5 * (reached - start))) return model_failed(s);
                continue;
            }
            if (length < reached - start) reached = start + length;
        }
        p->time = reached;
        swap(&s->x, &s->x_new);
        swap(&s->f, &s->f_new);
        swap(&s->z, &s->z_new);

        int wants_event = 0, terminates = 0;
        if (s->calls->complete_step(s->model, 1, &wants_event, &terminates) > STATUS_WARNING)
            return model_failed(s);
        if (terminates) return TERMINATED;
        if (s->model_is_near && !evaluate_at(s, reached, s->x, NULL)) return model_failed(s);
        if (indicator >= 0 && ++p->state_events > MOST_STATE_EVENTS)
            return fail(s, "%s chatters: it switches again and again while time hardly moves. "
                           "Give it hysteresis or a dwell time", s->outline.indicator_names[indicator]);
        if (++p->steps > MOST_STEPS)
            return fail(s, "%s needs millions of tiny steps; look for a jump inside noEvent, "
                           "or shorten the output step", worst_state(s));
        if (reached == stop && stop - start > 1e3 * time_resolution(stop)) p->steps = p->state_events = 0;
        if (indicator >= 0 || wants_event) p->next_event = reached, s->aims_left = MOST_AIMS;
    }
    return REACHED;
}
