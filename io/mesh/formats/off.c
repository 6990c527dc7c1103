/* Geomview's OFF: a keyword, the counts, and a line for each point and each polygon. Colours may end a line. */
#include "base/report.h"
#include "io/mesh/formats/polygons.h"

static mw_status parse_face(mw_polygons *polygons, mw_error *error) {
    mw_scanner *scanner = &polygons->scanner;
    int count = 0;
    if (!mw_scan_integer(scanner, &count) || count < 1) {
        return mw_refuse_line(scanner, "must start with the number of a face's corners", error);
    }
    for (int i = 0, point = 0; i < count; i++) {
        if (!mw_scan_integer(scanner, &point)) {
            return mw_refuse_line(scanner, "lacks a corner of its face", error);
        }
        MW_TRY(mw_add_corner(polygons, point, error));
    }
    return mw_close_polygon(polygons, error);
}

mw_status mw_parse_off(mw_polygons *polygons, mw_error *error) {
    mw_scanner *scanner = &polygons->scanner;
    (void)mw_scan_to_content(scanner);
    mw_skip_word(scanner);
    int counts[2] = {0};
    for (int i = 0; i < 2; i++) {
        if (!mw_scan_to_content(scanner) || !mw_scan_integer(scanner, &counts[i]) || counts[i] < 0) {
            return mw_refuse_line(scanner, "must give the numbers of points and faces, as text", error);
        }
    }
    for (long long i = 0; i < (long long)counts[0] + counts[1]; i++) {
        mw_skip_line(scanner);
        (void)mw_scan_to_content(scanner);
        MW_TRY(i < counts[0] ? mw_scan_point(polygons, error) : parse_face(polygons, error));
    }
    mw_skip_line(scanner);
    return mw_scan_to_content(scanner) ? mw_refuse_line(scanner, "comes after the last face announced", error) : MW_OK;
}
