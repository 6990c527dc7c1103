/* Edges are split, collapsed and flipped, and points moved, on the surface itself. Gmsh would first cut it into patches
 * and flatten them: the cuts leave tiny edges, and a CAD program's long triangles distort the flat image until the new
 * ones fold over. */
#include "mesh/remesh.h"

#include "base/report.h"
#include "mesh/edits.h"

enum { ROUNDS = 10, FIRST_MENDING_ROUND = 4, LAST_SPLITTING_ROUND = 7, FLIP_SWEEPS = 4, ATTEMPTS = 4 };

static void split_edges(mw_editor *editor, double limit, bool mends_slivers) {
    for (int t = 0; !editor->net.failed && t < editor->net.cell_count[MW_TRIANGLE]; t++) {
        while (mw_try_split(editor, t, limit, mends_slivers)) {
        }
    }
}

static void flip_edges(mw_editor *editor) {
    for (int sweep = 0, flips = 1; !editor->net.failed && sweep < FLIP_SWEEPS && flips > 0; sweep++) {
        flips = 0;
        for (int side = 0; side < 3 * editor->net.cell_count[MW_TRIANGLE]; side++) {
            flips += mw_try_flip(editor, side / 3, side % 3);
        }
    }
}

static mw_status even_out(mw_editor *editor, double diameter, const mw_progress *progress, mw_error *error) {
    const double longest = MW_LONGEST_EDGE * editor->size;
    /* The longest edges go first, and flips follow, or a sliver would be cut into ever more slivers. */
    for (int step = (int)(2 * log2(diameter / longest)); step > 0; step--) {
        MW_TRY(mw_report(progress, MW_READING_PHASE, 1, error));
        split_edges(editor, longest * exp2(step / 2.0), false);
        flip_edges(editor);
    }
    for (int round = 0; round < ROUNDS; round++) {
        MW_TRY(mw_report(progress, MW_READING_PHASE, 1, error));
        if (round <= LAST_SPLITTING_ROUND) {
            split_edges(editor, longest, round >= FIRST_MENDING_ROUND);
        }
        if (editor->net.failed) {
            return MW_OUT_OF_MEMORY(error);
        }
        for (int point = 0; point < editor->net.point_count; point++) {
            (void)mw_try_collapse(editor, point);
        }
        flip_edges(editor);
        for (int point = 0; point < editor->net.point_count; point++) {
            mw_try_move(editor, point);
        }
    }
    return MW_OK;
}

static mw_status remesh_once(const mw_surface *surface, mw_editor editor, const mw_progress *progress,
                             mw_surface **remeshed, mw_error *error) {
    mw_trace_surface(surface, &editor.net);
    mw_status status = even_out(&editor, surface->diameter, progress, error);
    mw_arena scratch = {0};
    mw_soup soup;
    if (status == MW_OK && mw_net_to_soup(&editor.net, &scratch, &soup)) {
        *remeshed = mw_new_surface(surface->name, &soup, &(mw_repairs){.remeshed = true}, surface->two_sided);
    }
    mw_arena_free(&scratch);
    mw_net_free(&editor.net);
    return status == MW_OK && *remeshed == NULL ? MW_OUT_OF_MEMORY(error) : status;
}

static bool intersects_itself(const mw_surface *surface) {
    bool found = false;
    for (int t = 0; t < surface->triangle_count; t++) {
        found |= (surface->marks[t] & MW_MARK_INTERSECTING) != 0;
    }
    return found;
}

mw_status mw_surface_remesh(const mw_surface *surface, double size, const mw_progress *progress, mw_surface **remeshed,
                            mw_error *error) {
    *remeshed = NULL;
    mw_arena arena = {0};
    mw_outline outline;
    mw_status status = mw_find_outline(surface, &arena, &outline) ? MW_OK : MW_OUT_OF_MEMORY(error);
    /* The two sides of a thin curved wall cross unless the triangles keep closer to it. */
    for (int attempt = 0; status == MW_OK && attempt < ATTEMPTS; attempt++) {
        mw_surface_destroy(*remeshed);
        *remeshed = NULL;
        const mw_editor editor = {.outline = &outline, .size = size, .closeness = pow(3, -attempt)};
        status = remesh_once(surface, editor, progress, remeshed, error);
        if (status == MW_OK && (!intersects_itself(*remeshed) || intersects_itself(surface))) {
            break;
        }
    }
    mw_net_free(&outline.net);
    mw_arena_free(&arena);
    return status;
}
