#include "operators/integrals/neighbours.h"

#include "base/constants.h"

mw_neighbours mw_neighbours_of(mw_arena *arena, int cell_count, const mw_cell *cells, double gap) {
    mw_neighbours made = {.cells = cells, .gap = gap};
    const mw_soup centroids = {.point_count = cell_count, .points = MW_NEW(arena, double, 3 * (size_t)cell_count)};
    for (size_t cell = 0; cell < (size_t)cell_count && !arena->failed; cell++) {
        mw_store3(centroids.points + 3 * cell, cells[cell].centroid);
    }
    if (arena->failed || !mw_build_point_tree(&centroids, arena, &made.tree)) {
        return made;
    }
    made.largest_radius = MW_NEW(arena, double, made.tree.node_count);
    for (int node = 0; node < made.tree.node_count && !arena->failed; node++) {
        for (int i = made.tree.nodes[node].first; i < made.tree.nodes[node].end; i++) {
            made.largest_radius[node] = fmax(made.largest_radius[node], cells[made.tree.points[i].index].radius);
        }
    }
    return made;
}

double mw_near_taper(double gap, const mw_cell *first, const mw_cell *second, double share) {
    const double end = share * mw_near_distance(gap, first->radius, second->radius);
    return pow(fmax(1 - mw_distance(first->centroid, second->centroid) / end, 0), 2);
}

static int list_below(const mw_neighbours *neighbours, int node_index, const mw_cell *cell, int *list) {
    const mw_tree_node *node = &neighbours->tree.nodes[node_index];
    const double reach = mw_near_distance(neighbours->gap, cell->radius, neighbours->largest_radius[node_index]);
    if (mw_box_gap_squared(node->box, cell->centroid) > reach * reach) {
        return 0;
    }
    if (node->children != 0) {
        const int count = list_below(neighbours, node->children, cell, list);
        return count + list_below(neighbours, node->children + 1, cell, list + count);
    }
    int count = 0;
    for (int i = node->first; i < node->end; i++) {
        const mw_cell *other = &neighbours->cells[neighbours->tree.points[i].index];
        if (mw_distance(other->centroid, cell->centroid) <
            mw_near_distance(neighbours->gap, cell->radius, other->radius)) {
            list[count++] = neighbours->tree.points[i].index;
        }
    }
    return count;
}

int mw_list_neighbours(const mw_neighbours *neighbours, int cell, int *list) {
    return list_below(neighbours, 0, &neighbours->cells[cell], list);
}

double mw_likely_neighbour_count(const mw_surface *surface, double gap, const mw_cell *cell) {
    const double cells = surface->triangle_count, mean_area = surface->area / pow(surface->diameter, 2) / cells;
    const double distance = fmin(mw_near_distance(gap, cell->radius, cell->radius), 1);
    return fmin(cells, MW_PI * distance * distance / fmin(cell->area, mean_area));
}
