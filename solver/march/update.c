#include "march/update.h"

#include <string.h>

typedef struct tile_job {
    const mw_update *update;
    int shares, width;
    float *values;
    const double *inputs;
    double *outputs;
} tile_job;

static int tile_count(const mw_update *update) {
    return (update->matrix.row_count + MW_TILE - 1) / MW_TILE;
}

static int padded_columns(const mw_update *update) {
    return (update->matrix.column_count + 1) / 2 * 2;
}

static void pack_tile(void *context, int tile, int thread) {
    (void)thread;
    const tile_job *job = context;
    const mw_dense *matrix = &job->update->matrix;
    float *values = job->values + (size_t)tile * MW_TILE * padded_columns(job->update);
    for (int row = tile * MW_TILE; row < (tile + 1) * MW_TILE && row < matrix->row_count; row++) {
        for (int column = 0; column < matrix->column_count; column++) {
            values[column * MW_TILE + row % MW_TILE] = (float)*mw_dense_at(matrix, row, column);
        }
    }
}

/* Two columns make one entry, as two lags do in a band. A column of zeros makes their number even. */
void mw_update_pack(mw_update *update, mw_team *team, const mw_kernels *kernels) {
    const int entry_count = padded_columns(update) / 2;
    mw_arena arena = {0};
    tile_job job = {.update = update,
                    .values = MW_NEW(&arena, float, (size_t)tile_count(update) * entry_count * 2 * MW_TILE)};
    uint32_t *start = MW_NEW(&arena, uint32_t, 4), *place = MW_NEW(&arena, uint32_t, 3 * entry_count);
    if (arena.failed) {
        mw_arena_free(&arena);
        return;
    }
    start[1] = entry_count;
    for (int entry = 0; entry < entry_count; entry++) {
        place[entry] = 2 * entry;
    }
    start[3] = update->matrix.column_count;
    for (int column = 0; column < 2 * entry_count; column++) {
        place[entry_count + column] = column;
    }
    mw_team_for(team, tile_count(update), pack_tile, &job);
    mw_arena_free(&update->arena);
    *update = (mw_update){
        arena, update->matrix, kernels, {start, place, job.values}, {start + 2, place + entry_count, job.values}};
    update->matrix.values = NULL;
}

enum { STRIP = 16 };

/* For `count` waves from `first` on. A single wave is quicker as a convolution. */
static void apply_tile(const tile_job *job, int tile, int first, int count) {
    const mw_update *update = job->update;
    mw_tiled_entries entries = job->width == 1 ? update->packed : update->columns;
    entries.values += (size_t)tile * padded_columns(update) * MW_TILE;
    _Alignas(64) double sums[STRIP * MW_TILE];
    memset(sums, 0, sizeof *sums * count * MW_TILE);
    if (job->width == 1) {
        update->kernels->convolve(&entries, 0, job->inputs, 1, sums);
    } else {
        update->kernels->add_product(
            &entries,
            &(mw_tiled_product){
                .end_tile = 1, .width = count, .inputs = job->inputs + first, .spacing = job->width, .sums = sums});
    }
    for (int row = tile * MW_TILE; row < (tile + 1) * MW_TILE && row < update->matrix.row_count; row++) {
        for (int wave = 0; wave < count; wave++) {
            job->outputs[(size_t)row * job->width + first + wave] = -sums[wave * MW_TILE + row % MW_TILE];
        }
    }
}

static void apply_share(void *context, int share, int thread) {
    (void)thread;
    const tile_job *job = context;
    const int end = mw_share_start(tile_count(job->update), job->shares, share + 1);
    for (int tile = mw_share_start(tile_count(job->update), job->shares, share); tile < end; tile++) {
        for (int first = 0; first < job->width; first += STRIP) {
            apply_tile(job, tile, first, job->width - first < STRIP ? job->width - first : STRIP);
        }
    }
}

void mw_update_apply(const mw_update *update, mw_team *team, int width, const double *rows, double *unknown) {
    if (update->matrix.values != NULL) {
        mw_dense_apply(team, -1, &update->matrix, width, rows, unknown);
        return;
    }
    tile_job job = {update, 4 * mw_team_size(team), width, NULL, rows, unknown};
    mw_team_for(team, job.shares, apply_share, &job);
}
