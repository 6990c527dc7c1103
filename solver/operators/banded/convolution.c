#include "operators/banded/convolution.h"

#include <string.h>

#include "operators/banded/history.h"

typedef struct past {
    const mw_retarded *operators;
    int width;
    long step;                           /* how many have been recorded since the blocks began */
    mw_history *histories[MW_OPERATORS]; /* for each wave */
    double *pending[MW_OPERATORS];       /* terms worked out ahead, by wave, tile, step of the longest block and row */
} past;

static void restart(void *state) {
    past *convolution = state;
    convolution->step = 0;
    for (int which = 0; which < MW_OPERATORS; which++) {
        memset(convolution->pending[which], 0,
               sizeof(double) * convolution->operators->bands[which].tile_count * MW_LONGEST_BLOCK *
                   convolution->width * MW_TILE);
    }
}

/* A loop over the operators and a share of the tiles of each. M, the largest, goes first. */
typedef struct tile_job {
    const mw_retarded *operators;
    int shares, width;
    const past *convolution;
    const mw_panels *inputs, *outputs;
} tile_job;

typedef struct tile_share {
    mw_operator which;
    const mw_bands *bands;
    int first, end;
} tile_share;

static tile_share share_of(const tile_job *job, int task) {
    static const mw_operator by_size[] = {MW_MAGNETIC_FIELD, MW_VECTOR_POTENTIAL, MW_SCALAR_POTENTIAL};
    const mw_operator which = by_size[task / job->shares];
    const mw_bands *bands = &job->operators->bands[which];
    return (tile_share){which, bands, mw_share_start(bands->tile_count, job->shares, task % job->shares),
                        mw_share_start(bands->tile_count, job->shares, task % job->shares + 1)};
}

static double *pending_of(const past *convolution, const tile_share *share, int wave, int tile) {
    const size_t block = (size_t)wave * share->bands->tile_count + tile;
    return convolution->pending[share->which] +
           (block * MW_LONGEST_BLOCK + convolution->step % MW_LONGEST_BLOCK) * MW_TILE;
}

static void convolve_level(const past *convolution, const tile_share *share, const mw_tiled_entries *entries,
                           int steps) {
    /* The entries of a few tiles stay in the cache for all waves, and one wave's history for all of those tiles. */
    const int group = 8;
    for (int first = share->first; first < share->end; first += group) {
        for (int wave = 0; wave < convolution->width; wave++) {
            for (int tile = first; tile < first + group && tile < share->end; tile++) {
                if (entries->start[tile] < entries->start[tile + 1]) {
                    mw_history_convolve(&convolution->histories[share->which][wave], convolution->operators->kernels,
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
        for (int level = 1; level < MW_LEVELS && job->convolution->step % mw_level_block(level) == 0; level++) {
            convolve_level(job->convolution, &share, &share.bands->slabs[slab].levels[level], mw_level_block(level));
        }
    }
    for (int wave = 0; wave < job->width; wave++) {
        for (int row = share.first * MW_TILE; row < share.end * MW_TILE && row < share.bands->row_count; row++) {
            double *sum = pending_of(job->convolution, &share, wave, row / MW_TILE) + row % MW_TILE;
            job->outputs->of[share.which][(size_t)share.bands->rows[row] * job->width + wave] = *sum;
            *sum = 0;
        }
    }
}

static void find_past(void *state, mw_team *team, const mw_panels *terms) {
    const past *convolution = state;
    /* The long blocks are worth sharing finely, and the short ones are not. */
    const int shares_each = convolution->step % 8 == 0 ? 8 : convolution->step % 2 == 0 ? 3 : 2;
    tile_job job = {.operators = convolution->operators,
                    .shares = shares_each * mw_team_size(team),
                    .width = convolution->width,
                    .convolution = convolution,
                    .outputs = terms};
    mw_team_for(team, MW_OPERATORS * job.shares, convolve_share, &job);
}

static void record(void *state, mw_team *team, const mw_panels *inputs) {
    (void)team;
    past *convolution = state;
    for (int which = 0; which < MW_OPERATORS; which++) {
        for (int wave = 0; wave < convolution->width && mw_retarded_has(convolution->operators, which); wave++) {
            mw_history_record(&convolution->histories[which][wave], inputs->of[which] + wave, convolution->width);
        }
    }
    convolution->step++;
}

static void add_instant_share(void *context, int task, int thread) {
    (void)thread;
    const tile_job *job = context;
    const tile_share share = share_of(job, task);
    if (job->inputs->of[share.which] != NULL) {
        mw_bands_add_instant(share.bands, job->operators->kernels, share.first, share.end, job->width,
                             job->inputs->of[share.which], job->outputs->of[share.which]);
    }
}

void mw_add_instant(const mw_retarded *operators, mw_team *team, int width, const mw_panels *inputs,
                    const mw_panels *sums) {
    tile_job job = {.operators = operators,
                    .shares = team == NULL ? 1 : mw_team_size(team),
                    .width = width,
                    .inputs = inputs,
                    .outputs = sums};
    if (team != NULL) {
        mw_team_for(team, MW_OPERATORS * job.shares, add_instant_share, &job);
        return;
    }
    for (int task = 0; task < MW_OPERATORS; task++) {
        add_instant_share(&job, task, 0);
    }
}

static void add_instant(void *state, mw_team *team, const mw_panels *inputs, const mw_panels *sums) {
    const past *convolution = state;
    mw_add_instant(convolution->operators, team, convolution->width, inputs, sums);
}

mw_convolution mw_banded_convolution(mw_arena *arena, const mw_retarded *operators, int width, bool single) {
    past *made = MW_NEW(arena, past, 1);
    for (int which = 0; which < MW_OPERATORS && !arena->failed; which++) {
        const mw_bands *bands = &operators->bands[which];
        made->operators = operators;
        made->width = width;
        made->pending[which] = MW_NEW(arena, double, (size_t)bands->tile_count *MW_LONGEST_BLOCK *width *MW_TILE);
        made->histories[which] = MW_NEW(arena, mw_history, width);
        for (int wave = 0; wave < width && !arena->failed; wave++) {
            made->histories[which][wave] = mw_history_start(arena, bands, 1, single);
        }
    }
    return (mw_convolution){
        made, (int)mw_lag_count(MW_SCALAR_POTENTIAL, &operators->basis), find_past, record, add_instant, restart};
}
