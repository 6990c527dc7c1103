/*
 * Each step's unknown is appended to a journal, and a header that is replaced atomically says how many are safe. A
 * resumed march replays them, which restores the solver and whatever takes the steps alike.
 */
#include "motwave/checkpoint.h"

#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

#include "io/checkpoint/checkpoint_header.h"

struct mw_checkpoint {
    mw_arena arena;
    mw_checkpoint_paths paths;
    cJSON *fingerprint;
    size_t unknown_count;
    double *record; /* a step's iterations, then its unknown */

    FILE *journal;
    bool began_journal; /* in this run */
    mw_checkpoint_header written;
    size_t saved_count; /* by the header on disk, if that is of this run */
    bool has_marched;
    size_t marched_count; /* replayed or solved in this run */
    double seconds, last_saved;
    mw_step_receiver receive;
    void *context;
};

static size_t record_size(const mw_checkpoint *self) {
    return (1 + self->unknown_count) * sizeof(double);
}

static const char *journal_path(const mw_checkpoint *self) {
    return self->paths.journals[self->written.journal];
}

static mw_status read_record(const mw_checkpoint *self, mw_error *error) {
    return fread(self->record, record_size(self), 1, self->journal) == 1
               ? MW_OK
               : MW_DAMAGED_CHECKPOINT(error, journal_path(self), "it ends before its last step");
}

static mw_status take_up(mw_checkpoint *self, const mw_progress *progress, mw_error *error) {
    MW_TRY(mw_checkpoint_header_read(self->paths.header, self->fingerprint, &self->written, error));
    self->journal = fopen(journal_path(self), "r+be");
    if (self->journal == NULL) {
        return MW_DAMAGED_CHECKPOINT(error, journal_path(self), strerror(errno));
    }
    unsigned long checksum = 0;
    for (size_t step = 0; step < self->written.step_count; step++) {
        if (step % 1024 == 0) {
            MW_TRY(
                mw_report(progress, "checking the checkpoint", (double)step / (double)self->written.step_count, error));
        }
        MW_TRY(read_record(self, error));
        checksum = crc32_z(checksum, (const Bytef *)self->record, record_size(self));
    }
    if (checksum != self->written.checksum || fseek(self->journal, 0, SEEK_SET) != 0) {
        return MW_DAMAGED_CHECKPOINT(error, journal_path(self), "its steps do not match their checksum");
    }
    self->saved_count = self->written.step_count;
    return MW_OK;
}

static mw_status fill(mw_checkpoint *self, const char *folder, const mw_plan *plan, bool resume,
                      const mw_progress *progress, mw_error *error) {
    self->paths = mw_checkpoint_paths_in(&self->arena, folder);
    self->unknown_count = mw_plan_unknown_count(plan);
    self->record = MW_NEW(&self->arena, double, 1 + self->unknown_count);
    self->fingerprint = mw_fingerprint_of(plan);
    if (self->arena.failed || self->fingerprint == NULL) {
        return MW_OUT_OF_MEMORY(error);
    }
    if (!resume) {
        self->written.journal = mw_checkpoint_step_aside(&self->paths, progress);
    }
    return resume && access(self->paths.header, F_OK) == 0 ? take_up(self, progress, error) : MW_OK;
}

mw_status mw_checkpoint_open(const char *folder, const mw_plan *plan, bool resume, const mw_progress *progress,
                             mw_checkpoint **checkpoint, mw_error *error) {
    MW_REQUIRE_OUTPUT(error, checkpoint);
    MW_REQUIRE(error, folder, plan);
    *checkpoint = mw_arena_new_owner(sizeof **checkpoint);
    MW_RETURN_FILLED(error, checkpoint, mw_checkpoint_destroy,
                     fill(*checkpoint, folder, plan, resume, progress, error));
}

mw_status mw_checkpoint_recall(const char *folder, mw_stage stage, mw_settings *settings, mw_error *error) {
    MW_REQUIRE(error, folder, settings);
    MW_SCOPED(mw_arena) arena = {0};
    const char *path = mw_checkpoint_paths_in(&arena, folder).header;
    if (arena.failed) {
        return MW_OUT_OF_MEMORY(error);
    }
    return access(path, F_OK) == 0 ? mw_checkpoint_header_recall(path, stage, settings, error) : MW_OK;
}

size_t mw_checkpoint_step_count(const mw_checkpoint *checkpoint) {
    return checkpoint != NULL ? checkpoint->saved_count : 0;
}

static mw_status save(mw_checkpoint *self, mw_error *error) {
    if (fflush(self->journal) != 0 || ferror(self->journal) || fsync(fileno(self->journal)) != 0 ||
        !mw_checkpoint_header_write(self->paths.header, self->paths.draft, self->fingerprint, &self->written)) {
        return MW_UNWRITABLE_CHECKPOINT(error, self->paths.folder);
    }
    (void)unlink(self->paths.journals[1 - self->written.journal]);
    self->saved_count = self->written.step_count;
    self->last_saved = mw_clock_seconds();
    return MW_OK;
}

static mw_status append(mw_checkpoint *self, const mw_step *step, mw_error *error) {
    if (self->journal == NULL && (mkdir(self->paths.folder, 0777) == 0 || errno == EEXIST)) {
        self->journal = fopen(journal_path(self), "wbe");
        self->began_journal = true;
    }
    self->record[0] = (double)mw_step_iterations(step);
    memcpy(self->record + 1, mw_step_unknowns(step), self->unknown_count * sizeof(double));
    /* A stream that was read must be positioned before it is written. */
    if (self->journal == NULL || fseek(self->journal, 0, SEEK_CUR) != 0 ||
        fwrite(self->record, record_size(self), 1, self->journal) != 1) {
        return MW_UNWRITABLE_CHECKPOINT(error, self->paths.folder);
    }
    self->written.step_count++;
    self->written.checksum = crc32_z(self->written.checksum, (const Bytef *)self->record, record_size(self));
    return mw_clock_seconds() >= self->last_saved + self->seconds ? save(self, error) : MW_OK;
}

static mw_status pass_on(void *context, const mw_step *step, mw_error *error) {
    mw_checkpoint *self = context;
    self->marched_count = mw_step_number(step);
    if (mw_step_number(step) > self->written.step_count && isfinite(self->seconds)) {
        MW_TRY(append(self, step, error));
    }
    return self->receive != NULL ? self->receive(self->context, step, error) : MW_OK;
}

static mw_status recall(void *context, size_t count, double *unknown, size_t *iterations, mw_error *error) {
    const mw_checkpoint *self = context;
    MW_TRY(read_record(self, error));
    *iterations = (size_t)fmax(0, fmin(self->record[0], 1e9));
    memcpy(unknown, self->record + 1, count * sizeof *unknown);
    return MW_OK;
}

mw_status mw_checkpoint_march(mw_checkpoint *checkpoint, const mw_system *system, const mw_plan *plan, double seconds,
                              const mw_progress *progress, mw_step_receiver receive, void *context, mw_error *error) {
    MW_REQUIRE(error, checkpoint, system, plan);
    MW_SCOPED(cJSON) *fingerprint = mw_fingerprint_of(plan);
    if (!cJSON_Compare(fingerprint, checkpoint->fingerprint, true) || checkpoint->has_marched) {
        return MW_FAIL(error, MW_BAD_INPUT, "A checkpoint serves one march, of the plan that it was opened for.");
    }
    if (!(seconds >= 0)) {
        return MW_FAIL(error, MW_BAD_INPUT, "The seconds between checkpoints must be 0 or more.");
    }
    checkpoint->has_marched = true;
    checkpoint->seconds = seconds;
    checkpoint->last_saved = mw_clock_seconds();
    checkpoint->receive = receive;
    checkpoint->context = context;
    const mw_status status =
        mw_march_resume(system, plan, checkpoint->saved_count, recall, progress, pass_on, checkpoint, error);
    if (status != MW_OK && checkpoint->written.step_count > checkpoint->saved_count) {
        (void)save(checkpoint, NULL); /* The cause of the stop matters more than this. */
    }
    return status;
}

static void close_journal(mw_checkpoint *self) {
    if (self->journal != NULL) {
        (void)fclose(self->journal);
        self->journal = NULL;
    }
}

void mw_checkpoint_remove(mw_checkpoint *checkpoint) {
    if (checkpoint == NULL || (checkpoint->has_marched && checkpoint->marched_count < checkpoint->saved_count)) {
        return;
    }
    close_journal(checkpoint);
    if (checkpoint->saved_count > 0) {
        (void)unlink(checkpoint->paths.header);
    }
    /* With no header the steps are of no use, also those of a run that was killed before it saved any. */
    const bool orphans = access(checkpoint->paths.header, F_OK) != 0;
    for (int journal = 0; journal < 2; journal++) {
        if (orphans || (checkpoint->began_journal && journal == checkpoint->written.journal)) {
            (void)unlink(checkpoint->paths.journals[journal]);
        }
    }
    (void)unlink(checkpoint->paths.draft);
    (void)rmdir(checkpoint->paths.folder);
    checkpoint->saved_count = 0;
}

void mw_checkpoint_destroy(mw_checkpoint *checkpoint) {
    if (checkpoint == NULL) {
        return;
    }
    if (checkpoint->began_journal && checkpoint->saved_count == 0) {
        mw_checkpoint_remove(checkpoint);
    }
    close_journal(checkpoint);
    cJSON_Delete(checkpoint->fingerprint);
    mw_arena_free(&checkpoint->arena);
}
