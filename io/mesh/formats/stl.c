/* STL, binary and text. */
#include <ctype.h>
#include <string.h>

#include "base/report.h"
#include "io/mesh/formats/checks.h"
#include "io/mesh/formats/text.h"

enum { STL_TITLE = 80, STL_HEADER = 84, STL_TRIANGLE = 50 };

static size_t stl_triangle_count(const mw_mesh_file *file) {
    size_t count = 0;
    for (int i = STL_HEADER - 1; i >= STL_TITLE; i--) {
        count = count << 8 | (unsigned char)file->bytes[i];
    }
    return count;
}

bool mw_has_size_of_binary_stl(const mw_mesh_file *file) {
    return file->size >= STL_HEADER && file->size == STL_HEADER + STL_TRIANGLE * stl_triangle_count(file);
}

/** Its title can be anything, "solid" included, but its count of triangles has a zero byte, which text has not. */
bool mw_is_binary_stl(const mw_mesh_file *file) {
    return mw_has_size_of_binary_stl(file) || (file->size >= STL_HEADER && mw_has_extension(file, "stl") &&
                                               file->bytes[STL_HEADER - 1] == '\0' && !mw_is_msh(file));
}

mw_status mw_check_binary_stl(mw_mesh_file *file, mw_error *error) {
    const size_t claimed = stl_triangle_count(file);
    const size_t held = (file->size - STL_HEADER) / STL_TRIANGLE;
    if (held != claimed) {
        return MW_FAIL(error, MW_BAD_INPUT,
                       "%s is %s: it announces %zu triangles and holds %zu. Copy or export it again.", file->path,
                       held < claimed ? "cut off" : "damaged", claimed, held);
    }
    memset(file->bytes, 0, STL_TITLE); /* Or Gmsh would take the title for text, or for the name of a solid. */
    return MW_OK;
}

bool mw_is_text_stl(const mw_mesh_file *file) {
    return mw_starts_with(mw_skip_space(file->bytes), "solid");
}

static const char *skip_digits(const char *text) {
    return text + strspn(text, "0123456789");
}

/** Where the decimal number at `text` ends, or NULL if there is none. */
static const char *skip_number(const char *text) {
    const char *start = text + (*text == '-' || *text == '+');
    const char *end = skip_digits(start);
    end = *end == '.' ? skip_digits(end + 1) : end;
    if (end - start <= (*start == '.')) {
        return NULL;
    }
    if (*end == 'e' || *end == 'E') {
        start = end + 1 + (end[1] == '-' || end[1] == '+');
        end = skip_digits(start);
    }
    return end > start && isspace((unsigned char)*end) ? end : NULL;
}

static bool is_stl_vertex(const char *line) {
    const char *rest = mw_starts_with(line, "vertex") ? line + strlen("vertex") : NULL;
    for (int i = 0; i < 3 && rest != NULL; i++) {
        rest = skip_number(rest + strspn(rest, " \t"));
    }
    return rest != NULL && mw_skip_space(rest) == mw_next_line(line);
}

/** Whether `line` may come at `step` of a facet's seven lines, which it then advances. */
static bool follows_stl_grammar(const char *line, int *step) {
    static const char *const words[] = {"facet", "outer", NULL, NULL, NULL, "endloop", "endfacet"};
    if (*step == 0 &&
        (mw_starts_with(line, "solid") || mw_starts_with(line, "endsolid") || mw_starts_with(line, "color"))) {
        return true;
    }
    const char *word = words[*step];
    *step = (*step + 1) % (int)(sizeof words / sizeof words[0]);
    return word == NULL ? is_stl_vertex(line) : mw_starts_with(line, word);
}

/* Gmsh knows its keywords in lower or upper case only, and stops in silence at a line that it cannot read. */
mw_status mw_check_text_stl(mw_mesh_file *file, mw_error *error) {
    const char *last = mw_last_line(file);
    MW_TRY(mw_require_ending(file, mw_starts_with(last, "endsolid"), "\"endsolid\"", error));
    int step = 0;
    for (const char *line = mw_skip_space(file->bytes); line <= last; line = mw_next_line(line)) {
        if (!follows_stl_grammar(line, &step)) {
            return mw_refuse_damage(file, line, "does not belong in an STL facet, or has a bad number", error);
        }
        const size_t length = mw_starts_with(line, "solid") ? strlen("solid") : strcspn(line, "\n"); /* not its name */
        for (char *c = file->bytes + (line - file->bytes); c < line + length; c++) {
            *c = (char)(*c >= 'A' && *c <= 'Z' ? *c - 'A' + 'a' : *c);
        }
    }
    const size_t indent = mw_skip_space(file->bytes) - file->bytes;
    file->bytes += indent;
    file->size -= indent;
    return MW_OK;
}
