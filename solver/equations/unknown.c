#include "equations/unknown.h"

#include <cblas.h>
#include <string.h>

void mw_densities_of(mw_unknown kind, const mw_spaces *spaces, double dt, int width, const double *unknown,
                     const mw_densities *densities, mw_scratch scratch) {
    const int size = spaces->function_count * width;
    mw_sparse_multiply(&spaces->stars.incidence_transposed, width, unknown, densities->charge);
    memset(densities->irrotational, 0, size * sizeof(double));
    mw_projector_add(&spaces->stars, 1, width, unknown, densities->irrotational, mw_take(&scratch, 3 * (size_t)size));
    for (int i = 0; i < size; i++) {
        densities->solenoidal[i] = unknown[i] - densities->irrotational[i];
    }
    if (kind == MW_RESCALED_CURRENT) {
        cblas_dscal(size, 1 / dt, densities->irrotational, 1);
    } else {
        cblas_dscal(spaces->cell_count * width, dt, densities->charge, 1);
    }
}

mw_carried mw_carried_start(mw_arena *arena, mw_unknown kind, const mw_spaces *spaces, int width) {
    return kind == MW_RESCALED_CURRENT
               ? (mw_carried){.current = MW_NEW(arena, double, (spaces->function_count * width))}
               : (mw_carried){.charge = MW_NEW(arena, double, (spaces->cell_count * width))};
}

void mw_carried_clear(const mw_carried *carried, const mw_spaces *spaces, int width) {
    if (carried->current != NULL) {
        memset(carried->current, 0, sizeof(double) * spaces->function_count * width);
    } else {
        memset(carried->charge, 0, sizeof(double) * spaces->cell_count * width);
    }
}

void mw_carry(const mw_carried *carried, const mw_spaces *spaces, int width, const mw_densities *densities) {
    for (int i = 0; carried->current != NULL && i < spaces->function_count * width; i++) {
        const double own = densities->irrotational[i];
        densities->irrotational[i] += carried->current[i];
        carried->current[i] = -own;
    }
    for (int i = 0; carried->charge != NULL && i < spaces->cell_count * width; i++) {
        densities->charge[i] = carried->charge[i] += densities->charge[i];
    }
}
