/* Shells: the outer skins of the enclosed volumes, without fins and inner walls. */
#ifndef MW_MESH_SHELLS_H
#define MW_MESH_SHELLS_H

#include "mesh/surface.h"

/** Each shell is a closed surface in its own right, whatever else meets it at a junction. */
typedef struct mw_shells {
    int count, triangle_count;
    signed char *outward;   /**< For each triangle: 1 if its normal points out of its shell, -1 if in, 0 on none. */
    int *shell_of_triangle; /**< -1 on none. */
    int *facing_side;       /**< For each side of a shell's triangle, the shell's other side on that edge. */
} mw_shells;

/** False if memory runs out. */
bool mw_find_shells(const mw_surface *surface, mw_arena *arena, mw_shells *shells);

/** Leaves out the shells that have `point` inside, and says whether there were any. */
bool mw_drop_shells_around(const mw_surface *surface, mw_vec3 point, mw_shells *shells);

#endif
