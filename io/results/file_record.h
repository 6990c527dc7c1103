/* The record of which files in a folder motwave wrote. A name alone proves nothing, so it holds checksums. */
#ifndef MW_IO_RESULTS_FILE_RECORD_H
#define MW_IO_RESULTS_FILE_RECORD_H

#include "base/arena.h"
#include "motwave/status.h"

#define MW_RECORD_NAME ".motwave-files"

typedef struct mw_recorded_file {
    char name[64]; /**< Relative to the output folder, and at most one folder deep. */
    unsigned long long bytes;
    unsigned long checksum;
} mw_recorded_file;

/** Starts as {0}. */
typedef struct mw_file_record {
    mw_arena arena;
    mw_recorded_file *files;
    size_t count, room;
} mw_file_record;

/** Updates a file's size and checksum with the bytes that follow. */
void mw_recorded_file_extend(mw_recorded_file *file, const void *bytes, size_t count);

mw_status mw_file_record_add(mw_file_record *record, const mw_recorded_file *file, mw_error *error);
void mw_file_record_free(mw_file_record *record);

/** Replaces `record` by the files that the open folder's record lists and that are still as they were written. */
mw_status mw_file_record_load(mw_file_record *record, int folder, mw_error *error);

/** Whether a record that was loaded holds `name`. */
bool mw_file_record_holds(const mw_file_record *record, const char *name);

/** Writes the record into an open folder that has none. On failure errno says why. */
bool mw_file_record_save(const mw_file_record *record, int folder);

#endif
