/* The FMI 2.0 functions, for Model Exchange and Co-Simulation. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "fmi2Functions.h"
#include "instance.h"

static fmi2Status report(Instance *instance, fmi2Status status) {
    /* Co-Simulation retries with a shorter step, and reports only what it cannot get past. */
    if (!instance->is_stepping) instance_log(instance, status, instance->problem);
    return status;
}

static fmi2Status refuse(Instance *instance, const char *reason) {
    instance_fail(instance, "%s", reason);
    return report(instance, fmi2Error);
}

static fmi2Status or_error(Instance *instance, int succeeded) {
    return succeeded ? fmi2OK : report(instance, fmi2Error);
}

/* Model Exchange */

fmi2Status fmi2SetTime(fmi2Component c, fmi2Real time) {
    State *state = ((Instance *)c)->state;
    if (state->v[TIME_SLOT] != time) invalidate(state, CONTINUOUS_STAGE);
    state->v[TIME_SLOT] = time;
    return fmi2OK;
}

fmi2Status fmi2SetContinuousStates(fmi2Component c, const fmi2Real x[], size_t n) {
    State *state = ((Instance *)c)->state;
    if (n != (size_t)MODEL.n_states) return refuse(c, "the number of states is wrong");
    if (n) memcpy(state->v + MODEL.states, x, n * sizeof *x);
    invalidate(state, CONTINUOUS_STAGE);
    return fmi2OK;
}

static int is_initialised(Instance *instance) {
    return instance->state->is_initialised || instance_initialise(instance);
}

static fmi2Status get_per_state(Instance *instance, int section, fmi2Real values[], size_t n) {
    if (n != (size_t)MODEL.n_states) return refuse(instance, "the number of states is wrong");
    if (!is_initialised(instance)) return report(instance, fmi2Error);
    if (n) memcpy(values, instance->state->v + section, n * sizeof *values);
    return fmi2OK;
}

fmi2Status fmi2GetContinuousStates(fmi2Component c, fmi2Real x[], size_t n) {
    return get_per_state(c, MODEL.states, x, n);
}

fmi2Status fmi2GetNominalsOfContinuousStates(fmi2Component c, fmi2Real nominals[], size_t n) {
    return get_per_state(c, MODEL.nominals, nominals, n);
}

fmi2Status fmi2GetDerivatives(fmi2Component c, fmi2Real derivatives[], size_t n) {
    if (!is_initialised(c) || !instance_evaluate(c, CONTINUOUS_STAGE)) return report(c, fmi2Discard);
    const double *computed = ((Instance *)c)->state->v + MODEL.derivatives;
    if (n != (size_t)MODEL.n_states) return refuse(c, "the number of states is wrong");
    for (size_t k = 0; k < n; k++) {
        if (isfinite(derivatives[k] = computed[k])) continue;
        instance_fail(c, "der(%s) is not a finite number", MODEL.state_names[k]);
        return report(c, fmi2Discard);
    }
    return fmi2OK;
}

fmi2Status fmi2GetEventIndicators(fmi2Component c, fmi2Real indicators[], size_t n) {
    if (n != (size_t)MODEL.n_relations) return refuse(c, "the number of event indicators is wrong");
    if (!is_initialised(c) || !instance_evaluate(c, CONTINUOUS_STAGE)) return report(c, fmi2Discard);
    instance_indicators(c, indicators);
    return fmi2OK;
}

fmi2Status fmi2CompletedIntegratorStep(fmi2Component c, fmi2Boolean is_final, fmi2Boolean *wants_event,
                                       fmi2Boolean *terminates) {
    *wants_event = *terminates = fmi2False;
    return or_error(c, instance_check_assertions(c));
}

fmi2Status fmi2NewDiscreteStates(fmi2Component c, fmi2EventInfo *info) {
    int states_jumped = 0;
    if (!instance_event(c, &states_jumped)) return report(c, fmi2Error);
    double next_event = ((Instance *)c)->state->next_event;
    fmi2EventInfo settled = {.valuesOfContinuousStatesChanged = states_jumped,
                             .nextEventTimeDefined = next_event < INFINITY,
                             .nextEventTime = next_event < INFINITY ? next_event : 0};
    *info = settled;
    return fmi2OK;
}

fmi2Status fmi2EnterEventMode(fmi2Component c) { return fmi2OK; }
fmi2Status fmi2EnterContinuousTimeMode(fmi2Component c) { return fmi2OK; }

/* Saved states */

static void save(const Instance *instance, State *copy) {
    memcpy(copy, instance->state, state_size());
    if (instance->integrator) copy->progress = instance->integrator->progress;
}

static void restore(Instance *instance, const State *copy) {
    memcpy(instance->state, copy, state_size());
    instance->event_is_provisional = 0;
    if (!instance->integrator) return;
    if (copy->phase == RUNNING) integrator_start(instance->integrator, copy->v[TIME_SLOT], copy->tolerance);
    instance->integrator->progress = copy->progress;
}

fmi2Status fmi2GetFMUstate(fmi2Component c, fmi2FMUstate *copy) {
    Instance *instance = c;
    if (!*copy && !(*copy = malloc(state_size()))) return refuse(c, "out of memory");
    if (instance->event_is_provisional) memcpy(*copy, instance->before_event, state_size());
    else save(instance, *copy);
    return fmi2OK;
}

fmi2Status fmi2SetFMUstate(fmi2Component c, fmi2FMUstate copy) {
    if (!copy) return refuse(c, "the FMU state is null");
    restore(c, copy);
    return fmi2OK;
}

fmi2Status fmi2FreeFMUstate(fmi2Component c, fmi2FMUstate *copy) {
    free(*copy);
    *copy = NULL;
    return fmi2OK;
}

fmi2Status fmi2SerializedFMUstateSize(fmi2Component c, fmi2FMUstate copy, size_t *size) {
    *size = state_size();
    return fmi2OK;
}

fmi2Status fmi2SerializeFMUstate(fmi2Component c, fmi2FMUstate copy, fmi2Byte bytes[], size_t size) {
    if (size < state_size()) return refuse(c, "the buffer is too small for the FMU state");
    memcpy(bytes, copy, state_size());
    return fmi2OK;
}

fmi2Status fmi2DeSerializeFMUstate(fmi2Component c, const fmi2Byte bytes[], size_t size, fmi2FMUstate *copy) {
    if (size != state_size()) return refuse(c, "the bytes are not a state of this FMU");
    if (!(*copy = malloc(size))) return refuse(c, "out of memory");
    memcpy(*copy, bytes, size);
    return fmi2OK;
}

/* Co-Simulation */

static const ModelCalls own_calls = {
    fmi2SetTime, fmi2SetContinuousStates, fmi2GetContinuousStates, fmi2GetNominalsOfContinuousStates,
    fmi2GetDerivatives, fmi2GetEventIndicators, fmi2CompletedIntegratorStep, fmi2EnterEventMode,
    fmi2NewDiscreteStates, fmi2EnterContinuousTimeMode, NULL};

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

fmi2Status fmi2DoStep(fmi2Component c, fmi2Real time, fmi2Real step, fmi2Boolean is_final) {
    Instance *instance = c;
    Integrator *integrator = instance->integrator;
    if (!integrator || instance->state->phase != RUNNING)
        return refuse(c, "fmi2DoStep needs an initialised Co-Simulation instance");
    if (!(step > 0)) return refuse(c, "the communication step must be above zero");
    instance->event_is_provisional = 0;
    instance->is_stepping = 1;
    Outcome outcome = event_is_pending(instance) ? integrator_finish_event(integrator) : REACHED;
    if (outcome == REACHED)
        do outcome = integrator_advance(integrator, time + step);
        while (outcome == PAUSED);
    instance->is_stepping = 0;
    if (outcome == REACHED) return fmi2OK;
    char message[sizeof instance->problem + 64];
    snprintf(message, sizeof message, "at %.9g s, %s", integrator->progress.time,
             *integrator->failure ? integrator->failure : instance->problem);
    instance_log(instance, fmi2Error, message);
    return fmi2Error;
}

fmi2Status fmi2GetRealStatus(fmi2Component c, const fmi2StatusKind kind, fmi2Real *value) {
    *value = ((Instance *)c)->state->v[TIME_SLOT];
    return kind == fmi2LastSuccessfulTime ? fmi2OK : fmi2Discard;
}

fmi2Status fmi2GetBooleanStatus(fmi2Component c, const fmi2StatusKind kind, fmi2Boolean *value) {
    *value = fmi2False;
    return kind == fmi2Terminated ? fmi2OK : fmi2Discard;
}

/* Variables */

static int prepare_to_read(Instance *instance, const fmi2ValueReference references[], size_t n) {
    int deepest = PARAMETER;
    for (size_t k = 0; k < n; k++) {
        if (references[k] >= (unsigned)MODEL.n_variables)
            return instance_fail(instance, "there is no value reference %u", references[k]);
        int access = MODEL.variables[references[k]].access;
        if (access > deepest) deepest = access;
    }
    if (deepest <= INPUT) return 1;
    return is_initialised(instance) && settle_provisionally(instance)
        && instance_evaluate(instance, deepest == OBSERVED ? OBSERVED_STAGE : CONTINUOUS_STAGE);
}

static int write_variable(Instance *instance, fmi2ValueReference reference, double value) {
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

#define ACCESSORS(Type, from_number)                                                                     \
    fmi2Status fmi2Get##Type(fmi2Component c, const fmi2ValueReference references[], size_t n,           \
                             fmi2##Type values[]) {                                                      \
        if (!prepare_to_read(c, references, n)) return report(c, fmi2Error);                             \
        const double *v = ((Instance *)c)->state->v;                                                     \
        for (size_t k = 0; k < n; k++) values[k] = from_number(v[MODEL.variables[references[k]].slot]);  \
        return fmi2OK;                                                                                   \
    }                                                                                                    \
    fmi2Status fmi2Set##Type(fmi2Component c, const fmi2ValueReference references[], size_t n,           \
                             const fmi2##Type values[]) {                                                \
        for (size_t k = 0; k < n; k++)                                                                   \
            if (!write_variable(c, references[k], from_number(values[k]))) return report(c, fmi2Error);  \
        return fmi2OK;                                                                                   \
    }

ACCESSORS(Real, +)
ACCESSORS(Integer, (fmi2Integer)lround)
ACCESSORS(Boolean, !!)

/* Life cycle */

const char *fmi2GetTypesPlatform(void) { return fmi2TypesPlatform; }
const char *fmi2GetVersion(void) { return fmi2Version; }

void fmi2FreeInstance(fmi2Component c) {
    Instance *instance = c;
    if (!instance) return;
    integrator_free(instance->integrator);
    free(instance->state);
    free(instance->before_event);
    free(instance->has_flipped);
    free(instance->name);
    free(instance);
}

fmi2Component fmi2Instantiate(fmi2String name, fmi2Type type, fmi2String guid, fmi2String resources,
                              const fmi2CallbackFunctions *callbacks, fmi2Boolean visible, fmi2Boolean logging) {
    Instance *instance = name && guid && callbacks ? calloc(1, sizeof *instance) : NULL;
    if (!instance) return NULL;
    ModelOutline outline = {MODEL.n_states, MODEL.n_relations, MODEL.is_autonomous, MODEL.feeds_back,
                            MODEL.state_names, MODEL.relation_origins};
    instance->logger = callbacks->logger;
    instance->environment = callbacks->componentEnvironment;
    int is_whole = (instance->name = malloc(strlen(name) + 1)) && (instance->state = malloc(state_size()))
        && (instance->before_event = malloc(state_size()))
        && (instance->has_flipped = malloc(MODEL.n_relations + 1))
        && (type != fmi2CoSimulation || (instance->integrator = integrator_new(&own_calls, instance, outline)));
    if (is_whole) {
        strcpy(instance->name, name);
        instance_reset(instance);
        if (!strcmp(guid, MODEL.guid)) return instance;
        refuse(instance, "the GUID does not match this binary");
    }
    fmi2FreeInstance(instance);
    return NULL;
}

fmi2Status fmi2SetupExperiment(fmi2Component c, fmi2Boolean has_tolerance, fmi2Real tolerance, fmi2Real start,
                               fmi2Boolean has_stop, fmi2Real stop) {
    State *state = ((Instance *)c)->state;
    if (has_tolerance && tolerance > 0) state->tolerance = tolerance;
    state->is_initialised = 0;
    return fmi2SetTime(c, start);
}

fmi2Status fmi2EnterInitializationMode(fmi2Component c) {
    ((Instance *)c)->state->phase = INITIALISING;
    return fmi2OK;
}

fmi2Status fmi2ExitInitializationMode(fmi2Component c) {
    Instance *instance = c;
    State *state = instance->state;
    if (!is_initialised(instance)) return report(instance, fmi2Error);
    state->phase = RUNNING;
    state->inputs_changed = 1; /* so that the first event is pending */
    if (instance->integrator) integrator_start(instance->integrator, state->v[TIME_SLOT], state->tolerance);
    return fmi2OK;
}

fmi2Status fmi2Terminate(fmi2Component c) { return fmi2OK; }

fmi2Status fmi2Reset(fmi2Component c) {
    instance_reset(c);
    return fmi2OK;
}

/* Warnings and errors are always logged, and there is nothing else to log. */
fmi2Status fmi2SetDebugLogging(fmi2Component c, fmi2Boolean on, size_t n, const fmi2String categories[]) {
    return fmi2OK;
}

/* What the model description does not offer. The standard still asks for the functions. */

fmi2Status fmi2GetString(fmi2Component c, const fmi2ValueReference references[], size_t n, fmi2String values[]) {
    return n ? refuse(c, "this FMU has no strings") : fmi2OK;
}

fmi2Status fmi2SetString(fmi2Component c, const fmi2ValueReference references[], size_t n,
                         const fmi2String values[]) {
    return n ? refuse(c, "this FMU has no strings") : fmi2OK;
}

fmi2Status fmi2GetDirectionalDerivative(fmi2Component c, const fmi2ValueReference unknowns[], size_t n_unknowns,
                                        const fmi2ValueReference knowns[], size_t n_knowns,
                                        const fmi2Real seeds[], fmi2Real results[]) {
    return refuse(c, "this FMU gives no directional derivatives");
}

fmi2Status fmi2SetRealInputDerivatives(fmi2Component c, const fmi2ValueReference references[], size_t n,
                                       const fmi2Integer orders[], const fmi2Real values[]) {
    return refuse(c, "this FMU holds its inputs over a step");
}

fmi2Status fmi2GetRealOutputDerivatives(fmi2Component c, const fmi2ValueReference references[], size_t n,
                                        const fmi2Integer orders[], fmi2Real values[]) {
    return refuse(c, "this FMU gives no output derivatives");
}

fmi2Status fmi2CancelStep(fmi2Component c) { return refuse(c, "this FMU steps synchronously"); }
fmi2Status fmi2GetStatus(fmi2Component c, const fmi2StatusKind kind, fmi2Status *value) { return fmi2Discard; }
fmi2Status fmi2GetIntegerStatus(fmi2Component c, const fmi2StatusKind kind, fmi2Integer *value) { return fmi2Discard; }
fmi2Status fmi2GetStringStatus(fmi2Component c, const fmi2StatusKind kind, fmi2String *value) { return fmi2Discard; }
