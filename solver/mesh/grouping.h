/* Disjoint sets (union-find) and a radix sort, which group indices in linear time. */
#ifndef MW_MESH_GROUPING_H
#define MW_MESH_GROUPING_H

#include "base/arena.h"

/** 0, 1, ... count - 1, or NULL. It also serves as `count` disjoint sets of one member each. */
int *mw_new_sequence(mw_arena *arena, int count);

/** The lowest member of the set that holds `member`. */
int mw_set_of(int *sets, int member);
void mw_join_sets(int *sets, int first, int second);

/**
 * The indices of `count` rows of `width` keys each, in lexical order, with equal rows in their own order.
 * Keys lie in [0, key_count). NULL if memory runs out.
 */
int *mw_sort_rows(mw_arena *arena, int count, int width, const int *rows, int key_count);

#endif
