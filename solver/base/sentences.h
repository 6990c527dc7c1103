/* A short list of sentences for people to read. */
#ifndef MW_BASE_SENTENCES_H
#define MW_BASE_SENTENCES_H

#include "base/report.h"

enum { MW_MOST_SENTENCES = 10, MW_SENTENCE_SIZE = sizeof(mw_error) };

/** Starts as {0}. */
typedef struct mw_sentences {
    size_t count;
    char text[MW_MOST_SENTENCES][MW_SENTENCE_SIZE];
} mw_sentences;

/** Appends one, unless the list is full. */
void mw_say(mw_sentences *list, const char *format, ...) MW_PRINTF(2);

/** NULL past the last. */
const char *mw_sentence_at(const mw_sentences *list, size_t index);

#endif
