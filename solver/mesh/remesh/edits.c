#include "mesh/remesh/edits.h"

/* In multiples of the size. A thin feature or a tight curve gets edges down to `finest_edge`. */
static const double shortest_edge = 0.8, finest_edge = 0.2;

/* How far a triangle may stand off the shape: a part of its width, which leaves about ten edges to a circle, but
 * within bounds in multiples of the size. */
static const double sag_by_length = 0.1, least_sag = 0.01, most_sag = 0.06;

/* The cosine of the angle by which a triangle may lean from the shape. */
static const double least_alignment = 0.7;

/* Sines of a triangle's smallest angle. No edit lowers the worst one nearby to below `fair_quality`. A triangle below
 * `poor_quality` is split as a sliver. */
static const double fair_quality = 0.4, poor_quality = 0.12;

typedef struct triangle {
    mw_vec3 at[3];
} triangle;

/** The corners of a cell, with the point `moved` at `to`. */
static triangle with_point_at(const mw_editable *mesh, int cell, int moved, mw_vec3 to) {
    triangle made;
    for (int i = 0; i < 3; i++) {
        const int point = mesh->cells[MW_TRIANGLE][cell].points[i];
        made.at[i] = point == moved ? to : mesh->points[point].at;
    }
    return made;
}

static triangle corners_of(const mw_editable *mesh, int cell) {
    return with_point_at(mesh, cell, -1, (mw_vec3){0});
}

static mw_vec3 normal_of(triangle t) {
    return mw_cross(mw_sub(t.at[1], t.at[0]), mw_sub(t.at[2], t.at[0]));
}

static mw_vec3 centre_of(triangle t) {
    return mw_scale(1.0 / 3, mw_add(t.at[0], mw_add(t.at[1], t.at[2])));
}

/** Side i runs from corner i to the next. */
static double side_length(triangle t, int side) {
    return mw_distance(t.at[side], t.at[(side + 1) % 3]);
}

/** The sine of the smallest angle. */
static double quality_of(triangle t) {
    const double a = side_length(t, 0);
    const double b = side_length(t, 1);
    const double c = side_length(t, 2);
    return mw_length(normal_of(t)) / fmax(a * b, fmax(b * c, c * a));
}

/* A misfit is the distance or the tilt from the reference surface, over what is allowed. So 1 is the limit. */
static double chord_misfit(const mw_editor *editor, mw_cell_kind kind, int foot_cell, mw_vec3 from, mw_vec3 to) {
    const mw_vec3 middle = mw_scale(0.5, mw_add(from, to));
    const double sag =
        fmin(fmax(sag_by_length * mw_distance(from, to), least_sag * editor->size), most_sag * editor->size);
    return mw_distance(mw_project(editor->reference, kind, middle, &foot_cell), middle) / (editor->closeness * sag);
}

/** The misfit that the triangle `made` would have in the place of `cell`. */
static double misfit(const mw_editor *editor, int cell, triangle made) {
    int foot_cell = editor->mesh.cells[MW_TRIANGLE][cell].foot_cell;
    const mw_vec3 centre = centre_of(made);
    const double gap = mw_distance(mw_project(editor->reference, MW_TRIANGLE, centre, &foot_cell), centre);
    const double alignment =
        mw_dot(mw_unit(normal_of(made)), mw_unit(normal_of(corners_of(&editor->reference->mesh, foot_cell))));
    double worst = alignment > 0
                       ? fmax(least_alignment / alignment, gap / (editor->closeness * most_sag * editor->size))
                       : INFINITY;
    for (int i = 0; i < 3; i++) {
        worst = fmax(worst, chord_misfit(editor, MW_TRIANGLE, foot_cell, made.at[i], made.at[(i + 1) % 3]));
    }
    return worst;
}

static double own_misfit(const mw_editor *editor, int cell) {
    return misfit(editor, cell, corners_of(&editor->mesh, cell));
}

/** The worst of the cells at `point` if it were at `to`, without those that it shares with `merged`. */
static double misfit_around(const mw_editor *editor, int point, mw_vec3 to, int merged) {
    const mw_editable *mesh = &editor->mesh;
    double worst = 0;
    MW_EACH_CELL(c, mesh, MW_CREASE, point) {
        const mw_editable_cell *crease = &mesh->cells[MW_CREASE][c];
        const int other = crease->points[crease->points[0] == point];
        if (other != merged) {
            worst = fmax(worst, chord_misfit(editor, MW_CREASE, crease->foot_cell, mesh->points[other].at, to));
        }
    }
    MW_EACH_CELL(t, mesh, MW_TRIANGLE, point) {
        if (mw_place_in(&mesh->cells[MW_TRIANGLE][t], merged) < 0) {
            worst = fmax(worst, misfit(editor, t, with_point_at(mesh, t, point, to)));
        }
    }
    return worst;
}

static void update_foot_cells(mw_editor *editor, int point) {
    mw_editable *mesh = &editor->mesh;
    MW_EACH_CELL(t, mesh, MW_TRIANGLE, point) {
        (void)mw_project(editor->reference, MW_TRIANGLE, centre_of(corners_of(mesh, t)),
                         &mesh->cells[MW_TRIANGLE][t].foot_cell);
    }
    MW_EACH_CELL(c, mesh, MW_CREASE, point) {
        mw_editable_cell *crease = &mesh->cells[MW_CREASE][c];
        const mw_vec3 sum = mw_add(mesh->points[crease->points[0]].at, mesh->points[crease->points[1]].at);
        (void)mw_project(editor->reference, MW_CREASE, mw_scale(0.5, sum), &crease->foot_cell);
    }
}

/** Whether `point` may go to `to`. The cells that it shares with `merged`, which may be no point, then vanish. */
static bool may_move(const mw_editor *editor, int point, mw_vec3 to, int merged) {
    const mw_editable *mesh = &editor->mesh;
    double before = fair_quality;
    double after = 1;
    MW_EACH_CELL(t, mesh, MW_TRIANGLE, point) {
        before = fmin(before, quality_of(corners_of(mesh, t)));
        if (mw_place_in(&mesh->cells[MW_TRIANGLE][t], merged) < 0) {
            after = fmin(after, quality_of(with_point_at(mesh, t, point, to)));
        }
    }
    if (after < before) {
        return false;
    }
    const double fit = misfit_around(editor, point, to, merged);
    return fit <= 1 || fit < misfit_around(editor, point, mesh->points[point].at, -1);
}

static mw_cell_kind kind_of_point(const mw_editable *mesh, int point) {
    return mesh->points[point].first[MW_CREASE] >= 0 ? MW_CREASE : MW_TRIANGLE;
}

static mw_vec3 project_near(const mw_editor *editor, int point, mw_vec3 near) {
    const mw_cell_kind kind = kind_of_point(&editor->mesh, point);
    int foot_cell = editor->mesh.cells[kind][editor->mesh.points[point].first[kind]].foot_cell;
    return mw_project(editor->reference, kind, near, &foot_cell);
}

/** Puts a new point on the shape, unless that would fold a triangle over. */
static void project_new_point(mw_editor *editor, int point) {
    mw_editable *mesh = &editor->mesh;
    update_foot_cells(editor, point);
    const mw_vec3 at = mesh->points[point].at;
    const mw_vec3 to = project_near(editor, point, at);
    if (mw_distance(at, to) > 1e-6 * editor->size &&
        misfit_around(editor, point, to, -1) < fmax(1, misfit_around(editor, point, at, -1))) {
        mesh->points[point].at = to;
    }
}

bool mw_try_split(mw_editor *editor, int cell, double limit, bool mends_slivers) {
    mw_editable *mesh = &editor->mesh;
    const int *points = mesh->cells[MW_TRIANGLE][cell].points;
    if (points[0] < 0) {
        return false;
    }
    const triangle t = corners_of(mesh, cell);
    int longest = 0;
    for (int side = 1; side < 3; side++) {
        longest = side_length(t, side) > side_length(t, longest) ? side : longest;
    }
    if (side_length(t, longest) <=
        (mends_slivers && quality_of(t) < poor_quality ? 2 * finest_edge * editor->size : limit)) {
        return false;
    }
    mw_editable_split(mesh, points[longest], points[(longest + 1) % 3]);
    if (!mesh->failed) {
        project_new_point(editor, mesh->point_count - 1);
    }
    return !mesh->failed;
}

/** Whether merging the points leaves every handle, hole and crease, and no edge that is too long. */
static bool may_merge(const mw_editor *editor, int from, int to) {
    const mw_editable *mesh = &editor->mesh;
    if (mesh->points[from].first[MW_CREASE] >= 0 && mw_editable_find(mesh, MW_CREASE, from, to, to) < 0) {
        return false;
    }
    MW_EACH_CELL(t, mesh, MW_TRIANGLE, from) {
        const mw_editable_cell *cell = &mesh->cells[MW_TRIANGLE][t];
        const int place = mw_place_in(cell, from);
        const int others[2] = {cell->points[(place + 1) % 3], cell->points[(place + 2) % 3]};
        if (mw_place_in(cell, to) < 0 && mw_editable_find(mesh, MW_TRIANGLE, to, others[0], others[1]) >= 0) {
            return false;
        }
        for (int i = 0; i < 2; i++) {
            const int other = others[i];
            if (other == to) {
                continue;
            }
            const bool is_shared = mw_editable_find(mesh, MW_TRIANGLE, to, other, other) >= 0;
            if (is_shared ? mw_editable_find(mesh, MW_TRIANGLE, from, to, other) < 0 ||
                                mw_editable_find(mesh, MW_CREASE, from, other, other) >= 0
                          : mw_distance(mesh->points[to].at, mesh->points[other].at) > MW_LONGEST_EDGE * editor->size) {
                return false;
            }
        }
    }
    return true;
}

/** The nearest neighbour that is further than `*distance`, which it updates, and yet near enough to merge. Or -1. */
static int next_neighbour(const mw_editor *editor, int point, double *distance) {
    const mw_editable *mesh = &editor->mesh;
    int nearest = -1;
    double least = shortest_edge * editor->size;
    MW_EACH_CELL(t, mesh, MW_TRIANGLE, point) {
        for (int i = 0; i < 3; i++) {
            const int other = mesh->cells[MW_TRIANGLE][t].points[i];
            const double length = mw_distance(mesh->points[point].at, mesh->points[other].at);
            if (length > *distance && length < least) {
                nearest = other;
                least = length;
            }
        }
    }
    *distance = least;
    return nearest;
}

bool mw_is_crowded(const mw_editor *editor, int point) {
    double distance = 0;
    return next_neighbour(editor, point, &distance) >= 0 && distance < editor->size / 3;
}

bool mw_try_collapse(mw_editor *editor, int point) {
    mw_editable *mesh = &editor->mesh;
    double distance = 0;
    for (int to = 0; !mesh->points[point].pinned && (to = next_neighbour(editor, point, &distance)) >= 0;) {
        if (may_merge(editor, point, to) && may_move(editor, point, mesh->points[to].at, to)) {
            mw_editable_collapse(mesh, point, to);
            update_foot_cells(editor, to);
            return true;
        }
    }
    return false;
}

bool mw_try_flip(mw_editor *editor, int cell, int side) {
    mw_editable *mesh = &editor->mesh;
    const mw_editable_cell *cells = mesh->cells[MW_TRIANGLE];
    const int a = cells[cell].points[side];
    const int b = cells[cell].points[(side + 1) % 3];
    const int c = cells[cell].points[(side + 2) % 3];
    if (a >= b || mw_editable_find(mesh, MW_CREASE, a, b, b) >= 0) {
        return false;
    }
    int twin = cell;
    MW_EACH_CELL(t, mesh, MW_TRIANGLE, a) {
        twin = t != cell && mw_place_in(&cells[t], b) >= 0 ? t : twin;
    }
    const int d = cells[twin].points[3 - mw_place_in(&cells[twin], a) - mw_place_in(&cells[twin], b)];
    const triangle first = with_point_at(mesh, cell, b, mesh->points[d].at);
    const triangle second = with_point_at(mesh, twin, a, mesh->points[c].at);
    const double before = fmin(quality_of(corners_of(mesh, cell)), quality_of(corners_of(mesh, twin)));
    if (mw_editable_find(mesh, MW_TRIANGLE, c, d, d) >= 0 ||
        fmin(quality_of(first), quality_of(second)) < 1.001 * before) {
        return false;
    }
    const double fit = fmax(misfit(editor, cell, first), misfit(editor, twin, second));
    if (fit > 1 && fit >= fmax(own_misfit(editor, cell), own_misfit(editor, twin))) {
        return false;
    }
    mw_editable_replace(mesh, MW_TRIANGLE, cell, b, d);
    mw_editable_replace(mesh, MW_TRIANGLE, twin, a, c);
    update_foot_cells(editor, c);
    return true;
}

void mw_try_smooth(mw_editor *editor, int point) {
    mw_editable *mesh = &editor->mesh;
    const mw_editable_point *moving = &mesh->points[point];
    const mw_cell_kind kind = kind_of_point(mesh, point);
    if (moving->pinned || moving->first[kind] < 0) {
        return;
    }
    mw_vec3 sum = {0};
    int count = 0;
    MW_EACH_CELL(cell, mesh, kind, point) {
        for (int i = 0; i < 3; i++) {
            const int other = mesh->cells[kind][cell].points[i];
            if (other >= 0 && other != point) {
                sum = mw_add(sum, mesh->points[other].at);
                count++;
            }
        }
    }
    const mw_vec3 to = project_near(editor, point, mw_scale(1.0 / count, sum));
    if (may_move(editor, point, to, -1)) {
        mesh->points[point].at = to;
        update_foot_cells(editor, point);
    }
}
