/* Takes any FMU through a table of inputs, at once or a few rows at a time. `native_runtime.py` mirrors `Job`. */
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "calls.h"

enum { ROWS_BETWEEN_PAUSES = 50000, MESSAGE_SIZE = 2000, BAD_INPUT = FAILED + 1 };

/* Variables in the order Real, Integer, Boolean, each with its own column of numbers. */
typedef struct {
    int n_real, n_integer, n_boolean;
    const fmi2ValueReference *references;
    double *const *columns;
} Table;

typedef struct {
    size_t count;
    const fmi2ValueReference *references;
    const fmi2String *values;
} Texts;

typedef struct {
    const Calls *calls;
    const Fmi3Binary *fmi3; /* null for FMI 2.0 */
    const char *guid, *resources;
    ModelOutline outline;
    double tolerance;
    const double *times;
    size_t n_rows;
    Table parameters, inputs, outputs;
    Table finals; /* outputs that are read at the last row only */
    Texts texts;
    double *notebook;
    size_t notebook_size;

    size_t row; /* how many are done */
    double time;
    int may_have_faults; /* an output was not a finite number */
    char error[MESSAGE_SIZE], warnings[MESSAGE_SIZE];
    struct Session *session;
} Job;

typedef struct Session {
    fmi2CallbackFunctions callbacks;
    fmi2Component model;
    fmi2FMUstate before_preview;
    Integrator *integrator;
    double *written; /* the last row that went in */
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

/* A logger for importers in Python, which cannot take variable arguments. The environment is their function. */
EXPORTED void runner_relay_message(void (**receive)(int, const char *), fmi2String name, fmi2Status status,
                                   fmi2String category, fmi2String format, ...) {
    if (!receive || !format) return;
    char text[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    (*receive)(status, text);
}

static int width(const Table *table) { return table->n_real + table->n_integer + table->n_boolean; }

static int write_row(Job *job, const Table *table, size_t row) {
    const Calls *calls = job->calls;
    Session *s = job->session;
    const int first_integer = table->n_real, first_boolean = first_integer + table->n_integer, n = width(table);
    for (int k = 0; k < n; k++) s->written[k] = table->columns[k][row];
    for (int k = first_integer; k < n; k++) s->integers[k] = (int)s->written[k];
    return (!table->n_real || calls->set_real(s->model, table->references, table->n_real, s->written) <= fmi2Warning)
        && (!table->n_integer || calls->set_integer(s->model, table->references + first_integer, table->n_integer,
                                                    s->integers + first_integer) <= fmi2Warning)
        && (!table->n_boolean || calls->set_boolean(s->model, table->references + first_boolean, table->n_boolean,
                                                    s->integers + first_boolean) <= fmi2Warning);
}

static int read_table(Job *job, const Table *table, size_t row) {
    const Calls *calls = job->calls;
    Session *s = job->session;
    const int first_integer = table->n_real, first_boolean = first_integer + table->n_integer, n = width(table);
    int is_read =
        (!table->n_real || calls->get_real(s->model, table->references, table->n_real, s->reals) <= fmi2Warning)
        && (!table->n_integer || calls->get_integer(s->model, table->references + first_integer, table->n_integer,
                                                    s->integers + first_integer) <= fmi2Warning)
        && (!table->n_boolean || calls->get_boolean(s->model, table->references + first_boolean, table->n_boolean,
                                                    s->integers + first_boolean) <= fmi2Warning);
    uint64_t faults = 0;
    for (int k = 0; k < first_integer; k++) faults |= sign_unless_finite(s->reals[k]);
    job->may_have_faults |= faults >> 63;
    for (int k = 0; k < first_integer; k++) table->columns[k][row] = s->reals[k];
    for (int k = first_integer; k < n; k++) table->columns[k][row] = s->integers[k];
    return is_read;
}

static int read_row(Job *job) {
    return read_table(job, &job->outputs, job->row) && (job->row + 1 < job->n_rows || read_table(job, &job->finals, 0));
}

static int inputs_change(const Job *job) {
    for (int k = 0; k < width(&job->inputs); k++)
        if (job->inputs.columns[k][job->row] != job->session->written[k]) return 1;
    return 0;
}

static Outcome begin(Job *job) {
    const Calls *calls = job->calls;
    const Texts *texts = &job->texts;
    const double start = job->time = job->times[0];
    size_t room = 1 + width(&job->parameters) + width(&job->inputs) + width(&job->outputs) + width(&job->finals);
    Session *s = job->session = calloc(1, sizeof *s + room * (2 * sizeof(double) + sizeof(int)));
    if (!s) return FAILED;
    s->written = (double *)(s + 1);
    s->reals = s->written + room;
    s->integers = (int *)(s->reals + room);
    fmi2CallbackFunctions callbacks = {log_message, calloc, free, NULL, job};
    memcpy(&s->callbacks, &callbacks, sizeof callbacks);
    const fmi2Type type = calls->do_step ? fmi2CoSimulation : fmi2ModelExchange;
    s->model = job->fmi3
        ? adapter_instantiate(job->fmi3, type, job->guid, job->resources, &s->callbacks)
        : calls->instantiate("heliostore", type, job->guid, job->resources, &s->callbacks, fmi2False, fmi2False);
    int is_ready = s->model
        && calls->setup_experiment(s->model, fmi2True, job->tolerance, start, fmi2False, 0) <= fmi2Warning
        && (!texts->count || calls->set_string(s->model, texts->references, texts->count, texts->values) <= fmi2Warning)
        && write_row(job, &job->parameters, 0) && calls->enter_initialisation(s->model) <= fmi2Warning
        && write_row(job, &job->inputs, 0) && calls->exit_initialisation(s->model) <= fmi2Warning;
    if (!is_ready || calls->do_step) return is_ready ? REACHED : FAILED;
    if (job->notebook) calls->lend_notebook(s->model, job->notebook, job->notebook_size);
    if (!(s->integrator = integrator_new(&calls->exchange, s->model, job->outline))) return FAILED;
    integrator_start(s->integrator, start, job->times[job->n_rows - 1], job->tolerance);
    return integrator_finish_event(s->integrator);
}

static Outcome cosimulation_step(Job *job, double end) {
    const Calls *calls = job->calls;
    fmi2Component model = job->session->model;
    fmi2Status status = calls->do_step(model, job->time, end - job->time, fmi2True);
    if (status <= fmi2Warning) return job->time = end, REACHED;
    fmi2Boolean has_ended = fmi2False;
    if (status != fmi2Discard || calls->get_boolean_status(model, fmi2Terminated, &has_ended) > fmi2Warning)
        return FAILED;
    calls->get_real_status(model, fmi2LastSuccessfulTime, &job->time);
    return has_ended ? TERMINATED : FAILED;
}

/* Moves to the time of the next row. */
static inline Outcome arrive(Job *job) {
    Integrator *integrator = job->session->integrator;
    const double end = job->times[job->row];
    if (job->time >= end) return REACHED;
    if (!integrator) return cosimulation_step(job, end);
    Outcome outcome = integrator_advance(integrator, end);
    job->time = integrator->progress.time;
    return outcome;
}

static Outcome apply_inputs(Job *job) {
    Session *s = job->session;
    if (!s->integrator) return write_row(job, &job->inputs, job->row) ? REACHED : FAILED;
    if (!inputs_change(job) && !integrator_event_is_due(s->integrator)) return REACHED;
    if (job->calls->exchange.enter_event_mode(s->model) > fmi2Warning || !write_row(job, &job->inputs, job->row))
        return FAILED;
    return integrator_finish_event(s->integrator);
}

/* A model that ends its run at the time of a row still gives that row. */
static Outcome interrupted(Job *job, Outcome outcome) {
    Integrator *integrator = job->session ? job->session->integrator : NULL;
    if (integrator && *integrator->failure) snprintf(job->error, MESSAGE_SIZE, "%s", integrator->failure);
    if (outcome != TERMINATED) return outcome;
    if (job->time + time_resolution(job->time) >= job->times[job->row] && read_row(job)) job->row++;
    job->calls->terminate(job->session->model);
    return TERMINATED;
}

/* Runs until the rows before `end` are done or it is time to look for an interrupt. */
EXPORTED int runner_continue(Job *job, size_t end) {
    for (int rows = 0; job->row < end; job->row++) {
        if (++rows > ROWS_BETWEEN_PAUSES) return PAUSED;
        Outcome outcome = job->row ? arrive(job) : begin(job);
        if (outcome == REACHED && job->row) outcome = apply_inputs(job);
        if (outcome == REACHED && !read_row(job)) outcome = FAILED;
        if (outcome != REACHED) return interrupted(job, outcome);
    }
    if (end == job->n_rows) job->calls->terminate(job->session->model);
    return REACHED;
}

static int inputs_are_sound(const Job *job, size_t end) {
    const Table *table = &job->inputs;
    for (int k = 0; k < width(table); k++)
        for (size_t row = job->row; row < end; row++) {
            double value = table->columns[k][row];
            if (k < table->n_real ? !isfinite(value) : !(fabs(value) < 0x1p31 && value == (int)value)) return 0;
        }
    return 1;
}

static size_t state_size(const Job *job) {
    size_t size = 0;
    job->calls->state_size(job->session->model, NULL, &size);
    return size;
}

/* Reading moves the first guesses of algebraic loops, so the model is put back as it was. */
static int preview_row(Job *job) {
    const Calls *calls = job->calls;
    Session *s = job->session;
    if (!calls->get_state) return read_row(job);
    if (!s->before_preview && !(s->before_preview = malloc(state_size(job)))) return 0;
    return calls->get_state(s->model, &s->before_preview) <= fmi2Warning && read_row(job)
        && calls->set_state(s->model, s->before_preview) <= fmi2Warning;
}

/* As `runner_continue`, and then shows the outputs at the time of row `end`, before its inputs act. */
EXPORTED int runner_step(Job *job, size_t end) {
    if (!inputs_are_sound(job, end)) return BAD_INPUT;
    Outcome outcome = runner_continue(job, end);
    if (outcome != REACHED || end == job->n_rows) return outcome;
    outcome = arrive(job);
    if (outcome == REACHED && !preview_row(job)) outcome = FAILED;
    return outcome == REACHED ? REACHED : interrupted(job, outcome);
}

/* Where a run of a built-in FMU stands between two calls of `runner_step`. The model's state follows `written`. */
typedef struct {
    size_t row;
    Progress progress;
    double written[];
} Snapshot;

EXPORTED size_t runner_snapshot_size(const Job *job) {
    return sizeof(Snapshot) + width(&job->inputs) * sizeof(double) + state_size(job);
}

EXPORTED int runner_save(const Job *job, Snapshot *snapshot) {
    const Session *s = job->session;
    fmi2FMUstate state = snapshot->written + width(&job->inputs);
    snapshot->row = job->row;
    snapshot->progress = s->integrator->progress;
    memcpy(snapshot->written, s->written, width(&job->inputs) * sizeof(double));
    return job->calls->get_state(s->model, &state) <= fmi2Warning ? REACHED : FAILED;
}

EXPORTED int runner_restore(Job *job, Snapshot *snapshot) {
    Session *s = job->session;
    job->row = snapshot->row;
    job->time = snapshot->progress.time;
    s->integrator->progress = snapshot->progress;
    memcpy(s->written, snapshot->written, width(&job->inputs) * sizeof(double));
    int is_restored = job->calls->set_state(s->model, snapshot->written + width(&job->inputs)) <= fmi2Warning;
    return is_restored && preview_row(job) ? REACHED : FAILED;
}

/* Frees the instance. The job can then run again from its first row. */
EXPORTED void runner_end(Job *job) {
    Session *s = job->session;
    if (!s) return;
    free(s->before_preview);
    if (s->model) job->calls->free_instance(s->model);
    integrator_free(s->integrator);
    free(s);
    job->session = NULL;
}
