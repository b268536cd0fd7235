/* What `resources/settings.bin` adds to a compiled model: start values, a tolerance and a table of inputs.
 *
 * The file holds the GUID in 40 bytes, and then little-endian doubles: the tolerance; the numbers of start
 * values, columns and rows; a value reference and a value for each start value; each column's value
 * reference; each row's time; and the columns, one after the other.
 *
 * A GUID that ends in twelve zeros is the bare model's. Any other ending demands the file. */
#ifndef HELIOSTORE_SETTINGS_H
#define HELIOSTORE_SETTINGS_H

#include "integrator.h"

typedef struct {
    double *memory;
    double tolerance;
    size_t n_values, n_columns, n_rows;
    const double *values, *references, *times, *columns;
} Settings;

/* Returns what is wrong, or null. Either way the caller frees `memory`. */
INTERNAL const char *settings_read(Settings *, const char *guid, const char *resources);

#endif
