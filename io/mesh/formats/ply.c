/* PLY: a header that declares elements and their properties, and then the values, as text or in binary. */
#include <ctype.h>
#include <string.h>

#include "io/mesh/formats/polygons.h"
#include "io/mesh/formats/text.h"

enum { MOST_ELEMENTS = 32, MOST_PROPERTIES = 128 };

typedef enum encoding { TEXT, LITTLE_END_FIRST, BIG_END_FIRST, UNKNOWN_ENCODING } encoding;
typedef enum role { X, Y, Z, CORNERS, UNUSED } role;

typedef struct number_type {
    const char *name, *sized_name;
    mw_binary_type binary;
} number_type;

typedef struct property {
    const number_type *type, *length_type; /**< Only a list has a length. */
    role use;
} property;

typedef struct element {
    int count, property_count;
    bool is_vertex, is_face, is_strip;
    property properties[MOST_PROPERTIES];
} element;

typedef struct header {
    encoding stored_as;
    int element_count;
    element elements[MOST_ELEMENTS];
} header;

static const number_type *scan_type(mw_scanner *scanner) {
    static const number_type types[] = {
        {"char", "int8", {1, MW_SIGNED}},   {"uchar", "uint8", {1, MW_UNSIGNED}},
        {"short", "int16", {2, MW_SIGNED}}, {"ushort", "uint16", {2, MW_UNSIGNED}},
        {"int", "int32", {4, MW_SIGNED}},   {"uint", "uint32", {4, MW_UNSIGNED}},
        {"int64", "int64", {8, MW_SIGNED}}, {"uint64", "uint64", {8, MW_UNSIGNED}},
        {"float", "float32", {4, MW_REAL}}, {"double", "float64", {8, MW_REAL}},
    };
    for (size_t i = 0; i < sizeof types / sizeof *types; i++) {
        if (mw_scan_word(scanner, types[i].name) || mw_scan_word(scanner, types[i].sized_name)) {
            return &types[i];
        }
    }
    return NULL;
}

/** The index of the next word among three, or 3. */
static int scan_one_of(mw_scanner *scanner, const char *const words[3]) {
    int index = 0;
    while (index < 3 && !mw_scan_word(scanner, words[index])) {
        index++;
    }
    return index;
}

static bool scan_property(mw_scanner *scanner, element *owner) {
    property *added = &owner->properties[owner->property_count++];
    const bool is_list = mw_scan_word(scanner, "list");
    added->length_type = is_list ? scan_type(scanner) : NULL;
    added->type = scan_type(scanner);
    added->use = UNUSED;
    if (owner->is_vertex && !is_list) {
        const int axis = scan_one_of(scanner, (const char *[]){"x", "y", "z"});
        added->use = axis < 3 ? (role)axis : UNUSED;
    } else if (owner->is_face && (mw_scan_word(scanner, "vertex_indices") || mw_scan_word(scanner, "vertex_index"))) {
        added->use = CORNERS;
    }
    return added->type != NULL && is_list == (added->length_type != NULL);
}

static bool scan_element(mw_scanner *scanner, element *added) {
    added->is_vertex = mw_scan_word(scanner, "vertex");
    added->is_strip = !added->is_vertex && mw_scan_word(scanner, "tristrips");
    added->is_face = added->is_strip || (!added->is_vertex && mw_scan_word(scanner, "face"));
    if (!added->is_vertex && !added->is_face) {
        mw_skip_word(scanner);
    }
    return mw_scan_integer(scanner, &added->count) && added->count >= 0;
}

static bool scan_declaration(mw_scanner *scanner, header *head) {
    if (mw_scan_word(scanner, "format")) {
        head->stored_as = scan_one_of(scanner, (const char *[]){"ascii", "binary_little_endian", "binary_big_endian"});
        return head->stored_as != UNKNOWN_ENCODING;
    }
    if (mw_scan_word(scanner, "element")) {
        return head->element_count < MOST_ELEMENTS && scan_element(scanner, &head->elements[head->element_count++]);
    }
    if (head->element_count > 0 && mw_scan_word(scanner, "property")) {
        element *owner = &head->elements[head->element_count - 1];
        return owner->property_count < MOST_PROPERTIES && scan_property(scanner, owner);
    }
    return scan_one_of(scanner, (const char *[]){"ply", "comment", "obj_info"}) < 3;
}

static mw_status parse_header(mw_scanner *scanner, header *head, mw_error *error) {
    while (!mw_scan_to_content(scanner) || !mw_scan_word(scanner, "end_header")) {
        if (!scan_declaration(scanner, head)) {
            return mw_refuse_line(scanner, "does not belong in a PLY header", error);
        }
        mw_skip_line(scanner);
    }
    mw_skip_line(scanner);
    scanner->at += *scanner->at == '\r';
    scanner->at += *scanner->at == '\n';
    return MW_OK;
}

static mw_status parse_value(mw_scanner *scanner, encoding stored_as, const number_type *type, double *value,
                             mw_error *error) {
    const bool found = stored_as == TEXT ? mw_scan_any_number(scanner, value)
                                         : mw_scan_binary(scanner, type->binary, stored_as == BIG_END_FIRST, value);
    return found ? MW_OK : mw_refuse_line(scanner, "lacks a number", error);
}

/** Each point of a strip makes a triangle with the two before it, and -1 starts a new strip. */
static mw_status extend_strip(mw_parser *parser, double point, double before[2], size_t *length, mw_error *error) {
    if (point == -1) {
        *length = 0;
        return MW_OK;
    }
    const size_t oldest = (*length)++ % 2;
    if (*length > 2 && point != before[0] && point != before[1] && before[0] != before[1]) {
        MW_TRY(mw_add_corner(parser, before[0], error));
        MW_TRY(mw_add_corner(parser, before[1], error));
        MW_TRY(mw_add_corner(parser, point, error));
        MW_TRY(mw_close_polygon(parser, error));
    }
    before[oldest] = point;
    return MW_OK;
}

static mw_status parse_property(mw_parser *parser, encoding stored_as, const property *declared, bool is_strip,
                                double point[3], mw_error *error) {
    double length = 1;
    if (declared->length_type != NULL) {
        MW_TRY(parse_value(&parser->scanner, stored_as, declared->length_type, &length, error));
    }
    if (!(length >= 0)) {
        return mw_refuse_line(&parser->scanner, "gives a list an impossible length", error);
    }
    double before[2] = {0};
    for (size_t i = 0, strip_length = 0; (double)i < length; i++) {
        double value = 0;
        MW_TRY(parse_value(&parser->scanner, stored_as, declared->type, &value, error));
        if (declared->use == CORNERS) {
            MW_TRY(is_strip ? extend_strip(parser, value, before, &strip_length, error)
                            : mw_add_corner(parser, value, error));
        } else if (declared->use != UNUSED) {
            point[declared->use] = value;
        }
    }
    return MW_OK;
}

static mw_status parse_item(mw_parser *parser, encoding stored_as, const element *declared, mw_error *error) {
    if (stored_as == TEXT) {
        (void)mw_scan_to_content(&parser->scanner);
    }
    double point[3] = {NAN, NAN, 0};
    for (int i = 0; i < declared->property_count; i++) {
        MW_TRY(parse_property(parser, stored_as, &declared->properties[i], declared->is_strip, point, error));
    }
    if (stored_as == TEXT && !mw_scan_line_end(&parser->scanner)) {
        return mw_refuse_line(&parser->scanner, "has more values than the header declares", error);
    }
    if (declared->is_vertex) {
        return isfinite(point[0]) && isfinite(point[1]) && isfinite(point[2])
                   ? mw_add_point(parser, mw_load3(point), error)
                   : MW_FAIL(error, MW_BAD_INPUT,
                             "%s is damaged: a coordinate of its point %d is missing or not finite. Export it again.",
                             parser->file->path, parser->cells.point_count + 1);
    }
    return declared->is_face && !declared->is_strip ? mw_close_polygon(parser, error) : MW_OK;
}

bool mw_is_ply(const mw_mesh_file *file) {
    return mw_starts_with(file->bytes, "ply") && isspace((unsigned char)file->bytes[strlen("ply")]);
}

mw_status mw_parse_ply(mw_parser *parser, mw_error *error) {
    header *head = MW_NEW(parser->file->arena, header, 1);
    if (head == NULL) {
        return MW_OUT_OF_MEMORY(error);
    }
    MW_TRY(parse_header(&parser->scanner, head, error));
    for (const element *declared = head->elements; declared < head->elements + head->element_count; declared++) {
        for (int i = 0; declared->property_count > 0 && i < declared->count; i++) {
            MW_TRY(parse_item(parser, head->stored_as, declared, error));
        }
    }
    if (mw_scan_to_content(&parser->scanner)) {
        return MW_FAIL(error, MW_BAD_INPUT, "%s is damaged: it holds more than its header announces. Export it again.",
                       parser->scanner.file->path);
    }
    return MW_OK;
}
