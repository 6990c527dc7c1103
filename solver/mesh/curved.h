/*
 * Second-order triangles. The bow b of a side is the vector from the middle of its chord to its mid-side node. At the
 * barycentric coordinates λ, the curved triangle stands off the flat one by 4 (λ₁ λ₂ b₀ + λ₂ λ₀ b₁ + λ₀ λ₁ b₂).
 * The solver sees only the flat triangles. Refinement puts its new points on the curved ones.
 */
#ifndef MW_MESH_CURVED_H
#define MW_MESH_CURVED_H

#include "mesh/soup.h"

/** An edge with a mid-side node, in a linked list. */
typedef struct mw_arc {
    mw_vec3 start, end, bow;
    const struct mw_arc *next;
} mw_arc;

/** Puts an edge at the head of `*arcs`, unless it is straight. If memory runs out, it sets `arena->failed`. */
void mw_add_arc(const mw_arc **arcs, mw_arena *arena, mw_vec3 start, mw_vec3 middle, mw_vec3 end);

/** Gives a repaired soup the bows of the arcs that are edges of it. False if memory runs out. */
bool mw_find_bows(mw_soup *soup, const mw_arc *arcs, mw_arena *arena, mw_repairs *repairs);

/** The point of a curved triangle that stands for `point` of the flat one. The soup must have bows. */
mw_vec3 mw_lift(const mw_soup *soup, int triangle, mw_vec3 point);

#endif
