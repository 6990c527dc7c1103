#include "fields/near_history.h"

double mw_near_history_bytes(const mw_surface *surface, double lag_count) {
    return (lag_count + 1) * (surface->triangle_count * sizeof(mw_cell_sample) + sizeof(void *));
}

mw_near_history mw_near_history_start(mw_arena *arena, const mw_surface *surface, const mw_time_basis *basis,
                                      int lag_count) {
    return (mw_near_history){.radiators = {.cell_count = surface->triangle_count,
                                           .basis = *basis,
                                           .lag_count = lag_count,
                                           .by_lag = MW_NEW(arena, const mw_cell_sample *, lag_count + MW_MOST_POWERS)},
                             .slots = MW_NEW(arena, mw_cell_sample, (size_t)(lag_count + 1) * surface->triangle_count)};
}

static mw_cell_sample *slot_at(const mw_near_history *history, size_t lag) {
    const size_t count = history->radiators.lag_count;
    const size_t slot = lag < count && lag < history->newest ? (history->newest - lag) % count : count;
    return history->slots + slot * history->radiators.cell_count;
}

static void sample_current(const mw_step *step, int index, mw_cell_sample *sample) {
    const mw_sparse *rwg = &step->spaces->rwg;
    const mw_cell *cell = &step->spaces->cells[index];
    mw_vec3 mean = {0, 0, 0};
    sample->slope = 0;
    for (int shape = 0; shape < MW_RWG_SHAPES; shape++) {
        double flux = 0;
        for (int entry = rwg->start[3 * index + shape]; entry < rwg->start[3 * index + shape + 1]; entry++) {
            const int function = rwg->column[entry];
            flux += rwg->value[entry] * (step->densities.solenoidal[function] + step->densities.irrotational[function]);
        }
        mean = mw_add_scaled(mean, flux, mw_rwg_shape(cell, shape, cell->centroid));
        sample->slope += flux / (2 * cell->area);
    }
    for (int node = 0; node < MW_NODES; node++) {
        mw_store3(sample->at_node[node],
                  mw_add_scaled(mean, sample->slope, mw_sub(mw_cell_node(cell, node), cell->centroid)));
    }
}

void mw_near_history_record(mw_near_history *history, const mw_step *step) {
    if (history->spaces == NULL) {
        history->spaces = mw_spaces_share(step->spaces);
        history->radiators.cells = history->spaces->cells;
    }
    history->newest = step->number;
    const mw_time_basis *basis = &history->radiators.basis;
    mw_cell_sample *recent[MW_MOST_POWERS];
    for (int lag = 0; lag < MW_MOST_POWERS; lag++) {
        recent[lag] = slot_at(history, lag);
    }
    for (int index = 0; index < history->radiators.cell_count; index++) {
        mw_cell_sample *sample = &recent[0][index];
        sample_current(step, index, sample);
        sample->charge = -step->densities.charge[index] / step->spaces->cells[index].area;
        double density = 0;
        for (int lag = 0; lag < MW_MOST_POWERS; lag++) {
            density += basis->pieces[MW_SCALAR_POTENTIAL][lag][0] * recent[lag][index].charge;
        }
        for (int node = 0; node < MW_NODES; node++) {
            sample->at_node[node][3] = density;
        }
    }
}

void mw_near_history_align(mw_near_history *history) {
    for (int lag = 0; lag < history->radiators.lag_count + MW_MOST_POWERS; lag++) {
        history->radiators.by_lag[lag] = slot_at(history, lag);
    }
}
