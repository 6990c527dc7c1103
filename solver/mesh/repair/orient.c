/* Orientation spreads across edges of exactly two triangles. What it reaches from one triangle is a sheet. */
#include "mesh/edges.h"
#include "mesh/repair/repair.h"

typedef struct sheet {
    int seed;     /**< Its first triangle. */
    int majority; /**< Triangles that agree with the seed, less those that do not. */
    int balance;  /**< Sides that run one way along the edge in hand, less those that run the other. */
    bool open;
    double volume; /**< Times three, with the seed's orientation. */
} sheet;

typedef struct orienter {
    mw_soup *soup;
    mw_edges edges;
    int *twin;         /**< For each side: the only other side on its edge, or -1. */
    signed char *sign; /**< For each triangle: 1 if it agrees with its seed, -1 if not, 0 until it is reached. */
    int *sheet_of, *queue;
    sheet *sheets;
    bool two_sided;
} orienter;

static void find_twins(const orienter *o) {
    for (int edge = 0; edge < o->edges.count; edge++) {
        const int count = mw_edge_side_count(&o->edges, edge);
        const int *sides = mw_edge_sides(&o->edges, edge);
        for (int i = 0; i < count; i++) {
            o->twin[sides[i]] = count == 2 ? sides[1 - i] : -1;
        }
    }
}

static int direction_of(const mw_soup *soup, int side) {
    return mw_side_start(soup->triangles, side) < mw_side_end(soup->triangles, side) ? 1 : -1;
}

static void spread(orienter *o, int index) {
    const mw_soup *soup = o->soup;
    sheet *own = &o->sheets[index];
    /* The volume is a sum of tetrahedra. With their apex on the sheet, it stays accurate far from the origin. */
    const mw_vec3 apex = mw_soup_point(soup, soup->triangles[3 * own->seed]);
    o->sign[own->seed] = 1;
    o->queue[0] = own->seed;
    for (int done = 0, queued = 1; done < queued; done++) {
        const int t = o->queue[done];
        o->sheet_of[t] = index;
        own->majority += o->sign[t];
        own->volume += o->sign[t] *
                       mw_dot(mw_sub(mw_soup_point(soup, soup->triangles[3 * t]), apex), mw_soup_area_vector(soup, t));
        for (int side = 3 * t; side < 3 * t + 3; side++) {
            const int twin = o->twin[side];
            if (twin < 0) {
                continue;
            }
            const int sign = -o->sign[t] * direction_of(soup, side) * direction_of(soup, twin);
            if (o->sign[twin / 3] == 0) {
                o->sign[twin / 3] = (signed char)sign;
                o->queue[queued++] = twin / 3;
            }
            o->two_sided &= o->sign[twin / 3] == sign;
        }
    }
}

/* A sheet is closed if its sides cancel on every edge, which holds for a body even where a fin joins it. */
static void mark_open_sheets(const orienter *o) {
    for (int edge = 0; edge < o->edges.count; edge++) {
        const int count = mw_edge_side_count(&o->edges, edge);
        const int *sides = mw_edge_sides(&o->edges, edge);
        for (int i = 0; i < count; i++) {
            o->sheets[o->sheet_of[sides[i] / 3]].balance += o->sign[sides[i] / 3] * direction_of(o->soup, sides[i]);
        }
        for (int i = 0; i < count; i++) {
            sheet *own = &o->sheets[o->sheet_of[sides[i] / 3]];
            own->open |= own->balance != 0;
            own->balance = 0;
        }
    }
}

static int flip_triangles(const orienter *o) {
    int flipped = 0;
    for (int t = 0; t < o->soup->triangle_count; t++) {
        const sheet *own = &o->sheets[o->sheet_of[t]];
        const bool seed_is_wrong = own->open ? own->majority < 0 : own->volume < 0;
        if (seed_is_wrong == (o->sign[t] > 0)) {
            int *corners = o->soup->triangles + 3 * t;
            const int spare = corners[1];
            corners[1] = corners[2];
            corners[2] = spare;
            flipped++;
        }
    }
    return flipped;
}

bool mw_orient(mw_soup *soup, mw_repairs *repairs, bool *two_sided) {
    const int count = soup->triangle_count;
    MW_SCOPED(mw_arena) scratch = {0};
    orienter o = {.soup = soup, .two_sided = true};
    o.twin = MW_NEW(&scratch, int, 3 * count);
    o.sign = MW_NEW(&scratch, signed char, count);
    o.sheet_of = MW_NEW(&scratch, int, count);
    o.queue = MW_NEW(&scratch, int, count);
    o.sheets = MW_NEW(&scratch, sheet, count);
    if (!mw_find_edges(soup, &scratch, &o.edges)) {
        return false;
    }
    find_twins(&o);
    for (int t = 0, sheet_count = 0; t < count; t++) {
        if (o.sign[t] == 0) {
            o.sheets[sheet_count].seed = t;
            spread(&o, sheet_count++);
        }
    }
    mark_open_sheets(&o);
    repairs->flipped_triangles += flip_triangles(&o);
    *two_sided = o.two_sided;
    return true;
}
