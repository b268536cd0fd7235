/* The smallest Windows importer: holds one input for ten hours and prints one output every hour.
   Arguments: library, GUID, the input's and the output's value references, the input's value. */
#include <stdio.h>
#include <stdlib.h>
#include <windows.h>

#include "fmi2FunctionTypes.h"

#define CALL(name) ((name##TYPE *)GetProcAddress(library, #name))

static void print_message(fmi2ComponentEnvironment environment, fmi2String instance, fmi2Status status,
                          fmi2String category, fmi2String message, ...) {
    fprintf(stderr, "%s\n", message);
}

int main(int count, char **arguments) {
    HMODULE library = count == 6 ? LoadLibraryA(arguments[1]) : NULL;
    if (!library) return 2;
    fmi2CallbackFunctions callbacks = {print_message, calloc, free, NULL, NULL};
    fmi2ValueReference input = atoi(arguments[3]), output = atoi(arguments[4]);
    double value = atof(arguments[5]);
    fmi2Component model = CALL(fmi2Instantiate)("model", fmi2CoSimulation, arguments[2], "", &callbacks, 0, 0);
    if (!model || CALL(fmi2SetupExperiment)(model, 0, 0, 0, 0, 0) || CALL(fmi2EnterInitializationMode)(model) ||
        CALL(fmi2SetReal)(model, &input, 1, &value) || CALL(fmi2ExitInitializationMode)(model))
        return 1;
    for (int hour = 0; hour < 10; hour++) {
        if (CALL(fmi2DoStep)(model, 3600.0 * hour, 3600, 1)) return 1;
        if (CALL(fmi2GetReal)(model, &output, 1, &value)) return 1;
        printf("%.17g\n", value);
    }
    CALL(fmi2FreeInstance)(model);
    return 0;
}
