/* Prints the radar cross section that a body shows to a wave along z: backscatter MESH FREQUENCY */
#include <motwave/mesh_file.h>
#include <motwave/motwave.h>
#include <stdio.h>

static void warn(void *context, const char *message) {
    (void)fprintf(context, "Warning: %s\n", message);
}

static mw_status add_step(void *far_field, const mw_step *step, mw_error *error) {
    return mw_far_field_add(far_field, step, error);
}

int main(int argc, char **argv) {
    if (argc != 3) {
        (void)fputs("Usage: backscatter MESH FREQUENCY, as in: backscatter sphere.msh 30MHz\n", stderr);
        return 2;
    }
    const mw_progress progress = {.warn = warn, .context = stderr};
    mw_error error;
    mw_settings *settings = NULL;
    mw_surface *mesh = NULL, *surface = NULL;
    mw_plan *plan = NULL;
    mw_system *operators = NULL;
    mw_far_field *far_field = NULL;
    double rcs = 0;

    // A mesh that is too coarse is refined. The plan picks the equations, a pulse and a time step that suit it.
    const bool solved = mw_settings_create(&settings, &error) == MW_OK &&
                        mw_settings_set(settings, "rcs", argv[2], &error) == MW_OK &&
                        mw_surface_read(argv[1], settings, &progress, &mesh, &error) == MW_OK &&
                        mw_surface_adapt(mesh, settings, &progress, &surface, &error) == MW_OK &&
                        mw_plan_create(surface, settings, &progress, &plan, &error) == MW_OK &&
                        mw_system_create(plan, &progress, &operators, &error) == MW_OK &&
                        mw_far_field_create(surface, mw_plan_settings(plan), &far_field, &error) == MW_OK &&
                        mw_march(operators, plan, &progress, add_step, far_field, &error) == MW_OK &&
                        mw_far_field_rcs(far_field, 0, 180, 0, &rcs, &error) == MW_OK;
    if (solved) {
        mw_far_field_check(far_field, &progress);
        printf("%.6g m^2\n", rcs);
    } else {
        (void)fprintf(stderr, "%s\n", error.message);
    }

    mw_far_field_destroy(far_field);
    mw_system_destroy(operators);
    mw_plan_destroy(plan);
    mw_surface_destroy(surface);
    mw_surface_destroy(mesh);
    mw_settings_destroy(settings);
    return solved ? 0 : 1;
}
