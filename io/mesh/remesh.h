/* Even triangles in place of a surface's own. */
#ifndef MW_IO_MESH_REMESH_H
#define MW_IO_MESH_REMESH_H

#include "motwave/settings.h"
#include "motwave/surface.h"

/** Replaces `*surface`, which was read from `path`. On failure it is destroyed, and NULL. */
mw_status mw_remesh(const char *path, const mw_settings *settings, const mw_progress *progress, mw_surface **surface,
                    mw_error *error);

#endif
