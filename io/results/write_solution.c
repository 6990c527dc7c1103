#include "io/results/write_solution.h"

#include "base/report.h"
#include "motwave/quantity.h"

static mw_status write_bytes(void *file, const void *bytes, size_t count, mw_error *error) {
    return mw_output_file_write(file, bytes, count, error);
}

mw_status mw_stored_solution_open(mw_stored_solution *stored, mw_output_folder *folder, const mw_plan *plan,
                                  mw_error *error) {
    *stored = (mw_stored_solution){.surface = mw_plan_surface(plan),
                                   .limit = mw_settings_number(mw_plan_settings(plan), "max-solution")};
    if (mw_plan_solution_size(plan) == 0) {
        stored->outgrown = stored->limit > 0;
        return MW_OK;
    }
    MW_TRY(mw_output_folder_claim(folder, MW_SOLUTION_FILE_NAME, error));
    MW_TRY(mw_output_file_open(folder, MW_SOLUTION_FILE_NAME, &stored->file, error));
    return mw_solution_writer_create(stored->surface, mw_plan_settings(plan), write_bytes, &stored->file,
                                     &stored->writer, error);
}

mw_status mw_stored_solution_add(mw_stored_solution *stored, const mw_step *step, mw_error *error) {
    stored->step_count++;
    if (stored->writer != NULL && mw_solution_file_size(stored->surface, stored->step_count) > stored->limit) {
        mw_stored_solution_free(stored);
        stored->outgrown = true;
    }
    return stored->writer != NULL ? mw_solution_writer_add(stored->writer, step, error) : MW_OK;
}

mw_status mw_stored_solution_close(mw_stored_solution *stored, bool complete, size_t warning_count,
                                   const char *const *warnings, const mw_progress *progress, mw_error *error) {
    if (stored->outgrown) {
        mw_warn(progress,
                MW_SOLUTION_FILE_NAME
                " was left out, since it would take %s. To keep it, raise `max-solution` from %s.",
                mw_format_quantity(mw_solution_file_size(stored->surface, stored->step_count), "B").text,
                mw_format_quantity(stored->limit, "B").text);
    }
    if (stored->writer == NULL || stored->step_count == 0) {
        mw_stored_solution_free(stored);
        return MW_OK;
    }
    MW_TRY(mw_solution_writer_finish(stored->writer, complete, warning_count, warnings, error));
    return mw_output_file_close(&stored->file, error);
}

void mw_stored_solution_free(mw_stored_solution *stored) {
    mw_solution_writer_destroy(stored->writer);
    stored->writer = NULL;
    mw_output_file_discard(&stored->file);
}
