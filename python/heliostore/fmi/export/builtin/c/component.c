#include "component.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static int report(Instance *instance, int status) {
    /* Co-Simulation retries with a shorter step, and reports only what it cannot get past. */
    if (!instance->is_stepping) instance_log(instance, status, instance->problem);
    return status;
}

int component_refuse(Instance *instance, const char *reason) {
    instance_fail(instance, "%s", reason);
    return report(instance, STATUS_ERROR);
}

/* Model Exchange */

int component_set_time(void *c, double time) {
    State *state = ((Instance *)c)->state;
    if (state->v[TIME_SLOT] != time) invalidate(state, CONTINUOUS_STAGE);
    state->v[TIME_SLOT] = time;
    return STATUS_OK;
}

int component_set_states(void *c, const double *x, size_t n) {
    if (n != (size_t)MODEL.n_states) return component_refuse(c, "the number of states is wrong");
    instance_set_states(c, x);
    return STATUS_OK;
}

static int is_initialised(Instance *instance) {
    return instance->state->is_initialised || instance_initialise(instance);
}

static int prepare_per_state(Instance *instance, size_t n, int status_of_failure) {
    if (n != (size_t)MODEL.n_states) return component_refuse(instance, "the number of states is wrong");
    return is_initialised(instance) ? STATUS_OK : report(instance, status_of_failure);
}

int component_get_states(void *c, double *x, size_t n) {
    int status = prepare_per_state(c, n, STATUS_ERROR);
    if (!status) instance_get_states(c, x);
    return status;
}

int component_get_nominals(void *c, double *x, size_t n) {
    int status = prepare_per_state(c, n, STATUS_ERROR);
    if (!status && n) memcpy(x, ((Instance *)c)->state->v + MODEL.nominals, n * sizeof *x);
    return status;
}

int component_get_derivatives(void *c, double *f, size_t n) {
    int status = prepare_per_state(c, n, STATUS_DISCARD);
    return status || instance_derivatives(c, f) ? status : report(c, STATUS_DISCARD);
}

int component_get_indicators(void *c, double *z, size_t n) {
    if (n != (size_t)MODEL.n_relations) return component_refuse(c, "the number of event indicators is wrong");
    if (!is_initialised(c) || !instance_evaluate(c, CONTINUOUS_STAGE)) return report(c, STATUS_DISCARD);
    instance_indicators(c, z);
    return STATUS_OK;
}

int component_complete_step(void *c, int is_final, int *wants_event, int *terminates) {
    *wants_event = *terminates = 0;
    return instance_check_assertions(c) ? STATUS_OK : report(c, STATUS_ERROR);
}

int component_event(void *c, EventInfo *info) {
    int states_jumped = 0;
    if (!instance_event(c, &states_jumped)) return report(c, STATUS_ERROR);
    double next_event = ((Instance *)c)->state->next_event;
    EventInfo settled = {.states_jumped = states_jumped,
                         .has_next_event = next_event < INFINITY,
                         .next_event = next_event < INFINITY ? next_event : 0};
    *info = settled;
    return STATUS_OK;
}

/* Saved states */

static void save(const Instance *instance, State *copy) {
    memcpy(copy, instance->state, state_size());
    if (instance->integrator) copy->progress = instance->integrator->progress;
}

static void restore(Instance *instance, const State *copy) {
    memcpy(instance->state, copy, state_size());
    instance->event_is_provisional = 0;
    if (!instance->integrator) return;
    if (copy->phase == RUNNING) integrator_start(instance->integrator, copy->start, copy->stop, copy->tolerance);
    instance->integrator->progress = copy->progress;
}

int component_get_saved(Instance *instance, void **saved) {
    if (!*saved && !(*saved = malloc(state_size()))) return component_refuse(instance, "out of memory");
    if (instance->event_is_provisional) memcpy(*saved, instance->before_event, state_size());
    else save(instance, *saved);
    return STATUS_OK;
}

int component_set_saved(Instance *instance, const void *saved) {
    if (!saved) return component_refuse(instance, "the FMU state is null");
    restore(instance, saved);
    return STATUS_OK;
}

int component_free_saved(void **saved) {
    if (!saved) return STATUS_OK;
    free(*saved);
    *saved = NULL;
    return STATUS_OK;
}

int component_serialise(Instance *instance, const void *saved, void *bytes, size_t size) {
    if (!saved) return component_refuse(instance, "the FMU state is null");
    if (size < state_size()) return component_refuse(instance, "the buffer is too small for the FMU state");
    memcpy(bytes, saved, state_size());
    return STATUS_OK;
}

int component_deserialise(Instance *instance, const void *bytes, size_t size, void **saved) {
    if (size != state_size()) return component_refuse(instance, "the bytes are not a state of this FMU");
    if (!(*saved = malloc(size))) return component_refuse(instance, "out of memory");
    memcpy(*saved, bytes, size);
    return STATUS_OK;
}

/* Co-Simulation */

static int change_mode(void *c) { return STATUS_OK; }

static const ModelCalls own_calls = {
    component_set_time, component_set_states, component_get_states, component_get_nominals,
    component_get_derivatives, component_get_indicators, component_complete_step, change_mode,
    component_event, change_mode, NULL};

static int event_is_pending(const Instance *instance) {
    return instance->integrator && instance->state->phase == RUNNING
        && (instance->state->inputs_changed || integrator_event_is_due(instance->integrator));
}

/* Outputs show the time after an event, yet inputs set later at the same instant belong to it. */
static int settle_provisionally(Instance *instance) {
    if (!event_is_pending(instance)) return 1;
    save(instance, instance->before_event);
    instance->event_is_provisional = 1;
    return integrator_finish_event(instance->integrator) == REACHED;
}

int component_do_step(Instance *instance, double time, double step) {
    Integrator *integrator = instance->integrator;
    if (!integrator || instance->state->phase != RUNNING)
        return component_refuse(instance, "a step needs an initialised Co-Simulation instance");
    if (!(step > 0)) return component_refuse(instance, "the communication step must be above zero");
    instance->event_is_provisional = 0;
    instance->is_stepping = 1;
    Outcome outcome = event_is_pending(instance) ? integrator_finish_event(integrator) : REACHED;
    if (outcome == REACHED)
        do outcome = integrator_advance(integrator, time + step);
        while (outcome == PAUSED);
    instance->is_stepping = 0;
    if (outcome == REACHED) return STATUS_OK;
    char message[sizeof instance->problem + 64];
    snprintf(message, sizeof message, "at %.9g s, %s", integrator->progress.time,
             *integrator->failure ? integrator->failure : instance->problem);
    instance_log(instance, STATUS_ERROR, message);
    return STATUS_ERROR;
}

/* Variables */

static void observe_variables(Instance *instance, const unsigned references[], size_t n) {
    memset(instance->is_observed, 0, MODEL.n_pieces);
    for (size_t k = 0; k < n; k++) {
        const Variable *variable = MODEL.variables + references[k];
        if (variable->access == OBSERVED) instance_observe(instance, variable->piece);
    }
}

static int prepare_to_read(Instance *instance, const unsigned references[], size_t n) {
    int deepest = PARAMETER;
    size_t first_observed = 0;
    for (size_t k = 0; k < n; k++) {
        if (references[k] >= (unsigned)MODEL.n_variables)
            return instance_fail(instance, "there is no value reference %u", references[k]);
        int access = MODEL.variables[references[k]].access;
        if (access > deepest) deepest = access, first_observed = k;
    }
    /* An input that follows the table changes at events. */
    if (deepest < (instance->settings.n_columns ? INPUT : COMPUTED)) return 1;
    if (!is_initialised(instance) || !settle_provisionally(instance) || !instance_evaluate(instance, CONTINUOUS_STAGE))
        return 0;
    if (deepest == OBSERVED) observe_variables(instance, references + first_observed, n - first_observed);
    return 1;
}

int component_prepare(Instance *instance, const unsigned references[], size_t n) {
    return prepare_to_read(instance, references, n) ? STATUS_OK : report(instance, STATUS_ERROR);
}

int component_read(Instance *instance, const unsigned references[], double values[], size_t n) {
    const State *state = instance->state;
    const Variable *variables = MODEL.variables;
    const unsigned n_variables = MODEL.n_variables;
    size_t k = 0;
    if (!instance->integrator && state->is_initialised && state->valid == CONTINUOUS_STAGE)
        for (int has_observed = 0; k < n && references[k] < n_variables; k++) {
            const Variable *variable = variables + references[k];
            if (variable->access == OBSERVED) {
                if (!has_observed++) memset(instance->is_observed, 0, MODEL.n_pieces);
                instance_observe(instance, variable->piece);
            }
            values[k] = state->v[variable->slot];
        }
    if (k == n) return STATUS_OK;
    if (component_prepare(instance, references, n)) return STATUS_ERROR;
    for (k = 0; k < n; k++) values[k] = value_of(instance, references[k]);
    return STATUS_OK;
}

static inline int write_variable(Instance *instance, unsigned reference, double value) {
    State *state = instance->state;
    if (reference >= (unsigned)MODEL.n_variables || MODEL.variables[reference].access > INPUT)
        return instance_fail(instance, "value reference %u is neither a parameter nor an input", reference);
    const Variable *variable = MODEL.variables + reference;
    if (state->v[variable->slot] == value) return 1;
    if (variable->access == PARAMETER && state->phase == RUNNING)
        return instance_fail(instance, "parameters are fixed after initialisation; reset the FMU first");
    if (instance->event_is_provisional) restore(instance, instance->before_event);
    state->v[variable->slot] = value;
    state->inputs_changed = 1;
    state->is_initialised = state->phase == RUNNING;
    invalidate(state, INPUT_STAGE);
    return 1;
}

static int is_in_table(const Settings *settings, unsigned reference) {
    for (size_t k = 0; k < settings->n_columns; k++)
        if (settings->references[k] == reference) return 1;
    return 0;
}

/* FMPy's master for SSP initialises an FMU, and then gives every input a zero for the first step. */
static int is_placeholder(const Instance *instance, unsigned reference, double value) {
    const State *state = instance->state;
    if (value != 0 || state->phase != RUNNING || state->v[TIME_SLOT] != state->start) return 0;
    for (const int *absolute = MODEL.absolute_inputs; *absolute >= 0; absolute++)
        if ((unsigned)*absolute == reference) return value_of(instance, reference) != 0;
    return 0;
}

/* The usual case, for Model Exchange. Returns how many variables it has set: those before any that is no input. */
static size_t write_inputs(State *state, const unsigned references[], const double values[], size_t n) {
    const Variable *variables = MODEL.variables;
    const unsigned n_variables = state->phase == RUNNING ? MODEL.n_variables : 0;
    uint64_t differences = 0;
    size_t k = 0;
    for (; k < n && references[k] < n_variables && variables[references[k]].access == INPUT; k++) {
        double *slot = state->v + variables[references[k]].slot;
        differences |= bits_of(*slot) ^ bits_of(values[k]);
        *slot = values[k];
    }
    if (differences) state->inputs_changed = 1, invalidate(state, INPUT_STAGE);
    return k;
}

int component_write(Instance *instance, const unsigned references[], const double values[], size_t n) {
    if (!instance->integrator && !instance->settings.n_columns) {
        for (size_t k = write_inputs(instance->state, references, values, n); k < n; k++)
            if (!write_variable(instance, references[k], values[k])) return report(instance, STATUS_ERROR);
        return STATUS_OK;
    }
    for (size_t k = 0; k < n; k++) {
        if (is_in_table(&instance->settings, references[k]))
            return component_refuse(instance, "a variable that follows the FMU's own table cannot be set");
        if (instance->integrator && is_placeholder(instance, references[k], values[k]))
            instance_log(instance, STATUS_WARNING, "an input of 0 K or 0 Pa keeps its start value for the first step");
        else if (!write_variable(instance, references[k], values[k])) return report(instance, STATUS_ERROR);
    }
    return STATUS_OK;
}

/* Life cycle */

void component_free(Instance *instance) {
    if (!instance) return;
    integrator_free(instance->integrator);
    free(instance->settings.memory);
    free(instance->state);
    free(instance->before_event);
    free(instance->has_flipped);
    free(instance->is_observed);
    free(instance->name);
    free(instance);
}

Instance *component_new(const char *name, const char *guid, const char *resources, int is_cosimulation,
                        Logger logger) {
    Instance *instance = name && guid ? calloc(1, sizeof *instance) : NULL;
    if (!instance) return NULL;
    ModelOutline outline = {MODEL.n_states, MODEL.n_relations, MODEL.is_autonomous, MODEL.follows_time,
                            MODEL.feeds_back, MODEL.state_names, MODEL.relation_origins};
    instance->logger = logger;
    int is_whole = (instance->name = malloc(strlen(name) + 1)) && (instance->state = malloc(state_size()))
        && (instance->before_event = malloc(state_size()))
        && (instance->has_flipped = malloc(MODEL.n_relations + 1))
        && (instance->is_observed = malloc(MODEL.n_pieces + 1))
        && (!is_cosimulation || (instance->integrator = integrator_new(&own_calls, instance, outline)));
    if (is_whole) {
        strcpy(instance->name, name);
        const char *problem = settings_read(&instance->settings, guid, resources);
        if (!problem) return instance_reset(instance), instance;
        component_refuse(instance, problem);
    }
    component_free(instance);
    return NULL;
}

int component_setup(Instance *instance, double tolerance, double start, double stop) {
    State *state = instance->state;
    if (tolerance > 0) state->tolerance = tolerance;
    state->stop = stop;
    state->is_initialised = 0;
    return component_set_time(instance, start);
}

int component_exit_initialisation(Instance *instance) {
    State *state = instance->state;
    if (!is_initialised(instance)) return report(instance, STATUS_ERROR);
    state->phase = RUNNING;
    state->inputs_changed = 1; /* so that the first event is pending */
    if (instance->integrator) integrator_start(instance->integrator, state->start, state->stop, state->tolerance);
    return STATUS_OK;
}
