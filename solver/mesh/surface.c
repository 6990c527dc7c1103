#include "mesh/surface.h"

#include <stdio.h>
#include <string.h>

#include "base/constants.h"
#include "base/report.h"
#include "mesh/search/point_tree.h"

enum { MESH_SIZES_PER_WAVELENGTH = 6, SENTENCE_SIZE = 128 };

static void *copy_into(mw_arena *arena, const void *source, size_t count, size_t size) {
    void *copy = mw_arena_allocate(arena, count, size);
    return copy == NULL ? NULL : memcpy(copy, source, count * size);
}

static bool describe_repairs(mw_surface *surface, const mw_repairs *repairs) {
    const struct {
        const char *verb;
        int count;
        const char *noun, *rest;
    } kinds[] = {
        {"Dropped", repairs->unused_points, "point", " that no triangle uses"},
        {"Welded", repairs->welded_points, "point", " to others in the same place"},
        {"Dropped", repairs->duplicate_triangles, "duplicate triangle", ""},
        {"Dropped", repairs->flat_triangles, "triangle", " of zero area"},
        {"Split", repairs->split_triangles, "triangle", " beside those of zero area, so that no crack opens"},
        {"Flipped", repairs->flipped_triangles, "triangle", " that faced the wrong way"},
    };
    const size_t kind_count = sizeof kinds / sizeof kinds[0];
    surface->repairs = MW_NEW(&surface->arena, const char *, kind_count);
    char *sentence = MW_NEW(&surface->arena, char, (kind_count * SENTENCE_SIZE));
    for (size_t i = 0; sentence != NULL && i < kind_count; i++) {
        if (kinds[i].count > 0) {
            (void)snprintf(sentence, SENTENCE_SIZE, "%s %d %s%s%s.", kinds[i].verb, kinds[i].count, kinds[i].noun,
                           kinds[i].count == 1 ? "" : "s", kinds[i].rest);
            surface->repairs[surface->repair_count++] = sentence;
            sentence += SENTENCE_SIZE;
        }
    }
    return sentence != NULL;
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
    mw_arena arena = {0};
    mw_surface *surface = MW_NEW(&arena, mw_surface, 1);
    if (surface == NULL) {
        return NULL;
    }
    surface->arena = arena;
    atomic_init(&surface->owners, 1);
    surface->name = copy_into(&surface->arena, name, strlen(name) + 1, 1);
    surface->repaired = *repairs;
    surface->two_sided = two_sided;
    surface->vertex_count = soup->point_count;
    surface->triangle_count = soup->triangle_count;
    surface->vertices = copy_into(&surface->arena, soup->points, soup->point_count, 3 * sizeof(double));
    surface->triangles = copy_into(&surface->arena, soup->triangles, soup->triangle_count, 3 * sizeof(int));
    if (surface->arena.failed || !describe_repairs(surface, repairs) || !mw_surface_find_topology(surface, two_sided) ||
        !measure(surface) || !mw_surface_find_trouble(surface)) {
        mw_surface_destroy(surface);
        return NULL;
    }
    return surface;
}

mw_status mw_surface_create(const char *name, size_t point_count, const double *points, size_t triangle_count,
                            const int *triangles, mw_surface **surface, mw_error *error) {
    *surface = NULL;
    name = name == NULL ? "the mesh" : name;
    mw_arena scratch = {0};
    mw_soup soup;
    mw_repairs repairs = {0};
    bool two_sided = true;
    const mw_status status =
        mw_repair(name, point_count, points, triangle_count, triangles, &scratch, &soup, &repairs, &two_sided, error);
    if (status == MW_OK) {
        *surface = mw_new_surface(name, &soup, &repairs, two_sided);
    }
    mw_arena_free(&scratch);
    return status == MW_OK && *surface == NULL ? MW_OUT_OF_MEMORY(error) : status;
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
    return surface->name;
}

size_t mw_surface_vertex_count(const mw_surface *surface) {
    return surface->vertex_count;
}

size_t mw_surface_triangle_count(const mw_surface *surface) {
    return surface->triangle_count;
}

const double *mw_surface_vertices(const mw_surface *surface) {
    return surface->vertices;
}

const int *mw_surface_triangles(const mw_surface *surface) {
    return surface->triangles;
}

size_t mw_surface_edge_count(const mw_surface *surface) {
    return surface->edges.count;
}

size_t mw_surface_boundary_edge_count(const mw_surface *surface) {
    return surface->boundary_edge_count;
}

size_t mw_surface_junction_edge_count(const mw_surface *surface) {
    return surface->junction_edge_count;
}

size_t mw_surface_body_count(const mw_surface *surface) {
    return surface->body_count;
}

int mw_surface_genus(const mw_surface *surface) {
    return surface->genus;
}

double mw_surface_area(const mw_surface *surface) {
    return surface->area;
}

double mw_surface_diameter(const mw_surface *surface) {
    return surface->diameter;
}

double mw_surface_mesh_size(const mw_surface *surface) {
    return surface->mesh_size;
}

size_t mw_surface_repair_count(const mw_surface *surface) {
    return surface->repair_count;
}

const char *mw_surface_repair(const mw_surface *surface, size_t index) {
    return index < (size_t)surface->repair_count ? surface->repairs[index] : NULL;
}

size_t mw_surface_warning_count(const mw_surface *surface) {
    return surface->warning_count;
}

const char *mw_surface_warning(const mw_surface *surface, size_t index) {
    return index < (size_t)surface->warning_count ? surface->warnings[index] : NULL;
}

void mw_surface_warn(const mw_surface *surface, const mw_progress *progress) {
    for (int i = 0; i < surface->warning_count; i++) {
        mw_warn(progress, "%s", surface->warnings[i]);
    }
}

double mw_surface_highest_frequency(const mw_surface *surface) {
    return MW_LIGHT_SPEED / (MESH_SIZES_PER_WAVELENGTH * surface->mesh_size);
}
