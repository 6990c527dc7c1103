/* motwave-mpi: the first rank is the ordinary program, and the others march along with it and write nothing. */
#include <string.h>

#include "cli/command.h"
#include "cli/interrupt.h"
#include "march/march.h"
#include "motwave/mesh_file.h"
#include "mpi/world.h"

static const mw_ranks *world;

static mw_status create_plan(const mw_surface *surface, const mw_settings *settings, const mw_progress *progress,
                             mw_plan **plan, mw_error *error) {
    return mw_plan_among(world, surface, settings, progress, plan, error);
}

static mw_status follow(int count, char **words, mw_error *error) {
    arguments given = {0};
    mw_surface *surface = NULL;
    mw_plan *plan = NULL;
    mw_system *system = NULL;
    mw_status status = read_arguments(&solve_command, count, words, &given, error);
    if (status == MW_OK && given.flags[FLAG_HELP] == NULL) {
        status = mw_surface_read(given.meshes[0], given.settings, NULL, &surface, error);
        status = status == MW_OK ? create_plan(surface, given.settings, NULL, &plan, error) : status;
        status = status == MW_OK ? mw_system_create(plan, NULL, &system, error) : status;
        status = status == MW_OK ? mw_march(system, plan, NULL, NULL, NULL, error) : status;
    }
    mw_system_destroy(system);
    mw_plan_destroy(plan);
    mw_surface_destroy(surface);
    free_arguments(&given);
    return status;
}

int main(int argc, char **argv) {
    world = world_open(&argc, &argv);
    int exit_status = 0;
    mw_status status = MW_OK;
    mw_error error = {0};
    if (world->rank == 0) {
        exit_status = run_command_line(argc, argv, &(const partners){create_plan, world_part});
    } else if (argc > 1 && strcmp(argv[1], solve_command.name) == 0) {
        catch_interrupts(); /* The first rank acts on them, once it has saved the steps. */
        status = follow(argc - 2, argv + 2, &error);
    }
    (void)world_part(status, &error);
    world_close();
    return exit_status;
}
