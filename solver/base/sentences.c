#include "base/sentences.h"

#include <stdarg.h>
#include <stdio.h>

void mw_say(mw_sentences *list, const char *format, ...) {
    if (list->count < MW_MOST_SENTENCES) {
        va_list arguments;
        va_start(arguments, format);
        (void)vsnprintf(list->text[list->count++], MW_SENTENCE_SIZE, format, arguments);
        va_end(arguments);
    }
}

const char *mw_sentence_at(const mw_sentences *list, size_t index) {
    return index < list->count ? list->text[index] : NULL;
}
