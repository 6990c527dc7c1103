#include "io/mesh/formats/polygons.h"

#include <string.h>

#include "base/report.h"

enum { MOST_CORNERS = 10000 };

mw_status mw_scan_point(mw_parser *parser, mw_error *error) {
    double point[3];
    for (int i = 0; i < 3; i++) {
        if (!mw_scan_number(&parser->scanner, &point[i])) {
            return mw_refuse_line(&parser->scanner, "needs three finite numbers, with a point for decimals", error);
        }
    }
    return mw_add_point(parser, mw_load3(point), error);
}

static mw_status refuse_polygon(const mw_parser *parser, const char *fault, mw_error *error) {
    return MW_FAIL(error, MW_BAD_INPUT, "%s cannot be used: its face %d %s. Export it again, as triangles.",
                   parser->scanner.file->path, parser->polygon_count + 1, fault);
}

mw_status mw_add_corner(mw_parser *parser, double point, mw_error *error) {
    if (!(point >= 0 && point < parser->cells.point_count && point == floor(point))) {
        return refuse_polygon(parser, "uses a point that is not there", error);
    }
    if (!MW_GROW(parser->arena, parser->corners, parser->corner_count + 1, parser->corner_room)) {
        return MW_OUT_OF_MEMORY(error);
    }
    parser->corners[parser->corner_count++] = (int)point;
    return MW_OK;
}

static int corner(const mw_parser *parser, int index) {
    return parser->corners[index % parser->corner_count];
}

static mw_vec3 position(const mw_parser *parser, int index) {
    return mw_load3(parser->cells.points + 3 * (size_t)corner(parser, index));
}

static mw_vec3 polygon_normal(const mw_parser *parser) {
    const mw_vec3 first = position(parser, 0);
    mw_vec3 sum = {0};
    for (int i = 2; i < parser->corner_count; i++) {
        sum = mw_add(sum, mw_cross(mw_sub(position(parser, i - 1), first), mw_sub(position(parser, i), first)));
    }
    return sum;
}

/** Positive if `point` is to the left of the line from `a` to `b`. */
static double leftness(mw_vec3 normal, mw_vec3 a, mw_vec3 b, mw_vec3 point) {
    return mw_dot(normal, mw_cross(mw_sub(b, a), mw_sub(point, a)));
}

/** Whether the triangle of three corners from `first` on lies inside the polygon, and touches no other corner. */
static bool is_ear(const mw_parser *parser, mw_vec3 normal, int first) {
    const mw_vec3 a = position(parser, first);
    const mw_vec3 b = position(parser, first + 1);
    const mw_vec3 c = position(parser, first + 2);
    const double rounding = 1e-9 * sqrt(mw_dot(normal, normal)) * mw_distance(a, b) * mw_distance(b, c);
    bool clear = leftness(normal, a, b, c) > rounding;
    for (int i = 3; clear && i < parser->corner_count; i++) {
        const mw_vec3 other = position(parser, first + i);
        clear = leftness(normal, c, a, other) < -rounding || leftness(normal, a, b, other) < -rounding ||
                leftness(normal, b, c, other) < -rounding || mw_distance(other, a) == 0 || mw_distance(other, b) == 0 ||
                mw_distance(other, c) == 0;
    }
    return clear;
}

/* Clipping every other ear avoids a fan of slivers. What has no area goes as it comes, for the repair to drop. */
static mw_status clip_to_quadrilateral(mw_parser *parser, mw_error *error) {
    const mw_vec3 normal = polygon_normal(parser);
    for (int first = 0, misses = 0; parser->corner_count > 4; first = (first + 1) % parser->corner_count) {
        if (misses < parser->corner_count && !is_ear(parser, normal, first)) {
            misses++;
            continue;
        }
        if (misses >= parser->corner_count &&
            fabs(mw_dot(polygon_normal(parser), normal)) > 1e-6 * mw_dot(normal, normal)) {
            return refuse_polygon(parser, "crosses itself", error);
        }
        const mw_face ear = {
            .corners = {corner(parser, first), corner(parser, first + 1), corner(parser, first + 2), -1}};
        MW_TRY(mw_add_face(parser, ear, error));
        const int tip = (first + 1) % parser->corner_count--;
        memmove(parser->corners + tip, parser->corners + tip + 1, (parser->corner_count - tip) * sizeof(int));
        misses = 0;
    }
    return MW_OK;
}

mw_status mw_close_polygon(mw_parser *parser, mw_error *error) {
    if (parser->corner_count > MOST_CORNERS) {
        return refuse_polygon(parser, "has more than ten thousand corners", error);
    }
    if (parser->corner_count > 4) {
        MW_TRY(clip_to_quadrilateral(parser, error));
    }
    const int *corners = parser->corners;
    const int count = parser->corner_count;
    parser->corner_count = 0;
    parser->polygon_count++;
    return count < 3
               ? MW_OK
               : mw_add_face(parser,
                             (mw_face){.corners = {corners[0], corners[1], corners[2], count == 4 ? corners[3] : -1}},
                             error);
}
