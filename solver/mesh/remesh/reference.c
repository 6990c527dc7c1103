#include "mesh/remesh/reference.h"

#include "mesh/grouping.h"

static const double sharp_angle = 40 * M_PI / 180;

static double angle_between(mw_vec3 a, mw_vec3 b) {
    return atan2(mw_length(mw_cross(a, b)), mw_dot(a, b));
}

double mw_edge_bend(const mw_surface *surface, int edge) {
    const mw_soup soup = mw_surface_soup(surface);
    const int *sides = mw_edge_sides(&surface->edges, edge);
    return mw_edge_side_count(&surface->edges, edge) != 2 ||
                   mw_side_start(soup.triangles, sides[0]) == mw_side_start(soup.triangles, sides[1])
               ? M_PI
               : angle_between(mw_soup_area_vector(&soup, sides[0] / 3), mw_soup_area_vector(&soup, sides[1] / 3));
}

/** Labelled curves and the borders between labels count as creases, so that no triangle comes to straddle one. */
static bool is_crease(const mw_surface *surface, int edge) {
    const int *sides = mw_edge_sides(&surface->edges, edge);
    return mw_edge_bend(surface, edge) > sharp_angle || surface->edge_labels[edge] != 0 ||
           surface->triangle_labels[sides[0] / 3] != surface->triangle_labels[sides[1] / 3];
}

/** The tip of a cone, or a point at which two surfaces touch. */
static bool is_tip(const mw_editable *mesh, int point) {
    const mw_vec3 at = mesh->points[point].at;
    double turn = 0;
    MW_EACH_CELL(t, mesh, MW_TRIANGLE, point) {
        const mw_editable_cell *cell = &mesh->cells[MW_TRIANGLE][t];
        const int place = mw_place_in(cell, point);
        turn += angle_between(mw_sub(mesh->points[cell->points[(place + 1) % 3]].at, at),
                              mw_sub(mesh->points[cell->points[(place + 2) % 3]].at, at));
    }
    return fabs(turn - 2 * M_PI) > sharp_angle;
}

/** A tip, or a point at which creases end, meet, turn sharply or change their label. */
static bool is_corner(const mw_editable *mesh, int point) {
    mw_vec3 ways[2] = {0};
    int labels[2] = {0};
    int count = 0;
    MW_EACH_CELL(crease, mesh, MW_CREASE, point) {
        labels[count % 2] = mesh->cells[MW_CREASE][crease].label;
        const int *ends = mesh->cells[MW_CREASE][crease].points;
        ways[count++ % 2] = mw_sub(mesh->points[ends[ends[0] == point]].at, mesh->points[point].at);
    }
    return count == 0 ? is_tip(mesh, point)
                      : count != 2 || labels[0] != labels[1] || angle_between(ways[0], ways[1]) < M_PI - sharp_angle;
}

void mw_editable_from_surface(const mw_surface *surface, mw_editable *mesh) {
    for (int i = 0; i < surface->vertex_count; i++) {
        (void)mw_editable_add_point(mesh, mw_load3(surface->vertices + 3 * (size_t)i));
    }
    for (int t = 0; t < surface->triangle_count; t++) {
        (void)mw_editable_add_cell(mesh, MW_TRIANGLE, surface->triangles + 3 * t, t, surface->triangle_labels[t]);
    }
    for (int edge = 0; edge < surface->edges.count; edge++) {
        if (is_crease(surface, edge)) {
            const int side = *mw_edge_sides(&surface->edges, edge);
            const int ends[3] = {mw_side_start(surface->triangles, side), mw_side_end(surface->triangles, side), -1};
            (void)mw_editable_add_cell(mesh, MW_CREASE, ends, mesh->cell_count[MW_CREASE], surface->edge_labels[edge]);
        }
    }
    for (int i = 0; !mesh->failed && i < mesh->point_count; i++) {
        mesh->points[i].pinned = is_corner(mesh, i);
    }
}

bool mw_find_reference(const mw_surface *surface, mw_arena *arena, mw_reference *reference) {
    *reference = (mw_reference){0};
    const mw_editable *mesh = &reference->mesh;
    mw_editable_from_surface(surface, &reference->mesh);
    int *lines = reference->parts[MW_CREASE] = mw_new_sequence(arena, mesh->cell_count[MW_CREASE]);
    int *patches = reference->parts[MW_TRIANGLE] = mw_new_sequence(arena, surface->triangle_count);
    if (mesh->failed || arena->failed) {
        return false;
    }
    for (int edge = 0; edge < surface->edges.count; edge++) {
        if (!is_crease(surface, edge)) {
            const int *sides = mw_edge_sides(&surface->edges, edge);
            mw_join_sets(patches, sides[0] / 3, sides[1] / 3);
        }
    }
    for (int i = 0; i < mesh->point_count; i++) {
        MW_EACH_CELL(crease, mesh, MW_CREASE, i) {
            mw_join_sets(lines, crease, mesh->points[i].pinned ? crease : mesh->points[i].first[MW_CREASE]);
        }
    }
    for (mw_cell_kind kind = 0; kind < MW_CELL_KINDS; kind++) {
        for (int cell = 0; cell < mesh->cell_count[kind]; cell++) {
            reference->parts[kind][cell] = mw_set_of(reference->parts[kind], cell);
        }
    }
    return true;
}

static mw_vec3 nearest_on_cell(const mw_editable *mesh, const int points[3], mw_vec3 point) {
    const mw_vec3 a = mesh->points[points[0]].at;
    const mw_vec3 b = mesh->points[points[1]].at;
    return points[2] < 0 ? mw_nearest_on_segment(a, b, point)
                         : mw_nearest_on_triangle((mw_vec3[]){a, b, mesh->points[points[2]].at}, point);
}

/** The point of a cell whose ring holds every neighbour that touches `at`, or -1 if `at` is inside the cell. */
static int pivot_for(const mw_editable *mesh, const int points[3], mw_vec3 at) {
    const int count = points[2] < 0 ? 2 : 3;
    for (int i = 0; i < count; i++) {
        const mw_vec3 from = mw_sub(at, mesh->points[points[i]].at);
        const mw_vec3 along = mw_sub(mesh->points[points[(i + 1) % count]].at, mesh->points[points[i]].at);
        const mw_vec3 off = count == 2 ? from : mw_cross(from, along);
        const double square = mw_dot(along, along);
        if (mw_dot(off, off) <= 1e-18 * (count == 2 ? square : square * square)) {
            return points[2 * mw_dot(from, along) < square ? i : (i + 1) % count];
        }
    }
    return -1;
}

mw_vec3 mw_project(const mw_reference *reference, mw_cell_kind kind, mw_vec3 point, int *foot_cell) {
    const mw_editable *mesh = &reference->mesh;
    const mw_editable_cell *cells = mesh->cells[kind];
    mw_vec3 nearest = nearest_on_cell(mesh, cells[*foot_cell].points, point);
    double least = mw_distance(nearest, point);
    for (int last = -1, pivot = 0; (pivot = pivot_for(mesh, cells[*foot_cell].points, nearest)) >= 0 && pivot != last;
         last = pivot) {
        MW_EACH_CELL(cell, mesh, kind, pivot) {
            if (cell == *foot_cell || reference->parts[kind][cell] != reference->parts[kind][*foot_cell]) {
                continue;
            }
            const mw_vec3 candidate = nearest_on_cell(mesh, cells[cell].points, point);
            const double distance = mw_distance(candidate, point);
            if (distance < least) {
                nearest = candidate;
                least = distance;
                *foot_cell = cell;
            }
        }
    }
    return nearest;
}
