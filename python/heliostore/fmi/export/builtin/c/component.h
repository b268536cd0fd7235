/* An FMU's behaviour, whatever the version of FMI. `fmi2.c` and `fmi3.c` give it the standards' names.
 * A function that returns an int returns a status, and logs any failure. */
#ifndef HELIOSTORE_COMPONENT_H
#define HELIOSTORE_COMPONENT_H

#include "instance.h"

/* `resources` is the path or URI of that folder. Returns null on failure. */
INTERNAL Instance *component_new(const char *name, const char *guid, const char *resources, int is_cosimulation,
                                 Logger);
INTERNAL void component_free(Instance *);
INTERNAL int component_refuse(Instance *, const char *reason);

/* A tolerance of zero keeps the default, and a stop that is not known is minus infinity. */
INTERNAL int component_setup(Instance *, double tolerance, double start, double stop);
INTERNAL int component_exit_initialisation(Instance *);

INTERNAL int component_set_time(void *, double time);
INTERNAL int component_set_states(void *, const double *x, size_t n);
INTERNAL int component_get_states(void *, double *x, size_t n);
INTERNAL int component_get_nominals(void *, double *nominals, size_t n);
INTERNAL int component_get_derivatives(void *, double *f, size_t n);
INTERNAL int component_get_indicators(void *, double *z, size_t n);
INTERNAL int component_complete_step(void *, int is_final, int *wants_event, int *terminates);
INTERNAL int component_event(void *, EventInfo *);
INTERNAL int component_do_step(Instance *, double time, double step);

INTERNAL int component_get_saved(Instance *, void **saved);
INTERNAL int component_set_saved(Instance *, const void *saved);
INTERNAL int component_free_saved(void **saved);
INTERNAL int component_serialise(Instance *, const void *saved, void *bytes, size_t size);
INTERNAL int component_deserialise(Instance *, const void *bytes, size_t size, void **saved);

/* Brings these variables up to date, for `value_of`. */
INTERNAL int component_prepare(Instance *, const unsigned references[], size_t n);
INTERNAL int component_write(Instance *, const unsigned references[], const double values[], size_t n);

static inline double value_of(const Instance *instance, unsigned reference) {
    return instance->state->v[MODEL.variables[reference].slot];
}

/* Reads reals, in one pass while the model is up to date. */
INTERNAL int component_read(Instance *, const unsigned references[], double values[], size_t n);

/* The bodies of the standards' functions that get and set variables of a type. */
#define READ_VARIABLES(from_number)                                                      \
    if (component_prepare(c, references, n)) return (int)STATUS_ERROR;                   \
    for (size_t k = 0; k < n; k++) values[k] = from_number(value_of(c, references[k]));  \
    return (int)STATUS_OK;

#define WRITE_VARIABLES(to_number)                                                     \
    for (size_t k = 0; k < n; k++) {                                                   \
        const double number = to_number(values[k]);                                    \
        if (component_write(c, references + k, &number, 1)) return (int)STATUS_ERROR;  \
    }                                                                                  \
    return (int)STATUS_OK;

#endif
