/* A folder whose files are replaced all together or not at all. New files wait in a hidden folder inside it. */
#ifndef MW_IO_RESULTS_OUTPUT_FOLDER_H
#define MW_IO_RESULTS_OUTPUT_FOLDER_H

#include <stdio.h>

#include "io/results/file_record.h"

typedef struct mw_output_folder mw_output_folder;

/** Makes the folder and its parents, and locks it against other runs. */
mw_status mw_output_folder_open(const char *path, mw_output_folder **folder, mw_error *error);

/** Removes what was not published, and any folder that was made for it. Accepts NULL. */
void mw_output_folder_close(mw_output_folder *folder);

/** Forgets the files that have been written and not published. None may be open. */
mw_status mw_output_folder_restart(mw_output_folder *folder, mw_error *error);

/** Refuses if somebody else's file has this name, such as "rcs.csv", or fits this pattern, such as "a/b_*.vtu". */
mw_status mw_output_folder_claim(mw_output_folder *folder, const char *pattern, mw_error *error);

/** Whether the file at `path` is the folder's own of that `name`, by whatever way. */
bool mw_output_folder_holds(const mw_output_folder *folder, const char *name, const char *path);

/** Swaps the files of the earlier run for those that have been closed since, in that order. If the folder holds a
 * checkpoint, they are on the disk when this returns. */
mw_status mw_output_folder_publish(mw_output_folder *folder, mw_error *error);

/** A file being written. Starts as {0}. */
typedef struct mw_output_file {
    mw_output_folder *folder;
    FILE *stream;
    mw_recorded_file entry;
} mw_output_file;

mw_status mw_output_file_open(mw_output_folder *folder, const char *name, mw_output_file *file, mw_error *error);
mw_status mw_output_file_write(mw_output_file *file, const void *bytes, size_t count, mw_error *error);

/** Closing queues a file for publishing, and discarding does not. Both accept a file that is not open. */
mw_status mw_output_file_close(mw_output_file *file, mw_error *error);
void mw_output_file_discard(mw_output_file *file);

/** Opens, writes and closes. */
mw_status mw_output_file_put(mw_output_folder *folder, const char *name, const void *bytes, size_t count,
                             mw_error *error);

#endif
