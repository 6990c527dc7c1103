/* Numbers the combinations of groups that a new surface has, and answers questions about them. */
#include "motwave/labels.h"

#include <stdlib.h>
#include <string.h>

#include "mesh/search/point_tree.h"
#include "mesh/surface.h"

/** A search for the edges that lie on a segment. Going by position, it needs no help from the repairs. */
typedef struct curve_search {
    const mw_surface *surface;
    mw_arena *scratch;
    mw_point_tree tree;
    int *first_edge; /**< For each vertex: where the edges start that have it as their lower end. */
    const char **edge_groups;
    const mw_segment *segment;
    double tolerance;
} curve_search;

static double distance_to(const mw_segment *segment, mw_vec3 point) {
    return mw_distance(mw_nearest_on_segment(segment->start, segment->end, point), point);
}

/** Gives the segment's groups to the edges on it whose lower ends are under `node`, and counts them. */
static int label_edges_under(const curve_search *search, const mw_tree_node *node) {
    const mw_box box = node->box;
    const double radius = mw_distance(box.low, box.high) / 2;
    if (!(distance_to(search->segment, mw_scale(0.5, mw_add(box.low, box.high))) <= radius + search->tolerance)) {
        return 0;
    }
    if (node->children != 0) {
        const mw_tree_node *children = search->tree.nodes + node->children;
        return label_edges_under(search, children) + label_edges_under(search, children + 1);
    }
    int count = 0;
    for (int i = node->first; i < node->end; i++) {
        const int vertex = search->tree.points[i].index;
        for (int edge = search->first_edge[vertex]; edge < search->first_edge[vertex + 1]; edge++) {
            if (distance_to(search->segment, mw_edge_end(search->surface, edge, 0)) <= search->tolerance &&
                distance_to(search->segment, mw_edge_end(search->surface, edge, 1)) <= search->tolerance) {
                search->edge_groups[edge] =
                    mw_unite_groups(search->scratch, search->edge_groups[edge], search->segment->groups);
                count++;
            }
        }
    }
    return count;
}

static void label_edges(mw_surface *surface, const mw_soup *soup, mw_arena *scratch, const char **edge_groups) {
    curve_search search = {.surface = surface, .scratch = scratch, .edge_groups = edge_groups};
    search.first_edge = MW_NEW(scratch, int, surface->vertex_count + 1);
    if (!mw_build_point_tree(soup, scratch, &search.tree)) {
        return;
    }
    for (int vertex = 0, edge = 0; vertex < surface->vertex_count; search.first_edge[++vertex] = edge) {
        while (edge < surface->edges.count && mw_edge_vertex(surface, edge, 0) == vertex) {
            edge++;
        }
    }
    const mw_box box = search.tree.nodes[0].box;
    const mw_resolution resolution = {.of_body = MW_WELD_FRACTION * mw_distance(box.low, box.high)};
    const int reach = 2 + (surface->repaired.collapsed_edges > 0 ? MW_COLLAPSE_FACTOR : 0);
    for (search.segment = soup->segments; search.segment != NULL; search.segment = search.segment->next) {
        /* Welding moves a point to another of its cluster, which may lie on the far side of the centre. */
        search.tolerance =
            reach * mw_resolution_at(resolution, mw_distance(search.segment->start, search.segment->end));
        surface->repaired.stray_segments += label_edges_under(&search, search.tree.nodes) == 0;
    }
}

/** Sorts the different strings among `groups` into the labels' names. `names` has room for them all. */
static void name_labels(mw_surface *surface, int count, const char *const *groups, const char **names) {
    int listed = 0;
    names[listed++] = "";
    for (int i = 0; i < count; i++) {
        if (groups[i][0] != '\0' && groups[i] != names[listed - 1]) {
            names[listed++] = groups[i];
        }
    }
    qsort(names, listed, sizeof *names, mw_compare_names);
    for (int i = 0; i < listed && !surface->arena.failed; i++) {
        if (i == 0 || strcmp(names[i], names[surface->label_count - 1]) != 0) {
            names[surface->label_count++] = mw_copy_into(&surface->arena, names[i], strlen(names[i]) + 1, 1);
        }
    }
    surface->label_names = mw_copy_into(&surface->arena, names, surface->label_count, sizeof *names);
}

bool mw_surface_find_labels(mw_surface *surface, const mw_soup *soup) {
    MW_SCOPED(mw_arena) scratch = {0};
    const int triangle_count = surface->triangle_count, count = triangle_count + surface->edges.count;
    const char **groups = MW_NEW(&scratch, const char *, count); /* Of the triangles, and then of the edges. */
    const char **names = MW_NEW(&scratch, const char *, count + 1);
    if (scratch.failed) {
        return false;
    }
    for (int i = 0; i < count; i++) {
        groups[i] = i < triangle_count ? soup->groups[i] : "";
    }
    if (soup->segments != NULL) {
        label_edges(surface, soup, &scratch, groups + triangle_count);
    }
    name_labels(surface, count, groups, names);
    int *labels = surface->triangle_labels = MW_NEW(&surface->arena, int, count);
    surface->label_areas = MW_NEW(&surface->arena, double, surface->label_count);
    surface->label_lengths = MW_NEW(&surface->arena, double, surface->label_count);
    if (scratch.failed || surface->arena.failed) {
        return false;
    }
    surface->edge_labels = labels + triangle_count;
    for (int i = 0; i < count; i++) {
        const char **name = bsearch(&groups[i], names, surface->label_count, sizeof *names, mw_compare_names);
        labels[i] = (int)(name - names);
        if (i < triangle_count) {
            surface->label_areas[labels[i]] += mw_length(mw_soup_area_vector(soup, i));
        } else {
            surface->label_lengths[labels[i]] +=
                mw_side_length(soup, *mw_edge_sides(&surface->edges, i - triangle_count));
        }
    }
    return true;
}

size_t mw_surface_label_count(const mw_surface *surface) {
    return surface != NULL ? surface->label_count : 0;
}

const char *mw_surface_label_name(const mw_surface *surface, size_t label) {
    return label < mw_surface_label_count(surface) ? surface->label_names[label] : NULL;
}

bool mw_surface_label_has_group(const mw_surface *surface, size_t label, const char *group) {
    for (const char *name = mw_surface_label_name(surface, label); group != NULL && name != NULL && *name != '\0';) {
        const size_t length = strcspn(name, ",");
        if (strlen(group) == length && strncmp(name, group, length) == 0) {
            return true;
        }
        name += length + (name[length] == ',');
    }
    return false;
}

double mw_surface_label_area(const mw_surface *surface, size_t label) {
    return label < mw_surface_label_count(surface) ? surface->label_areas[label] : NAN;
}

double mw_surface_label_length(const mw_surface *surface, size_t label) {
    return label < mw_surface_label_count(surface) ? surface->label_lengths[label] : NAN;
}

const int *mw_surface_triangle_labels(const mw_surface *surface) {
    return surface != NULL ? surface->triangle_labels : NULL;
}

const int *mw_surface_edge_labels(const mw_surface *surface) {
    return surface != NULL ? surface->edge_labels : NULL;
}

size_t mw_surface_curve_edges(const mw_surface *surface, const char *curve, int *edges) {
    size_t count = 0;
    for (int edge = 0; surface != NULL && edge < surface->edges.count; edge++) {
        if (mw_surface_label_has_group(surface, surface->edge_labels[edge], curve)) {
            if (edges != NULL) {
                edges[count] = edge;
            }
            count++;
        }
    }
    return count;
}
