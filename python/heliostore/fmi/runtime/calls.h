/* What the runner calls: the functions of an FMI 2.0 binary, or those of the adapter for FMI 3.0. */
#ifndef HELIOSTORE_CALLS_H
#define HELIOSTORE_CALLS_H

#include "fmi2FunctionTypes.h"
#include "integrator.h"

#ifdef _WIN32
#define EXPORTED __declspec(dllexport)
#else
#define EXPORTED __attribute__((visibility("default")))
#endif

/* `loading.py` fills this in the same order. */
typedef struct {
    fmi2InstantiateTYPE *instantiate;
    fmi2FreeInstanceTYPE *free_instance;
    fmi2SetupExperimentTYPE *setup_experiment;
    fmi2EnterInitializationModeTYPE *enter_initialisation;
    fmi2ExitInitializationModeTYPE *exit_initialisation;
    fmi2TerminateTYPE *terminate;
    fmi2SetRealTYPE *set_real;
    fmi2SetIntegerTYPE *set_integer;
    fmi2SetBooleanTYPE *set_boolean;
    fmi2SetStringTYPE *set_string;
    fmi2GetRealTYPE *get_real;
    fmi2GetIntegerTYPE *get_integer;
    fmi2GetBooleanTYPE *get_boolean;
    /* These three are null but for built-in FMUs, whose saved state is plain bytes that may lie anywhere. */
    fmi2GetFMUstateTYPE *get_state;
    fmi2SetFMUstateTYPE *set_state;
    fmi2SerializedFMUstateSizeTYPE *state_size;
    fmi2DoStepTYPE *do_step; /* these three are null unless the FMU is to be run as Co-Simulation */
    fmi2GetBooleanStatusTYPE *get_boolean_status;
    fmi2GetRealStatusTYPE *get_real_status;
    ModelCalls exchange;
    void (*lend_notebook)(fmi2Component, double *memory, size_t size); /* null but for built-in FMUs */
} Calls;

typedef struct Fmi3Binary Fmi3Binary;

/* An FMI 3.0 instance that `adapter_calls` drive. */
fmi2Component adapter_instantiate(const Fmi3Binary *, fmi2Type, const char *token, const char *resources,
                                  const fmi2CallbackFunctions *);

#endif
