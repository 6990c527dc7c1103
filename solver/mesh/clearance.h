/* How much room each triangle has in front and behind: thin walls, narrow gaps, and parts that lie in others. */
#ifndef MW_MESH_CLEARANCE_H
#define MW_MESH_CLEARANCE_H

#include "mesh/shells.h"

/** Lengths are in metres, from the centroid along the normal, and infinite where nothing is in the way. */
typedef struct mw_clearance {
    double thickness; /**< To the next surface behind it, which on a shell is inwards. */
    double gap;       /**< To the next surface in front of it. */
    double to_twin;   /**< To the nearest surface on either side that runs parallel to it. */
    bool buried;      /**< Whether it belongs to a shell, and the space in front of it lies within a shell. */
} mw_clearance;

/** One for each triangle, or NULL if memory runs out. */
mw_clearance *mw_find_clearances(const mw_surface *surface, const mw_shells *shells, mw_arena *arena);

#endif
