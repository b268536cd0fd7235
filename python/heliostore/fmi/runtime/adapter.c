/* Lets the runner drive an FMI 3.0 FMU as it does one for FMI 2.0. Every number passes as a Real,
 * and its value reference is an index into `elements`. */
#include <stdlib.h>

#include "calls.h"
#include "fmi3FunctionTypes.h"

#define EACH_TYPE(X) \
    X(Float64) X(Float32) X(Int8) X(UInt8) X(Int16) X(UInt16) X(Int32) X(UInt32) X(Int64) X(UInt64) X(Boolean)

#define TAG(Type) Type##_TAG,
enum { EACH_TYPE(TAG) };

/* A scalar variable, or one of the `size` elements of an array. */
typedef struct {
    unsigned reference, type, index, size;
} Element;

#define POINTERS(Type) fmi3Get##Type##TYPE *get_##Type; fmi3Set##Type##TYPE *set_##Type;

/* `loading.py` fills this in the same order. */
struct Fmi3Binary {
    const Element *elements;
    size_t largest_size;
    fmi3InstantiateModelExchangeTYPE *instantiate_exchange;
    fmi3InstantiateCoSimulationTYPE *instantiate_cosimulation;
    fmi3FreeInstanceTYPE *free_instance;
    fmi3EnterInitializationModeTYPE *enter_initialisation;
    fmi3ExitInitializationModeTYPE *exit_initialisation;
    fmi3TerminateTYPE *terminate;
    fmi3SetStringTYPE *set_string;
    fmi3GetFMUStateTYPE *get_state;
    fmi3SetFMUStateTYPE *set_state;
    fmi3SerializedFMUStateSizeTYPE *state_size;
    fmi3DoStepTYPE *do_step;
    fmi3SetTimeTYPE *set_time;
    fmi3SetContinuousStatesTYPE *set_states;
    fmi3GetContinuousStatesTYPE *get_states;
    fmi3GetNominalsOfContinuousStatesTYPE *get_nominals;
    fmi3GetContinuousStateDerivativesTYPE *get_derivatives;
    fmi3GetEventIndicatorsTYPE *get_indicators;
    fmi3CompletedIntegratorStepTYPE *complete_step;
    fmi3EnterEventModeTYPE *enter_event_mode;
    fmi3UpdateDiscreteStatesTYPE *update_discrete_states;
    fmi3EnterContinuousTimeModeTYPE *enter_continuous_mode;
    EACH_TYPE(POINTERS)
};

typedef struct {
    const Fmi3Binary *binary;
    const fmi2CallbackFunctions *callbacks;
    fmi3Instance instance;
    double tolerance, time;
    fmi3Boolean has_ended;
    void *array; /* room for the largest variable */
} Adapter;

#define CALL(function, ...) ((Adapter *)c)->binary->function(__VA_ARGS__)
#define INSTANCE (((Adapter *)c)->instance)

/* The two standards number their statuses alike. */
#define STATUS(call) ((fmi2Status)(call))

static void pass_message(fmi3InstanceEnvironment c, fmi3Status status, fmi3String category, fmi3String message) {
    const fmi2CallbackFunctions *callbacks = ((Adapter *)c)->callbacks;
    if (message) callbacks->logger(callbacks->componentEnvironment, "", STATUS(status), category, "%s", message);
}

static void free_instance(fmi2Component c) {
    if (INSTANCE) CALL(free_instance, INSTANCE);
    free(((Adapter *)c)->array);
    free(c);
}

fmi2Component adapter_instantiate(const Fmi3Binary *binary, fmi2Type type, const char *token,
                                  const char *resources, const fmi2CallbackFunctions *callbacks) {
    Adapter *c = calloc(1, sizeof *c);
    if (!c) return NULL;
    c->binary = binary;
    c->callbacks = callbacks;
    if ((c->array = calloc(binary->largest_size, sizeof(double))))
        c->instance = type == fmi2ModelExchange
            ? binary->instantiate_exchange("heliostore", token, resources, false, false, c, pass_message)
            : binary->instantiate_cosimulation("heliostore", token, resources, false, false, false, false, NULL, 0,
                                               c, pass_message, NULL);
    if (c->instance) return c;
    free_instance(c);
    return NULL;
}

static fmi2Status setup_experiment(fmi2Component c, fmi2Boolean has_tolerance, double tolerance, double start,
                                   fmi2Boolean has_stop, double stop) {
    ((Adapter *)c)->tolerance = tolerance;
    ((Adapter *)c)->time = start;
    return fmi2OK;
}

static fmi2Status enter_initialisation(fmi2Component c) {
    const Adapter *adapter = c;
    return STATUS(CALL(enter_initialisation, INSTANCE, true, adapter->tolerance, adapter->time, false, 0));
}

#define READ(Type)                                                                          \
    case Type##_TAG:                                                                        \
        status = CALL(get_##Type, INSTANCE, &element->reference, 1, array, element->size);  \
        values[k] = (double)((fmi3##Type *)array)[element->index];                          \
        break;

static fmi2Status get_real(fmi2Component c, const unsigned references[], size_t n, double values[]) {
    void *array = ((Adapter *)c)->array;
    fmi3Status status = fmi3OK;
    for (size_t k = 0; k < n && status <= fmi3Warning; k++) {
        const Element *element = ((Adapter *)c)->binary->elements + references[k];
        switch (element->type) { EACH_TYPE(READ) }
    }
    return STATUS(status);
}

/* An array can only be set whole. */
#define WRITE(Type)                                                                                            \
    case Type##_TAG:                                                                                           \
        if (element->size > 1) status = CALL(get_##Type, INSTANCE, &element->reference, 1, array, element->size); \
        if (status > fmi3Warning) break;                                                                       \
        ((fmi3##Type *)array)[element->index] = (fmi3##Type)values[k];                                         \
        status = CALL(set_##Type, INSTANCE, &element->reference, 1, array, element->size);                     \
        break;

static fmi2Status set_real(fmi2Component c, const unsigned references[], size_t n, const double values[]) {
    void *array = ((Adapter *)c)->array;
    fmi3Status status = fmi3OK;
    for (size_t k = 0; k < n && status <= fmi3Warning; k++) {
        const Element *element = ((Adapter *)c)->binary->elements + references[k];
        switch (element->type) { EACH_TYPE(WRITE) }
    }
    return STATUS(status);
}

static fmi2Status set_string(fmi2Component c, const unsigned references[], size_t n, const fmi2String values[]) {
    return STATUS(CALL(set_string, INSTANCE, references, n, values, n));
}

static fmi2Status do_step(fmi2Component c, double time, double step, fmi2Boolean is_final) {
    Adapter *adapter = c;
    fmi3Boolean wants_event = false, returned_early = false;
    adapter->time = time + step;
    fmi3Status status = CALL(do_step, INSTANCE, time, step, is_final, &wants_event, &adapter->has_ended,
                             &returned_early, &adapter->time);
    return adapter->has_ended && status <= fmi3Discard ? fmi2Discard : STATUS(status);
}

static fmi2Status has_ended(fmi2Component c, const fmi2StatusKind kind, fmi2Boolean *value) {
    *value = ((Adapter *)c)->has_ended;
    return fmi2OK;
}

static fmi2Status time_reached(fmi2Component c, const fmi2StatusKind kind, double *value) {
    *value = ((Adapter *)c)->time;
    return fmi2OK;
}

static int complete_step(void *c, int is_final, int *wants_event, int *terminates) {
    fmi3Boolean event = false, end = false;
    fmi3Status status = CALL(complete_step, INSTANCE, is_final, &event, &end);
    *wants_event = event;
    *terminates = end;
    return status;
}

static int new_discrete_states(void *c, EventInfo *info) {
    fmi3Boolean again = false, end = false, nominals = false, jumped = false, is_planned = false;
    fmi3Status status =
        CALL(update_discrete_states, INSTANCE, &again, &end, &nominals, &jumped, &is_planned, &info->next_event);
    info->needs_another_round = again;
    info->terminates = end;
    info->has_next_event = is_planned;
    return status;
}

static fmi2Status exit_initialisation(fmi2Component c) { return STATUS(CALL(exit_initialisation, INSTANCE)); }
static fmi2Status terminate(fmi2Component c) { return STATUS(CALL(terminate, INSTANCE)); }
static fmi2Status get_state(fmi2Component c, void **state) { return STATUS(CALL(get_state, INSTANCE, state)); }
static fmi2Status set_state(fmi2Component c, void *state) { return STATUS(CALL(set_state, INSTANCE, state)); }
static fmi2Status state_size(fmi2Component c, void *at, size_t *n) { return STATUS(CALL(state_size, INSTANCE, at, n)); }
static int set_time(void *c, double time) { return CALL(set_time, INSTANCE, time); }
static int set_states(void *c, const double *x, size_t n) { return CALL(set_states, INSTANCE, x, n); }
static int get_states(void *c, double *x, size_t n) { return CALL(get_states, INSTANCE, x, n); }
static int get_nominals(void *c, double *x, size_t n) { return CALL(get_nominals, INSTANCE, x, n); }
static int get_derivatives(void *c, double *f, size_t n) { return CALL(get_derivatives, INSTANCE, f, n); }
static int get_indicators(void *c, double *z, size_t n) { return CALL(get_indicators, INSTANCE, z, n); }
static int enter_event_mode(void *c) { return CALL(enter_event_mode, INSTANCE); }
static int enter_continuous_mode(void *c) { return CALL(enter_continuous_mode, INSTANCE); }

/* Fills in the calls that suit this binary. */
EXPORTED void adapter_calls(const Fmi3Binary *binary, Calls *calls) {
    const Calls all = {NULL, free_instance, setup_experiment, enter_initialisation, exit_initialisation, terminate,
                       set_real, NULL, NULL, set_string, get_real, NULL, NULL,
                       binary->get_state ? get_state : NULL, set_state, state_size,
                       binary->do_step ? do_step : NULL, has_ended, time_reached,
                       {set_time, set_states, get_states, get_nominals, get_derivatives, get_indicators,
                        complete_step, enter_event_mode, new_discrete_states, enter_continuous_mode, NULL}};
    *calls = all;
}
