/* A sweep's finished angles are few numbers, so each save writes them all, to the journal that the header does not
 * name. */
#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

#include "io/checkpoint/checkpoint_header.h"
#include "motwave/checkpoint.h"

static unsigned long checksum_of(size_t count, const double *state) {
    return crc32_z(0, (const Bytef *)state, count * sizeof *state);
}

static mw_status restore(mw_arena *arena, const char *path, unsigned long checksum, mw_monostatic *sweep,
                         mw_error *error) {
    struct stat facts;
    if (stat(path, &facts) != 0) {
        return MW_DAMAGED_CHECKPOINT(error, path, strerror(errno));
    }
    const size_t count = (size_t)facts.st_size / sizeof(double);
    double *state = MW_NEW(arena, double, count + 1);
    if (state == NULL) {
        return MW_OUT_OF_MEMORY(error);
    }
    FILE *file = fopen(path, "rbe");
    if (file == NULL) {
        return MW_DAMAGED_CHECKPOINT(error, path, strerror(errno));
    }
    const bool whole = fread(state, sizeof *state, count, file) == count && checksum_of(count, state) == checksum;
    (void)fclose(file);
    return whole ? mw_monostatic_restore(sweep, count, state, error)
                 : MW_DAMAGED_CHECKPOINT(error, path, "its angles do not match their checksum");
}

mw_status mw_checkpoint_open_sweep(const char *folder, mw_monostatic *sweep, bool resume, const mw_progress *progress,
                                   mw_error *error) {
    MW_REQUIRE(error, folder, sweep);
    MW_SCOPED(mw_arena) arena = {0};
    const mw_checkpoint_paths paths = mw_checkpoint_paths_in(&arena, folder);
    MW_SCOPED(cJSON) *fingerprint = mw_fingerprint_of_sweep(sweep);
    if (arena.failed || fingerprint == NULL) {
        return MW_OUT_OF_MEMORY(error);
    }
    if (!resume) {
        (void)mw_checkpoint_step_aside(&paths, progress);
    }
    if (!resume || access(paths.header, F_OK) != 0) {
        return MW_OK;
    }
    mw_checkpoint_header header = {0};
    MW_TRY(mw_checkpoint_header_read(paths.header, fingerprint, &header, error));
    return restore(&arena, paths.journals[header.journal], header.checksum, sweep, error);
}

static bool write_state(const char *path, size_t count, const double *state) {
    FILE *file = fopen(path, "wbe");
    if (file == NULL) {
        return false;
    }
    const bool written =
        fwrite(state, sizeof *state, count, file) == count && fflush(file) == 0 && fsync(fileno(file)) == 0;
    return fclose(file) == 0 && written;
}

mw_status mw_checkpoint_save_sweep(const char *folder, const mw_monostatic *sweep, mw_error *error) {
    MW_REQUIRE(error, folder, sweep);
    MW_SCOPED(mw_arena) arena = {0};
    const mw_checkpoint_paths paths = mw_checkpoint_paths_in(&arena, folder);
    MW_SCOPED(cJSON) *fingerprint = mw_fingerprint_of_sweep(sweep);
    double *state = MW_NEW(&arena, double, mw_monostatic_save(sweep, NULL));
    if (arena.failed || fingerprint == NULL) {
        return MW_OUT_OF_MEMORY(error);
    }
    const size_t count = mw_monostatic_save(sweep, state);
    const mw_checkpoint_header header = {mw_checkpoint_step_aside(&paths, NULL), mw_monostatic_angles_done(sweep),
                                         checksum_of(count, state)};
    if ((mkdir(paths.folder, 0777) != 0 && errno != EEXIST) ||
        !write_state(paths.journals[header.journal], count, state) ||
        !mw_checkpoint_header_write(paths.header, paths.draft, fingerprint, &header)) {
        return MW_UNWRITABLE_CHECKPOINT(error, paths.folder);
    }
    (void)unlink(paths.journals[1 - header.journal]);
    return MW_OK;
}

typedef struct saving {
    const char *folder;
    const mw_monostatic *sweep;
    const mw_progress *outer;
    double seconds, last_saved;
    size_t angles_saved;
    mw_error failure;
} saving;

static bool save_new_angles(saving *job) {
    const size_t done = mw_monostatic_angles_done(job->sweep);
    if (done <= job->angles_saved || isinf(job->seconds)) {
        return true;
    }
    job->angles_saved = done;
    job->last_saved = mw_clock_seconds();
    return mw_checkpoint_save_sweep(job->folder, job->sweep, &job->failure) == MW_OK;
}

static bool save_and_report(void *context, const char *phase, double fraction) {
    saving *job = context;
    return (mw_clock_seconds() < job->last_saved + job->seconds || save_new_angles(job)) &&
           mw_report(job->outer, phase, fraction, NULL) == MW_OK;
}

static void warn(void *context, const char *message) {
    mw_warn(((const saving *)context)->outer, "%s", message);
}

mw_status mw_checkpoint_march_sweep(const char *folder, mw_monostatic *sweep, const mw_system *system, double seconds,
                                    const mw_progress *progress, mw_error *error) {
    MW_REQUIRE(error, folder, sweep, system);
    if (!(seconds >= 0)) {
        return MW_FAIL(error, MW_BAD_INPUT, "The seconds between checkpoints must be 0 or more.");
    }
    saving job = {
        folder, sweep, progress, seconds, mw_clock_seconds(), .angles_saved = mw_monostatic_angles_done(sweep)};
    const mw_status status = mw_monostatic_march(sweep, system, &(mw_progress){save_and_report, warn, &job}, error);
    if (job.failure.status != MW_OK) {
        return MW_FAIL(error, job.failure.status, "%s", job.failure.message);
    }
    if (status == MW_UNSTABLE) {
        mw_checkpoint_remove_sweep(folder, sweep);
    } else if (status != MW_OK) {
        (void)save_new_angles(&job); /* The cause of the stop matters more than a failure of this. */
    }
    return status;
}

void mw_checkpoint_remove_sweep(const char *folder, const mw_monostatic *sweep) {
    if (folder == NULL || sweep == NULL) {
        return;
    }
    MW_SCOPED(mw_arena) arena = {0};
    const mw_checkpoint_paths paths = mw_checkpoint_paths_in(&arena, folder);
    MW_SCOPED(cJSON) *fingerprint = mw_fingerprint_of_sweep(sweep);
    mw_checkpoint_header header = {0};
    if (!arena.failed && fingerprint != NULL &&
        mw_checkpoint_header_read(paths.header, fingerprint, &header, NULL) == MW_OK) {
        (void)unlink(paths.header);
        (void)unlink(paths.journals[0]);
        (void)unlink(paths.journals[1]);
        (void)unlink(paths.draft);
        (void)rmdir(paths.folder);
    }
}
