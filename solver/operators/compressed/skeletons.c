/* An interpolative decomposition: the candidates' potentials are sampled at random places of the far zone and at random
 * frequencies, and a pivoted Cholesky factorisation of their Gram matrix picks those that span the rest. */
#include "operators/compressed/skeletons.h"

#include <cblas.h>
#include <lapacke.h>
#include <stdint.h>
#include <string.h>

#include "base/constants.h"
#include "operators/compressed/filter.h"
#include "operators/integrals/point_weights.h"

enum { SAMPLES_AT_ONCE = 64, LEAST_SAMPLES = 192, SAMPLES_PER_CANDIDATE = 2 };

/* Samples leave the surface by up to this share of a cell's radius, so that the field's gradient is right too. */
static const double jitter = 0.5;

/* A third of the samples lie above the band, up to this many times its top. They weigh this much, times the filter's
 * gain. */
static const double highest_multiple = 8, weight_above_band = 0.1;

typedef struct search {
    mw_team *team;
    const mw_spaces *spaces;
    const mw_cluster_tree *tree;
    const mw_compression *compression;
    mw_arena *arenas;
    mw_skeleton *skeletons;
    int first_cluster;
} search;

/* Uniform in [0, 1). Each cluster has its own seed, so that the threads do not matter. */
static double draw(uint64_t *seed) {
    *seed = *seed * 6364136223846793005U + 1442695040888963407U;
    return ldexp((double)(*seed >> 11), -53);
}

static double room_between(const mw_cluster *own, const mw_cluster *other, double least) {
    return fmax(mw_distance(own->centre, other->centre) - other->radius / 2, least);
}

/* Nearer places have more independent fields, and so get more of the samples. */
static double odds_of(const mw_cluster *own, const mw_cluster *other) {
    return (other->end - other->first) / pow(room_between(own, other, own->radius), 2);
}

typedef struct far_zone {
    int count, *clusters;
    double *odds; /* summed up to each */
    double nearest;
} far_zone;

static far_zone far_zone_of(mw_arena *scratch, const mw_cluster_tree *tree, int index) {
    const mw_cluster *own = &tree->clusters[index];
    int count = 0;
    for (int at = index; at >= 0; at = tree->clusters[at].parent) {
        count += tree->far.start[at + 1] - tree->far.start[at];
    }
    far_zone zone = {0, MW_NEW(scratch, int, count), MW_NEW(scratch, double, count), INFINITY};
    double sum = 0;
    for (int at = index; at >= 0 && !scratch->failed; at = tree->clusters[at].parent) {
        for (int entry = tree->far.start[at]; entry < tree->far.start[at + 1]; entry++) {
            const mw_cluster *other = &tree->clusters[tree->far.column[entry]];
            zone.nearest = fmin(zone.nearest, mw_distance(own->centre, other->centre) - own->radius - other->radius);
            zone.clusters[zone.count] = tree->far.column[entry];
            zone.odds[zone.count++] = sum += odds_of(own, other);
        }
    }
    return zone;
}

/* `share` runs evenly from 0 to 1 over the samples, so that no part of the zone is missed. */
static mw_vec3 draw_place(const mw_cluster_tree *tree, const mw_cluster *own, const far_zone *zone, double share,
                          uint64_t *seed) {
    int index = 0;
    while (index + 1 < zone->count && zone->odds[index] < share * zone->odds[zone->count - 1]) {
        index++;
    }
    const mw_cluster *other = &tree->clusters[zone->clusters[index]];
    while (other->children != 0) {
        const mw_cluster *halves = &tree->clusters[other->children];
        other = halves + (draw(seed) * (odds_of(own, halves) + odds_of(own, halves + 1)) > odds_of(own, halves));
    }
    const mw_cell *cell = &tree->cells[other->first + (int)(draw(seed) * (other->end - other->first))];
    const double u = draw(seed), v = draw(seed);
    const mw_vec3 place = u + v < 1 ? mw_cell_point(cell, u, v) : mw_cell_point(cell, 1 - u, 1 - v);
    return mw_add_scaled(place, jitter * cell->radius * (2 * draw(seed) - 1), cell->normal);
}

/* Gives a wave number, and its weight. Those in the band crowd towards its top, and some lie near zero. */
static double draw_wave_number(const mw_compression *compression, int half_length, int sample, uint64_t *seed,
                               double *weight) {
    const double top = compression->wave_number;
    *weight = 1;
    if (sample % 3 != 0 || !compression->filtered) {
        return top * fmax(0, 1 - 1.2 * pow(draw(seed), 2));
    }
    double highest = top;
    while (highest < highest_multiple * top &&
           mw_filter_gain(compression, half_length, highest * compression->dt) > 0) {
        highest *= 1.1;
    }
    const double wave_number = top * pow(highest / top, draw(seed));
    *weight =
        weight_above_band * mw_filter_gain(compression, half_length, wave_number * compression->dt) * top / wave_number;
    return wave_number;
}

/* Fills the upper triangle, by columns. */
static void sample_gram(mw_arena *scratch, const search *job, int index, int count, const mw_vec3 *candidates,
                        double *gram) {
    const mw_cluster *own = &job->tree->clusters[index];
    const far_zone zone = far_zone_of(scratch, job->tree, index);
    double *rows = MW_NEW(scratch, double, 2 * SAMPLES_AT_ONCE * count);
    const double room = fmax(fmax(zone.nearest, own->radius), job->compression->gap);
    const int half_length = mw_half_length_for((int)fmin(room / job->compression->dt, 1e6) - 1);
    const int samples = (LEAST_SAMPLES + SAMPLES_PER_CANDIDATE * count) / SAMPLES_AT_ONCE * SAMPLES_AT_ONCE;
    uint64_t seed = 0x9E3779B97F4A7C15U * (uint64_t)(index + 1);
    for (int sample = 0; sample < samples && !scratch->failed; sample++) {
        const mw_vec3 place = draw_place(job->tree, own, &zone, (sample + 0.5) / samples, &seed);
        double weight = 0, *row = rows + (size_t)2 * (sample % SAMPLES_AT_ONCE) * count;
        const double wave_number = draw_wave_number(job->compression, half_length, sample, &seed, &weight);
        const double from_centre = mw_distance(place, own->centre);
        for (int i = 0; i < count; i++) {
            const double distance = mw_distance(place, candidates[i]),
                         size = weight * fmax(from_centre, own->radius) / distance;
            const float phase = (float)(wave_number * (distance - from_centre));
            row[i] = size * cosf(phase);
            row[count + i] = size * sinf(phase);
        }
        if ((sample + 1) % SAMPLES_AT_ONCE == 0) {
            cblas_dsyrk(CblasColMajor, CblasUpper, CblasNoTrans, count, 2 * SAMPLES_AT_ONCE, 1, rows, count, 1, gram,
                        count);
        }
    }
}

static mw_vec3 *list_candidates(mw_arena *scratch, const search *job, const mw_cluster *own, int *count) {
    const mw_skeleton *halves = &job->skeletons[own->children];
    *count = own->children != 0 ? halves[0].count + halves[1].count : MW_CELL_POINTS * (own->end - own->first);
    mw_vec3 *candidates = MW_NEW(scratch, mw_vec3, *count);
    for (int i = 0; i < *count && candidates != NULL; i++) {
        if (own->children != 0) {
            candidates[i] = i < halves[0].count ? halves[0].points[i] : halves[1].points[i - halves[0].count];
        } else {
            const mw_rule_point *at = &job->spaces->rules[MW_FAR].points[i % MW_CELL_POINTS];
            candidates[i] = mw_cell_point(&job->tree->cells[own->first + i / MW_CELL_POINTS], at->u, at->v);
        }
    }
    return candidates;
}

/* With the pivoted factor [R₁ R₂], the weights are [I  R₁⁻¹ R₂]. */
static void choose_points(mw_arena *scratch, mw_arena *arena, double tolerance, const mw_vec3 *candidates, double *gram,
                          mw_skeleton *skeleton) {
    const int count = skeleton->candidate_count;
    int *order = MW_NEW(scratch, int, count), rank = 0;
    double trace = 0;
    for (size_t i = 0; i < (size_t)count; i++) {
        trace += gram[i * count + i];
    }
    arena->failed |= scratch->failed || LAPACKE_dpstrf(LAPACK_COL_MAJOR, 'U', count, gram, count, order, &rank,
                                                       tolerance * tolerance * trace / count) < 0;
    skeleton->count = rank;
    skeleton->points = MW_NEW(arena, mw_vec3, rank);
    skeleton->weights = MW_NEW(arena, double, (size_t)rank *count);
    if (arena->failed) {
        return;
    }
    cblas_dtrsm(CblasColMajor, CblasLeft, CblasUpper, CblasNoTrans, CblasNonUnit, rank, count - rank, 1, gram, count,
                gram + (size_t)rank * count, count);
    for (size_t point = 0; point < (size_t)rank; point++) {
        skeleton->points[point] = candidates[order[point] - 1];
        skeleton->weights[point * count + order[point] - 1] = 1;
        for (size_t other = rank; other < (size_t)count; other++) {
            skeleton->weights[point * count + order[other] - 1] = gram[other * count + point];
        }
    }
}

static void find_skeleton(void *context, int task, int thread) {
    const search *job = context;
    const int index = job->first_cluster + task;
    mw_skeleton *skeleton = &job->skeletons[index];
    if (!mw_team_advance(job->team, thread, 1) || !job->tree->clusters[index].radiates) {
        return;
    }
    mw_arena scratch = {0};
    const mw_vec3 *candidates = list_candidates(&scratch, job, &job->tree->clusters[index], &skeleton->candidate_count);
    double *gram = MW_NEW(&scratch, double, (size_t)skeleton->candidate_count * skeleton->candidate_count);
    sample_gram(&scratch, job, index, skeleton->candidate_count, candidates, gram);
    job->arenas[thread].failed |= scratch.failed;
    if (!scratch.failed) {
        choose_points(&scratch, &job->arenas[thread], job->compression->tolerance, candidates, gram, skeleton);
    }
    mw_arena_free(&scratch);
}

mw_status mw_find_skeletons(mw_team *team, const mw_spaces *spaces, const mw_cluster_tree *tree,
                            const mw_compression *compression, mw_arena *arenas, mw_skeleton *skeletons,
                            mw_error *error) {
    search job = {team, spaces, tree, compression, arenas, skeletons, 0};
    mw_team_begin(team, "finding the skeletons", tree->count);
    for (int level = tree->level_count - 1; level >= 0; level--) {
        job.first_cluster = tree->level_start[level];
        mw_team_for(team, tree->level_start[level + 1] - job.first_cluster, find_skeleton, &job);
        MW_TRY(mw_team_status(team, error));
        for (int thread = 0; thread < mw_team_size(team); thread++) {
            MW_TRY(arenas[thread].failed ? MW_OUT_OF_MEMORY(error) : MW_OK);
        }
    }
    return MW_OK;
}
