/* motwave condition: the condition number of T_0 over meshes, time steps and formulations. */
#include <stdlib.h>
#include <string.h>

#include "command.h"
#include "cost.h"
#include "motwave/mesh_file.h"
#include "notes.h"

enum { CELL_WIDTH = 9 };

typedef struct job {
    const arguments *given;
    console *user;
    mw_surface **surfaces; /**< One for each mesh. */
    size_t dt_count;
    mw_settings **settings; /**< One for each time step. */
    size_t formulation_count;
    const char *formulations[MW_MOST_FORMULATIONS]; /**< Those that were named, or else all. */
    size_t named_count;                             /**< 0 if none was named. */
    mw_table *table;
} job;

static void add_formulation(job *work, const char *name) {
    bool listed = false;
    for (size_t i = 0; i < work->formulation_count; i++) {
        listed |= strcmp(work->formulations[i], name) == 0;
    }
    if (!listed && work->formulation_count < MW_MOST_FORMULATIONS) {
        work->formulations[work->formulation_count++] = name;
    }
}

/** Has the library read each value between the commas, as it reads a single one. */
static mw_status read_list(job *work, swept which, mw_error *error) {
    const char *name = swept_table[which].name;
    mw_settings *read = NULL;
    char *copy = strdup(work->given->lists[which]);
    mw_status status = copy != NULL ? mw_settings_copy(work->given->settings, &read, error) : fail_for_memory(error);
    for (char *rest = copy; rest != NULL && status == MW_OK;) {
        const char *item = strsep(&rest, ",");
        status = mw_settings_set(read, name, item + strspn(item, " "), error);
        if (status == MW_OK && which == SWEPT_DT) {
            status = mw_settings_copy(read, &work->settings[work->dt_count++], error);
        } else if (status == MW_OK) {
            add_formulation(work, mw_settings_text(read, name));
        }
    }
    mw_settings_destroy(read);
    free(copy);
    return status;
}

static mw_status read_input(job *work, mw_error *error) {
    const arguments *given = work->given;
    const char *dts = given->lists[SWEPT_DT];
    work->settings = calloc(dts != NULL ? strlen(dts) + 1 : 1, sizeof(mw_settings *));
    work->surfaces = calloc(given->mesh_count, sizeof(mw_surface *));
    if (work->settings == NULL || work->surfaces == NULL) {
        return fail_for_memory(error);
    }
    TRY(dts != NULL ? read_list(work, SWEPT_DT, error)
                    : mw_settings_copy(given->settings, &work->settings[work->dt_count++], error));
    TRY(given->lists[SWEPT_FORMULATION] != NULL ? read_list(work, SWEPT_FORMULATION, error) : MW_OK);
    work->named_count = work->formulation_count;
    const mw_setting *declared = mw_setting_named("formulation");
    for (size_t i = 0; work->named_count == 0 && mw_setting_choice(declared, i) != NULL; i++) {
        add_formulation(work, mw_setting_choice(declared, i));
    }
    for (size_t i = 0; i < given->mesh_count; i++) {
        TRY(mw_surface_read(given->meshes[i], given->settings, &work->user->progress, &work->surfaces[i], error));
        note_surface(work->user, work->surfaces[i]);
    }
    return MW_OK;
}

/** The file's name, or its path if another file of the sweep has that name. */
static const char *label_of(const job *work, size_t mesh) {
    const char *name = mw_surface_name(work->surfaces[mesh]);
    for (size_t other = 0; other < work->given->mesh_count; other++) {
        if (other != mesh && strcmp(name, mw_surface_name(work->surfaces[other])) == 0) {
            return work->given->meshes[mesh];
        }
    }
    return name;
}

static void print_leading_cells(const job *work, const char *mesh, const char *mesh_size, const char *dt) {
    size_t width = strlen("mesh");
    for (size_t i = 0; i < work->given->mesh_count; i++) {
        width = strlen(label_of(work, i)) > width ? strlen(label_of(work, i)) : width;
    }
    printf("%-*s %*s %*s", (int)width, mesh, CELL_WIDTH, mesh_size, CELL_WIDTH, dt);
}

static void print_header(const job *work) {
    print_leading_cells(work, "mesh", "mesh size", "dt");
    for (size_t i = 0; i < work->formulation_count; i++) {
        printf(" %*s", CELL_WIDTH, work->formulations[i]);
    }
    printf("\n");
}

/** Prints the table's rows from `row` on as one line, and writes them. `complete` says whether their case ended. */
static mw_status record_case(const job *work, size_t row, bool complete, mw_error *error) {
    enum { MESH, FORMULATION, DT, MESH_SIZE, CONDITION };
    const mw_table *table = work->table;
    const char *mesh = mw_table_text(table, row, MESH);
    const double dt = mw_table_number(table, row, DT), mesh_size = mw_table_number(table, row, MESH_SIZE);
    console_close(work->user, NULL);
    if (row == 0) {
        print_header(work);
    }
    print_leading_cells(work, mesh, mw_format_quantity(mesh_size, "m").text, mw_format_quantity(dt, "s").text);
    for (size_t i = 0; i < work->formulation_count; i++) {
        const char *formulation = mw_table_text(table, row, FORMULATION);
        if (formulation == NULL || strcmp(formulation, work->formulations[i]) != 0) {
            printf(" %*s", CELL_WIDTH, formulation != NULL || complete ? "-" : "?");
            continue;
        }
        const double condition = mw_table_number(table, row++, CONDITION);
        printf(" %*s", CELL_WIDTH, mw_format_quantity(condition, "").text);
        TRY(mw_results_add_condition(work->user->results, mesh, formulation, dt, mesh_size, condition, error));
    }
    printf("\n");
    (void)fflush(stdout);
    return MW_OK;
}

/** Checks each mesh at each time step, and notes what they take together. */
static mw_status plan_cases(const job *work, mw_error *error) {
    job_cost cost = {0};
    for (size_t i = 0; i < work->given->mesh_count * work->dt_count; i++) {
        mw_forecast *forecast = NULL;
        TRY(mw_forecast_conditions(work->surfaces[i / work->dt_count], work->settings[i % work->dt_count],
                                   work->named_count, work->formulations, &forecast, error));
        TRY(take_cost(work->given, work->user, forecast, &cost, error));
    }
    note_cost(work->user, cost, NULL);
    return MW_OK;
}

static mw_status sweep_cases(const job *work, mw_error *error) {
    for (size_t i = 0; i < work->given->mesh_count * work->dt_count; i++) {
        const size_t mesh = i / work->dt_count, row = mw_table_row_count(work->table);
        const mw_status status = mw_table_add_conditions(work->table, label_of(work, mesh), work->surfaces[mesh],
                                                         work->settings[i % work->dt_count], work->named_count,
                                                         work->formulations, &work->user->progress, error);
        TRY(mw_table_row_count(work->table) > row ? record_case(work, row, status == MW_OK, error) : MW_OK);
        TRY(status);
    }
    return MW_OK;
}

static mw_status sweep(job *work, mw_error *error) {
    TRY(read_input(work, error));
    TRY(plan_cases(work, error));
    if (work->user->planning) {
        return MW_OK;
    }
    TRY(mw_table_create(MW_TABLE_CONDITION, NULL, NULL, &work->table, error));
    const double start = mw_clock_seconds();
    mw_settings *used = NULL;
    TRY(mw_condition_settings(work->surfaces[0], work->settings[0],
                              work->named_count > 0 ? work->formulations[0] : NULL, &used, error));
    mw_status status = mw_results_begin_conditions(work->user->results, work->given->mesh_count,
                                                   (const mw_surface *const *)work->surfaces, used, error);
    mw_settings_destroy(used);
    status = status == MW_OK ? sweep_cases(work, error) : status;
    mw_results_note_seconds(work->user->results, "analysis", mw_clock_seconds() - start);
    return status;
}

static void free_job(job *work) {
    for (size_t i = 0; i < work->dt_count; i++) {
        mw_settings_destroy(work->settings[i]);
    }
    for (size_t i = 0; work->surfaces != NULL && i < work->given->mesh_count; i++) {
        mw_surface_destroy(work->surfaces[i]);
    }
    free(work->settings);
    free(work->surfaces);
    mw_table_destroy(work->table);
}

static mw_status run_condition(const arguments *given, console *user, mw_error *error) {
    const double start = mw_clock_seconds();
    const char *folder = given->flags[FLAG_OUTPUT];
    job work = {.given = given, .user = user};
    const mw_status status = sweep(&work, error);
    const size_t rows = mw_table_row_count(work.table);
    free_job(&work);
    if (status == MW_CANCELLED && rows == 0) {
        return fail(error, status, "Interrupted before the first condition number. Nothing was written.");
    }
    if (user->planning || (status != MW_OK && status != MW_CANCELLED)) {
        return status;
    }
    TRY(mw_results_finish_conditions(user->results, status == MW_OK, error));
    if (status == MW_CANCELLED) {
        return fail(error, status, "Interrupted. The condition numbers so far are in %s, marked as incomplete.",
                    folder);
    }
    console_note(user, "Done in %s. Wrote %zu condition number%s to %s.",
                 format_duration(mw_clock_seconds() - start).text, rows, plural(rows), folder);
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
    .takes_flag = {[FLAG_OUTPUT] = true, [FLAG_DRY_RUN] = true, [FLAG_QUIET] = true, [FLAG_HELP] = true},
    .takes_stage = {[MW_STAGE_MESH] = true, [MW_STAGE_SYSTEM] = true, [MW_STAGE_NONE] = true},
    .sweeps = true,
    .run = run_condition,
};
