#include "operators/grid/convolution.h"

#include <string.h>

/* Both rings hold the lags from 1 on. */
typedef struct wave_past {
    const mw_grid *grid;
    long step_index;
    mw_mode *spectra;  /* by y, x, place in the ring and z */
    double *shapes[2]; /* of the currents and the charges, by place in the ring */
} wave_past;

typedef struct past {
    const mw_grid_work *work;
    int width;
    wave_past *waves;
    const double **lags;
} past;

static size_t shape_total(const mw_grid *grid, int family) {
    return (size_t)grid->spaces->cell_count * grid->families[family].shape_count;
}

static mw_mode *spectrum_at(const wave_past *wave, int x, int y, long step_index) {
    const mw_fft *whole = &wave->grid->whole;
    const size_t length = wave->grid->lag_count - 1;
    return wave->spectra +
           (((size_t)(y - whole->sheets.first) * whole->period[0] + x) * length + step_index % length) * whole->depth;
}

static void store_sheet(const void *context, int y, const mw_mode *input, mw_mode *const *outputs) {
    (void)outputs;
    const wave_past *wave = context;
    const size_t depth = wave->grid->whole.depth;
    for (int x = 0; x < wave->grid->whole.period[0]; x++) {
        memcpy(spectrum_at(wave, x, y, wave->step_index), input + x * depth, depth * sizeof *input);
    }
}

MW_WIDE static void convolve_row(const wave_past *wave, int x, int y, mw_mode *restrict electric,
                                 mw_mode *restrict magnetic) {
    const mw_grid *grid = wave->grid;
    const size_t depth = grid->whole.depth, length = grid->lag_count - 1;
    const double *kernels = grid->later_spectra + (mw_octant_row(&grid->whole, x, y) - grid->first_spectrum_row) *
                                                      length * MW_OPERATOR_KINDS * depth;
    memset(electric, 0, depth * sizeof *electric);
    memset(magnetic, 0, depth * sizeof *magnetic);
    /* From old to new, which is the order in memory. */
    for (long lag = wave->step_index < (long)length ? wave->step_index : (long)length; lag >= 1; lag--) {
        const mw_mode *modes = spectrum_at(wave, x, y, wave->step_index - lag);
        const double *factors = kernels + (lag - 1) * MW_OPERATOR_KINDS * depth;
        for (size_t z = 0; z < depth; z++) {
            __builtin_prefetch(modes + z + 32, 0, 0);
            const double of_magnetic = factors[MW_MAGNETIC_FIELD * depth + z];
            mw_add_mode(&electric[z], &modes[z], factors[MW_VECTOR_POTENTIAL * depth + z],
                        factors[MW_SCALAR_POTENTIAL * depth + z]);
            mw_add_mode(&magnetic[z], &modes[z], of_magnetic, of_magnetic);
        }
    }
}

/* Opposite wave numbers follow each other, because they share their kernels. */
static void convolve_sheet(const void *context, int y, const mw_mode *input, mw_mode *const *outputs) {
    (void)input;
    const wave_past *wave = context;
    const mw_fft *whole = &wave->grid->whole;
    for (int i = 0; i < whole->period[0]; i++) {
        const int x = i % 2 == 1 ? (i + 1) / 2 : (whole->period[0] - i / 2) % whole->period[0];
        convolve_row(wave, x, y, outputs[0] + (size_t)x * whole->depth, outputs[1] + (size_t)x * whole->depth);
    }
}

static void add_near_past(const past *self, mw_team *team, const wave_past *wave, mw_operator which) {
    const mw_grid *grid = wave->grid;
    const int family = which == MW_SCALAR_POTENTIAL ? MW_CELL_SPACE : MW_RWG_SPACE, length = grid->near_lag_count - 1;
    const int count = wave->step_index < length ? (int)wave->step_index : length;
    for (int lag = 1; lag <= count; lag++) {
        self->lags[lag - 1] = wave->shapes[family] + (wave->step_index - lag) % length * shape_total(grid, family);
    }
    if (grid->near[which].blocks != NULL) {
        mw_grid_add_near(self->work, team, which, 1, count, self->lags, self->work->sums[which]);
    }
}

static void convolve(void *state, mw_team *team, const mw_outputs *outputs) {
    const past *self = state;
    const mw_grid_work *work = self->work;
    const mw_grid *grid = work->grid;
    double *const *sums = work->sums;
    for (int wave = 0; wave < self->width; wave++) {
        for (int which = 0; which < MW_OPERATOR_KINDS; which++) {
            add_near_past(self, team, &self->waves[wave], which);
        }
        mw_fft_run(&grid->whole, &work->transforms, team, NULL, 1 + grid->needs.magnetic, work->nodes, convolve_sheet,
                   &self->waves[wave]);
        if (grid->needs.electric) {
            mw_grid_test(work, team, work->nodes[0], false,
                         &(mw_grid_vectors){MW_RWG_SPACE, sums[MW_VECTOR_POTENTIAL], sums[MW_SCALAR_POTENTIAL]});
        }
        if (grid->needs.magnetic) {
            mw_grid_test(work, team, work->nodes[1], true,
                         &(mw_grid_vectors){MW_BC_SPACE, sums[MW_MAGNETIC_FIELD], NULL});
        }
        mw_grid_give_sums(work, outputs, self->width, wave, true);
    }
}

static void record(void *state, mw_team *team, const mw_inputs *inputs) {
    const past *self = state;
    const mw_grid_work *work = self->work;
    const mw_grid *grid = work->grid;
    for (wave_past *wave = self->waves; wave < self->waves + self->width; wave->step_index++, wave++) {
        (void)mw_grid_take_inputs(work, inputs, self->width, (int)(wave - self->waves));
        mw_grid_spread(work, team,
                       &(mw_grid_vectors){MW_RWG_SPACE, work->inputs[MW_RWG_SPACE], work->inputs[MW_CELL_SPACE]});
        mw_fft_run(&grid->whole, &work->transforms, team, work->nodes[0], 0, NULL, store_sheet, wave);
        for (int family = MW_RWG_SPACE; family <= MW_CELL_SPACE; family++) {
            const size_t size = shape_total(grid, family);
            memcpy(wave->shapes[family] + wave->step_index % (grid->near_lag_count - 1) * size, work->shapes[family],
                   size * sizeof(double));
        }
    }
}

/* Nothing is worked out ahead. */
static void restart(void *state) {
    (void)state;
}

mw_convolution mw_grid_convolution(mw_arena *arena, const mw_grid_work *work, int width) {
    const mw_grid *grid = work->grid;
    past made = {.work = work,
                 .width = width,
                 .waves = MW_NEW(arena, wave_past, width),
                 .lags = MW_NEW(arena, const double *, grid->near_lag_count)};
    for (int wave = 0; wave < width && !arena->failed; wave++) {
        made.waves[wave] = (wave_past){
            .grid = grid,
            .spectra = MW_NEW(arena, mw_mode,
                              mw_sheet_size(&grid->whole) * (grid->whole.sheets.end - grid->whole.sheets.first) *
                                  (grid->lag_count - 1)),
            .shapes = {MW_NEW(arena, double, shape_total(grid, MW_RWG_SPACE) * (grid->near_lag_count - 1)),
                       MW_NEW(arena, double, shape_total(grid, MW_CELL_SPACE) * (grid->near_lag_count - 1))}};
    }
    past *self = MW_NEW(arena, past, 1);
    if (self != NULL) {
        *self = made;
    }
    const int depth = grid->lag_count > grid->near_lag_count ? grid->lag_count : grid->near_lag_count;
    return (mw_convolution){self, depth, convolve, record, restart};
}
