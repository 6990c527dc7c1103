/* Triangles that repeat a point, or another triangle. */
#include <string.h>

#include "mesh/grouping.h"
#include "mesh/repair/repair.h"

static void order_pair(int *low, int *high) {
    if (*low > *high) {
        const int spare = *low;
        *low = *high;
        *high = spare;
    }
}

bool mw_drop_repeats(mw_soup *soup, mw_arena *arena, mw_repairs *repairs) {
    MW_SCOPED(mw_arena) scratch = {0};
    int(*sorted)[3] = mw_arena_allocate(&scratch, soup->triangle_count, sizeof *sorted);
    bool *duplicate = MW_NEW(&scratch, bool, soup->triangle_count);
    if (scratch.failed) {
        return false;
    }
    memcpy(sorted, soup->triangles, soup->triangle_count * sizeof *sorted);
    for (int t = 0; t < soup->triangle_count; t++) {
        order_pair(&sorted[t][0], &sorted[t][1]);
        order_pair(&sorted[t][1], &sorted[t][2]);
        order_pair(&sorted[t][0], &sorted[t][1]);
    }
    const int *order = mw_sort_rows(&scratch, soup->triangle_count, 3, (const int *)sorted, soup->point_count);
    if (order == NULL) {
        return false;
    }
    for (int i = 1, first = soup->triangle_count > 0 ? order[0] : 0; i < soup->triangle_count; i++) {
        const int t = order[i];
        duplicate[t] = memcmp(sorted[t], sorted[first], sizeof *sorted) == 0;
        first = duplicate[t] ? first : t;
        soup->groups[first] = mw_unite_groups(arena, soup->groups[first], soup->groups[t]);
    }
    int kept = 0;
    for (int t = 0; t < soup->triangle_count; t++) {
        if (sorted[t][0] == sorted[t][1] || sorted[t][1] == sorted[t][2]) {
            repairs->flat_triangles++;
        } else if (duplicate[t]) {
            repairs->duplicate_triangles++;
        } else {
            soup->groups[kept] = soup->groups[t];
            memmove(soup->triangles + 3 * kept++, soup->triangles + 3 * t, sizeof *sorted);
        }
    }
    soup->triangle_count = kept;
    return !arena->failed;
}
