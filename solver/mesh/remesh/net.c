#include "mesh/remesh/net.h"

#include <stdlib.h>
#include <string.h>

#include "mesh/repair/repair.h"

void mw_net_free(mw_net *net) {
    free(net->points);
    free(net->cells[MW_CREASE]);
    free(net->cells[MW_TRIANGLE]);
    *net = (mw_net){0};
}

/** `items`, moved if need be to have room for one more. They stay as they are if the net fails. */
static void *with_room(mw_net *net, void *items, int count, int *room, size_t size) {
    if (net->failed || count < *room) {
        return items;
    }
    const int larger_room = 2 * count + 64;
    void *larger = count < MW_MOST_TRIANGLES ? realloc(items, larger_room * size) : NULL;
    net->failed = larger == NULL;
    *room = net->failed ? *room : larger_room;
    return net->failed ? items : larger;
}

int mw_net_add_point(mw_net *net, mw_vec3 at) {
    net->points = with_room(net, net->points, net->point_count, &net->point_room, sizeof *net->points);
    if (net->failed) {
        return -1;
    }
    net->points[net->point_count] = (mw_net_point){.at = at, .first = {-1, -1}};
    return net->point_count++;
}

static void attach(mw_net *net, mw_cell_kind kind, int cell, int place, int point) {
    net->cells[kind][cell].points[place] = point;
    if (point >= 0) {
        net->cells[kind][cell].next[place] = net->points[point].first[kind];
        net->points[point].first[kind] = cell;
    }
}

int mw_net_add_cell(mw_net *net, mw_cell_kind kind, const int points[3], int home, int label) {
    net->cells[kind] =
        with_room(net, net->cells[kind], net->cell_count[kind], &net->cell_room[kind], sizeof(mw_net_cell));
    if (net->failed) {
        return -1;
    }
    const int cell = net->cell_count[kind]++;
    net->cells[kind][cell].home = home;
    net->cells[kind][cell].label = label;
    for (int i = 0; i < 3; i++) {
        attach(net, kind, cell, i, points[i]);
    }
    return cell;
}

int mw_net_find(const mw_net *net, mw_cell_kind kind, int a, int b, int c) {
    MW_EACH_CELL(cell, net, kind, a) {
        if (mw_place_in(&net->cells[kind][cell], b) >= 0 && mw_place_in(&net->cells[kind][cell], c) >= 0) {
            return cell;
        }
    }
    return -1;
}

void mw_net_replace(mw_net *net, mw_cell_kind kind, int cell, int from, int to) {
    mw_net_cell *cells = net->cells[kind];
    int *link = &net->points[from].first[kind];
    while (*link != cell) {
        link = &cells[*link].next[mw_place_in(&cells[*link], from)];
    }
    const int place = mw_place_in(&cells[cell], from);
    *link = cells[cell].next[place];
    attach(net, kind, cell, place, to);
}

void mw_net_split(mw_net *net, int a, int b) {
    const int middle = mw_net_add_point(net, mw_scale(0.5, mw_add(net->points[a].at, net->points[b].at)));
    for (mw_cell_kind kind = 0; kind < MW_CELL_KINDS; kind++) {
        for (int cell = 0; !net->failed && (cell = mw_net_find(net, kind, a, b, b)) >= 0;) {
            mw_net_cell half = net->cells[kind][cell];
            half.points[mw_place_in(&half, b)] = middle;
            mw_net_replace(net, kind, cell, a, middle);
            (void)mw_net_add_cell(net, kind, half.points, half.home, half.label);
        }
    }
}

void mw_net_collapse(mw_net *net, int from, int to) {
    for (mw_cell_kind kind = 0; kind < MW_CELL_KINDS; kind++) {
        for (int cell = 0; (cell = net->points[from].first[kind]) >= 0;) {
            const mw_net_cell old = net->cells[kind][cell];
            if (mw_place_in(&old, to) < 0) {
                mw_net_replace(net, kind, cell, from, to);
                continue;
            }
            for (int i = 0; i < 3 && old.points[i] >= 0; i++) {
                mw_net_replace(net, kind, cell, old.points[i], -1);
            }
        }
    }
}

bool mw_net_to_soup(const mw_net *net, const char *const *label_names, mw_arena *arena, mw_soup *soup) {
    *soup = (mw_soup){.point_count = net->point_count};
    soup->points = MW_NEW(arena, double, 3 * (size_t)net->point_count);
    soup->triangles = MW_NEW(arena, int, 3 * (size_t)net->cell_count[MW_TRIANGLE]);
    soup->groups = MW_NEW(arena, const char *, net->cell_count[MW_TRIANGLE]);
    if (arena->failed) {
        return false;
    }
    for (int i = 0; i < net->point_count; i++) {
        mw_store3(soup->points + 3 * (size_t)i, net->points[i].at);
    }
    for (int t = 0; t < net->cell_count[MW_TRIANGLE]; t++) {
        const int *points = net->cells[MW_TRIANGLE][t].points;
        if (points[0] >= 0) {
            soup->groups[soup->triangle_count] = label_names[net->cells[MW_TRIANGLE][t].label];
            memcpy(soup->triangles + 3 * soup->triangle_count++, points, 3 * sizeof *points);
        }
    }
    for (int c = 0; c < net->cell_count[MW_CREASE]; c++) {
        const mw_net_cell *crease = &net->cells[MW_CREASE][c];
        if (crease->points[0] >= 0 && crease->label != 0) {
            (void)mw_add_segment(soup, arena, net->points[crease->points[0]].at, net->points[crease->points[1]].at,
                                 label_names[crease->label]);
        }
    }
    int dropped = 0;
    return !arena->failed && mw_drop_unused_points(soup, &dropped);
}
