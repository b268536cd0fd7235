#include "instance.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { MOST_ROUNDS = 100 };

void instance_log(const Instance *instance, int status, const char *message) {
    const char *category = status == STATUS_WARNING ? "logStatusWarning" : "logStatusError";
    if (instance->logger.callback) instance->logger.send(instance, status, category, message);
}

int instance_fail(Instance *instance, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(instance->problem, sizeof instance->problem, format, arguments);
    va_end(arguments);
    return 0;
}

static double *slot_of(State *state, double reference) { return state->v + MODEL.variables[(int)reference].slot; }

void instance_reset(Instance *instance) {
    State *state = instance->state;
    const Settings *settings = &instance->settings;
    memset(state, 0, state_size());
    memcpy(state->v + MODEL.settings, MODEL.defaults, MODEL.n_settings * sizeof(double));
    for (size_t k = 0; k < settings->n_values; k++)
        *slot_of(state, settings->values[2 * k]) = settings->values[2 * k + 1];
    state->tolerance = settings->tolerance;
    state->stop = -INFINITY;
    instance->event_is_provisional = 0;
    instance->notebook.capacity = 0;
}

static int run(Instance *instance, Equations *equations) {
    int unsolved = equations(instance->state->v, instance->state->tolerance);
    return !unsolved || instance_fail(instance, "no solution was found for %s", MODEL.loop_origins[unsolved - 1]);
}

static inline int are_equal(const double *v, const int *slots, int n, const double *values) {
    for (int k = 0; k < n; k++)
        if (v[slots[k]] != values[k]) return 0;
    return 1;
}

static inline void gather(const double *v, const int *slots, int n, double *values) {
    for (int k = 0; k < n; k++) values[k] = v[slots[k]];
}

/* The memory holds the number of records, the constants that they are true for, and the records. */
void instance_open_notebook(Instance *instance, double *memory, size_t size) {
    const size_t head = 1 + MODEL.n_constants, width = MODEL.n_causes + MODEL.n_effects;
    if (!width || size < head) return;
    if (!are_equal(instance->state->v, MODEL.constants, MODEL.n_constants, memory + 1)) memory[0] = 0;
    gather(instance->state->v, MODEL.constants, MODEL.n_constants, memory + 1);
    Notebook notebook = {memory, memory + head, (size - head) / width};
    instance->notebook = notebook;
    instance->state->next_record = 0;
}

static void recall_or_compute(Instance *instance) {
    const Notebook *notebook = &instance->notebook;
    double *v = instance->state->v;
    if (are_equal(v, MODEL.causes, MODEL.n_causes, v + MODEL.last_causes)) return;
    gather(v, MODEL.causes, MODEL.n_causes, v + MODEL.last_causes);
    const size_t number = instance->state->next_record++;
    if (number >= notebook->capacity || number > *notebook->n_written) {
        run(instance, MODEL.costly);
        return;
    }
    double *causes = notebook->records + number * (MODEL.n_causes + MODEL.n_effects);
    double *effects = causes + MODEL.n_causes;
    if (number < *notebook->n_written && are_equal(v, MODEL.causes, MODEL.n_causes, causes)) {
        for (int k = 0; k < MODEL.n_effects; k++) v[MODEL.effects[k]] = effects[k];
        return;
    }
    run(instance, MODEL.costly);
    gather(v, MODEL.causes, MODEL.n_causes, causes);
    gather(v, MODEL.effects, MODEL.n_effects, effects);
    if (number == *notebook->n_written) ++*notebook->n_written;
}

static int continuous_stage_is_stale(State *state) {
    int is_stale = state->has_moved;
    if (state->may_have_switched) {
        double *v = state->v, *last = v + MODEL.last_switches;
        for (int k = 0, n = MODEL.n_switches; k < n; k++) {
            double now = v[MODEL.switches[k]];
            if (last[k] != now) last[k] = now, is_stale = 1;
        }
    }
    state->may_have_switched = 0;
    return is_stale;
}

int instance_compute(Instance *instance, Stage last) {
    State *state = instance->state;
    const Stage valid = state->valid;
    int is_solved = 1;
    /* After a failure the rest still runs: the relations may show a branch that has a solution. */
    if (valid < PARAMETER_STAGE && (is_solved &= run(instance, MODEL.stages[PARAMETER_STAGE])))
        state->valid = PARAMETER_STAGE;
    if (valid < INPUT_STAGE && last >= INPUT_STAGE) {
        recall_or_compute(instance);
        if ((is_solved &= run(instance, MODEL.stages[INPUT_STAGE]))) state->valid = INPUT_STAGE;
    }
    if (valid < DISCRETE_STAGE && last >= DISCRETE_STAGE) {
        if (state->has_event || MODEL.discrete_reads_inputs) {
            is_solved &= run(instance, MODEL.stages[DISCRETE_STAGE]);
            state->may_have_switched = 1;
        }
        state->has_event = !is_solved;
        if (is_solved) state->valid = DISCRETE_STAGE;
    }
    if (last == CONTINUOUS_STAGE) {
        if (continuous_stage_is_stale(state)) is_solved &= run(instance, MODEL.stages[CONTINUOUS_STAGE]);
        state->has_moved = !is_solved;
        if (is_solved) state->valid = CONTINUOUS_STAGE;
    }
    return is_solved;
}

void instance_observe(Instance *instance, int piece) {
    if (instance->is_observed[piece]) return;
    instance->is_observed[piece] = 1;
    for (int k = MODEL.first_needs[piece]; k < MODEL.first_needs[piece + 1]; k++)
        instance_observe(instance, MODEL.needs[k]);
    MODEL.observe(instance->state->v, piece);
}

void instance_set_states(Instance *instance, const double *restrict x) {
    double *states = instance->state->v + MODEL.states;
    for (int k = 0; k < MODEL.n_states; k++) states[k] = x[k];
    invalidate(instance->state, CONTINUOUS_STAGE);
}

void instance_get_states(const Instance *instance, double *restrict x) {
    const double *states = instance->state->v + MODEL.states;
    for (int k = 0; k < MODEL.n_states; k++) x[k] = states[k];
}

int instance_derivatives(Instance *instance, double *restrict f) {
    if (!instance_evaluate(instance, CONTINUOUS_STAGE)) return 0;
    const double *computed = instance->state->v + MODEL.derivatives;
    uint64_t faults = 0;
    for (int k = 0; k < MODEL.n_states; k++) faults |= sign_unless_finite(f[k] = computed[k]);
    if (!(faults >> 63)) return 1;
    for (int k = 0; k < MODEL.n_states; k++)
        if (!isfinite(f[k])) return instance_fail(instance, "der(%s) is not a finite number", MODEL.state_names[k]);
    return 1;
}

/* A relation must pass its threshold by this much to cause an event, so that noise causes none. */
static double margin(const double *v, int k) { return v[MODEL.margins + k] + 1e-12 * fabs(v[MODEL.sides + 2 * k]); }

void instance_indicators(const Instance *instance, double *restrict indicators) {
    const double *v = instance->state->v, *sides = v + MODEL.sides, *holds = v + MODEL.relations;
    uint64_t faults = 0;
    for (int k = 0; k < MODEL.n_relations; k++) {
        indicators[k] = sides[2 * k] - sides[2 * k + 1] + (2 * holds[k] - 1) * (margin(v, k) + v[MODEL.slack + k]);
        faults |= sign_unless_finite(indicators[k]);
    }
    for (int k = 0; faults >> 63 && k < MODEL.n_relations; k++)
        if (!isfinite(indicators[k])) indicators[k] = 2 * holds[k] - 1;
}

static void describe_violation(Instance *instance, const Assertion *assertion) {
    const double *shown = instance->state->v + MODEL.shown + assertion->first_shown;
    char *out = instance->problem, *last = out + sizeof instance->problem - 32;
    for (const char *in = assertion->message; *in && out < last; in++) {
        if (*in == 1) out += snprintf(out, 32, "%g", *shown++);
        else *out++ = *in;
    }
    *out = 0;
}

static int check_assertions(Instance *instance, int on_parameters_only) {
    double *v = instance->state->v;
    if (!v[MODEL.any_violation]) return 1;
    run(instance, MODEL.explain);
    for (int k = 0; k < MODEL.n_assertions; k++) {
        const Assertion *assertion = MODEL.assertions + k;
        if (!v[MODEL.violations + k] || v[MODEL.reported + k]) continue;
        if (on_parameters_only && (!assertion->on_parameters || assertion->is_warning)) continue;
        describe_violation(instance, assertion);
        if (!assertion->is_warning) return 0;
        instance_log(instance, STATUS_WARNING, instance->problem);
        v[MODEL.reported + k] = 1;
    }
    return 1;
}

int instance_check_assertions(Instance *instance) {
    return instance_evaluate(instance, CONTINUOUS_STAGE) && check_assertions(instance, 0);
}

/* `time > 0` is false at a start at 0, and true from just after it. */
static inline double instant_of(const State *state, int k) {
    const double instant = state->v[MODEL.instants + k];
    if (!MODEL.is_late[k] || !(fabs(instant - state->start) <= time_resolution(instant))) return instant;
    return state->start + fmax(1e-12, 4 * time_resolution(instant));
}

static inline int update_timers(State *state) {
    double *v = state->v;
    const double now = v[TIME_SLOT] + time_resolution(v[TIME_SLOT]);
    int changed = 0;
    for (int k = 0; k < MODEL.n_timers; k++) {
        int has_come = now >= instant_of(state, k);
        changed |= has_come != v[MODEL.timers + k];
        v[MODEL.timers + k] = has_come;
    }
    if (changed) invalidate(state, DISCRETE_STAGE);
    return changed;
}

/* Returns the origin of a relation or timer that changed, or NULL. */
static const char *update_relations(Instance *instance) {
    double *v = instance->state->v, *holds = v + MODEL.relations;
    const double *sides = v + MODEL.sides;
    const char *changed = update_timers(instance->state) ? "a condition on time" : NULL;
    uint64_t signs = 0;
    for (int k = 0; k < MODEL.n_relations; k++) {
        signs |= bits_of((sides[2 * k] - sides[2 * k + 1]) * (2 * holds[k] - 1) - DBL_MIN);
        v[MODEL.slack + k] = 0;
    }
    for (int k = 0; signs >> 63 && k < MODEL.n_relations; k++, sides += 2) {
        int is_true = MODEL.is_strict[k] ? sides[0] > sides[1] : sides[0] >= sides[1];
        double distance = fabs(sides[0] - sides[1]);
        if (is_true == (holds[k] != 0) || isnan(distance)) continue;
        /* Within one event, the noise of a loop's solution must not flip it back. */
        if (instance->has_flipped[k] && distance
            && distance < margin(v, k) + 1e8 * v[MODEL.margins + k] * instance->state->tolerance) {
            v[MODEL.slack + k] = 2 * distance;
            continue;
        }
        holds[k] = is_true;
        instance->has_flipped[k] = 1;
        changed = MODEL.relation_origins[k];
    }
    if (changed) invalidate(instance->state, DISCRETE_STAGE);
    return changed;
}

static int never_settles(Instance *instance, const char *what) {
    return instance_fail(instance, "%s chatters: it never settles at this instant. "
                                   "Give it hysteresis or a dwell time", what);
}

static int settle_relations(Instance *instance) {
    /* Most timers are known before the continuous stage, which then need not run twice. */
    if (MODEL.n_timers && instance_evaluate(instance, DISCRETE_STAGE)) update_timers(instance->state);
    for (int round = 0;; round++) {
        int is_solved = instance_evaluate(instance, CONTINUOUS_STAGE);
        const char *changed = update_relations(instance);
        if (!changed) return is_solved;
        if (round == MOST_ROUNDS) return never_settles(instance, changed);
    }
}

/* Sets pre(x) to x. Returns the name of a discrete variable that this changed, or NULL. */
static const char *latch(Instance *instance, int discrete_too) {
    double *v = instance->state->v, *previous = v + MODEL.previous, *latest = v + MODEL.latest;
    const char *changed = NULL;
    if (MODEL.n_latches + MODEL.n_jumps) run(instance, MODEL.update);
    uint64_t differences = 0;
    for (int k = 0; k < MODEL.n_latches; k++) differences |= bits_of(previous[k]) ^ bits_of(latest[k]);
    for (int k = 0; differences && k < MODEL.n_latches; k++) {
        if (previous[k] == latest[k] || (MODEL.is_discrete[k] && !discrete_too)) continue;
        previous[k] = latest[k];
        invalidate(instance->state, DISCRETE_STAGE);
        if (MODEL.is_discrete[k]) changed = MODEL.latch_names[k];
    }
    return changed;
}

static double tick_time(const double *v, int k) {
    return v[MODEL.schedule + 2 * k] + v[MODEL.next_ticks + k] * v[MODEL.schedule + 2 * k + 1];
}

/* The number of a sample's first tick that is not before `time`. */
static double first_tick(const double *v, int k, double time) {
    return fmax(0, ceil((time - v[MODEL.schedule + 2 * k]) / v[MODEL.schedule + 2 * k + 1]));
}

/* Applies the last row of the table that has begun. The first row also holds before its time. */
static void follow_table(Instance *instance) {
    State *state = instance->state;
    const Settings *table = &instance->settings;
    const double now = state->v[TIME_SLOT] + time_resolution(state->v[TIME_SLOT]);
    size_t next = state->next_row;
    while (next < table->n_rows && (!next || table->times[next] <= now)) next++;
    if (next == state->next_row) return;
    state->next_row = next;
    for (size_t k = 0; k < table->n_columns; k++)
        *slot_of(state, table->references[k]) = table->columns[k * table->n_rows + next - 1];
    invalidate(state, INPUT_STAGE);
}

int instance_initialise(Instance *instance) {
    State *state = instance->state;
    double *v = state->v;
    memset(v + MODEL.relations, 0, MODEL.n_relations * sizeof *v);
    memset(instance->has_flipped, 0, MODEL.n_relations);
    v[INITIAL_SLOT] = 1;
    state->start = v[TIME_SLOT];
    state->next_row = 0;
    follow_table(instance);
    run(instance, MODEL.start);
    run(instance, MODEL.stages[PARAMETER_STAGE]);
    for (int round = 0;; round++) {
        int is_solved = run(instance, MODEL.initial);
        invalidate(state, PARAMETER_STAGE);
        is_solved &= instance_evaluate(instance, CONTINUOUS_STAGE);
        if (!check_assertions(instance, 1)) return 0;
        const char *changed = update_relations(instance);
        latch(instance, 0);
        if (!changed && round) {
            if (!is_solved) return 0;
            break;
        }
        if (round == MOST_ROUNDS) return never_settles(instance, changed);
    }
    for (int k = 0; k < MODEL.n_samples; k++)
        v[MODEL.next_ticks + k] = first_tick(v, k, v[TIME_SLOT] - time_resolution(v[TIME_SLOT]));
    state->is_initialised = 1;
    return instance_check_assertions(instance);
}

/* One round of an event. Returns the name of something that changed, or NULL. */
static const char *commit(Instance *instance, int *states_jumped) {
    State *state = instance->state;
    double *v = state->v;
    const char *changed = latch(instance, 1);
    for (int k = 0; k < MODEL.n_jumps; k++) {
        if (!v[MODEL.jumps + 2 * k]) continue;
        v[MODEL.states + MODEL.jumping_states[k]] = v[MODEL.jumps + 2 * k + 1];
        *states_jumped = 1;
        changed = MODEL.state_names[MODEL.jumping_states[k]];
    }
    for (int k = 0; k < MODEL.n_samples; k++) {
        if (v[MODEL.ticks + k]) changed = "sample()";
        v[MODEL.ticks + k] = 0;
    }
    if (v[INITIAL_SLOT]) changed = "initial()";
    v[INITIAL_SLOT] = 0;
    if (changed) invalidate(state, DISCRETE_STAGE);
    return changed;
}

static int settle(Instance *instance, int *states_jumped) {
    for (int round = 0;; round++) {
        if (!settle_relations(instance) || !check_assertions(instance, 0)) return 0;
        const char *changed = commit(instance, states_jumped);
        if (!changed) return 1;
        if (round == MOST_ROUNDS) return never_settles(instance, changed);
    }
}

int instance_event(Instance *instance, int *states_jumped) {
    State *state = instance->state;
    double *v = state->v;
    const double now = v[TIME_SLOT] + time_resolution(v[TIME_SLOT]);
    memset(instance->has_flipped, 0, MODEL.n_relations);
    if (instance->settings.n_rows) follow_table(instance);
    /* Initialisation ends before a sample at the start time fires. */
    if (v[INITIAL_SLOT] && !settle(instance, states_jumped)) return 0;
    if (MODEL.has_continuous_latches && instance_evaluate(instance, CONTINUOUS_STAGE)) latch(instance, 0);
    for (int k = 0; k < MODEL.n_samples; k++) {
        if (tick_time(v, k) > now) continue;
        v[MODEL.ticks + k] = 1;
        v[MODEL.next_ticks + k] = fmax(v[MODEL.next_ticks + k] + 1, first_tick(v, k, now));
        invalidate(state, DISCRETE_STAGE);
    }
    if (!settle(instance, states_jumped)) return 0;

    const Settings *table = &instance->settings;
    state->next_event = state->next_row < table->n_rows ? table->times[state->next_row] : INFINITY;
    for (int k = 0; k < MODEL.n_samples; k++) state->next_event = fmin(state->next_event, tick_time(v, k));
    for (int k = 0; k < MODEL.n_timers; k++)
        if (!v[MODEL.timers + k]) state->next_event = fmin(state->next_event, instant_of(state, k));
    state->inputs_changed = 0;
    return 1;
}
