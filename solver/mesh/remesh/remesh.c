/* Isotropic remeshing. Edges are split, collapsed and flipped, and points moved, on the surface itself. Gmsh would
 * first cut it into patches and flatten them: the cuts leave tiny edges, and a CAD program's long triangles distort the
 * flat image until the new ones fold over. */
#include "base/machine.h"
#include "mesh/curved.h"
#include "mesh/remesh/edits.h"
#include "motwave/quantity.h"

enum {
    ROUNDS = 10,
    FIRST_MENDING_ROUND = 4,
    LAST_SPLITTING_ROUND = 7,
    FLIP_SWEEPS = 4,
    ATTEMPTS = 4,
    THINNING_ROUNDS = 3,
    CURVED_PASSES = 8
};

/* To the user, remeshing is the last part of reading a mesh. */
static const char phase[] = "reading";

static void split_edges(mw_editor *editor, double limit, bool mends_slivers) {
    for (int t = 0; !editor->mesh.failed && t < editor->mesh.cell_count[MW_TRIANGLE]; t++) {
        while (mw_try_split(editor, t, limit, mends_slivers)) {
        }
    }
}

static void flip_edges(mw_editor *editor) {
    for (int sweep = 0, flips = 1; !editor->mesh.failed && sweep < FLIP_SWEEPS && flips > 0; sweep++) {
        flips = 0;
        for (int side = 0; side < 3 * editor->mesh.cell_count[MW_TRIANGLE]; side++) {
            flips += mw_try_flip(editor, side / 3, side % 3);
        }
    }
}

/* The longest edges go first, and flips follow, or a sliver would be cut into ever more slivers. */
static mw_status split_down_to(mw_editor *editor, double diameter, int last_step, const mw_progress *progress,
                               mw_error *error) {
    const double longest = MW_LONGEST_EDGE * editor->size;
    for (int step = (int)(2 * log2(diameter / longest)); step >= last_step; step--) {
        MW_TRY(mw_report(progress, phase, 1, error));
        split_edges(editor, longest * exp2(step / 2.0), false);
        flip_edges(editor);
    }
    return editor->mesh.failed ? MW_OUT_OF_MEMORY(error) : MW_OK;
}

static mw_status subdivide(mw_editor *editor, double diameter, const mw_progress *progress, mw_error *error) {
    const int first_new_point = editor->mesh.point_count;
    MW_TRY(split_down_to(editor, diameter, 0, progress, error));
    /* The points on the diagonal of a long narrow facet add unknowns, and no accuracy. */
    for (int round = 0; round < THINNING_ROUNDS && !editor->mesh.failed; round++) {
        for (int point = first_new_point; point < editor->mesh.point_count; point++) {
            (void)(mw_is_crowded(editor, point) && mw_try_collapse(editor, point));
        }
        flip_edges(editor);
    }
    /* A split also halves the neighbour, which may have had its turn, and a flip may lengthen an edge. */
    for (int count = 0; count < editor->mesh.point_count && !editor->mesh.failed;) {
        count = editor->mesh.point_count;
        split_edges(editor, MW_LONGEST_EDGE * editor->size, false);
    }
    return editor->mesh.failed ? MW_OUT_OF_MEMORY(error) : MW_OK;
}

static mw_status even_out(mw_editor *editor, double diameter, const mw_progress *progress, mw_error *error) {
    const double longest = MW_LONGEST_EDGE * editor->size;
    MW_TRY(split_down_to(editor, diameter, 1, progress, error));
    for (int round = 0; round < ROUNDS; round++) {
        MW_TRY(mw_report(progress, phase, 1, error));
        if (round <= LAST_SPLITTING_ROUND) {
            split_edges(editor, longest, round >= FIRST_MENDING_ROUND);
        }
        if (editor->mesh.failed) {
            return MW_OUT_OF_MEMORY(error);
        }
        for (int point = 0; point < editor->mesh.point_count; point++) {
            (void)mw_try_collapse(editor, point);
        }
        flip_edges(editor);
        for (int point = 0; point < editor->mesh.point_count; point++) {
            mw_try_smooth(editor, point);
        }
    }
    return MW_OK;
}

static mw_vec3 lift_near(const mw_editor *editor, const mw_soup *curved, int cell, mw_vec3 point) {
    int foot_cell = editor->mesh.cells[MW_TRIANGLE][cell].foot_cell;
    const mw_vec3 foot = mw_project(editor->reference, MW_TRIANGLE, point, &foot_cell);
    return mw_lift(curved, foot_cell, foot);
}

/** The edits keep to the flat triangles. This moves the points onto the curved ones, and gives the new sides' bows. */
static mw_vec3 *lift_mesh(mw_editor *editor, const mw_soup *curved, mw_arena *arena) {
    mw_editable *mesh = &editor->mesh;
    mw_vec3 *lifted = MW_NEW(arena, mw_vec3, mesh->point_count);
    mw_vec3 *bows = MW_NEW(arena, mw_vec3, 3 * (size_t)mesh->cell_count[MW_TRIANGLE]);
    if (arena->failed) {
        return NULL;
    }
    for (int point = 0; point < mesh->point_count; point++) {
        const mw_editable_point *flat = &mesh->points[point];
        const int cell = flat->first[MW_TRIANGLE];
        lifted[point] = cell >= 0 ? lift_near(editor, curved, cell, flat->at) : flat->at;
    }
    for (int t = 0, side = 0; t < mesh->cell_count[MW_TRIANGLE]; t++) {
        const int *points = mesh->cells[MW_TRIANGLE][t].points;
        for (int i = 0; i < 3 && points[0] >= 0; i++) {
            const int a = mw_side_start(points, i), b = mw_side_end(points, i);
            const mw_vec3 middle = mw_scale(0.5, mw_add(mesh->points[a].at, mesh->points[b].at));
            bows[side++] = mw_add_scaled(lift_near(editor, curved, t, middle), -0.5, mw_add(lifted[a], lifted[b]));
        }
    }
    for (int point = 0; point < mesh->point_count; point++) {
        mesh->points[point].at = lifted[point];
    }
    return bows;
}

typedef mw_status edit_sequence(mw_editor *editor, double diameter, const mw_progress *progress, mw_error *error);

static mw_status edit_surface(const mw_surface *surface, mw_editor editor, edit_sequence *edit,
                              const mw_repairs *repairs, const mw_progress *progress, mw_surface **remeshed,
                              mw_error *error) {
    MW_SCOPED(mw_arena) scratch = {0};
    mw_reference reference;
    editor.reference = &reference;
    mw_editable_from_surface(surface, &editor.mesh);
    const mw_status status = mw_find_reference(surface, &scratch, &reference)
                                 ? edit(&editor, surface->diameter, progress, error)
                                 : MW_OUT_OF_MEMORY(error);
    mw_soup soup = mw_surface_soup(surface);
    mw_vec3 *bows = status == MW_OK && soup.bows != NULL ? lift_mesh(&editor, &soup, &scratch) : NULL;
    if (status == MW_OK && mw_editable_to_soup(&editor.mesh, surface->label_names, &scratch, &soup)) {
        soup.bows = bows;
        *remeshed = mw_new_surface(surface->name, &soup, repairs, surface->two_sided);
    }
    mw_editable_free(&reference.mesh);
    mw_editable_free(&editor.mesh);
    return status == MW_OK && *remeshed == NULL ? MW_OUT_OF_MEMORY(error) : status;
}

/** `setting` is the one that gives the length of the edges. */
static mw_status check_edge_length(const mw_surface *surface, double length, const char *setting, mw_error *error) {
    const double bytes_per_triangle = 600, longest_allowed = 1e100;
    if (!(length > 0 && length <= longest_allowed)) {
        return MW_FAIL(error, MW_BAD_INPUT, "Edges cannot be %g m long. Give a positive, finite `%s`.", length,
                       setting);
    }
    const double count = mw_subdivided_count(surface, length);
    if (count > fmin(MW_MOST_TRIANGLES, mw_available_memory() / bytes_per_triangle)) {
        return MW_FAIL(
            error, MW_TOO_LARGE, "Edges of %s would give %s some %s triangles, which is too many. Give a larger `%s`.",
            mw_format_quantity(length, "m").text, surface->name, mw_format_quantity(count, "").text, setting);
    }
    return MW_OK;
}

mw_status mw_surface_remesh(const mw_surface *surface, double size, const mw_progress *progress, mw_surface **remeshed,
                            mw_error *error) {
    MW_REQUIRE_OUTPUT(error, remeshed);
    MW_REQUIRE(error, surface);
    MW_TRY(check_edge_length(surface, size, "mesh-size", error));
    /* The two sides of a thin curved wall cross unless the triangles keep closer to it. */
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
        mw_surface_destroy(*remeshed);
        *remeshed = NULL;
        const mw_editor editor = {.size = size, .closeness = pow(3, -attempt)};
        MW_TRY(edit_surface(surface, editor, even_out, &(mw_repairs){.remeshed = true}, progress, remeshed, error));
        if (!mw_surface_has_mark(*remeshed, MW_MARK_INTERSECTING) ||
            mw_surface_has_mark(surface, MW_MARK_INTERSECTING)) {
            break;
        }
    }
    return MW_OK;
}

static double longest_edge_of(const mw_surface *surface) {
    double longest = 0;
    for (int t = 0; t < surface->triangle_count; t++) {
        longest = fmax(longest, mw_triangle_extent(surface, t).length);
    }
    return longest;
}

mw_status mw_surface_subdivide(const mw_surface *surface, double longest, const mw_progress *progress,
                               mw_surface **subdivided, mw_error *error) {
    MW_REQUIRE_OUTPUT(error, subdivided);
    MW_REQUIRE(error, surface);
    MW_TRY(check_edge_length(surface, longest, "longest-edge", error));
    const double flatness = 1e-3;
    mw_repairs repairs = surface->repaired;
    repairs.longest_edge = longest;
    const mw_editor editor = {.size = longest / MW_LONGEST_EDGE, .closeness = flatness};
    MW_TRY(edit_surface(surface, editor, subdivide, &repairs, progress, subdivided, error));
    /* Edges stretch as their ends move onto a curved shape. */
    for (int pass = 0; pass < CURVED_PASSES && surface->bows != NULL && longest_edge_of(*subdivided) > longest;
         pass++) {
        MW_SCOPED(mw_surface) *stretched = *subdivided;
        *subdivided = NULL;
        MW_TRY(edit_surface(stretched, editor, subdivide, &repairs, progress, subdivided, error));
    }
    return MW_OK;
}

/* A triangle gives as many as fit along it, times the rows that fit across it, of which a sliver has one. */
double mw_subdivided_count(const mw_surface *surface, double longest) {
    const double usual_edge = 0.7 * longest;
    double count = 0;
    for (int t = 0; t < surface->triangle_count; t++) {
        const mw_extent extent = mw_triangle_extent(surface, t);
        count += extent.length > longest ? extent.length / usual_edge * fmax(1, 1.3 * extent.height / usual_edge) : 1;
    }
    return count;
}
