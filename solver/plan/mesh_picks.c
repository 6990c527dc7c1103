/* How fine a mesh must be for a body and for what is asked of it. */
#include <stdio.h>

#include "base/constants.h"
#include "base/report.h"
#include "mesh/search/point_tree.h"
#include "mesh/surface.h"
#include "motwave/quantity.h"
#include "motwave/solve.h"
#include "plan/scales.h"
#include "settings/setting.h"

/* A mesh is too coarse with fewer of its mesh sizes than `least` to a length, and is then split to `wanted` edges. */
typedef struct resolution {
    double least, wanted;
} resolution;

/* The current is singular at a sharp edge, and more so at the rim of a sheet. These keep the RCS within 0.4 dB. */
static const resolution of_wavelength = {6, 6}, of_sheet = {10, 12}, of_sharp_solid = {5.8, 7};

/* The facets of a coarse sphere bend by less, or at a stray edge alone. Splitting them would not make it rounder. */
static const double least_sharp_bend = 50 * MW_PI / 180;

/* In triangles. Beyond these, the time would be the user's to decide on. */
static const double most_for_shape = 3000, most_for_wavelength = 13000;

static double given_waveform_frequency(const mw_settings *settings) {
    /* The top of a pulse's band holds too little to need the full resolution. */
    const double share_of_band = 0.6;
    MW_SCOPED(mw_settings) *settled = NULL;
    double frequency = 0;
    if (mw_settings_copy(settings, &settled, NULL) == MW_OK &&
        (!mw_settings_given(settled, "samples") || (mw_settings_set(settled, "waveform", "sampled", NULL) == MW_OK &&
                                                    mw_settings_read_samples(settled, NULL) == MW_OK))) {
        const mw_waveform waveform = mw_waveform_of(settled, 1);
        const double band =
            waveform.kind != MW_SAMPLED || waveform.samples.count > 0 ? mw_waveform_demand(&waveform).wave_number : 0;
        frequency = fmax(share_of_band * band, waveform.wave_number) / mw_wave_number_of(1);
    }
    return frequency;
}

double mw_mesh_frequency(const mw_settings *settings) {
    if (settings == NULL) {
        return 0;
    }
    return mw_settings_given(settings, "mesh-frequency")
               ? mw_settings_number(settings, "mesh-frequency")
               : fmax(mw_highest_result_frequency(settings), given_waveform_frequency(settings));
}

typedef struct body {
    mw_box box;
    double area, volume, weighted_edges, sharp_length;
    bool open;
} body;

static void measure_bodies(const mw_surface *surface, body *bodies) {
    const mw_soup soup = mw_surface_soup(surface);
    for (int t = 0; t < surface->triangle_count; t++) {
        body *own = &bodies[surface->body_of_triangle[t]];
        const mw_vec3 area = mw_soup_area_vector(&soup, t), corner = mw_surface_corner(surface, t, 0);
        own->box = own->area > 0 ? own->box : (mw_box){corner, corner};
        own->area += mw_length(area);
        own->volume += mw_dot(area, mw_sub(corner, surface->centre)) / 3;
        for (int i = 0; i < 3; i++) {
            mw_box_include(&own->box, mw_surface_corner(surface, t, i));
            own->weighted_edges += mw_length(area) * mw_side_length(&soup, 3 * t + i) / 3;
        }
    }
    for (int edge = 0; edge < surface->edges.count; edge++) {
        const int side = *mw_edge_sides(&surface->edges, edge);
        body *own = &bodies[surface->body_of_triangle[side / 3]];
        own->sharp_length += mw_edge_bend(surface, edge) > least_sharp_bend ? mw_side_length(&soup, side) : 0;
        own->open |= mw_edge_side_count(&surface->edges, edge) == 1;
    }
}

static double edge_for(resolution rule, double length, double mesh_size) {
    return mesh_size * rule.least > length ? length / rule.wanted : INFINITY;
}

/* Bodies that are small beside the largest add little to any result. */
static double edge_for_bodies(const mw_surface *surface, const body *bodies) {
    double largest = 0, edge = INFINITY;
    for (const body *own = bodies; own < bodies + surface->body_count; own++) {
        largest = fmax(largest, own->area);
    }
    for (const body *own = bodies; own < bodies + surface->body_count; own++) {
        const double size = fmin(mw_distance(own->box.low, own->box.high), surface->diameter);
        const bool sheet = own->open || 2 * own->volume / own->area < size / 30;
        if (own->sharp_length > size && own->area > largest / 4) {
            edge = fmin(edge, edge_for(sheet ? of_sheet : of_sharp_solid, size, own->weighted_edges / own->area));
        }
    }
    while (isfinite(edge) && mw_subdivided_count(surface, edge) > most_for_shape) {
        edge = edge < surface->mesh_size ? 1.1 * edge : INFINITY;
    }
    return edge;
}

static bool is_left_to_pick(const mw_surface *surface, const mw_settings *settings) {
    static const char *const names[] = {"refine", "formulation", "mesh-size", "longest-edge"};
    bool left = surface->repaired.longest_edge == 0;
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        left &= !mw_settings_given(settings, names[i]);
    }
    return left;
}

static mw_status refine(const mw_surface *surface, double edge, const char *purpose, const mw_progress *progress,
                        mw_surface **adapted, mw_error *error) {
    MW_TRY(mw_surface_subdivide(surface, edge, progress, adapted, error));
    (void)snprintf(
        (*adapted)->why_refined, sizeof(*adapted)->why_refined,
        "Picked `longest-edge=%s`, which makes %d triangles of %d, to resolve %s. `refine=0` keeps the mesh.",
        mw_format_quantity(edge, "m").text, (*adapted)->triangle_count, surface->triangle_count, purpose);
    return MW_OK;
}

mw_status mw_surface_adapt(const mw_surface *surface, const mw_settings *settings, const mw_progress *progress,
                           mw_surface **adapted, mw_error *error) {
    MW_REQUIRE_OUTPUT(error, adapted);
    MW_REQUIRE(error, surface);
    if (settings != NULL && !is_left_to_pick(surface, settings)) {
        *adapted = mw_surface_share(surface);
        return MW_OK;
    }
    MW_SCOPED(mw_arena) scratch = {0};
    body *bodies = MW_NEW(&scratch, body, surface->body_count);
    MW_TRY(MW_ARENA_STATUS(error, &scratch));
    measure_bodies(surface, bodies);
    const double for_shape = edge_for_bodies(surface, bodies);
    const double frequency = mw_mesh_frequency(settings);
    const double for_wave = edge_for(of_wavelength, MW_LIGHT_SPEED / frequency, surface->mesh_size);
    if (for_wave < for_shape && mw_subdivided_count(surface, for_wave) <= most_for_wavelength) {
        return refine(surface, mw_rounded_up(for_wave), mw_format_quantity(frequency, "Hz").text, progress, adapted,
                      error);
    }
    if (isfinite(for_shape)) {
        return refine(surface, mw_rounded_up(for_shape), "the current at sharp edges", progress, adapted, error);
    }
    *adapted = mw_surface_share(surface);
    return MW_OK;
}
