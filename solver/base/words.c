#include "base/words.h"

#include <ctype.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

enum { LONGEST_WORD = 32 };

void mw_word_list_add(mw_word_list *list, const char *word) {
    if (list->count < sizeof list->words / sizeof list->words[0]) {
        list->words[list->count++] = word;
    }
}

const char *mw_word_list_text(mw_word_list *list) {
    list->text[0] = '\0';
    for (size_t i = 0; i < list->count; i++) {
        const size_t used = strlen(list->text);
        const char *separator = i == 0 ? "" : i + 1 < list->count ? ", " : " or ";
        (void)snprintf(list->text + used, sizeof list->text - used, "%s%s", separator, list->words[i]);
    }
    return list->text;
}

static size_t least(size_t a, size_t b) {
    return a < b ? a : b;
}

/** How many letters must be added, dropped, changed or swapped to turn one word into the other, whatever the case. */
static size_t edit_distance(const char *a, const char *b) {
    const size_t rows = strnlen(a, LONGEST_WORD);
    const size_t columns = strnlen(b, LONGEST_WORD);
    size_t cost[LONGEST_WORD + 1][LONGEST_WORD + 1] = {{0}};
    for (size_t i = 0; i <= rows; i++) {
        for (size_t j = 0; j <= columns; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = i + j;
                continue;
            }
            const size_t change = tolower((unsigned char)a[i - 1]) != tolower((unsigned char)b[j - 1]);
            cost[i][j] = least(cost[i - 1][j - 1] + change, least(cost[i - 1][j], cost[i][j - 1]) + 1);
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
                cost[i][j] = least(cost[i][j], cost[i - 2][j - 2] + 1);
            }
        }
    }
    return cost[rows][columns];
}

const char *mw_word_list_nearest(const mw_word_list *list, const char *typed) {
    const size_t length = strlen(typed);
    const char *nearest = NULL;
    size_t too_far = length < 3 ? 1 : length < 6 ? 2 : 3;
    for (size_t i = 0; i < list->count; i++) {
        const bool abbreviated = length >= 3 && strncasecmp(typed, list->words[i], length) == 0;
        const size_t distance = least(edit_distance(typed, list->words[i]), abbreviated ? 1 : too_far);
        if (distance < too_far) {
            nearest = list->words[i];
            too_far = distance;
        }
    }
    return nearest;
}
