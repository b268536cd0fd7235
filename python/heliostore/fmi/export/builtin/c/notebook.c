/* The one function beside the standards'. No importer needs it, and `all.c` leaves it out. */
#include "instance.h"

#ifdef _WIN32
__declspec(dllexport)
#else
__attribute__((visibility("default")))
#endif
/* Lends an initialised instance `size` numbers, all zero or as the last instance left them. In them it finds
 * the costly results of inputs that an earlier run has met. The results are the same with and without. */
void heliostoreLendNotebook(void *instance, double *memory, size_t size) {
    instance_open_notebook(instance, memory, size);
}
