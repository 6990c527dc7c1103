#include "motwave/near_field.h"

#include <limits.h>

#include "base/constants.h"
#include "base/largest.h"
#include "base/team.h"
#include "fields/footprints.h"
#include "fields/near_history.h"
#include "motwave/quantity.h"
#include "operators/kernels.h"
#include "plan/source_settings.h"
#include "spaces/spatial_order.h"

struct mw_near_field {
    mw_arena arena;
    mw_surface *surface;
    mw_settings *settings;
    const mw_kernels *kernels;
    mw_pulse pulse;
    mw_signature signature;
    int point_count;
    mw_vec3 *points; /* in the solver's units, and in spatial order */
    int *order;      /* the caller's index of each */
    mw_near_history history;
    unsigned long recorded_march; /* the serial number of the march that was sought, or 0 after an added step */
    double peak;
    size_t last_significant_step; /* the last added step with a current above a hundredth of the peak */
};

static mw_status check_points(const mw_surface *surface, size_t count, const double *points, mw_error *error) {
    if (count > INT_MAX / 2) {
        return MW_FAIL(error, MW_TOO_LARGE, "%zu field points are too many. Use fewer.", count);
    }
    for (size_t i = 0; i < count; i++) {
        const mw_vec3 point = mw_load3(points + 3 * i);
        if (!(mw_length(mw_to_solver_units(surface, point)) < 1e30)) {
            return MW_FAIL(error, MW_BAD_INPUT, "Field point %zu, at (%s, %s, %s), is not at a finite distance.", i,
                           mw_format_quantity(point.x, "").text, mw_format_quantity(point.y, "").text,
                           mw_format_quantity(point.z, "").text);
        }
    }
    return MW_OK;
}

/* The steps of history that the farthest point needs. The body lies within one diameter of its centre. Points that no
 * scattered wave reaches before the march ends are ignored. */
static double count_lags(const mw_surface *surface, double dt, double step_count, size_t count, const double *points) {
    double farthest = 0;
    for (size_t i = 0; i < count; i++) {
        const double distance = mw_length(mw_to_solver_units(surface, mw_load3(points + 3 * i)));
        if ((distance - 1) / dt < step_count + MW_CUBIC_LAGS) {
            farthest = fmax(farthest, distance + 1);
        }
    }
    /* The charge at the oldest lag is interpolated from still earlier steps. */
    return fmin(ceil(farthest / dt) + 2 * MW_MOST_POWERS, step_count);
}

mw_footprint mw_near_field_footprint(const mw_surface *surface, const mw_settings *settings, size_t count,
                                     const double *points, double steps) {
    const double pair_seconds = 12e-9, point_seconds = 0.2e-6;
    const double point_bytes = sizeof(mw_vec3) + sizeof(int) + 18 * sizeof(double); /* with the caller's values */
    const double dt = mw_settings_number(settings, "dt") * MW_LIGHT_SPEED / surface->diameter;
    const double lag_count = count_lags(surface, dt, mw_settings_number(settings, "steps"), count, points);
    const double past = mw_near_history_bytes(surface, lag_count), present = (double)count * point_bytes;
    const double lanes = MW_MOST_LANES * ceil((double)count / MW_MOST_LANES);
    const double threads = fmax(fmin(mw_settings_number(settings, "threads"), lanes / MW_MOST_LANES), 1);
    return (mw_footprint){"the near field",
                          past > present ? "points closer to the body, fewer `steps`" : "fewer points",
                          .seconds = steps * lanes * (surface->triangle_count * pair_seconds + point_seconds) / threads,
                          .memory = past + present};
}

static void place_points(mw_near_field *near_field, const double *points) {
    for (int i = 0; i < near_field->point_count; i++) {
        near_field->points[i] = mw_load3(points + 3 * (size_t)i);
    }
    mw_spatial_order(near_field->point_count, near_field->points, near_field->order);
    for (int i = 0; i < near_field->point_count; i++) {
        near_field->points[i] =
            mw_to_solver_units(near_field->surface, mw_load3(points + 3 * (size_t)near_field->order[i]));
    }
}

static mw_status fill(mw_near_field *near_field, const mw_surface *surface, const mw_settings *given, size_t count,
                      const double *points, mw_error *error) {
    MW_TRY(mw_settings_copy(given, &near_field->settings, error));
    const mw_settings *settings = near_field->settings;
    near_field->surface = mw_surface_share(surface);
    const double dt = mw_settings_number(settings, "dt") * MW_LIGHT_SPEED / surface->diameter;
    const double step_count = mw_settings_number(settings, "steps");
    near_field->kernels = mw_kernels_named(mw_settings_text(settings, "kernels"));
    near_field->pulse = mw_pulse_of(surface, settings);
    near_field->signature = mw_signature_of(&near_field->pulse);
    if (isnan(dt + step_count) || !mw_pulse_is_complete(&near_field->pulse) || near_field->kernels == NULL) {
        return MW_FAIL(error, MW_BAD_INPUT, "The near field needs the settings of a plan or of a solution.");
    }
    MW_TRY(check_points(surface, count, points, error));
    const double lag_count = count_lags(surface, dt, step_count, count, points);
    MW_TRY(mw_require_room_for(settings, mw_near_field_footprint(surface, settings, count, points, 0), error));
    const mw_time_basis basis = mw_time_basis_of((int)mw_settings_number(settings, "time-order"), dt, false);
    near_field->point_count = (int)count;
    near_field->points = MW_NEW(&near_field->arena, mw_vec3, count);
    near_field->order = MW_NEW(&near_field->arena, int, count);
    near_field->history = mw_near_history_start(&near_field->arena, surface, &basis, (int)lag_count);
    MW_TRY(MW_ARENA_STATUS(error, &near_field->arena));
    place_points(near_field, points);
    return MW_OK;
}

mw_status mw_near_field_create(const mw_surface *surface, const mw_settings *settings, size_t point_count,
                               const double *points, mw_near_field **near_field, mw_error *error) {
    MW_REQUIRE_OUTPUT(error, near_field);
    MW_REQUIRE(error, surface, settings);
    if (point_count > 0) {
        MW_REQUIRE(error, points);
    }
    *near_field = mw_arena_new_owner(sizeof **near_field);
    MW_RETURN_FILLED(error, near_field, mw_near_field_destroy,
                     fill(*near_field, surface, settings, point_count, points, error));
}

void mw_near_field_destroy(mw_near_field *near_field) {
    if (near_field != NULL) {
        mw_spaces_destroy(near_field->history.spaces);
        mw_settings_destroy(near_field->settings);
        mw_surface_destroy(near_field->surface);
        mw_arena_free(&near_field->arena);
    }
}

static mw_status require_step(const mw_near_field *near_field, const mw_step *step, size_t number, mw_error *error) {
    MW_TRY(mw_step_require(step, near_field->surface, &near_field->signature, number, error));
    if ((double)number > mw_settings_number(near_field->settings, "steps")) {
        return MW_FAIL(error, MW_BAD_INPUT, "Step %zu is not of the march that this near field was made for.", number);
    }
    return MW_OK;
}

mw_status mw_near_field_add(mw_near_field *near_field, const mw_step *step, mw_error *error) {
    MW_REQUIRE(error, near_field, step);
    MW_TRY(require_step(near_field, step, near_field->history.newest + 1, error));
    const int count = step->spaces->function_count;
    const double size =
        mw_largest(count, step->densities.solenoidal, 1) + mw_largest(count, step->densities.irrotational, 1);
    near_field->peak = fmax(near_field->peak, size);
    if (size >= near_field->peak / 100) {
        near_field->last_significant_step = step->number;
    }
    near_field->recorded_march = 0;
    mw_near_history_record(&near_field->history, step);
    mw_near_history_align(&near_field->history);
    return MW_OK;
}

void mw_near_field_check(const mw_near_field *near_field, const mw_progress *progress) {
    if (near_field == NULL) {
        return;
    }
    int farthest = 0;
    double distance = 0;
    for (int i = 0; i < near_field->point_count; i++) {
        if (mw_length(near_field->points[i]) > distance) {
            distance = mw_length(near_field->points[i]);
            farthest = near_field->order[i];
        }
    }
    const size_t last = near_field->history.newest, significant = near_field->last_significant_step;
    const double passed = (double)significant + ceil(distance / near_field->history.radiators.basis.dt);
    if (significant > 0 && significant < last && passed > (double)last) {
        mw_warn(progress,
                "The march ends at step %zu, before the scattered wave has passed field point %d, which is %s from the "
                "body's centre. Use `steps=%.0f` or more.",
                last, farthest, mw_format_quantity(distance * near_field->surface->diameter, "m").text, passed);
    }
}

mw_status mw_near_field_seek(mw_near_field *near_field, const mw_solution *solution, size_t number, mw_error *error) {
    MW_REQUIRE(error, near_field, solution);
    if (mw_solution_step(solution, number) == NULL) {
        return MW_FAIL(error, MW_BAD_INPUT, "There is no step %zu: the solution has steps 1 to %zu.", number,
                       mw_solution_step_count(solution));
    }
    MW_TRY(require_step(near_field, mw_solution_step(solution, number), number, error));
    const unsigned long march = mw_solution_step(solution, number)->march;
    mw_near_history *history = &near_field->history;
    const size_t lag_count = history->radiators.lag_count;
    size_t known = number > lag_count ? number - lag_count : 0;
    if (near_field->recorded_march == march && history->newest > known && history->newest <= number) {
        known = history->newest;
    }
    while (known < number) {
        mw_near_history_record(history, mw_solution_step(solution, ++known));
    }
    near_field->recorded_march = march;
    mw_near_history_align(history);
    return MW_OK;
}

typedef struct evaluation {
    const mw_near_field *near_field;
    double *incident, *scattered, *total;
    mw_team *team;
} evaluation;

static void put_point(const evaluation *job, int point, const double scattered[6]) {
    const mw_near_field *near_field = job->near_field;
    const double time = (double)near_field->history.newest * near_field->history.radiators.basis.dt;
    mw_vec3 electric, magnetic;
    mw_pulse_fields(&near_field->pulse, near_field->points[point], time, &electric, &magnetic);
    const double incident[6] = {electric.x, electric.y, electric.z, magnetic.x, magnetic.y, magnetic.z};
    double *const outputs[3] = {job->incident, job->scattered, job->total};
    for (int i = 0; i < 6; i++) {
        const double parts[3] = {incident[i], scattered[i], incident[i] + scattered[i]};
        for (int part = 0; part < 3; part++) {
            if (outputs[part] != NULL) {
                outputs[part][6 * (size_t)near_field->order[point] + i] = parts[part] / (i < 3 ? 1 : MW_IMPEDANCE);
            }
        }
    }
}

static void evaluate_batch(void *context, int batch, int thread) {
    const evaluation *job = context;
    const mw_near_field *near_field = job->near_field;
    if (!mw_team_advance(job->team, thread, 1)) {
        return;
    }
    const int lanes = near_field->kernels->lanes, first = batch * lanes, left = near_field->point_count - first;
    const int count = left < lanes ? left : lanes;
    double scattered[MW_MOST_LANES][6] = {{0}};
    if (job->scattered != NULL || job->total != NULL) {
        near_field->kernels->radiate(&near_field->history.radiators, count, near_field->points + first, scattered);
    }
    for (int i = 0; i < count; i++) {
        put_point(job, first + i, scattered[i]);
    }
}

static mw_status evaluate(mw_team *team, void *context, mw_error *error) {
    evaluation *job = context;
    const int lanes = job->near_field->kernels->lanes, batches = (job->near_field->point_count + lanes - 1) / lanes;
    job->team = team;
    mw_team_begin(team, "computing the near field", fmax(batches, 1));
    mw_team_for(team, batches, evaluate_batch, job);
    return mw_team_status(team, error);
}

mw_status mw_near_field_evaluate(const mw_near_field *near_field, const mw_progress *progress, double *incident,
                                 double *scattered, double *total, mw_error *error) {
    MW_REQUIRE(error, near_field);
    if (near_field->history.newest == 0) {
        return MW_FAIL(error, MW_BAD_INPUT, "The near field has no step yet. Add one, or seek one in a solution.");
    }
    const double given = mw_settings_number(near_field->settings, "threads");
    const double useful = 1 + floor((double)near_field->point_count / MW_MOST_LANES);
    evaluation job = {.near_field = near_field};
    job.incident = incident;
    job.scattered = scattered;
    job.total = total;
    return mw_team_run((int)fmin(isnan(given) ? mw_default_threads() : given, useful), progress, evaluate, &job, error);
}
