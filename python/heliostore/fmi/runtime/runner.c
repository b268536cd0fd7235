/* Takes any FMI 2.0 FMU through a table of inputs. `native_runtime.py` mirrors `Job`. */
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "integrator.h"

#ifdef _WIN32
#define EXPORTED __declspec(dllexport)
#else
#define EXPORTED __attribute__((visibility("default")))
#endif

enum { ROWS_BETWEEN_PAUSES = 50000, MESSAGE_SIZE = 2000 };

/* Variables in the order Real, Integer, Boolean, each with its own column of numbers. */
typedef struct {
    int n_real, n_integer, n_boolean;
    const fmi2ValueReference *references;
    double *const *columns;
} Table;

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
    fmi2GetRealTYPE *get_real;
    fmi2GetIntegerTYPE *get_integer;
    fmi2GetBooleanTYPE *get_boolean;
    fmi2DoStepTYPE *do_step; /* null unless the FMU is to be run as Co-Simulation */
    ModelCalls exchange;
} Calls;

typedef struct {
    const Calls *calls;
    const char *guid, *resources;
    ModelOutline outline;
    double tolerance;
    const double *times;
    size_t n_rows;
    Table parameters, inputs, outputs;

    size_t row; /* how many are done */
    double time;
    char error[MESSAGE_SIZE], warnings[MESSAGE_SIZE];
    struct Session *session;
} Job;

typedef struct Session {
    fmi2CallbackFunctions callbacks;
    fmi2Component model;
    Integrator *integrator;
    double *reals;
    int *integers;
} Session;

static void log_message(fmi2ComponentEnvironment environment, fmi2String name, fmi2Status status,
                        fmi2String category, fmi2String format, ...) {
    Job *job = environment;
    if (!job || !format || status == fmi2OK) return;
    char *text = status == fmi2Warning ? job->warnings : job->error;
    size_t used = status == fmi2Warning ? strlen(text) : 0;
    if (used > MESSAGE_SIZE - 3) return;
    if (used) text[used++] = '\n';
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text + used, MESSAGE_SIZE - used, format, arguments);
    va_end(arguments);
}

static int width(const Table *table) { return table->n_real + table->n_integer + table->n_boolean; }

static int write_row(Job *job, const Table *table, size_t row) {
    const Calls *calls = job->calls;
    Session *s = job->session;
    const int first_integer = table->n_real, first_boolean = first_integer + table->n_integer;
    for (int k = 0; k < first_integer; k++) s->reals[k] = table->columns[k][row];
    for (int k = first_integer; k < width(table); k++) s->integers[k] = (int)table->columns[k][row];
    return (!table->n_real || calls->set_real(s->model, table->references, table->n_real, s->reals) <= fmi2Warning)
        && (!table->n_integer || calls->set_integer(s->model, table->references + first_integer, table->n_integer,
                                                    s->integers + first_integer) <= fmi2Warning)
        && (!table->n_boolean || calls->set_boolean(s->model, table->references + first_boolean, table->n_boolean,
                                                    s->integers + first_boolean) <= fmi2Warning);
}

static int read_row(Job *job, const Table *table, size_t row) {
    const Calls *calls = job->calls;
    Session *s = job->session;
    const int first_integer = table->n_real, first_boolean = first_integer + table->n_integer;
    int is_read =
        (!table->n_real || calls->get_real(s->model, table->references, table->n_real, s->reals) <= fmi2Warning)
        && (!table->n_integer || calls->get_integer(s->model, table->references + first_integer, table->n_integer,
                                                    s->integers + first_integer) <= fmi2Warning)
        && (!table->n_boolean || calls->get_boolean(s->model, table->references + first_boolean, table->n_boolean,
                                                    s->integers + first_boolean) <= fmi2Warning);
    for (int k = 0; k < first_integer; k++) table->columns[k][row] = s->reals[k];
    for (int k = first_integer; k < width(table); k++) table->columns[k][row] = s->integers[k];
    return is_read;
}

static int inputs_change(const Job *job, size_t row) {
    for (int k = 0; k < width(&job->inputs); k++)
        if (job->inputs.columns[k][row] != job->inputs.columns[k][row - 1]) return 1;
    return 0;
}

static Outcome begin(Job *job) {
    const Calls *calls = job->calls;
    const double start = job->time = job->times[0];
    size_t room = 1 + width(&job->parameters) + width(&job->inputs) + width(&job->outputs);
    Session *s = job->session = calloc(1, sizeof *s + room * (sizeof(double) + sizeof(int)));
    if (!s) return FAILED;
    s->reals = (double *)(s + 1);
    s->integers = (int *)(s->reals + room);
    fmi2CallbackFunctions callbacks = {log_message, calloc, free, NULL, job};
    memcpy(&s->callbacks, &callbacks, sizeof callbacks);
    s->model = calls->instantiate("heliostore", calls->do_step ? fmi2CoSimulation : fmi2ModelExchange, job->guid,
                                  job->resources, &s->callbacks, fmi2False, fmi2False);
    int is_ready = s->model
        && calls->setup_experiment(s->model, fmi2True, job->tolerance, start, fmi2False, 0) <= fmi2Warning
        && write_row(job, &job->parameters, 0) && calls->enter_initialisation(s->model) <= fmi2Warning
        && write_row(job, &job->inputs, 0) && calls->exit_initialisation(s->model) <= fmi2Warning;
    if (!is_ready || calls->do_step) return is_ready ? REACHED : FAILED;
    if (!(s->integrator = integrator_new(&calls->exchange, s->model, job->outline))) return FAILED;
    integrator_start(s->integrator, start, job->tolerance);
    return integrator_finish_event(s->integrator);
}

static Outcome advance_to_row(Job *job, size_t row) {
    Session *s = job->session;
    const double end = job->times[row];
    if (!s->integrator) {
        if (job->calls->do_step(s->model, job->time, end - job->time, fmi2True) > fmi2Warning) return FAILED;
        job->time = end;
        return write_row(job, &job->inputs, row) ? REACHED : FAILED;
    }
    Outcome outcome = integrator_advance(s->integrator, end);
    job->time = s->integrator->progress.time;
    if (outcome != REACHED || !(inputs_change(job, row) || integrator_event_is_due(s->integrator))) return outcome;
    if (job->calls->exchange.enter_event_mode(s->model) > fmi2Warning || !write_row(job, &job->inputs, row))
        return FAILED;
    return integrator_finish_event(s->integrator);
}

/* Runs until the table ends or it is time to look for an interrupt. */
EXPORTED int runner_continue(Job *job) {
    for (int rows = 0; job->row < job->n_rows; job->row++) {
        if (++rows > ROWS_BETWEEN_PAUSES) return PAUSED;
        Outcome outcome = job->row ? advance_to_row(job, job->row) : begin(job);
        if (outcome == REACHED && !read_row(job, &job->outputs, job->row)) outcome = FAILED;
        if (outcome == REACHED) continue;
        Integrator *integrator = job->session ? job->session->integrator : NULL;
        if (integrator && *integrator->failure) snprintf(job->error, MESSAGE_SIZE, "%s", integrator->failure);
        return outcome;
    }
    job->calls->terminate(job->session->model);
    return REACHED;
}

EXPORTED void runner_end(Job *job) {
    Session *s = job->session;
    if (!s) return;
    if (s->model) job->calls->free_instance(s->model);
    integrator_free(s->integrator);
    free(s);
    job->session = NULL;
}
