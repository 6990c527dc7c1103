/* A sweep of condition numbers, laid out and checked before any is computed. */
#ifndef MW_CLI_SWEEP_H
#define MW_CLI_SWEEP_H

#include "command.h"

enum { MOST_FORMULATIONS = 16 };

typedef struct formulation_list {
    size_t count;
    const char *names[MOST_FORMULATIONS];
} formulation_list;

/** One mesh at one time step. Its formulations share an assembly. */
typedef struct sweep_point {
    const mw_surface *surface;
    const char *mesh;      /**< The file's name, or its path if another file of the sweep has that name. */
    mw_settings *settings; /**< With the time step. */
    formulation_list formulations;
} sweep_point;

/** Starts as {0}. */
typedef struct sweep {
    size_t surface_count;
    mw_surface **surfaces;
    size_t dt_count;
    double *dts;                   /**< NaN where it is left to be picked. */
    formulation_list formulations; /**< Those that were given, or all. */
    size_t point_count;
    sweep_point *points;
} sweep;

/** Reads the lists and the meshes, and refuses if any point cannot be done. The caller frees it, on failure too. */
mw_status plan_sweep(const arguments *given, console *user, sweep *planned, mw_error *error);
void free_sweep(sweep *planned);

/** Where `name` stands in the list, or its count. */
size_t place_in(const formulation_list *list, const char *name);

#endif
