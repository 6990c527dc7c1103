/* The inside of the fields handle. */
#ifndef MW_FIELDS_FIELDS_H
#define MW_FIELDS_FIELDS_H

#include "fields/split.h"
#include "motwave/fields.h"
#include "plan/source_settings.h"

struct mw_fields {
    mw_arena arena;
    mw_surface *surface;
    bool hodge, all_arrays;
    mw_settings *settings; /**< Kept for the pulse. */
    mw_pulse pulse;
    mw_split split; /**< Prepared by the first step. */
    bool has_split;
    size_t probe_count;
    struct mw_probe_site *probes;
    double *at_corners, *at_triangles, *at_vertices, *vertex_areas;
};

/** Checks that the step belongs to the surface, and prepares the split. */
mw_status mw_fields_prepare(mw_fields *fields, const mw_step *step, mw_error *error);

#endif
