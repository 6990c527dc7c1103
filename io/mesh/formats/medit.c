/* Medit, text and binary: a stream of keywords, each with a count and that many records. A record ends with a
 * reference, which is its group. Nodes count from 1 in the order of the file. */
#include <ctype.h>
#include <limits.h>
#include <string.h>

#include "io/mesh/formats/elements.h"
#include "io/mesh/formats/text.h"

enum { DIMENSION = 3, VERTICES = 4, END = 54 };

/** Programs differ on the order of the other nodes in curved wedges, pyramids and hexahedra, so those stay flat. */
static const struct section {
    const char *keyword;
    int code; /**< In a binary file. */
    mw_element_kind kind;
} sections[] = {
    {"Vertices", VERTICES, {MW_NO_SHAPE, ""}},
    {"Edges", 5, {MW_LINE, "0 1"}},
    {"Triangles", 6, {MW_TRIANGLE, "0 1 2"}},
    {"Quadrilaterals", 7, {MW_QUADRILATERAL, "0 1 2 3"}},
    {"Tetrahedra", 8, {MW_TETRAHEDRON, "0 1 2 3"}},
    {"Prisms", 9, {MW_WEDGE, "0 1 2 3 4 5"}},
    {"Pentahedra", 9, {MW_WEDGE, "0 1 2 3 4 5"}},
    {"Hexahedra", 10, {MW_HEXAHEDRON, "0 1 2 3 4 5 6 7"}},
    {"Pyramids", 49, {MW_PYRAMID, "0 1 2 3 4"}},
    {"EdgesP2", 25, {MW_LINE, "0 1 -"}},
    {"TrianglesP2", 24, {MW_TRIANGLE, MW_TRIANGLE_NODES}},
    {"QuadrilateralsQ2", 27, {MW_QUADRILATERAL, MW_QUADRILATERAL_NODES}},
    {"TetrahedraP2", 30, {MW_TETRAHEDRON, MW_TETRAHEDRON_NODES}},
    {"PrismsP2", 86, {MW_WEDGE, "0 1 2 3 4 5 - - - - - - - - - - - -"}},
    {"PyramidsP2", 87, {MW_PYRAMID, "0 1 2 3 4 - - - - - - - - -"}},
    {"HexahedraQ2", 33, {MW_HEXAHEDRON, "0 1 2 3 4 5 6 7 - - - - - - - - - - - - - - - - - - -"}},
};
enum { SECTION_COUNT = sizeof sections / sizeof *sections };

typedef struct reader {
    mw_elements mesh;
    mw_scanner *scanner;
    int dimension;
    int version; /**< Of a binary file, or 0 for text. */
    bool big_end_first;
} reader;

static bool scan_real(reader *r, double *value) {
    const mw_binary_type type = {r->version == 1 ? 4 : 8, MW_REAL};
    return r->version > 0 ? mw_scan_binary(r->scanner, type, r->big_end_first, value) && isfinite(*value)
                          : mw_scan_to_content(r->scanner) && mw_scan_number(r->scanner, value);
}

static bool scan_sized_integer(reader *r, int size, int *value) {
    double number = 0;
    const bool found = r->version > 0
                           ? mw_scan_binary(r->scanner, (mw_binary_type){size, MW_SIGNED}, r->big_end_first, &number)
                           : scan_real(r, &number);
    const bool fits = found && fabs(number) < INT_MAX && number == floor(number);
    *value = fits ? (int)number : 0;
    return fits;
}

static bool scan_integer(reader *r, int *value) {
    return scan_sized_integer(r, r->version == 4 ? 8 : 4, value);
}

static mw_status refuse_record(reader *r, const struct section *section, int count, int index, mw_error *error) {
    char fault[200];
    (void)snprintf(fault, sizeof fault, "lacks a finite number for record %d, where the %s section announces %d",
                   index + 1, section->keyword, count);
    return mw_refuse_line(r->scanner, fault, error);
}

/** Gmsh may write second-order cells under the keyword of linear ones, which shows in the length of their lines. */
static const struct section *by_length_of_line(mw_scanner ahead, const struct section *section) {
    int length = 0;
    (void)mw_scan_to_content(&ahead);
    for (double ignored = 0; mw_scan_number(&ahead, &ignored);) {
        length++;
    }
    for (const struct section *other = section + 1; other < sections + SECTION_COUNT; other++) {
        if (other->kind.shape == section->kind.shape && length == mw_node_count(&other->kind) + 1 &&
            length % (mw_node_count(&section->kind) + 1) != 0) {
            return other;
        }
    }
    return section;
}

static mw_status read_section(reader *r, const struct section *section, mw_error *error) {
    int count = 0;
    if (!scan_integer(r, &count) || count < 0) {
        return mw_refuse_line(r->scanner, "must give the count of its section", error);
    }
    if (section->code == VERTICES && r->mesh.node_count > 0) {
        return mw_refuse_line(r->scanner, "starts a second Vertices section", error);
    }
    section = r->version == 0 && count > 0 ? by_length_of_line(*r->scanner, section) : section;
    const int node_count = mw_node_count(&section->kind);
    for (int index = 0; index < count; index++) {
        const char *place = r->version > 0 ? r->scanner->at : mw_skip_space(r->scanner->at);
        double point[3] = {0};
        int nodes[MW_MOST_NODES], reference = 0;
        bool valid = true;
        for (int i = 0; valid && i < (section->code == VERTICES ? r->dimension : node_count); i++) {
            valid = section->code == VERTICES ? scan_real(r, &point[i]) : scan_integer(r, &nodes[i]);
        }
        if (!valid || !scan_integer(r, &reference)) {
            return refuse_record(r, section, count, index, error);
        }
        if (section->code == VERTICES) {
            MW_TRY(mw_add_node(&r->mesh, (mw_node){index + 1, place, mw_load3(point), 0}, error));
        } else {
            const mw_number number = (mw_number)r->mesh.element_count + 1;
            MW_TRY(mw_add_element(&r->mesh, number, place, &section->kind, node_count, nodes, error));
            MW_TRY(mw_add_to_numbered_group(&r->mesh, reference, error));
        }
    }
    return MW_OK;
}

static mw_status read_dimension(reader *r, mw_error *error) {
    return scan_sized_integer(r, 4, &r->dimension) && (r->dimension == 2 || r->dimension == 3)
               ? MW_OK
               : mw_refuse_line(r->scanner, "must give the dimension 2 or 3", error);
}

static mw_status refuse_cells(const reader *r, int length, const char *what, mw_error *error) {
    return MW_FAIL(error, MW_BAD_INPUT, "%s has %.*s, which motwave cannot read. Export cells of order 1 or 2.",
                   r->scanner->file->path, length, what);
}

bool mw_is_text_medit(const mw_mesh_file *file) {
    return mw_starts_with(mw_skip_comments(file->bytes), "MeshVersionFormatted");
}

/** Normals, ridges and the like are skipped, but no section that would change the shape. */
static mw_status skip_text_section(reader *r, mw_error *error) {
    const char *keyword = r->scanner->at;
    if (!isalpha((unsigned char)*keyword)) {
        return mw_refuse_line(r->scanner, "holds more than its section announces", error);
    }
    mw_skip_word(r->scanner);
    const size_t length = r->scanner->at - keyword;
    bool has_cells = mw_starts_with(keyword, "Poly") || mw_starts_with(keyword, "BoundaryPolygon");
    for (const struct section *known = sections; known < sections + SECTION_COUNT; known++) {
        const char *rest = keyword + strlen(known->keyword);
        has_cells |= mw_starts_with(keyword, known->keyword) && isalpha((unsigned char)rest[0]) &&
                     isdigit((unsigned char)rest[1]);
    }
    if (has_cells) {
        return refuse_cells(r, length < 40 ? (int)length : 40, keyword, error);
    }
    for (double ignored = 0; mw_scan_to_content(r->scanner);) {
        if (*r->scanner->at == '"') {
            mw_skip_line(r->scanner);
        } else if (!mw_scan_any_number(r->scanner, &ignored)) {
            break;
        }
    }
    return MW_OK;
}

mw_status mw_parse_text_medit(mw_parser *parser, mw_error *error) {
    MW_TRY(mw_require_ending(parser->file, strcasestr(parser->file->bytes, "End") != NULL, "\"End\"", error));
    reader r = {.mesh = {.parser = parser}, .scanner = &parser->scanner, .dimension = 3};
    while (mw_scan_to_content(r.scanner)) {
        if (mw_scan_word(r.scanner, "End")) {
            return mw_scan_to_content(r.scanner) && mw_starts_with(r.scanner->at, "MeshVersionFormatted")
                       ? mw_refuse_line(r.scanner, "starts a second mesh", error)
                       : mw_finish_elements(&r.mesh, error);
        }
        const struct section *section = sections;
        while (section < sections + SECTION_COUNT && !mw_scan_word(r.scanner, section->keyword)) {
            section++;
        }
        MW_TRY(section < sections + SECTION_COUNT     ? read_section(&r, section, error)
               : mw_scan_word(r.scanner, "Dimension") ? read_dimension(&r, error)
                                                      : skip_text_section(&r, error));
    }
    return mw_require_ending(parser->file, false, "\"End\"", error);
}

/** It starts with the number 1, a version from 1 to 4 and the code of "Dimension", in either byte order. */
bool mw_is_binary_medit(const mw_mesh_file *file) {
    const mw_binary_type type = {4, MW_SIGNED};
    if (file->size < 12) {
        return false;
    }
    const bool big_end_first = file->bytes[0] == 0;
    const double version = mw_decode(file->bytes + 4, type, big_end_first);
    return mw_decode(file->bytes, type, big_end_first) == 1 && version >= 1 && version <= 4 &&
           mw_decode(file->bytes + 8, type, big_end_first) == DIMENSION;
}

/** Polygons, polyhedra, cells of order 3 and 4, and orders of nodes of the file's own. */
static bool is_code_of_other_cells(int code) {
    return code == 46 || code == 47 || (code >= 88 && code <= 93) || (code >= 96 && code <= 103) ||
           (code >= 127 && code <= 154);
}

/* Each keyword is followed by the position of the next. */
mw_status mw_parse_binary_medit(mw_parser *parser, mw_error *error) {
    const char *bytes = parser->file->bytes;
    reader r = {.mesh = {.parser = parser}, .scanner = &parser->scanner, .big_end_first = bytes[0] == 0};
    r.version = (unsigned char)bytes[r.big_end_first ? 7 : 4];
    r.scanner->at += 8;
    for (int code = 0, next = 0; scan_sized_integer(&r, 4, &code);) {
        if (code == END) {
            return mw_finish_elements(&r.mesh, error);
        }
        if (!scan_sized_integer(&r, r.version >= 3 ? 8 : 4, &next) || next < 0 || (size_t)next > parser->file->size) {
            break;
        }
        if (is_code_of_other_cells(code)) {
            return refuse_cells(&r, INT_MAX, "polygons, polyhedra or high-order cells", error);
        }
        const struct section *section = sections;
        while (section < sections + SECTION_COUNT && section->code != code) {
            section++;
        }
        if (code == DIMENSION || section < sections + SECTION_COUNT) {
            MW_TRY(code == DIMENSION ? read_dimension(&r, error) : read_section(&r, section, error));
        }
        if (bytes + next < r.scanner->at) {
            return mw_refuse_line(r.scanner, "lies beyond the end of its section", error);
        }
        r.scanner->at = bytes + next;
    }
    return mw_require_ending(parser->file, false, "its last keyword", error);
}
