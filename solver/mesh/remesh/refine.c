/* Splitting every triangle into four at the middles of its sides. */
#include <string.h>

#include "base/machine.h"
#include "mesh/surface.h"

/** The peak of refining and of making the surface, for each triangle of the result. */
static const double bytes_per_triangle = 320, bytes_per_curved_triangle = 490;

/** The side of the parent to which a side of one of its four parts is parallel. */
static int parallel_side(int side) {
    return side / 12 * 3 + (side / 3 % 4 + side % 3) % 3;
}

/** The side that held `side` before `levels` splits, or -1 if it lay inside a triangle. */
static int original_side(int side, int levels) {
    for (int level = 0; level < levels; level++) {
        if (side / 3 % 4 == 3 || side % 3 == 0) {
            return -1;
        }
        side = parallel_side(side);
    }
    return side;
}

/** Triangle t becomes 4t + i at its corner i, and 4t + 3 in its middle. False if memory runs out. */
static bool split(mw_soup *soup, mw_arena *arena) {
    mw_edges edges;
    if (!mw_find_edges(soup, arena, &edges)) {
        return false;
    }
    mw_soup fine = {.point_count = soup->point_count + edges.count, .triangle_count = 4 * soup->triangle_count};
    fine.points = MW_NEW(arena, double, 3 * (size_t)fine.point_count);
    fine.triangles = MW_NEW(arena, int, 3 * fine.triangle_count);
    fine.bows = soup->bows != NULL ? MW_NEW(arena, mw_vec3, 3 * fine.triangle_count) : NULL;
    if (arena->failed) {
        return false;
    }
    for (int side = 0; soup->bows != NULL && side < 3 * fine.triangle_count; side++) {
        fine.bows[side] = mw_scale(0.25, soup->bows[parallel_side(side)]);
    }
    memcpy(fine.points, soup->points, 3 * sizeof(double) * soup->point_count);
    for (int edge = 0; edge < edges.count; edge++) {
        const int middle = soup->point_count + edge;
        const int *sides = mw_edge_sides(&edges, edge);
        const mw_vec3 on_chord = mw_scale(0.5, mw_add(mw_soup_point(soup, mw_side_start(soup->triangles, sides[0])),
                                                      mw_soup_point(soup, mw_side_end(soup->triangles, sides[0]))));
        mw_store3(fine.points + 3 * (size_t)middle,
                  soup->bows != NULL ? mw_add(on_chord, soup->bows[sides[0]]) : on_chord);
        for (int s = 0; s < mw_edge_side_count(&edges, edge); s++) {
            int *four = fine.triangles + 12 * (sides[s] / 3);
            const int i = sides[s] % 3;
            four[3 * i] = soup->triangles[sides[s]];
            four[3 * ((i + 1) % 3) + 1] = four[3 * ((i + 2) % 3) + 2] = four[9 + i] = middle;
        }
    }
    *soup = fine;
    return true;
}

/** Gives the labels of `surface` to the soup that `levels` splits have made of it. False if memory runs out. */
static bool pass_on_labels(const mw_surface *surface, int levels, mw_soup *fine, mw_arena *arena) {
    fine->groups = MW_NEW(arena, const char *, fine->triangle_count);
    for (int t = 0; t < fine->triangle_count && !arena->failed; t++) {
        fine->groups[t] = surface->label_names[surface->triangle_labels[t >> 2 * levels]];
    }
    int *side_labels = MW_NEW(arena, int, 3 * surface->triangle_count);
    for (int edge = 0; edge < surface->edges.count && !arena->failed; edge++) {
        side_labels[*mw_edge_sides(&surface->edges, edge)] = surface->edge_labels[edge];
    }
    for (int side = 0; side < 3 * fine->triangle_count && !arena->failed; side++) {
        const int original = original_side(side, levels);
        if (original >= 0 && side_labels[original] != 0) {
            (void)mw_add_segment(fine, arena, mw_soup_point(fine, mw_side_start(fine->triangles, side)),
                                 mw_soup_point(fine, mw_side_end(fine->triangles, side)),
                                 surface->label_names[side_labels[original]]);
        }
    }
    return !arena->failed;
}

static mw_status check_levels(const mw_surface *surface, int levels, mw_error *error) {
    if (levels < 0) {
        return MW_FAIL(error, MW_BAD_INPUT, "A surface cannot be refined %d times. Give 0 or more.", levels);
    }
    const double count = surface->triangle_count * pow(4, levels);
    const double bytes = surface->bows != NULL ? bytes_per_curved_triangle : bytes_per_triangle;
    const double most = fmin(MW_MOST_TRIANGLES, floor(mw_available_memory() / bytes));
    if (count > most) {
        return MW_FAIL(error, MW_TOO_LARGE, "`refine=%d` would give %s %.15g triangles, and %s %.0f. Use fewer levels.",
                       levels, surface->name, count, most < MW_MOST_TRIANGLES ? "the memory holds" : "the limit is",
                       most);
    }
    return MW_OK;
}

mw_status mw_surface_refine(const mw_surface *surface, int levels, mw_surface **refined, mw_error *error) {
    MW_REQUIRE_OUTPUT(error, refined);
    MW_REQUIRE(error, surface);
    if (levels == 0) {
        *refined = mw_surface_share(surface);
        return MW_OK;
    }
    MW_TRY(check_levels(surface, levels, error));
    MW_SCOPED(mw_arena) scratch = {0};
    mw_soup soup = mw_surface_soup(surface);
    int done = 0;
    while (done < levels && split(&soup, &scratch)) {
        done++;
    }
    if (done == levels && pass_on_labels(surface, levels, &soup, &scratch)) {
        *refined = mw_new_surface(surface->name, &soup, &surface->repaired, surface->two_sided);
    }
    return *refined != NULL ? MW_OK : MW_OUT_OF_MEMORY(error);
}
