#include "plan/survey.h"

#include <string.h>

#include "base/report.h"
#include "mesh/search/triangle_tree.h"
#include "motwave/quantity.h"
#include "plan/source_settings.h"

/* In heights of a triangle. Between closer faces, errors of quadrature outweigh the energy of opposite currents. */
static const double least_twin_distance = 1.0 / 400, close_twin_distance = 1.0 / 20;

/* The bodies on which qhp-cfie was found sound. docs/validation.md has the figures. */
static const double least_thickness = 0.15, least_gap = 0.15; /* of the diameter */
static const double most_aspect = 6;

static mw_status judge_twins(const mw_surface *surface, mw_body *body, mw_error *error) {
    const mw_clearance *clearances = body->clearances;
    int count = 0, worst = 0;
    double least = INFINITY;
    for (int t = 0; t < surface->triangle_count; t++) {
        const double share = clearances[t].to_twin / mw_triangle_extent(surface, t).height;
        count += share < least_twin_distance;
        worst = share < least ? t : worst;
        least = fmin(least, share);
    }
    body->has_close_twins = least < close_twin_distance;
    if (count == 0) {
        return MW_OK;
    }
    const mw_vec3 at = mw_triangle_centre(surface, worst);
    const double distance = clearances[worst].to_twin;
    if (distance < 1e-6 * surface->diameter) {
        return MW_FAIL(
            error, MW_BAD_INPUT,
            "%d triangles of %s lie on other faces, one near (%.4g, %.4g, %.4g), so their currents cannot be "
            "told apart. Keep one side of a sheet that has two, and unite parts that touch.",
            count, surface->name, at.x, at.y, at.z);
    }
    return MW_FAIL(error, MW_BAD_INPUT,
                   "%d triangles of %s nearly coincide with other faces, so their currents cannot be told apart. Near "
                   "(%.4g, %.4g, %.4g) the faces are %s apart. Mesh so thin a wall as a single sheet, close so narrow "
                   "a gap, or use `longest-edge=%s`.",
                   count, surface->name, at.x, at.y, at.z, mw_format_quantity(distance, "m").text,
                   mw_format_quantity(distance / least_twin_distance, "m").text);
}

mw_status mw_survey_body(const mw_surface *surface, const mw_settings *settings, mw_arena *arena, mw_body *body,
                         mw_error *error) {
    *body =
        (mw_body){surface, .constrained_loops = strcmp(mw_settings_text(settings, "global-loops"), "constrained") == 0};
    if (!mw_find_shells(surface, arena, &body->shells)) {
        return MW_OUT_OF_MEMORY(error);
    }
    body->holds_source =
        mw_source_kind_of(settings) != MW_PLANE_WAVE &&
        mw_drop_shells_around(surface, mw_load3(mw_settings_numbers(settings, "dipole-position", NULL)), &body->shells);
    body->clearances = mw_find_clearances(surface, &body->shells, arena);
    return body->clearances != NULL ? judge_twins(surface, body, error) : MW_OUT_OF_MEMORY(error);
}

const char *mw_why_not_thick(const mw_body *body) {
    const mw_surface *surface = body->surface;
    if (!mw_surface_is_closed(surface)) {
        return surface->junction_edge_count > 0 ? "the body has fins or inner walls" : "the surface is open";
    }
    if (body->holds_source) {
        return "the source is inside the body";
    }
    double thickness = INFINITY, gap = INFINITY, aspect = 0;
    bool overlaps = false;
    for (int t = 0; t < surface->triangle_count; t++) {
        const mw_extent extent = mw_triangle_extent(surface, t);
        thickness = fmin(thickness, body->clearances[t].thickness / surface->diameter);
        gap = fmin(gap, body->clearances[t].gap / surface->diameter);
        aspect = fmax(aspect, extent.length / extent.height);
        overlaps |= body->clearances[t].buried || (surface->marks[t] & MW_MARK_INTERSECTING) != 0;
    }
    return overlaps                      ? "parts of the body overlap or lie in others"
           : thickness < least_thickness ? "the body has thin or pointed parts"
           : gap < least_gap             ? "the body has a bore, a slot or a narrow gap"
           : aspect > most_aspect        ? "the mesh has slender triangles"
                                         : NULL;
}
