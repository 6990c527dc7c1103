#include "io/mesh/formats/text.h"

#include <ctype.h>
#include <locale.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

const char *mw_skip_space(const char *text) {
    return text + strspn(text, " \t\r\n");
}

const char *mw_skip_comments(const char *text) {
    for (text = mw_skip_space(text); *text == '#';) {
        text = mw_next_line(text);
    }
    return text;
}

bool mw_starts_with(const char *text, const char *word) {
    return strncasecmp(text, word, strlen(word)) == 0;
}

bool mw_file_holds(const mw_mesh_file *file, const char *word) {
    return memmem(file->bytes, file->size, word, strlen(word)) != NULL;
}

const char *mw_next_line(const char *line) {
    return mw_skip_space(line + strcspn(line, "\n"));
}

size_t mw_count_lines(const mw_mesh_file *file, const char *first_word) {
    size_t count = 0;
    for (const char *line = mw_skip_space(file->bytes); *line != '\0'; line = mw_next_line(line)) {
        count += mw_starts_with(line, first_word);
    }
    return count;
}

const char *mw_last_line(const mw_mesh_file *file) {
    size_t size = file->size;
    while (size > 0 && (file->bytes[size - 1] == '\0' || isspace((unsigned char)file->bytes[size - 1]))) {
        size--;
    }
    const char *newline = memrchr(file->bytes, '\n', size);
    return mw_skip_space(newline == NULL ? file->bytes : newline);
}

bool mw_has_extension(const mw_mesh_file *file, const char *extension) {
    const char *dot = strrchr(file->path, '.');
    return dot != NULL && strcasecmp(dot + 1, extension) == 0;
}

mw_status mw_require_ending(const mw_mesh_file *file, bool present, const char *ending, mw_error *error) {
    return present ? MW_OK
                   : MW_FAIL(error, MW_BAD_INPUT, "%s is cut off: it ends before %s. Copy or export it again.",
                             file->path, ending);
}

mw_status mw_require_text(const mw_mesh_file *file, mw_error *error) {
    const char *zero = file->bytes + strlen(file->bytes);
    for (const char *c = zero; c < file->bytes + file->size; c++) {
        if (*c != '\0') {
            return MW_DAMAGED(file, zero, error, "holds binary data");
        }
    }
    return MW_OK;
}

size_t mw_line_number(const mw_mesh_file *file, const char *at) {
    size_t line = 1;
    for (const char *c = file->bytes; c < at; c++) {
        line += c[0] == '\n' || (c[0] == '\r' && c[1] != '\n');
    }
    return line;
}

void mw_describe_damage(mw_error *error, const mw_mesh_file *file, const char *at, const char *fault, ...) {
    char text[256];
    va_list values;
    va_start(values, fault);
    (void)vsnprintf(text, sizeof text, fault, values);
    va_end(values);
    const size_t offset = at - file->bytes;
    const bool is_binary = memchr(file->bytes, '\0', offset) != NULL;
    mw_describe_error(error, MW_BAD_INPUT, "%s is damaged: %s %zu %s. Correct it, or export the file again.",
                      file->path, is_binary ? "byte" : "line", is_binary ? offset : mw_line_number(file, at), text);
}

static mw_status take_bytes(mw_mesh_file *file, const char *text, size_t size, mw_error *error) {
    char *bytes = MW_NEW(file->arena, char, size + 1);
    if (bytes == NULL) {
        return MW_OUT_OF_MEMORY(error);
    }
    file->bytes = memcpy(bytes, text, size);
    file->size = size;
    return MW_OK;
}

mw_status mw_rewrite(mw_mesh_file *file, mw_status (*write)(const mw_mesh_file *file, FILE *out, mw_error *error),
                     mw_error *error) {
    const locale_t plain = newlocale(LC_ALL_MASK, "C", NULL);
    if (plain == NULL) {
        return MW_OUT_OF_MEMORY(error);
    }
    char *text = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&text, &size);
    const locale_t callers = uselocale(plain);
    mw_status status = out != NULL ? write(file, out, error) : MW_OUT_OF_MEMORY(error);
    freelocale(uselocale(callers));
    const bool written = out != NULL && !ferror(out);
    const bool closed = out != NULL && fclose(out) == 0;
    if (status == MW_OK) {
        status = written && closed ? take_bytes(file, text, size, error) : MW_OUT_OF_MEMORY(error);
    }
    free(text);
    return status;
}
