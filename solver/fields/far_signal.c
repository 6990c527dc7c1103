/* The far field in time: E r = -(1 / 4π) d/dt ∫ j(x, t + outward·x), for the part of j across the line of sight. */
#include "motwave/far_signal.h"

#include <stdlib.h>
#include <string.h>

#include "base/constants.h"
#include "fields/footprints.h"
#include "fields/radiation.h"
#include "fields/transform.h"

/* The current is interpolated between steps by a cubic. The time derivative is a five-point central difference. */
enum { BLOCK = 32, TAPS = 4, SLOPE_REACH = 2 };

struct mw_far_signal {
    mw_arena arena;
    mw_surface *surface;
    mw_spaces *spaces; /* from the first step */
    mw_signature pulse;
    double seconds_per_step;
    size_t observer_count, step_count, integrated_count;
    mw_spherical_basis *bases;
    size_t lead;      /* the most samples by which the integral runs forward of the current, or behind it */
    double *currents; /* the steps that are not integrated yet: by function, and step of the block */
    double *shapes;   /* those currents as coefficients of each cell's three shape functions */
    size_t capacity, planned_capacity;
    double *integrals; /* by observer, axis and sample; the first step reaches back to sample 2 SLOPE_REACH */
};

static double steps_per_metre(const mw_far_signal *signal) {
    return 1 / (MW_LIGHT_SPEED * signal->seconds_per_step);
}

static double lead_of(const mw_surface *surface, const mw_settings *settings) {
    const int reach = TAPS / 2;
    return ceil(mw_length(mw_longest_arm(surface)) / (MW_LIGHT_SPEED * mw_settings_number(settings, "dt")) + 0.5) +
           reach;
}

static double samples_of(const mw_surface *surface, const mw_settings *settings) {
    return fmax(mw_settings_number(settings, "steps"), 0) + BLOCK + 2 * (lead_of(surface, settings) + SLOPE_REACH);
}

mw_footprint mw_far_signal_footprint(const mw_surface *surface, const mw_settings *settings, double steps) {
    const double cell_seconds = 12e-9;
    const double observers = mw_count_of(settings, "theta") * mw_count_of(settings, "phi");
    const double block = BLOCK * (mw_function_count(surface) + (double)MW_RWG_SHAPES * surface->triangle_count);
    return (mw_footprint){"the far field in time", "fewer angles in `theta` and `phi`, or fewer `steps`",
                          .seconds = steps * observers * surface->triangle_count * cell_seconds,
                          .memory = sizeof(double) * (2 * observers * samples_of(surface, settings) + block) +
                                    observers * sizeof(mw_spherical_basis)};
}

static mw_status fill(mw_far_signal *signal, const mw_surface *surface, const mw_settings *settings, mw_error *error) {
    signal->surface = mw_surface_share(surface);
    signal->pulse = mw_linear_signature(surface, settings);
    signal->seconds_per_step = mw_settings_number(settings, "dt");
    if (isnan(signal->seconds_per_step)) {
        return MW_FAIL(error, MW_BAD_INPUT, "The far field in time needs the settings of the plan or the solution.");
    }
    MW_TRY(mw_require_room_for(settings, mw_far_signal_footprint(surface, settings, 0), error));
    signal->lead = (size_t)lead_of(surface, settings);
    signal->planned_capacity = (size_t)samples_of(surface, settings);
    size_t theta_count = 0, phi_count = 0;
    const double *thetas = mw_settings_numbers(settings, "theta", &theta_count);
    const double *phis = mw_settings_numbers(settings, "phi", &phi_count);
    signal->observer_count = theta_count * phi_count;
    signal->bases = MW_NEW(&signal->arena, mw_spherical_basis, signal->observer_count);
    signal->currents = MW_NEW(&signal->arena, double, (size_t)mw_function_count(surface) * BLOCK);
    signal->shapes = MW_NEW(&signal->arena, double, (size_t)surface->triangle_count *MW_RWG_SHAPES *BLOCK);
    for (size_t i = 0; i < signal->observer_count && !signal->arena.failed; i++) {
        signal->bases[i] = mw_spherical_basis_at(thetas[i % theta_count], phis[i / theta_count]);
    }
    return MW_ARENA_STATUS(error, &signal->arena);
}

mw_status mw_far_signal_create(const mw_surface *surface, const mw_settings *settings, mw_far_signal **signal,
                               mw_error *error) {
    MW_REQUIRE_OUTPUT(error, signal);
    MW_REQUIRE(error, surface, settings);
    *signal = mw_arena_new_owner(sizeof **signal);
    MW_RETURN_FILLED(error, signal, mw_far_signal_destroy, fill(*signal, surface, settings, error));
}

void mw_far_signal_destroy(mw_far_signal *signal) {
    if (signal != NULL) {
        mw_spaces_destroy(signal->spaces);
        mw_surface_destroy(signal->surface);
        free(signal->integrals);
        mw_arena_free(&signal->arena);
    }
}

/* By how many steps a signal from the body's centre reaches an observer before one from the origin. */
static double time_advance(const mw_far_signal *signal, size_t observer) {
    return mw_dot(signal->bases[observer].outward, signal->surface->centre) * steps_per_metre(signal);
}

/* Adds a block of one cell's current, from `first` on, to the integrals of the observer's two axes. */
MW_WIDE static void integrate_cell(const mw_far_signal *signal, size_t observer, size_t index, double *first) {
    const mw_spherical_basis *basis = &signal->bases[observer];
    const mw_cell *cell = &signal->spaces->cells[index];
    const mw_rule *rule = &signal->spaces->rules[MW_FAR];
    const double *shapes = signal->shapes + index * MW_RWG_SHAPES * BLOCK;
    const double steps_per_unit = signal->surface->diameter * steps_per_metre(signal);
    const double fraction = time_advance(signal, observer) - rint(time_advance(signal, observer));
    for (const mw_rule_point *at = rule->points; at < rule->points + rule->count; at++) {
        const mw_vec3 point = mw_cell_point(cell, at->u, at->v);
        const double delay = -fraction - mw_dot(basis->outward, point) * steps_per_unit, x = delay - floor(delay);
        const double taps[TAPS] = {-x * (x - 1) * (x - 2) / 6, (x + 1) * (x - 1) * (x - 2) / 2,
                                   -(x + 1) * x * (x - 2) / 2, (x + 1) * x * (x - 1) / 6};
        for (size_t axis = 0; axis < 2; axis++) {
            double along[BLOCK] = {0};
            for (int shape = 0; shape < MW_RWG_SHAPES; shape++) {
                const double weight = at->weight * mw_dot(mw_sub(point, cell->corner[shape]), basis->axes[axis]) / 2;
                for (int i = 0; i < BLOCK; i++) {
                    along[i] += weight * shapes[shape * BLOCK + i];
                }
            }
            double *sums = first + axis * signal->capacity + ((long)floor(delay) - 1);
            for (int tap = 0; tap < TAPS; tap++) {
                for (int i = 0; i < BLOCK; i++) {
                    sums[tap + i] += taps[tap] * along[i];
                }
            }
        }
    }
}

static void integrate_block(mw_far_signal *signal) {
    const mw_spaces *spaces = signal->spaces;
    mw_sparse_multiply(&spaces->rwg, BLOCK, signal->currents, signal->shapes);
    for (size_t observer = 0; observer < signal->observer_count; observer++) {
        double *first = signal->integrals + 2 * observer * signal->capacity + signal->integrated_count + signal->lead +
                        2 * (size_t)SLOPE_REACH;
        for (size_t cell = 0; cell < (size_t)spaces->cell_count; cell++) {
            integrate_cell(signal, observer, cell, first);
        }
    }
    memset(signal->currents, 0, sizeof(double) * spaces->function_count * BLOCK);
    signal->integrated_count = signal->step_count;
}

static mw_status make_room_for_block(mw_far_signal *signal, mw_error *error) {
    const size_t needed = signal->integrated_count + BLOCK + 2 * (signal->lead + SLOPE_REACH);
    if (needed <= signal->capacity) {
        return MW_OK;
    }
    /* Room for the whole march is taken at once, so that no copy doubles the peak. Pages count only once touched. */
    const size_t capacity = needed <= signal->planned_capacity ? signal->planned_capacity : 2 * needed;
    const size_t rows = 2 * signal->observer_count;
    double *grown = calloc(rows * capacity + 1, sizeof *grown);
    if (grown == NULL) {
        return MW_OUT_OF_MEMORY(error);
    }
    for (size_t row = 0; row < rows && signal->capacity > 0; row++) {
        memcpy(grown + row * capacity, signal->integrals + row * signal->capacity, signal->capacity * sizeof *grown);
    }
    free(signal->integrals);
    signal->integrals = grown;
    signal->capacity = capacity;
    return MW_OK;
}

mw_status mw_far_signal_add(mw_far_signal *signal, const mw_step *step, mw_error *error) {
    MW_REQUIRE(error, signal, step);
    MW_TRY(mw_step_require(step, signal->surface, &signal->pulse, signal->step_count + 1, error));
    MW_TRY(make_room_for_block(signal, error));
    if (signal->step_count == 0) {
        signal->spaces = mw_spaces_share(step->spaces);
    }
    double *column = signal->currents + (signal->step_count++ - signal->integrated_count);
    for (size_t i = 0; i < (size_t)step->spaces->function_count; i++) {
        const double current = step->densities.solenoidal[i] + step->densities.irrotational[i];
        column[i * BLOCK] = fabs(current) > 1e-250 ? current : 0; /* denormals are slow */
    }
    if (signal->step_count == signal->integrated_count + BLOCK) {
        integrate_block(signal);
    }
    return MW_OK;
}

size_t mw_far_signal_observer_count(const mw_far_signal *signal) {
    return signal != NULL ? signal->observer_count : 0;
}

size_t mw_far_signal_sample_count(const mw_far_signal *signal) {
    return signal != NULL ? signal->step_count : 0;
}

mw_status mw_far_signal_sample(mw_far_signal *signal, size_t observer, size_t sample, double *time, double field[2],
                               mw_error *error) {
    MW_REQUIRE(error, signal, time, field);
    if (observer >= signal->observer_count || sample >= signal->step_count) {
        return MW_FAIL(error, MW_BAD_INPUT, "There is no such sample: there are %zu observers with %zu each.",
                       signal->observer_count, signal->step_count);
    }
    if (signal->integrated_count < signal->step_count) {
        integrate_block(signal);
    }
    *time = ((double)(sample + 1) - (double)(signal->lead + SLOPE_REACH) - rint(time_advance(signal, observer))) *
            signal->seconds_per_step;
    const double diameter = signal->surface->diameter;
    for (size_t axis = 0; axis < 2; axis++) {
        const double *around = signal->integrals + (2 * observer + axis) * signal->capacity + sample + SLOPE_REACH;
        const double slope = (8 * (around[-1] - around[1]) - (around[-2] - around[2])) / 12;
        field[axis] = slope * diameter * diameter * steps_per_metre(signal) / (4 * MW_PI);
    }
    return MW_OK;
}
