#include "base/text_file.h"

#include <errno.h>
#include <iconv.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/report.h"

enum { MOST_MEBIBYTES = 256 };

/* Reads into a growing buffer, since the file may be a pipe, whose size is unknown. */
static mw_status read_bytes(FILE *file, const char *path, char **bytes, size_t *count, mw_error *error) {
    for (size_t room = 1 << 16; room <= (size_t)MOST_MEBIBYTES << 20; room *= 2) {
        char *grown = realloc(*bytes, room);
        if (grown == NULL) {
            return MW_OUT_OF_MEMORY(error);
        }
        *bytes = grown;
        *count += fread(grown + *count, 1, room - *count, file);
        if (*count < room) {
            return ferror(file) ? MW_FAIL(error, MW_BAD_INPUT, "Cannot read %s: %s.", path, strerror(errno)) : MW_OK;
        }
    }
    return MW_FAIL(error, MW_BAD_INPUT, "%s is larger than %d MiB. Save fewer lines.", path, MOST_MEBIBYTES);
}

/* Converts to UTF-8. `text` must hold 3 * count + 1 bytes, the most that this can take. */
static bool convert(const char *encoding, char *bytes, size_t count, char *text) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1) {
        return false;
    }
    char *end = text;
    size_t room = 3 * count;
    const bool converted = iconv(converter, &bytes, &count, &end, &room) != (size_t)-1;
    (void)iconv_close(converter);
    *end = '\0';
    return converted && text + strlen(text) == end;
}

static bool decode(char *bytes, size_t count, char *text) {
    if (count >= 2 && (memcmp(bytes, "\xFF\xFE", 2) == 0 || bytes[1] == '\0')) {
        return convert("UTF-16LE", bytes, count, text);
    }
    if (count >= 2 && (memcmp(bytes, "\xFE\xFF", 2) == 0 || bytes[0] == '\0')) {
        return convert("UTF-16BE", bytes, count, text);
    }
    return convert("UTF-8", bytes, count, text) || convert("WINDOWS-1252", bytes, count, text);
}

/* Drops byte-order marks, and turns every kind of line end into "\n". */
static void normalise(char *text) {
    char *to = text;
    for (const char *from = text; *from != '\0'; from++) {
        if (strncmp(from, "\uFEFF", 3) == 0) {
            from += 2;
        } else if (*from == '\r') {
            *to++ = '\n';
            from += from[1] == '\n';
        } else {
            *to++ = *from;
        }
    }
    *to = '\0';
}

mw_status mw_read_text_file(const char *path, char **text, mw_error *error) {
    *text = NULL;
    FILE *file = fopen(path, "rbe");
    if (file == NULL) {
        return MW_FAIL(error, MW_BAD_INPUT, "Cannot open %s: %s.", path, strerror(errno));
    }
    char *bytes = NULL;
    size_t count = 0;
    mw_status status = read_bytes(file, path, &bytes, &count, error);
    (void)fclose(file);
    char *decoded = status == MW_OK ? calloc(3 * count + 1, 1) : NULL;
    if (decoded != NULL && decode(bytes, count, decoded)) {
        normalise(decoded);
        *text = decoded;
    } else if (status == MW_OK) {
        status = decoded != NULL ? MW_FAIL(error, MW_BAD_INPUT, "%s is not a text file. Save it as CSV.", path)
                                 : MW_OUT_OF_MEMORY(error);
        free(decoded);
    }
    free(bytes);
    return status;
}
