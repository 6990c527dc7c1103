/* The other cells of a batch, one in each lane. */
#ifndef MW_OPERATORS_KERNELS_LANE_CELLS_H
#define MW_OPERATORS_KERNELS_LANE_CELLS_H

#include "operators/kernels.h"
#include "operators/kernels/lanes.h"

typedef struct lane_cells {
    lanes3 corner[3];
    lanes3 axis[2]; /**< From corner 0 to corners 1 and 2. */
} lane_cells;

INLINE lane_cells gather_cells(const mw_batch *batch) {
    lane_cells cells;
    for (int i = 0; i < 3; i++) {
        double x[LANES], y[LANES], z[LANES];
        for (int lane = 0; lane < LANES; lane++) {
            x[lane] = batch->others[lane]->corner[i].x;
            y[lane] = batch->others[lane]->corner[i].y;
            z[lane] = batch->others[lane]->corner[i].z;
        }
        cells.corner[i] = (lanes3){load(x), load(y), load(z)};
    }
    cells.axis[0] = sub3(cells.corner[1], cells.corner[0]);
    cells.axis[1] = sub3(cells.corner[2], cells.corner[0]);
    return cells;
}

INLINE lanes3 point_of(const lane_cells *cells, const mw_rule_point *at) {
    return add_scaled3(add_scaled3(cells->corner[0], splat(at->u), cells->axis[0]), splat(at->v), cells->axis[1]);
}

#endif
