#include "sweep.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "motwave/mesh_file.h"
#include "notes.h"

size_t place_in(const formulation_list *list, const char *name) {
    size_t place = 0;
    while (place < list->count && strcmp(list->names[place], name) != 0) {
        place++;
    }
    return place;
}

static void add_formulation(formulation_list *list, const char *name) {
    if (place_in(list, name) == list->count && list->count < MOST_FORMULATIONS) {
        list->names[list->count++] = name;
    }
}

/** Has the library read each value between the commas, as it reads a single one. */
static mw_status read_list(const char *text, swept which, sweep *planned, mw_error *error) {
    const char *name = swept_table[which].name;
    mw_settings *reader = NULL;
    char *copy = strdup(text);
    mw_status status = copy != NULL ? mw_settings_create(&reader, error) : fail_for_memory(error);
    for (char *rest = copy; rest != NULL && status == MW_OK;) {
        const char *item = strsep(&rest, ",");
        status = mw_settings_set(reader, name, item + strspn(item, " "), error);
        if (status == MW_OK && which == SWEPT_DT) {
            planned->dts[planned->dt_count++] = mw_settings_number(reader, name);
        } else if (status == MW_OK) {
            add_formulation(&planned->formulations, mw_settings_text(reader, name));
        }
    }
    mw_settings_destroy(reader);
    free(copy);
    return status;
}

static mw_status read_lists(const arguments *given, sweep *planned, mw_error *error) {
    const char *dts = given->lists[SWEPT_DT];
    planned->dts = calloc(dts != NULL ? strlen(dts) + 1 : 1, sizeof *planned->dts);
    if (planned->dts == NULL) {
        return fail_for_memory(error);
    }
    mw_status status = MW_OK;
    if (dts != NULL) {
        status = read_list(dts, SWEPT_DT, planned, error);
    } else {
        planned->dts[planned->dt_count++] = NAN;
    }
    if (status == MW_OK && given->lists[SWEPT_FORMULATION] != NULL) {
        return read_list(given->lists[SWEPT_FORMULATION], SWEPT_FORMULATION, planned, error);
    }
    const mw_setting *declared = mw_setting_named("formulation");
    for (size_t i = 0; mw_setting_choice(declared, i) != NULL; i++) {
        add_formulation(&planned->formulations, mw_setting_choice(declared, i));
    }
    return status;
}

static const char *label_of(const arguments *given, const sweep *planned, size_t mesh) {
    const char *name = mw_surface_name(planned->surfaces[mesh]);
    for (size_t other = 0; other < planned->surface_count; other++) {
        if (other != mesh && strcmp(name, mw_surface_name(planned->surfaces[other])) == 0) {
            return given->meshes[mesh];
        }
    }
    return name;
}

/** Takes the time step and the threads that a solve would. Its memory is no concern, as nothing is marched. */
static mw_status pick_settings(const mw_settings *given, const char *formulation, double dt, sweep_point *point,
                               mw_error *error) {
    static const char *const taken[] = {"dt", "threads"};
    const double unlimited = 1e30;
    mw_settings *asked = NULL;
    mw_plan *plan = NULL;
    mw_status status = mw_settings_copy(given, &asked, error);
    status = status == MW_OK && !isnan(dt) ? mw_settings_set_number(asked, "dt", dt, error) : status;
    status =
        status == MW_OK && formulation != NULL ? mw_settings_set(asked, "formulation", formulation, error) : status;
    status = status == MW_OK ? mw_settings_set_number(asked, "max-memory", unlimited, error) : status;
    status = status == MW_OK ? mw_plan_create(point->surface, asked, NULL, &plan, error) : status;
    status = status == MW_OK ? mw_settings_copy(given, &point->settings, error) : status;
    for (size_t i = 0; i < sizeof taken / sizeof *taken && status == MW_OK; i++) {
        status = mw_settings_set_number(point->settings, taken[i], mw_settings_number(mw_plan_settings(plan), taken[i]),
                                        error);
    }
    status = status == MW_OK ? mw_settings_set(point->settings, "kernels",
                                               mw_settings_text(mw_plan_settings(plan), "kernels"), error)
                             : status;
    mw_plan_destroy(plan);
    mw_settings_destroy(asked);
    return status;
}

static mw_status check(const sweep_point *point, size_t count, const char *const *names, mw_error *error) {
    return mw_condition_numbers(point->surface, point->settings, count, names, NULL, NULL, error);
}

/** A formulation that was not asked for by name is left out where it does not apply. */
static mw_status pick_formulations(const formulation_list *wanted, bool by_name, sweep_point *point, mw_error *error) {
    for (size_t i = 0; i < wanted->count; i++) {
        if (by_name || check(point, 1, &wanted->names[i], NULL) != MW_BAD_INPUT) {
            add_formulation(&point->formulations, wanted->names[i]);
        }
    }
    const formulation_list *checked = point->formulations.count > 0 ? &point->formulations : wanted;
    return check(point, checked->count, checked->names, error);
}

static mw_status add_point(const arguments *given, size_t mesh, double dt, sweep *planned, mw_error *error) {
    sweep_point *point = &planned->points[planned->point_count++];
    *point = (sweep_point){.surface = planned->surfaces[mesh], .mesh = label_of(given, planned, mesh)};
    const bool by_name = given->lists[SWEPT_FORMULATION] != NULL;
    const mw_status status =
        pick_settings(given->settings, by_name ? planned->formulations.names[0] : NULL, dt, point, error);
    return status == MW_OK ? pick_formulations(&planned->formulations, by_name, point, error) : status;
}

mw_status plan_sweep(const arguments *given, console *user, sweep *planned, mw_error *error) {
    mw_status status = read_lists(given, planned, error);
    if (status != MW_OK) {
        return status;
    }
    planned->surfaces = calloc(given->mesh_count, sizeof(mw_surface *));
    planned->points = calloc(given->mesh_count * planned->dt_count, sizeof *planned->points);
    if (planned->surfaces == NULL || planned->points == NULL) {
        return fail_for_memory(error);
    }
    for (size_t i = 0; i < given->mesh_count && status == MW_OK; i++) {
        status = mw_surface_read(given->meshes[i], given->settings, &user->progress, &planned->surfaces[i], error);
        if (status == MW_OK) {
            note_surface(user, planned->surfaces[planned->surface_count++]);
        }
    }
    for (size_t mesh = 0; mesh < planned->surface_count; mesh++) {
        for (size_t i = 0; i < planned->dt_count && status == MW_OK; i++) {
            status = add_point(given, mesh, planned->dts[i], planned, error);
        }
    }
    return status;
}

void free_sweep(sweep *planned) {
    for (size_t i = 0; i < planned->point_count; i++) {
        mw_settings_destroy(planned->points[i].settings);
    }
    for (size_t i = 0; i < planned->surface_count; i++) {
        mw_surface_destroy(planned->surfaces[i]);
    }
    free(planned->points);
    free(planned->surfaces);
    free(planned->dts);
}
