/* motwave spectrum: the eigenvalues of a march, a verdict on them, and the slowest modes. */
#include "command.h"
#include "cost.h"
#include "motwave/mesh_file.h"
#include "notes.h"

static mw_status analyse(const arguments *given, console *user, const mw_surface *surface, mw_error *error) {
    note_surface(user, surface);
    mw_forecast *forecast = NULL;
    job_cost cost = {0};
    TRY(mw_forecast_spectrum(surface, given->settings, &forecast, error));
    TRY(take_cost(given, user, forecast, &cost, error));
    note_cost(user, cost, NULL);
    if (user->planning) {
        return MW_OK;
    }
    TRY(mw_results_begin_spectrum(user->results, surface, given->settings, error));
    const double start = mw_clock_seconds();
    mw_spectrum *spectrum = NULL;
    mw_status status = mw_spectrum_create(surface, given->settings, &user->progress, &spectrum, error);
    if (status == MW_OK) {
        mw_results_note_seconds(user->results, "analysis", mw_clock_seconds() - start);
        note_picks(user, NULL, given->settings, mw_spectrum_settings(spectrum), MW_STAGE_SYSTEM);
        status = mw_results_finish_spectrum(user->results, spectrum, &user->progress, error);
    }
    if (status == MW_OK) {
        console_close(user, NULL);
        for (size_t i = 0; i < mw_spectrum_verdict_count(spectrum); i++) {
            puts(mw_spectrum_verdict(spectrum, i));
        }
        (void)fflush(stdout);
        const size_t count = mw_spectrum_count(spectrum);
        const size_t modes = mw_results_frame_count(user->results);
        console_note(user, "Done in %s. Wrote %zu eigenvalue%s and %zu mode%s to %s.",
                     format_duration(mw_clock_seconds() - start).text, count, plural(count), modes, plural(modes),
                     given->flags[FLAG_OUTPUT]);
        if (modes > 0) {
            console_note(user, "To step through the modes, open modes.pvd there in ParaView.");
        }
    }
    mw_spectrum_destroy(spectrum);
    return status;
}

static mw_status run_spectrum(const arguments *given, console *user, mw_error *error) {
    mw_surface *surface = NULL;
    mw_status status = mw_surface_read(given->meshes[0], given->settings, &user->progress, &surface, error);
    if (status == MW_OK) {
        status = analyse(given, user, surface, error);
    }
    mw_surface_destroy(surface);
    return status == MW_CANCELLED ? fail(error, status, "Interrupted. Nothing was written.") : status;
}

const command spectrum_command = {
    .name = "spectrum",
    .usage = "MESH -o DIR [options]",
    .summary = "Find the eigenvalues of the march, and say whether it is stable.",
    .details = "Finds the factors by which the modes of an undriven march grow in one step, and prints a verdict: the "
               "spectral radius, the dc modes and the resonances. A small problem gives every eigenvalue, and a large "
               "one the slowest. DIR gets spectrum.csv, summary.json, and the slowest modes' currents in modes.pvd "
               "for ParaView.",
    .examples =
        (const char *const[]){
            "Is the march stable on this mesh?",
            "motwave spectrum sample_data/sphere_coarse.msh -o out",
            "The interior resonances of the MFIE, and the currents of twenty modes.",
            "motwave spectrum sample_data/sphere_coarse.msh -o out --formulation mfie \\\n"
            "      --dt 1ns --modes 20",
            "Only the slowest eigenvalues, of the published scheme on a torus.",
            "motwave spectrum sample_data/torus_coarse.msh -o out --global-loops free \\\n"
            "      --eigensolver arnoldi --eigenvalues 20 --modes 0",
            NULL,
        },
    .takes_flag = {[FLAG_OUTPUT] = true, [FLAG_DRY_RUN] = true, [FLAG_QUIET] = true, [FLAG_HELP] = true},
    .takes_stage =
        {[MW_STAGE_MESH] = true, [MW_STAGE_SYSTEM] = true, [MW_STAGE_SPECTRUM] = true, [MW_STAGE_NONE] = true},
    .run = run_spectrum,
};
