/* Wavefront OBJ: "v" gives a point, and "f" a polygon. */
#include "base/report.h"
#include "io/read_polygons.h"

/** Points count from 1, or backwards from the latest if negative. */
static mw_status parse_face(mw_polygons *polygons, mw_error *error) {
    for (int point = 0; mw_scan_integer(&polygons->scanner, &point);) {
        MW_TRY(mw_add_corner(polygons, point < 0 ? polygons->cells.point_count + point : point - 1, error));
    }
    if (polygons->corner_count < 3 || !mw_scan_line_end(&polygons->scanner)) {
        return mw_refuse_line(&polygons->scanner, "needs the numbers of three or more points", error);
    }
    return mw_close_polygon(polygons, error);
}

static bool scan_statement_without_surface(mw_scanner *scanner) {
    static const char *const words[] = {"vt",     "vn",    "vp",   "vc",       "g",        "o",         "s",
                                        "l",      "p",     "mg",   "usemtl",   "mtllib",   "usemap",    "maplib",
                                        "lod",    "bevel", "curv", "c_interp", "d_interp", "trace_obj", "shadow_obj",
                                        "cstype", "deg",   "parm", "end",      "curv2"};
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
static mw_status parse_point(mw_polygons *polygons, mw_error *error) {
    MW_TRY(mw_scan_point(polygons, error));
    for (double ignored = 0; !mw_scan_line_end(&polygons->scanner);) {
        if (!mw_scan_number(&polygons->scanner, &ignored)) {
            return mw_refuse_line(&polygons->scanner, "has more than a point", error);
        }
    }
    return MW_OK;
}

mw_status mw_parse_obj(mw_polygons *polygons, mw_error *error) {
    mw_scanner *scanner = &polygons->scanner;
    while (mw_scan_to_content(scanner)) {
        if (mw_scan_word(scanner, "v")) {
            MW_TRY(parse_point(polygons, error));
        } else if (mw_scan_word(scanner, "f")) {
            MW_TRY(parse_face(polygons, error));
        } else if (mw_scan_word(scanner, "surf")) {
            return MW_FAIL(error, MW_BAD_INPUT, "%s has free-form surfaces. Export it with polygons, or as STEP.",
                           scanner->file->path);
        } else if (!scan_statement_without_surface(scanner)) {
            return mw_refuse_line(scanner, "is no statement of the OBJ format", error);
        }
    }
    return MW_OK;
}
