#include "operators/batches.h"

void mw_visit_batches(const mw_spaces *spaces, int single, int lanes, mw_reach_rule reach_of, mw_batch_visitor visit,
                      void *context) {
    mw_batch batches[MW_REACHES];
    for (int reach = 0; reach < MW_REACHES; reach++) {
        batches[reach] = (mw_batch){.single = &spaces->cells[single], .reach = reach};
    }
    for (int other = 0; other < spaces->cell_count; other++) {
        mw_batch *batch = &batches[reach_of(context, &spaces->cells[other], &spaces->cells[single])];
        batch->others[batch->count] = &spaces->cells[other];
        batch->numbers[batch->count++] = other;
        if (batch->count == lanes) {
            visit(context, batch);
            batch->count = 0;
        }
    }
    for (mw_batch *batch = batches; batch < batches + MW_REACHES; batch++) {
        if (batch->count > 0) {
            for (int lane = batch->count; lane < lanes; lane++) {
                batch->others[lane] = batch->others[batch->count - 1];
            }
            visit(context, batch);
        }
    }
}
