#include "mesh/remesh/editable_mesh.h"

#include <stdlib.h>
#include <string.h>

#include "mesh/repair/repair.h"

void mw_editable_free(mw_editable *mesh) {
    free(mesh->points);
    free(mesh->cells[MW_CREASE]);
    free(mesh->cells[MW_TRIANGLE]);
    *mesh = (mw_editable){0};
}

/** `items`, moved if need be to have room for one more. They stay as they are if the mesh fails. */
static void *with_room(mw_editable *mesh, void *items, int count, int *room, size_t size) {
    if (mesh->failed || count < *room) {
        return items;
    }
    const int larger_room = 2 * count + 64;
    void *larger = count < MW_MOST_TRIANGLES ? realloc(items, larger_room * size) : NULL;
    mesh->failed = larger == NULL;
    *room = mesh->failed ? *room : larger_room;
    return mesh->failed ? items : larger;
}

int mw_editable_add_point(mw_editable *mesh, mw_vec3 at) {
    mesh->points = with_room(mesh, mesh->points, mesh->point_count, &mesh->point_room, sizeof *mesh->points);
    if (mesh->failed) {
        return -1;
    }
    mesh->points[mesh->point_count] = (mw_editable_point){.at = at, .first = {-1, -1}};
    return mesh->point_count++;
}

static void attach(mw_editable *mesh, mw_cell_kind kind, int cell, int place, int point) {
    mesh->cells[kind][cell].points[place] = point;
    if (point >= 0) {
        mesh->cells[kind][cell].next[place] = mesh->points[point].first[kind];
        mesh->points[point].first[kind] = cell;
    }
}

int mw_editable_add_cell(mw_editable *mesh, mw_cell_kind kind, const int points[3], int foot_cell, int label) {
    mesh->cells[kind] =
        with_room(mesh, mesh->cells[kind], mesh->cell_count[kind], &mesh->cell_room[kind], sizeof(mw_editable_cell));
    if (mesh->failed) {
        return -1;
    }
    const int cell = mesh->cell_count[kind]++;
    mesh->cells[kind][cell].foot_cell = foot_cell;
    mesh->cells[kind][cell].label = label;
    for (int i = 0; i < 3; i++) {
        attach(mesh, kind, cell, i, points[i]);
    }
    return cell;
}

int mw_editable_find(const mw_editable *mesh, mw_cell_kind kind, int a, int b, int c) {
    MW_EACH_CELL(cell, mesh, kind, a) {
        if (mw_place_in(&mesh->cells[kind][cell], b) >= 0 && mw_place_in(&mesh->cells[kind][cell], c) >= 0) {
            return cell;
        }
    }
    return -1;
}

void mw_editable_replace(mw_editable *mesh, mw_cell_kind kind, int cell, int from, int to) {
    mw_editable_cell *cells = mesh->cells[kind];
    int *link = &mesh->points[from].first[kind];
    while (*link != cell) {
        link = &cells[*link].next[mw_place_in(&cells[*link], from)];
    }
    const int place = mw_place_in(&cells[cell], from);
    *link = cells[cell].next[place];
    attach(mesh, kind, cell, place, to);
}

void mw_editable_split(mw_editable *mesh, int a, int b) {
    const int middle = mw_editable_add_point(mesh, mw_scale(0.5, mw_add(mesh->points[a].at, mesh->points[b].at)));
    for (mw_cell_kind kind = 0; kind < MW_CELL_KINDS; kind++) {
        for (int cell = 0; !mesh->failed && (cell = mw_editable_find(mesh, kind, a, b, b)) >= 0;) {
            mw_editable_cell half = mesh->cells[kind][cell];
            half.points[mw_place_in(&half, b)] = middle;
            mw_editable_replace(mesh, kind, cell, a, middle);
            (void)mw_editable_add_cell(mesh, kind, half.points, half.foot_cell, half.label);
        }
    }
}

void mw_editable_collapse(mw_editable *mesh, int from, int to) {
    for (mw_cell_kind kind = 0; kind < MW_CELL_KINDS; kind++) {
        for (int cell = 0; (cell = mesh->points[from].first[kind]) >= 0;) {
            const mw_editable_cell old = mesh->cells[kind][cell];
            if (mw_place_in(&old, to) < 0) {
                mw_editable_replace(mesh, kind, cell, from, to);
                continue;
            }
            for (int i = 0; i < 3 && old.points[i] >= 0; i++) {
                mw_editable_replace(mesh, kind, cell, old.points[i], -1);
            }
        }
    }
}

bool mw_editable_to_soup(const mw_editable *mesh, const char *const *label_names, mw_arena *arena, mw_soup *soup) {
    *soup = (mw_soup){.point_count = mesh->point_count};
    soup->points = MW_NEW(arena, double, 3 * (size_t)mesh->point_count);
    soup->triangles = MW_NEW(arena, int, 3 * (size_t)mesh->cell_count[MW_TRIANGLE]);
    soup->groups = MW_NEW(arena, const char *, mesh->cell_count[MW_TRIANGLE]);
    if (arena->failed) {
        return false;
    }
    for (int i = 0; i < mesh->point_count; i++) {
        mw_store3(soup->points + 3 * (size_t)i, mesh->points[i].at);
    }
    for (int t = 0; t < mesh->cell_count[MW_TRIANGLE]; t++) {
        const int *points = mesh->cells[MW_TRIANGLE][t].points;
        if (points[0] >= 0) {
            soup->groups[soup->triangle_count] = label_names[mesh->cells[MW_TRIANGLE][t].label];
            memcpy(soup->triangles + 3 * soup->triangle_count++, points, 3 * sizeof *points);
        }
    }
    for (int c = 0; c < mesh->cell_count[MW_CREASE]; c++) {
        const mw_editable_cell *crease = &mesh->cells[MW_CREASE][c];
        if (crease->points[0] >= 0 && crease->label != 0) {
            (void)mw_add_segment(soup, arena, mesh->points[crease->points[0]].at, mesh->points[crease->points[1]].at,
                                 label_names[crease->label]);
        }
    }
    int dropped = 0;
    return !arena->failed && mw_drop_unused_points(soup, &dropped);
}
