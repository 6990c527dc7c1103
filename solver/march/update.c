#include "march/update.h"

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

static void pack_tile(void *context, int tile, int thread) {
    (void)thread;
    const tile_job *job = context;
    const mw_dense *matrix = &job->update->matrix;
    float *values = job->values + (size_t)tile * MW_TILE * matrix->column_count;
    for (int row = tile * MW_TILE; row < (tile + 1) * MW_TILE && row < matrix->row_count; row++) {
        for (int column = 0; column < matrix->column_count; column++) {
            values[column * MW_TILE + row % MW_TILE] = (float)*mw_dense_at(matrix, row, column);
        }
    }
}

/* Two columns make one entry, as two lags do in a band. The two sets of rows make their number even. */
void mw_update_pack(mw_update *update, mw_team *team, const mw_kernels *kernels) {
    const int entry_count = update->matrix.column_count / 2;
    mw_arena arena = {0};
    tile_job job = {.update = update,
                    .values = MW_NEW(&arena, float, (size_t)tile_count(update) * entry_count * 2 * MW_TILE)};
    uint32_t *start = MW_NEW(&arena, uint32_t, 2), *place = MW_NEW(&arena, uint32_t, entry_count);
    if (arena.failed) {
        mw_arena_free(&arena);
        return;
    }
    start[1] = entry_count;
    for (int entry = 0; entry < entry_count; entry++) {
        place[entry] = 2 * entry;
    }
    mw_team_for(team, tile_count(update), pack_tile, &job);
    mw_arena_free(&update->arena);
    *update = (mw_update){arena, update->matrix, kernels, {start, place, job.values}};
    update->matrix.values = NULL;
}

static void apply_share(void *context, int share, int thread) {
    (void)thread;
    const tile_job *job = context;
    const mw_update *update = job->update;
    const size_t columns = update->matrix.column_count;
    const int end = mw_share_start(tile_count(update), job->shares, share + 1);
    for (int tile = mw_share_start(tile_count(update), job->shares, share); tile < end; tile++) {
        mw_tiled_entries entries = update->packed;
        entries.values += tile * columns * MW_TILE;
        for (int wave = 0; wave < job->width; wave++) {
            double sums[MW_TILE] = {0};
            update->kernels->convolve(&entries, 0, job->inputs + wave * columns, 1, sums);
            for (int row = tile * MW_TILE; row < (tile + 1) * MW_TILE && row < update->matrix.row_count; row++) {
                job->outputs[(size_t)row * job->width + wave] = -sums[row % MW_TILE];
            }
        }
    }
}

void mw_update_apply(const mw_update *update, mw_team *team, int width, const double *rows, double *unknown,
                     double *work) {
    if (update->matrix.values != NULL) {
        mw_dense_apply(team, -1, &update->matrix, width, rows, unknown);
        return;
    }
    const size_t columns = update->matrix.column_count;
    for (size_t i = 0; i < columns * width; i++) {
        work[i % width * columns + i / width] = rows[i];
    }
    tile_job job = {update, 4 * mw_team_size(team), width, NULL, work, unknown};
    mw_team_for(team, job.shares, apply_share, &job);
}
