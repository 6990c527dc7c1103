/* From the shapes of test cells to the rows of the functions. The lanes run across lags and source shapes. */
#include "operators/banded/source_sweep.h"
#include "operators/kernels/lanes.h"

mw_scatter_kernel KERNEL(scatter);

/* With `which` a constant, the shapes stay in registers. */
INLINE void scatter_cell(const mw_source_sweep *sweep, mw_operator which, int term, int lane, int cell) {
    const mw_cell_rows *functions = &sweep->tests[term];
    const struct mw_row_sums *rows = &sweep->rows[term];
    const int tests = mw_test_shape_count(which), sources = mw_source_shape_count(which);
    const int first = sweep->blocks.first_ring[lane], spacing = sweep->blocks.lag_capacity * sources;
    const int end = first + sweep->blocks.ring_count[lane] + mw_piece_count(which, &sweep->operators->basis) - 1;
    const size_t row_length = (size_t)sweep->operators->bands[term].lag_count * sources;
    const int first_listed = functions->start[cell], end_listed = functions->start[cell + 1];
    for (int done = 0; done < (end - first) * sources; done += RUN) {
        run shapes[MW_BC_SHAPES];
        for (int shape = 0; shape < tests; shape++) {
            shapes[shape] = *(const run *)(sweep->blocks.values[which] + (lane * tests + shape) * spacing + done);
        }
        for (int i = first_listed; i < end_listed; i++) {
            run sum = {0};
            for (int shape = 0; shape < tests; shape++) {
                sum += functions->factors[(size_t)i * tests + shape] * shapes[shape];
            }
            *(run *)(rows->values + functions->row[i] * row_length + first * sources + done) += sum;
        }
    }
    for (int i = first_listed; i < end_listed; i++) {
        const int tile = functions->row[i] / MW_TILE;
        rows->first_lag[tile] = first < rows->first_lag[tile] ? first : rows->first_lag[tile];
        rows->end_lag[tile] = end > rows->end_lag[tile] ? end : rows->end_lag[tile];
    }
}

void KERNEL(scatter)(const mw_source_sweep *sweep, const mw_batch *batch) {
    const mw_terms *terms = &sweep->operators->terms;
    for (int lane = 0; lane < batch->count; lane++) {
        for (int term = 0; term < terms->count; term++) {
            if (terms->at[term].kind == MW_VECTOR_POTENTIAL) {
                scatter_cell(sweep, MW_VECTOR_POTENTIAL, term, lane, batch->numbers[lane]);
            } else if (terms->at[term].kind == MW_SCALAR_POTENTIAL) {
                scatter_cell(sweep, MW_SCALAR_POTENTIAL, term, lane, batch->numbers[lane]);
            } else {
                scatter_cell(sweep, MW_MAGNETIC_FIELD, term, lane, batch->numbers[lane]);
            }
        }
    }
}
