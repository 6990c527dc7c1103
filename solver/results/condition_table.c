/* One case of a sweep of condition numbers: a mesh at one time step, whose formulations share an assembly. */
#include <math.h>

#include "base/ownership.h"
#include "results/table.h"

/* Nothing is marched, so the plan that picks the values must not be refused for the memory of a march. */
static const double unlimited_bytes = 1e30;

static mw_status copy_picks(const mw_settings *from, mw_settings *to, mw_error *error) {
    MW_TRY(mw_settings_set_number(to, "dt", mw_settings_number(from, "dt"), error));
    MW_TRY(mw_settings_set_number(to, "threads", mw_settings_number(from, "threads"), error));
    return mw_settings_set(to, "kernels", mw_settings_text(from, "kernels"), error);
}

mw_status mw_condition_settings(const mw_surface *surface, const mw_settings *settings, const char *formulation,
                                mw_settings **picked, mw_error *error) {
    MW_REQUIRE_OUTPUT(error, picked);
    MW_REQUIRE(error, surface, settings);
    MW_SCOPED(mw_settings) *asked = NULL;
    MW_SCOPED(mw_plan) *plan = NULL;
    MW_TRY(mw_settings_copy(settings, &asked, error));
    MW_TRY(formulation != NULL ? mw_settings_set(asked, "formulation", formulation, error) : MW_OK);
    MW_TRY(mw_settings_set_number(asked, "max-memory", unlimited_bytes, error));
    MW_TRY(mw_plan_create(surface, asked, NULL, &plan, error));
    MW_TRY(mw_settings_copy(settings, picked, error));
    MW_RETURN_FILLED(error, picked, mw_settings_destroy, copy_picks(mw_plan_settings(plan), *picked, error));
}

bool mw_formulation_applies(const mw_surface *surface, const mw_settings *settings, const char *formulation) {
    return surface != NULL && settings != NULL && formulation != NULL &&
           mw_condition_numbers(surface, settings, 1, &formulation, NULL, NULL, NULL) != MW_BAD_INPUT;
}

size_t mw_condition_formulations(const mw_surface *surface, const mw_settings *settings, const char **names) {
    const mw_setting *setting = mw_setting_named("formulation");
    size_t total = 0, found = 0;
    for (; names != NULL && mw_setting_choice(setting, total) != NULL; total++) {
        names[total] = mw_setting_choice(setting, total);
        if (mw_formulation_applies(surface, settings, names[total])) {
            names[found++] = names[total];
        }
    }
    return found > 0 ? found : total;
}

mw_status mw_table_add_conditions(mw_table *table, const char *mesh, const mw_surface *surface,
                                  const mw_settings *settings, size_t count, const char *const *formulations,
                                  const mw_progress *progress, mw_error *error) {
    MW_REQUIRE(error, mesh, surface, settings);
    for (size_t i = 0; i < count; i++) {
        if (formulations == NULL || formulations[i] == NULL) {
            return MW_FAIL(error, MW_BAD_INPUT, "mw_table_add_conditions was given NULL for a formulation.");
        }
    }
    MW_TRY(table != NULL ? mw_table_require_kind(table, MW_TABLE_CONDITION, error) : MW_OK);
    MW_SCOPED(mw_settings) *picked = NULL;
    MW_TRY(mw_condition_settings(surface, settings, count > 0 ? formulations[0] : NULL, &picked, error));
    const char *applicable[MW_MOST_FORMULATIONS];
    formulations = count > 0 ? formulations : applicable;
    count = count > 0 ? count : mw_condition_formulations(surface, picked, applicable);
    MW_SCOPED(mw_arena) arena = {0};
    double *conditions = table != NULL ? MW_NEW(&arena, double, count) : NULL;
    MW_TRY(MW_ARENA_STATUS(error, &arena));
    const mw_status status = mw_condition_numbers(surface, picked, count, formulations, progress, conditions, error);
    for (size_t i = 0; conditions != NULL && i < count && !isnan(conditions[i]); i++) {
        const double numbers[] = {mw_settings_number(picked, "dt"), mw_surface_mesh_size(surface), conditions[i]};
        MW_TRY(mw_table_add_row(table, (const char *[]){mesh, formulations[i]}, 3, numbers, error));
    }
    return status;
}
