#include "mesh/soup.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void *mw_copy_into(mw_arena *arena, const void *source, size_t count, size_t size) {
    void *copy = mw_arena_allocate(arena, count, size);
    return copy == NULL ? NULL : memcpy(copy, source, count * size);
}

bool mw_add_segment(mw_soup *soup, mw_arena *arena, mw_vec3 start, mw_vec3 end, const char *groups) {
    const mw_segment *added = mw_copy_into(arena, &(mw_segment){start, end, groups, soup->segments}, 1, sizeof *added);
    soup->segments = added != NULL ? added : soup->segments;
    return added != NULL;
}

int mw_compare_names(const void *first, const void *second) {
    return strverscmp(*(const char *const *)first, *(const char *const *)second);
}

const char *mw_sort_groups(mw_arena *arena, const char *first, const char *second) {
    const size_t size = strlen(first) + strlen(second) + sizeof ",";
    MW_SCOPED(mw_arena) scratch = {0};
    char *text = MW_NEW(&scratch, char, size);
    const char **names = MW_NEW(&scratch, const char *, size);
    arena->failed |= scratch.failed;
    char *sorted = MW_NEW(arena, char, size);
    if (!scratch.failed && sorted != NULL) {
        (void)snprintf(text, size, "%s,%s", first, second);
        for (char *c = text; *c != '\0'; c++) { /* Names are printed, and stored one to a line. */
            *c = (char)((unsigned char)*c < ' ' ? '?' : *c);
        }
        size_t count = 0;
        while (text != NULL) {
            names[count++] = strsep(&text, ",");
        }
        qsort(names, count, sizeof *names, mw_compare_names);
        char *end = sorted;
        for (size_t i = 0; i < count; i++) {
            if (i == 0 || strcmp(names[i], names[i - 1]) != 0) {
                end = stpcpy(end > sorted ? stpcpy(end, ",") : end, names[i]);
            }
        }
    }
    return sorted != NULL ? sorted : "";
}

const char *mw_unite_groups(mw_arena *arena, const char *first, const char *second) {
    if (first[0] == '\0' || second[0] == '\0' || strcmp(first, second) == 0) {
        return first[0] != '\0' ? first : second;
    }
    return mw_sort_groups(arena, first, second);
}
