/* Lists of valid words, for a message that names them or suggests one in place of a misspelt word. */
#ifndef MW_BASE_WORDS_H
#define MW_BASE_WORDS_H

#include <stddef.h>

/** Starts as {0}, and points to its words without owning them. */
typedef struct mw_word_list {
    const char *words[128];
    size_t count;
    char text[256];
} mw_word_list;

void mw_word_list_add(mw_word_list *list, const char *word);

/** "a, b or c", valid as long as the list. */
const char *mw_word_list_text(mw_word_list *list);

/** The word that `typed` misspells or abbreviates. NULL if none is close. */
const char *mw_word_list_nearest(const mw_word_list *list, const char *typed);

#endif
