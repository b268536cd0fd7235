/* Dense linear systems, stored row by row. */
#ifndef HELIOSTORE_LINEAR_H
#define HELIOSTORE_LINEAR_H

#include <math.h>

/* Replaces the matrix by its LU factors. Returns 0 if it is singular. */
static inline int lu_factor(int n, double *a, int *pivots) {
    for (int k = 0; k < n; k++) {
        int best = k;
        for (int i = k + 1; i < n; i++)
            if (fabs(a[i * n + k]) > fabs(a[best * n + k])) best = i;
        pivots[k] = best;
        for (int j = 0; j < n; j++) {
            double displaced = a[k * n + j];
            a[k * n + j] = a[best * n + j];
            a[best * n + j] = displaced;
        }
        if (a[k * n + k] == 0 || !isfinite(a[k * n + k])) return 0;
        for (int i = k + 1; i < n; i++) {
            double factor = a[i * n + k] /= a[k * n + k];
            if (factor != 0)
                for (int j = k + 1; j < n; j++) a[i * n + j] -= factor * a[k * n + j];
        }
    }
    return 1;
}

static inline void lu_solve(int n, const double *lu, const int *pivots, double *b) {
    for (int i = 0; i < n; i++) {
        double sum = b[pivots[i]];
        b[pivots[i]] = b[i];
        for (int j = 0; j < i; j++) sum -= lu[i * n + j] * b[j];
        b[i] = sum;
    }
    for (int i = n - 1; i >= 0; i--) {
        for (int j = i + 1; j < n; j++) b[i] -= lu[i * n + j] * b[j];
        b[i] /= lu[i * n + i];
    }
}

#endif
