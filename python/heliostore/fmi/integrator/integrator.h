/* An integrator for any Model Exchange instance, with error control and located events.
 * It uses explicit methods of second and third order, and the L-stable Rodas3 while the model is stiff. */
#ifndef HELIOSTORE_INTEGRATOR_H
#define HELIOSTORE_INTEGRATOR_H

#include <float.h>
#include <math.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

/* An FMU built from its sources is one file, in which this is `static`, so that two can be linked together. */
#ifndef INTERNAL
#define INTERNAL
#endif

/* Statuses, EventInfo and ModelCalls are laid out as in FMI 2.0, whose functions thus fit as they are. */
enum { STATUS_OK, STATUS_WARNING, STATUS_DISCARD, STATUS_ERROR };

typedef struct {
    int needs_another_round, terminates, nominals_changed, states_jumped, has_next_event;
    double next_event;
} EventInfo;

typedef struct {
    int (*set_time)(void *model, double time);
    int (*set_states)(void *model, const double *x, size_t n);
    int (*get_states)(void *model, double *x, size_t n);
    int (*get_nominals)(void *model, double *nominals, size_t n);
    int (*get_derivatives)(void *model, double *f, size_t n);
    int (*get_indicators)(void *model, double *z, size_t n);
    int (*complete_step)(void *model, int is_final, int *wants_event, int *terminates);
    int (*enter_event_mode)(void *model);
    int (*new_discrete_states)(void *model, EventInfo *);
    int (*enter_continuous_mode)(void *model);
    /* Reads variables. Null, unless the indicators are stale until some variable is read. */
    int (*refresh)(void *model, const unsigned *references, size_t n, double *values);
} ModelCalls;

typedef struct {
    int n_states, n_indicators;
    int is_autonomous;      /* no derivative depends on time itself */
    int follows_time;       /* a derivative or an indicator may */
    const char *feeds_back; /* per state: whether any derivative depends on it */
    const char *const *state_names;
    const char *const *indicator_names;
} ModelOutline;

typedef enum { REACHED, PAUSED, TERMINATED, FAILED } Outcome;

/* All that must be saved, beside the model, to repeat a run exactly. */
typedef struct {
    double time, next_event;
    double start, stop;      /* of the whole run; the stop need not be known */
    double step, first_step; /* proposals: the next one, and the one to follow an event */
    int is_stiff, is_restarting, steps_since_check, vain_checks;
    long steps, state_events; /* since the last stop that was planned */
} Progress;

typedef struct {
    const ModelCalls *calls;
    void *model;
    ModelOutline outline;
    double tolerance;
    Progress progress;
    long work;           /* steps since the last pause */
    int model_is_near;   /* the step left the model near its path, not at x_new, and far from any event */
    int aims_left;       /* at the next state event */
    double aim;          /* the share of the last step that would have ended just after one */
    int worst_state;     /* the one with the largest error in the last step */
    int model_declined;  /* the model's own message says why the last step failed */
    char failure[400];   /* empty if the model's message says it all */

    int n_active, *active, *pivots;
    double *x, *f, *z, *x_new, *f_new, *z_new, *nominals, *shares, *scales;
    double *trial, *z_trial, *stages[4], *drift, *jacobian, *factors, *scratch;
} Integrator;

INTERNAL Integrator *integrator_new(const ModelCalls *calls, void *model, ModelOutline outline);
INTERNAL void integrator_free(Integrator *);
INTERNAL void integrator_start(Integrator *, double start, double stop, double tolerance);

/* Takes a model from event mode to continuous-time mode. */
INTERNAL Outcome integrator_finish_event(Integrator *);

/* Integrates to `end`. A time event at `end` is left to the caller, who may first change inputs.
 * PAUSED lets the caller look for an interrupt; call again to go on. */
INTERNAL Outcome integrator_advance(Integrator *, double end);

/* Compilers vectorise a loop that joins signs by `|`, and none that compares numbers. */
static inline uint64_t bits_of(double number) {
    uint64_t bits;
    memcpy(&bits, &number, sizeof bits);
    return bits;
}

/* An exponent of all ones carries over into the sign. */
static inline uint64_t sign_unless_finite(double number) { return bits_of(fabs(number)) + ((uint64_t)1 << 52); }

/* Instants closer than this differ by rounding only. */
static inline double time_resolution(double time) { return 64 * DBL_EPSILON * fabs(time); }

static inline int integrator_event_is_due(const Integrator *s) {
    return s->progress.next_event <= s->progress.time + time_resolution(s->progress.time);
}

#endif
