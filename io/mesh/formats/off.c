/* Geomview's OFF: a keyword, the counts, and a line for each point and each polygon. Colours may end a line. */
#include <ctype.h>
#include <string.h>

#include "io/mesh/formats/polygons.h"
#include "io/mesh/formats/text.h"

/** The keyword's prefixes announce textures, colours and normals. */
static const char *keyword_of(const mw_mesh_file *file) {
    const char *line = mw_skip_comments(file->bytes);
    return line + strspn(line, "STCNstcn");
}

/* Some programs leave no space between the keyword and the counts. */
bool mw_is_off(const mw_mesh_file *file) {
    const char *keyword = keyword_of(file);
    return mw_starts_with(keyword, "OFF") &&
           (isspace((unsigned char)keyword[strlen("OFF")]) || isdigit((unsigned char)keyword[strlen("OFF")]));
}

static mw_status parse_face(mw_parser *parser, mw_error *error) {
    mw_scanner *scanner = &parser->scanner;
    int count = 0;
    if (!mw_scan_integer(scanner, &count) || count < 1) {
        return mw_refuse_line(scanner, "must start with the number of a face's corners", error);
    }
    for (int i = 0, point = 0; i < count; i++) {
        if (!mw_scan_integer(scanner, &point)) {
            return mw_refuse_line(scanner, "lacks a corner of its face", error);
        }
        MW_TRY(mw_add_corner(parser, point, error));
    }
    return mw_close_polygon(parser, error);
}

mw_status mw_parse_off(mw_parser *parser, mw_error *error) {
    mw_scanner *scanner = &parser->scanner;
    scanner->at = keyword_of(parser->file) + strlen("OFF");
    int counts[2] = {0};
    for (int i = 0; i < 2; i++) {
        if (!mw_scan_to_content(scanner) || !mw_scan_integer(scanner, &counts[i]) || counts[i] < 0) {
            return mw_refuse_line(scanner, "must give the numbers of points and faces, as text", error);
        }
    }
    for (long long i = 0; i < (long long)counts[0] + counts[1]; i++) {
        mw_skip_line(scanner);
        (void)mw_scan_to_content(scanner);
        MW_TRY(i < counts[0] ? mw_scan_point(parser, error) : parse_face(parser, error));
    }
    mw_skip_line(scanner);
    return mw_scan_to_content(scanner) ? mw_refuse_line(scanner, "comes after the last face announced", error) : MW_OK;
}
