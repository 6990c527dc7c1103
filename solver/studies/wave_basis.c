/* A pivoted Cholesky factorisation of the waves' Gram matrix chooses them, and least squares weighs them. */
#include "studies/wave_basis.h"

#include <cblas.h>
#include <lapacke.h>

enum { MOST = MW_MOST_BASIS_WAVES };

static int index_of_largest(int count, const double *values) {
    return (int)cblas_idamax(count, values, 1);
}

/* Each point is the farthest from those before it, so that a thin mast gets its share as a wide hull does. */
static void spread_points(mw_arena *arena, const mw_surface *surface, mw_wave_set *set) {
    const int count = surface->vertex_count + surface->triangle_count;
    mw_vec3 *places = MW_NEW(arena, mw_vec3, count);
    double *room = MW_NEW(arena, double, count);
    for (int i = 0; i < count && !arena->failed; i++) {
        const int triangle = i - surface->vertex_count;
        places[i] = triangle < 0 ? mw_load3(surface->vertices + 3 * (size_t)i) : (mw_vec3){0, 0, 0};
        for (int corner = 0; corner < 3 && triangle >= 0; corner++) {
            places[i] = mw_add_scaled(places[i], 1.0 / 3, mw_surface_corner(surface, triangle, corner));
        }
        room[i] = surface->diameter + mw_distance(places[i], surface->centre);
    }
    while (!arena->failed && set->point_count < MW_MOST_WAVE_POINTS && set->point_count < count) {
        const mw_vec3 next = places[index_of_largest(count, room)];
        set->points[set->point_count++] = mw_sub(next, surface->centre);
        for (int i = 0; i < count; i++) {
            room[i] = fmin(room[i], mw_distance(places[i], next));
        }
    }
}

mw_wave_set mw_wave_set_on(mw_arena *arena, const mw_surface *surface, int most) {
    mw_wave_set set = {.waves = MW_NEW(arena, mw_wave, most),
                       .points = MW_NEW(arena, mw_vec3, MW_MOST_WAVE_POINTS),
                       .phases = MW_NEW(arena, double complex, (size_t)most *MW_MOST_WAVE_POINTS),
                       .weights = MW_NEW(arena, double complex, (size_t)most *MOST),
                       .unexplained = MW_NEW(arena, double, most)};
    spread_points(arena, surface, &set);
    return set;
}

static double complex *phases_of(const mw_wave_set *set, int wave) {
    return set->phases + (size_t)wave * set->point_count;
}

void mw_tune_waves(const mw_wave_set *set, double wave_number) {
    for (int wave = 0; wave < set->count; wave++) {
        for (int point = 0; point < set->point_count; point++) {
            const double phase = wave_number * mw_dot(set->waves[wave].direction, set->points[point]);
            phases_of(set, wave)[point] = cos(phase) - I * sin(phase);
        }
    }
}

/* The mean of (E*·E' + η² H*·H') / 2 over the points. */
static double complex overlap(const mw_wave_set *set, int a, int b) {
    const mw_wave *first = &set->waves[a], *second = &set->waves[b];
    const double electric = mw_dot(first->polarization, second->polarization);
    const double magnetic =
        mw_dot(mw_cross(first->direction, first->polarization), mw_cross(second->direction, second->polarization));
    double complex sum = 0;
    cblas_zdotc_sub(set->point_count, phases_of(set, a), 1, phases_of(set, b), 1, &sum);
    return (electric + magnetic) / 2 * sum / set->point_count;
}

/* Until the waves are weighed, a wave's weights are its row of the factor. */
static void add_column(const mw_wave_set *set, int count, int pivot, int column) {
    const double norm = sqrt(set->unexplained[pivot]);
    for (int wave = 0; wave < count; wave++) {
        double complex known = 0, *row = mw_weights_of(set, wave);
        cblas_zdotc_sub(column, mw_weights_of(set, pivot), 1, row, 1, &known);
        row[column] = (overlap(set, pivot, wave) - known) / norm;
        set->unexplained[wave] = fmax(set->unexplained[wave] - creal(row[column] * conj(row[column])), 0);
    }
}

bool mw_choose_waves(const mw_wave_set *set, int count, double tolerance, int most, mw_wave_basis *basis) {
    for (int i = 0; i < count; i++) {
        set->unexplained[i] = 1;
    }
    for (basis->count = 0;; basis->count++) {
        const bool leading = basis->count < 2 && basis->count < count && set->unexplained[basis->count] > 0.5;
        const int pivot = leading ? basis->count : index_of_largest(count, set->unexplained);
        if (set->unexplained[pivot] < tolerance * tolerance) {
            return true;
        }
        if (basis->count == most) {
            return false;
        }
        basis->chosen[basis->count] = pivot;
        add_column(set, count, pivot, basis->count);
    }
}

bool mw_weigh_waves(const mw_wave_set *set, const mw_wave_basis *basis, double tolerance) {
    const double penalty = pow(tolerance / 30, 2); /* on the weights, which magnify the errors of the march */
    const int count = basis->count;
    double complex gram[MOST * MOST];
    for (int wave = 0; wave < set->count; wave++) {
        for (int i = 0; i < count; i++) {
            mw_weights_of(set, wave)[i] = overlap(set, basis->chosen[i], wave);
        }
    }
    for (int i = 0; i < count * count; i++) {
        gram[i] = mw_weights_of(set, basis->chosen[i / count])[i % count] + (i / count == i % count ? penalty : 0);
    }
    const bool solved =
        LAPACKE_zposv_work(LAPACK_COL_MAJOR, 'L', count, set->count, gram, count, set->weights, MOST) == 0;
    for (int i = 0; i < count * count; i++) {
        mw_weights_of(set, basis->chosen[i / count])[i % count] = i / count == i % count;
    }
    return solved;
}
