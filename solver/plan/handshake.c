#include "plan/handshake.h"

#include <stdint.h>
#include <string.h>

#include "plan/solver_picks.h"

/* FNV-1a, cut to what a double holds exactly. */
static double hash_of(const void *data, size_t bytes) {
    uint64_t hash = 0xCBF29CE484222325U;
    for (size_t i = 0; i < bytes; i++) {
        hash = (hash ^ ((const unsigned char *)data)[i]) * 0x100000001B3U;
    }
    return (double)(hash >> 12);
}

static mw_status take_from_first(const mw_plan *plan, double *value, mw_error *error) {
    return mw_broadcast(plan->use.ranks, NULL, 1, value) ? MW_OK
                                                         : MW_FAIL(error, MW_CANCELLED, "Another rank has stopped.");
}

/* `mark` is a backtick around the name of a setting, and empty otherwise. */
static mw_status require_same(const mw_plan *plan, double own, const char *mark, const char *name, mw_error *error) {
    double first = own;
    MW_TRY(take_from_first(plan, &first, error));
    if (first != own) {
        return MW_FAIL(error, MW_BAD_INPUT,
                       "The mesh or the options differ from those of the first rank, in %s%s%s. Give all ranks the "
                       "same file and options.",
                       mark, name, mark);
    }
    return MW_OK;
}

/* Those of the output can decide when the march ends. The operators may have been picked for another memory. */
static mw_status compare_settings(const mw_plan *plan, mw_error *error) {
    for (size_t i = 0; mw_setting_at(i) != NULL; i++) {
        const char *name = mw_setting_name(mw_setting_at(i)), *text = mw_settings_text(plan->settings, name);
        const mw_stage stage = mw_setting_stage(mw_setting_at(i));
        size_t count = 0;
        const double *numbers = mw_settings_numbers(plan->settings, name, &count);
        const double own =
            count > 0 || text == NULL ? hash_of(numbers, count * sizeof *numbers) : hash_of(text, strlen(text));
        if (stage == MW_STAGE_SYSTEM || stage == MW_STAGE_MARCH || stage == MW_STAGE_OUTPUT) {
            MW_TRY(require_same(plan, own, "`", name, error));
        }
    }
    return MW_OK;
}

mw_status mw_agree_with_first_rank(mw_plan *plan, mw_error *error) {
    const mw_surface *surface = plan->surface;
    MW_TRY(require_same(plan,
                        hash_of(surface->vertices, 3 * sizeof(double) * surface->vertex_count) +
                            hash_of(surface->triangles, 3 * sizeof(int) * surface->triangle_count),
                        "", surface->name, error));
    MW_TRY(compare_settings(plan, error));
    MW_TRY(require_same(plan, plan->problem.duration.stops_early, "`", "steps", error));
    double backend = 0;
    while (mw_backends[(int)backend] != plan->problem.backend) {
        backend++;
    }
    MW_TRY(take_from_first(plan, &backend, error));
    plan->cost = mw_pick_solver(plan, mw_backends[(int)backend], &plan->problem);
    return MW_OK;
}
