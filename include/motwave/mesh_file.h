/* Reading meshes, in libmotwave-io. */
#ifndef MOTWAVE_MESH_FILE_H
#define MOTWAVE_MESH_FILE_H

#include "motwave/settings.h"
#include "motwave/surface.h"

/**
 * Reads, repairs and labels the mesh at `path`, by the `settings` of MW_STAGE_MESH, which may be NULL for the defaults.
 * The caller destroys `*surface`.
 */
MW_API mw_status mw_surface_read(const char *path, const mw_settings *settings, const mw_progress *progress,
                                 mw_surface **surface, mw_error *error);

/**
 * Makes `*reworked` from a `surface` in memory as from a file's, by "remesh", "mesh-size", "longest-edge" and "refine"
 * in `settings`.
 */
MW_API mw_status mw_surface_rework(const mw_surface *surface, const mw_settings *settings, const mw_progress *progress,
                                   mw_surface **reworked, mw_error *error);

#endif
