/* The FMI 2.0 functions, for Model Exchange and Co-Simulation. */
#include "component.h"
#include "fmi2Functions.h"

/* Some importers do not expand a logger's arguments, so the message goes as its format. */
static void log_as_fmi2(const Instance *instance, int status, const char *category, const char *message) {
    char format[2 * sizeof instance->problem], *out = format;
    for (; *message && out < format + sizeof format - 2; message++) {
        if (*message == '%' || *message == '#') *out++ = *message;
        *out++ = *message;
    }
    *out = 0;
    ((fmi2CallbackLogger)instance->logger.callback)(instance->logger.environment, instance->name, status, category,
                                                    format);
}

/* Life cycle */

const char *fmi2GetTypesPlatform(void) { return fmi2TypesPlatform; }
const char *fmi2GetVersion(void) { return fmi2Version; }

fmi2Component fmi2Instantiate(fmi2String name, fmi2Type type, fmi2String guid, fmi2String resources,
                              const fmi2CallbackFunctions *callbacks, fmi2Boolean visible, fmi2Boolean logging) {
    if (!callbacks) return NULL;
    Logger logger = {log_as_fmi2, (void (*)(void))callbacks->logger, callbacks->componentEnvironment};
    return component_new(name, guid, resources, type == fmi2CoSimulation, logger);
}

void fmi2FreeInstance(fmi2Component c) { component_free(c); }

fmi2Status fmi2SetupExperiment(fmi2Component c, fmi2Boolean has_tolerance, fmi2Real tolerance, fmi2Real start,
                               fmi2Boolean has_stop, fmi2Real stop) {
    return component_setup(c, has_tolerance ? tolerance : 0, start, has_stop ? stop : -INFINITY);
}

fmi2Status fmi2EnterInitializationMode(fmi2Component c) { return fmi2OK; }
fmi2Status fmi2ExitInitializationMode(fmi2Component c) { return component_exit_initialisation(c); }
fmi2Status fmi2Terminate(fmi2Component c) { return fmi2OK; }
fmi2Status fmi2Reset(fmi2Component c) { return instance_reset(c), fmi2OK; }

/* Warnings and errors are always logged, and there is nothing else to log. */
fmi2Status fmi2SetDebugLogging(fmi2Component c, fmi2Boolean on, size_t n, const fmi2String categories[]) {
    return fmi2OK;
}

/* Variables */

#define REFERENCES fmi2Component c, const fmi2ValueReference references[], size_t n

fmi2Status fmi2GetReal(REFERENCES, fmi2Real values[]) { return component_read(c, references, values, n); }
fmi2Status fmi2GetInteger(REFERENCES, fmi2Integer values[]) { READ_VARIABLES((fmi2Integer)lround) }
fmi2Status fmi2GetBoolean(REFERENCES, fmi2Boolean values[]) { READ_VARIABLES(!!) }
fmi2Status fmi2SetReal(REFERENCES, const fmi2Real values[]) { return component_write(c, references, values, n); }
fmi2Status fmi2SetInteger(REFERENCES, const fmi2Integer values[]) { WRITE_VARIABLES(+) }
fmi2Status fmi2SetBoolean(REFERENCES, const fmi2Boolean values[]) { WRITE_VARIABLES(!!) }

/* Saved states */

fmi2Status fmi2GetFMUstate(fmi2Component c, fmi2FMUstate *saved) { return component_get_saved(c, saved); }
fmi2Status fmi2SetFMUstate(fmi2Component c, fmi2FMUstate saved) { return component_set_saved(c, saved); }
fmi2Status fmi2FreeFMUstate(fmi2Component c, fmi2FMUstate *saved) { return component_free_saved(saved); }

fmi2Status fmi2SerializedFMUstateSize(fmi2Component c, fmi2FMUstate saved, size_t *size) {
    *size = state_size();
    return fmi2OK;
}

fmi2Status fmi2SerializeFMUstate(fmi2Component c, fmi2FMUstate saved, fmi2Byte bytes[], size_t size) {
    return component_serialise(c, saved, bytes, size);
}

fmi2Status fmi2DeSerializeFMUstate(fmi2Component c, const fmi2Byte bytes[], size_t size, fmi2FMUstate *saved) {
    return component_deserialise(c, bytes, size, saved);
}

/* Model Exchange */

fmi2Status fmi2SetTime(fmi2Component c, fmi2Real time) { return component_set_time(c, time); }
fmi2Status fmi2GetDerivatives(fmi2Component c, fmi2Real f[], size_t n) { return component_get_derivatives(c, f, n); }
fmi2Status fmi2GetContinuousStates(fmi2Component c, fmi2Real x[], size_t n) { return component_get_states(c, x, n); }
fmi2Status fmi2EnterEventMode(fmi2Component c) { return fmi2OK; }
fmi2Status fmi2EnterContinuousTimeMode(fmi2Component c) { return fmi2OK; }

fmi2Status fmi2SetContinuousStates(fmi2Component c, const fmi2Real x[], size_t n) {
    return component_set_states(c, x, n);
}

fmi2Status fmi2GetNominalsOfContinuousStates(fmi2Component c, fmi2Real nominals[], size_t n) {
    return component_get_nominals(c, nominals, n);
}

fmi2Status fmi2GetEventIndicators(fmi2Component c, fmi2Real z[], size_t n) {
    return component_get_indicators(c, z, n);
}

fmi2Status fmi2CompletedIntegratorStep(fmi2Component c, fmi2Boolean is_final, fmi2Boolean *wants_event,
                                       fmi2Boolean *terminates) {
    return component_complete_step(c, is_final, wants_event, terminates);
}

fmi2Status fmi2NewDiscreteStates(fmi2Component c, fmi2EventInfo *info) { return component_event(c, (void *)info); }

/* Co-Simulation */

fmi2Status fmi2DoStep(fmi2Component c, fmi2Real time, fmi2Real step, fmi2Boolean is_final) {
    return component_do_step(c, time, step);
}

fmi2Status fmi2GetRealStatus(fmi2Component c, const fmi2StatusKind kind, fmi2Real *value) {
    *value = ((Instance *)c)->state->v[TIME_SLOT];
    return kind == fmi2LastSuccessfulTime ? fmi2OK : fmi2Discard;
}

fmi2Status fmi2GetBooleanStatus(fmi2Component c, const fmi2StatusKind kind, fmi2Boolean *value) {
    *value = fmi2False;
    return kind == fmi2Terminated ? fmi2OK : fmi2Discard;
}

/* What the model description does not offer. The standard still asks for the functions. */

fmi2Status fmi2GetString(REFERENCES, fmi2String values[]) {
    return n ? component_refuse(c, "this FMU has no strings") : fmi2OK;
}

fmi2Status fmi2SetString(REFERENCES, const fmi2String values[]) {
    return n ? component_refuse(c, "this FMU has no strings") : fmi2OK;
}

fmi2Status fmi2GetDirectionalDerivative(REFERENCES, const fmi2ValueReference knowns[], size_t n_knowns,
                                        const fmi2Real seeds[], fmi2Real results[]) {
    return component_refuse(c, "this FMU gives no directional derivatives");
}

fmi2Status fmi2SetRealInputDerivatives(REFERENCES, const fmi2Integer orders[], const fmi2Real values[]) {
    return component_refuse(c, "this FMU holds its inputs over a step");
}

fmi2Status fmi2GetRealOutputDerivatives(REFERENCES, const fmi2Integer orders[], fmi2Real values[]) {
    return component_refuse(c, "this FMU gives no output derivatives");
}

fmi2Status fmi2CancelStep(fmi2Component c) { return component_refuse(c, "this FMU steps synchronously"); }
fmi2Status fmi2GetStatus(fmi2Component c, const fmi2StatusKind kind, fmi2Status *value) { return fmi2Discard; }
fmi2Status fmi2GetIntegerStatus(fmi2Component c, const fmi2StatusKind kind, fmi2Integer *value) { return fmi2Discard; }
fmi2Status fmi2GetStringStatus(fmi2Component c, const fmi2StatusKind kind, fmi2String *value) { return fmi2Discard; }
