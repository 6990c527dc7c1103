/* STL, binary and text. Each facet has its own three points, so those that are exactly equal are joined here. That
 * leaves the repair only the real gaps to close and report. */
#include <stdint.h>
#include <string.h>

#include "io/mesh/formats/parser.h"
#include "io/mesh/formats/text.h"

enum { STL_TITLE = 80, STL_HEADER = 84, STL_NORMAL = 12, STL_TRIANGLE = 50 };

/** An open hash table of the points' indices from 1. */
typedef struct point_table {
    int *slots;
    size_t size;
} point_table;

static int *slot_of(const point_table *table, const double *points, const double *point) {
    uint64_t bits[3], hash = 0;
    memcpy(bits, point, sizeof bits);
    for (int i = 0; i < 3; i++) {
        hash = (hash ^ bits[i] ^ bits[i] >> 32) * 0x9E3779B97F4A7C15U;
        hash ^= hash >> 29;
    }
    for (;; hash++) {
        int *slot = &table->slots[hash % table->size];
        const double *held = *slot != 0 ? points + 3 * (size_t)(*slot - 1) : point;
        if (held[0] == point[0] && held[1] == point[1] && held[2] == point[2]) {
            return slot;
        }
    }
}

static mw_status add_facet(mw_parser *parser, point_table *table, double vertices[9], mw_error *error) {
    const mw_cells *cells = &parser->cells;
    if (2 * ((size_t)cells->point_count + 3) > table->size) {
        table->size = 4 * (table->size + 16);
        if ((table->slots = MW_NEW(parser->file->arena, int, table->size)) == NULL) {
            return MW_OUT_OF_MEMORY(error);
        }
        for (int i = 0; i < cells->point_count; i++) {
            *slot_of(table, cells->points, cells->points + 3 * (size_t)i) = i + 1;
        }
    }
    for (int i = 0; i < 9; i++) {
        vertices[i] += 0.0; /* -0 would hash apart from 0. */
    }
    mw_face face = {.corners = {[3] = -1}};
    for (size_t i = 0; i < 3; i++) {
        int *slot = slot_of(table, cells->points, vertices + 3 * i);
        if (*slot == 0) {
            MW_TRY(mw_add_point(parser, mw_load3(vertices + 3 * i), error));
            *slot = cells->point_count;
        }
        face.corners[i] = *slot - 1;
    }
    const int *c = face.corners;
    return c[0] == c[1] || c[1] == c[2] || c[2] == c[0] ? MW_OK : mw_add_face(parser, face, error);
}

static size_t announced_triangles(const mw_mesh_file *file) {
    return (size_t)mw_decode(file->bytes + STL_TITLE, (mw_binary_type){4, MW_UNSIGNED}, false);
}

bool mw_has_size_of_binary_stl(const mw_mesh_file *file) {
    return file->size >= STL_HEADER && file->size == STL_HEADER + STL_TRIANGLE * announced_triangles(file);
}

/** Its title can be anything, "solid" included, but its count of triangles has a zero byte, which text has not. */
bool mw_is_binary_stl(const mw_mesh_file *file) {
    return mw_has_size_of_binary_stl(file) ||
           (file->size >= STL_HEADER && mw_has_extension(file, "stl") && file->bytes[STL_HEADER - 1] == '\0' &&
            !mw_starts_with(file->bytes, "$MeshFormat"));
}

/* A facet's normal is ignored, as are its last two bytes, where some programs keep a colour. */
mw_status mw_parse_binary_stl(mw_parser *parser, mw_error *error) {
    const mw_mesh_file *file = parser->file;
    const size_t claimed = announced_triangles(file), held = (file->size - STL_HEADER) / STL_TRIANGLE;
    if (held != claimed) {
        return MW_FAIL(error, MW_BAD_INPUT,
                       "%s is %s: it announces %zu triangles and holds %zu. Copy or export it again.", file->path,
                       held < claimed ? "cut off" : "damaged", claimed, held);
    }
    point_table table = {0};
    for (size_t facet = 0; facet < held; facet++) {
        const char *numbers = file->bytes + STL_HEADER + facet * STL_TRIANGLE + STL_NORMAL;
        double vertices[9];
        for (size_t i = 0; i < 9; i++) {
            vertices[i] = mw_decode(numbers + 4 * i, (mw_binary_type){4, MW_REAL}, false);
            if (!isfinite(vertices[i])) {
                return MW_FAIL(error, MW_BAD_INPUT,
                               "%s is damaged: a coordinate of its triangle %zu is not finite. Export it again.",
                               file->path, facet + 1);
            }
        }
        MW_TRY(add_facet(parser, &table, vertices, error));
    }
    return MW_OK;
}

bool mw_is_text_stl(const mw_mesh_file *file) {
    return mw_starts_with(mw_skip_space(file->bytes), "solid");
}

static bool take(mw_scanner *scanner, const char *word) {
    return mw_scan_to_content(scanner) && mw_scan_word(scanner, word);
}

static bool comes_next(mw_scanner scanner, const char *word) {
    return take(&scanner, word);
}

/** Some programs write "end loop" for "endloop". */
static bool take_end_of(mw_scanner *scanner, const char *word) {
    mw_scanner ahead = *scanner;
    if (!mw_scan_to_content(&ahead) || !mw_starts_with(ahead.at, "end")) {
        (void)mw_scan_to_content(scanner);
        return false;
    }
    ahead.at += strlen("end");
    const bool found = mw_scan_word(&ahead, word);
    *scanner = found ? ahead : *scanner;
    return found;
}

/** The normal is skipped unread, since programs spell a NaN there in many ways. */
static bool scan_facet(mw_scanner *scanner, double vertices[9]) {
    const bool has_normal = take(scanner, "normal");
    for (int i = 0; has_normal && i < 3 && mw_scan_to_content(scanner) && !comes_next(*scanner, "outer"); i++) {
        mw_skip_word(scanner);
    }
    bool valid = take(scanner, "outer") && take(scanner, "loop");
    for (int i = 0; valid && i < 9; i++) {
        valid = i % 3 != 0 || take(scanner, "vertex");
        mw_scanner ahead = *scanner; /* A missing number is the fault of this line, and not of the next. */
        valid = valid && mw_scan_to_content(&ahead) && mw_scan_number(&ahead, &vertices[i]);
        *scanner = valid ? ahead : *scanner;
    }
    return valid && take_end_of(scanner, "loop") && take_end_of(scanner, "facet");
}

/** A name is the rest of its line, unless the file goes on in that line. */
static char *scan_name(mw_parser *parser) {
    mw_scanner *scanner = &parser->scanner;
    const char *start = scanner->at;
    while (!mw_scan_line_end(scanner)) {
        mw_scanner ahead = *scanner;
        const bool starts_facet =
            mw_scan_word(&ahead, "facet") && (comes_next(ahead, "normal") || comes_next(ahead, "outer"));
        if (starts_facet) {
            break;
        }
        mw_skip_word(scanner);
    }
    return mw_copy_name(parser, start, scanner->at - start);
}

mw_status mw_parse_text_stl(mw_parser *parser, mw_error *error) {
    mw_scanner *scanner = &parser->scanner;
    const char *last = mw_last_line(parser->file);
    MW_TRY(
        mw_require_ending(parser->file, *last == '\x1A' || strcasestr(last, "solid") != NULL, "\"endsolid\"", error));
    scanner->has_no_comments = true;
    point_table table = {0};
    bool is_open = false;
    while (mw_scan_to_content(scanner) && *scanner->at != '\0' && *scanner->at != '\x1A') {
        double vertices[9];
        if (take(scanner, "facet")) {
            if (!scan_facet(scanner, vertices)) {
                return mw_refuse_line(scanner, "does not belong in an STL facet, or has a bad number", error);
            }
            MW_TRY(add_facet(parser, &table, vertices, error));
            is_open = true;
        } else if (mw_starts_with(scanner->at, "solid")) {
            scanner->at += strlen("solid");
            MW_TRY(mw_start_label(parser, scan_name(parser), "", error));
            is_open = true;
        } else if (take_end_of(scanner, "solid") || mw_starts_with(scanner->at, "endsolid")) {
            (void)scan_name(parser);
            parser->label = MW_NO_LABEL;
            is_open = false;
        } else if (take(scanner, "color")) {
            for (double ignored = 0; mw_scan_number(scanner, &ignored);) {
            }
        } else {
            return mw_refuse_line(scanner, "should start a facet or a solid, or end the solid", error);
        }
    }
    for (; scanner->at < scanner->end; scanner->at++) { /* Zeros may pad the file, and DOS ends it with Ctrl-Z. */
        if (strchr("\x1A \r\n", *scanner->at) == NULL) {
            return mw_refuse_line(scanner, "holds binary data", error);
        }
    }
    return mw_require_ending(parser->file, !is_open, "\"endsolid\"", error);
}
