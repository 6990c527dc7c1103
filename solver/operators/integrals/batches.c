#include "operators/integrals/batches.h"

void mw_visit_batches(const mw_spaces *spaces, int single, const mw_cell_list *list, int lanes, mw_reach_rule reach_of,
                      mw_batch_visitor visit, void *context) {
    const mw_cell *centre = &spaces->cells[single];
    /* One reach after another, so that sums are taken in the same order whatever the number of lanes. */
    for (mw_reach reach = 0; reach < MW_REACHES; reach++) {
        mw_batch batch = {.single = centre, .reach = reach};
        for (int i = 0; i < (list != NULL ? list->count : spaces->cell_count); i++) {
            const int number = list != NULL ? list->cells[i] : i;
            const mw_cell *other = &spaces->cells[number];
            if ((reach_of != NULL ? reach_of(context, other, centre) : mw_reach_of(other, centre)) != reach) {
                continue;
            }
            batch.others[batch.count] = other;
            batch.numbers[batch.count++] = number;
            if (batch.count == lanes) {
                visit(context, &batch);
                batch.count = 0;
            }
        }
        if (batch.count > 0) {
            for (int lane = batch.count; lane < lanes; lane++) {
                batch.others[lane] = batch.others[batch.count - 1];
            }
            visit(context, &batch);
        }
    }
}

mw_retarded_blocks mw_retarded_blocks_for(mw_arena *arena, const mw_spaces *spaces, const mw_time_basis *basis) {
    double radius = 0;
    for (int cell = 0; cell < spaces->cell_count; cell++) {
        radius = fmax(radius, spaces->cells[cell].radius);
    }
    const size_t capacity = (size_t)(4 * radius / basis->dt) + 2 + MW_MOST_POWERS + MW_RUN;
    mw_retarded_blocks blocks = {.lag_capacity = (int)capacity, .work = MW_NEW(arena, double, capacity *MW_RING_WORK)};
    for (int which = 0; which < MW_OPERATOR_KINDS; which++) {
        blocks.values[which] =
            MW_NEW(arena, float, capacity *MW_MOST_LANES *mw_test_shape_count(which) * mw_source_shape_count(which));
    }
    return blocks;
}
