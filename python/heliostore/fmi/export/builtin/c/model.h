/* What the generated file tells the runtime about its model.
 * All of an instance's numbers live in one array of slots, `v`. */
#ifndef HELIOSTORE_MODEL_H
#define HELIOSTORE_MODEL_H

#include <math.h>

#include "integrator.h"

/* Optimising these functions would take longer than it could ever save. */
#if defined(__clang__)
#define RUNS_ONCE __attribute__((optnone))
#elif defined(__GNUC__)
#define RUNS_ONCE __attribute__((optimize("O0")))
#else
#define RUNS_ONCE
#endif

enum { TIME_SLOT, INITIAL_SLOT };

/* Each stage needs the ones before it, and is computed again only when what it depends on changes. */
typedef enum { NO_STAGE, PARAMETER_STAGE, INPUT_STAGE, DISCRETE_STAGE, CONTINUOUS_STAGE } Stage;

typedef struct {
    int slot;
    enum { PARAMETER, INPUT, COMPUTED, OBSERVED } access;
    int piece; /* of `observe`, if it is observed */
} Variable;

typedef struct {
    const char *message; /* each \1 stands for a value from the section `shown` */
    int first_shown;
    char is_warning, on_parameters;
} Assertion;

/* Returns 0, or the number (from 1) of an algebraic loop that it could not solve. */
typedef int Equations(double *restrict v, double tolerance);

typedef struct {
    const char *guid;
    int n_slots, n_variables, n_settings, n_states, n_relations, n_latches;
    int n_timers, n_samples, n_jumps, n_switches, n_assertions, has_continuous_latches, is_autonomous, follows_time;
    int n_causes, n_constants, n_effects, n_pieces, discrete_reads_inputs;

    /* The first slot of each section. */
    int states, derivatives, nominals;
    int settings;                     /* parameters, then inputs */
    int relations, sides, slack;      /* frozen truth values; pairs of left and right; extra margins */
    int margins;                      /* the least by which each relation must pass its threshold */
    int previous, latest;             /* pre(x) and x */
    int timers, instants;             /* whether each instant has come */
    int ticks, next_ticks, schedule;  /* sample(); the number of its next tick; pairs of start and period */
    int jumps;                        /* reinit: pairs of whether it acts and the new value */
    int any_violation, violations, reported, shown; /* assertions; `explain` fills in the details */
    int last_switches;                /* as the continuous stage last saw them */
    int last_causes;                  /* as `costly` last saw them */

    const Variable *variables; /* by value reference */
    const double *defaults;
    const Assertion *assertions;
    const char *feeds_back, *is_strict, *is_late, *is_discrete;
    const int *absolute_inputs; /* the value references of temperatures and pressures, ending in -1 */
    const int *jumping_states;
    const int *switches; /* the slots of the discrete stage that the continuous stage reads */
    const int *causes, *constants, *effects; /* slots: the inputs and parameters that `costly` reads; its results */
    const int *needs, *first_needs;          /* the pieces that each piece reads, and where its list starts */
    const char *const *state_names, *const *relation_origins, *const *latch_names, *const *loop_origins;

    Equations *start;   /* start and nominal values */
    Equations *initial; /* states, free parameters and pre values from the initial equations */
    Equations *stages[CONTINUOUS_STAGE + 1];
    Equations *costly;  /* the first part of the input stage */
    Equations *update;  /* the sections `latest` and `jumps` */
    Equations *explain; /* the sections `violations` and `shown` */
    void (*observe)(double *restrict v, int piece); /* variables that nothing else needs */
} Model;

/* `static` where the whole FMU is one file. */
#ifndef MODEL_LINKAGE
#define MODEL_LINKAGE
extern const Model heliostore_model;
#else
static const Model heliostore_model;
#endif
#define MODEL heliostore_model

/* The power of a base that has hardly moved follows from the last one that was computed in full, by a
 * binomial series that is exact to rounding. `memory` holds that base, its power, the series' reach and
 * its eight coefficients. */
static inline double nearby_power(double *memory, double base, double exponent) {
    double *c = memory + 3;
    if (c[0] != exponent) {
        for (int k = 0; k < 8; k++) c[k] = (k ? c[k - 1] : 1) * (exponent - k) / (k + 1);
        memory[0] = 0;
        memory[2] = 0.03 / fmax(fabs(exponent), 1.5);
    }
    const double d = (base - memory[0]) / memory[0], d2 = d * d;
    if (fabs(d) < memory[2]) {
        double low = c[0] + c[1] * d + d2 * (c[2] + c[3] * d), high = c[4] + c[5] * d + d2 * (c[6] + c[7] * d);
        return memory[1] + memory[1] * d * (low + d2 * d2 * high);
    }
    memory[0] = base;
    return memory[1] = pow(base, exponent);
}

/* An index out of range is reported by an assertion; here it must only be harmless. */
static inline double entry(const double *table, int size, double offset) {
    return table[offset >= size ? size - 1 : offset > 0 ? (int)offset : 0];
}

#endif
