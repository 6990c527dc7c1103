#include "operators/terms.h"

int mw_space_size(const mw_spaces *spaces, const mw_dual *dual, mw_space space) {
    return space == MW_RWG_SPACE    ? spaces->function_count
           : space == MW_CELL_SPACE ? spaces->cell_count
           : space == MW_BC_SPACE   ? dual->function_count
                                    : spaces->node_count;
}

mw_sparse mw_space_shapes(mw_arena *arena, const mw_spaces *spaces, const mw_dual *dual, mw_space space) {
    return space == MW_RWG_SPACE    ? spaces->rwg
           : space == MW_CELL_SPACE ? mw_sparse_identity(arena, spaces->cell_count)
           : space == MW_BC_SPACE   ? dual->bc
                                    : dual->corner_charges;
}

int mw_find_term(const mw_terms *terms, mw_operator kind) {
    for (int term = 0; term < terms->count; term++) {
        if (terms->at[term].kind == kind) {
            return term;
        }
    }
    return -1;
}
