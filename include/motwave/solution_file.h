/* A march in a file, with its surface and its settings. docs/solutions.md describes the format. */
#ifndef MOTWAVE_SOLUTION_FILE_H
#define MOTWAVE_SOLUTION_FILE_H

#include "motwave/solve.h"

/** The name that a folder of results gives it. */
#define MW_SOLUTION_FILE_NAME "solution.motwave"

/** An open file, from which steps are read one at a time. Several threads may read at once. */
typedef struct mw_solution_file mw_solution_file;

/**
 * Opens the file at `path`, or that of the folder of results there, as `*file`. It repeats the warnings of the run. A
 * file that is cut off, damaged or of a later format is refused.
 */
MW_API mw_status mw_solution_file_open(const char *path, const mw_progress *progress, mw_solution_file **file,
                                       mw_error *error);
MW_API void mw_solution_file_destroy(mw_solution_file *file);

/** The surface that was solved on, and the values that the march used. The file owns both. */
MW_API const mw_surface *mw_solution_file_surface(const mw_solution_file *file);
MW_API const mw_settings *mw_solution_file_settings(const mw_solution_file *file);

/** The path of the file itself, also if a folder was opened. */
MW_API const char *mw_solution_file_path(const mw_solution_file *file);

/** How many steps it holds. */
MW_API size_t mw_solution_file_step_count(const mw_solution_file *file);

/** False if the march was cut short. */
MW_API bool mw_solution_file_is_complete(const mw_solution_file *file);

/** Reads step `number`, counted from 1, into `*step`. End that with mw_step_destroy. */
MW_API mw_status mw_solution_file_read(const mw_solution_file *file, size_t number, mw_step **step, mw_error *error);

/** Gives `context` and each step in turn to `receive`, as mw_march does. */
MW_API mw_status mw_solution_file_replay(const mw_solution_file *file, const mw_progress *progress,
                                         mw_step_receiver receive, void *context, mw_error *error);

/** Reads all steps into `*solution`, unless they would not fit in memory. */
MW_API mw_status mw_solution_file_load(const mw_solution_file *file, const mw_progress *progress,
                                       mw_solution **solution, mw_error *error);

/**
 * Makes `*settings` for new results of a march on `surface` that `used` these values. They have the outputs and the
 * resources of `wanted`, which may be NULL. Refuses outputs that the source cannot give, and warns of doubtful ones.
 */
MW_API mw_status mw_settings_for_outputs(const mw_surface *surface, const mw_settings *used, const mw_settings *wanted,
                                         const mw_progress *progress, mw_settings **settings, mw_error *error);

/** Writes `solution` to the file at `path`. A file that is there is replaced once the new one is whole and on disk. */
MW_API mw_status mw_solution_save(const mw_solution *solution, const char *path, const mw_progress *progress,
                                  mw_error *error);

/** The bytes of a file with `step_count` steps on `surface`, but for a few thousand of text. */
MW_API double mw_solution_file_size(const mw_surface *surface, size_t step_count);

/** The most bytes that a folder of results stores of the march of a plan, within "max-solution". 0 if it stores none.
 */
MW_API double mw_plan_solution_size(const mw_plan *plan);

/** Makes the bytes of such a file from steps as they come. */
typedef struct mw_solution_writer mw_solution_writer;

/** Takes the next `count` `bytes`. */
typedef mw_status (*mw_byte_sink)(void *context, const void *bytes, size_t count, mw_error *error);

/** Makes `*writer` for a march on `surface` with the `settings` of its plan. It gives `context` and the bytes to
 * `sink`. */
MW_API mw_status mw_solution_writer_create(const mw_surface *surface, const mw_settings *settings, mw_byte_sink sink,
                                           void *context, mw_solution_writer **writer, mw_error *error);
MW_API void mw_solution_writer_destroy(mw_solution_writer *writer);

/** Takes the next `step`. */
MW_API mw_status mw_solution_writer_add(mw_solution_writer *writer, const mw_step *step, mw_error *error);

/** Ends the file, once, with the `warning_count` `warnings` of the run. `complete` is false for a march cut short. */
MW_API mw_status mw_solution_writer_finish(mw_solution_writer *writer, bool complete, size_t warning_count,
                                           const char *const *warnings, mw_error *error);

#endif
