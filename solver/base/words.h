/* The words that would have been right, for a message about a wrong one. */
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

/** The word that `typed` is a slip for, or the start of. NULL if none is close. */
const char *mw_word_list_nearest(const mw_word_list *list, const char *typed);

#endif
