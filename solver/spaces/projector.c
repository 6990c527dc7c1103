#include "spaces/projector.h"

#include "base/ownership.h"

/* Numbers the independent columns. A breadth-first search starts from the grounded nodes, and then from the first node
 * of each connected part that it has not reached. That node's column depends on the others, and is left out. */
static int choose_columns(mw_arena *scratch, const mw_projector *projector, int *column_of_node) {
    const mw_sparse *by_edge = &projector->incidence, *by_node = &projector->incidence_transposed;
    int *queue = MW_NEW(scratch, int, by_node->row_count);
    bool *reached = MW_NEW(scratch, bool, by_node->row_count);
    if (scratch->failed) {
        return 0;
    }
    int queued = 0, column_count = 0;
    for (int edge = 0; edge < by_edge->row_count; edge++) {
        if (by_edge->start[edge + 1] - by_edge->start[edge] == 1) {
            const int node = by_edge->column[by_edge->start[edge]];
            if (!reached[node]) {
                reached[node] = true;
                queue[queued++] = node;
            }
        }
    }
    for (int done = 0, unreached = 0; done < by_node->row_count; done++) {
        const bool starts_a_part = done == queued;
        if (starts_a_part) {
            while (reached[unreached]) {
                unreached++;
            }
            reached[unreached] = true;
            queue[queued++] = unreached;
        }
        const int node = queue[done];
        column_of_node[node] = starts_a_part ? MW_GROUND : column_count++;
        for (int link = by_node->start[node]; link < by_node->start[node + 1]; link++) {
            const int edge = by_node->column[link];
            for (int end = by_edge->start[edge]; end < by_edge->start[edge + 1]; end++) {
                if (!reached[by_edge->column[end]]) {
                    reached[by_edge->column[end]] = true;
                    queue[queued++] = by_edge->column[end];
                }
            }
        }
    }
    return column_count;
}

static mw_sparse incidence_of(mw_arena *arena, int edge_count, int column_count, const int *ends,
                              const int *column_of_node) {
    mw_triplets entries = {0};
    for (int end = 0; end < 2 * edge_count && !arena->failed; end++) {
        const int column = ends[end] == MW_GROUND || column_of_node == NULL ? ends[end] : column_of_node[ends[end]];
        if (column != MW_GROUND) {
            mw_triplets_add(&entries, end / 2, column, end % 2 == 0 ? 1 : -1);
        }
    }
    return mw_sparse_from(arena, edge_count, column_count, &entries);
}

static mw_sparse laplacian_of(mw_arena *arena, const mw_sparse *basis) {
    mw_triplets entries = {0};
    for (int edge = 0; edge < basis->row_count && !arena->failed; edge++) {
        mw_triplets_add_outer(&entries, 1, basis, edge, basis, edge);
    }
    return mw_sparse_from(arena, basis->column_count, basis->column_count, &entries);
}

mw_status mw_projector_create(mw_arena *arena, int edge_count, int node_count, const int *ends, mw_projector *projector,
                              mw_error *error) {
    projector->incidence = incidence_of(arena, edge_count, node_count, ends, NULL);
    projector->incidence_transposed = mw_sparse_transpose(arena, &projector->incidence);

    int *column_of_node = projector->column_of_node = MW_NEW(arena, int, node_count);
    MW_SCOPED(mw_arena) scratch = {.failed = arena->failed};
    const int rank = choose_columns(&scratch, projector, column_of_node);
    arena->failed = scratch.failed;
    projector->basis = incidence_of(arena, edge_count, rank, ends, column_of_node);
    projector->basis_transposed = mw_sparse_transpose(arena, &projector->basis);

    scratch.failed = arena->failed;
    const mw_sparse laplacian = laplacian_of(&scratch, &projector->basis);
    arena->failed = scratch.failed;
    return mw_factor_cholesky(arena, &laplacian, &projector->laplacian, error);
}

static void solve_for_nodes(const mw_projector *projector, int width, const double *panel, double *work) {
    mw_sparse_multiply(&projector->basis_transposed, width, panel, work);
    mw_factor_solve(&projector->laplacian, width, work, work + (size_t)mw_projector_rank(projector) * width);
}

void mw_projector_add(const mw_projector *projector, double factor, int width, const double *panel, double *sum,
                      double *work) {
    solve_for_nodes(projector, width, panel, work);
    mw_sparse_add_product(&projector->basis, factor, width, work, sum);
}

void mw_projector_scale(const mw_projector *projector, double inside, double outside, int width, double *panel,
                        double *work) {
    solve_for_nodes(projector, width, panel, work);
    for (size_t i = 0; i < (size_t)projector->basis.row_count * width; i++) {
        panel[i] *= outside;
    }
    mw_sparse_add_product(&projector->basis, inside - outside, width, work, panel);
}
