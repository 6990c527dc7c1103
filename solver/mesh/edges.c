#include "mesh/edges.h"

#include <string.h>

#include "mesh/grouping.h"

static const int *sort_sides(const mw_soup *soup, mw_arena *arena, int (*ends)[2]) {
    for (int side = 0; side < 3 * soup->triangle_count; side++) {
        const int start = mw_side_start(soup->triangles, side);
        const int end = mw_side_end(soup->triangles, side);
        ends[side][0] = start < end ? start : end;
        ends[side][1] = start < end ? end : start;
    }
    return mw_sort_rows(arena, 3 * soup->triangle_count, 2, (const int *)ends, soup->point_count);
}

bool mw_find_edges(const mw_soup *soup, mw_arena *arena, mw_edges *edges) {
    const int side_count = 3 * soup->triangle_count;
    *edges = (mw_edges){.first_side = MW_NEW(arena, int, side_count + 1), .sides = MW_NEW(arena, int, side_count)};
    MW_SCOPED(mw_arena) scratch = {0};
    int(*ends)[2] = mw_arena_allocate(&scratch, side_count, sizeof *ends);
    const int *order = arena->failed || scratch.failed ? NULL : sort_sides(soup, &scratch, ends);
    if (order == NULL) {
        return false;
    }
    for (int i = 0; i < side_count; i++) {
        edges->sides[i] = order[i];
        if (i == 0 || memcmp(ends[order[i]], ends[order[i - 1]], sizeof *ends) != 0) {
            edges->first_side[edges->count++] = i;
        }
    }
    edges->first_side[edges->count] = side_count;
    return true;
}
