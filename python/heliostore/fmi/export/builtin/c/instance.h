/* One copy of the model, and Modelica's rules for initialisation and events. */
#ifndef HELIOSTORE_INSTANCE_H
#define HELIOSTORE_INSTANCE_H

#include <stddef.h>

#include "integrator.h"
#include "model.h"
#include "settings.h"

typedef enum { INITIALISING, RUNNING } Phase;

/* Free of pointers, so that a copy of it is an FMU state. */
typedef struct {
    Phase phase;
    Stage valid; /* the last stage that is up to date */
    int has_moved; /* the continuous stage is out of date for a reason other than its switches */
    int has_event; /* the discrete stage is out of date for a reason other than the inputs */
    int may_have_switched;
    int is_initialised, inputs_changed;
    size_t next_row;    /* of the table of inputs */
    size_t next_record; /* of the notebook */
    double tolerance, start, stop, next_event;
    Progress progress; /* the Co-Simulation integrator's, in saved copies */
    double v[];
} State;

typedef struct Instance Instance;

typedef struct {
    void (*send)(const Instance *, int status, const char *category, const char *message);
    void (*callback)(void); /* the importer's, of a type that `send` knows */
    void *environment;
} Logger;

/* What `costly` gave in an earlier run, in order. Each record holds its causes and then its effects. */
typedef struct {
    double *n_written, *records;
    size_t capacity;
} Notebook;

struct Instance {
    State *state;
    State *before_event; /* Co-Simulation: lets new inputs join an event that outputs have shown */
    int event_is_provisional, is_stepping;
    Integrator *integrator; /* Co-Simulation only */
    char *name, *has_flipped, *is_observed;
    Notebook notebook;
    Logger logger;
    Settings settings;
    char problem[1000];
};

static inline size_t state_size(void) { return sizeof(State) + MODEL.n_slots * sizeof(double); }

static inline void invalidate(State *state, Stage stage) {
    state->has_moved |= stage != DISCRETE_STAGE;
    state->has_event |= stage == DISCRETE_STAGE || stage == PARAMETER_STAGE;
    if (state->valid >= stage) state->valid = (Stage)(stage - 1);
}

INTERNAL void instance_log(const Instance *, int status, const char *message);
INTERNAL void instance_reset(Instance *);
INTERNAL void instance_indicators(const Instance *, double *indicators);
INTERNAL void instance_set_states(Instance *, const double *x);
INTERNAL void instance_get_states(const Instance *, double *x);
INTERNAL void instance_open_notebook(Instance *, double *memory, size_t size);

/* Computes a piece after those that it needs, but none that `is_observed` marks. */
INTERNAL void instance_observe(Instance *, int piece);

/* Each of these returns 0 on failure, with the reason in `problem`. */
INTERNAL int instance_fail(Instance *, const char *format, ...);
INTERNAL int instance_compute(Instance *, Stage);
INTERNAL int instance_derivatives(Instance *, double *f);
INTERNAL int instance_check_assertions(Instance *);
INTERNAL int instance_initialise(Instance *);
INTERNAL int instance_event(Instance *, int *states_jumped);

static inline int instance_evaluate(Instance *instance, Stage stage) {
    return instance->state->valid >= stage || instance_compute(instance, stage);
}

#endif
