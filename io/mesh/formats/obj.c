/* Wavefront OBJ: "v" gives a point, "f" a polygon and "l" a polyline. Those belong to the last object "o" and groups
 * "g". */
#include <string.h>

#include "io/mesh/formats/polygons.h"
#include "io/mesh/formats/text.h"

bool mw_is_obj(const mw_mesh_file *file) {
    return !mw_has_extension(file, "geo") && mw_count_lines(file, "v ") + mw_count_lines(file, "v\t") > 0;
}

/** The rest of the line, without a comment. */
static char *scan_name(mw_parser *parser) {
    const char *start = parser->scanner.at, *end = start;
    while (!mw_scan_line_end(&parser->scanner)) {
        mw_skip_word(&parser->scanner);
        end = parser->scanner.at;
    }
    return mw_copy_name(parser, start, end - start);
}

/** The format allows several names on a "g" line, and programs also write one name with spaces in it. So the label
 * takes the whole line, and each word is an alias. */
static mw_status parse_group(mw_parser *parser, const char *object, mw_error *error) {
    char *name = scan_name(parser);
    const char *names = mw_join(parser, object, ",", name);
    for (char *blank = name; blank != NULL && (blank = strpbrk(blank, " \t")) != NULL;) {
        *blank = ',';
    }
    return mw_start_label(parser, names, name, error);
}

/** Points count from 1, or backwards from the latest if negative. */
static int point_index(const mw_parser *parser, int number) {
    return number < 0 ? parser->cells.point_count + number : number - 1;
}

static mw_status parse_polyline(mw_parser *parser, mw_error *error) {
    for (int number = 0, previous = -1; !mw_scan_line_end(&parser->scanner);) {
        const int point = mw_scan_integer(&parser->scanner, &number) ? point_index(parser, number) : -1;
        if (point < 0 || point >= parser->cells.point_count) {
            return mw_refuse_line(&parser->scanner, "uses a point that is not there", error);
        }
        MW_TRY(previous >= 0 ? mw_add_segment(parser, previous, point, error) : MW_OK);
        previous = point;
    }
    return MW_OK;
}

static mw_status parse_face(mw_parser *parser, mw_error *error) {
    for (int number = 0; mw_scan_integer(&parser->scanner, &number);) {
        MW_TRY(mw_add_corner(parser, point_index(parser, number), error));
    }
    if (parser->corner_count < 3 || !mw_scan_line_end(&parser->scanner)) {
        return mw_refuse_line(&parser->scanner, "needs the numbers of three or more points", error);
    }
    return mw_close_polygon(parser, error);
}

static bool scan_statement_without_surface(mw_scanner *scanner) {
    static const char *const words[] = {"vt",       "vn",       "vp",        "vc",         "s",      "p",     "mg",
                                        "usemtl",   "mtllib",   "usemap",    "maplib",     "lod",    "bevel", "curv",
                                        "c_interp", "d_interp", "trace_obj", "shadow_obj", "cstype", "deg",   "parm",
                                        "end",      "curv2",    "ctech",     "stech",      "bmat",   "step",  "trim",
                                        "hole",     "scrv",     "sp",        "con"};
    bool found = false;
    for (size_t i = 0; !found && i < sizeof words / sizeof *words; i++) {
        found = mw_scan_word(scanner, words[i]);
    }
    while (found && !mw_scan_line_end(scanner)) {
        mw_skip_word(scanner);
    }
    return found;
}

/** A weight or a colour may follow the coordinates. */
static mw_status parse_point(mw_parser *parser, mw_error *error) {
    MW_TRY(mw_scan_point(parser, error));
    for (double ignored = 0; !mw_scan_line_end(&parser->scanner);) {
        if (!mw_scan_any_number(&parser->scanner, &ignored)) {
            return mw_refuse_line(&parser->scanner, "has more than a point", error);
        }
    }
    return MW_OK;
}

mw_status mw_parse_obj(mw_parser *parser, mw_error *error) {
    mw_scanner *scanner = &parser->scanner;
    const char *object = "";
    while (mw_scan_to_content(scanner)) {
        if (mw_scan_word(scanner, "v")) {
            MW_TRY(parse_point(parser, error));
        } else if (mw_scan_word(scanner, "f") || mw_scan_word(scanner, "fo")) {
            MW_TRY(parse_face(parser, error));
        } else if (mw_scan_word(scanner, "l")) {
            MW_TRY(parse_polyline(parser, error));
        } else if (mw_scan_word(scanner, "g")) {
            MW_TRY(parse_group(parser, object, error));
        } else if (mw_scan_word(scanner, "o")) {
            object = scan_name(parser);
            MW_TRY(mw_start_label(parser, object, "", error));
        } else if (mw_scan_word(scanner, "surf")) {
            return MW_FAIL(error, MW_BAD_INPUT, "%s has free-form surfaces. Export it with polygons, or as STEP.",
                           scanner->file->path);
        } else if (!scan_statement_without_surface(scanner)) {
            return mw_refuse_line(scanner, "is no statement of the OBJ format", error);
        }
    }
    return MW_OK;
}
