#include "mesh/clearance.h"

#include "mesh/search/rays.h"

/* The cosine of 3 degrees. The faces of a sharp wedge meet, but part quickly enough for the equations. */
static const double parallel = 0.9986;

typedef struct probe {
    const mw_surface *surface;
    const mw_shells *shells;
    int triangle;
    mw_vec3 normal; /* outwards, on a shell */
    mw_clearance *found;
    int winding;
} probe;

static void note_distance(void *context, int triangle, double distance, bool leaves) {
    (void)leaves;
    const probe *from = context;
    const mw_soup soup = mw_surface_soup(from->surface);
    if (triangle == from->triangle) {
        return;
    }
    double *room = distance > 0 ? &from->found->gap : &from->found->thickness;
    *room = fmin(*room, fabs(distance));
    if (fabs(mw_dot(from->normal, mw_unit(mw_soup_area_vector(&soup, triangle)))) > parallel) {
        from->found->to_twin = fmin(from->found->to_twin, fabs(distance));
    }
}

static void wind(void *context, int triangle, double distance, bool leaves) {
    (void)distance;
    probe *from = context;
    from->winding += triangle != from->triangle ? (leaves ? 1 : -1) * from->shells->outward[triangle] : 0;
}

static void measure(probe *from, mw_triangle_tree *tree) {
    const mw_vec3 centroid = mw_triangle_centre(from->surface, from->triangle);
    *from->found = (mw_clearance){INFINITY, INFINITY, INFINITY, false};
    /* On a regular mesh the normal may pass exactly between two triangles, so their rims count. */
    mw_cast_ray(from->surface, tree, &(mw_ray){centroid, from->normal, -INFINITY, INFINITY, 1e-9}, note_distance, from);
    if (from->shells->outward[from->triangle] != 0) {
        const mw_vec3 away = mw_add_scaled(from->normal, 0.5, MW_SKEW_DIRECTION);
        mw_cast_ray(from->surface, tree, &(mw_ray){centroid, away, .end = INFINITY}, wind, from);
        from->found->buried = from->winding != 0;
    }
}

mw_clearance *mw_find_clearances(const mw_surface *surface, const mw_shells *shells, mw_arena *arena) {
    const mw_soup soup = mw_surface_soup(surface);
    mw_clearance *clearances = MW_NEW(arena, mw_clearance, surface->triangle_count);
    MW_SCOPED(mw_arena) scratch = {.failed = arena->failed};
    mw_triangle_tree tree;
    const bool enough_memory = mw_build_triangle_tree(surface, 1e-9 * surface->diameter, &scratch, &tree);
    for (int t = 0; t < surface->triangle_count && enough_memory; t++) {
        const mw_vec3 normal = mw_scale(shells->outward[t] < 0 ? -1 : 1, mw_unit(mw_soup_area_vector(&soup, t)));
        measure(&(probe){surface, shells, t, normal, &clearances[t], 0}, &tree);
    }
    return enough_memory ? clearances : NULL;
}
