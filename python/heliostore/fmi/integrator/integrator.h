/* An integrator for any FMI 2.0 Model Exchange instance, with error control and located events.
 * It uses Bogacki-Shampine 3(2), the cheaper method of Heun while the states move in nearly straight
 * lines, and the L-stable Rodas3 while the model is stiff. */
#ifndef HELIOSTORE_INTEGRATOR_H
#define HELIOSTORE_INTEGRATOR_H

#include <float.h>
#include <math.h>

#include "fmi2FunctionTypes.h"

typedef struct {
    fmi2SetTimeTYPE *set_time;
    fmi2SetContinuousStatesTYPE *set_states;
    fmi2GetContinuousStatesTYPE *get_states;
    fmi2GetNominalsOfContinuousStatesTYPE *get_nominals;
    fmi2GetDerivativesTYPE *get_derivatives;
    fmi2GetEventIndicatorsTYPE *get_indicators;
    fmi2CompletedIntegratorStepTYPE *complete_step;
    fmi2EnterEventModeTYPE *enter_event_mode;
    fmi2NewDiscreteStatesTYPE *new_discrete_states;
    fmi2EnterContinuousTimeModeTYPE *enter_continuous_mode;
    fmi2GetRealTYPE *refresh; /* null, unless the indicators are stale until some variable is read */
} ModelCalls;

typedef struct {
    int n_states, n_indicators;
    int is_autonomous;      /* no derivative depends on time itself */
    const char *feeds_back; /* per state: whether any derivative depends on it */
    const char *const *state_names;
    const char *const *indicator_names;
} ModelOutline;

typedef enum { REACHED, PAUSED, TERMINATED, FAILED } Outcome;

/* All that must be saved, beside the model, to repeat a run exactly. */
typedef struct {
    double time, next_event;
    double step, first_step; /* proposals: the next one, and the one to follow an event */
    int is_stiff, is_straight, is_restarting, steps_since_check;
    long steps, state_events; /* since the last stop that was planned */
} Progress;

typedef struct {
    const ModelCalls *calls;
    fmi2Component model;
    ModelOutline outline;
    double tolerance;
    Progress progress;
    long work;           /* steps since the last pause */
    int model_is_near;   /* a Heun step left the model within the tolerance of x_new, not at it */
    int worst_state;     /* the one with the largest error in the last step */
    int model_declined;  /* the model's own message says why the last step failed */
    char failure[400];   /* empty if the model's message says it all */

    int n_active, *active, *pivots;
    double *x, *f, *z, *x_new, *f_new, *z_new, *nominals, *shares;
    double *trial, *z_trial, *stages[4], *drift, *jacobian, *factors, *scratch;
} Integrator;

Integrator *integrator_new(const ModelCalls *calls, fmi2Component model, ModelOutline outline);
void integrator_free(Integrator *);
void integrator_start(Integrator *, double time, double tolerance);

/* Takes a model from event mode to continuous-time mode. */
Outcome integrator_finish_event(Integrator *);

/* Integrates to `end`. A time event at `end` is left to the caller, who may first change inputs.
 * PAUSED lets the caller look for an interrupt; call again to go on. */
Outcome integrator_advance(Integrator *, double end);

/* Instants closer than this differ by rounding only. */
static inline double time_resolution(double time) { return 64 * DBL_EPSILON * fabs(time); }

static inline int integrator_event_is_due(const Integrator *s) {
    return s->progress.next_event <= s->progress.time + time_resolution(s->progress.time);
}

#endif
