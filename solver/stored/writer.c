/* Writing a solution file, from a march as it goes or from the steps that it kept. */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/ownership.h"
#include "plan/source_settings.h"
#include "stored/format.h"

struct mw_solution_writer {
    mw_record record; /* its arena holds the writer */
    mw_surface *surface;
    mw_signature pulse;
    mw_byte_sink sink;
    void *context;
    const int *order;
    size_t step_count;
    bool closed; /* by the finish, or by a failure */
};

static mw_status pass_record_on(mw_solution_writer *writer, mw_error *error) {
    const size_t size = writer->record.size;
    writer->record.size = 0;
    const mw_status status = writer->record.arena.failed
                                 ? MW_OUT_OF_MEMORY(error)
                                 : writer->sink(writer->context, writer->record.bytes, size, error);
    writer->closed |= status != MW_OK;
    return status;
}

static mw_status begin(mw_solution_writer *writer, const mw_surface *surface, const mw_settings *settings,
                       mw_error *error) {
    MW_TRY(mw_require_planned(surface, settings, error));
    writer->surface = mw_surface_share(surface);
    const mw_pulse pulse = mw_pulse_of(surface, settings);
    writer->pulse = mw_signature_of(&pulse);
    mw_put_surface(&writer->record, surface);
    mw_put_settings(&writer->record, settings);
    mw_put_checksum(&writer->record);
    mw_file_opening opening = {.version = MW_SOLUTION_FORMAT, .head_size = writer->record.size};
    memcpy(opening.magic, MW_SOLUTION_MAGIC, MW_MAGIC_SIZE);
    MW_TRY(writer->sink(writer->context, &opening, sizeof opening, error));
    return pass_record_on(writer, error);
}

mw_status mw_solution_writer_create(const mw_surface *surface, const mw_settings *settings, mw_byte_sink sink,
                                    void *context, mw_solution_writer **writer, mw_error *error) {
    MW_REQUIRE_OUTPUT(error, writer);
    MW_REQUIRE(error, surface, settings);
    if (sink == NULL) {
        return MW_FAIL(error, MW_BAD_INPUT, "mw_solution_writer_create was given NULL for \"sink\".");
    }
    if ((*writer = mw_arena_new_owner(sizeof **writer)) != NULL) {
        (*writer)->sink = sink;
        (*writer)->context = context;
    }
    MW_RETURN_FILLED(error, writer, mw_solution_writer_destroy, begin(*writer, surface, settings, error));
}

void mw_solution_writer_destroy(mw_solution_writer *writer) {
    if (writer != NULL) {
        mw_surface_destroy(writer->surface);
        mw_arena_free(&writer->record.arena);
    }
}

static mw_status require_open(const mw_solution_writer *writer, mw_error *error) {
    return writer->closed ? MW_FAIL(error, MW_BAD_INPUT, "This writer of a solution has failed or is finished.")
                          : MW_OK;
}

mw_status mw_solution_writer_add(mw_solution_writer *writer, const mw_step *step, mw_error *error) {
    MW_REQUIRE(error, writer, step);
    MW_TRY(require_open(writer, error));
    MW_TRY(mw_step_require(step, writer->surface, &writer->pulse, writer->step_count + 1, error));
    if (writer->step_count++ == 0) {
        writer->order = mw_stored_order(&writer->record.arena, step->spaces);
    }
    mw_put_step(&writer->record, writer->order, step);
    mw_put_checksum(&writer->record);
    return pass_record_on(writer, error);
}

mw_status mw_solution_writer_finish(mw_solution_writer *writer, bool complete, size_t warning_count,
                                    const char *const *warnings, mw_error *error) {
    MW_REQUIRE(error, writer);
    for (size_t i = 0; i < warning_count; i++) {
        MW_REQUIRE(error, warnings);
        MW_REQUIRE(error, warnings[i]);
    }
    MW_TRY(require_open(writer, error));
    writer->closed = true;
    mw_put_count(&writer->record, writer->step_count);
    mw_put_count(&writer->record, complete);
    mw_put_count(&writer->record, warning_count);
    for (size_t i = 0; i < warning_count; i++) {
        mw_put_text(&writer->record, warnings[i]);
    }
    mw_put_checksum(&writer->record);
    mw_file_ending ending = {.tail_size = writer->record.size};
    memcpy(ending.magic, MW_SOLUTION_MAGIC, MW_MAGIC_SIZE);
    mw_put(&writer->record, &ending, sizeof ending);
    return pass_record_on(writer, error);
}

double mw_solution_file_size(const mw_surface *surface, size_t step_count) {
    if (surface == NULL) {
        return NAN;
    }
    return 3.0 * sizeof(double) * surface->vertex_count + 4.0 * sizeof(int32_t) * surface->triangle_count +
           (double)step_count * (double)mw_stored_step_size(surface);
}

typedef struct draft {
    const char *path; /* that it is meant for */
    FILE *stream;
} draft;

static mw_status refuse_to_write(const char *path, mw_error *error) {
    return MW_FAIL(error, MW_SYSTEM_FAILURE, "The solution could not be written to %s: %s.", path, strerror(errno));
}

static mw_status write_to_draft(void *context, const void *bytes, size_t count, mw_error *error) {
    const draft *file = context;
    return fwrite(bytes, 1, count, file->stream) == count ? MW_OK : refuse_to_write(file->path, error);
}

MW_DEFINE_SCOPED(mw_solution_writer, mw_solution_writer_destroy)

static mw_status write_whole(const mw_solution *solution, draft *file, const mw_progress *progress, mw_error *error) {
    MW_SCOPED(mw_solution_writer) *writer = NULL;
    MW_TRY(mw_solution_writer_create(mw_solution_surface(solution), mw_solution_settings(solution), write_to_draft,
                                     file, &writer, error));
    const size_t count = mw_solution_step_count(solution);
    for (size_t number = 1; number <= count; number++) {
        MW_TRY(mw_report(progress, "saving the solution", (double)number / (double)count, error));
        MW_TRY(mw_solution_writer_add(writer, mw_solution_step(solution, number), error));
    }
    MW_TRY(mw_solution_writer_finish(writer, true, 0, NULL, error));
    return fflush(file->stream) == 0 && fsync(fileno(file->stream)) == 0 ? MW_OK : refuse_to_write(file->path, error);
}

mw_status mw_solution_save(const mw_solution *solution, const char *path, const mw_progress *progress,
                           mw_error *error) {
    static atomic_uint drafts_begun;
    MW_REQUIRE(error, solution, path);
    char *draft_path = NULL;
    if (asprintf(&draft_path, "%s.draft-%ld-%u", path, (long)getpid(), ++drafts_begun) < 0) {
        return MW_OUT_OF_MEMORY(error);
    }
    draft file = {path, fopen(draft_path, "wbxe")};
    mw_status status =
        file.stream != NULL ? write_whole(solution, &file, progress, error) : refuse_to_write(path, error);
    const bool closed = file.stream != NULL && fclose(file.stream) == 0;
    if (status == MW_OK && (!closed || rename(draft_path, path) != 0)) {
        status = refuse_to_write(path, error);
    }
    if (status != MW_OK && file.stream != NULL) {
        (void)unlink(draft_path);
    }
    free(draft_path);
    return status;
}
