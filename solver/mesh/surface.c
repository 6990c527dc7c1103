#include "mesh/surface.h"

#include <string.h>

#include "base/constants.h"
#include "mesh/search/point_tree.h"

enum { MESH_SIZES_PER_WAVELENGTH = 6 };

static void describe_repairs(mw_surface *surface) {
    const mw_repairs *repairs = &surface->repaired;
    const struct {
        const char *verb;
        int count;
        const char *noun, *rest;
    } kinds[] = {
        {"Dropped", repairs->unused_points, "point", " that no triangle uses"},
        {"Welded", repairs->welded_points, "point", " to others in the same place"},
        {"Collapsed", repairs->collapsed_edges, "edge", " barely longer than the welding distance"},
        {"Dropped", repairs->duplicate_triangles, "duplicate triangle", ""},
        {"Dropped", repairs->flat_triangles, "triangle", " of zero area"},
        {"Split", repairs->split_triangles, "triangle", " beside those of zero area, so that no crack opens"},
        {"Flipped", repairs->flipped_triangles, "triangle", " that faced the wrong way"},
        {"Dropped", repairs->stray_segments, "segment", " of labelled curves, away from the surface's edges"},
        {"Straightened", repairs->straightened_edges, "edge", " with a mid-side node beyond a semicircle"},
    };
    if (repairs->earlier[0] != '\0') {
        mw_say(&surface->repairs, "%s", repairs->earlier);
    }
    for (size_t i = 0; i < sizeof kinds / sizeof *kinds; i++) {
        if (kinds[i].count > 0) {
            mw_say(&surface->repairs, "%s %d %s%s%s.", kinds[i].verb, kinds[i].count, kinds[i].noun,
                   kinds[i].count == 1 ? "" : "s", kinds[i].rest);
        }
    }
}

static bool measure(mw_surface *surface) {
    const mw_soup soup = mw_surface_soup(surface);
    const mw_vec3 origin = mw_soup_point(&soup, 0);
    mw_vec3 moment = {0};
    double weighted_length = 0;
    for (int t = 0; t < soup.triangle_count; t++) {
        const double area = mw_length(mw_soup_area_vector(&soup, t));
        surface->area += area;
        for (int i = 0; i < 3; i++) {
            moment = mw_add_scaled(moment, area / 3, mw_sub(mw_surface_corner(surface, t, i), origin));
            weighted_length += area / 3 * mw_side_length(&soup, 3 * t + i);
        }
    }
    surface->centre = mw_add_scaled(origin, 1 / surface->area, moment);
    surface->mesh_size = weighted_length / surface->area;
    return mw_find_diameter(&soup, &surface->diameter);
}

mw_surface *mw_new_surface(const char *name, const mw_soup *soup, const mw_repairs *repairs, bool two_sided) {
    mw_surface *surface = mw_arena_new_owner(sizeof *surface);
    if (surface == NULL) {
        return NULL;
    }
    atomic_init(&surface->owners, 1);
    surface->name = mw_copy_into(&surface->arena, name, strlen(name) + 1, 1);
    surface->repaired = *repairs;
    surface->two_sided = two_sided;
    surface->vertex_count = soup->point_count;
    surface->triangle_count = soup->triangle_count;
    surface->vertices = mw_copy_into(&surface->arena, soup->points, soup->point_count, 3 * sizeof(double));
    surface->triangles = mw_copy_into(&surface->arena, soup->triangles, soup->triangle_count, 3 * sizeof(int));
    if (soup->bows != NULL) {
        surface->bows = mw_copy_into(&surface->arena, soup->bows, soup->triangle_count, 3 * sizeof(mw_vec3));
    }
    if (surface->arena.failed || !mw_surface_find_topology(surface, two_sided) ||
        !mw_surface_find_labels(surface, soup) || !measure(surface) || !mw_surface_find_defects(surface)) {
        mw_surface_destroy(surface);
        return NULL;
    }
    describe_repairs(surface);
    return surface;
}

mw_surface *mw_surface_share(const mw_surface *surface) {
    mw_surface *shared = (mw_surface *)surface;
    atomic_fetch_add(&shared->owners, 1);
    return shared;
}

void mw_surface_destroy(mw_surface *surface) {
    if (surface != NULL && atomic_fetch_sub(&surface->owners, 1) == 1) {
        mw_arena_free(&surface->arena);
    }
}

mw_extent mw_triangle_extent(const mw_surface *surface, int triangle) {
    const mw_soup soup = mw_surface_soup(surface);
    double length = 0;
    for (int side = 3 * triangle; side < 3 * triangle + 3; side++) {
        length = fmax(length, mw_side_length(&soup, side));
    }
    return (mw_extent){length, 2 * mw_length(mw_soup_area_vector(&soup, triangle)) / length};
}

bool mw_surface_has_mark(const mw_surface *surface, int mark) {
    bool found = false;
    for (int t = 0; t < surface->triangle_count; t++) {
        found |= (surface->marks[t] & mark) != 0;
    }
    return found;
}

const char *mw_surface_name(const mw_surface *surface) {
    return surface != NULL ? surface->name : NULL;
}

size_t mw_surface_vertex_count(const mw_surface *surface) {
    return surface != NULL ? surface->vertex_count : 0;
}

size_t mw_surface_triangle_count(const mw_surface *surface) {
    return surface != NULL ? surface->triangle_count : 0;
}

const double *mw_surface_vertices(const mw_surface *surface) {
    return surface != NULL ? surface->vertices : NULL;
}

const int *mw_surface_triangles(const mw_surface *surface) {
    return surface != NULL ? surface->triangles : NULL;
}

size_t mw_surface_edge_count(const mw_surface *surface) {
    return surface != NULL ? surface->edges.count : 0;
}

size_t mw_surface_boundary_edge_count(const mw_surface *surface) {
    return surface != NULL ? surface->boundary_edge_count : 0;
}

size_t mw_surface_junction_edge_count(const mw_surface *surface) {
    return surface != NULL ? surface->junction_edge_count : 0;
}

size_t mw_surface_edge(const mw_surface *surface, size_t edge, int vertices[2], int *triangle) {
    if (edge >= mw_surface_edge_count(surface)) {
        return 0;
    }
    for (int end = 0; vertices != NULL && end < 2; end++) {
        vertices[end] = mw_edge_vertex(surface, (int)edge, end);
    }
    if (triangle != NULL) {
        *triangle = *mw_edge_sides(&surface->edges, (int)edge) / 3;
    }
    return mw_edge_side_count(&surface->edges, (int)edge);
}

const int *mw_surface_triangle_bodies(const mw_surface *surface) {
    return surface != NULL ? surface->body_of_triangle : NULL;
}

int mw_surface_triangle_marks(const mw_surface *surface, size_t triangle) {
    return triangle < mw_surface_triangle_count(surface) ? surface->marks[triangle] : 0;
}

size_t mw_surface_body_count(const mw_surface *surface) {
    return surface != NULL ? surface->body_count : 0;
}

int mw_surface_genus(const mw_surface *surface) {
    return surface != NULL ? surface->genus : 0;
}

double mw_surface_area(const mw_surface *surface) {
    return surface != NULL ? surface->area : NAN;
}

double mw_surface_diameter(const mw_surface *surface) {
    return surface != NULL ? surface->diameter : NAN;
}

double mw_surface_mesh_size(const mw_surface *surface) {
    return surface != NULL ? surface->mesh_size : NAN;
}

size_t mw_surface_repair_count(const mw_surface *surface) {
    return surface != NULL ? surface->repairs.count : 0;
}

const char *mw_surface_repair(const mw_surface *surface, size_t index) {
    return surface != NULL ? mw_sentence_at(&surface->repairs, index) : NULL;
}

size_t mw_surface_warning_count(const mw_surface *surface) {
    return surface != NULL ? surface->warnings.count : 0;
}

const char *mw_surface_warning(const mw_surface *surface, size_t index) {
    return surface != NULL ? mw_sentence_at(&surface->warnings, index) : NULL;
}

void mw_surface_warn(const mw_surface *surface, const mw_progress *progress) {
    for (size_t i = 0; i < mw_surface_warning_count(surface); i++) {
        mw_warn(progress, "%s", surface->warnings.text[i]);
    }
}

double mw_surface_highest_frequency(const mw_surface *surface) {
    return MW_LIGHT_SPEED / (MESH_SIZES_PER_WAVELENGTH * mw_surface_mesh_size(surface));
}
