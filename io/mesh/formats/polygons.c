#include "io/mesh/formats/polygons.h"

#include <stdio.h>
#include <string.h>

#include "base/report.h"
#include "base/vec3.h"

enum { MOST_CORNERS = 10000 };

mw_status mw_add_point(mw_polygons *polygons, const double point[3], mw_error *error) {
    mw_cells *cells = &polygons->cells;
    if (!MW_GROW(polygons->arena, cells->points, 3 * (size_t)cells->point_count + 3, polygons->point_room)) {
        return MW_OUT_OF_MEMORY(error);
    }
    memcpy(cells->points + 3 * (size_t)cells->point_count++, point, 3 * sizeof *point);
    return MW_OK;
}

mw_status mw_scan_point(mw_polygons *polygons, mw_error *error) {
    double point[3];
    for (int i = 0; i < 3; i++) {
        if (!mw_scan_number(&polygons->scanner, &point[i])) {
            return mw_refuse_line(&polygons->scanner, "needs three finite numbers, with a point for decimals", error);
        }
    }
    return mw_add_point(polygons, point, error);
}

static mw_status refuse_polygon(const mw_polygons *polygons, const char *fault, mw_error *error) {
    return MW_FAIL(error, MW_BAD_INPUT, "%s cannot be used: its face %d %s. Export it again, as triangles.",
                   polygons->scanner.file->path, polygons->polygon_count + 1, fault);
}

mw_status mw_add_corner(mw_polygons *polygons, double point, mw_error *error) {
    if (!(point >= 0 && point < polygons->cells.point_count && point == floor(point))) {
        return refuse_polygon(polygons, "uses a point that is not there", error);
    }
    if (!MW_GROW(polygons->arena, polygons->corners, polygons->corner_count + 1, polygons->corner_room)) {
        return MW_OUT_OF_MEMORY(error);
    }
    polygons->corners[polygons->corner_count++] = (int)point;
    return MW_OK;
}

static mw_status add_face(mw_polygons *polygons, mw_face face, mw_error *error) {
    mw_cells *cells = &polygons->cells;
    if (!MW_GROW(polygons->arena, cells->faces, cells->surface_face_count + 1, polygons->face_room)) {
        return MW_OUT_OF_MEMORY(error);
    }
    cells->faces[cells->surface_face_count++] = face;
    return MW_OK;
}

static int corner(const mw_polygons *polygons, int index) {
    return polygons->corners[index % polygons->corner_count];
}

static mw_vec3 position(const mw_polygons *polygons, int index) {
    return mw_load3(polygons->cells.points + 3 * (size_t)corner(polygons, index));
}

static mw_vec3 polygon_normal(const mw_polygons *polygons) {
    const mw_vec3 first = position(polygons, 0);
    mw_vec3 sum = {0};
    for (int i = 2; i < polygons->corner_count; i++) {
        sum = mw_add(sum, mw_cross(mw_sub(position(polygons, i - 1), first), mw_sub(position(polygons, i), first)));
    }
    return sum;
}

/** Positive if `point` is to the left of the line from `a` to `b`. */
static double leftness(mw_vec3 normal, mw_vec3 a, mw_vec3 b, mw_vec3 point) {
    return mw_dot(normal, mw_cross(mw_sub(b, a), mw_sub(point, a)));
}

/** Whether the triangle of three corners from `first` on lies inside the polygon, and touches no other corner. */
static bool is_ear(const mw_polygons *polygons, mw_vec3 normal, int first) {
    const mw_vec3 a = position(polygons, first);
    const mw_vec3 b = position(polygons, first + 1);
    const mw_vec3 c = position(polygons, first + 2);
    const double rounding = 1e-9 * sqrt(mw_dot(normal, normal)) * mw_distance(a, b) * mw_distance(b, c);
    bool clear = leftness(normal, a, b, c) > rounding;
    for (int i = 3; clear && i < polygons->corner_count; i++) {
        const mw_vec3 other = position(polygons, first + i);
        clear = leftness(normal, c, a, other) < -rounding || leftness(normal, a, b, other) < -rounding ||
                leftness(normal, b, c, other) < -rounding || mw_distance(other, a) == 0 || mw_distance(other, b) == 0 ||
                mw_distance(other, c) == 0;
    }
    return clear;
}

/* Clipping every other ear avoids a fan of slivers. What has no area goes as it comes, for the repair to drop. */
static mw_status clip_to_quadrilateral(mw_polygons *polygons, mw_error *error) {
    const mw_vec3 normal = polygon_normal(polygons);
    for (int first = 0, misses = 0; polygons->corner_count > 4; first = (first + 1) % polygons->corner_count) {
        if (misses < polygons->corner_count && !is_ear(polygons, normal, first)) {
            misses++;
            continue;
        }
        if (misses >= polygons->corner_count &&
            fabs(mw_dot(polygon_normal(polygons), normal)) > 1e-6 * mw_dot(normal, normal)) {
            return refuse_polygon(polygons, "crosses itself", error);
        }
        const mw_face ear = {{corner(polygons, first), corner(polygons, first + 1), corner(polygons, first + 2), -1},
                             polygons->label};
        MW_TRY(add_face(polygons, ear, error));
        const int tip = (first + 1) % polygons->corner_count--;
        memmove(polygons->corners + tip, polygons->corners + tip + 1, (polygons->corner_count - tip) * sizeof(int));
        misses = 0;
    }
    return MW_OK;
}

mw_status mw_close_polygon(mw_polygons *polygons, mw_error *error) {
    if (polygons->corner_count > MOST_CORNERS) {
        return refuse_polygon(polygons, "has more than ten thousand corners", error);
    }
    if (polygons->corner_count > 4) {
        MW_TRY(clip_to_quadrilateral(polygons, error));
    }
    const int *corners = polygons->corners;
    const int count = polygons->corner_count;
    polygons->corner_count = 0;
    polygons->polygon_count++;
    return count < 3 ? MW_OK
                     : add_face(polygons,
                                (mw_face){{corners[0], corners[1], corners[2], count == 4 ? corners[3] : -1},
                                          polygons->label},
                                error);
}

mw_status mw_close_polyline(mw_polygons *polygons, mw_error *error) {
    mw_cells *cells = &polygons->cells;
    for (int i = 1; i < polygons->corner_count && polygons->label != MW_NO_LABEL; i++) {
        if (!MW_GROW(polygons->arena, cells->segments, cells->segment_count + 1, polygons->segment_room)) {
            return MW_OUT_OF_MEMORY(error);
        }
        cells->segments[cells->segment_count++] =
            (mw_face){{corner(polygons, i - 1), corner(polygons, i), -1, -1}, polygons->label};
    }
    polygons->corner_count = 0;
    return MW_OK;
}

mw_status mw_start_label(mw_polygons *polygons, const char *object, const char *group, mw_error *error) {
    mw_cells *cells = &polygons->cells;
    const size_t size = strlen(object) + strlen(group) + sizeof ",";
    char *name = MW_NEW(polygons->arena, char, size);
    if (!MW_GROW(polygons->arena, cells->names, cells->name_count + 1, polygons->name_room)) {
        return MW_OUT_OF_MEMORY(error);
    }
    (void)snprintf(name, size, "%s,%s", object, group);
    polygons->label = cells->name_count++;
    cells->names[polygons->label] = name;
    return MW_OK;
}

mw_status mw_read_polygons(const mw_mesh_file *file, const char *groups, mw_arena *arena, mw_cells *cells,
                           mw_error *error) {
    const locale_t plain = newlocale(LC_ALL_MASK, "C", NULL);
    if (plain == NULL) {
        return MW_OUT_OF_MEMORY(error);
    }
    mw_polygons polygons = {.scanner = {file, file->bytes, file->bytes + file->size, plain},
                            .arena = arena,
                            .groups = groups,
                            .label = MW_NO_LABEL};
    const mw_status status = file->reader == MW_READER_OBJ   ? mw_parse_obj(&polygons, error)
                             : file->reader == MW_READER_OFF ? mw_parse_off(&polygons, error)
                                                             : mw_parse_ply(&polygons, error);
    freelocale(plain);
    *cells = polygons.cells;
    return status;
}
