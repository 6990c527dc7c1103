#include "operators/banded/convolution.h"

#include <string.h>

#include "operators/banded/history.h"

typedef struct past {
    const mw_retarded *operators;
    int width;
    long step_index;                      /* how many have been recorded since the blocks began */
    mw_history *histories[MW_MOST_TERMS]; /* for each wave */
    double *pending[MW_MOST_TERMS];       /* terms worked out ahead, by wave, tile, step of the longest block and row */
} past;

static void restart(void *state) {
    past *convolution = state;
    convolution->step_index = 0;
    for (int term = 0; term < convolution->operators->terms.count; term++) {
        memset(convolution->pending[term], 0,
               sizeof(double) * convolution->operators->bands[term].tile_count * MW_LONGEST_BLOCK * convolution->width *
                   MW_TILE);
    }
}

/* A loop over the terms, and a share of the tiles of each. */
typedef struct tile_job {
    const mw_retarded *operators;
    int shares, width;
    const past *convolution;
    const mw_inputs *inputs;
    const mw_outputs *outputs;
} tile_job;

typedef struct tile_share {
    int term;
    const mw_bands *bands;
    int first, end;
} tile_share;

static tile_share share_of(const tile_job *job, int task) {
    const int term = task / job->shares;
    const mw_bands *bands = &job->operators->bands[term];
    return (tile_share){term, bands, mw_share_start(bands->tile_count, job->shares, task % job->shares),
                        mw_share_start(bands->tile_count, job->shares, task % job->shares + 1)};
}

static double *pending_of(const past *convolution, const tile_share *share, int wave, int tile) {
    const size_t block = (size_t)wave * share->bands->tile_count + tile;
    return convolution->pending[share->term] +
           (block * MW_LONGEST_BLOCK + convolution->step_index % MW_LONGEST_BLOCK) * MW_TILE;
}

static void convolve_level(const past *convolution, const tile_share *share, const mw_tiled_entries *entries,
                           int steps) {
    /* The entries of a few tiles stay in the cache for all waves, and one wave's history for all of those tiles. */
    const int group = 8;
    for (int first = share->first; first < share->end; first += group) {
        for (int wave = 0; wave < convolution->width; wave++) {
            for (int tile = first; tile < first + group && tile < share->end; tile++) {
                if (entries->start[tile] < entries->start[tile + 1]) {
                    mw_history_convolve(&convolution->histories[share->term][wave], convolution->operators->kernels,
                                        entries, tile, steps, pending_of(convolution, share, wave, tile));
                }
            }
        }
    }
}

static void convolve_share(void *context, int task, int thread) {
    (void)thread;
    const tile_job *job = context;
    const tile_share share = share_of(job, task);
    for (int slab = 0; slab < share.bands->slab_count; slab++) {
        for (int level = 1; level < MW_LEVELS && job->convolution->step_index % mw_level_block(level) == 0; level++) {
            convolve_level(job->convolution, &share, &share.bands->slabs[slab].levels[level], mw_level_block(level));
        }
    }
    for (int wave = 0; wave < job->width; wave++) {
        for (int row = share.first * MW_TILE; row < share.end * MW_TILE && row < share.bands->row_count; row++) {
            double *sum = pending_of(job->convolution, &share, wave, row / MW_TILE) + row % MW_TILE;
            job->outputs->of[share.term][(size_t)share.bands->rows[row] * job->width + wave] = *sum;
            *sum = 0;
        }
    }
}

static void convolve(void *state, mw_team *team, const mw_outputs *outputs) {
    const past *convolution = state;
    /* The long blocks are worth sharing finely, and the short ones are not. */
    const int shares_each = convolution->step_index % 8 == 0 ? 8 : convolution->step_index % 2 == 0 ? 3 : 2;
    tile_job job = {.operators = convolution->operators,
                    .shares = shares_each * mw_team_size(team),
                    .width = convolution->width,
                    .convolution = convolution,
                    .outputs = outputs};
    mw_team_for(team, job.operators->terms.count * job.shares, convolve_share, &job);
}

static void record(void *state, mw_team *team, const mw_inputs *inputs) {
    (void)team;
    past *convolution = state;
    const mw_terms *terms = &convolution->operators->terms;
    for (int term = 0; term < terms->count; term++) {
        for (int wave = 0; wave < convolution->width; wave++) {
            mw_history_record(&convolution->histories[term][wave], inputs->of[terms->at[term].trial] + wave,
                              convolution->width);
        }
    }
    convolution->step_index++;
}

mw_convolution mw_banded_convolution(mw_arena *arena, const mw_retarded *operators, int width, bool single) {
    past *made = MW_NEW(arena, past, 1);
    for (int term = 0; term < operators->terms.count && !arena->failed; term++) {
        const mw_bands *bands = &operators->bands[term];
        made->operators = operators;
        made->width = width;
        made->pending[term] = MW_NEW(arena, double, (size_t)bands->tile_count *MW_LONGEST_BLOCK *width *MW_TILE);
        made->histories[term] = MW_NEW(arena, mw_history, width);
        for (int wave = 0; wave < width && !arena->failed; wave++) {
            made->histories[term][wave] = mw_history_start(arena, bands, 1, single);
        }
    }
    return (mw_convolution){made, (int)mw_lag_count(MW_SCALAR_POTENTIAL, &operators->basis), convolve, record, restart};
}

static void add_lag0_share(void *context, int task, int thread) {
    (void)thread;
    const tile_job *job = context;
    const tile_share share = share_of(job, task);
    const double *input = job->inputs->of[job->operators->terms.at[share.term].trial];
    if (input != NULL && job->outputs->of[share.term] != NULL) {
        mw_bands_add_lag0(share.bands, job->operators->kernels, share.first, share.end, job->width, input,
                          job->outputs->of[share.term]);
    }
}

void mw_banded_add_lag0(const mw_retarded *operators, mw_team *team, int width, const mw_inputs *inputs,
                        const mw_outputs *sums) {
    tile_job job = {.operators = operators,
                    .shares = team == NULL ? 1 : mw_team_size(team),
                    .width = width,
                    .inputs = inputs,
                    .outputs = sums};
    mw_team_for(team, operators->terms.count * job.shares, add_lag0_share, &job);
}
