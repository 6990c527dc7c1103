/* motwave-mpi: the first rank is the ordinary program, and the others march along with it and write nothing. */
#include <math.h>
#include <string.h>

#include "cli/interrupt.h"
#include "cli/problem.h"
#include "motwave/checkpoint.h"
#include "motwave/fallback.h"
#include "mpi/binding.h"
#include "mpi/world.h"

static const mw_ranks *world;

static mw_status create_plan(const mw_surface *surface, const mw_settings *settings, const mw_progress *progress,
                             mw_plan **plan, mw_error *error) {
    warn_of_binding(world, settings, progress);
    return mw_plan_create_on_ranks(world, surface, settings, progress, plan, error);
}

static mw_status create_sweep(const mw_surface *surface, const mw_settings *settings, const mw_progress *progress,
                              mw_monostatic **sweep, mw_error *error) {
    warn_of_binding(world, settings, progress);
    return mw_monostatic_create_on_ranks(world, surface, settings, progress, sweep, error);
}

/* A setting's number, or the index of its word, or NaN. */
static double value_of(const mw_settings *settings, const mw_setting *setting) {
    const char *name = mw_setting_name(setting);
    if (mw_settings_is_open(settings, name)) {
        return NAN;
    }
    for (size_t i = 0; mw_setting_choice(setting, i) != NULL; i++) {
        if (strcmp(mw_setting_choice(setting, i), mw_settings_text(settings, name)) == 0) {
            return (double)i;
        }
    }
    return mw_settings_number(settings, name);
}

/* Only the first rank needs to see the folder. */
static mw_status recall(const char *folder, mw_stage stage, mw_settings *settings, mw_error *error) {
    TRY(folder != NULL && world->rank == 0 ? mw_checkpoint_recall(folder, stage, settings, error) : MW_OK);
    for (size_t i = 0; mw_setting_at(i) != NULL; i++) {
        const mw_setting *setting = mw_setting_at(i);
        const char *name = mw_setting_name(setting);
        double value = folder != NULL && mw_setting_stage(setting) <= stage ? value_of(settings, setting) : NAN;
        value = world->rank == 0 ? value : 0;
        if (!world->barrier(world->context, false)) {
            return fail(error, MW_CANCELLED, "Another rank has stopped.");
        }
        world->allreduce(world->context, 1, &value);
        if (!isnan(value) && mw_settings_is_open(settings, name)) {
            TRY(mw_setting_kind_of(setting) == MW_SETTING_CHOICE
                    ? mw_settings_set(settings, name, mw_setting_choice(setting, (size_t)value), error)
                    : mw_settings_set_number(settings, name, value, error));
        }
    }
    return MW_OK;
}

static const partners all_ranks = {recall, create_plan, create_sweep, world_part};

/* A rank marches its own angles for a long time before it meets the others. */
static bool others_go_on(void *context, const char *phase, double fraction) {
    (void)context;
    (void)phase;
    (void)fraction;
    return !world->one_has_failed(world->context);
}

/** An mw_attempt, whose context is a sweep or NULL. */
static mw_status march_along(void *sweep, const mw_plan *plan, mw_error *error) {
    const mw_progress progress = {.report = others_go_on};
    mw_system *system = NULL;
    TRY(mw_system_create(plan, sweep != NULL ? &progress : NULL, &system, error));
    const mw_status status = sweep != NULL ? mw_monostatic_march(sweep, system, &progress, error)
                                           : mw_march(system, plan, NULL, NULL, NULL, error);
    mw_system_destroy(system);
    return status;
}

static mw_status follow(const command *chosen, int count, char **words, mw_error *error) {
    arguments given = {0};
    mw_surface *surface = NULL;
    mw_plan *plan = NULL;
    mw_monostatic *sweep = NULL;
    mw_status status = read_arguments(chosen, count, words, &given, error);
    if (status == MW_OK && given.flags[FLAG_HELP] == NULL) {
        status = chosen == &solve_command ? plan_solve(&given, &all_ranks, NULL, &surface, &plan, error)
                                          : plan_sweep(&given, &all_ranks, NULL, &surface, &sweep, error);
    }
    if (surface != NULL && status == MW_OK && given.flags[FLAG_DRY_RUN] == NULL) {
        status = sweep != NULL ? mw_monostatic_attempt(sweep, march_along, sweep, NULL, error)
                               : mw_plan_attempt(&plan, march_along, NULL, NULL, error);
    }
    mw_monostatic_destroy(sweep);
    mw_plan_destroy(plan);
    mw_surface_destroy(surface);
    free_arguments(&given);
    return status;
}

static const command *shared_command(const char *name) {
    return strcmp(name, solve_command.name) == 0        ? &solve_command
           : strcmp(name, monostatic_command.name) == 0 ? &monostatic_command
                                                        : NULL;
}

int main(int argc, char **argv) {
    world = world_open(&argc, &argv);
    int exit_status = 0;
    mw_status status = MW_OK;
    mw_error error = {0};
    if (world->rank == 0) {
        exit_status = run_command_line(argc, argv, &all_ranks);
    } else if (argc > 1 && shared_command(argv[1]) != NULL) {
        catch_interrupts(); /* The first rank acts on them, once it has saved the steps. */
        status = follow(shared_command(argv[1]), argc - 2, argv + 2, &error);
    }
    (void)world_part(status, &error);
    world_close();
    return exit_status;
}
