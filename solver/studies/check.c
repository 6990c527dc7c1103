#include "motwave/check.h"

#include <stdlib.h>

#include "march/step.h"
#include "studies/monostatic.h"
#include "studies/observers.h"

enum { COARSE, FINE, MOST_RESULTS = 6 };

static const double doubtful_change = 0.1;

struct mw_check {
    mw_plan *plans[2];
    mw_observers observers[2];
    const mw_monostatic *coarse_sweep;
    mw_monostatic *fine_sweep;
    size_t steps_added;
    bool has_run;
    size_t result_count;
    const char *names[MOST_RESULTS];
    double changes[MOST_RESULTS];
};

/* The same pulse and equations. What depends on the size of the job is picked afresh. */
static mw_status refine_job(const mw_plan *plan, mw_surface **surface, mw_settings **settings, mw_error *error) {
    MW_TRY(mw_surface_refine(plan->surface, 1, surface, error));
    MW_TRY(mw_settings_copy(plan->settings, settings, error));
    MW_TRY(mw_settings_set(*settings, "operators", mw_settings_text(plan->request, "operators"), error));
    MW_TRY(mw_settings_set(*settings, "precision", mw_settings_text(plan->request, "precision"), error));
    MW_TRY(mw_settings_set_number(*settings, "dt", mw_settings_number(plan->settings, "dt") / 2, error));
    return plan->problem.duration.stops_early
               ? mw_settings_reset(*settings, "steps", error)
               : mw_settings_set_number(*settings, "steps", 2.0 * (double)plan->problem.duration.step_count, error);
}

static mw_status start_marches(mw_check *check, const mw_plan *plan, const mw_surface *surface,
                               const mw_settings *settings, mw_error *error) {
    MW_TRY(mw_plan_create(surface, settings, NULL, &check->plans[FINE], error));
    check->plans[COARSE] = mw_plan_share(plan);
    MW_TRY(mw_observers_start(check->plans[COARSE], 1, &check->observers[COARSE], error));
    return mw_observers_start(check->plans[FINE], 2, &check->observers[FINE], error);
}

static mw_status create(const mw_plan *plan, const mw_monostatic *sweep, mw_check **check, mw_error *error) {
    mw_check *made = *check = calloc(1, sizeof *made);
    mw_surface *surface = NULL;
    mw_settings *settings = NULL;
    mw_error cause = {0};
    mw_status status = made != NULL ? refine_job(plan, &surface, &settings, &cause) : MW_OUT_OF_MEMORY(&cause);
    if (status == MW_OK) {
        made->coarse_sweep = sweep;
        status = sweep != NULL ? mw_monostatic_create(surface, settings, NULL, &made->fine_sweep, &cause)
                               : start_marches(made, plan, surface, settings, &cause);
    }
    mw_settings_destroy(settings);
    mw_surface_destroy(surface);
    if (status != MW_OK) {
        mw_check_destroy(made);
        *check = NULL;
        return MW_FAIL(error, status, "The finer run of `check` cannot be made. %s", cause.message);
    }
    return MW_OK;
}

mw_status mw_check_create(const mw_plan *plan, mw_check **check, mw_error *error) {
    MW_REQUIRE_OUTPUT(error, check);
    MW_REQUIRE(error, plan);
    return create(plan, NULL, check, error);
}

mw_status mw_check_create_for_sweep(const mw_monostatic *sweep, mw_check **check, mw_error *error) {
    MW_REQUIRE_OUTPUT(error, check);
    MW_REQUIRE(error, sweep);
    return create(sweep->plan, sweep, check, error);
}

void mw_check_destroy(mw_check *check) {
    if (check != NULL) {
        for (int run = COARSE; run <= FINE; run++) {
            mw_observers_free(&check->observers[run]);
            mw_plan_destroy(check->plans[run]);
        }
        mw_monostatic_destroy(check->fine_sweep);
        free(check);
    }
}

mw_status mw_check_add(mw_check *check, const mw_step *step, mw_error *error) {
    MW_REQUIRE(error, check, step);
    if (check->coarse_sweep != NULL) {
        return MW_FAIL(error, MW_BAD_INPUT, "The check of a sweep takes no steps.");
    }
    const mw_signature pulse = mw_signature_of(&check->plans[COARSE]->pulse);
    MW_TRY(mw_step_require(step, check->plans[COARSE]->surface, &pulse, check->steps_added + 1, error));
    check->steps_added++;
    return mw_observers_add(&check->observers[COARSE], step, error);
}

const mw_plan *mw_check_plan(const mw_check *check) {
    return check == NULL ? NULL : check->fine_sweep != NULL ? check->fine_sweep->plan : check->plans[FINE];
}

/* The 2-norms of a result's change and of its finer values, and the worst ratio of the parts that are closed. */
typedef struct comparison {
    double change, size, worst;
} comparison;

static void compare(comparison *sums, size_t count, const double *coarse, const double *fine) {
    for (size_t i = 0; i < count; i++) {
        sums->change = hypot(sums->change, fine[i] - coarse[i]);
        sums->size = hypot(sums->size, fine[i]);
    }
}

static void close_part(comparison *sums) {
    *sums = (comparison){.worst = fmax(sums->worst, sums->change / sums->size)};
}

static void note_result(mw_check *check, const char *name, comparison sums) {
    close_part(&sums);
    check->names[check->result_count] = name;
    check->changes[check->result_count++] = sums.worst;
}

/* Triangle t has become 4t to 4t + 3, whose mean current is compared with its own. */
static void compare_currents(comparison *sums, const mw_step *coarse, const mw_step *fine) {
    const mw_step *const steps[2] = {coarse, fine};
    for (int t = 0; t < coarse->spaces->cell_count; t++) {
        const double weight = sqrt(coarse->spaces->cells[coarse->spaces->cell_of_triangle[t]].area);
        mw_vec3 means[2] = {{0, 0, 0}, {0, 0, 0}};
        for (int i = 0; i < 8; i++) {
            const mw_step *step = steps[i / 4];
            const int cell = step->spaces->cell_of_triangle[i < 4 ? t : 4 * t + i % 4];
            const mw_vec3 at = step->spaces->cells[cell].centroid;
            means[i / 4] = mw_add_scaled(means[i / 4], weight,
                                         mw_add(mw_rwg_value(step->spaces, step->densities.solenoidal, cell, at),
                                                mw_rwg_value(step->spaces, step->densities.irrotational, cell, at)));
        }
        double values[2][3];
        mw_store3(values[COARSE], means[COARSE]);
        mw_store3(values[FINE], means[FINE]);
        compare(sums, 3, values[COARSE], values[FINE]);
    }
}

static void compare_series(mw_check *check, const char *name, const mw_series *coarse, const mw_series *fine) {
    comparison sums = {0};
    compare(&sums, coarse->count < fine->count ? coarse->count : fine->count, coarse->values, fine->values);
    if (coarse->width > 0) {
        note_result(check, name, sums);
    }
}

static mw_status compare_rcs(mw_check *check, mw_error *error) {
    const mw_settings *settings = check->plans[COARSE]->settings;
    size_t frequencies = 0, theta_count = 0, phi_count = 0;
    const double *thetas = mw_settings_numbers(settings, "theta", &theta_count);
    const double *phis = mw_settings_numbers(settings, "phi", &phi_count);
    (void)mw_settings_numbers(settings, "rcs", &frequencies);
    comparison sums = {0};
    for (size_t frequency = 0; frequency < frequencies; frequency++, close_part(&sums)) {
        for (size_t i = 0; i < theta_count * phi_count; i++) {
            double rcs[2];
            for (int run = COARSE; run <= FINE; run++) {
                MW_TRY(mw_far_field_rcs(check->observers[run].far_field, frequency, thetas[i % theta_count],
                                        phis[i / theta_count], &rcs[run], error));
            }
            compare(&sums, 1, &rcs[COARSE], &rcs[FINE]);
        }
    }
    note_result(check, "rcs", sums);
    return MW_OK;
}

static mw_status compare_phasors(mw_check *check, mw_error *error) {
    size_t frequencies = 0;
    (void)mw_settings_numbers(check->plans[COARSE]->settings, "phasor", &frequencies);
    comparison sums = {0};
    mw_status status = MW_OK;
    for (size_t frequency = 0; frequency < frequencies; frequency++, close_part(&sums)) {
        for (int phase = 0; phase <= 90; phase += 90) {
            mw_step *steps[2] = {NULL, NULL};
            for (int run = COARSE; run <= FINE && status == MW_OK; run++) {
                status = mw_phasors_step(check->observers[run].phasors, frequency, phase, &steps[run], error);
            }
            if (status == MW_OK) {
                compare_currents(&sums, steps[COARSE], steps[FINE]);
            }
            mw_step_destroy(steps[COARSE]);
            mw_step_destroy(steps[FINE]);
        }
    }
    note_result(check, "phasors", sums);
    return status;
}

/* The two signals start at different times, so samples are paired by their time. */
static mw_status compare_far_signals(mw_check *check, mw_error *error) {
    mw_far_signal *coarse = check->observers[COARSE].far_signal, *fine = check->observers[FINE].far_signal;
    const double fine_dt = mw_settings_number(check->plans[FINE]->settings, "dt");
    comparison sums = {0};
    for (size_t observer = 0; observer < mw_far_signal_observer_count(coarse); observer++) {
        double start = 0, time = 0, fields[2][2];
        MW_TRY(mw_far_signal_sample(fine, observer, 0, &start, fields[FINE], error));
        for (size_t sample = 0; sample < mw_far_signal_sample_count(coarse); sample++) {
            MW_TRY(mw_far_signal_sample(coarse, observer, sample, &time, fields[COARSE], error));
            const double twin = round((time - start) / fine_dt);
            if (twin >= 0 && mw_far_signal_sample(fine, observer, (size_t)twin, &time, fields[FINE], NULL) == MW_OK) {
                compare(&sums, 2, fields[COARSE], fields[FINE]);
            }
        }
    }
    note_result(check, "far_field_time", sums);
    return MW_OK;
}

static mw_status check_march(mw_check *check, const mw_system *system, const mw_progress *progress, mw_error *error) {
    mw_observers *coarse = &check->observers[COARSE], *fine = &check->observers[FINE];
    fine->wanted_step = coarse->kept != NULL ? 2 * mw_step_number(coarse->kept) : 1;
    MW_TRY(mw_march(system, check->plans[FINE], progress, mw_observers_add, fine, error));
    if (coarse->kept != NULL && fine->kept != NULL) {
        comparison sums = {0};
        compare_currents(&sums, coarse->kept, fine->kept);
        note_result(check, "currents", sums);
    }
    compare_series(check, "probes", &coarse->probes, &fine->probes);
    compare_series(check, "near_field", &coarse->near_fields, &fine->near_fields);
    MW_TRY(coarse->far_field != NULL ? compare_rcs(check, error) : MW_OK);
    MW_TRY(coarse->phasors != NULL ? compare_phasors(check, error) : MW_OK);
    return coarse->far_signal != NULL ? compare_far_signals(check, error) : MW_OK;
}

static mw_status check_sweep(mw_check *check, const mw_system *system, const mw_progress *progress, mw_error *error) {
    const mw_monostatic *const sweeps[2] = {check->coarse_sweep, check->fine_sweep};
    MW_TRY(mw_monostatic_march(check->fine_sweep, system, progress, error));
    comparison sums = {0};
    for (size_t frequency = 0; frequency < sweeps[FINE]->frequency_count; frequency++, close_part(&sums)) {
        for (size_t i = 0; i < MW_WAVES_PER_ANGLE * sweeps[FINE]->angle_count; i++) {
            const mw_polarization both = i % MW_WAVES_PER_ANGLE;
            double rcs[2];
            for (int run = COARSE; run <= FINE; run++) {
                MW_TRY(mw_monostatic_rcs(sweeps[run], frequency, i / MW_WAVES_PER_ANGLE, both, both, &rcs[run], error));
            }
            compare(&sums, 1, &rcs[COARSE], &rcs[FINE]);
        }
    }
    note_result(check, "monostatic", sums);
    return MW_OK;
}

mw_status mw_check_run(mw_check *check, const mw_progress *progress, mw_error *error) {
    MW_REQUIRE(error, check);
    if (check->has_run) {
        return MW_FAIL(error, MW_BAD_INPUT, "This check has been run already.");
    }
    const mw_monostatic *sweep = check->coarse_sweep;
    if (sweep != NULL ? sweep->angles_done < sweep->angle_count : check->steps_added == 0) {
        return MW_FAIL(error, MW_BAD_INPUT, "A check needs the results of the first run. Complete that before.");
    }
    check->has_run = true;
    /* The finer run's warnings would read as the first run's. */
    const mw_progress silent =
        progress != NULL ? (mw_progress){progress->report, NULL, progress->context} : (mw_progress){0};
    mw_system *system = NULL;
    MW_TRY(mw_system_create(mw_check_plan(check), &silent, &system, error));
    const mw_status status = (check->fine_sweep != NULL ? check_sweep : check_march)(check, system, &silent, error);
    mw_system_destroy(system);
    check->result_count = status == MW_OK ? check->result_count : 0;
    for (size_t i = 0; i < check->result_count; i++) {
        if (check->changes[i] > doubtful_change) {
            mw_warn(progress,
                    "The result \"%s\" moved by %.0f%% in the finer run. Use a finer mesh, or a shorter `dt`.",
                    check->names[i], 100 * check->changes[i]);
        }
    }
    return status;
}

size_t mw_check_result_count(const mw_check *check) {
    return check != NULL ? check->result_count : 0;
}

const char *mw_check_result_name(const mw_check *check, size_t index) {
    return index < mw_check_result_count(check) ? check->names[index] : NULL;
}

double mw_check_result_change(const mw_check *check, size_t index) {
    return index < mw_check_result_count(check) ? check->changes[index] : NAN;
}
