#include "motwave/check.h"

#include "base/constants.h"
#include "fields/footprints.h"
#include "march/step.h"
#include "motwave/motwave.h"
#include "plan/cost.h"
#include "studies/footprints.h"
#include "studies/monostatic.h"

enum { COARSE, FINE, MOST_RESULTS = 6, FIELD_COMPONENTS = 6 };

static const double doubtful_change = 0.1;

/** Values against time, `width` of them at each step. */
typedef struct series {
    size_t width, count, room;
    double *values;
} series;

/** The results of one of the two marches. A handle is NULL unless the settings ask for its result. */
typedef struct run_results {
    mw_arena arena;
    mw_plan *plan;
    size_t stride; /**< The series hold the steps whose numbers are multiples of this. */
    mw_fields *fields;
    mw_near_field *near_field;
    mw_far_field *far_field;
    mw_far_signal *far_signal;
    mw_phasors *phasors;
    series probes, near_fields;
    size_t wanted_step; /**< The step to keep, or 0 for the one with the largest current. */
    mw_step *kept;
    double kept_norm;
} run_results;

struct mw_check {
    mw_arena arena;
    run_results runs[2];
    const mw_monostatic *coarse_sweep;
    mw_monostatic *fine_sweep;
    size_t steps_added;
    bool has_run;
    size_t result_count;
    const char *names[MOST_RESULTS];
    double changes[MOST_RESULTS];
};

static size_t count_of(const mw_settings *settings, const char *name) {
    size_t count = 0;
    (void)mw_settings_numbers(settings, name, &count);
    return count;
}

static mw_status start_run(run_results *run, size_t stride, mw_error *error) {
    const mw_surface *surface = run->plan->surface;
    const mw_settings *settings = run->plan->settings;
    const size_t points = count_of(settings, "field-point") / 3;
    run->stride = stride;
    run->probes.width = count_of(settings, "probe");
    run->near_fields.width = FIELD_COMPONENTS * points;
    MW_TRY(mw_fields_create(surface, settings, &run->fields, error));
    if (points > 0) {
        MW_TRY(mw_near_field_create(surface, settings, points, mw_settings_numbers(settings, "field-point", NULL),
                                    &run->near_field, error));
    }
    MW_TRY(count_of(settings, "rcs") > 0 ? mw_far_field_create(surface, settings, &run->far_field, error) : MW_OK);
    MW_TRY(count_of(settings, "phasor") > 0 ? mw_phasors_create(surface, settings, &run->phasors, error) : MW_OK);
    const bool in_time = mw_settings_number(settings, "far-field-time") == 1;
    return in_time ? mw_far_signal_create(surface, settings, &run->far_signal, error) : MW_OK;
}

/* Room for the values of one more step, or NULL. */
static double *extend(mw_arena *arena, series *list) {
    list->count += list->width;
    return MW_GROW(arena, list->values, list->count + 1, list->room) ? list->values + list->count - list->width : NULL;
}

static mw_status record(run_results *run, const mw_step *step, mw_error *error) {
    double *currents = extend(&run->arena, &run->probes), *fields = extend(&run->arena, &run->near_fields);
    if (currents == NULL || fields == NULL) {
        return MW_OUT_OF_MEMORY(error);
    }
    for (size_t probe = 0; probe < run->probes.width / 3; probe++) {
        MW_TRY(mw_fields_probe(run->fields, step, probe, currents + 3 * probe, error));
    }
    MW_TRY(run->near_field != NULL ? mw_near_field_evaluate(run->near_field, NULL, NULL, NULL, fields, error) : MW_OK);
    for (size_t i = 0; i < run->near_fields.width; i++) {
        fields[i] *= i % FIELD_COMPONENTS < 3 ? 1 : MW_IMPEDANCE; /* so that H weighs as much as E */
    }
    double norms[3];
    MW_TRY(mw_fields_norms(run->fields, step, norms, error));
    if (run->wanted_step > 0 ? mw_step_number(step) == run->wanted_step : !(norms[0] <= run->kept_norm)) {
        run->kept_norm = norms[0];
        mw_step_destroy(run->kept);
        return mw_step_copy(step, &run->kept, error);
    }
    return MW_OK;
}

static mw_status add_step(void *context, const mw_step *step, mw_error *error) {
    run_results *run = context;
    MW_TRY(run->near_field != NULL ? mw_near_field_add(run->near_field, step, error) : MW_OK);
    MW_TRY(run->far_field != NULL ? mw_far_field_add(run->far_field, step, error) : MW_OK);
    MW_TRY(run->far_signal != NULL ? mw_far_signal_add(run->far_signal, step, error) : MW_OK);
    MW_TRY(run->phasors != NULL ? mw_phasors_add(run->phasors, step, error) : MW_OK);
    return mw_step_number(step) % run->stride == 0 ? record(run, step, error) : MW_OK;
}

/* Halves the edges and the time step, and keeps the pulse and the formulation. The backend and the precision depend on
 * the size of the job, so they are picked again. */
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

/* A series that has doubled many times keeps its earlier copies, which are twice its size together. */
static void add_run(mw_forecast *forecast, const mw_plan *plan, double stride) {
    const mw_duration *duration = &plan->problem.duration;
    const double width = mw_count_of(plan->settings, "probe") + 2 * mw_count_of(plan->settings, "field-point");
    mw_forecast_add_fields(forecast, plan->surface, plan->settings, duration->likely_steps);
    mw_forecast_add(forecast,
                    (mw_footprint){"the series that `check` compares", "fewer points or fewer `steps`",
                                   .memory = 3 * sizeof(double) * width * (double)duration->step_count / stride});
}

void mw_forecast_add_check(mw_forecast *forecast, const mw_check *check) {
    if (check == NULL) {
        return;
    }
    const mw_monostatic *coarse = check->coarse_sweep;
    const mw_forecast fine =
        coarse != NULL ? mw_forecast_of_sweep(check->fine_sweep) : mw_forecast_of_march(check->runs[FINE].plan);
    /* By then the first run's operators have gone, and a sweep holds only its echoes. */
    const double freed = coarse != NULL ? mw_monostatic_memory(coarse) - mw_monostatic_bytes(coarse, 0)
                                        : mw_freed_after_march(check->runs[COARSE].plan);
    mw_forecast_add(forecast, (mw_footprint){"the finer run of `check`", "a coarser mesh", .seconds = fine.seconds,
                                             .memory = fmax(fine.memory - freed, 0)});
    for (int run = COARSE; run <= FINE && coarse == NULL; run++) {
        add_run(forecast, check->runs[run].plan, 1 + run);
    }
}

static mw_status fill(mw_check *check, const mw_plan *plan, const mw_monostatic *sweep, mw_error *error) {
    MW_SCOPED(mw_surface) *surface = NULL;
    MW_SCOPED(mw_settings) *settings = NULL;
    MW_TRY(refine_job(plan, &surface, &settings, error));
    if (sweep != NULL) {
        check->coarse_sweep = sweep;
        const double left = floor(mw_settings_number(settings, "max-memory") - mw_monostatic_bytes(sweep, 0)) - 1;
        MW_TRY(mw_settings_set_number(settings, "max-memory", fmax(left, 1), error));
        return mw_monostatic_create(surface, settings, NULL, &check->fine_sweep, error);
    }
    MW_TRY(mw_plan_create(surface, settings, NULL, &check->runs[FINE].plan, error));
    check->runs[COARSE].plan = mw_plan_share(plan);
    mw_forecast forecast = mw_forecast_of_march(plan);
    mw_forecast_add_check(&forecast, check);
    MW_TRY(mw_forecast_require_room(&forecast, NULL, NULL, error));
    MW_TRY(start_run(&check->runs[COARSE], 1, error));
    return start_run(&check->runs[FINE], 2, error);
}

static mw_status create(const mw_plan *plan, const mw_monostatic *sweep, mw_check **check, mw_error *error) {
    *check = mw_arena_new_owner(sizeof **check);
    mw_error cause = {0};
    const mw_status status = *check != NULL ? fill(*check, plan, sweep, &cause) : MW_OUT_OF_MEMORY(&cause);
    if (status != MW_OK) {
        mw_check_destroy(*check);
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
        for (run_results *run = check->runs; run <= check->runs + FINE; run++) {
            mw_fields_destroy(run->fields);
            mw_near_field_destroy(run->near_field);
            mw_far_field_destroy(run->far_field);
            mw_far_signal_destroy(run->far_signal);
            mw_phasors_destroy(run->phasors);
            mw_step_destroy(run->kept);
            mw_plan_destroy(run->plan);
            mw_arena_free(&run->arena);
        }
        mw_monostatic_destroy(check->fine_sweep);
        mw_arena_free(&check->arena);
    }
}

mw_status mw_check_add(mw_check *check, const mw_step *step, mw_error *error) {
    MW_REQUIRE(error, check, step);
    if (check->coarse_sweep != NULL) {
        return MW_FAIL(error, MW_BAD_INPUT, "The check of a sweep takes no steps.");
    }
    const mw_signature pulse = mw_signature_of(&check->runs[COARSE].plan->pulse);
    MW_TRY(mw_step_require(step, check->runs[COARSE].plan->surface, &pulse, check->steps_added + 1, error));
    check->steps_added++;
    return add_step(&check->runs[COARSE], step, error);
}

const mw_plan *mw_check_plan(const mw_check *check) {
    return check == NULL ? NULL : check->fine_sweep != NULL ? check->fine_sweep->plan : check->runs[FINE].plan;
}

/* The 2-norms of a result's change and of its finer values. A result has a part for each frequency, and `worst` is
 * the largest ratio of the two norms among the parts that close_part has ended. */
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

static mw_vec3 current_at_centroid(const mw_step *step, int triangle) {
    const int cell = step->spaces->cell_of_triangle[triangle];
    const mw_vec3 at = step->spaces->cells[cell].centroid;
    return mw_add(mw_rwg_value(step->spaces, step->densities.solenoidal, cell, at),
                  mw_rwg_value(step->spaces, step->densities.irrotational, cell, at));
}

/* Triangle t has become 4t to 4t + 3, whose mean current is compared with its own. */
static void compare_currents(comparison *sums, const mw_step *coarse, const mw_step *fine) {
    for (int t = 0; t < coarse->spaces->cell_count; t++) {
        const double weight = sqrt(coarse->spaces->cells[coarse->spaces->cell_of_triangle[t]].area);
        mw_vec3 mean = {0, 0, 0};
        for (int i = 0; i < 4; i++) {
            mean = mw_add_scaled(mean, 0.25, current_at_centroid(fine, 4 * t + i));
        }
        const mw_vec3 change = mw_sub(mean, current_at_centroid(coarse, t));
        sums->change = hypot(sums->change, weight * hypot(hypot(change.x, change.y), change.z));
        sums->size = hypot(sums->size, weight * hypot(hypot(mean.x, mean.y), mean.z));
    }
}

static void compare_series(mw_check *check, const char *name, const series *coarse, const series *fine) {
    comparison sums = {0};
    compare(&sums, coarse->count < fine->count ? coarse->count : fine->count, coarse->values, fine->values);
    if (coarse->width > 0) {
        note_result(check, name, sums);
    }
}

static mw_status compare_rcs(mw_check *check, mw_error *error) {
    const mw_settings *settings = check->runs[COARSE].plan->settings;
    size_t theta_count = 0, phi_count = 0;
    const double *thetas = mw_settings_numbers(settings, "theta", &theta_count);
    const double *phis = mw_settings_numbers(settings, "phi", &phi_count);
    comparison sums = {0};
    for (size_t frequency = 0; frequency < count_of(settings, "rcs"); frequency++, close_part(&sums)) {
        for (size_t i = 0; i < theta_count * phi_count; i++) {
            double rcs[2];
            for (int run = COARSE; run <= FINE; run++) {
                MW_TRY(mw_far_field_rcs(check->runs[run].far_field, frequency, thetas[i % theta_count],
                                        phis[i / theta_count], &rcs[run], error));
            }
            compare(&sums, 1, &rcs[COARSE], &rcs[FINE]);
        }
    }
    note_result(check, "rcs", sums);
    return MW_OK;
}

static mw_status compare_phasors(mw_check *check, mw_error *error) {
    const size_t frequencies = count_of(check->runs[COARSE].plan->settings, "phasor");
    comparison sums = {0};
    for (size_t frequency = 0; frequency < frequencies; frequency++, close_part(&sums)) {
        for (int phase = 0; phase <= 90; phase += 90) {
            MW_SCOPED(mw_step) *coarse = NULL;
            MW_SCOPED(mw_step) *fine = NULL;
            MW_TRY(mw_phasors_step(check->runs[COARSE].phasors, frequency, phase, &coarse, error));
            MW_TRY(mw_phasors_step(check->runs[FINE].phasors, frequency, phase, &fine, error));
            compare_currents(&sums, coarse, fine);
        }
    }
    note_result(check, "phasors", sums);
    return MW_OK;
}

/* The two signals start at different times, so samples are paired by their time. */
static mw_status compare_far_signals(mw_check *check, mw_error *error) {
    mw_far_signal *coarse = check->runs[COARSE].far_signal, *fine = check->runs[FINE].far_signal;
    const double fine_dt = mw_settings_number(check->runs[FINE].plan->settings, "dt");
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
    run_results *coarse = &check->runs[COARSE], *fine = &check->runs[FINE];
    fine->wanted_step = coarse->kept != NULL ? 2 * mw_step_number(coarse->kept) : 1;
    MW_TRY(mw_march(system, check->runs[FINE].plan, progress, add_step, fine, error));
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
    MW_SCOPED(mw_system) *system = NULL;
    MW_TRY(mw_system_create(mw_check_plan(check), &silent, &system, error));
    const mw_status status = (check->fine_sweep != NULL ? check_sweep : check_march)(check, system, &silent, error);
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
