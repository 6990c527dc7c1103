#include "mesh/grouping.h"

#include <string.h>

int *mw_new_sequence(mw_arena *arena, int count) {
    int *sequence = MW_NEW(arena, int, count);
    for (int i = 0; sequence != NULL && i < count; i++) {
        sequence[i] = i;
    }
    return sequence;
}

int mw_set_of(int *sets, int member) {
    while (sets[member] != member) {
        sets[member] = sets[sets[member]];
        member = sets[member];
    }
    return member;
}

void mw_join_sets(int *sets, int first, int second) {
    const int a = mw_set_of(sets, first);
    const int b = mw_set_of(sets, second);
    sets[a > b ? a : b] = a > b ? b : a;
}

int *mw_sort_rows(mw_arena *arena, int count, int width, const int *rows, int key_count) {
    int *order = mw_new_sequence(arena, count);
    int *sorted = MW_NEW(arena, int, count);
    int *next = MW_NEW(arena, int, key_count + 1);
    if (arena->failed) {
        return NULL;
    }
    for (int column = width - 1; column >= 0; column--) {
        memset(next, 0, ((size_t)key_count + 1) * sizeof *next);
        for (int i = 0; i < count; i++) {
            next[rows[(size_t)width * i + column] + 1]++;
        }
        for (int key = 0; key < key_count; key++) {
            next[key + 1] += next[key];
        }
        for (int i = 0; i < count; i++) {
            sorted[next[rows[(size_t)width * order[i] + column]]++] = order[i];
        }
        int *spare = order;
        order = sorted;
        sorted = spare;
    }
    return order;
}
