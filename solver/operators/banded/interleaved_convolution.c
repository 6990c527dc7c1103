/* The waves of a step lie side by side in the history, so one entry of a band serves them all from one cache line. The
 * short blocks are summed directly, and the long ones through their spectra. */
#include "operators/banded/interleaved_convolution.h"

#include <string.h>

#include "operators/banded/spectral_level.h"

enum { FIRST_SPECTRAL_LEVEL = 4, ENTRY = 2 * MW_TILE };

typedef struct operator_past {
    mw_history history;
    double *pending; /* terms worked out ahead, by tile, step of the longest block, wave and row */
    mw_spectral_level *levels[MW_LEVELS];
} operator_past;

typedef struct past {
    const mw_retarded *operators;
    int width;
    long step_index; /* how many have been recorded since the blocks began */
    operator_past of[MW_MOST_TERMS];
    float *products; /* for each thread, by step of a short block and wave */
} past;

typedef struct tile_job {
    const past *convolution;
    const operator_past *own;
    double *terms;
} tile_job;

static size_t pending_per_tile(const past *convolution) {
    return (size_t)MW_LONGEST_BLOCK * convolution->width * MW_TILE;
}

static size_t products_per_thread(const past *convolution) {
    return (size_t)(mw_level_block(FIRST_SPECTRAL_LEVEL - 1) + 1) * convolution->width * ENTRY;
}

static double *pending_now(const past *convolution, const operator_past *own) {
    return own->pending + convolution->step_index % MW_LONGEST_BLOCK * convolution->width * MW_TILE;
}

static bool is_due(const past *convolution, int level) {
    return convolution->step_index % mw_level_block(level) == 0;
}

static void restart(void *state) {
    past *convolution = state;
    convolution->step_index = 0;
    for (int term = 0; term < convolution->operators->terms.count; term++) {
        memset(convolution->of[term].pending, 0,
               sizeof(double) * convolution->operators->bands[term].tile_count * pending_per_tile(convolution));
    }
}

/* Input j meets an entry's older lag in step j, and its newer lag in step j - 1. */
MW_WIDE static void add_directly(const tile_job *job, int level, int tile, float *products, double *sums) {
    const mw_history *history = &job->own->history;
    const mw_bands *bands = history->bands;
    const int width = history->width, count = mw_level_block(level) * width;
    const float *oldest = history->singles + (size_t)(history->now - bands->lag_count) * width;
    memset(products, 0, sizeof *products * (count + width) * ENTRY);
    for (int slab = 0; slab < bands->slab_count; slab++) {
        job->convolution->operators->kernels->multiply_single(&bands->slabs[slab].levels[level], tile, oldest, width,
                                                              count + width, products);
    }
    const double unit = history->unit;
    for (int i = 0; i < count; i++) {
        for (int row = 0; row < MW_TILE; row++) {
            sums[i * MW_TILE + row] +=
                unit * (products[i * ENTRY + row] + products[(i + width) * ENTRY + MW_TILE + row]);
        }
    }
}

static void finish_tile(void *context, int tile, int thread) {
    const tile_job *job = context;
    const past *convolution = job->convolution;
    const mw_bands *bands = job->own->history.bands;
    const int width = convolution->width;
    double *sums = pending_now(convolution, job->own) + tile * pending_per_tile(convolution);
    for (int level = 1; level < FIRST_SPECTRAL_LEVEL && is_due(convolution, level); level++) {
        add_directly(job, level, tile, convolution->products + thread * products_per_thread(convolution), sums);
    }
    for (int row = 0; row < MW_TILE && tile * MW_TILE + row < bands->row_count; row++) {
        double *terms = job->terms + (size_t)bands->rows[tile * MW_TILE + row] * width;
        for (int wave = 0; wave < width; wave++) {
            terms[wave] = sums[wave * MW_TILE + row];
        }
    }
    memset(sums, 0, sizeof *sums * width * MW_TILE);
}

static void convolve(void *state, mw_team *team, const mw_outputs *outputs) {
    const past *convolution = state;
    for (int term = 0; term < convolution->operators->terms.count; term++) {
        tile_job job = {convolution, &convolution->of[term], outputs->of[term]};
        for (int level = FIRST_SPECTRAL_LEVEL; level < MW_LEVELS && is_due(convolution, level); level++) {
            mw_spectral_level_add(job.own->levels[level], team, pending_now(convolution, job.own),
                                  pending_per_tile(convolution));
        }
        mw_team_for(team, job.own->history.bands->tile_count, finish_tile, &job);
    }
}

static void record(void *state, mw_team *team, const mw_inputs *inputs) {
    (void)team;
    past *convolution = state;
    const mw_terms *terms = &convolution->operators->terms;
    for (int term = 0; term < terms->count; term++) {
        mw_history_record(&convolution->of[term].history, inputs->of[terms->at[term].trial], convolution->width);
    }
    convolution->step_index++;
}

mw_convolution mw_interleaved_convolution(mw_arena *arena, const mw_retarded *operators, int width, int threads) {
    past *made = MW_NEW(arena, past, 1);
    if (!arena->failed) {
        *made = (past){.operators = operators, .width = width};
        made->products = MW_NEW(arena, float, (threads * products_per_thread(made)));
    }
    for (int term = 0; term < operators->terms.count && !arena->failed; term++) {
        operator_past *own = &made->of[term];
        own->history = mw_history_start(arena, &operators->bands[term], width, true);
        own->pending = MW_NEW(arena, double, (operators->bands[term].tile_count * pending_per_tile(made)));
        for (int level = FIRST_SPECTRAL_LEVEL; level < MW_LEVELS; level++) {
            own->levels[level] = mw_spectral_level_create(arena, operators->kernels, level, &own->history, threads);
        }
    }
    return (mw_convolution){made, (int)mw_lag_count(MW_SCALAR_POTENTIAL, &operators->basis), convolve, record, restart};
}
