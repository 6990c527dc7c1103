/* Reading a solution file. */
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/machine.h"
#include "base/ownership.h"
#include "march/solution.h"
#include "motwave/quantity.h"
#include "plan/source_settings.h"
#include "stored/format.h"

struct mw_solution_file {
    mw_arena arena;
    char *path;
    int descriptor;
    mw_surface *surface;
    mw_settings *settings;
    mw_step blank; /* what all steps have in common */
    const int *order;
    uint64_t first_step_offset, step_count;
    bool complete;
};

static void mw_record_leave_scope(mw_record *record) {
    mw_arena_free(&record->arena);
}

static mw_status refuse_damage(const mw_solution_file *file, const char *cause, mw_error *error) {
    return MW_FAIL(error, MW_BAD_INPUT, "The solution %s is damaged: %s. Copy it again, or solve again.", file->path,
                   cause);
}

static mw_status read_at(const mw_solution_file *file, uint64_t offset, size_t size, void *bytes, mw_error *error) {
    for (size_t done = 0; done < size;) {
        const ssize_t count = pread(file->descriptor, (char *)bytes + done, size - done, (off_t)(offset + done));
        if (count == 0 || (count < 0 && errno != EINTR)) {
            return refuse_damage(file, count == 0 ? "it is cut off" : strerror(errno), error);
        }
        done += count > 0 ? (size_t)count : 0;
    }
    return MW_OK;
}

static mw_status read_record(const mw_solution_file *file, uint64_t offset, size_t size, const char *subject,
                             mw_record *record, mw_error *error) {
    record->bytes = MW_NEW(&record->arena, unsigned char, size);
    record->size = size;
    MW_TRY(record->arena.failed ? MW_OUT_OF_MEMORY(error) : read_at(file, offset, size, record->bytes, error));
    char cause[80];
    (void)snprintf(cause, sizeof cause, "%s does not match its checksum", subject);
    return mw_checksum_holds(record) ? MW_OK : refuse_damage(file, cause, error);
}

static mw_status open_path(mw_solution_file *file, const char *path, uint64_t *size, mw_error *error) {
    struct stat facts;
    const bool is_folder = stat(path, &facts) == 0 && S_ISDIR(facts.st_mode);
    const size_t length = strlen(path) + sizeof "/" MW_SOLUTION_FILE_NAME;
    if ((file->path = MW_NEW(&file->arena, char, length)) == NULL) {
        return MW_OUT_OF_MEMORY(error);
    }
    (void)snprintf(file->path, length, "%s%s", path, is_folder ? "/" MW_SOLUTION_FILE_NAME : "");
    file->descriptor = open(file->path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    if (file->descriptor < 0 && is_folder && errno == ENOENT) {
        return MW_FAIL(error, MW_BAD_INPUT,
                       "The folder %s holds no " MW_SOLUTION_FILE_NAME
                       ". Only solve stores one, and only within `max-solution`.",
                       path);
    }
    if (file->descriptor < 0 || fstat(file->descriptor, &facts) != 0) {
        return MW_FAIL(error, MW_BAD_INPUT, "The solution %s cannot be opened: %s.", file->path, strerror(errno));
    }
    *size = S_ISREG(facts.st_mode) ? (uint64_t)facts.st_size : 0;
    return MW_OK;
}

static mw_status read_ends(const mw_solution_file *file, uint64_t size, mw_file_opening *opening,
                           mw_file_ending *ending, mw_error *error) {
    MW_TRY(read_at(file, 0, size < sizeof *opening ? size : sizeof *opening, opening, error));
    if (memcmp(opening->magic, MW_SOLUTION_MAGIC, size < MW_MAGIC_SIZE ? size : MW_MAGIC_SIZE) != 0) {
        return MW_FAIL(error, MW_BAD_INPUT,
                       "%s is not a stored solution. Give a folder that solve wrote, or its " MW_SOLUTION_FILE_NAME ".",
                       file->path);
    }
    if (opening->version > MW_SOLUTION_FORMAT) {
        return MW_FAIL(error, MW_BAD_INPUT,
                       "The solution %s has format version %ju, and this motwave reads up to %d. Open it with the "
                       "release that wrote it, or a later one.",
                       file->path, (uintmax_t)opening->version, MW_SOLUTION_FORMAT);
    }
    if (size >= sizeof *opening + sizeof *ending) {
        MW_TRY(read_at(file, size - sizeof *ending, sizeof *ending, ending, error));
    }
    if (memcmp(ending->magic, MW_SOLUTION_MAGIC, MW_MAGIC_SIZE) != 0) {
        return refuse_damage(file, "it is cut off", error);
    }
    return opening->version > 0 && opening->head_size < size && ending->tail_size < size - sizeof *ending
               ? MW_OK
               : refuse_damage(file, "its parts do not add up to its size", error);
}

static mw_status read_head(mw_solution_file *file, size_t size, mw_error *error) {
    MW_SCOPED(mw_record) head = {0};
    MW_TRY(read_record(file, sizeof(mw_file_opening), size, "its mesh", &head, error));
    mw_error cause = {0};
    if (mw_take_surface(&head, &file->surface, &cause) != MW_OK) {
        return cause.status == MW_BAD_INPUT ? refuse_damage(file, cause.message, error) : MW_OUT_OF_MEMORY(error);
    }
    if (mw_take_settings(&head, &file->settings, &cause) != MW_OK ||
        mw_require_planned(file->surface, file->settings, &cause) != MW_OK) {
        return MW_FAIL(error, cause.status,
                       "The settings of the solution %s cannot be used, so a later release may have written it. %s",
                       file->path, cause.message);
    }
    return MW_OK;
}

static mw_status read_tail(mw_solution_file *file, uint64_t offset, size_t size, const mw_progress *progress,
                           mw_error *error) {
    MW_SCOPED(mw_record) tail = {0};
    MW_TRY(read_record(file, offset, size, "its end", &tail, error));
    file->step_count = mw_take_count(&tail);
    file->complete = mw_take_count(&tail) != 0;
    const size_t step_size = mw_stored_step_size(file->surface);
    if (offset < file->first_step_offset || (offset - file->first_step_offset) % step_size != 0 ||
        (offset - file->first_step_offset) / step_size != file->step_count) {
        return refuse_damage(file, "its parts do not add up to its size", error);
    }
    if (file->step_count == 0) {
        return MW_FAIL(error, MW_BAD_INPUT, "The solution %s holds no step. Solve again.", file->path);
    }
    for (uint64_t left = mw_take_count(&tail); left > 0 && !tail.overrun; left--) {
        mw_warn(progress, "When it was solved: %s", mw_take_text(&tail));
    }
    if (!file->complete) {
        mw_warn(progress, "The march in %s was cut short after step %ju.", file->path, (uintmax_t)file->step_count);
    }
    return mw_settings_set_number(file->settings, "steps", (double)file->step_count, error);
}

static mw_status fill(mw_solution_file *file, const char *path, const mw_progress *progress, mw_error *error) {
    uint64_t size = 0;
    mw_file_opening opening = {0};
    mw_file_ending ending = {0};
    file->descriptor = -1;
    MW_TRY(open_path(file, path, &size, error));
    MW_TRY(read_ends(file, size, &opening, &ending, error));
    MW_TRY(read_head(file, opening.head_size, error));
    file->first_step_offset = sizeof opening + opening.head_size;
    MW_TRY(read_tail(file, size - sizeof ending - ending.tail_size, ending.tail_size, progress, error));
    MW_TRY(mw_spaces_create(file->surface, &file->blank.spaces, error));
    const mw_pulse pulse = mw_pulse_of(file->surface, file->settings);
    file->blank.pulse = mw_signature_of(&pulse);
    file->blank.march = mw_next_march_number();
    file->order = mw_stored_order(&file->arena, file->blank.spaces);
    return file->arena.failed ? MW_OUT_OF_MEMORY(error) : MW_OK;
}

mw_status mw_solution_file_open(const char *path, const mw_progress *progress, mw_solution_file **file,
                                mw_error *error) {
    MW_REQUIRE_OUTPUT(error, file);
    MW_REQUIRE(error, path);
    *file = mw_arena_new_owner(sizeof **file);
    MW_RETURN_FILLED(error, file, mw_solution_file_destroy, fill(*file, path, progress, error));
}

void mw_solution_file_destroy(mw_solution_file *file) {
    if (file != NULL) {
        if (file->descriptor >= 0) {
            (void)close(file->descriptor);
        }
        mw_spaces_destroy(file->blank.spaces);
        mw_settings_destroy(file->settings);
        mw_surface_destroy(file->surface);
        mw_arena_free(&file->arena);
    }
}

const mw_surface *mw_solution_file_surface(const mw_solution_file *file) {
    return file != NULL ? file->surface : NULL;
}

const mw_settings *mw_solution_file_settings(const mw_solution_file *file) {
    return file != NULL ? file->settings : NULL;
}

const char *mw_solution_file_path(const mw_solution_file *file) {
    return file != NULL ? file->path : NULL;
}

size_t mw_solution_file_step_count(const mw_solution_file *file) {
    return file != NULL ? file->step_count : 0;
}

bool mw_solution_file_is_complete(const mw_solution_file *file) {
    return file != NULL && file->complete;
}

mw_status mw_solution_file_read(const mw_solution_file *file, size_t number, mw_step **step, mw_error *error) {
    MW_REQUIRE_OUTPUT(error, step);
    MW_REQUIRE(error, file);
    if (number < 1 || number > file->step_count) {
        return MW_FAIL(error, MW_BAD_INPUT, "There is no step %zu in %s, whose steps run from 1 to %ju.", number,
                       file->path, (uintmax_t)file->step_count);
    }
    const size_t size = mw_stored_step_size(file->surface);
    char subject[32];
    (void)snprintf(subject, sizeof subject, "step %zu", number);
    MW_SCOPED(mw_record) record = {0};
    MW_TRY(read_record(file, file->first_step_offset + (number - 1) * size, size, subject, &record, error));
    if ((*step = mw_step_like(&file->blank)) == NULL) {
        return MW_OUT_OF_MEMORY(error);
    }
    (*step)->number = number;
    (*step)->time = (double)number * mw_settings_number(file->settings, "dt");
    mw_take_step(&record, file->order, *step);
    return MW_OK;
}

mw_status mw_solution_file_replay(const mw_solution_file *file, const mw_progress *progress, mw_step_receiver receive,
                                  void *context, mw_error *error) {
    MW_REQUIRE(error, file);
    for (size_t number = 1; number <= file->step_count; number++) {
        MW_SCOPED(mw_step) *step = NULL;
        MW_TRY(mw_report(progress, "reading the steps", (double)(number - 1) / (double)file->step_count, error));
        MW_TRY(mw_solution_file_read(file, number, &step, error));
        MW_TRY(receive != NULL ? receive(context, step, error) : MW_OK);
    }
    return MW_OK;
}

mw_status mw_solution_file_load(const mw_solution_file *file, const mw_progress *progress, mw_solution **solution,
                                mw_error *error) {
    MW_REQUIRE_OUTPUT(error, solution);
    MW_REQUIRE(error, file);
    const double needed = (double)file->step_count * (double)mw_step_bytes(file->surface);
    if (needed > mw_available_memory()) {
        return MW_FAIL(error, MW_TOO_LARGE,
                       "The steps of %s need %s of memory, and %s is free. Read them one at a time.", file->path,
                       mw_format_quantity(needed, "B").text, mw_format_quantity(mw_available_memory(), "B").text);
    }
    MW_TRY(mw_solution_start(file->surface, file->settings, file->step_count, solution, error));
    MW_RETURN_FILLED(error, solution, mw_solution_destroy,
                     mw_solution_file_replay(file, progress, mw_solution_keep, *solution, error));
}
