#include "problem.h"

#include "motwave/checkpoint.h"
#include "motwave/mesh_file.h"

mw_status read_body(const arguments *given, const mw_progress *progress, mw_surface **surface, mw_error *error) {
    mw_surface *as_read = NULL;
    TRY(mw_surface_read(given->meshes[0], given->settings, progress, &as_read, error));
    const mw_status status = mw_surface_adapt(as_read, given->settings, progress, surface, error);
    mw_surface_destroy(as_read);
    return status;
}

static mw_status recall(const arguments *given, const partners *others, mw_stage stage, mw_error *error) {
    const char *folder = given->flags[FLAG_RESUME] != NULL ? given->flags[FLAG_OUTPUT] : NULL;
    if (others != NULL) {
        return others->recall(folder, stage, given->settings, error);
    }
    return folder != NULL ? mw_checkpoint_recall(folder, stage, given->settings, error) : MW_OK;
}

static mw_status recall_with_body(const arguments *given, const partners *others, const mw_progress *progress,
                                  mw_surface **surface, mw_error *error) {
    TRY(recall(given, others, MW_STAGE_MESH, error));
    TRY(read_body(given, progress, surface, error));
    return recall(given, others, MW_STAGE_MARCH, error);
}

mw_status plan_solve(const arguments *given, const partners *others, const mw_progress *progress, mw_surface **surface,
                     mw_plan **plan, mw_error *error) {
    TRY(recall_with_body(given, others, progress, surface, error));
    return (others != NULL ? others->create_plan : mw_plan_create)(*surface, given->settings, progress, plan, error);
}

mw_status plan_sweep(const arguments *given, const partners *others, const mw_progress *progress, mw_surface **surface,
                     mw_monostatic **sweep, mw_error *error) {
    TRY(recall_with_body(given, others, progress, surface, error));
    return (others != NULL ? others->create_sweep : mw_monostatic_create)(*surface, given->settings, progress, sweep,
                                                                          error);
}
