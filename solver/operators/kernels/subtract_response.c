/* What the grid makes of a pair of near cells. The lanes run across the lags. */
#include "operators/grid/response.h"
#include "operators/kernels/lanes.h"

mw_response_kernel KERNEL(subtract_response);

/* A run of lags of the kernel between two points, or its gradient. */
INLINE void respond(const mw_kernel_table *table, const mw_overlap *overlap, int count, int lag, bool gradient,
                    run response[3]) {
    const struct mw_offset *xs = overlap->along[0], *ys = overlap->along[1], *zs = overlap->along[2];
    const size_t row_size = (size_t)table->reach * table->lag_capacity;
    response[0] = response[1] = response[2] = (run){0};
    for (int i = 0; i < count; i++) {
        run plane = {0}, plane_by_y = {0}, plane_by_z = {0};
        for (int j = 0; j < count; j++) {
            const float *values = table->values + (xs[i].nodes * table->reach + ys[j].nodes) * row_size + lag;
            run row = {0}, row_by_z = {0};
            for (int k = 0; k < count; k++) {
                const run value = *(const run *)(values + zs[k].nodes * table->lag_capacity);
                row += zs[k].weight * value;
                row_by_z += zs[k].slope * value;
            }
            plane += ys[j].weight * row;
            plane_by_y += ys[j].slope * row;
            plane_by_z += ys[j].weight * row_by_z;
        }
        response[0] += (gradient ? xs[i].slope : xs[i].weight) * plane;
        if (gradient) {
            response[1] += xs[i].weight * plane_by_y;
            response[2] += xs[i].weight * plane_by_z;
        }
    }
}

/* The same for a kernel without lags, whose runs go along z. It gives the first lane of the response. */
INLINE void respond_at_once(const mw_kernel_table *table, const mw_overlap *overlap, int count, bool gradient,
                            run response[3]) {
    const struct mw_offset *xs = overlap->along[0], *ys = overlap->along[1], *zs = overlap->along[2];
    float sums[3] = {0};
    for (int done = 0; done < count; done += RUN) {
        const float *values = table->values + table->reach + overlap->lowest_z + done;
        run line = {0}, line_by_x = {0}, line_by_y = {0};
        for (int i = 0; i < count; i++) {
            run plane = {0}, plane_by_y = {0};
            for (int j = 0; j < count; j++) {
                const size_t row = (size_t)xs[i].nodes * table->reach + ys[j].nodes;
                const run value = *(const run *)(values + 2 * row * table->reach);
                plane += ys[j].weight * value;
                plane_by_y += ys[j].slope * value;
            }
            line += xs[i].weight * plane;
            line_by_x += xs[i].slope * plane;
            line_by_y += xs[i].weight * plane_by_y;
        }
        for (int k = 0; k < RUN && done + k < count; k++) {
            const struct mw_offset *z = &zs[done + k];
            sums[0] += z->weight * (gradient ? line_by_x[k] : line[k]);
            sums[1] += gradient ? z->weight * line_by_y[k] : 0;
            sums[2] += gradient ? z->slope * line[k] : 0;
        }
    }
    const run first_lane = {1};
    for (int i = 0; i < 3; i++) {
        response[i] = sums[i] * first_lane;
    }
}

/* For each axis of the test cell and of the source, what multiplies each part of a response. */
static void couple_axes(const mw_interaction *interaction, const mw_cell_pair *pair, float couplings[2][2][3]) {
    for (int i = 0; i < 4; i++) {
        const mw_vec3 test = mw_sub(pair->test->corner[1 + i / 2], pair->test->corner[0]);
        const mw_vec3 source = mw_sub(pair->source->corner[1 + i % 2], pair->source->corner[0]);
        const mw_vec3 coupling = interaction->curl
                                     ? mw_cross(test, source)
                                     : (mw_vec3){interaction->test->scalar ? 1 : mw_dot(test, source), 0, 0};
        couplings[i / 2][i % 2][0] = (float)coupling.x;
        couplings[i / 2][i % 2][1] = (float)coupling.y;
        couplings[i / 2][i % 2][2] = (float)coupling.z;
    }
}

/* The field of each source shape at one test point, along the test cell's axes. */
INLINE void find_fields(const mw_interaction *interaction, const mw_overlap *overlaps, float couplings[2][2][3],
                        int lag, bool curl, run fields[MW_BC_SHAPES][2]) {
    for (int shape = 0; shape < interaction->source->shape_count; shape++) {
        fields[shape][0] = fields[shape][1] = (run){0};
    }
    for (int point = 0; point < MW_CELL_POINTS; point++) {
        const mw_overlap *overlap = &overlaps[point];
        if (interaction->table.retarded && (lag >= overlap->end_lag || lag + RUN <= overlap->first_lag)) {
            continue;
        }
        run response[3];
        if (!interaction->table.retarded) {
            respond_at_once(&interaction->table, overlap, overlap->offset_count, curl, response);
        } else if (overlap->offset_count == 2 * MW_USUAL_STENCIL - 1) {
            respond(&interaction->table, overlap, 2 * MW_USUAL_STENCIL - 1, lag, curl, response);
        } else {
            respond(&interaction->table, overlap, overlap->offset_count, lag, curl, response);
        }
        for (int i = 0; i < 4; i++) {
            const float *coupling = couplings[i / 2][i % 2];
            const run coupled = coupling[0] * response[0] + coupling[1] * response[1] + coupling[2] * response[2];
            for (int shape = 0; shape < interaction->source->shape_count; shape++) {
                fields[shape][i / 2] += (float)interaction->source->weights[shape][point][i % 2] * coupled;
            }
        }
    }
}

void KERNEL(subtract_response)(const mw_interaction *interaction, const mw_cell_pair *pair, float *values) {
    const int sources = interaction->source->shape_count, capacity = interaction->table.lag_capacity;
    float couplings[2][2][3];
    couple_axes(interaction, pair, couplings);
    for (int lag = 0; lag < (interaction->table.retarded ? pair->end_lag : 1); lag += RUN) {
        for (int point = 0; point < MW_CELL_POINTS; point++) {
            run fields[MW_BC_SHAPES][2];
            if (interaction->curl) {
                find_fields(interaction, pair->overlaps[point], couplings, lag, true, fields);
            } else {
                find_fields(interaction, pair->overlaps[point], couplings, lag, false, fields);
            }
            for (int test = 0; test < interaction->test->shape_count; test++) {
                const double *weights = interaction->test->weights[test][point];
                for (int source = 0; source < sources; source++) {
                    *(run *)(values + (test * sources + source) * capacity + lag) -=
                        (float)weights[0] * fields[source][0] + (float)weights[1] * fields[source][1];
                }
            }
        }
    }
}
