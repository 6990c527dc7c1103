#include "spaces/cell.h"

mw_cell mw_cell_from(mw_vec3 a, mw_vec3 b, mw_vec3 c) {
    const mw_vec3 twice_area = mw_cross(mw_sub(b, a), mw_sub(c, a));
    const mw_vec3 centroid = mw_scale(1.0 / 3, mw_add(a, mw_add(b, c)));
    return (mw_cell){
        .corner = {a, b, c},
        .normal = mw_unit(twice_area),
        .centroid = centroid,
        .area = mw_length(twice_area) / 2,
        .radius = fmax(mw_distance(a, centroid), fmax(mw_distance(b, centroid), mw_distance(c, centroid)))};
}

void mw_piece_corners(int piece, double corners[3][2]) {
    static const double cell[3][2] = {{0, 0}, {1, 0}, {0, 1}};
    const int corner = piece / 2, second = piece % 2;
    for (int axis = 0; axis < 2; axis++) {
        corners[0][axis] = cell[corner][axis];
        corners[1 + second][axis] = (cell[corner][axis] + cell[(corner + 1 + second) % 3][axis]) / 2;
        corners[2 - second][axis] = 1.0 / 3;
    }
}

void mw_piece_fluxes(int piece, int shape, double fluxes[3]) {
    const int corner = piece / 2, second = piece % 2;
    const int along_the_side = second ? 1 : 2; /* the piece's side that lies on the cell's */
    fluxes[0] = fluxes[1] = fluxes[2] = 0;
    if (shape == MW_BC_CIRCLING + corner) {
        fluxes[1] = 1;
        fluxes[2] = -1;
    } else if (shape == MW_BC_CHARGE + corner) {
        fluxes[along_the_side] = 0.5;
    } else if (shape == MW_BC_CROSSING + (corner + along_the_side) % 3) {
        fluxes[0] = second ? -0.5 : 0.5;
        fluxes[along_the_side] = -fluxes[0];
    }
}
