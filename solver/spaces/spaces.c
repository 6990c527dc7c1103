#include "spaces/spaces.h"

#include "spaces/spatial_order.h"

int mw_function_count(const mw_surface *surface) {
    return 3 * surface->triangle_count - surface->edges.count;
}

mw_vec3 mw_to_solver_units(const mw_surface *surface, mw_vec3 position) {
    return mw_scale(1 / surface->diameter, mw_sub(position, surface->centre));
}

double mw_mean_edge_length(const mw_surface *surface) {
    double sum = 0;
    for (int side = 0; side < 3 * surface->triangle_count; side++) {
        sum += mw_distance(mw_surface_corner(surface, side / 3, side % 3),
                           mw_surface_corner(surface, side / 3, (side + 1) % 3));
    }
    return sum / (3.0 * surface->triangle_count) / surface->diameter;
}

mw_cell mw_cell_of_triangle(const mw_surface *surface, int triangle) {
    mw_vec3 corners[3];
    for (int i = 0; i < 3; i++) {
        corners[i] = mw_to_solver_units(surface, mw_surface_corner(surface, triangle, i));
    }
    mw_cell cell = mw_cell_from(corners[0], corners[1], corners[2]);
    for (int i = 0; i < 3; i++) {
        cell.vertex[i] = surface->triangles[3 * triangle + i];
    }
    cell.label = surface->triangle_labels[triangle];
    return cell;
}

static void number_cells(mw_spaces *spaces, mw_vec3 *places, int *order) {
    for (int triangle = 0; triangle < spaces->cell_count; triangle++) {
        places[triangle] = mw_cell_of_triangle(spaces->surface, triangle).centroid;
    }
    mw_spatial_order(spaces->cell_count, places, order);
    for (int cell = 0; cell < spaces->cell_count; cell++) {
        spaces->cells[cell] = mw_cell_of_triangle(spaces->surface, order[cell]);
        spaces->cell_of_triangle[order[cell]] = cell;
    }
}

static int renumbered_side(const mw_spaces *spaces, int listed) {
    const int side = spaces->surface->edges.sides[listed];
    return 3 * spaces->cell_of_triangle[side / 3] + side % 3;
}

static int vertex_at(const mw_spaces *spaces, int corner) {
    return spaces->cells[corner / 3].vertex[corner % 3];
}

/* An edge of n cells carries n - 1 functions, from its first cell into each of the others. */
static void number_functions(mw_spaces *spaces, mw_vec3 *places, int *order, int *unordered_sides) {
    const mw_edges *edges = &spaces->surface->edges;
    int count = 0;
    for (int edge = 0; edge < edges->count; edge++) {
        const int first = edges->first_side[edge], end = edges->first_side[edge + 1];
        const int leaving = renumbered_side(spaces, first);
        const mw_cell *cell = &spaces->cells[leaving / 3];
        spaces->facing_side[leaving] = -1;
        for (int listed = first + 1; listed < end; listed++, count++) {
            const int entering = renumbered_side(spaces, listed);
            const bool facing =
                end - first == 2 && vertex_at(spaces, mw_turn(leaving, 1)) == vertex_at(spaces, mw_turn(entering, 2));
            spaces->facing_side[leaving] = facing ? entering : -1;
            spaces->facing_side[entering] = facing ? leaving : -1;
            unordered_sides[2 * count] = leaving;
            unordered_sides[2 * count + 1] = entering;
            places[count] = mw_scale(0.5, mw_add(cell->corner[(leaving + 1) % 3], cell->corner[(leaving + 2) % 3]));
        }
    }
    mw_spatial_order(count, places, order);
    for (int end = 0; end < 2 * count; end++) {
        spaces->sides[end] = unordered_sides[2 * order[end / 2] + end % 2];
    }
}

static void number_nodes(mw_spaces *spaces, bool *seen) {
    for (int start = 0; start < 3 * spaces->cell_count; start++) {
        if (seen[start]) {
            continue;
        }
        int corner = start;
        do {
            seen[corner] = true;
            spaces->node_of_corner[corner] = MW_GROUND;
            corner = mw_next_in_fan(spaces, corner);
        } while (corner >= 0 && !seen[corner]);
        if (corner == start) {
            do {
                spaces->node_of_corner[corner] = spaces->node_count;
                corner = mw_next_in_fan(spaces, corner);
            } while (corner != start);
            spaces->node_count++;
        }
    }
}

mw_sparse mw_rwg_shapes_of(mw_arena *arena, int cell_count, int function_count, const int *sides) {
    mw_triplets entries = {0};
    for (int end = 0; end < 2 * function_count; end++) {
        mw_triplets_add(&entries, sides[end], end / 2, end % 2 == 0 ? 1 : -1);
    }
    return mw_sparse_from(arena, 3 * cell_count, function_count, &entries);
}

mw_sparse mw_rwg_gram(mw_arena *arena, const mw_spaces *spaces, const double *weights, const mw_sparse *trial) {
    mw_triplets entries = {0};
    const mw_rule *rule = &spaces->rules[MW_FAR];
    for (int c = 0; c < spaces->cell_count && !arena->failed; c++) {
        const mw_cell *cell = &spaces->cells[c];
        const double weight = cell->area * (weights != NULL ? weights[c] : 1);
        for (int i = 0; i < MW_RWG_SHAPES; i++) {
            for (int j = 0; j < MW_RWG_SHAPES; j++) {
                double product = 0;
                for (const mw_rule_point *at = rule->points; at < rule->points + rule->count; at++) {
                    const mw_vec3 point = mw_cell_point(cell, at->u, at->v);
                    product += at->weight * mw_dot(mw_rwg_shape(cell, i, point), mw_rwg_shape(cell, j, point));
                }
                mw_triplets_add_outer(&entries, weight * product, &spaces->rwg, 3 * c + i, trial, 3 * c + j);
            }
        }
    }
    return mw_sparse_from(arena, spaces->function_count, trial->column_count, &entries);
}

static mw_status fill_projectors(mw_spaces *spaces, int *ends, mw_error *error) {
    const int count = spaces->function_count;
    for (int end = 0; end < 2 * count; end++) {
        ends[end] = spaces->sides[end] / 3;
    }
    MW_TRY(mw_projector_create(&spaces->arena, count, spaces->cell_count, ends, &spaces->stars, error));
    /* A loop runs anticlockwise around its node, so it leaves a cell through the side that ends there. */
    for (int end = 0; end < 2 * count; end++) {
        ends[end] = spaces->node_of_corner[mw_turn(spaces->sides[end], 2)];
    }
    return mw_projector_create(&spaces->arena, count, spaces->node_count, ends, &spaces->loops, error);
}

static mw_status fill(mw_spaces *spaces, const mw_surface *surface, mw_error *error) {
    MW_SCOPED(mw_arena) scratch = {0};
    spaces->owners = 1;
    spaces->surface = mw_surface_share(surface);
    spaces->cell_count = surface->triangle_count;
    spaces->function_count = mw_function_count(surface);
    const int side_count = 3 * spaces->cell_count;
    spaces->cells = MW_NEW(&spaces->arena, mw_cell, spaces->cell_count);
    spaces->cell_of_triangle = MW_NEW(&spaces->arena, int, spaces->cell_count);
    spaces->sides = MW_NEW(&spaces->arena, int, 2 * spaces->function_count);
    spaces->facing_side = MW_NEW(&spaces->arena, int, side_count);
    spaces->node_of_corner = MW_NEW(&spaces->arena, int, side_count);
    mw_vec3 *places = MW_NEW(&scratch, mw_vec3, side_count);
    int *order = MW_NEW(&scratch, int, side_count);
    int *ends = MW_NEW(&scratch, int, 2 * spaces->function_count);
    bool *seen = MW_NEW(&scratch, bool, side_count);
    MW_TRY(MW_ARENA_STATUS(error, &spaces->arena));
    MW_TRY(MW_ARENA_STATUS(error, &scratch));
    mw_rules_fill(spaces->rules);
    number_cells(spaces, places, order);
    number_functions(spaces, places, order, ends);
    number_nodes(spaces, seen);
    spaces->rwg = mw_rwg_shapes_of(&spaces->arena, spaces->cell_count, spaces->function_count, spaces->sides);
    spaces->rwg_transposed = mw_sparse_transpose(&spaces->arena, &spaces->rwg);
    spaces->gram = mw_rwg_gram(&spaces->arena, spaces, NULL, &spaces->rwg);
    return fill_projectors(spaces, ends, error);
}

mw_status mw_spaces_create(const mw_surface *surface, mw_spaces **spaces, mw_error *error) {
    *spaces = mw_arena_new_owner(sizeof **spaces);
    MW_RETURN_FILLED(error, spaces, mw_spaces_destroy, fill(*spaces, surface, error));
}

mw_spaces *mw_spaces_share(const mw_spaces *spaces) {
    mw_spaces *shared = (mw_spaces *)spaces;
    shared->owners++;
    return shared;
}

void mw_spaces_destroy(mw_spaces *spaces) {
    if (spaces != NULL && --spaces->owners == 0) {
        mw_surface_destroy(spaces->surface);
        mw_arena_free(&spaces->arena);
    }
}

mw_vec3 mw_rwg_value(const mw_spaces *spaces, const double *coefficients, int cell, mw_vec3 point) {
    const mw_sparse *rwg = &spaces->rwg;
    mw_vec3 value = {0, 0, 0};
    for (int shape = 0; shape < MW_RWG_SHAPES; shape++) {
        for (int entry = rwg->start[3 * cell + shape]; entry < rwg->start[3 * cell + shape + 1]; entry++) {
            value = mw_add_scaled(value, rwg->value[entry] * coefficients[rwg->column[entry]],
                                  mw_rwg_shape(&spaces->cells[cell], shape, point));
        }
    }
    return value;
}
