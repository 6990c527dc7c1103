/* motwave condition: the condition number of T_0 over meshes, time steps and formulations. */
#include <math.h>
#include <string.h>

#include "sweep.h"

enum { CELL_WIDTH = 9 };

typedef struct job {
    console *user;
    sweep planned;
    size_t rows_done;
} job;

static int mesh_column_width(const sweep *planned) {
    size_t width = strlen("mesh");
    for (size_t i = 0; i < planned->point_count; i++) {
        width = strlen(planned->points[i].mesh) > width ? strlen(planned->points[i].mesh) : width;
    }
    return (int)width;
}

static void print_header(const sweep *planned) {
    printf("%-*s %*s %*s", mesh_column_width(planned), "mesh", CELL_WIDTH, "mesh size", CELL_WIDTH, "dt");
    for (size_t i = 0; i < planned->formulations.count; i++) {
        printf(" %*s", CELL_WIDTH, planned->formulations.names[i]);
    }
    printf("\n");
}

static void print_line(const sweep *planned, const sweep_point *point, const double *conditions, size_t finished) {
    printf("%-*s %*s %*s", mesh_column_width(planned), point->mesh, CELL_WIDTH,
           mw_format_quantity(mw_surface_mesh_size(point->surface), "m").text, CELL_WIDTH,
           mw_format_quantity(mw_settings_number(point->settings, "dt"), "s").text);
    for (size_t i = 0; i < planned->formulations.count; i++) {
        const size_t place = place_in(&point->formulations, planned->formulations.names[i]);
        const char *gap = place < point->formulations.count ? "?" : "-";
        printf(" %*s", CELL_WIDTH, place < finished ? mw_format_quantity(conditions[place], "").text : gap);
    }
    printf("\n");
    (void)fflush(stdout);
}

static mw_status record(job *work, const sweep_point *point, const double *conditions, size_t finished,
                        mw_error *error) {
    const formulation_list *list = &point->formulations;
    mw_status status = MW_OK;
    console_close(work->user, NULL);
    if (work->rows_done == 0) {
        print_header(&work->planned);
    }
    print_line(&work->planned, point, conditions, finished);
    for (size_t i = 0; i < finished && status == MW_OK; i++, work->rows_done++) {
        status = mw_results_add_condition(work->user->results, point->mesh, list->names[i],
                                          mw_settings_number(point->settings, "dt"),
                                          mw_surface_mesh_size(point->surface), conditions[i], error);
    }
    return status;
}

/** Records the formulations that were finished, even if the rest were not. */
static mw_status measure(job *work, const sweep_point *point, mw_error *error) {
    const formulation_list *list = &point->formulations;
    double conditions[MOST_FORMULATIONS];
    const mw_status status = mw_condition_numbers(point->surface, point->settings, list->count, list->names,
                                                  &work->user->progress, conditions, error);
    size_t finished = 0;
    while (finished < list->count && !isnan(conditions[finished])) {
        finished++;
    }
    const mw_status recorded = finished > 0 ? record(work, point, conditions, finished, error) : MW_OK;
    return recorded != MW_OK ? recorded : status;
}

static mw_status measure_all(job *work, mw_error *error) {
    const sweep *planned = &work->planned;
    const double start = mw_clock_seconds();
    mw_status status =
        mw_results_begin_conditions(work->user->results, planned->surface_count,
                                    (const mw_surface *const *)planned->surfaces, planned->points[0].settings, error);
    for (size_t i = 0; i < planned->point_count && status == MW_OK; i++) {
        status = measure(work, &planned->points[i], error);
    }
    mw_results_note_seconds(work->user->results, "analysis", mw_clock_seconds() - start);
    return status;
}

static mw_status run_condition(const arguments *given, console *user, mw_error *error) {
    const double start = mw_clock_seconds();
    const char *folder = given->flags[FLAG_OUTPUT];
    job work = {.user = user};
    mw_status status = plan_sweep(given, user, &work.planned, error);
    status = status == MW_OK ? measure_all(&work, error) : status;
    free_sweep(&work.planned);
    if (status == MW_CANCELLED && work.rows_done == 0) {
        return fail(error, status, "Interrupted before the first condition number. Nothing was written.");
    }
    if (status != MW_OK && status != MW_CANCELLED) {
        return status;
    }
    const mw_status finish = mw_results_finish_conditions(user->results, status == MW_OK, error);
    if (finish != MW_OK) {
        return finish;
    }
    if (status == MW_CANCELLED) {
        return fail(error, status, "Interrupted. The condition numbers so far are in %s, marked as incomplete.",
                    folder);
    }
    console_note(user, "Done in %s. Wrote %zu condition number%s to %s.",
                 format_duration(mw_clock_seconds() - start).text, work.rows_done, plural(work.rows_done), folder);
    return MW_OK;
}

const command condition_command = {
    .name = "condition",
    .usage = "MESH... -o DIR [options]",
    .summary = "Sweep the condition number over meshes, time steps and equations.",
    .details = "Prints the 2-norm condition number of T_0, the matrix that each step solves, for every mesh, time step "
               "and formulation. A dash marks a formulation that does not apply. The whole sweep is checked before "
               "it starts. DIR gets condition.csv and summary.json. Ctrl-C keeps the numbers found so far.",
    .examples =
        (const char *const[]){
            "Which formulations break down at large time steps?",
            "motwave condition sample_data/sphere_coarse.msh -o out --dt 1ns,100ns,10us",
            "Two formulations on two meshes of one body.",
            "motwave condition sample_data/sphere_coarse.msh sample_data/sphere.msh \\\n"
            "      -o out --formulation efie,qhp-cfie --dt 3.333ns",
            "The published scheme on a body with a handle.",
            "motwave condition sample_data/torus_coarse.msh -o out --global-loops free \\\n"
            "      --formulation qhp-cfie --dt 1ns,100ns,10us",
            NULL,
        },
    .takes_flag = {[FLAG_OUTPUT] = true, [FLAG_QUIET] = true, [FLAG_HELP] = true},
    .takes_stage = {[MW_STAGE_MESH] = true, [MW_STAGE_SYSTEM] = true, [MW_STAGE_NONE] = true},
    .sweeps = true,
    .run = run_condition,
};
