/* A folder's stored solution, which is given up with a warning if it grows too large. */
#ifndef MW_IO_RESULTS_WRITE_SOLUTION_H
#define MW_IO_RESULTS_WRITE_SOLUTION_H

#include "io/results/output_folder.h"
#include "motwave/solution_file.h"

/** Starts as {0}, and must stay where it is. */
typedef struct mw_stored_solution {
    mw_output_file file;
    mw_solution_writer *writer; /**< NULL if none is stored. */
    const mw_surface *surface;
    double limit;  /**< In bytes. */
    bool outgrown; /**< Whether it was given up. */
    size_t step_count;
} mw_stored_solution;

/** It borrows the plan's surface. */
mw_status mw_stored_solution_open(mw_stored_solution *stored, mw_output_folder *folder, const mw_plan *plan,
                                  mw_error *error);
mw_status mw_stored_solution_add(mw_stored_solution *stored, const mw_step *step, mw_error *error);
mw_status mw_stored_solution_close(mw_stored_solution *stored, bool complete, size_t warning_count,
                                   const char *const *warnings, const mw_progress *progress, mw_error *error);
void mw_stored_solution_free(mw_stored_solution *stored);

#endif
