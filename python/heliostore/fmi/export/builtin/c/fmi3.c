/* The FMI 3.0 functions, for Model Exchange and Co-Simulation. */
#include <stdlib.h>

#include "component.h"
#include "fmi3Functions.h"

static void log_as_fmi3(const Instance *instance, int status, const char *category, const char *message) {
    ((fmi3LogMessageCallback)instance->logger.callback)(instance->logger.environment, status, category, message);
}

/* Life cycle */

const char *fmi3GetVersion(void) { return fmi3Version; }

fmi3Instance fmi3InstantiateModelExchange(fmi3String name, fmi3String token, fmi3String resources,
                                          fmi3Boolean visible, fmi3Boolean logging,
                                          fmi3InstanceEnvironment environment, fmi3LogMessageCallback log_message) {
    Logger logger = {log_as_fmi3, (void (*)(void))log_message, environment};
    return component_new(name, token, resources, 0, logger);
}

fmi3Instance fmi3InstantiateCoSimulation(fmi3String name, fmi3String token, fmi3String resources,
                                         fmi3Boolean visible, fmi3Boolean logging, fmi3Boolean uses_event_mode,
                                         fmi3Boolean may_return_early, const fmi3ValueReference watched[],
                                         size_t n_watched, fmi3InstanceEnvironment environment,
                                         fmi3LogMessageCallback log_message, fmi3IntermediateUpdateCallback watch) {
    Logger logger = {log_as_fmi3, (void (*)(void))log_message, environment};
    Instance *instance = component_new(name, token, resources, 1, logger);
    if (!instance || !uses_event_mode) return instance;
    component_refuse(instance, "this FMU handles its own events in Co-Simulation, and has no Event Mode there");
    component_free(instance);
    return NULL;
}

void fmi3FreeInstance(fmi3Instance c) { component_free(c); }

fmi3Status fmi3EnterInitializationMode(fmi3Instance c, fmi3Boolean has_tolerance, fmi3Float64 tolerance,
                                       fmi3Float64 start, fmi3Boolean has_stop, fmi3Float64 stop) {
    return component_setup(c, has_tolerance ? tolerance : 0, start, has_stop ? stop : -INFINITY);
}

fmi3Status fmi3ExitInitializationMode(fmi3Instance c) { return component_exit_initialisation(c); }
fmi3Status fmi3Terminate(fmi3Instance c) { return fmi3OK; }
fmi3Status fmi3Reset(fmi3Instance c) { return instance_reset(c), fmi3OK; }

/* Warnings and errors are always logged, and there is nothing else to log. */
fmi3Status fmi3SetDebugLogging(fmi3Instance c, fmi3Boolean on, size_t n, const fmi3String categories[]) {
    return fmi3OK;
}

/* Variables */

#define REFERENCES fmi3Instance c, const fmi3ValueReference references[], size_t n
#define ALL_SCALARS \
    if (n_values != n) return component_refuse(c, "every variable is a scalar, and takes one value");

/* Time and the event indicators have the value references after the model's own. */
static int get_float(Instance *c, unsigned reference, double *value) {
    const unsigned time = MODEL.n_variables, n = MODEL.n_relations;
    if (reference == time) return *value = c->state->v[TIME_SLOT], STATUS_OK;
    if (reference < time || reference > time + n) {
        if (component_prepare(c, &reference, 1)) return STATUS_ERROR;
        return *value = value_of(c, reference), STATUS_OK;
    }
    double *indicators = calloc(n, sizeof *indicators);
    if (!indicators) return component_refuse(c, "out of memory");
    int status = component_get_indicators(c, indicators, n);
    *value = indicators[reference - time - 1];
    free(indicators);
    return status;
}

fmi3Status fmi3GetFloat64(REFERENCES, fmi3Float64 values[], size_t n_values) {
    ALL_SCALARS
    int status = STATUS_OK;
    for (size_t k = 0; k < n && !status; k++) status = get_float(c, references[k], values + k);
    return status;
}

fmi3Status fmi3SetFloat64(REFERENCES, const fmi3Float64 values[], size_t n_values) {
    ALL_SCALARS
    return component_write(c, references, values, n);
}

fmi3Status fmi3GetInt32(REFERENCES, fmi3Int32 values[], size_t n_values) { ALL_SCALARS READ_VARIABLES(lround) }
fmi3Status fmi3SetInt32(REFERENCES, const fmi3Int32 values[], size_t n_values) { ALL_SCALARS WRITE_VARIABLES(+) }
fmi3Status fmi3GetBoolean(REFERENCES, fmi3Boolean values[], size_t n_values) { ALL_SCALARS READ_VARIABLES(!!) }
fmi3Status fmi3SetBoolean(REFERENCES, const fmi3Boolean values[], size_t n_values) { ALL_SCALARS WRITE_VARIABLES(+) }

/* Saved states */

fmi3Status fmi3GetFMUState(fmi3Instance c, fmi3FMUState *saved) { return component_get_saved(c, saved); }
fmi3Status fmi3SetFMUState(fmi3Instance c, fmi3FMUState saved) { return component_set_saved(c, saved); }
fmi3Status fmi3FreeFMUState(fmi3Instance c, fmi3FMUState *saved) { return component_free_saved(saved); }

fmi3Status fmi3SerializedFMUStateSize(fmi3Instance c, fmi3FMUState saved, size_t *size) {
    *size = state_size();
    return fmi3OK;
}

fmi3Status fmi3SerializeFMUState(fmi3Instance c, fmi3FMUState saved, fmi3Byte bytes[], size_t size) {
    return component_serialise(c, saved, bytes, size);
}

fmi3Status fmi3DeserializeFMUState(fmi3Instance c, const fmi3Byte bytes[], size_t size, fmi3FMUState *saved) {
    return component_deserialise(c, bytes, size, saved);
}

/* Model Exchange */

fmi3Status fmi3SetTime(fmi3Instance c, fmi3Float64 time) { return component_set_time(c, time); }
fmi3Status fmi3GetContinuousStates(fmi3Instance c, fmi3Float64 x[], size_t n) { return component_get_states(c, x, n); }
fmi3Status fmi3GetNumberOfContinuousStates(fmi3Instance c, size_t *n) { return *n = MODEL.n_states, fmi3OK; }
fmi3Status fmi3GetNumberOfEventIndicators(fmi3Instance c, size_t *n) { return *n = MODEL.n_relations, fmi3OK; }
fmi3Status fmi3EnterEventMode(fmi3Instance c) { return fmi3OK; }
fmi3Status fmi3EvaluateDiscreteStates(fmi3Instance c) { return fmi3OK; }
fmi3Status fmi3EnterContinuousTimeMode(fmi3Instance c) { return fmi3OK; }

fmi3Status fmi3SetContinuousStates(fmi3Instance c, const fmi3Float64 x[], size_t n) {
    return component_set_states(c, x, n);
}

fmi3Status fmi3GetNominalsOfContinuousStates(fmi3Instance c, fmi3Float64 nominals[], size_t n) {
    return component_get_nominals(c, nominals, n);
}

fmi3Status fmi3GetContinuousStateDerivatives(fmi3Instance c, fmi3Float64 f[], size_t n) {
    return component_get_derivatives(c, f, n);
}

fmi3Status fmi3GetEventIndicators(fmi3Instance c, fmi3Float64 z[], size_t n) {
    return component_get_indicators(c, z, n);
}

fmi3Status fmi3CompletedIntegratorStep(fmi3Instance c, fmi3Boolean is_final, fmi3Boolean *wants_event,
                                       fmi3Boolean *terminates) {
    int never;
    *wants_event = *terminates = fmi3False;
    return component_complete_step(c, is_final, &never, &never);
}

fmi3Status fmi3UpdateDiscreteStates(fmi3Instance c, fmi3Boolean *needs_another_round, fmi3Boolean *terminates,
                                    fmi3Boolean *nominals_changed, fmi3Boolean *states_jumped,
                                    fmi3Boolean *has_next_event, fmi3Float64 *next_event) {
    EventInfo info = {0};
    int status = component_event(c, &info);
    *needs_another_round = *terminates = *nominals_changed = fmi3False;
    *states_jumped = info.states_jumped;
    *has_next_event = info.has_next_event;
    *next_event = info.next_event;
    return status;
}

/* Co-Simulation */

fmi3Status fmi3DoStep(fmi3Instance c, fmi3Float64 time, fmi3Float64 step, fmi3Boolean is_final,
                      fmi3Boolean *wants_event, fmi3Boolean *terminates, fmi3Boolean *returned_early,
                      fmi3Float64 *reached) {
    int status = component_do_step(c, time, step);
    *wants_event = *terminates = *returned_early = fmi3False;
    *reached = ((Instance *)c)->state->v[TIME_SLOT];
    return status;
}

/* What the model description does not offer. The standard still asks for the functions. */

#define LACKS(what) { return component_refuse(c, "this FMU has no " what); }
#define LACKS_ANY(what) { return n ? component_refuse(c, "this FMU has no " what) : fmi3OK; }
#define LACKS_TYPE(Type)                                                                                       \
    fmi3Status fmi3Get##Type(REFERENCES, fmi3##Type values[], size_t n_values) LACKS_ANY(#Type " variables")   \
    fmi3Status fmi3Set##Type(REFERENCES, const fmi3##Type values[], size_t n_values) LACKS_ANY(#Type " variables")

LACKS_TYPE(Float32) LACKS_TYPE(Int8) LACKS_TYPE(UInt8) LACKS_TYPE(Int16) LACKS_TYPE(UInt16)
LACKS_TYPE(UInt32) LACKS_TYPE(Int64) LACKS_TYPE(UInt64) LACKS_TYPE(String)

fmi3Status fmi3GetBinary(REFERENCES, size_t sizes[], fmi3Binary values[], size_t n_values) LACKS_ANY("binaries")
fmi3Status fmi3SetBinary(REFERENCES, const size_t sizes[], const fmi3Binary values[], size_t n_values)
    LACKS_ANY("binaries")

fmi3Status fmi3GetClock(REFERENCES, fmi3Clock values[]) LACKS_ANY("clocks")
fmi3Status fmi3SetClock(REFERENCES, const fmi3Clock values[]) LACKS_ANY("clocks")
fmi3Status fmi3GetIntervalDecimal(REFERENCES, fmi3Float64 intervals[], fmi3IntervalQualifier kinds[]) LACKS("clocks")
fmi3Status fmi3SetIntervalDecimal(REFERENCES, const fmi3Float64 intervals[]) LACKS("clocks")
fmi3Status fmi3GetShiftDecimal(REFERENCES, fmi3Float64 shifts[]) LACKS("clocks")
fmi3Status fmi3SetShiftDecimal(REFERENCES, const fmi3Float64 shifts[]) LACKS("clocks")
fmi3Status fmi3GetIntervalFraction(REFERENCES, fmi3UInt64 counters[], fmi3UInt64 resolutions[],
                                   fmi3IntervalQualifier kinds[]) LACKS("clocks")
fmi3Status fmi3SetIntervalFraction(REFERENCES, const fmi3UInt64 counters[], const fmi3UInt64 resolutions[])
    LACKS("clocks")
fmi3Status fmi3GetShiftFraction(REFERENCES, fmi3UInt64 counters[], fmi3UInt64 resolutions[]) LACKS("clocks")
fmi3Status fmi3SetShiftFraction(REFERENCES, const fmi3UInt64 counters[], const fmi3UInt64 resolutions[])
    LACKS("clocks")
fmi3Status fmi3ActivateModelPartition(fmi3Instance c, fmi3ValueReference clock, fmi3Float64 time) LACKS("clocks")

fmi3Status fmi3GetDirectionalDerivative(REFERENCES, const fmi3ValueReference knowns[], size_t n_knowns,
                                        const fmi3Float64 seeds[], size_t n_seeds, fmi3Float64 results[],
                                        size_t n_results) LACKS("directional derivatives")
fmi3Status fmi3GetAdjointDerivative(REFERENCES, const fmi3ValueReference knowns[], size_t n_knowns,
                                    const fmi3Float64 seeds[], size_t n_seeds, fmi3Float64 results[],
                                    size_t n_results) LACKS("adjoint derivatives")
fmi3Status fmi3GetOutputDerivatives(REFERENCES, const fmi3Int32 orders[], fmi3Float64 values[], size_t n_values)
    LACKS("output derivatives")
fmi3Status fmi3GetNumberOfVariableDependencies(fmi3Instance c, fmi3ValueReference reference, size_t *n)
    LACKS("dependencies beyond those in its description")
fmi3Status fmi3GetVariableDependencies(fmi3Instance c, fmi3ValueReference reference, size_t elements[],
                                       fmi3ValueReference knowns[], size_t known_elements[],
                                       fmi3DependencyKind kinds[], size_t n)
    LACKS("dependencies beyond those in its description")
fmi3Status fmi3EnterConfigurationMode(fmi3Instance c) LACKS("structural parameters")
fmi3Status fmi3ExitConfigurationMode(fmi3Instance c) LACKS("structural parameters")
fmi3Status fmi3EnterStepMode(fmi3Instance c) LACKS("Event Mode in Co-Simulation")

fmi3Instance fmi3InstantiateScheduledExecution(fmi3String name, fmi3String token, fmi3String resources,
                                               fmi3Boolean visible, fmi3Boolean logging,
                                               fmi3InstanceEnvironment environment, fmi3LogMessageCallback log_message,
                                               fmi3ClockUpdateCallback tick, fmi3LockPreemptionCallback lock,
                                               fmi3UnlockPreemptionCallback unlock) {
    if (log_message) log_message(environment, fmi3Error, "logStatusError", "this FMU has no Scheduled Execution");
    return NULL;
}
