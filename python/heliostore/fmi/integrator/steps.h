/* Single steps of each method, from the integrator's (time, x, f). */
#ifndef HELIOSTORE_STEPS_H
#define HELIOSTORE_STEPS_H

#include "integrator.h"

/* Each of these returns 0 if the model could not be evaluated. */
INTERNAL int evaluate_at(Integrator *, double time, const double *x, double *f);
INTERNAL int read_indicators(Integrator *, double *z);
INTERNAL int update_jacobian(Integrator *, double h);

/* An estimate of the fastest rate in the last Jacobian, in 1/s. */
INTERNAL double fastest_rate(Integrator *);

/* Fills x_new, f_new and z_new, and leaves the model there (but see model_is_near).
 * After the last step before a stop, f_new need only be near.
 * Returns the error over the tolerance, infinity if the step could not be taken,
 * or zero with `aim` set if it gave the step up because an event lies within it. */
INTERNAL double attempt_step(Integrator *, double h, double end, int is_last);

/* Fills `trial` with the state at `part` seconds into an accepted step of length h.
 * Returns 0 if that cannot be had accurately. */
INTERNAL int state_within_step(Integrator *, double h, double part);

#endif
