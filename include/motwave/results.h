/* Writing a run's files, in libmotwave-io. docs/command-line.md describes them. */
#ifndef MOTWAVE_RESULTS_H
#define MOTWAVE_RESULTS_H

#include "motwave/check.h"
#include "motwave/solution_file.h"
#include "motwave/stability.h"

/**
 * The files of one run on their way into a folder. A run is a march, a spectrum or a sweep. Its
 * files appear together when it is finished, and replace those of an earlier run. Until then the folder's files stay
 * as they were. Other files are never touched.
 */
typedef struct mw_results mw_results;

/**
 * Makes `*results`, for the caller to destroy, and the `folder` at that path if need be. Refuses a folder that cannot
 * be written or that another run is using.
 */
MW_API mw_status mw_results_create(const char *folder, mw_results **results, mw_error *error);

/** Discards whatever has not been finished. */
MW_API void mw_results_destroy(mw_results *results);

/** Discards the run that was begun, but for its warnings, so that another can begin. */
MW_API mw_status mw_results_restart(mw_results *results, mw_error *error);

/**
 * Prepares, once, for the steps of `plan`, which must have been made for `surface`. Quick. Refuses if a file that
 * motwave did not write has a name that the run needs, or if the outputs do not fit in memory.
 */
MW_API mw_status mw_results_begin_march(mw_results *results, const mw_surface *surface, const mw_plan *plan,
                                        const mw_progress *progress, mw_error *error);

/**
 * The same for the steps of the stored solution `file`, with the `settings` of mw_settings_for_outputs. It stores no
 * second copy, and refuses the folder that holds the file.
 */
MW_API mw_status mw_results_begin_evaluation(mw_results *results, const mw_solution_file *file,
                                             const mw_settings *settings, const mw_progress *progress, mw_error *error);

/** Takes the next `step` of that march. Memory does not grow with their number, except for the far field in time. */
MW_API mw_status mw_results_add_step(mw_results *results, const mw_step *step, mw_error *error);

/** Copies `message` to the summary's warnings. A lack of memory shows when the run is finished. */
MW_API void mw_results_note_warning(mw_results *results, const char *message);

/** Gives the summary the `seconds` that the phase called `name` took, in place of any given before. */
MW_API void mw_results_note_seconds(mw_results *results, const char *name, double seconds);

/** Adds what a `check` that has been run found to the summary. */
MW_API void mw_results_note_check(mw_results *results, const mw_check *check);

/**
 * Writes what is left and puts the files in place, once. `complete` is false for a march that was cut short, which
 * gets no radar cross section and no phasors. A cancel during this call has the same effect, and gives MW_CANCELLED.
 */
MW_API mw_status mw_results_finish(mw_results *results, bool complete, const mw_progress *progress, mw_error *error);

/** The number of frames written to the VTK series so far. */
MW_API size_t mw_results_frame_count(const mw_results *results);

/** Prepares, once, for the monostatic `sweep` of `surface`. It refuses as mw_results_begin_march does. */
MW_API mw_status mw_results_begin_monostatic(mw_results *results, const mw_surface *surface, const mw_monostatic *sweep,
                                             mw_error *error);

/** Writes the angles of `sweep` that are done or estimated, and puts the files in place, complete if all are done. */
MW_API mw_status mw_results_finish_monostatic(mw_results *results, const mw_monostatic *sweep, mw_error *error);

/** Prepares, once, for a spectrum of `surface` with `settings`, which may be NULL. Refuses a file that is in the way.
 */
MW_API mw_status mw_results_begin_spectrum(mw_results *results, const mw_surface *surface, const mw_settings *settings,
                                           mw_error *error);

/** Writes the eigenvalues, verdict and slowest modes of `spectrum`, and puts them in place. A cancel leaves none. */
MW_API mw_status mw_results_finish_spectrum(mw_results *results, const mw_spectrum *spectrum,
                                            const mw_progress *progress, mw_error *error);

/** The same as mw_results_begin_spectrum, for the condition numbers of `count` `surfaces` with `settings`. */
MW_API mw_status mw_results_begin_conditions(mw_results *results, size_t count, const mw_surface *const *surfaces,
                                             const mw_settings *settings, mw_error *error);

/** Takes a row: the `condition` number of `formulation` at `dt` seconds, on `mesh` of `mesh_size` metres. */
MW_API mw_status mw_results_add_condition(mw_results *results, const char *mesh, const char *formulation, double dt,
                                          double mesh_size, double condition, mw_error *error);

/** Puts the files in place, once. `complete` is false for a sweep that was cut short. */
MW_API mw_status mw_results_finish_conditions(mw_results *results, bool complete, mw_error *error);

/** A whole run in one call: writes `surface` with its trouble spots marked. `settings` may be NULL. */
MW_API mw_status mw_results_write_mesh(mw_results *results, const mw_surface *surface, const mw_settings *settings,
                                       mw_error *error);

/** The facts of `surface` as the JSON object that the summary holds under "mesh". Release `*text` with free. */
MW_API mw_status mw_surface_json(const mw_surface *surface, char **text, mw_error *error);

#endif
