/* The small file that says whose steps a checkpoint holds, and how many. */
#ifndef MW_IO_CHECKPOINT_CHECKPOINT_HEADER_H
#define MW_IO_CHECKPOINT_CHECKPOINT_HEADER_H

#include <cJSON.h>
#include <errno.h>
#include <string.h>

#include "base/ownership.h"
#include "motwave/monostatic.h"

MW_DEFINE_SCOPED(cJSON, cJSON_Delete)

typedef struct mw_checkpoint_header {
    int journal;            /**< Which of the two files holds the steps. */
    size_t step_count;      /**< Or the angles of a sweep. */
    unsigned long checksum; /**< Of those steps. */
} mw_checkpoint_header;

typedef struct mw_checkpoint_paths {
    const char *folder, *header, *draft, *journals[2];
} mw_checkpoint_paths;

mw_checkpoint_paths mw_checkpoint_paths_in(mw_arena *arena, const char *folder);

/** The journal that the saved checkpoint does not use. If there is such a checkpoint, `progress` gets a warning. */
int mw_checkpoint_step_aside(const mw_checkpoint_paths *paths, const mw_progress *progress);

/** All that decides the currents of a plan, as a text for each name. NULL for lack of memory. */
cJSON *mw_fingerprint_of(const mw_plan *plan);
cJSON *mw_fingerprint_of_sweep(const mw_monostatic *sweep);

/** Reads the file at `path`. Refuses a damaged one, and one that does not fit `fingerprint` unless that is NULL. */
mw_status mw_checkpoint_header_read(const char *path, const cJSON *fingerprint, mw_checkpoint_header *header,
                                    mw_error *error);

/** As mw_checkpoint_recall, from the file at `path`. */
mw_status mw_checkpoint_header_recall(const char *path, mw_stage stage, mw_settings *settings, mw_error *error);

/** Replaces the file at `path` atomically, by way of `draft`. On failure errno says why. */
bool mw_checkpoint_header_write(const char *path, const char *draft, cJSON *fingerprint,
                                const mw_checkpoint_header *header);

/** Refuses the checkpoint that this file is part of. */
#define MW_DAMAGED_CHECKPOINT(error, path, why)                                                    \
    MW_FAIL((error), MW_BAD_INPUT,                                                                 \
            "The checkpoint %s is damaged: %s. It was left in place. Leave out `resume` to start " \
            "again.",                                                                              \
            (path), (why))

#define MW_UNWRITABLE_CHECKPOINT(error, folder)                                                                      \
    MW_FAIL((error), MW_SYSTEM_FAILURE,                                                                              \
            "The checkpoint in %s cannot be written: %s. Mend that, or do without by `checkpoint=never`.", (folder), \
            strerror(errno))

#endif
