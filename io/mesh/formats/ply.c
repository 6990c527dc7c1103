/* PLY: a header that declares elements and their properties, and then the values, as text or in binary. */
#include <math.h>
#include <stdint.h>

#include "base/report.h"
#include "io/mesh/formats/polygons.h"

enum { MOST_ELEMENTS = 32, MOST_PROPERTIES = 128 };

typedef enum encoding { TEXT, LITTLE_END_FIRST, BIG_END_FIRST, UNKNOWN_ENCODING } encoding;
typedef enum role { X, Y, Z, CORNERS, UNUSED } role;

typedef struct number_type {
    const char *name, *sized_name;
    int size;
    bool is_signed, is_real;
} number_type;

typedef struct property {
    const number_type *type, *length_type; /**< Only a list has a length. */
    role use;
} property;

typedef struct element {
    int count, property_count;
    bool is_vertex, is_face;
    property properties[MOST_PROPERTIES];
} element;

typedef struct header {
    encoding stored_as;
    int element_count;
    element elements[MOST_ELEMENTS];
} header;

static const number_type *scan_type(mw_scanner *scanner) {
    static const number_type types[] = {
        {"char", "int8", 1, true, false},     {"uchar", "uint8", 1, false, false},
        {"short", "int16", 2, true, false},   {"ushort", "uint16", 2, false, false},
        {"int", "int32", 4, true, false},     {"uint", "uint32", 4, false, false},
        {"float", "float32", 4, false, true}, {"double", "float64", 8, false, true},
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
    return added->type != NULL;
}

static bool scan_element(mw_scanner *scanner, element *added) {
    added->is_vertex = mw_scan_word(scanner, "vertex");
    added->is_face = !added->is_vertex && mw_scan_word(scanner, "face");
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

static double decode(const number_type *type, uint64_t bits) {
    if (!type->is_real) {
        const double range = ldexp(1, 8 * type->size);
        return (double)bits - (type->is_signed && (double)bits >= range / 2 ? range : 0);
    }
    const union {
        uint32_t bits;
        float value;
    } narrow = {(uint32_t)bits};
    const union {
        uint64_t bits;
        double value;
    } wide = {bits};
    return type->size == sizeof narrow ? narrow.value : wide.value;
}

static mw_status parse_value(mw_scanner *scanner, encoding stored_as, const number_type *type, double *value,
                             mw_error *error) {
    if (stored_as == TEXT) {
        return mw_scan_number(scanner, value) ? MW_OK : mw_refuse_line(scanner, "lacks a finite number", error);
    }
    if (scanner->end - scanner->at < type->size) {
        scanner->at = scanner->end;
        return mw_refuse_line(scanner, "", error);
    }
    uint64_t bits = 0;
    for (int i = 0; i < type->size; i++) {
        bits = bits << 8 | (unsigned char)scanner->at[stored_as == BIG_END_FIRST ? i : type->size - 1 - i];
    }
    scanner->at += type->size;
    *value = decode(type, bits);
    return MW_OK;
}

static mw_status parse_property(mw_polygons *polygons, encoding stored_as, const property *declared, double point[3],
                                mw_error *error) {
    double length = 1;
    if (declared->length_type != NULL) {
        MW_TRY(parse_value(&polygons->scanner, stored_as, declared->length_type, &length, error));
    }
    for (size_t i = 0; (double)i < length; i++) {
        double value = 0;
        MW_TRY(parse_value(&polygons->scanner, stored_as, declared->type, &value, error));
        if (declared->use == CORNERS) {
            MW_TRY(mw_add_corner(polygons, value, error));
        } else if (declared->use != UNUSED) {
            point[declared->use] = value;
        }
    }
    return MW_OK;
}

static mw_status parse_item(mw_polygons *polygons, encoding stored_as, const element *declared, mw_error *error) {
    if (stored_as == TEXT) {
        (void)mw_scan_to_content(&polygons->scanner);
    }
    double point[3] = {NAN, NAN, NAN}; /* The repair refuses a coordinate that the header left out. */
    for (int i = 0; i < declared->property_count; i++) {
        MW_TRY(parse_property(polygons, stored_as, &declared->properties[i], point, error));
    }
    if (stored_as == TEXT && !mw_scan_line_end(&polygons->scanner)) {
        return mw_refuse_line(&polygons->scanner, "has more values than the header declares", error);
    }
    if (declared->is_vertex) {
        return mw_add_point(polygons, point, error);
    }
    return declared->is_face ? mw_close_polygon(polygons, error) : MW_OK;
}

mw_status mw_parse_ply(mw_polygons *polygons, mw_error *error) {
    header *head = MW_NEW(polygons->arena, header, 1);
    if (head == NULL) {
        return MW_OUT_OF_MEMORY(error);
    }
    MW_TRY(parse_header(&polygons->scanner, head, error));
    for (const element *declared = head->elements; declared < head->elements + head->element_count; declared++) {
        for (int i = 0; declared->property_count > 0 && i < declared->count; i++) {
            MW_TRY(parse_item(polygons, head->stored_as, declared, error));
        }
    }
    if (mw_scan_to_content(&polygons->scanner)) {
        return MW_FAIL(error, MW_BAD_INPUT, "%s is damaged: it holds more than its header announces. Export it again.",
                       polygons->scanner.file->path);
    }
    return MW_OK;
}
