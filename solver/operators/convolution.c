#include "operators/convolution.h"

#include <string.h>

void mw_convolution_start(mw_arena *arena, const mw_retarded *operators, int width, mw_convolution *convolution) {
    *convolution = (mw_convolution){.operators = operators, .width = width};
    for (int which = 0; which < MW_OPERATORS; which++) {
        const mw_bands *bands = &operators->bands[which];
        convolution->histories[which] = (struct mw_history){
            .inputs = MW_NEW(arena, double, (size_t)bands->column_count * bands->window * width),
            .now = bands->lag_count,
            .pending = MW_NEW(arena, double, (size_t)bands->tile_count *MW_LONGEST_BLOCK *width *MW_TILE)};
    }
}

/* A loop over the operators and a share of the tiles of each. M, the largest, goes first. */
typedef struct tile_job {
    const mw_retarded *operators;
    int shares, width;
    const mw_convolution *convolution;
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

static void convolve_share(void *context, int task, int thread) {
    (void)thread;
    const tile_job *job = context;
    const tile_share share = share_of(job, task);
    const struct mw_history *history = &job->convolution->histories[share.which];
    const int slot = (int)(job->convolution->step % MW_LONGEST_BLOCK), width = job->width;
    mw_tiled_product product = {.first_tile = share.first,
                                .end_tile = share.end,
                                .inputs = history->inputs + (history->now - share.bands->lag_count) * width,
                                .spacing = width,
                                .sums = history->pending + slot * width * MW_TILE,
                                .sum_stride = MW_LONGEST_BLOCK * width * MW_TILE};
    for (int slab = 0; slab < share.bands->slab_count; slab++) {
        for (int level = 1; level < MW_LEVELS && slot % mw_level_block(level) == 0; level++) {
            product.width = mw_level_block(level) * width;
            job->operators->kernels->add_product(&share.bands->slabs[slab].levels[level], &product);
        }
    }
    for (int row = share.first * MW_TILE; row < share.end * MW_TILE && row < share.bands->row_count; row++) {
        double *sums = product.sums + row / MW_TILE * product.sum_stride + row % MW_TILE;
        for (int wave = 0; wave < width; wave++) {
            job->outputs->of[share.which][(size_t)row * width + wave] = sums[wave * MW_TILE];
            sums[wave * MW_TILE] = 0;
        }
    }
}

void mw_convolution_past(mw_convolution *convolution, mw_team *team, const mw_panels *terms) {
    /* The long blocks are worth sharing finely, and the short ones are not. */
    const int shares_each = convolution->step % (MW_LONGEST_BLOCK / 2) == 0 ? 4 : 1;
    tile_job job = {.operators = convolution->operators,
                    .shares = shares_each * mw_team_size(team),
                    .width = convolution->width,
                    .convolution = convolution,
                    .outputs = terms};
    mw_team_for(team, MW_OPERATORS * job.shares, convolve_share, &job);
}

void mw_convolution_record(mw_convolution *convolution, const mw_panels *inputs) {
    const size_t width = convolution->width;
    for (int which = 0; which < MW_OPERATORS; which++) {
        const mw_bands *bands = &convolution->operators->bands[which];
        struct mw_history *history = &convolution->histories[which];
        const bool full = history->now + 1 == bands->window;
        for (size_t column = 0; column < (size_t)bands->column_count; column++) {
            double *window = history->inputs + column * bands->window * width;
            for (size_t wave = 0; wave < width; wave++) {
                window[history->now * width + wave] = inputs->of[which][column * width + wave];
            }
            if (full) {
                memmove(window, window + (bands->window - bands->lag_count) * width,
                        bands->lag_count * width * sizeof *window);
            }
        }
        history->now = full || bands->window == 0 ? bands->lag_count : history->now + 1;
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
